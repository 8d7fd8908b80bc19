/* The scenario is fixed and the commands are left to a solver, which is asked for the change together with
 * ever more of what the state meets. */
#include "eps/explain/reasons.h"
#include "eps/model/model.h"
#include "eps/model/names.h"
#include "eps/simulate/circuit.h"
#include "src/solve/sat.h"

typedef struct {
    const eps_circuit *circuit;
    uint32_t subject;
    bn_network *network;
    eps_reasons reasons;
    bn_lits formulas; /* by reason: in this scenario, over the commands */
    bool *met;        /* by reason: in the state */
    bn_lit change;
    bn_sat *sat;
    bool undecided;
    eps_why *why;
} question;

static eps_reason copy_reason(const question *q, size_t index)
{
    const eps_reason *words = &q->reasons.at[index].words;
    return (eps_reason){bn_copy(words->text), bn_copy(words->kind), bn_copy(words->file), words->line};
}

static bool is_normal(const eps_circuit *circuit)
{
    const eps_diagram *diagram = circuit->diagram;
    BN_EACH (event, circuit->scenario)
        if (!diagram->phases.signals.count ||
            *event != eps_event_of(diagram->events, EPS_MODE_SIGNAL, diagram->phases.signals.at[0]))
            return false;
    return true;
}

/* `normal` is the normal state, or NULL if that is the one in question. */
static void enter_scenario(question *q, const eps_circuit *normal)
{
    bn_substitution scenario = {.aig = q->network->aig};
    for (uint32_t event = 0; event < q->circuit->diagram->events->inputs; event++)
        bn_bind(&scenario, eps_encoded_event(q->network, event),
                bn_constant(bn_indices_contain(&q->circuit->scenario, event)));
    BN_EACH (reason, q->reasons) {
        bool closed = normal && reason->as_normal != BN_NONE && normal->parts[reason->as_normal].commanded;
        BN_PUSH(q->formulas, bn_not_if(bn_substitute(&scenario, reason->formula), closed));
    }
    q->change = bn_substitute(&scenario, q->change);
    bn_substitution_free(&scenario);
}

/* Which reasons the state's commands meet, with one contactor's reversed unless that is BN_NONE. The caller
 * frees the list. */
static bool *find_met(const question *q, uint32_t reversed)
{
    const eps_diagram *diagram = q->circuit->diagram;
    bn_substitution commands = {.aig = q->network->aig};
    bool *met = BN_NEW(bool, q->formulas.count);
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (eps_is_contactor(&diagram->parts.at[i]))
            bn_bind(&commands, eps_encoded_command(q->network, i),
                    bn_constant(q->circuit->parts[i].commanded != (i == reversed)));
    for (size_t i = 0; i < q->formulas.count; i++)
        met[i] = bn_substitute(&commands, q->formulas.at[i]) == BN_TRUE;
    bn_substitution_free(&commands);
    return met;
}

static void find_loss_alone(question *q, uint32_t contactor)
{
    bool *still = find_met(q, contactor);
    for (size_t i = 0; i < q->formulas.count && !q->why->alone.text; i++)
        if (q->met[i] && !still[i]) q->why->alone = copy_reason(q, i);
    free(still);
}

static void list_met_before(const question *q, size_t end, bn_lits *out)
{
    for (size_t i = 0; i < end; i++)
        if (q->met[i] && q->formulas.at[i] != BN_TRUE) BN_PUSH(*out, q->formulas.at[i]);
}

/* Whether some commands meet `wanted`, and all that the state meets before reason `end`. */
static bool is_possible(question *q, bn_lit wanted, size_t end)
{
    bn_lits assumptions = {0};
    BN_PUSH(assumptions, wanted);
    list_met_before(q, end, &assumptions);
    bn_answer answer = bn_sat_solve(q->sat, assumptions.at, assumptions.count);
    q->undecided = q->undecided || answer == BN_UNDECIDED;
    BN_RELEASE(assumptions);
    return answer == BN_YES;
}

/* By bisection; the number of reasons if the change loses none. */
static size_t find_first_loss(question *q)
{
    size_t possible = 0, impossible = q->formulas.count + 1;
    while (impossible - possible > 1) {
        size_t middle = (possible + impossible) / 2;
        *(is_possible(q, q->change, middle) ? &possible : &impossible) = middle;
    }
    return possible;
}

