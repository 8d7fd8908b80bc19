/* The expression language, read straight into formulas. */
#ifndef BN_EXPRESSION_H
#define BN_EXPRESSION_H

#include "src/base/names.h"
#include "src/base/text.h"
#include "src/formula/aig.h"

#define BN_MAX_DEPTH 256

/* A name alone (`function` is NULL, and it is the one argument), or a call on names such as
 * healthy(G1, engines). The operators and all, any, atleast, atmost and exactly never get this far. */
typedef struct {
    const char *function;         /* in lower case */
    const char *const *arguments; /* unquoted */
    size_t count;
    bn_place place;
} bn_call;

/* One value of a call. Equal keys mean the same reading; failed(X) is healthy(X), inverted. */
typedef struct {
    bn_lit formula; /* with the inversion applied */
    uint64_t key;
    bool inverted;
} bn_value;
typedef BN_LIST(bn_value) bn_values;
#define BN_NOT_A_READING UINT64_MAX /* the key of what no controller may declare as an input */

/* Appends the call's values, or reports an error and returns false. */
typedef bool (*bn_resolver)(void *context, const bn_call *call, bn_values *out, bn_messages *messages);

typedef struct {
    bn_aig *aig;
    bn_resolver resolve;
    void *context;
} bn_scope;

/* Reads an expression that stands for one value. `place` is that of the text's first line. */
bn_status bn_expression_read(bn_lit *out, const char *text, bn_place place, const bn_scope *scope,
                             bn_messages *messages);

typedef struct {
    char *function; /* as in bn_call */
    bn_strings arguments;
    bn_values values;
    unsigned line;
    bool counted; /* its values are operands of atleast, atmost or exactly */
} bn_written_call;

/* A part of an expression that is split at its outer `and`s and all(...). */
typedef struct {
    bn_lit formula;
    unsigned line;
    const char *start, *end; /* in the text; the values of one call share theirs */
    uint32_t call, value;    /* the value of a call that it is, or that it negates; else call is BN_NONE */
    bool joined;             /* by `and` or all(...), so it is no operand of a count around it */
} bn_conjunct;

/* An expression as the user wrote it, which its formula forgets. */
typedef struct {
    bn_lit formula;
    BN_LIST(bn_written_call) calls;
    BN_LIST(bn_conjunct) conjuncts;
} bn_outline;

/* The text must be valid, and outlive the outline. */
void bn_outline_read(bn_outline *out, const char *text, unsigned line, const bn_scope *scope);
void bn_outline_free(bn_outline *outline);

/* Appends the unquoted ids of a list, which spaces or commas separate. */
bn_status bn_list_read(bn_strings *out, const char *text, bn_place place, bn_messages *messages);

/* Appends the id as expressions and lists spell it: in quotes if it is no plain name, or is a keyword. */
void bn_text_add_id(bn_text *text, const char *id);

#endif
