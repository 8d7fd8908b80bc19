/* From a method to a verdict: solve, meet the goals, print, prove. */
#include "src/model/sensors.h"
#include "src/prove/verify.h"
#include "src/synth/decompose/algorithm.h"
#include "src/synth/decompose/budgets.h"
#include "src/synth/decompose/theorem.h"
#include "src/synth/exact/exact.h"
#include "src/synth/explain.h"
#include "src/synth/game/central.h"
#include "src/synth/interlocks.h"
#include "src/synth/sensed.h"
#include "src/write/print.h"

/* Budgets, in steps of work. These are the most that a method gets in one turn. */
#define PAPER_BUDGET 200000000
#define SHARED_BUDGET 1000000 /* decomposition seldom succeeds around a shared plant */
#define REFINED_BUDGET 100000000
/* The first turn, and each step of an explanation, gets so much and more for each gate of the network. */
#define FIRST_TURN 1000000
#define FIRST_TURN_PER_GATE 100
#define EXPLANATION 1500000
#define EXPLANATION_PER_GATE 1000

/* Shares of the time that is left. The rest is kept back to prove controllers with fewer goals. */
#define GOALS_SHARE 0.6
#define PROOF_SHARE 0.6
#define SHORT_OF_TIME                                                                                        \
    300000 /* steps for each second of the limit: a few per cent of what a second allows                     \
            */

typedef struct {
    bn_problem problem;
    const bn_synthesis_options *options;
    bn_result *result;
    bool goals;                     /* wanted, and the network has some */
    uint64_t gates;                 /* of the network, before any method adds to them */
    bool finished[BN_METHOD_COUNT]; /* a longer turn would not help, or is not allowed */
    uint64_t last_turn[BN_METHOD_COUNT];
    bn_design design;
    bn_lits lost;
    bn_scenarios witnesses;
    bn_scenarios alike; /* that not even a central controller survives, since sensors hide the difference */
    bool by_exact;      /* the design is of the exact method, which has met the goals as far as it can */
} attempt;

const char *bn_method_name(bn_method method)
{
    static const char *const names[] = {"auto", "paper", "central", "refined", "exact"};
    return method < BN_METHOD_COUNT ? names[method] : "";
}

const char *bn_verdict_name(bn_verdict verdict)
{
    return verdict == BN_REALIZABLE ? "realizable" : verdict == BN_UNREALIZABLE ? "unrealizable" : "unknown";
}

const char *bn_goals_name(bn_goals goals)
{
    return goals == BN_GOALS_ALL ? "all" : goals == BN_GOALS_PARTIAL ? "partial" : "none";
}

static bn_verdict verdict_of(bn_answer answer)
{
    return answer == BN_YES ? BN_REALIZABLE : answer == BN_NO ? BN_UNREALIZABLE : BN_UNKNOWN;
}

static bn_verdict decompose(attempt *a, bn_method method, bool is_last)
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
static bn_verdict solve_design(attempt *a, bn_design design, bool wanted, bn_exact_options options)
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

static bn_verdict solve_exactly(attempt *a, uint64_t steps)
{
    bn_design design = {0};
    bn_problem_controllers(&a->problem, &design);
    return solve_design(a, design, true, (bn_exact_options){.witnesses = &a->witnesses, .steps = steps});
}

/* Only the exact method can tell what a central controller achieves without the hidden faults. */
static bn_verdict solve_through_sensors(attempt *a, bool wanted)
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

static bn_verdict solve_centrally(attempt *a)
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
static void run_turn(attempt *a, bn_method method, uint64_t steps, bool is_last)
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

static void run(attempt *a, bn_method method, uint64_t steps)
{
    run_turn(a, method, steps, true);
}

static bool is_undecided(const attempt *a)
{
    return a->result->verdict == BN_UNKNOWN && !a->problem.work->timed_out;
}

static bool has_shared_plant(const bn_network *network)
{
    BN_EACH (subsystem, network->subsystems)
        if (subsystem->is_shared) return true;
    return false;
}

static void take_turn(attempt *a, bn_method method, uint64_t steps, uint64_t most)
{
    if (!is_undecided(a) || a->finished[method] || steps <= a->last_turn[method]) return;
    a->last_turn[method] = steps;
    run_turn(a, method, steps < most ? steps : most, steps >= most);
}

static bool is_paper_complete(attempt *a, uint64_t steps)
{
    uint64_t budget = bn_work_allow(a->problem.work, steps);
    bool complete = bn_theorem_applies(&a->problem, NULL);
    a->problem.work->budget_end = budget;
    return complete;
}

