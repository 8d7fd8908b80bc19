/* Bucket elimination: the factors that hold the deepest control are joined, and each control is quantified
 * with the last factor that holds it. */
#include "src/analyse/project.h"

#include "src/analyse/variables.h"
#include "src/base/heap.h"
#include "src/solve/graph.h"

static bool is_control(const bn_network *network, bn_lit lit)
{
    return bn_is_variable(network->aig, lit) && bn_var_of(network, lit)->role == BN_CONTROL;
}

static bn_bdd_factor factor_of(const bn_projector *p, bn_bdd f)
{
    bn_bdd_factor factor = {.f = f};
    bn_indices levels = {0};
    bn_bdd_ref(p->bdds, f);
    if (!bn_bdd_failed(p->bdds)) bn_levels_tested(p->bdds, f, &levels);
    BN_EACH (level, levels)
        if (is_control(p->network, bn_bdd_order(p->bdds)->at[*level])) BN_PUSH(factor.controls, *level);
    BN_RELEASE(levels);
    return factor;
}

/* A factor for each conjunct, latest first, which is roughly downstream first. */
static void split(bn_bdd_factors *out, const bn_projector *p, bn_lit formula)
{
    size_t mark = bn_bdd_mark(p->bdds);
    bn_lits parts = {0};
    bn_conjuncts(p->network->aig, formula, &parts);
    bn_indices_sort_unique(&parts);
    bn_bdd *built = BN_NEW(bn_bdd, parts.count);
    bn_bdd_build(p->bdds, parts.at, parts.count, built);
    for (size_t i = parts.count; i-- > 0;) {
        /* An operation lets the session see the clock. */
        BN_PUSH(*out, factor_of(p, bn_bdd_and(p->bdds, built[i], BN_BDD_TRUE)));
    }
    bn_bdd_release(p->bdds, mark, NULL, 0);
    free(built);
    BN_RELEASE(parts);
}

static void free_factors(bn_bdds *bdds, bn_bdd_factors *factors)
{
    BN_EACH (factor, *factors) {
        bn_bdd_unref(bdds, factor->f);
        free(factor->controls.at);
    }
    BN_RELEASE(*factors);
}

typedef struct {
    bn_bdds *bdds;
    bn_bdd_factors factors;
    uint32_t *holders; /* by level: the factors that hold the control */
    bn_heap queue;     /* of factors, deepest control first */
    bn_heap finished;  /* of factors with no control, deepest first */
} elimination;

static void enqueue(elimination *e, uint32_t index)
{
    const bn_bdd_factor *factor = &e->factors.at[index];
    size_t depth = bn_bdd_order(e->bdds)->count;
    if (factor->controls.count)
        bn_heap_push(&e->queue, (uint32_t)depth - BN_LAST(factor->controls), index);
    else if (!bn_bdd_failed(e->bdds))
        bn_heap_push(&e->finished, (uint32_t)(depth - bn_bdd_level(e->bdds, factor->f)), index);
}

/* Moves a factor into `joined`, and quantifies the controls that no other holds. */
static void absorb(elimination *e, bn_bdd_factor *joined, bn_bdd_factor *factor)
{
    bn_bdds *bdds = e->bdds;
    size_t mark = bn_bdd_mark(bdds);
    bn_lits done = {0};
    BN_EACH (level, factor->controls) {
        if (--e->holders[*level] == 0) BN_PUSH(done, bn_bdd_order(bdds)->at[*level]);
        BN_PUSH(joined->controls, *level);
    }
    bn_bdd f = bn_bdd_exists_and(bdds, joined->f, factor->f, bn_bdd_cube(bdds, &done));
    bn_bdd_ref(bdds, f);
    bn_bdd_unref(bdds, joined->f);
    bn_bdd_unref(bdds, factor->f);
    bn_bdd_release(bdds, mark, NULL, 0);
    joined->f = f;
    factor->f = BN_BDD_TRUE;
    BN_RELEASE(factor->controls);
    BN_RELEASE(done);
}

/* Joins the second factor to the first, which it may be. */
static void join(elimination *e, uint32_t first, uint32_t second)
{
    bn_bdd_factor joined = {.f = BN_BDD_TRUE};
    absorb(e, &joined, &e->factors.at[first]);
    absorb(e, &joined, &e->factors.at[second]);
    bn_indices_sort_unique(&joined.controls);
    size_t kept = 0;
    BN_EACH (level, joined.controls)
        if (e->holders[*level]) joined.controls.at[kept++] = *level;
    joined.controls.count = kept;
    BN_EACH (level, joined.controls) e->holders[*level]++;
    e->factors.at[first] = joined;
}

/* As a balanced tree, so that many small factors round a few shared controls cost n log n, not n squared. */
static void empty_bucket(elimination *e)
{
    bn_indices bucket = {0};
    uint32_t key = 0;
    BN_PUSH(bucket, bn_heap_pop(&e->queue, &key));
    while (e->queue.count) {
        uint32_t next_key = 0, next = bn_heap_pop(&e->queue, &next_key);
        if (next_key != key) {
            bn_heap_push(&e->queue, next_key, next);
            break;
        }
        BN_PUSH(bucket, next);
    }
    if (bucket.count == 1) join(e, bucket.at[0], bucket.at[0]);
    for (size_t step = 1; step < bucket.count; step *= 2)
        for (size_t i = 0; i + step < bucket.count; i += 2 * step) join(e, bucket.at[i], bucket.at[i + step]);
    enqueue(e, bucket.at[0]);
    BN_RELEASE(bucket);
}

