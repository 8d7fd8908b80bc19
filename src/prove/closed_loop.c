/* Proof on the whole closed loop: one question to a solver for logic without feedback, and a search of every
 * history for logic with it. */
#include "src/prove/prover.h"

#include "src/prove/scenario.h"

bn_lit bn_prover_in_loop(bn_prover *prover, bn_lit formula)
{
    if (!prover->loop.aig) bn_loop_close(prover->logic, &prover->loop);
    return bn_substitute(&prover->loop, bn_network_flatten(prover->network, formula));
}

static void oblige(bn_prover *prover, const bn_rules *rules, const bn_contract *contract)
{
    bn_network *network = prover->network;
    bn_lit required =
        bn_and(prover->aig, network->domain, contract ? contract->assumption : bn_network_covered(network));
    BN_EACH (rule, *rules) {
        bn_violation violation = {.kind = contract ? BN_BROKEN_GUARANTEE : BN_BROKEN_SAFETY,
                                  .rule = bn_copy(rule->text),
                                  .owner = contract ? contract->name : NULL,
                                  .line = rule->line};
        BN_PUSH(prover->obligations, {bn_and(prover->aig, required, bn_not(rule->formula)), rule, violation});
    }
}

void bn_oblige_rules(bn_prover *prover)
{
    oblige(prover, &prover->network->safety, NULL);
    BN_EACH (contract, prover->network->contracts) oblige(prover, &contract->guarantees, contract);
}

void bn_drop_obligations(bn_prover *prover)
{
    BN_EACH (obligation, prover->obligations) free(obligation->violation.rule);
    BN_RELEASE(prover->obligations);
}

/* One question for each assumption, since what that allows may be few enough scenarios to try. */
bool bn_can_break_loop(bn_prover *prover)
{
    bn_network *network = prover->network;
    bn_aig *aig = prover->aig;
    bn_lit safe = bn_rules_all(network, &network->safety);
    bn_lit unsafe = bn_and(aig, bn_and(aig, network->domain, network->safety_scope), bn_not(safe));
    bool broken = bn_prover_possible(prover, bn_prover_in_loop(prover, unsafe));
    if (network->safety_scope == BN_TRUE) safe = BN_TRUE;
    BN_EACH (contract, network->contracts) {
        bn_lit met = bn_and(aig, safe, bn_rules_all(network, &contract->guarantees));
        bn_lit lost = bn_and(aig, bn_and(aig, network->domain, contract->assumption), bn_not(met));
        broken = broken || bn_prover_possible(prover, bn_prover_in_loop(prover, lost));
    }
    return broken;
}

/* Binds every external input and control to its value at the end of the trace. */
static void fix_state(const bn_network *network, const bn_trace *trace, bn_substitution *fixed)
{
    bn_fix_scenario(network, &BN_LAST(trace->history), fixed);
    BN_EACH (variable, network->variables)
        if (variable->role == BN_CONTROL) bn_bind(fixed, variable->lit, BN_FALSE);
    BN_EACH (control, trace->commands) bn_bind(fixed, *control, BN_TRUE);
}

/* Records the broken obligation, with the conjuncts of its rule that are false. */
static void record_broken(bn_prover *prover, const bn_obligation *obligation, const bn_trace *trace)
{
    bn_network *network = prover->network;
    bn_violation *violation = bn_prover_record(prover, obligation->violation, &trace->history);
    if (!obligation->rule) return;
    bn_substitution fixed = {.aig = prover->aig};
    bn_lits parts = {0};
    fix_state(network, trace, &fixed);
    bn_conjuncts(prover->aig, obligation->rule->formula, &parts);
    BN_EACH (part, parts) {
        bn_lit value =
            prover->proof->feedback ? bn_network_flatten(network, *part) : bn_prover_in_loop(prover, *part);
        if (bn_substitute(&fixed, value) != BN_FALSE) continue;
        char *text = bn_spell_part(network, obligation->rule, *part);
        if (violation->parts.count && strcmp(BN_LAST(violation->parts), text) == 0)
            free(text); /* two parts of a rule that is shown whole */
        else
            BN_PUSH(violation->parts, text);
    }
    bn_substitution_free(&fixed);
    BN_RELEASE(parts);
}

