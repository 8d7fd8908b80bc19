/* Natural numbers of a fixed width: arrays of digits to the base 10^9, least first. */
#ifndef BN_NATURAL_H
#define BN_NATURAL_H

#include <stddef.h>
#include <stdint.h>

/* Results must fit the width. */
void bn_natural_add(uint32_t *sum, const uint32_t *term, size_t width);
void bn_natural_multiply(uint32_t *number, uint32_t factor, size_t width);
void bn_natural_divide(uint32_t *number, uint32_t divisor, size_t width);
char *bn_natural_decimal(const uint32_t *number, size_t width); /* the caller frees it */

#endif
