/* Picking, inside each local contract, the commands that meet the goals in order. */
#include "src/formula/tape.h"
#include "src/synth/game.h"
#include "src/synth/methods.h"
#include "src/write/minimise.h"

/* Budgets in nodes and propagations, so that results repeat. */
#define UNIT_BUDGET 1800000
#define DESIGN_BUDGET 10000000
#define PROBE_BUDGET 150000000
#define MAX_LOGIC_NODES 8000 /* beyond this, no one could review the result */

static bool can_judge(const bn_network *network, uint32_t subsystem, const bn_lits *support)
{
    BN_EACH (lit, *support)
        if (!bn_owns(network, subsystem, *lit) && !bn_reads(network, subsystem, *lit)) return false;
    return true;
}

/* Appends each controller's part of a goal to its list. False if a shared plant hides a part from them all.
 */
static bool share_goal(bn_network *network, bn_goal goal, bn_lits *by_subsystem, bn_messages *messages)
{
    bn_lits parts = {0}, support = {0}, conditions = {0};
    bn_indices judges = {0};
    bn_map share_of = {0};
    bool seen = true, judged = true;
    bn_conjuncts(network->aig, goal.formula, &parts);
    BN_EACH (part, parts) {
        uint32_t judge = BN_NONE;
        support.count = 0;
        bn_support(network->aig, part, 1, &support);
        BN_EACH (lit, support) {
            uint32_t owner = bn_var_of(network, *lit)->subsystem;
            if (owner != BN_NONE && (judge == BN_NONE || owner > judge)) judge = owner;
        }
        if (judge == BN_NONE) {
            BN_PUSH(conditions, *part);
        } else if (network->subsystems.at[judge].is_shared) {
            seen = false;
        } else if (!network->subsystems.at[judge].controls.count || !can_judge(network, judge, &support)) {
            judged = false;
        } else {
            bn_lit known = bn_map_get(&share_of, judge);
            if (known == BN_NONE) BN_PUSH(judges, judge);
            bn_map_put(&share_of, judge, bn_and(network->aig, known == BN_NONE ? BN_TRUE : known, *part));
        }
    }
    BN_EACH (judge, judges) {
        bn_lit share = bn_map_get(&share_of, *judge);
        BN_EACH (condition, conditions) {
            support.count = 0;
            bn_support(network->aig, condition, 1, &support);
            if (can_judge(network, *judge, &support)) share = bn_and(network->aig, share, *condition);
        }
        BN_PUSH(by_subsystem[*judge], share);
    }
    if (!judged && goal.line)
        bn_warn(messages, (bn_place){network->file, goal.line},
                "no one controller can judge a part of this preference, so that part is left out; split it "
                "by subsystem");
    bn_map_free(&share_of);
    BN_RELEASE(parts);
    BN_RELEASE(support);
    BN_RELEASE(conditions);
    BN_RELEASE(judges);
    return seen;
}

/* formulas holds the contract, then the goals. The relation keeps, for each input, the settings still in
 * the running; a goal narrows it wherever some of those meet it. */
static bool meet_everywhere(const bn_problem *problem, bn_unit *unit, const bn_lits *formulas)
{
    bn_lits all = {0};
    bn_indices_append(&all, formulas);
    BN_EACH (control, unit->controls) BN_PUSH(all, bn_not(*control));
    size_t goals_end = all.count;
    BN_PUSH(all, bn_network_domain_of(problem->network, &unit->inputs));
    bn_bdds *bdds = bn_problem_bdds(problem, all.at, all.count);
    bn_bdd *built = BN_NEW(bn_bdd, all.count), *functions = BN_NEW(bn_bdd, unit->controls.count);
    bn_bdd_build(bdds, all.at, all.count, built);
    bn_bdd care = built[goals_end], controls = bn_bdd_cube(bdds, &unit->controls);
    size_t mark = bn_bdd_mark(bdds);
    bn_bdd relation = bn_bdd_and(bdds, built[0], care);
    for (size_t i = 1; i < goals_end; i++) {
        bn_bdd met = bn_bdd_and(bdds, relation, built[i]);
        if (met != relation && met != BN_BDD_FALSE)
            relation = bn_bdd_ite(bdds, bn_bdd_exists(bdds, met, controls), met, relation);
        bn_bdd_release(bdds, mark, &relation, 1);
    }
    for (size_t i = 0; i < unit->controls.count; i++)
        functions[i] =
            bn_bdd_exists_and(bdds, relation, bn_bdd_literal(bdds, unit->controls.at[i]), controls);
    bool done = !bn_bdd_failed(bdds) && bn_bdd_size(bdds, functions, unit->controls.count) <= MAX_LOGIC_NODES;
    if (done) {
        bn_work_enter(problem->work, BN_STAGE_PRINT);
        bn_minimise(bdds, functions, unit->controls.count, care, unit->functions.at);
        bn_work_enter(problem->work, BN_STAGE_GOALS);
    }
    bn_bdd_close(bdds);
    free(built);
    free(functions);
    BN_RELEASE(all);
    return done;
}