/* The first reason before `end` that the state misses and that only the change could meet, or else `end`. */
static size_t find_first_gain(question *q, size_t end)
{
    bn_aig *aig = q->network->aig;
    for (size_t i = 0; i < end && !q->undecided; i++)
        if (!q->met[i] && q->formulas.at[i] != BN_FALSE &&
            is_possible(q, bn_and(aig, q->change, q->formulas.at[i]), i) &&
            !is_possible(q, bn_and(aig, bn_not(q->change), q->formulas.at[i]), i))
            return i;
    return end;
}

/* Keeps the earliest of the candidates that conflict with `fixed`, as all of them together do. Unlike the
 * solver's own cores, that does not depend on its search, so the report's page gives the same. */
static void keep_least_conflict(question *q, const bn_lits *fixed, bn_lits *candidates)
{
    bn_lits needed = {0}, trial = {0};
    while (candidates->count) {
        bn_lit last = BN_POP(*candidates);
        trial.count = 0;
        bn_indices_append(&trial, fixed);
        bn_indices_append(&trial, &needed);
        bn_indices_append(&trial, candidates);
        if (bn_sat_solve(q->sat, trial.at, trial.count) != BN_NO) BN_PUSH(needed, last);
    }
    while (needed.count) BN_PUSH(*candidates, BN_POP(needed));
    BN_RELEASE(needed);
    BN_RELEASE(trial);
}

static void list_kept(question *q, size_t lost)
{
    bn_lits fixed = {0}, core = {0};
    bn_map needed = {0};
    BN_PUSH(fixed, q->change);
    BN_PUSH(fixed, q->formulas.at[lost]);
    list_met_before(q, lost, &core);
    keep_least_conflict(q, &fixed, &core);
    BN_EACH (formula, core) bn_map_put(&needed, *formula, true);
    for (size_t i = 0; i < lost; i++) {
        if (bn_map_get(&needed, q->formulas.at[i]) != true) continue;
        bn_map_put(&needed, q->formulas.at[i], false); /* two reasons may say the same here */
        BN_PUSH(q->why->kept, copy_reason(q, i));
    }
    bn_map_free(&needed);
    BN_RELEASE(fixed);
    BN_RELEASE(core);
}

static eps_why_outcome weigh(question *q)
{
    size_t lost = find_first_loss(q), first = find_first_gain(q, lost);
    if (q->undecided) return EPS_WHY_UNDECIDED;
    if (first == q->formulas.count) return EPS_WHY_FREE;
    q->why->first = copy_reason(q, first);
    if (first < lost) return EPS_WHY_GAINS;
    list_kept(q, lost);
    return EPS_WHY_LOSES;
}

/* Names a least set of the faults, and of the sources that are off, that cuts the bus off. `powered` is over
 * all scenarios. */
static void list_faults(question *q, bn_lit powered)
{
    const eps_diagram *diagram = q->circuit->diagram;
    const eps_events *events = diagram->events;
    bn_lits fixed = {0}, core = {0};
    BN_PUSH(fixed, powered);
    BN_PUSH(fixed, q->network->domain);
    for (uint32_t event = 0; event < events->faults; event++) {
        bool happened = bn_indices_contain(&q->circuit->scenario, event);
        bn_lits *list = happened ? &core : &fixed;
        BN_PUSH(*list, bn_not_if(eps_encoded_event(q->network, event), !happened));
    }
    bn_lit *off = BN_NEW(bn_lit, diagram->parts.count);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        off[i] = eps_encoded_atom(q->network, (eps_atom){.kind = EPS_OFF, .subject = i});
        if (q->circuit->parts[i].off && !bn_indices_contain(&core, off[i])) BN_PUSH(core, off[i]);
    }
    keep_least_conflict(q, &fixed, &core);
    for (uint32_t event = 0; event < events->faults; event++)
        if (bn_indices_contain(&core, eps_encoded_event(q->network, event)))
            BN_PUSH(q->why->faults, bn_spell_fact(q->network, eps_encoded_event(q->network, event)));
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        if (!q->circuit->parts[i].off || !bn_indices_contain(&core, off[i])) continue;
        /* Sources may share a condition, so each is named only if it could reach the bus. */
        bn_lit supplies = eps_encoded_atom(q->network, (eps_atom){EPS_SUPPLIES, i, q->subject, NULL});
        if (supplies != BN_FALSE) BN_PUSH(q->why->faults, bn_format("off(%s)", diagram->parts.at[i].id));
    }
    free(off);
    BN_RELEASE(fixed);
    BN_RELEASE(core);
}

