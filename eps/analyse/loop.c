/* A protocol's commands as formulas over the faults and signals. */
#include "eps/analyse/study.h"

#include "src/model/loop.h"
#include "src/prove/scenario.h"

#define SETTLING_EFFORT 200000000

static void warn_of_oscillation(eps_study *study, bn_lit settles, bn_messages *messages)
{
    bn_network *network = study->network;
    bn_lit oscillates = bn_and(network->aig, network->domain, bn_not(settles));
    bn_lits smallest = {0};
    if (bn_find_smallest(network, oscillates, &smallest, &study->work) == BN_YES) {
        bn_text example = {0};
        bn_indices_sort_unique(&smallest);
        BN_EACH (variable, smallest) {
            char *fact = bn_spell_fact(network, *variable);
            bn_text_format(&example, "%s%s", example.count ? ", " : "", fact);
            free(fact);
        }
        bn_warn(messages, (bn_place){study->options.protocol->file, 0},
                "the protocol is not steady: from cold it oscillates with %s; every scenario in which it "
                "oscillates counts as lost",
                example.count ? example.at : "no fault");
        bn_text_free(&example);
    }
    BN_RELEASE(smallest);
}

bn_status eps_loop_close(eps_loop *loop, eps_study *study, bn_messages *messages)
{
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, study->network, study->options.protocol, true, messages);
    if (status != BN_OK) return status;
    uint64_t budget_end = bn_work_allow(&study->work, SETTLING_EFFORT);
    loop->feedback = bn_logic_has_feedback(logic);
    loop->settles = bn_loop_settle_from_cold(logic, &loop->commands, &study->work);
    if (loop->settles == BN_NONE)
        bn_warn(messages, (bn_place){study->options.protocol->file, 0},
                "a limit was reached before the protocol was seen to settle, so its results are unknown");
    else if (loop->feedback)
        warn_of_oscillation(study, loop->settles, messages);
    study->work.budget_end = budget_end;
    bn_logic_free(logic);
    return BN_OK;
}
