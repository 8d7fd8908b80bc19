#include "src/base/memory.h"

static void (*out_of_memory_handler)(void);

void bn_on_out_of_memory(void (*handler)(void))
{
    out_of_memory_handler = handler;
}

void bn_out_of_memory(void)
{
    if (out_of_memory_handler) out_of_memory_handler();
    abort();
}

void *bn_alloc(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block) bn_out_of_memory();
    return block;
}

void *bn_realloc(void *block, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes)) bn_out_of_memory();
    void *moved = realloc(block, bytes ? bytes : 1);
    if (!moved) bn_out_of_memory();
    return moved;
}

void *bn_grow(void *at, size_t *capacity, size_t needed, size_t size)
{
    size_t doubled = *capacity ? 2 * *capacity : size > 16 ? 4 : 56 / size;
    *capacity = needed > doubled ? needed : doubled;
    return bn_realloc(at, *capacity, size);
}

char *bn_copy_span(const char *start, size_t length)
{
    char *copy = bn_realloc(NULL, length + 1, 1);
    if (length) memcpy(copy, start, length);
    copy[length] = '\0';
    return copy;
}

char *bn_copy(const char *string)
{
    return string ? bn_copy_span(string, strlen(string)) : NULL;
}

void bn_indices_append(bn_indices *to, const bn_indices *from)
{
    if (!from->count) return;
    BN_RESERVE(*to, to->count + from->count);
    memcpy(to->at + to->count, from->at, from->count * sizeof *to->at);
    to->count += from->count;
}

static int by_value(const void *a, const void *b)
{
    uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

void bn_indices_sort_unique(bn_indices *list)
{
    if (list->count < 2) return;
    qsort(list->at, list->count, sizeof *list->at, by_value);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++)
        if (list->at[i] != list->at[kept - 1]) list->at[kept++] = list->at[i];
    list->count = kept;
}

bool bn_indices_contain(const bn_indices *list, uint32_t value)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] == value) return true;
    return false;
}
