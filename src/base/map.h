/* A hash map from integers to indices. Its cost follows what it holds, not the range of the keys. */
#ifndef BN_MAP_H
#define BN_MAP_H

#include "src/base/memory.h"

typedef struct {
    uint64_t key;
    uint32_t value_plus_one; /* 0 marks an empty slot */
} bn_map_slot;

/* Start it as {0}. */
typedef struct {
    bn_map_slot *slots;
    size_t count, capacity;
} bn_map;

static inline size_t bn_map_find(const bn_map *map, uint64_t key)
{
    size_t slot = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32) & (map->capacity - 1);
    while (map->slots[slot].value_plus_one && map->slots[slot].key != key)
        slot = (slot + 1) & (map->capacity - 1);
    return slot;
}

/* BN_NONE if the key is absent. */
static inline uint32_t bn_map_get(const bn_map *map, uint64_t key)
{
    return map->slots ? map->slots[bn_map_find(map, key)].value_plus_one - 1 : BN_NONE;
}

static inline bool bn_map_has(const bn_map *map, uint64_t key)
{
    return bn_map_get(map, key) != BN_NONE;
}

void bn_map_put(bn_map *map, uint64_t key, uint32_t value); /* value is not BN_NONE */
bool bn_map_add(bn_map *map, uint64_t key);                 /* as a set: true if the key is new */
void bn_map_free(bn_map *map);                              /* leaves it empty and usable */

#endif
