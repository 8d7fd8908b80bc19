/* What the printing of expressions offers to the printing of a protocol's lines. */
#ifndef BN_PRINTER_H
#define BN_PRINTER_H

#include "src/write/print.h"

typedef struct {
    bn_network *network;
    bn_aig *aig;
    bn_text text;
    size_t max_length;
    bool failed, aliases;
    bool boolean;     /* weighted sums are spelt as their gates, unless they are wide */
    bn_map line_of;   /* node to 2 * its place in `lines`, plus one if the line is its negation */
    bn_strings lines; /* ids */
} bn_printer;

/* Whether the literal prints as a constant, a line's id or a reading. */
bool bn_printer_names(const bn_printer *p, bn_lit lit);
/* Whether the gate prints as atleast or atmost. */
bool bn_printer_counts(const bn_printer *p, bn_lit lit);
/* Appends the operands of a gate as it prints: those of a threshold or sum, of an iff, or of a conjunction.
 * With `merge`, unnamed conjunctions among them are opened. */
void bn_printer_operands(const bn_printer *p, bn_lit lit, bool merge, bn_lits *out);
/* The caller frees it. NULL if it is too long or too deep. */
char *bn_printer_text(bn_printer *p, bn_lit lit);

#endif
