/* Comparing and sorting coordinates. */
#ifndef EPS_ORDER_H
#define EPS_ORDER_H

#include "src/base/memory.h"

static inline int eps_min(int a, int b)
{
    return a < b ? a : b;
}
static inline int eps_max(int a, int b)
{
    return a > b ? a : b;
}

/* A key that sorts by x, and then by a serial number below 2^28. It is below 2^60. */
static inline uint64_t eps_key(int x, size_t serial)
{
    return (uint64_t)((int64_t)x - INT32_MIN) << 28 | serial;
}

/* An index with the key to sort it by. Equal keys are sorted by index. */
typedef struct {
    uint64_t key;
    uint32_t index;
} eps_keyed;
typedef BN_LIST(eps_keyed) eps_keyed_list;
void eps_sort_by_key(eps_keyed_list *list);

#endif