/* No method is quick on every network, so they take turns, each of which starts afresh with a larger budget.
 * Decomposition gives the best protocols. So it gets most, and where goals are wanted `exact` waits for it.
 */
static void take_turns(attempt *a, bool shared)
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

/* Runs the method that was asked for, or all by turns, until there is a verdict. */
static void decide(attempt *a)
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
        double timeout = bn_work_hurry(a->problem.work, GOALS_SHARE);
        run(a, BN_EXACT, REFINED_BUDGET);
        bn_work_resume(a->problem.work, timeout);
    }
}

static void explain(attempt *a)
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

static bn_protocol *print_design(const attempt *a)
{
    bn_network *network = a->problem.network;
    if (a->result->method != BN_CENTRAL || !bn_network_has_sensors(network))
        return bn_print_design(network, &a->design);
    bn_design sensed = {0};
    bn_design_through_sensors(&sensed, &a->problem, &a->design);
    bn_protocol *protocol = bn_print_design(network, &sensed);
    bn_design_free(&sensed);
    return protocol;
}

/* Prints the design, and sets *out to that protocol if it is proved before the work stops. The proof reads
 * it back from its text, so it trusts nothing that made it. */
static bn_status print_and_prove(bn_protocol **out, attempt *a, bn_messages *messages)
{
    const bn_result *result = a->result;
    bn_network *network = a->problem.network;
    bn_work *work = a->problem.work;
    bn_work_enter(work, BN_STAGE_PRINT);
    work->activity = "proving";
    if (bn_work_stopped(work)) return BN_OK;
    bn_protocol *protocol = print_design(a);
    bn_work_enter(work, BN_STAGE_PROOF);
    bn_proof *proof = BN_NEW(bn_proof, 1);
    bn_status status = bn_prove(proof, network, protocol, NULL, work, messages);
    bool sound =
        status == BN_OK && !proof->violations.count && (proof->distributed || result->method == BN_CENTRAL);
    if (!sound && status != BN_ERR_INTERNAL)
        bn_error(messages, (bn_place){network->file, 0},
                 "internal error: the synthesised protocol fails its proof (%s); please report this model",
                 proof->violations.count ? proof->violations.at[0].rule : "it does not fit the model");
    if (sound && proof->holds)
        *out = protocol;
    else
        bn_protocol_free(protocol);
    bn_proof_free(proof);
    return sound ? BN_OK : BN_ERR_INTERNAL;
}

/* Meets the goals and proves the result. If that proof runs out of time, puts the design back as it was. */
static bn_status deliver_with_goals(attempt *a, double proof_share, bn_messages *messages)
{
    bn_result *result = a->result;
    bn_work *work = a->problem.work;
    size_t notes = result->notes.count;
    bn_lits bare = {0};
    BN_EACH (controller, a->design) bn_indices_append(&bare, &controller->functions);
    bn_work_enter(work, BN_STAGE_GOALS);
    work->activity = "meeting the goals";
    double timeout = bn_work_hurry(work, GOALS_SHARE);
    result->goals = bn_meet_goals_within_budgets(&a->problem, &a->design, result->method == BN_CENTRAL,
                                                 &result->notes, messages);
    bn_work_resume(work, timeout);
    bn_work_hurry(work, proof_share);
    bn_status status = print_and_prove(&result->protocol, a, messages);
    bn_work_resume(work, timeout);
    if (!result->protocol) {
        size_t next = 0;
        BN_EACH (controller, a->design)
            BN_EACH (function, controller->functions)
                if (next < bare.count) *function = bare.at[next++];
        while (result->notes.count > notes) free(BN_POP(result->notes));
        bn_strings_add(&result->notes,
                       "The goals are left out, since there was no time to prove logic that meets them.");
        result->goals = BN_GOALS_NONE;
    }
    BN_RELEASE(bare);
    return status;
}

/* It goes by the work so far and not by the clock, so that results repeat. */
static bool is_short_of_time(const bn_work *work)
{
    return work->limits.timeout > 0 && (double)bn_work_spent(work) > SHORT_OF_TIME * work->limits.timeout;
}

/* Gives the result a proved protocol, with as many of the goals as there is time for. If time is short, the
 * bare controllers are proved first. */
