/* The effects of each single fault. States come from the simulator, and losses from the closed loop's
 * formulas, which judge 64 scenarios at a time. */
#include "eps/analyse/study.h"

#include "eps/encode/encode.h"
#include "eps/model/model.h"
#include "eps/simulate/controllers.h"
#include "src/formula/tape.h"
#include <epsynth/fmea.h>

enum { WORD = 64 };

/* What the table shows of one part in one scenario. */
typedef struct {
    bool closed;
    bn_indices origins; /* of a bus; none if it is dark */
} part_state;

typedef struct {
    eps_study study;
    eps_circuit *circuit;
    eps_controllers *controllers;
    part_state *normal; /* by part, with no fault */
    bn_tape met;        /* a root for each contract, over the events in order */
    size_t words;       /* that hold a bit for each fault */
    uint64_t *lost;     /* by contract and then by word: the faults that lose it alone */
} analysis;

/* `fault` may be BN_NONE. Returns whether the logic settles. */
static bool simulate(analysis *a, uint32_t fault)
{
    eps_event_set scenario = {0};
    if (fault != BN_NONE) BN_PUSH(scenario, fault);
    BN_EACH (signal, a->study.signals)
        if (!bn_negated(*signal)) BN_PUSH(scenario, bn_tag(a->study.network->aig, *signal));
    eps_circuit_enter(a->circuit, &scenario);
    if (eps_controllers_have_feedback(a->controllers)) eps_circuit_open_all(a->circuit);
    BN_RELEASE(scenario);
    return eps_controllers_settle(a->controllers) == EPS_SETTLES;
}

static void read_state(part_state *state, const eps_circuit *circuit, uint32_t part)
{
    eps_kind kind = circuit->diagram->parts.at[part].kind;
    state->closed = kind == EPS_CONTACTOR && eps_circuit_is(circuit, EPS_CLOSED, part);
    state->origins.count = 0;
    if (kind == EPS_BUS) eps_circuit_origins(circuit, eps_output_terminal(part), &state->origins);
}

static bool are_equal(const bn_indices *a, const bn_indices *b)
{
    return a->count == b->count && (!a->count || !memcmp(a->at, b->at, a->count * sizeof *a->at));
}

static void compare_states(eps_fmea_row *row, const analysis *a)
{
    const eps_part *parts = a->study.diagram->parts.at;
    part_state now = {0};
    for (uint32_t i = 0; i < a->study.diagram->parts.count; i++) {
        const part_state *before = &a->normal[i];
        read_state(&now, a->circuit, i);
        if (now.closed != before->closed)
            bn_strings_add(now.closed ? &row->closes : &row->opens, parts[i].id);
        if (are_equal(&now.origins, &before->origins)) continue;
        if (!now.origins.count) {
            bn_strings_add(&row->dark, parts[i].id);
            continue;
        }
        eps_transfer transfer = {.bus = bn_copy(parts[i].id)};
        BN_EACH (origin, before->origins) bn_strings_add(&transfer.from, parts[*origin].id);
        BN_EACH (origin, now.origins) bn_strings_add(&transfer.to, parts[*origin].id);
        BN_PUSH(row->transfers, transfer);
    }
    BN_RELEASE(now.origins);
}

static void record_contracts(analysis *a, eps_loop *loop)
{
    eps_study *study = &a->study;
    bn_lits roots = {0}, events = {0};
    for (size_t i = 0; i < study->network->contracts.count; i++)
        BN_PUSH(roots, eps_study_met(study, eps_study_guarantee(study, i), loop));
    for (uint32_t i = 0; i < study->diagram->events->inputs; i++)
        BN_PUSH(events, eps_encoded_event(study->network, i));
    bn_tape_record(&a->met, study->network->aig, roots.at, roots.count, &events);
    for (size_t i = 0; i < events.count; i++)
        bn_tape_set(&a->met, i,
                    bn_word(i >= study->faults && !bn_negated(study->signals.at[i - study->faults])));
    BN_RELEASE(roots);
    BN_RELEASE(events);
}

