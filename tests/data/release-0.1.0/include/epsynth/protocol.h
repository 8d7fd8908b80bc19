/* A protocol as its file holds it: text, not yet tied to any model. */
#ifndef EPSYNTH_PROTOCOL_H
#define EPSYNTH_PROTOCOL_H

#include <epsynth/base.h>

typedef enum { BN_LINE_INPUT, BN_LINE_LET, BN_LINE_SET } bn_line_kind;

typedef struct {
    bn_line_kind kind;
    char *id; /* NULL for an input */
    char *text;
    unsigned line; /* in the file; 0 if it came from none */
} bn_line;

typedef struct {
    char *name; /* of the global contract that it serves; may be NULL */
    char *assume, *guarantee;
    unsigned line;
} bn_local_contract;

typedef struct {
    char *id;
    unsigned line;
    BN_LIST(bn_line) lines; /* inputs first */
    BN_LIST(bn_local_contract) contracts;
} bn_controller;

typedef struct {
    char *file; /* "" if it came from none */
    char *name; /* of the model; may be NULL */
    BN_LIST(bn_controller) controllers;
} bn_protocol;

/* "-" is standard input. On BN_OK the caller owns *out. */
bn_status bn_protocol_read(bn_protocol **out, const char *path, bn_messages *messages);
bn_status bn_protocol_write(bn_text *out, const bn_protocol *protocol, bn_messages *messages);
void bn_protocol_free(bn_protocol *protocol); /* accepts NULL */

#endif
