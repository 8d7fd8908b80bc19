/* The lines of Algorithm 1 that a method may take in its own way. */
#ifndef BN_SYNTH_STEPS_H
#define BN_SYNTH_STEPS_H

#include "src/synth/decompose/distribute.h"
#include "src/synth/decompose/project.h"
#include "src/synth/game/game.h"

/* `assumption` is the global one, A. */
typedef struct {
    /* Line 4: fills an empty list with the distributions of these conjuncts of G. False if it could not list
     * them all. */
    bool (*distribute_guarantee)(const bn_problem *problem, uint32_t leaf, const bn_factors *assumption,
                                 const bn_lits *conjuncts, bn_distributions *out);
    /* Line 6: gives lambda, and adds the local contract to the leaf's game with lambda assumed too. */
    bn_answer (*find_least_restrictive_assumption)(bn_game *game, bn_pair contract, bn_lit *lambda);
    /* Line 8: what the rest must guarantee so that lambda holds. BN_NONE if that is too hard to find. */
    bn_lit (*lambda_as_guarantee)(const bn_problem *problem, const bn_factors *assumption, bn_lit lambda);
} bn_steps;

extern const bn_steps bn_paper_steps, bn_refined_steps;

#endif