static bn_status deliver_logic(attempt *a, bn_messages *messages)
{
    bn_result *result = a->result;
    bn_protocol *bare = NULL;
    bn_status status = BN_OK;
    if (a->goals && !a->by_exact) {
        if (is_short_of_time(a->problem.work)) {
            status = print_and_prove(&bare, a, messages);
            if (!bare) return status;
        }
        status = deliver_with_goals(a, bare ? 1 : PROOF_SHARE, messages);
    }
    if (status != BN_OK || result->protocol) {
        bn_protocol_free(bare);
        return status;
    }
    result->protocol = bare;
    return bare ? BN_OK : print_and_prove(&result->protocol, a, messages);
}

static void note_missing_contracts(attempt *a)
{
    const bn_protocol *protocol = a->result->protocol;
    for (size_t i = 0; i < a->design.count && i < protocol->controllers.count; i++)
        if (a->design.at[i].contract.count && !protocol->controllers.at[i].contracts.count) {
            bn_strings_add(&a->result->notes,
                           "The local contracts are too long to write, so the closed loop is proved whole.");
            break;
        }
}

static bn_status deliver(attempt *a, bn_messages *messages)
{
    bn_result *result = a->result;
    bn_work *work = a->problem.work;
    bn_status status = deliver_logic(a, messages);
    if (result->protocol) note_missing_contracts(a);
    if (result->protocol && !a->options->no_goals && !a->options->no_interlocks)
        status = bn_add_interlocks(result->protocol, a->problem.network, result, work, messages);
    result->central = BN_REALIZABLE;
    if (result->protocol && !work->cancelled) return status;
    bn_protocol_free(result->protocol);
    result->protocol = NULL;
    bn_strings_add(&result->notes, "Controllers were found, but not finished and proved.");
    result->verdict = result->central = BN_UNKNOWN;
    result->goals = BN_GOALS_NONE;
    result->interlocks = BN_INTERLOCKS_NONE;
    return status;
}

bn_status bn_synthesise(bn_result **out, bn_network *network, const bn_synthesis_options *options,
                        bn_messages *messages)
{
    static const bn_synthesis_options defaults;
    attempt a = {.options = options ? options : &defaults, .result = BN_NEW(bn_result, 1)};
    bn_result *result = a.result;
    bn_work work;
    bn_work_start(&work, &a.options->limits);
    network = bn_network_working_copy(network);
    bn_problem_start(&a.problem, network, &work, messages);
    result->vacuous = a.problem.vacuous;
    a.gates = network->aig->nodes.count;
    if (!a.options->no_goals) bn_network_need_goals(network);
    a.goals = !a.options->no_goals && network->goals.count;

    decide(&a);
    bn_status status = result->verdict == BN_REALIZABLE ? deliver(&a, messages) : BN_OK;
    if (result->verdict == BN_UNREALIZABLE) explain(&a);
    if (result->verdict != BN_REALIZABLE && result->central == BN_REALIZABLE)
        bn_strings_add(&result->notes, "One central controller that reads everything would do.");
    if (work.host_has_buddy) bn_strings_add(&result->notes, BN_HOST_HAS_BUDDY_NOTE);
    if (work.hurried && (work.hurried != work.activity || !work.timed_out))
        BN_PUSH(result->notes, bn_format("Time ran short during %s.", work.hurried));
    if (work.timed_out) BN_PUSH(result->notes, bn_format("Time ran out during %s.", work.activity));
    bn_work_enter(&work, work.stage);
    result->statistics = work.statistics;

    bn_design_free(&a.design);
    bn_scenarios_free(&a.witnesses);
    bn_scenarios_free(&a.alike);
    bn_problem_free(&a.problem);
    BN_RELEASE(a.lost);
    if (status != BN_OK) bn_result_free(result);
    *out = status == BN_OK ? result : NULL;
    bn_network_free(network);
    return status;
}

void bn_result_free(bn_result *result)
{
    if (!result) return;
    bn_strings_free(&result->notes);
    bn_protocol_free(result->protocol);
    bn_strings_free(&result->counterexample);
    BN_EACH (conflict, result->conflict) {
        free(conflict->rule);
        free(conflict->source);
        free(conflict->contract);
    }
    BN_EACH (witness, result->witnesses) bn_strings_free(witness);
    BN_EACH (confusion, result->confusions) {
        free(confusion->controller);
        BN_RELEASE(confusion->scenarios);
    }
    BN_EACH (sensor, result->sensors) {
        free(sensor->controller);
        free(sensor->add);
        free(sensor->id);
    }
    BN_RELEASE(result->conflict);
    BN_RELEASE(result->witnesses);
    BN_RELEASE(result->confusions);
    BN_RELEASE(result->sensors);
    free(result);
}
