#include "src/base/heap.h"

void bn_heap_push(bn_heap *heap, uint32_t key, uint32_t item)
{
    uint64_t entry = (uint64_t)key << 32 | item;
    BN_PUSH(*heap, entry);
    size_t at = heap->count - 1;
    for (; at && heap->at[(at - 1) / 2] > entry; at = (at - 1) / 2) heap->at[at] = heap->at[(at - 1) / 2];
    heap->at[at] = entry;
}

uint32_t bn_heap_pop(bn_heap *heap, uint32_t *key)
{
    uint64_t least = heap->at[0], entry = BN_POP(*heap);
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * child + 1) {
        if (child + 1 < heap->count && heap->at[child + 1] < heap->at[child]) child++;
        if (heap->at[child] >= entry) break;
        heap->at[at] = heap->at[child];
    }
    heap->at[at] = entry;
    if (key) *key = (uint32_t)(least >> 32);
    return (uint32_t)least;
}
