/* The methods, and the turns that they take. */
#include "src/model/sensors.h"
#include "src/synth/attempt.h"
#include "src/synth/decompose/algorithm.h"
#include "src/synth/decompose/theorem.h"
#include "src/synth/exact/exact.h"
#include "src/synth/explain.h"
#include "src/synth/game/central.h"
#include "src/synth/sensed.h"

/* Budgets, in steps of work. These are the most that a method gets in one turn. */
#define PAPER_BUDGET 200000000
#define SHARED_BUDGET 1000000 /* decomposition seldom succeeds around a shared plant */
#define REFINED_BUDGET 100000000
/* The first turn, and each step of an explanation, gets so much and more for each gate of the network. */
#define FIRST_TURN 1000000
#define FIRST_TURN_PER_GATE 100
#define EXPLANATION 1500000
#define EXPLANATION_PER_GATE 1000
#define EXACT_GOALS_SHARE 0.6 /* of the time that is left, for a turn that only improves the goals */

static bn_verdict verdict_of(bn_answer answer)
{
    return answer == BN_YES ? BN_REALIZABLE : answer == BN_NO ? BN_UNREALIZABLE : BN_UNKNOWN;
}

static bn_verdict decompose(bn_attempt *a, bn_method method, bool is_last)
{
    bn_answer answer =
        bn_decompose(&a->problem, method == BN_REFINED ? &bn_refined_steps : &bn_paper_steps, &a->design);
    if (answer == BN_YES) return BN_REALIZABLE;
    if (answer == BN_UNDECIDED && !is_last && bn_work_stopped(a->problem.work)) return BN_UNKNOWN;
    a->finished[method] = true;
    bn_strings reasons = {0};
    bool proved = answer == BN_NO && method == BN_PAPER && bn_theorem_applies(&a->problem, &reasons);
    if (proved)
        bn_strings_add(
            &a->result->notes,
            "Algorithm 1 finds no local contracts, and by the completeness theorem there are none.");
    else
        BN_PUSH(a->result->notes, bn_format("Method %s %s%s%s.", bn_method_name(method),
                                            answer == BN_NO ? "finds no local contracts, which proves nothing"
                                                            : "stopped without an answer",
                                            reasons.count ? ": " : "", reasons.count ? reasons.at[0] : ""));
    bn_strings_free(&reasons);
    return proved ? BN_UNREALIZABLE : BN_UNKNOWN;
}

/* Takes the design, and keeps it on a yes if it is `wanted`. */
static bn_verdict solve_design(bn_attempt *a, bn_design design, bool wanted, bn_exact_options options)
{
    options.goals = wanted && a->goals;
    bn_answer answer = bn_solve_exactly(&a->problem, &design, &options);
    if (answer != BN_YES || !wanted) {
        bn_design_free(&design);
        return verdict_of(answer);
    }
    bn_design_free(&a->design);
    a->design = design;
    a->by_exact = true;
    a->result->goals = options.goals ? BN_GOALS_PARTIAL : BN_GOALS_NONE;
    if (options.goals)
        BN_PUSH(a->result->notes, bn_format("The goals are met %s, as far as the architecture allows.",
                                            bn_coverage_words(options.coverage)));
    else if (a->goals)
        BN_PUSH(a->result->notes, bn_format("The goals would %s under the exact method, and are left out.",
                                            a->problem.work->hurried ? "take too long" : "cost too much"));
    return BN_REALIZABLE;
}

static bn_verdict solve_exactly(bn_attempt *a, uint64_t steps)
{
    bn_design design = {0};
    bn_problem_controllers(&a->problem, &design);
    return solve_design(a, design, true, (bn_exact_options){.witnesses = &a->witnesses, .steps = steps});
}

/* Only the exact method can tell what a central controller achieves without the hidden faults. */
static bn_verdict solve_through_sensors(bn_attempt *a, bool wanted)
{
    bn_design design = {0};
    BN_PUSH(design, {.id = "central"});
    bn_list_readable(a->problem.network, &design.at[0].inputs);
    bn_network_list(a->problem.network, BN_CONTROL, &design.at[0].controls);
    if (design.at[0].controls.count)
        return solve_design(a, design, wanted, (bn_exact_options){.witnesses = &a->alike});
    bn_design_free(&design);
    return BN_REALIZABLE;
}

static bn_verdict solve_centrally(bn_attempt *a)
{
    bool wanted = a->options->method == BN_CENTRAL;
    a->result->central =
        verdict_of(bn_solve_centrally(&a->problem, BN_TRUE, wanted ? &a->design : NULL, &a->lost));
    if (a->result->central == BN_REALIZABLE && bn_may_need_hidden_faults(&a->problem))
        a->result->central = solve_through_sensors(a, wanted);
    a->finished[BN_CENTRAL] = a->result->central != BN_UNKNOWN;
    return wanted || a->result->central == BN_UNREALIZABLE ? a->result->central : BN_UNKNOWN;
}

/* Runs one method for at most `steps` of work, and records its verdict. */
static void run_turn(bn_attempt *a, bn_method method, uint64_t steps, bool is_last)
{
    static const char *const activities[] = {"", "Algorithm 1", "the central problem", "the refined method",
                                             "the exact method"};
    bn_work *work = a->problem.work;
    uint64_t budget = bn_work_allow(work, method == BN_EXACT ? UINT64_MAX : steps);
    work->activity = activities[method];
    bn_verdict verdict = method == BN_CENTRAL ? solve_centrally(a)
                         : method == BN_EXACT ? solve_exactly(a, steps)
                                              : decompose(a, method, is_last);
    work->budget_end = budget;
    if (is_last) a->finished[method] = true;
    /* A later run that only explains or improves the answer does not take it back. */
    if (verdict == BN_UNKNOWN || a->result->verdict == BN_UNREALIZABLE) return;
    a->result->verdict = verdict;
    a->result->method = method;
}

