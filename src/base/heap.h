/* A queue that gives back its least key first. */
#ifndef BN_HEAP_H
#define BN_HEAP_H

#include "src/base/memory.h"

typedef BN_LIST(uint64_t) bn_heap;

/* Ties go to the least item. */
void bn_heap_push(bn_heap *heap, uint32_t key, uint32_t item);
uint32_t bn_heap_pop(bn_heap *heap, uint32_t *key); /* returns the item; key may be NULL */

#endif
