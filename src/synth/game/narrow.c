/* A relation gives, for each value of the inputs, the settings that are still allowed. It starts as the
 * contract, and each goal narrows it wherever some allowed setting meets that goal. */
#include "src/synth/game/narrow.h"

#include "src/minimise/minimise.h"

#define LEAST_BATCH 4

/* A goal that is "an earlier goal, or `formula`" matters only where that earlier one was lost. */
typedef struct {
    bn_lit formula;
    uint32_t earlier; /* a step, or BN_NONE */
} step;
typedef BN_LIST(step) steps;

static step step_for(const bn_aig *aig, const bn_map *step_of, bn_lit goal)
{
    bn_gate gate = bn_gate_of(aig, goal);
    if (bn_negated(goal) && bn_is_gate(aig, goal)) {
        uint32_t left = bn_map_get(step_of, bn_not(gate.left)),
                 right = bn_map_get(step_of, bn_not(gate.right));
        if (right != BN_NONE) return (step){bn_not(gate.left), right};
        if (left != BN_NONE) return (step){bn_not(gate.right), left};
    }
    return (step){goal, BN_NONE};
}

/* Appends a step for each goal, apart from those that the contract or an earlier goal settles by their form.
 */
static void list_steps(bn_aig *aig, bn_lit contract, const bn_lits *goals, steps *out)
{
    bn_lits parts = {0};
    bn_map required = {0}, step_of = {0};
    bn_conjuncts(aig, contract, &parts);
    BN_EACH (part, parts) bn_map_add(&required, *part);
    BN_EACH (goal, *goals) {
        if (bn_is_constant(*goal) || bn_map_has(&required, *goal) || bn_map_has(&step_of, *goal) ||
            bn_map_has(&step_of, bn_not(*goal)))
            continue;
        BN_PUSH(*out, step_for(aig, &step_of, *goal));
        bn_map_put(&step_of, *goal, (uint32_t)out->count - 1);
    }
    bn_map_free(&required);
    bn_map_free(&step_of);
    BN_RELEASE(parts);
}

typedef struct {
    bn_bdds *bdds;
    steps list;
    size_t tail;   /* from here on each goal is a literal of a control that nothing later needs */
    bn_bdd *built; /* by step: its formula, and once it is taken, the inputs at which its goal is met */
    bn_bdd relation, controls;
} narrowing;

/* Combines the parts by one operation, as a balanced tree, so that many small diagrams do not cost their
 * square. */
static bn_bdd fold_balanced(bn_bdds *bdds, const bn_bdd *parts, size_t count,
                            bn_bdd (*by)(bn_bdds *, bn_bdd, bn_bdd))
{
    if (count == 1) return parts[0];
    bn_bdd first = fold_balanced(bdds, parts, count / 2, by);
    return by(bdds, first, fold_balanced(bdds, parts + count / 2, count - count / 2, by));
}

/* Narrows the relation by `count` steps at once. False, and no change, if at some input one of them can be
 * met but not all. */
static bool take_steps(narrowing *n, size_t first, size_t count)
{
    bn_bdds *bdds = n->bdds;
    uint32_t earlier = n->list.at[first].earlier;
    bn_bdd before = earlier == BN_NONE ? BN_BDD_FALSE : n->built[earlier];
    bn_bdd all = fold_balanced(bdds, n->built + first, count, bn_bdd_and);
    bn_bdd gained = bn_bdd_exists_and(bdds, n->relation, bn_bdd_and_not(bdds, all, before), n->controls);
    if (count > 1 &&
        gained != bn_bdd_exists_and(bdds, n->relation,
                                    fold_balanced(bdds, n->built + first, count, bn_bdd_or), n->controls))
        return false;
    bn_lits settled = {0};
    for (size_t i = first; i < first + count; i++) {
        if (i >= n->tail) BN_PUSH(settled, bn_positive(n->list.at[i].formula));
        n->built[i] = bn_bdd_or(bdds, before, gained);
        bn_bdd_ref(bdds, n->built[i]);
    }
    n->relation =
        bn_bdd_exists_and(bdds, n->relation, bn_bdd_implies(bdds, gained, all), bn_bdd_cube(bdds, &settled));
    BN_RELEASE(settled);
    return true;
}

