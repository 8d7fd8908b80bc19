#include "eps/draw/geometry/order.h"

static int compare_keyed(const void *left, const void *right)
{
    const eps_keyed *a = left;
    const eps_keyed *b = right;
    if (a->key != b->key) return a->key < b->key ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

void eps_sort_by_key(eps_keyed_list *list)
{
    if (list->count) qsort(list->at, list->count, sizeof *list->at, compare_keyed);
}
