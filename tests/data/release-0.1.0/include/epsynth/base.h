/* What every part of the library shares. Call the library from one thread: BuDDy and igraph need that. */
#ifndef EPSYNTH_BASE_H
#define EPSYNTH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

const char *bn_version(void);

typedef enum {
    BN_OK,
    BN_ERR_INPUT,   /* bad input or usage; the messages say where and why */
    BN_ERR_IO,      /* a file could not be read or written */
    BN_ERR_LIMIT,   /* out of time or work, where the result has no way to say "unknown" */
    BN_ERR_INTERNAL /* a self-check failed, so nothing is returned */
} bn_status;

/* Lists are {at, count, capacity}. Start one as {0}. */
#define BN_LIST(type)                                                                                        \
    struct {                                                                                                 \
        type *at;                                                                                            \
        size_t count, capacity;                                                                              \
    }

/* Bytes that a writer appends to. `at` ends in a NUL, not counted, once anything is appended. */
typedef BN_LIST(char) bn_text;
void bn_text_free(bn_text *text);

/* Owned UTF-8 strings. */
typedef BN_LIST(char *) bn_strings;
void bn_strings_add(bn_strings *strings, const char *string); /* copies */
void bn_strings_free(bn_strings *strings);

typedef enum { BN_ERROR, BN_WARNING } bn_severity;
typedef struct {
    bn_severity severity;
    char *file;    /* "" if no file is at fault */
    unsigned line; /* from 1; 0 if no line is at fault */
    char *text;
} bn_message;

/* The library never prints: it appends to a list of messages, which may be NULL. */
typedef struct {
    bn_message *at;
    size_t count, capacity;
    size_t errors; /* counts also those past BN_MAX_ERRORS, which are not kept */
} bn_messages;
#define BN_MAX_ERRORS 50
void bn_messages_free(bn_messages *messages);

/* Called when memory runs out, here or in a library below. It must not return. The default aborts. */
void bn_on_out_of_memory(void (*handler)(void));

/* How long a call may take, and who hears of its progress. {0} is no limit. */
typedef struct {
    double timeout; /* seconds */
    /* Called a few times a second during long work; false stops the work as a timeout does. */
    bool (*progress)(void *context, const char *activity, double seconds);
    void *context;
} bn_limits;

typedef enum {
    BN_STAGE_CONTRACTS, /* local contracts and controllers that meet them */
    BN_STAGE_GOALS,
    BN_STAGE_PRINT, /* from functions to readable lines */
    BN_STAGE_PROOF,
    BN_STAGE_EXPLAIN,
    BN_STAGE_COUNT
} bn_stage;
const char *bn_stage_name(bn_stage stage);

typedef struct {
    double seconds[BN_STAGE_COUNT];
    uint64_t solver_calls;
    uint64_t propagations;
    uint64_t bdd_nodes;     /* made in all */
    uint64_t rules;         /* of decision lists */
    uint64_t distributions; /* tried */
} bn_statistics;

#endif