/* Takes every step. Similar parts have similar goals, so after a batch that is met at the same inputs, as
 * many more are tried at once. */
static void narrow(narrowing *n)
{
    size_t mark = bn_bdd_mark(n->bdds), batch = 0;
    for (size_t next = 0; next < n->list.count;) {
        size_t count = 0;
        while (count < batch && next + count < n->list.count && n->list.at[next + count].earlier == BN_NONE)
            count++;
        if (count < LEAST_BATCH) count = 1;
        if (take_steps(n, next, count)) {
            batch = next && n->built[next] == n->built[next - 1] ? batch + count : count;
            next += count;
        } else {
            batch = count / 4;
        }
        bn_bdd_release(n->bdds, mark, &n->relation, 1);
    }
}

bool bn_meet_by_bdds(const bn_problem *problem, bn_synthesised_controller *controller, bn_lit contract,
                     const bn_lits *goals, size_t most_nodes)
{
    bn_lits all = {0};
    steps list = {0};
    bn_map place_of = {0};
    bn_indices_append(&all, goals);
    for (uint32_t i = 0; i < controller->controls.count; i++) {
        BN_PUSH(all, bn_not(controller->controls.at[i])); /* so that one setting is left */
        bn_map_put(&place_of, controller->controls.at[i], i);
    }
    list_steps(problem->aig, contract, &all, &list);
    size_t tail = list.count;
    while (tail && list.at[tail - 1].earlier == BN_NONE &&
           bn_map_has(&place_of, bn_positive(list.at[tail - 1].formula)))
        tail--;

    all.count = 0;
    BN_EACH (next, list) BN_PUSH(all, next->formula);
    BN_PUSH(all, contract);
    BN_PUSH(all, bn_network_domain_of(problem->network, &controller->inputs));
    BN_PUSH(all, bn_all(problem->aig, &controller->controls));
    bn_bdds *bdds = bn_problem_bdds(problem, all.at, all.count);
    bn_bdd *built = BN_NEW(bn_bdd, all.count), *functions = BN_NEW(bn_bdd, controller->controls.count);
    bn_bdd_build(bdds, all.at, all.count, built);
    bn_bdd care = built[list.count + 1];
    narrowing n = {bdds, list, tail, built, bn_bdd_and(bdds, built[list.count], care), built[list.count + 2]};
    narrow(&n);

    bool *known = BN_NEW(bool, controller->controls.count);
    for (size_t i = tail; i < list.count; i++) {
        bn_lit literal = list.at[i].formula;
        uint32_t place = bn_map_get(&place_of, bn_positive(literal));
        functions[place] = bn_negated(literal) ? bn_bdd_and_not(bdds, care, built[i]) : built[i];
        known[place] = true;
    }
    for (size_t i = 0; i < controller->controls.count; i++)
        if (!known[i])
            functions[i] = bn_bdd_exists_and(bdds, n.relation,
                                             bn_bdd_literal(bdds, controller->controls.at[i]), n.controls);
    bool done =
        !bn_bdd_failed(bdds) && bn_bdd_size(bdds, functions, controller->controls.count) <= most_nodes;
    if (done) {
        bn_stage stage = bn_work_enter(problem->work, BN_STAGE_PRINT);
        bn_minimise(bdds, functions, controller->controls.count, care, controller->functions.at);
        bn_work_enter(problem->work, stage);
    }
    bn_bdd_close(bdds);
    bn_map_free(&place_of);
    free(known);
    free(built);
    free(functions);
    BN_RELEASE(list);
    BN_RELEASE(all);
    return done;
}
