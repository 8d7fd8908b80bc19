/* Seeded random formulas, and cmocka with the headers that it needs. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "src/formula/aig.h"

static inline unsigned draw(uint64_t *seed, size_t below)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return below ? (unsigned)((*seed >> 33) % below) : 0;
}

static inline bn_lit draw_literal(uint64_t *seed, const bn_lits *among)
{
    bn_lit lit = among->at ? among->at[draw(seed, among->count)] : BN_FALSE;
    return bn_not_if(lit, draw(seed, 2));
}

static inline bn_lit draw_formula(uint64_t *seed, bn_aig *aig, const bn_lits *variables, size_t leaves)
{
    if (leaves < 2) return draw_literal(seed, variables);
    size_t left = 1 + draw(seed, leaves - 1);
    bn_lit a = draw_formula(seed, aig, variables, left),
           b = draw_formula(seed, aig, variables, leaves - left);
    return draw(seed, 5) ? bn_not_if(bn_and(aig, a, b), draw(seed, 2)) : bn_xor(aig, a, b);
}

#endif