static void run(bn_attempt *a, bn_method method, uint64_t steps)
{
    run_turn(a, method, steps, true);
}

static bool is_undecided(const bn_attempt *a)
{
    return a->result->verdict == BN_UNKNOWN && !a->problem.work->timed_out;
}

static bool has_shared_plant(const bn_network *network)
{
    BN_EACH (subsystem, network->subsystems)
        if (subsystem->is_shared) return true;
    return false;
}

static void take_turn(bn_attempt *a, bn_method method, uint64_t steps, uint64_t most)
{
    if (!is_undecided(a) || a->finished[method] || steps <= a->last_turn[method]) return;
    a->last_turn[method] = steps;
    run_turn(a, method, steps < most ? steps : most, steps >= most);
}

static bool is_paper_complete(bn_attempt *a, uint64_t steps)
{
    uint64_t budget = bn_work_allow(a->problem.work, steps);
    bool complete = bn_theorem_applies(&a->problem, NULL);
    a->problem.work->budget_end = budget;
    return complete;
}

/* No method is quick on every network, so they take turns, each of which starts afresh with a larger budget.
 * Decomposition gives the best protocols. So it gets most, and where goals are wanted `exact` waits for it.
 */
static void take_turns(bn_attempt *a, bool shared)
{
    const bool *finished = a->finished;
    uint64_t turn = FIRST_TURN + FIRST_TURN_PER_GATE * a->gates;
    /* Here `exact` would be run for the goals whichever method answered. */
    if (shared && a->goals) {
        take_turn(a, BN_CENTRAL, turn / 4, PAPER_BUDGET);
        take_turn(a, BN_EXACT, turn, UINT64_MAX);
    }
    /* Where Algorithm 1 is sure to answer, turns would only repeat its work. Most need no test of that. */
    if (!shared && a->problem.network->subsystems.count > 1) take_turn(a, BN_PAPER, turn, PAPER_BUDGET);
    if (!shared && is_undecided(a) && !finished[BN_PAPER] && is_paper_complete(a, turn / 4))
        run(a, BN_PAPER, PAPER_BUDGET);
    for (; is_undecided(a); turn *= 4) {
        take_turn(a, BN_PAPER, turn, shared ? SHARED_BUDGET : PAPER_BUDGET);
        take_turn(a, BN_CENTRAL, turn / 4, PAPER_BUDGET);
        if (finished[BN_PAPER]) take_turn(a, BN_REFINED, turn, shared ? SHARED_BUDGET : REFINED_BUDGET);
        if (finished[BN_REFINED] && finished[BN_CENTRAL]) break;
        if (finished[BN_REFINED] || !a->goals)
            take_turn(a, BN_EXACT, finished[BN_REFINED] ? turn : turn / 2, UINT64_MAX);
    }
    if (is_undecided(a)) run(a, BN_EXACT, UINT64_MAX);
}

void bn_decide(bn_attempt *a)
{
    bn_result *result = a->result;
    bn_method method = a->options->method;
    result->method = method;
    if (method != BN_AUTO) {
        run(a, method, UINT64_MAX);
        if (is_undecided(a)) run(a, BN_CENTRAL, PAPER_BUDGET);
        /* The theorem promises an answer, also where our Algorithm 1 cannot claim to have tried everything.
         */
        if (method == BN_PAPER && is_undecided(a) && bn_theorem_applies(&a->problem, NULL))
            run(a, BN_EXACT, UINT64_MAX);
        return;
    }
    bool shared = has_shared_plant(a->problem.network);
    take_turns(a, shared);
    /* Only the exact method weighs goals that no controller can judge alone. */
    if (result->verdict == BN_REALIZABLE && result->method != BN_EXACT && a->goals && shared) {
        double timeout = bn_work_hurry(a->problem.work, EXACT_GOALS_SHARE);
        run(a, BN_EXACT, REFINED_BUDGET);
        bn_work_resume(a->problem.work, timeout);
    }
}

void bn_explain(bn_attempt *a)
{
    bn_result *result = a->result;
    bn_work_enter(a->problem.work, BN_STAGE_EXPLAIN);
    uint64_t steps = EXPLANATION + EXPLANATION_PER_GATE * a->gates + 4 * bn_work_spent(a->problem.work);
    if (result->central == BN_UNKNOWN && a->witnesses.count == 1) {
        result->central = BN_UNREALIZABLE;
        bn_indices_append(&a->lost, a->witnesses.at);
    }
    if (result->central == BN_UNKNOWN) run(a, BN_CENTRAL, steps);
    if (result->central == BN_REALIZABLE && !a->witnesses.count) run(a, BN_EXACT, REFINED_BUDGET);
    a->problem.work->activity = "explaining";
    if (result->central != BN_UNREALIZABLE && (result->central == BN_UNKNOWN || !a->witnesses.count) &&
        !a->problem.work->timed_out)
        bn_strings_add(&result->notes, "The budget for explaining ran out before the cause was found.");
    if (a->alike.count)
        bn_explain_hidden_faults(&a->problem, &a->alike, result);
    else if (result->central == BN_UNREALIZABLE)
        bn_explain_loss(&a->problem, &a->lost, steps, result);
    if (result->central == BN_REALIZABLE)
        bn_explain_architecture(&a->problem, &a->witnesses, !a->options->no_sensors, result);
}
