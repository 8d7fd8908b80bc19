/* Amounts in expressions, such as 3, 0.25 or 5.6 kW. A unit is a word of letters; k or M before a capital is
 * a prefix. */
#ifndef BN_AMOUNT_H
#define BN_AMOUNT_H

#include "src/base/text.h"
#include "src/formula/sum.h"

typedef struct {
    uint64_t thousandths;
    char unit[BN_UNIT_SIZE]; /* without its prefix; empty for a plain number */
    const char *fault;       /* why it cannot be used, or NULL */
} bn_amount;

/* Reads the amount at the start of the text, and returns its end. NULL if there is none. */
const char *bn_amount_read(bn_amount *out, const char *text);
/* The end of the `if` that follows an amount, given the amount's end. NULL if there is none. */
const char *bn_amount_condition(const char *end);

/* Appends the amount exactly, with the prefix that suits it. */
void bn_text_add_amount(bn_text *text, uint64_t thousandths, const char *unit);

#endif
