#include "src/base/map.h"

static void grow(bn_map *map)
{
    bn_map old = *map;
    map->capacity = old.capacity ? (old.capacity < 4096 ? 4 : 2) * old.capacity : 32;
    map->slots = BN_NEW(bn_map_slot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].value_plus_one) map->slots[bn_map_find(map, old.slots[i].key)] = old.slots[i];
    free(old.slots);
}

void bn_map_put(bn_map *map, uint64_t key, uint32_t value)
{
    if (2 * map->count >= map->capacity) grow(map);
    bn_map_slot *slot = &map->slots[bn_map_find(map, key)];
    if (!slot->value_plus_one) map->count++;
    *slot = (bn_map_slot){key, value + 1};
}

bool bn_map_add(bn_map *map, uint64_t key)
{
    if (bn_map_has(map, key)) return false;
    bn_map_put(map, key, 0);
    return true;
}

void bn_map_free(bn_map *map)
{
    free(map->slots);
    *map = (bn_map){0};
}
