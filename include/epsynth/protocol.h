/* A protocol as its file holds it: text, not yet tied to any model. */
#ifndef EPSYNTH_PROTOCOL_H
#define EPSYNTH_PROTOCOL_H

#include <epsynth/base.h>
#include <epsynth/network.h>

BN_BEGIN_PUBLIC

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

/* Each control of `closes` begins to close only once each other one of `after` that is commanded open has
 * opened. One that is stuck closed is not waited for. Ids are not quoted here. */
typedef struct {
    bn_strings closes; /* set by this controller */
    bn_strings after;  /* set by any */
    unsigned line;
} bn_interlock;

typedef struct {
    char *id;
    unsigned line;
    BN_LIST(bn_line) lines; /* inputs first */
    BN_LIST(bn_local_contract) contracts;
    BN_LIST(bn_interlock) interlocks;
} bn_controller;

typedef struct {
    char *file; /* "" if it came from none */
    char *name; /* of the model; may be NULL */
    BN_LIST(bn_controller) controllers;
    char *variation; /* that it was made under, such as "--without DT"; NULL for none */
    char *hazard;    /* sentences on a hazard that its interlocks leave; NULL if none is recorded */
} bn_protocol;

/* "-" is standard input. On BN_OK the caller owns *out. */
bn_status bn_protocol_read(bn_protocol **out, const char *path, bn_messages *messages);
/* The same, or BN_ERR_LIMIT if the time runs out in a long file. `limits` may be NULL. */
bn_status bn_protocol_read_within(bn_protocol **out, const char *path, const bn_limits *limits,
                                  bn_messages *messages);
/* From memory; `file` names it in messages. */
bn_status bn_protocol_parse(bn_protocol **out, const char *file, const char *bytes, size_t size,
                            bn_messages *messages);
bn_status bn_protocol_write(bn_text *out, const bn_protocol *protocol, bn_messages *messages);
/* Whether it was made under the variation that the network has. If not, it warns. */
bool bn_protocol_check_variation(const bn_protocol *protocol, const bn_network *network,
                                 bn_messages *messages);
void bn_protocol_free(bn_protocol *protocol); /* accepts NULL */

/* Ids as files and options list them: each in quotes if it needs that, with `between` between them. The
 * caller frees it. */
char *bn_spell_ids(const bn_strings *ids, const char *between);

/* A wait for another controller's control. The strings are lent from the protocol. */
typedef struct {
    const char *control;
    const char *from; /* the controller that sets it */
    const char *to;   /* and one that waits for it */
} bn_wire;
typedef BN_LIST(bn_wire) bn_wires;
/* Each wire once, by `to` and then by `from`, in the protocol's order. The caller frees `at`. */
bn_wires bn_protocol_wires(const bn_protocol *protocol);

BN_END_PUBLIC

#endif