static void answer(question *q, const eps_circuit *normal, bn_work *work)
{
    eps_why *why = q->why;
    bn_lit change =
        why->is_contactor
            ? bn_not_if(eps_encoded_command(q->network, q->subject), why->commanded_closed)
            : eps_encoded_atom(q->network, (eps_atom){.kind = EPS_POWERED, .subject = q->subject});
    q->change = change = bn_network_flatten(q->network, change);
    eps_reasons_list(&q->reasons, q->circuit->diagram, q->network);
    enter_scenario(q, normal);
    q->met = find_met(q, BN_NONE);
    q->sat = bn_sat_new(q->network->aig, work);
    if (why->is_contactor) find_loss_alone(q, q->subject);
    if (is_possible(q, q->change, 0) || q->undecided) {
        why->outcome = weigh(q);
    } else {
        why->outcome = EPS_WHY_NO_WAY;
        list_faults(q, change);
    }
    bn_sat_free(q->sat);
    eps_reasons_free(&q->reasons);
    BN_RELEASE(q->formulas);
    free(q->met);
}

static bn_status find_subject(uint32_t *subject, const eps_circuit *circuit, const char *id,
                              bn_messages *messages)
{
    const eps_diagram *diagram = circuit->diagram;
    bn_place place = {"why.id", 0};
    bn_indices parts = {0};
    bn_status status = eps_names_resolve(&parts, NULL, diagram, &id, 1, place, messages);
    *subject = parts.count == 1 ? parts.at[0] : BN_NONE;
    BN_RELEASE(parts);
    if (status != BN_OK) return status;
    if (*subject == BN_NONE ||
        !(eps_is_contactor(&diagram->parts.at[*subject]) || eps_is_point(&diagram->parts.at[*subject])))
        return bn_error(messages, place, "'%s' is not one contactor or bus", id);
    BN_EACH (event, circuit->scenario)
        if (*event >= diagram->events->inputs)
            return bn_error(messages, place,
                            "the diagram does not let '%s' fail so, and its rules and goals "
                            "say nothing of that scenario",
                            eps_event_id(diagram->events, *event));
    return BN_OK;
}

bn_status eps_ask_why(eps_why **out, eps_model *model, const bn_protocol *protocol, const eps_state *state,
                      const char *id, const bn_limits *limits, bn_messages *messages)
{
    question q = {.circuit = state->detail};
    eps_state *normal = NULL;
    *out = NULL;
    bn_status status = find_subject(&q.subject, q.circuit, id, messages);
    if (status == BN_OK && protocol && !is_normal(q.circuit))
        status = eps_simulate(&normal, model, protocol, &(eps_scenario){0}, NULL);
    if (status != BN_OK) return status;
    const eps_part *part = &model->diagram->parts.at[q.subject];
    *out = q.why = BN_NEW(eps_why, 1);
    *q.why = (eps_why){.id = bn_copy(part->id),
                       .is_contactor = eps_is_contactor(part),
                       .commanded_closed = q.circuit->parts[q.subject].commanded,
                       .outcome = EPS_WHY_POWERED};
    if (q.why->is_contactor || !eps_circuit_is(q.circuit, EPS_POWERED, q.subject)) {
        bn_work work;
        bn_work_start(&work, limits);
        q.network = bn_network_working_copy(model->network);
        answer(&q, normal ? normal->detail : NULL, &work);
        bn_network_free(q.network);
    }
    eps_state_free(normal);
    return BN_OK;
}

void eps_why_free(eps_why *why)
{
    if (!why) return;
    free(why->id);
    eps_reason_free(&why->first);
    eps_reason_free(&why->alone);
    BN_EACH (reason, why->kept) eps_reason_free(reason);
    BN_RELEASE(why->kept);
    bn_strings_free(&why->faults);
    free(why);
}
