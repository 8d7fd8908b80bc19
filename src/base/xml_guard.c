#include "src/base/xml_guard.h"

#include "src/base/memory.h"

/* What was in force before the first guard. */
static struct {
    xmlFreeFunc release;
    xmlMallocFunc allocate;
    xmlReallocFunc resize;
    xmlStrdupFunc copy;
    xmlStructuredErrorFunc on_error;
    void *error_context;
} host;
static unsigned guards;

static void *checked(void *block, size_t size)
{
    if (!block && size) bn_out_of_memory();
    return block;
}

static void *allocate(size_t size)
{
    return checked(host.allocate(size), size);
}

static void *resize(void *block, size_t size)
{
    return checked(host.resize(block, size), size);
}

static char *copy(const char *string)
{
    return checked(host.copy(string), string != NULL);
}

/* The call that failed says so too, and its caller reports that. */
static void ignore_error(void *context, bn_xml_error *error)
{
    (void)context, (void)error;
}

void bn_xml_guard(void)
{
    if (guards++) return;
    xmlMemGet(&host.release, &host.allocate, &host.resize, &host.copy);
    xmlMemSetup(host.release, allocate, resize, copy);
    host.on_error = xmlStructuredError;
    host.error_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(NULL, ignore_error);
}

void bn_xml_unguard(void)
{
    if (--guards) return;
    xmlSetStructuredErrorFunc(host.error_context, host.on_error);
    xmlMemSetup(host.release, host.allocate, host.resize, host.copy);
}
