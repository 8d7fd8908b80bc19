/* How C, Verilog and MATLAB spell a unit: a function or module from Boolean inputs to Boolean outputs. */
#ifndef BN_LANGUAGE_H
#define BN_LANGUAGE_H

#include "src/base/names.h"
#include <epsynth/export.h>

typedef struct {
    const char *comment, *continuation; /* what starts a comment, and ends an unfinished line */
    const char *negation, *conjunction, *disjunction, *constants[2];
    const char *exclusion[3];   /* before, between and after the operands of an xor */
    const char *integer;        /* the suffix of a wide whole number; NULL if sums are to be gates */
    const char *input, *output; /* what comes before the name of each */
    const char *local, *assign; /* and before the definition of a local name, and of an output */
    const char *ending;
} bn_language;
extern const bn_language bn_languages[]; /* by bn_logic_format, but for AIGER */

typedef struct {
    bn_text *out;
    bn_logic_format format;
    const bn_language *language;
    bn_names *taken;
    bn_strings inputs, outputs; /* their identifiers */
    bn_strings locals;
    bn_names *used; /* the operands that have been written */
} bn_unit;

/* An identifier for a user's id that is not yet taken, and then is. No keyword starts with any of our
 * prefixes. The caller frees it. */
char *bn_identifier(bn_names *taken, const char *prefix, const char *id);

bn_unit bn_unit_start(bn_text *out, bn_logic_format format);
void bn_unit_comment(const bn_unit *unit, const char *label, const char *text);
/* These add a port, and return it as an operand, which the caller frees. */
char *bn_unit_add_input(bn_unit *unit, const char *prefix, const char *id);
char *bn_unit_add_output(bn_unit *unit, const char *prefix, const char *id);
void bn_unit_open(const bn_unit *unit, const char *name); /* once it has all its ports */

/* A definition is one of the first two, then operands and operators, then the last. */
const char *bn_unit_define_local(bn_unit *unit, const char *prefix, const char *id); /* lends the operand */
void bn_unit_define_output(const bn_unit *unit, const char *operand);
void bn_unit_operand(const bn_unit *unit, const char *operand, bool negated);
void bn_unit_operator(const bn_unit *unit, const char *symbol); /* it breaks a line that is long */
void bn_unit_end_definition(const bn_unit *unit);

void bn_unit_close(bn_unit *unit); /* and frees what it holds */

#endif
