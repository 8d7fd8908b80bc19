#include "src/base/xml_memory.h"

#include "src/base/memory.h"
#include <libxml/xmlmemory.h>

/* The allocators that were in force before the first guard. */
static struct {
    xmlFreeFunc release;
    xmlMallocFunc allocate, allocate_atomic;
    xmlReallocFunc resize;
    xmlStrdupFunc copy;
} plain;
static unsigned guards;

static void *checked(void *block, size_t size)
{
    if (!block && size) bn_out_of_memory();
    return block;
}

static void *allocate(size_t size)
{
    return checked(plain.allocate(size), size);
}

static void *allocate_atomic(size_t size)
{
    return checked(plain.allocate_atomic(size), size);
}

static void *resize(void *block, size_t size)
{
    return checked(plain.resize(block, size), size);
}

static char *copy(const char *string)
{
    return checked(plain.copy(string), string != NULL);
}

void bn_xml_memory_guard(void)
{
    if (guards++) return;
    xmlGcMemGet(&plain.release, &plain.allocate, &plain.allocate_atomic, &plain.resize, &plain.copy);
    xmlGcMemSetup(plain.release, allocate, allocate_atomic, resize, copy);
}

void bn_xml_memory_unguard(void)
{
    if (--guards) return;
    xmlGcMemSetup(plain.release, plain.allocate, plain.allocate_atomic, plain.resize, plain.copy);
}
