/* A run of a few milliseconds spends a third of them on page faults, and a large one on the TLB misses of its
 * BDDs. Huge pages spare both. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for madvise */
#include "heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define RESERVE ((size_t)256 << 20) /* address space only */
#define DEFAULT_MMAP_MAX 65536

void cli_prepare_heap(void)
{
    static void *volatile filler; /* keeps the next allocation at the start of a huge page */
    mallopt(M_TRIM_THRESHOLD, (int)(2 * RESERVE));
    mallopt(M_MMAP_MAX, 0);
    char *block = malloc(RESERVE);
    mallopt(M_MMAP_MAX, DEFAULT_MMAP_MAX);
    if (!block) return;
    size_t before = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    madvise(block + before, RESERVE - HUGE_PAGE, MADV_HUGEPAGE);
    filler = realloc(block, before);
    (void)filler;
}
#else
void cli_prepare_heap(void)
{
}
#endif