static void prove_without_feedback(bn_prover *prover, const bn_obligation *obligation)
{
    bn_lits scenario = {0};
    bn_answer answer = bn_find_smallest(prover->network, bn_prover_in_loop(prover, obligation->broken),
                                        &scenario, prover->work);
    if (answer == BN_UNDECIDED) prover->proof->decided = false;
    if (answer == BN_YES) record_broken(prover, obligation, &(bn_trace){.history = {&scenario, 1, 1}});
    BN_RELEASE(scenario);
}

/* Plays rounds from the end of the trace, which is on a cycle, until they come back there. Lists the
 * controls that are set after each, and adds those that move to `moving`. */
static void follow_cycle(bn_prover *prover, const bn_round *round, const bn_trace *trace,
                         bn_violation *violation, bn_map *moving)
{
    bn_substitution scenario = {.aig = prover->aig};
    bn_lits controls = {0};
    bn_map state = {0};
    bn_fix_scenario(prover->network, &BN_LAST(trace->history), &scenario);
    bn_network_list(prover->network, BN_CONTROL, &controls);
    BN_EACH (control, controls)
        bn_map_put(&state, *control, bn_constant(bn_indices_contain(&trace->commands, *control)));
    for (bool away = true; away && (!violation->cycle.count || !bn_work_stopped(prover->work));) {
        bn_strings set = {0};
        away = false;
        bn_round_play(round, prover->aig, &state);
        BN_EACH (control, controls) {
            bool value = bn_substitute(&scenario, bn_map_get(&state, *control)) == BN_TRUE;
            bn_map_put(&state, *control, bn_constant(value));
            if (value) bn_strings_add(&set, bn_var_of(prover->network, *control)->name.id);
            if (value == bn_indices_contain(&trace->commands, *control)) continue;
            away = true;
            bn_map_add(moving, *control);
        }
        BN_PUSH(violation->cycle, set);
    }
    bn_substitution_free(&scenario);
    bn_map_free(&state);
    BN_RELEASE(controls);
}

/* The first controller that moves a control in the cycle is its owner. */
static void record_oscillation(bn_prover *prover, const bn_round *round, const bn_trace *trace)
{
    bn_violation violation = {.kind = BN_BROKEN_STEADY};
    bn_map moving = {0};
    follow_cycle(prover, round, trace, &violation, &moving);
    BN_EACH (controller, prover->logic->controllers)
        BN_EACH (step, controller->steps) {
            if (step->control == BN_NONE || !bn_map_has(&moving, step->control)) continue;
            bn_strings_add(&violation.parts, bn_var_of(prover->network, step->control)->name.id);
            if (violation.owner) continue;
            violation.owner = controller->source->id;
            violation.line = controller->source->line;
            violation.rule = bn_format("steady state of %s", violation.owner);
        }
    bn_prover_record(prover, violation, &trace->history);
    free(violation.rule);
    bn_map_free(&moving);
}

static void prove_with_feedback(bn_prover *prover)
{
    bn_round round = bn_round_of(prover->logic);
    bn_history_search search = {.logic = prover->logic,
                                .round = &round,
                                .settled = bn_composition_needs_loop(prover) ? &prover->settled : NULL};
    BN_EACH (obligation, prover->obligations)
        BN_PUSH(search.claims, {.broken = bn_network_flatten(prover->network, obligation->broken)});
    bn_search_bounded(&search, prover->work);
    bn_search_histories(&search, prover->work);

    bool decided = search.settles.decided && prover->settled != BN_NONE;
    for (size_t i = 0; i < search.claims.count && i < prover->obligations.count; i++) {
        bn_claim *claim = &search.claims.at[i];
        decided = decided && claim->decided;
        if (claim->trace.history.count) record_broken(prover, &prover->obligations.at[i], &claim->trace);
        bn_trace_free(&claim->trace);
    }
    if (search.settles.trace.history.count) record_oscillation(prover, &round, &search.settles.trace);
    if (!decided) prover->proof->decided = false;
    bn_trace_free(&search.settles.trace);
    BN_RELEASE(search.claims);
    bn_round_free(&round);
}

void bn_prove_obligations(bn_prover *prover)
{
    if (prover->proof->feedback)
        prove_with_feedback(prover);
    else
        BN_EACH (obligation, prover->obligations) prove_without_feedback(prover, obligation);
    bn_drop_obligations(prover);
}
