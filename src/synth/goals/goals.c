#include "src/synth/goals/goals.h"

#include "src/synth/game/narrow.h"
#include "src/synth/goals/covers.h"
#include "src/synth/goals/partial.h"

/* Budgets in nodes and propagations, so that results repeat. */
#define CONTROLLER_BUDGET 2200000
/* With so few inputs the logic will be short, and the solver would take longer over its scenarios. */
#define FEW_INPUTS 10
#define FEW_INPUTS_BUDGET 7000000
#define DESIGN_BUDGET 10000000
#define PROBE_BUDGET 40000000
#define BDD_SHARE 0.5        /* of the time left; the rest is for the probes */
#define MAX_LOGIC_NODES 8000 /* beyond this, no one could review the result */

/* Whether the subsystem sets or reads each of these variables. */
static bool can_judge(const bn_network *network, uint32_t subsystem, const bn_lits *support)
{
    BN_EACH (lit, *support)
        if (!bn_owns(network, subsystem, *lit) && !bn_reads(network, subsystem, *lit)) return false;
    return true;
}

/* Splits a goal's conjuncts among the controllers, and appends each one's part to its list. False if a
 * conjunct is on a shared plant, which no one controller can judge. */
static bool split_goal(bn_network *network, bn_goal goal, bn_goal_list *by_subsystem, bn_messages *messages)
{
    bn_lits parts = {0}, support = {0}, conditions = {0};
    bn_indices judges = {0};
    bn_map part_of = {0};
    bool none_hidden = true, judged = true;
    bn_conjuncts(network->aig, goal.formula, &parts);
    BN_EACH (part, parts) {
        uint32_t judge = BN_NONE;
        support.count = 0;
        bn_support(network->aig, part, 1, &support);
        BN_EACH (lit, support) {
            uint32_t owner = bn_var_of(network, *lit)->subsystem;
            if (owner != BN_NONE && network->subsystems.at[owner].is_sensors) continue;
            if (owner != BN_NONE && (judge == BN_NONE || owner > judge)) judge = owner;
        }
        if (judge == BN_NONE) {
            BN_PUSH(conditions, *part);
        } else if (network->subsystems.at[judge].is_shared) {
            none_hidden = false;
        } else if (!network->subsystems.at[judge].controls.count || !can_judge(network, judge, &support)) {
            judged = false;
        } else {
            bn_lit known = bn_map_get(&part_of, judge);
            if (known == BN_NONE) BN_PUSH(judges, judge);
            bn_map_put(&part_of, judge, bn_and(network->aig, known == BN_NONE ? BN_TRUE : known, *part));
        }
    }
    BN_EACH (judge, judges) {
        bn_lit own = bn_map_get(&part_of, *judge);
        BN_EACH (condition, conditions) {
            support.count = 0;
            bn_support(network->aig, condition, 1, &support);
            if (can_judge(network, *judge, &support)) own = bn_and(network->aig, own, *condition);
        }
        BN_PUSH(by_subsystem[*judge], {.formula = own, .as_normal = goal.as_normal});
    }
    if (!judged && goal.line)
        bn_warn(messages, (bn_place){network->file, goal.line},
                "no one controller can judge a part of this preference, so that part is left out; split it "
                "by subsystem");
    bn_map_free(&part_of);
    BN_RELEASE(parts);
    BN_RELEASE(support);
    BN_RELEASE(conditions);
    BN_RELEASE(judges);
    return none_hidden;
}

static void add_formula(bn_local_goals *out, const bn_goal *goal, bn_lit formula)
{
    bn_lits *list = goal->as_normal ? &out->as_normal : &out->formulas;
    BN_PUSH(*list, formula);
}

/* Returns the controller's contract and appends its goals, all over its inputs and controls. */
static bn_lit list_formulas(bn_network *network, const bn_synthesised_controller *controller,
                            const bn_goal_list *by_subsystem, bn_local_goals *out)
{
    if (!by_subsystem) {
        BN_EACH (goal, network->goals) add_formula(out, goal, bn_network_flatten(network, goal->formula));
        return bn_network_specification(network);
    }
    uint32_t index = bn_var_of(network, controller->controls.at[0])->subsystem;
    bn_substitution own = {.aig = network->aig};
    bn_lit met = BN_TRUE;
    BN_EACH (output, network->subsystems.at[index].outputs)
        bn_bind(&own, *output, bn_var_of(network, *output)->definition);
    BN_EACH (pair, controller->contract)
        met = bn_and(network->aig, met, bn_implies(network->aig, pair->assumption, pair->guarantee));
    met = bn_substitute(&own, met);
    BN_EACH (goal, by_subsystem[index]) add_formula(out, goal, bn_substitute(&own, goal->formula));
    bn_substitution_free(&own);
    return met;
}

/* The closed loop of the controllers that have met their goals. Each is put in only when it is needed. */
typedef struct {
    bn_network *network;
    bn_substitution commands;
    const bn_synthesised_controller *next; /* the first that is not in it */
    bn_substitution normal; /* of the external inputs, by their values in the normal scenario */
} upstream;

static void start_upstream(upstream *u, bn_network *network, const bn_design *design)
{
    *u = (upstream){network, {.aig = network->aig}, design->at, {.aig = network->aig}};
    BN_EACH (variable, network->variables)
        if (variable->role == BN_EXTERNAL)
            bn_bind(&u->normal, variable->lit,
                    bn_constant(network->modes.count && variable->lit == network->modes.at[0]));
}