/* The same choice for one observation, by SAT. `values` holds the inputs' constants. */
static bool choose(bn_tape *formulas, bn_lits *values, size_t controls, bn_work *work, bn_lits *setting)
{
    bn_aig *aig = bn_aig_new();
    bn_lits variables = {0};
    for (size_t i = 0; i < controls; i++) BN_PUSH(variables, bn_variable(aig, BN_NONE));
    bn_indices_append(values, &variables);
    bn_lit *goals = BN_NEW(bn_lit, formulas->roots.count);
    bn_tape_instantiate(formulas, aig, values->at, goals);
    bn_tape check;
    bn_tape_record(&check, aig, goals, formulas->roots.count, &variables);
    bn_sat *sat = bn_sat_new(aig, work);
    bn_answer answer = BN_YES;
    for (size_t i = 0; i < formulas->roots.count && answer != BN_UNDECIDED; i++) {
        answer = i && bn_tape_get(&check, i) ? BN_YES : bn_sat_solve(sat, &goals[i], 1);
        if (answer == BN_NO && !i) answer = BN_UNDECIDED;
        if (answer == BN_YES && (!i || !bn_tape_get(&check, i))) {
            for (size_t j = 0; j < controls; j++)
                bn_tape_set(&check, j, bn_word(bn_sat_value(sat, variables.at[j])));
            bn_tape_run(&check);
        }
        bn_sat_require(sat, bn_not_if(goals[i], answer == BN_NO));
    }
    for (size_t j = 0; j < controls; j++)
        BN_PUSH(*setting, bn_constant(bn_tape_word(&check, 2 * (uint32_t)(1 + j))));
    bn_sat_free(sat);
    bn_tape_free(&check);
    bn_aig_free(aig);
    free(goals);
    BN_RELEASE(variables);
    return answer != BN_UNDECIDED;
}

/* Puts a rule for each observation that the probes lead to ahead of the unit's decision list. */
static bool meet_in_probes(const bn_problem *problem, bn_unit *unit, const bn_lits *formulas,
                           bn_substitution *loop)
{
    bn_aig *aig = problem->aig;
    bn_lits seen = {0}, values = {0};
    BN_EACH (input, unit->inputs)
        BN_PUSH(seen, bn_substitute(loop, bn_network_flatten(problem->network, *input)));
    bn_indices_append(&values, &unit->inputs);
    bn_indices_append(&values, &unit->controls);
    bn_tape sensors, goals;
    bn_tape_record(&sensors, aig, seen.at, seen.count, NULL);
    bn_tape_record(&goals, aig, formulas->at, formulas->count, &values);
    bn_scenarios probes = {0};
    bn_decisions rules = {0};
    bn_map known = {0};
    bn_list_probes(problem->network, &sensors.variables, &probes);
    bool whole = true;
    for (size_t p = 0; whole && p < probes.count; p++) {
        bn_decision rule = {BN_TRUE, {0}};
        for (size_t i = 0; i < sensors.variables.count; i++)
            bn_tape_set(&sensors, i, bn_word(bn_indices_contain(&probes.at[p], sensors.variables.at[i])));
        bn_tape_run(&sensors);
        values.count = 0;
        for (size_t i = 0; i < unit->inputs.count; i++) {
            BN_PUSH(values, bn_constant(bn_tape_get(&sensors, i)));
            rule.guard = bn_and(aig, rule.guard, bn_not_if(unit->inputs.at[i], !bn_tape_get(&sensors, i)));
        }
        if (!bn_map_add(&known, rule.guard)) continue;
        whole = choose(&goals, &values, unit->controls.count, problem->work, &rule.setting);
        if (whole)
            BN_PUSH(rules, rule);
        else
            BN_RELEASE(rule.setting);
    }
    bn_decisions_prepend(aig, &rules, &unit->functions);
    bn_decisions_free(&rules);
    bn_scenarios_free(&probes);
    bn_map_free(&known);
    bn_tape_free(&sensors);
    bn_tape_free(&goals);
    BN_RELEASE(seen);
    BN_RELEASE(values);
    return whole;
}

