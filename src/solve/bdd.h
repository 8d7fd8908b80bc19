/* Binary decision diagrams. Only bdd.c and bdd_apply.c know BuDDy, whose state is global: one session at a
 * time.
 *
 * Every result is held until the session closes, or until bn_bdd_release goes back past it. Once a limit
 * is reached the session has failed for good and all results are meaningless: test bn_bdd_failed before
 * trusting one, and in any loop whose end depends on one. */
#ifndef BN_BDD_H
#define BN_BDD_H

#include "src/base/work.h"
#include "src/formula/aig.h"

typedef int bn_bdd; /* a node; equal functions are equal nodes */
#define BN_BDD_FALSE 0
#define BN_BDD_TRUE 1
typedef struct bn_bdds bn_bdds;

/* What to tell the user after any work in which host_has_buddy was set. */
#define BN_HOST_HAS_BUDDY_NOTE                                                                               \
    "The host program is using BuDDy, so the steps that need BDDs were left out. Call bdd_done first to "    \
    "allow them."

/* `order` lists the graph's variables from the top level down. The session fails when it needs more than
 * max_nodes at once (about 60 bytes each), when the work stops, or at once if the variables are so many
 * that an operation's recursion could overflow the stack. It also fails at once if the host program is using
 * BuDDy, whose state and hooks are then left alone; that sets work->host_has_buddy. */
bn_bdds *bn_bdd_open(bn_aig *aig, const bn_lits *order, size_t max_nodes, bn_work *work);
/* The same, with the variables sorted by the graph's `order` callback. */
bn_bdds *bn_bdd_open_ordered(bn_aig *aig, const bn_lits *variables, size_t max_nodes, bn_work *work);
void bn_bdd_close(bn_bdds *bdds); /* accepts NULL */
bool bn_bdd_failed(const bn_bdds *bdds);
uint64_t bn_bdd_nodes_made(const bn_bdds *bdds); /* about how many nodes, in the whole session */
bn_aig *bn_bdd_aig(const bn_bdds *bdds);
const bn_lits *bn_bdd_order(const bn_bdds *bdds);

/* Drops every result made since the mark, apart from the `count` in `keep`. */
size_t bn_bdd_mark(const bn_bdds *bdds);
void bn_bdd_release(bn_bdds *bdds, size_t mark, const bn_bdd *keep, size_t count);
/* A counted reference, which holds a result through any release. */
void bn_bdd_ref(bn_bdds *bdds, bn_bdd f);
void bn_bdd_unref(bn_bdds *bdds, bn_bdd f);

bn_bdd bn_bdd_literal(bn_bdds *bdds, bn_lit literal); /* of a variable, or a constant */
/* The formulas' variables must be in the order. Shared gates are built once within one call. */
void bn_bdd_build(bn_bdds *bdds, const bn_lit *formulas, size_t count, bn_bdd *out);
bn_bdd bn_bdd_of(bn_bdds *bdds, bn_lit formula);
/* The functions as formulas, with a multiplexer for each node. bn_minimise gives shorter ones. */
void bn_bdd_to_formulas(bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_lit *out);

bn_bdd bn_bdd_not(bn_bdds *bdds, bn_bdd f);
bn_bdd bn_bdd_and(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bn_bdd bn_bdd_and_not(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bn_bdd bn_bdd_or(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bn_bdd bn_bdd_xor(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bn_bdd bn_bdd_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bn_bdd bn_bdd_ite(bn_bdds *bdds, bn_bdd condition, bn_bdd then, bn_bdd otherwise);
/* Whether `f and g`, and whether `f and not g`, has a model. Far quicker than building either. */
bool bn_bdd_intersects(bn_bdds *bdds, bn_bdd f, bn_bdd g);
bool bn_bdd_exceeds(bn_bdds *bdds, bn_bdd f, bn_bdd g);
/* The conjunction of literals. Of positive ones, it is the set that the quantifiers take. */
bn_bdd bn_bdd_cube(bn_bdds *bdds, const bn_lits *literals);
bn_bdd bn_bdd_restrict(bn_bdds *bdds, bn_bdd f, bn_bdd cube);
/* One model of f, as a cube over at least these variables; false is preferred. */
bn_bdd bn_bdd_pick(bn_bdds *bdds, bn_bdd f, bn_bdd variables);
bn_bdd bn_bdd_exists(bn_bdds *bdds, bn_bdd f, bn_bdd variables);
bn_bdd bn_bdd_exists_and(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables);
bn_bdd bn_bdd_forall_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables);

/* Walking a diagram. A constant's level is the number of variables, and it is its own low and high. */
size_t bn_bdd_level(const bn_bdds *bdds, bn_bdd f);
bn_bdd bn_bdd_low(const bn_bdds *bdds, bn_bdd f);
bn_bdd bn_bdd_high(const bn_bdds *bdds, bn_bdd f);
bn_bdd bn_bdd_at_level(const bn_bdds *bdds, size_t level); /* that variable */
size_t bn_bdd_size(const bn_bdds *bdds, const bn_bdd *functions, size_t count);
void bn_bdd_model(const bn_bdds *bdds, bn_bdd f, bn_lits *out); /* appends the true variables of one */
/* Appends the nodes below the functions, constants apart, children first. */
void bn_bdd_nodes(const bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_indices *out);

#endif
