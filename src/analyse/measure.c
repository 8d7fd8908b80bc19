#include "src/analyse/measure.h"

#include "src/analyse/natural.h"

#include <float.h>
#include <math.h>

#define ROUNDING (64 * LDBL_EPSILON) /* relative */
#define MOST_DIGITS ((size_t)1 << 26)
#define HAZARDS_PER_DIGIT 18 /* 3^18 < 10^9 */

/* A BDD read a whole hazard at a time: next[0] where it is sound, next[1 + i] where it fails in way i. */
typedef struct {
    uint32_t hazard, next[3];
} branch;
typedef BN_LIST(branch) branches; /* false, true, then children first */

static bn_lit variable_of(const bn_bdds *bdds, bn_bdd f)
{
    return bn_bdd_order(bdds)->at[bn_bdd_level(bdds, f)];
}

/* Returns the place of f. */
static uint32_t regroup(branches *out, const bn_bdds *bdds, bn_bdd f, const bn_hazards *hazards)
{
    bn_map hazard_of = {0}, place = {0};
    bn_indices nodes = {0};
    for (uint32_t h = 0; h < hazards->count; h++)
        for (uint32_t way = 0; way < hazards->at[h].way_count; way++)
            bn_map_put(&hazard_of, hazards->at[h].ways[way], h);
    for (uint32_t constant = 0; constant < 2; constant++) {
        bn_map_put(&place, constant, constant);
        BN_PUSH(*out, (branch){0});
    }
    bn_bdd_nodes(bdds, &f, 1, &nodes);
    BN_EACH (node, nodes) {
        branch made = {.hazard = bn_map_get(&hazard_of, variable_of(bdds, (bn_bdd)*node))};
        const bn_hazard *hazard = &hazards->at[made.hazard];
        for (uint32_t state = 0; state <= hazard->way_count; state++) {
            bn_bdd at = (bn_bdd)*node;
            while (at > BN_BDD_TRUE && bn_map_get(&hazard_of, variable_of(bdds, at)) == made.hazard) {
                bool set = state && variable_of(bdds, at) == hazard->ways[state - 1];
                at = set ? bn_bdd_high(bdds, at) : bn_bdd_low(bdds, at);
            }
            made.next[state] = bn_map_get(&place, (uint64_t)at);
        }
        bn_map_put(&place, *node, (uint32_t)out->count);
        BN_PUSH(*out, made);
    }
    uint32_t root = bn_map_get(&place, (uint64_t)f);
    bn_map_free(&hazard_of);
    bn_map_free(&place);
    BN_RELEASE(nodes);
    return root;
}

static size_t width_for(const bn_hazards *hazards)
{
    return hazards->count / HAZARDS_PER_DIGIT + 2;
}

static void count_all(uint32_t *number, const bn_hazards *hazards)
{
    number[0] = 1;
    BN_EACH (hazard, *hazards) bn_natural_multiply(number, hazard->way_count + 1, width_for(hazards));
}

char *bn_count_scenarios(const bn_hazards *hazards)
{
    uint32_t *number = BN_NEW(uint32_t, width_for(hazards));
    count_all(number, hazards);
    char *text = bn_natural_decimal(number, width_for(hazards));
    free(number);
    return text;
}

/* Each branch is counted over all hazards, so it is the mean of its children, and the division is exact. */
char *bn_count(const bn_bdds *bdds, bn_bdd f, const bn_hazards *hazards)
{
    branches tree = {0};
    size_t root = regroup(&tree, bdds, f, hazards), width = width_for(hazards);
    char *text = NULL;
    if (tree.count <= MOST_DIGITS / width) {
        uint32_t *counts = BN_NEW(uint32_t, tree.count * width);
        count_all(counts + width, hazards);
        for (size_t i = 2; i < tree.count; i++) {
            uint32_t states = hazards->at[tree.at[i].hazard].way_count + 1;
            for (uint32_t state = 0; state < states; state++)
                bn_natural_add(counts + i * width, counts + tree.at[i].next[state] * width, width);
            bn_natural_divide(counts + i * width, states, width);
        }
        text = bn_natural_decimal(counts + root * width, width);
        free(counts);
    }
    BN_RELEASE(tree);
    return text;
}

/* The larger of the two chances is taken from the smaller, so that they sum to 1 at this precision too. */
static long double chance_of_state(const bn_hazard *hazard, uint32_t state)
{
    bool rare = hazard->fails < hazard->sound;
    if (!state) return rare ? 1.0L - hazard->fails : hazard->sound;
    return (rare ? hazard->fails : 1.0L - hazard->sound) / hazard->way_count;
}

/* What failing adds at one branch. The difference of two close chances is all rounding error, and is 0. */
static long double rise_at(const branch *at, const bn_hazard *hazard, const long double *below)
{
    long double sound = below[at->next[0]], rise = 0;
    for (uint32_t way = 1; way <= hazard->way_count; way++) rise += below[at->next[way]] - sound;
    return fabsl(rise) > ROUNDING * sound ? rise / hazard->way_count : 0;
}

/* The chance is a sum of products, with no subtraction, so it keeps its precision however small it is. */
double bn_chance(const bn_bdds *bdds, bn_bdd f, const bn_hazards *hazards, bn_influence *influences)
{
    branches tree = {0};
    size_t root = regroup(&tree, bdds, f, hazards);
    long double *below = BN_NEW(long double, tree.count), *above = BN_NEW(long double, tree.count);
    long double *tested = BN_NEW(long double, hazards->count);
    below[BN_BDD_TRUE] = above[root] = 1;
    for (size_t i = 2; i < tree.count; i++) {
        const bn_hazard *hazard = &hazards->at[tree.at[i].hazard];
        for (uint32_t state = 0; state <= hazard->way_count; state++)
            below[i] += chance_of_state(hazard, state) * below[tree.at[i].next[state]];
    }
    for (size_t h = 0; h < hazards->count; h++) influences[h] = (bn_influence){0};
    for (size_t i = tree.count; i-- > 2;) {
        const branch *at = &tree.at[i];
        const bn_hazard *hazard = &hazards->at[at->hazard];
        tested[at->hazard] += above[i] * below[i];
        influences[at->hazard].rise += (double)(above[i] * rise_at(at, hazard, below));
        for (uint32_t state = 0; state <= hazard->way_count; state++) {
            long double flow = above[i] * chance_of_state(hazard, state);
            above[at->next[state]] += flow;
            if (state) influences[at->hazard].joint += (double)(flow * below[at->next[state]]);
        }
    }
    /* On the paths that do not test a hazard, it fails with its own chance. */
    long double chance = below[root];
    for (size_t h = 0; h < hazards->count; h++)
        if (chance - tested[h] > ROUNDING * chance)
            influences[h].joint += (double)(hazards->at[h].fails * (chance - tested[h]));
    free(below);
    free(above);
    free(tested);
    BN_RELEASE(tree);
    return (double)chance;
}

double bn_chance_of_at_least(size_t least, const bn_hazards *hazards)
{
    double *reached = BN_NEW(double, least + 1); /* [k]: k or more so far */
    reached[0] = 1;
    BN_EACH (hazard, *hazards)
        for (size_t k = least; k > 0; k--)
            reached[k] = hazard->sound * reached[k] + hazard->fails * reached[k - 1];
    double chance = reached[least];
    free(reached);
    return chance;
}