/* The unit's contract, then its goals, all over its inputs and controls. */
static void list_formulas(bn_network *network, const bn_unit *unit, const bn_lits *by_subsystem, bn_lits *out)
{
    if (!by_subsystem) {
        BN_PUSH(*out, bn_network_specification(network));
        BN_EACH (goal, network->goals) BN_PUSH(*out, bn_network_flatten(network, goal->formula));
        return;
    }
    uint32_t index = bn_var_of(network, unit->controls.at[0])->subsystem;
    bn_substitution own = {.aig = network->aig};
    bn_lit met = BN_TRUE;
    BN_EACH (output, network->subsystems.at[index].outputs)
        bn_bind(&own, *output, bn_var_of(network, *output)->definition);
    BN_EACH (pair, unit->contract)
        met = bn_and(network->aig, met, bn_implies(network->aig, pair->assumption, pair->guarantee));
    BN_PUSH(*out, bn_substitute(&own, met));
    BN_EACH (goal, by_subsystem[index]) BN_PUSH(*out, bn_substitute(&own, *goal));
    bn_substitution_free(&own);
}

bn_goals bn_meet_goals(const bn_problem *problem, bn_design *design, bool central, bn_strings *notes,
                       bn_messages *messages)
{
    bn_network *network = problem->network;
    bn_work *work = problem->work;
    bn_lits *by_subsystem = BN_NEW(bn_lits, network->subsystems.count), formulas = {0};
    bool all = true;
    BN_EACH (goal, network->goals)
        if (!central && !share_goal(network, *goal, by_subsystem, messages)) all = false;
    if (!all)
        bn_strings_add(notes,
                       "Goals on what several controllers share are left out; --method exact meets them.");
    if (network->goals_cut)
        bn_strings_add(notes, "The model is so large that only the first goals of each kind are met.");

    bn_substitution loop = {.aig = network->aig};
    const bn_unit *closed = design->at; /* the units before this one are in the loop */
    uint64_t started = bn_work_spent(work);
    BN_EACH (unit, *design) {
        formulas.count = 0;
        list_formulas(network, unit, central ? NULL : by_subsystem, &formulas);
        uint64_t budget = bn_work_allow(
            work, bn_work_spent(work) - started < DESIGN_BUDGET ? UNIT_BUDGET : UNIT_BUDGET / 100);
        bool everywhere = meet_everywhere(problem, unit, &formulas);
        work->budget_end = budget;
        if (everywhere) continue;
        for (; closed < unit; closed++) bn_unit_close(network, closed, &loop);
        bn_work_allow(work, PROBE_BUDGET);
        bool whole = meet_in_probes(problem, unit, &formulas, &loop);
        work->budget_end = budget;
        BN_PUSH(*notes,
                bn_format("Controller %s meets the goals %s: all scenarios would cost too much.", unit->id,
                          whole ? "with no fault and with each single fault"
                                : "only in the first few scenarios"));
        all = false;
    }
    for (size_t i = 0; i < network->subsystems.count; i++) BN_RELEASE(by_subsystem[i]);
    free(by_subsystem);
    BN_RELEASE(formulas);
    bn_substitution_free(&loop);
    return all && !network->goals_cut ? BN_GOALS_ALL : BN_GOALS_PARTIAL;
}
