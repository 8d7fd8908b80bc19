/* The state of Algorithm 1: the network S, the contract C = [A, G], and the variables of each call.
 *
 * G is never built whole. Each of its conjuncts is kept at the last subsystem that it needs, so a leaf's work
 * does not grow with the rest of the network. */
#ifndef BN_SYNTH_DECOMPOSITION_H
#define BN_SYNTH_DECOMPOSITION_H

#include "src/synth/decompose/steps.h"

/* A conjunct of one pair's G. */
typedef struct {
    uint32_t pair;
    bn_lit formula;
} bn_kept_conjunct;

/* One assume-guarantee pair at one subsystem. */
typedef struct {
    uint32_t index;                 /* among the problem's pairs */
    bn_lits conjuncts;              /* of G, that are kept here */
    bn_lit assumption;              /* the projection of A */
    bn_distributions distributions; /* Gamma */
    size_t chosen;                  /* gamma, as a place in Gamma */
} bn_local_pair;

/* The variables of the call in which one subsystem is the leaf. */
typedef struct {
    uint32_t index;
    const bn_subsystem *subsystem;
    BN_LIST(bn_kept_conjunct) kept;
    BN_LIST(bn_local_pair) pairs; /* safety, and each other pair that has a conjunct here, in order */
    bool in_loop;                 /* line 5 has taken its first distribution */
    size_t trail_mark;            /* the length of the trail when the call began */
    bn_pairs contract;            /* the local contract under the chosen distribution */
    bn_lits functions;            /* the controller that meets it */
} bn_leaf;

typedef struct {
    const bn_problem *problem;
    const bn_steps *steps;
    uint32_t remaining;      /* S is the subsystems before this one */
    bn_leaf *leaves;         /* by subsystem */
    bn_factors *assumptions; /* A, by pair */
    bn_indices trail;        /* for each conjunct added to G, the subsystem that keeps it */
    bn_map projections;      /* of A, by subsystem and pair */
    bool exhaustive;         /* no step has left a possibility out */
} bn_decomposition;

/* Sets S and C from the problem. False if G plainly cannot be met. Either way the caller frees it. */
bool bn_decomposition_start(bn_decomposition *d, const bn_problem *problem, const bn_steps *steps);
void bn_decomposition_free(bn_decomposition *d);

/* Conjoins a guarantee to the pair's G, for the subsystems before `end` to meet. False if it is BN_FALSE or
 * BN_NONE, or no subsystem is left to meet it. */
bool bn_decomposition_require(bn_decomposition *d, size_t pair, bn_lit guarantee, uint32_t end);
/* Sorts the conjuncts that the leaf keeps into its pairs. */
void bn_decomposition_list_pairs(const bn_decomposition *d, bn_leaf *leaf);
/* Takes back the leaf's contract and controller, and all that was added to G since its call began. */
void bn_decomposition_undo(bn_decomposition *d, bn_leaf *leaf);
/* Fills an empty design with the contract and controller of each subsystem that has controls. */
void bn_decomposition_collect(const bn_decomposition *d, bn_design *design);

#endif
