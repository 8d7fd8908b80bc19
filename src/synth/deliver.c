/* From a design to a proved protocol. */
#include "src/prove/verify.h"
#include "src/synth/attempt.h"
#include "src/synth/decompose/budgets.h"
#include "src/synth/interlocks.h"
#include "src/synth/sensed.h"
#include "src/write/print.h"

/* Shares of the time that is left. The rest is kept back to prove controllers with fewer goals. */
#define GOALS_SHARE 0.6
#define PROOF_SHARE 0.6
/* Steps for each second of the limit: a few per cent of what a second allows. */
#define SHORT_OF_TIME 300000

static bn_protocol *print_design(const bn_attempt *a)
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
static bn_status print_and_prove(bn_protocol **out, bn_attempt *a, bn_messages *messages)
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
static bn_status deliver_with_goals(bn_attempt *a, double proof_share, bn_messages *messages)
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
static bn_status deliver_logic(bn_attempt *a, bn_messages *messages)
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

static void note_missing_contracts(bn_attempt *a)
{
    const bn_protocol *protocol = a->result->protocol;
    for (size_t i = 0; i < a->design.count && i < protocol->controllers.count; i++)
        if (a->design.at[i].contract.count && !protocol->controllers.at[i].contracts.count) {
            bn_strings_add(&a->result->notes,
                           "The local contracts are too long to write, so the closed loop is proved whole.");
            break;
        }
}

bn_status bn_deliver(bn_attempt *a, bn_messages *messages)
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
