/* Allocation that never returns NULL, and the lists of <epsynth/base.h>. */
#ifndef BN_MEMORY_H
#define BN_MEMORY_H

#include <epsynth/base.h>
#include <stdlib.h>
#include <string.h>

#define BN_NONE UINT32_MAX /* no index */

_Noreturn void bn_out_of_memory(void);
void *bn_alloc(size_t count, size_t size) __attribute__((malloc, returns_nonnull)); /* zeroed */
void *bn_realloc(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *bn_copy(const char *string); /* NULL gives NULL */
char *bn_copy_span(const char *start, size_t length);
void *bn_grow(void *at, size_t *capacity, size_t needed, size_t size) __attribute__((returns_nonnull));

#define BN_NEW(type, count) ((type *)bn_alloc(count, sizeof(type)))
#define BN_COUNT(array) (sizeof(array) / sizeof *(array))

/* These take a list itself, not its address, and evaluate it more than once. */
#define BN_RESERVE(list, needed)                                                                             \
    ((list).at = !(list).at || (needed) > (list).capacity                                                    \
                     ? bn_grow((list).at, &(list).capacity, needed, sizeof *(list).at)                       \
                     : (list).at)
#define BN_PUSH(list, ...)                                                                                   \
    do {                                                                                                     \
        __typeof__(*(list).at) pushed_ = __VA_ARGS__;                                                        \
        BN_RESERVE(list, (list).count + 1);                                                                  \
        (list).at[(list).count++] = pushed_;                                                                 \
    } while (0)
#define BN_LAST(list) ((list).at[(list).count - 1])
#define BN_POP(list) ((list).at[--(list).count])
#define BN_RELEASE(list) (free((list).at), (list).at = NULL, (list).count = (list).capacity = 0)
/* `item` points at each element in turn; the list must not grow meanwhile. */
#define BN_EACH(item, list)                                                                                  \
    for (__typeof__(*(list).at) *item = (list).at; item && item < (list).at + (list).count; item++)

typedef BN_LIST(uint32_t) bn_indices;
void bn_indices_append(bn_indices *to, const bn_indices *from);
void bn_indices_sort_unique(bn_indices *list);
bool bn_indices_contain(const bn_indices *list, uint32_t value); /* linear */

#endif
