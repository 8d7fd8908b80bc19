/* Replacing variables by formulas. */
#ifndef BN_SUBSTITUTE_H
#define BN_SUBSTITUTE_H

#include "src/formula/aig.h"

/* Start it as {.aig = aig}. It remembers every node that it has seen, so bind a variable before any
 * formula that contains it is substituted. Unbound variables stay. */
typedef struct {
    bn_aig *aig;
    bn_map image;
} bn_substitution;

void bn_bind(bn_substitution *substitution, bn_lit variable, bn_lit formula); /* variable may be negated */
bn_lit bn_substitute(bn_substitution *substitution, bn_lit formula);
void bn_substitution_free(bn_substitution *substitution); /* leaves it empty and usable */

#endif