/* Appends what each of the controller's inputs is, over the external inputs. */
static void list_readings(upstream *u, const bn_synthesised_controller *controller, bn_lits *out)
{
    for (; u->next < controller; u->next++) bn_controller_close_loop(u->network, u->next, &u->commands);
    BN_EACH (input, controller->inputs)
        BN_PUSH(*out, bn_substitute(&u->commands, bn_network_flatten(u->network, *input)));
}

static void list_normal_inputs(upstream *u, const bn_synthesised_controller *controller, bn_lits *out)
{
    list_readings(u, controller, out);
    for (size_t i = 0; i < out->count; i++)
        out->at[i] = bn_not_if(controller->inputs.at[i], bn_substitute(&u->normal, out->at[i]) != BN_TRUE);
}

/* After `failure` in all scenarios. */
static bn_coverage meet_in_probes(const bn_problem *problem, bn_synthesised_controller *controller,
                                  bn_lit contract, const bn_local_goals *goals, upstream *u,
                                  bn_narrowing failure)
{
    bn_work *work = problem->work;
    bn_lits readings = {0};
    list_readings(u, controller, &readings);
    bn_observations observations = bn_observe(problem, &controller->inputs, &readings);
    bn_coverage coverage = observations.coverage;
    bool fewer = failure == BN_TOO_MANY_CASES && coverage != BN_COVERS_ALL;
    uint64_t budget = bn_work_allow(work, CONTROLLER_BUDGET);
    double timeout = bn_work_hurry(work, BDD_SHARE);
    bool done = fewer && bn_meet_observed_by_bdds(problem, controller, contract, goals, &observations,
                                                  MAX_LOGIC_NODES);
    bn_work_resume(work, timeout);
    work->budget_end = budget;
    bn_work_allow(work, PROBE_BUDGET);
    if (!done) coverage = bn_meet_one_by_one(problem, controller, contract, goals, &observations);
    work->budget_end = budget;
    BN_RELEASE(observations.cells);
    BN_RELEASE(readings);
    return coverage;
}

/* False, with a note, if the goals are met only in some scenarios. */
static bool meet_locally(const bn_problem *problem, bn_synthesised_controller *controller,
                         const bn_goal_list *by_subsystem, upstream *u, uint64_t steps, bn_strings *notes)
{
    bn_work *work = problem->work;
    bn_local_goals goals = {0};
    bn_lit contract = list_formulas(problem->network, controller, by_subsystem, &goals);
    bn_replace_sums_by_covers(problem, bn_network_domain_of(problem->network, &controller->inputs), &contract,
                              &goals);
    if (goals.as_normal.count) list_normal_inputs(u, controller, &goals.normal);
    uint64_t budget = bn_work_allow(work, steps);
    double timeout = bn_work_hurry(work, BDD_SHARE);
    bn_narrowing outcome = bn_meet_by_bdds(problem, controller, contract, &goals, MAX_LOGIC_NODES);
    bool late = bn_work_resume(work, timeout);
    work->budget_end = budget;
    bn_coverage coverage = outcome == BN_NARROWED
                               ? BN_COVERS_ALL
                               : meet_in_probes(problem, controller, contract, &goals, u, outcome);
    if (coverage != BN_COVERS_ALL)
        BN_PUSH(*notes, bn_format("Controller %s meets the goals %s: all scenarios %s.", controller->id,
                                  bn_coverage_words(coverage),
                                  work->host_has_buddy ? "need BuDDy, which the host program is using"
                                  : late               ? "would take too long"
                                                       : "would cost too much"));
    BN_RELEASE(goals.formulas);
    BN_RELEASE(goals.as_normal);
    BN_RELEASE(goals.normal);
    return coverage == BN_COVERS_ALL;
}

bn_goals bn_meet_goals(const bn_problem *problem, bn_design *design, bool central, bn_strings *notes,
                       bn_messages *messages)
{
    bn_network *network = problem->network;
    bn_goal_list *by_subsystem = BN_NEW(bn_goal_list, network->subsystems.count);
    bool all = true;
    BN_EACH (goal, network->goals)
        if (!central && !split_goal(network, *goal, by_subsystem, messages)) all = false;
    if (!all)
        bn_strings_add(notes,
                       "Goals on what several controllers share are left out; `method` exact meets them.");
    if (network->goals_cut)
        bn_strings_add(notes, "The model is so large that only the first goals of each kind are met.");

    upstream u;
    start_upstream(&u, network, design);
    uint64_t started = bn_work_spent(problem->work);
    BN_EACH (controller, *design) {
        if (problem->work->timed_out) {
            BN_PUSH(*notes, bn_format("No time was left for the goals of controller %s%s.", controller->id,
                                      controller == &BN_LAST(*design) ? "" : " and those after it"));
            all = false;
            break;
        }
        bool spent = bn_work_spent(problem->work) - started >= DESIGN_BUDGET;
        uint64_t steps = controller->inputs.count <= FEW_INPUTS ? FEW_INPUTS_BUDGET : CONTROLLER_BUDGET;
        if (!meet_locally(problem, controller, central ? NULL : by_subsystem, &u, spent ? steps / 100 : steps,
                          notes))
            all = false;
    }
    for (size_t i = 0; i < network->subsystems.count; i++) BN_RELEASE(by_subsystem[i]);
    free(by_subsystem);
    bn_substitution_free(&u.commands);
    bn_substitution_free(&u.normal);
    return all && !network->goals_cut ? BN_GOALS_ALL : BN_GOALS_PARTIAL;
}