/* Bit i gets the scenario of `fault`, which may be BN_NONE, with fault number WORD * word + i. */
static void judge_word(analysis *a, uint32_t fault, size_t word)
{
    for (size_t i = 0; i < a->study.faults; i++)
        bn_tape_set(&a->met, i, i == fault ? bn_word(true) : (uint64_t)(i / WORD == word) << (i % WORD));
    bn_tape_run(&a->met);
}

static bool loses_alone(const analysis *a, size_t fault, size_t contract)
{
    return a->lost[contract * a->words + fault / WORD] >> (fault % WORD) & 1;
}

static void judge_single_faults(eps_fmea *fmea, analysis *a)
{
    const eps_diagram *diagram = a->study.diagram;
    a->words = (a->study.faults + WORD - 1) / WORD;
    a->lost = BN_NEW(uint64_t, a->words * diagram->contracts.count);
    bn_tape_run(&a->met);
    for (size_t c = 0; c < diagram->contracts.count; c++)
        if (!bn_tape_get(&a->met, c)) bn_strings_add(&fmea->lost_anyway, diagram->contracts.at[c].name);
    for (size_t word = 0; word < a->words && !bn_work_stopped(&a->study.work); word++) {
        judge_word(a, BN_NONE, word);
        for (size_t c = 0; c < diagram->contracts.count; c++)
            a->lost[c * a->words + word] = ~bn_tape_get(&a->met, c);
    }
}

static double rate_of(const eps_study *study, size_t fault)
{
    const eps_events *events = study->diagram->events;
    const eps_event *event = &events->rows.at[fault];
    return event->rate.value / (event->excludes < events->faults ? 2 : 1);
}

static char *spell_fault(const eps_study *study, uint32_t fault)
{
    return bn_spell_fact(study->network, eps_encoded_event(study->network, fault));
}

static eps_fmea_row describe_fault(analysis *a, uint32_t fault)
{
    const eps_diagram *diagram = a->study.diagram;
    const eps_part *part = &diagram->parts.at[diagram->events->rows.at[fault].owner];
    eps_fmea_row row = {.fault = spell_fault(&a->study, fault),
                        .id = bn_copy(part->id),
                        .has_rate = part->rate.given,
                        .rate = rate_of(&a->study, fault),
                        .latent = eps_is_latent(part),
                        .exposure = eps_hours_at_risk(part, 0),
                        .steady = simulate(a, fault)};
    if (row.steady) compare_states(&row, a);
    eps_severity worst = EPS_NO_SEVERITY;
    for (size_t c = 0; c < diagram->contracts.count; c++) {
        if (!loses_alone(a, fault, c)) continue;
        bn_strings_add(&row.lost, diagram->contracts.at[c].name);
        if (diagram->contracts.at[c].severity > worst) worst = diagram->contracts.at[c].severity;
    }
    row.severity = eps_severity_name(worst);
    return row;
}

/* A second fault, and a contract that is lost with it. */
typedef struct {
    uint32_t fault, contract;
} further;

static bool tells_more(const analysis *a, further x, further y)
{
    if (y.fault == BN_NONE) return true;
    const eps_contract *contracts = a->study.diagram->contracts.at;
    bool x_alone = loses_alone(a, x.fault, x.contract), y_alone = loses_alone(a, y.fault, y.contract);
    if (x_alone != y_alone) return y_alone;
    if (contracts[x.contract].severity != contracts[y.contract].severity)
        return contracts[x.contract].severity > contracts[y.contract].severity;
    return rate_of(&a->study, x.fault) > rate_of(&a->study, y.fault);
}

static void find_further_fault(eps_fmea_row *row, analysis *a, uint32_t fault)
{
    const eps_diagram *diagram = a->study.diagram;
    further best = {.fault = BN_NONE};
    for (uint32_t word = 0; word < a->words; word++) {
        if (bn_work_stopped(&a->study.work)) return;
        judge_word(a, fault, word);
        for (uint32_t c = 0; c < diagram->contracts.count; c++)
            for (uint64_t lost = loses_alone(a, fault, c) ? 0 : ~bn_tape_get(&a->met, c); lost;
                 lost &= lost - 1) {
                further found = {WORD * word + (uint32_t)__builtin_ctzll(lost), c};
                if (found.fault != diagram->events->rows.at[fault].excludes && tells_more(a, found, best))
                    best = found;
            }
    }
    row->further_known = true;
    if (best.fault == BN_NONE) return;
    row->further_fault = spell_fault(&a->study, best.fault);
    row->further_loss = bn_copy(diagram->contracts.at[best.contract].name);
}

