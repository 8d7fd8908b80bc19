/* Preloaded into the command by cli/test_allocation.py, in front of glibc's allocator.
 *   FAIL_ALLOCATION=N    makes allocation N fail, counted from 1.
 *   LIST_ALLOCATIONS=FD  writes two 64-bit words for each allocation to that descriptor: N and its caller. */
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

void *glibc_malloc(size_t size) __asm__("__libc_malloc");
void *glibc_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *glibc_realloc(void *block, size_t size) __asm__("__libc_realloc");

static long setting(const char *name)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : 0;
}

static bool fails(const void *caller)
{
    static long made, failing, listing;
    if (!made++) {
        failing = setting("FAIL_ALLOCATION");
        listing = setting("LIST_ALLOCATIONS");
    }
    uint64_t record[] = {(uint64_t)made, (uintptr_t)caller};
    if (listing && write((int)listing, record, sizeof record) < 0) abort();
    if (made == failing) errno = ENOMEM;
    return made == failing;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */
void *malloc(size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : glibc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : glibc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : glibc_realloc(block, size);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
