/* One line of a protocol as a statement of the same shape. */
#ifndef BN_STATEMENT_H
#define BN_STATEMENT_H

#include "src/formula/aig.h"
#include "src/write/code/language.h"

/* A formula with a variable for each place where its line names something. The graph is its own, so nothing
 * is shared with another line or simplified away, and the order of the variables is that of the text. */
typedef struct {
    bn_aig *aig;
    bn_lit formula;
    BN_LIST(const char *) operands; /* by a variable's tag */
} bn_statement;

/* Defines the output with this operand, or if that is NULL a local name for the `let` of this id. Returns the
 * operand that it defined. */
const char *bn_write_statement(bn_unit *unit, const bn_statement *statement, const char *id,
                               const char *output);

#endif