/* Takes the factors. */
static bn_bdd eliminate(bn_bdds *bdds, bn_bdd_factors factors)
{
    elimination e = {
        .bdds = bdds, .factors = factors, .holders = BN_NEW(uint32_t, bn_bdd_order(bdds)->count)};
    for (uint32_t i = 0; i < factors.count; i++) {
        BN_EACH (level, factors.at[i].controls) e.holders[*level]++;
        enqueue(&e, i);
    }
    while (e.queue.count && !bn_bdd_failed(bdds)) empty_bucket(&e);
    size_t mark = bn_bdd_mark(bdds);
    bn_bdd result = BN_BDD_TRUE;
    while (e.finished.count) {
        result = bn_bdd_and(bdds, result, e.factors.at[bn_heap_pop(&e.finished, NULL)].f);
        bn_bdd_release(bdds, mark, &result, 1);
    }
    free_factors(bdds, &e.factors);
    free(e.holders);
    BN_RELEASE(e.queue);
    BN_RELEASE(e.finished);
    return result;
}

/* Joins the conjuncts into groups that share no control. The graph has a vertex for each conjunct, and then
 * one for each level. */
static void group_rules(bn_projector *p, const bn_bdd_factors *conjuncts)
{
    bn_bdds *bdds = p->bdds;
    bn_graph holds = {.vertex_count = conjuncts->count + bn_bdd_order(bdds)->count};
    for (uint32_t i = 0; i < conjuncts->count; i++)
        BN_EACH (level, conjuncts->at[i].controls)
            bn_graph_add_edge(&holds, i, (uint32_t)conjuncts->count + *level);
    uint32_t *component = BN_NEW(uint32_t, holds.vertex_count);
    bn_graph_components(&holds, false, component);
    bn_map group_of = {0};
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = 0; i < conjuncts->count; i++) {
        if (!bn_map_has(&group_of, component[i])) {
            bn_map_put(&group_of, component[i], (uint32_t)p->rules.count);
            BN_PUSH(p->rules, {.f = BN_BDD_TRUE});
        }
        uint32_t index = bn_map_get(&group_of, component[i]);
        bn_bdd_factor *group = &p->rules.at[index];
        bn_bdd f = bn_bdd_and(bdds, group->f, conjuncts->at[i].f);
        bn_bdd_ref(bdds, f);
        bn_bdd_unref(bdds, group->f);
        bn_bdd_release(bdds, mark, NULL, 0);
        group->f = f;
        BN_EACH (level, conjuncts->at[i].controls) {
            if (!bn_map_has(&p->rule_of, *level)) BN_PUSH(group->controls, *level);
            bn_map_put(&p->rule_of, *level, index);
        }
    }
    BN_EACH (group, p->rules) bn_indices_sort_unique(&group->controls);
    bn_map_free(&group_of);
    free(component);
    BN_RELEASE(holds.ends);
}

static void add_copy(bn_bdd_factors *to, bn_bdds *bdds, const bn_bdd_factor *factor, bn_bdd given)
{
    bn_bdd_factor copy = {.f = given == BN_BDD_TRUE ? factor->f : bn_bdd_restrict(bdds, factor->f, given)};
    bn_bdd_ref(bdds, copy.f);
    bn_indices_append(&copy.controls, &factor->controls);
    BN_PUSH(*to, copy);
}

void bn_projector_open(bn_projector *p, const bn_network *network, const bn_lits *order, bn_lit rules,
                       size_t max_nodes, bn_work *work)
{
    *p = (bn_projector){.network = network, .bdds = bn_bdd_open(network->aig, order, max_nodes, work)};
    if (bn_bdd_failed(p->bdds)) return;
    bn_bdd_factors conjuncts = {0}, groups = {0};
    split(&conjuncts, p, rules);
    group_rules(p, &conjuncts);
    free_factors(p->bdds, &conjuncts);
    BN_EACH (group, p->rules) add_copy(&groups, p->bdds, group, BN_BDD_TRUE);
    p->possible = eliminate(p->bdds, groups);
    bn_bdd_ref(p->bdds, p->possible);
}

void bn_projector_close(bn_projector *p)
{
    free_factors(p->bdds, &p->rules);
    bn_map_free(&p->rule_of);
    bn_bdd_close(p->bdds);
    p->bdds = NULL;
}

/* Rules that share no control with the formula matter only through `possible`. */
bn_bdd bn_project_controls(bn_projector *p, bn_lit formula, bn_bdd given)
{
    if (bn_bdd_failed(p->bdds)) return BN_BDD_FALSE;
    size_t mark = bn_bdd_mark(p->bdds);
    bn_bdd_factors conjuncts = {0}, factors = {0};
    bn_map taken = {0};
    split(&conjuncts, p, formula);
    BN_EACH (conjunct, conjuncts)
        BN_EACH (level, conjunct->controls) {
            uint32_t rule = bn_map_get(&p->rule_of, *level);
            if (rule != BN_NONE && bn_map_add(&taken, rule))
                add_copy(&factors, p->bdds, &p->rules.at[rule], given);
        }
    BN_EACH (conjunct, conjuncts) add_copy(&factors, p->bdds, conjunct, given);
    add_copy(&factors, p->bdds, &(bn_bdd_factor){.f = p->possible}, given);
    free_factors(p->bdds, &conjuncts);
    bn_bdd_release(p->bdds, mark, NULL, 0);
    bn_bdd result = eliminate(p->bdds, factors);
    bn_map_free(&taken);
    return result;
}
