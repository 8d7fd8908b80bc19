/* The goals in every scenario. A relation holds, for each input, the settings still in the running, and each
 * goal narrows it wherever some of those meet it. */
#include "src/minimise/minimise.h"
#include "src/synth/goals.h"

#define MAX_LOGIC_NODES 8000 /* beyond this, no one could review the result */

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

/* Leaves out the goals that the contract or an earlier goal settles by their form. */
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

/* `built` holds the steps' formulas, and gets the inputs at which each goal is met. From `tail` on each goal
 * is a literal of a control that nothing later needs. */
static bn_bdd take_steps(bn_bdds *bdds, bn_bdd relation, const steps *list, size_t tail, bn_bdd controls,
                         bn_bdd *built)
{
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = 0; i < list->count; i++) {
        bn_bdd before = list->at[i].earlier == BN_NONE ? BN_BDD_FALSE : built[list->at[i].earlier];
        bn_bdd gained = bn_bdd_exists_and(bdds, relation, bn_bdd_and_not(bdds, built[i], before), controls);
        bn_bdd kept = bn_bdd_implies(bdds, gained, built[i]);
        relation = i < tail ? bn_bdd_and(bdds, relation, kept)
                            : bn_bdd_exists_and(bdds, relation, kept,
                                                bn_bdd_literal(bdds, bn_positive(list->at[i].formula)));
        built[i] = bn_bdd_or(bdds, before, gained);
        bn_bdd_retain(bdds, built[i]);
        bn_bdd_release(bdds, mark, &relation, 1);
    }
    return relation;
}

bool bn_meet_everywhere(const bn_problem *problem, bn_unit *unit, bn_lit contract, const bn_lits *goals)
{
    bn_lits all = {0};
    steps list = {0};
    bn_map place_of = {0};
    bn_indices_append(&all, goals);
    for (uint32_t i = 0; i < unit->controls.count; i++) {
        BN_PUSH(all, bn_not(unit->controls.at[i])); /* so that one setting is left */
        bn_map_put(&place_of, unit->controls.at[i], i);
    }
    list_steps(problem->aig, contract, &all, &list);
    size_t tail = list.count;
    while (tail && list.at[tail - 1].earlier == BN_NONE &&
           bn_map_has(&place_of, bn_positive(list.at[tail - 1].formula)))
        tail--;

    all.count = 0;
    BN_EACH (next, list) BN_PUSH(all, next->formula);
    BN_PUSH(all, contract);
    BN_PUSH(all, bn_network_domain_of(problem->network, &unit->inputs));
    BN_PUSH(all, bn_all(problem->aig, &unit->controls));
    bn_bdds *bdds = bn_problem_bdds(problem, all.at, all.count);
    bn_bdd *built = BN_NEW(bn_bdd, all.count), *functions = BN_NEW(bn_bdd, unit->controls.count);
    bn_bdd_build(bdds, all.at, all.count, built);
    bn_bdd care = built[list.count + 1], controls = built[list.count + 2];
    bn_bdd left = take_steps(bdds, bn_bdd_and(bdds, built[list.count], care), &list, tail, controls, built);

    bool *known = BN_NEW(bool, unit->controls.count);
    for (size_t i = tail; i < list.count; i++) {
        bn_lit literal = list.at[i].formula;
        uint32_t place = bn_map_get(&place_of, bn_positive(literal));
        functions[place] = bn_negated(literal) ? bn_bdd_and_not(bdds, care, built[i]) : built[i];
        known[place] = true;
    }
    for (size_t i = 0; i < unit->controls.count; i++)
        if (!known[i])
            functions[i] =
                bn_bdd_exists_and(bdds, left, bn_bdd_literal(bdds, unit->controls.at[i]), controls);
    bool done = !bn_bdd_failed(bdds) && bn_bdd_size(bdds, functions, unit->controls.count) <= MAX_LOGIC_NODES;
    if (done) {
        bn_work_enter(problem->work, BN_STAGE_PRINT);
        bn_minimise(bdds, functions, unit->controls.count, care, unit->functions.at);
        bn_work_enter(problem->work, BN_STAGE_GOALS);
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
