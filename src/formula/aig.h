/* Formulas as one hash-consed and-inverter graph.
 * A literal is 2 * node + negation. Node 0 is false. A gate's operands have smaller nodes than the gate.
 * Graphs can be very deep, so nothing here or in its users recurses over them. */
#ifndef BN_AIG_H
#define BN_AIG_H

#include "src/base/map.h"

typedef uint32_t bn_lit;
typedef bn_indices bn_lits;
#define BN_FALSE ((bn_lit)0)
#define BN_TRUE ((bn_lit)1)

typedef struct {
    bn_lit left;  /* BN_NONE for a variable */
    bn_lit right; /* a variable's tag */
} bn_gate;

/* `formula` is true if and only if at least `least` of the operands are, with 1 < least < their number. */
typedef struct {
    bn_lit formula;
    size_t least;
    bn_lits operands;
} bn_threshold;

typedef struct {
    uint64_t amount;
    bn_lit when;
} bn_addend;
typedef BN_LIST(bn_addend) bn_addends;

#define BN_UNIT_SIZE 16

/* `formula` is true if and only if the amounts of the true terms come to at most the bound, or at least it.
 */
typedef struct {
    bn_lit formula;
    bool at_least;
    uint64_t bound;
    char unit[BN_UNIT_SIZE]; /* only for printing; may be empty */
    bn_addends terms;
} bn_sum;

typedef struct {
    BN_LIST(bn_gate) nodes;
    uint32_t *buckets; /* nodes by the hash of their operands; 0 is empty */
    size_t bucket_count;
    /* Counting is kept beside its gates, so that it survives substitution and prints as the user wrote it. */
    BN_LIST(bn_threshold) thresholds;
    bn_map threshold_of;
    BN_LIST(bn_sum) sums; /* likewise; see sum.h */
    bn_map sum_of, sum_by_hash;
    bn_indices stamps, stack, uses; /* for traversals */
    uint32_t stamp;
    void (*order)(void *owner, bn_lits *variables); /* sorts them for BDDs; may be NULL */
    void *owner;
} bn_aig;

bn_aig *bn_aig_new(void);
void bn_aig_free(bn_aig *aig); /* accepts NULL */

static inline uint32_t bn_node(bn_lit lit)
{
    return lit >> 1;
}
static inline bool bn_negated(bn_lit lit)
{
    return lit & 1;
}
static inline bn_lit bn_not(bn_lit lit)
{
    return lit ^ 1;
}
static inline bn_lit bn_not_if(bn_lit lit, bool negate)
{
    return lit ^ (bn_lit)negate;
}
static inline bn_lit bn_positive(bn_lit lit)
{
    return lit & ~(bn_lit)1;
}
static inline bn_lit bn_constant(bool value)
{
    return value ? BN_TRUE : BN_FALSE;
}
static inline bool bn_is_constant(bn_lit lit)
{
    return lit <= BN_TRUE;
}
/* These four ignore the literal's negation. */
static inline bn_gate bn_gate_of(const bn_aig *aig, bn_lit lit)
{
    return aig->nodes.at[bn_node(lit)];
}
static inline bool bn_is_variable(const bn_aig *aig, bn_lit lit)
{
    return bn_gate_of(aig, lit).left == BN_NONE;
}
static inline bool bn_is_gate(const bn_aig *aig, bn_lit lit)
{
    return !bn_is_constant(lit) && !bn_is_variable(aig, lit);
}
static inline uint32_t bn_tag(const bn_aig *aig, bn_lit variable)
{
    return bn_gate_of(aig, variable).right;
}

/* A new variable. In a network's graph the tag is its index among the network's variables, or BN_NONE. */
bn_lit bn_variable(bn_aig *aig, uint32_t tag);
bn_lit bn_and(bn_aig *aig, bn_lit a, bn_lit b);
bn_lit bn_unshared_and(bn_aig *aig, bn_lit a, bn_lit b); /* always a new gate; neither is a constant */
bn_lit bn_or(bn_aig *aig, bn_lit a, bn_lit b);
bn_lit bn_xor(bn_aig *aig, bn_lit a, bn_lit b);
bn_lit bn_iff(bn_aig *aig, bn_lit a, bn_lit b);
bn_lit bn_implies(bn_aig *aig, bn_lit a, bn_lit b);
bn_lit bn_ite(bn_aig *aig, bn_lit condition, bn_lit then, bn_lit otherwise);
bn_lit bn_all(bn_aig *aig, const bn_lits *lits);
bn_lit bn_any(bn_aig *aig, const bn_lits *lits);
/* About 2 * count * min(least, count - least) gates. */
bn_lit bn_atleast(bn_aig *aig, size_t least, const bn_lits *lits);
bn_lit bn_atmost(bn_aig *aig, size_t most, const bn_lits *lits);
/* What bn_atleast knows of this literal or its negation, or NULL. Valid until the next bn_atleast. */
const bn_threshold *bn_threshold_of(const bn_aig *aig, bn_lit lit);

/* Each of these appends to *out, and costs the size of what it visits, not of the graph. */

/* The variables and gates below the roots, as positive literals, operands first. Nodes that are keys of
 * `known`, which may be NULL, are neither listed nor entered. */
void bn_cone(bn_aig *aig, const bn_lit *roots, size_t count, const bn_map *known, bn_lits *out);
/* A cone whose gates take any number of operands: a conjunction that only one gate uses is merged into it,
 * unless it is a sum. */
typedef struct {
    bn_lits nodes;   /* as bn_cone lists them */
    bn_indices ends; /* node i has the operands from ends[i - 1] to ends[i]; a variable has none */
    bn_lits operands;
} bn_wide_cone;
void bn_wide_cone_find(bn_wide_cone *out, bn_aig *aig, const bn_lit *roots, size_t count,
                       const bn_map *known);
void bn_wide_cone_free(bn_wide_cone *cone);
/* The variables below the roots, in depth-first order. */
void bn_support(bn_aig *aig, const bn_lit *roots, size_t count, bn_lits *out);
/* Distinct formulas whose conjunction is `formula`: none for true. A threshold or sum stays whole. */
void bn_conjuncts(bn_aig *aig, bn_lit formula, bn_lits *out);

#endif