static bn_status fill_table(eps_fmea *fmea, analysis *a, bn_messages *messages)
{
    eps_study *study = &a->study;
    bn_place place = {study->options.protocol->file, 0};
    if (!simulate(a, BN_NONE))
        return bn_error(messages, place,
                        "the logic oscillates with no fault, so there is no state to compare faults with");
    a->normal = BN_NEW(part_state, study->diagram->parts.count);
    for (uint32_t i = 0; i < study->diagram->parts.count; i++) read_state(&a->normal[i], a->circuit, i);
    eps_study_spell_signals(study, &fmea->signals);
    judge_single_faults(fmea, a);
    for (uint32_t fault = 0; fault < study->faults; fault++) {
        if (bn_work_stopped(&study->work)) {
            bn_error(messages, place, "the time ran out before every fault was tried");
            return BN_ERR_LIMIT;
        }
        BN_PUSH(fmea->rows, describe_fault(a, fault));
    }
    for (uint32_t fault = 0; fault < study->faults; fault++)
        find_further_fault(&fmea->rows.at[fault], a, fault);
    if (fmea->rows.count && !BN_LAST(fmea->rows).further_known)
        bn_warn(messages, place, "the time ran out, so some rows' further fault is unknown");
    return BN_OK;
}

bn_status eps_fmea_find(eps_fmea **out, eps_model *model, const bn_protocol *protocol,
                        const eps_fmea_options *options, bn_messages *messages)
{
    eps_fmea_options chosen = options ? *options : (eps_fmea_options){0};
    eps_explore_options asked = {.signals = chosen.signals, .protocol = protocol, .limits = chosen.limits};
    analysis a = {0};
    eps_loop loop = {0};
    *out = NULL;
    bn_status status = eps_study_begin(&a.study, model, &asked, messages);
    if (status == BN_OK && !protocol)
        status = bn_error(messages, (bn_place){"", 0}, "the effects of faults need a protocol");
    if (status == BN_OK) status = eps_loop_close(&loop, &a.study, messages);
    if (status == BN_OK && loop.settles == BN_NONE) status = BN_ERR_LIMIT;
    if (status != BN_OK || !protocol) goto done;
    if (loop.feedback)
        bn_warn(
            messages, (bn_place){protocol->file, 0},
            "this logic has feedback, and every fault is tried from cold; in flight it may act otherwise");
    a.circuit = eps_circuit_new(model->diagram);
    a.controllers = eps_controllers_read(a.circuit, model->network, protocol, messages);
    record_contracts(&a, &loop);
    eps_fmea *fmea = BN_NEW(eps_fmea, 1);
    status = a.controllers ? fill_table(fmea, &a, messages) : BN_ERR_INPUT;
    if (status == BN_OK)
        *out = fmea;
    else
        eps_fmea_free(fmea);
done:
    for (size_t i = 0; a.normal && i < model->diagram->parts.count; i++) free(a.normal[i].origins.at);
    free(a.normal);
    free(a.lost);
    bn_tape_free(&a.met);
    eps_controllers_free(a.controllers);
    eps_circuit_free(a.circuit);
    bn_substitution_free(&loop.commands);
    eps_study_end(&a.study, messages);
    return status;
}

static void free_row(eps_fmea_row *row)
{
    BN_EACH (transfer, row->transfers) {
        free(transfer->bus);
        bn_strings_free(&transfer->from);
        bn_strings_free(&transfer->to);
    }
    BN_RELEASE(row->transfers);
    bn_strings_free(&row->opens);
    bn_strings_free(&row->closes);
    bn_strings_free(&row->dark);
    bn_strings_free(&row->lost);
    free(row->fault);
    free(row->id);
    free(row->further_fault);
    free(row->further_loss);
}

void eps_fmea_free(eps_fmea *fmea)
{
    if (!fmea) return;
    BN_EACH (row, fmea->rows) free_row(row);
    BN_RELEASE(fmea->rows);
    bn_strings_free(&fmea->signals);
    bn_strings_free(&fmea->lost_anyway);
    free(fmea);
}
