/* The load analysis. The simulator gives the cases. The highest of them start the search for each peak, and
 * the simulator then confirms what that finds. */
#include <epsynth/loads.h>

#include <math.h>

#include "eps/load_analysis/peak.h"
#include "eps/load_analysis/shed.h"
#include "eps/model/model.h"
#include "eps/model/scenarios.h"
#include "eps/simulate/controllers.h"
#include "eps/simulate/loads.h"
#include "eps/simulate/rules.h"
#include "src/formula/sum.h"
#include "src/model/loop.h"
#include "src/solve/bdd.h"

#define MOST_FIGURES 1000000 /* in all the cases together */
#define MOST_VARIED_SIGNALS 4
#define FIRST_TURN                                                                                           \
    30000000 /* steps for each peak, so that a hard one cannot take the time of all the others */

typedef struct {
    const eps_diagram *diagram;
    bn_place place; /* of the diagram as a whole */
    bn_messages *messages;
    bn_work work;
    eps_circuit *circuit, *spare;
    eps_controllers *controllers;
    eps_rules *rules;
    BN_LIST(eps_peak) peaks;
    eps_load_analysis *found;
} analyst;

static bn_scenario spell(const analyst *a, const eps_event_set *events)
{
    bn_scenario scenario = {0};
    BN_EACH (event, *events) {
        bn_text fact = {0};
        eps_scenario_spell(&fact, a->diagram->events, &(eps_event_set){event, 1, 1}, "");
        BN_PUSH(scenario, bn_text_take(&fact));
    }
    return scenario;
}

static eps_share measure(const analyst *a, const eps_peak *peak)
{
    return (eps_share){eps_circuit_carries(a->circuit, peak->part),
                       peak->by_share ? eps_circuit_limit(a->circuit, peak->part) : 1};
}

static eps_loading loading_of(const eps_part *part, eps_share share)
{
    return (eps_loading){part->id, (double)share.carries / BN_WHOLE, (double)share.limit / BN_WHOLE,
                         eps_power_symbol(part->summed)};
}

static eps_endurance endurance_of(const eps_part *battery, eps_power carries)
{
    double capacity = eps_in_base_units(battery->capacity), power = (double)carries / BN_WHOLE;
    if (battery->capacity.unit->base == EPS_AMPERE_HOURS) capacity *= eps_in_base_units(battery->voltage);
    return (eps_endurance){battery->id, capacity, power, eps_power_symbol(battery->summed), capacity / power};
}

static void list_peaks(analyst *a)
{
    for (uint32_t i = 0; i < a->diagram->parts.count; i++) {
        const eps_part *part = &a->diagram->parts.at[i];
        if (part->rating.unit) BN_PUSH(a->peaks, {.part = i, .by_share = true, .share = {0, part->limit}});
        if (part->capacity.unit) BN_PUSH(a->peaks, {.part = i, .share = {0, 1}});
    }
}

static size_t count_faults(const analyst *a, const eps_event_set *scenario)
{
    size_t faults = 0;
    BN_EACH (event, *scenario) faults += *event < a->diagram->events->faults;
    return faults;
}

/* Of equal shares, the one with fewer faults stays. */
static void offer(const analyst *a, eps_peak *peak, eps_share share, const eps_event_set *scenario)
{
    if (!share.carries || eps_share_exceeds(peak->share, share)) return;
    if (!eps_share_exceeds(share, peak->share) &&
        count_faults(a, scenario) >= count_faults(a, peak->history.at))
        return;
    eps_peak_drop_history(peak);
    peak->share = share;
    BN_PUSH(peak->history, {0});
    bn_indices_append(peak->history.at, scenario);
}

static void add_case(analyst *a, const eps_event_set *scenario, const char *phase)
{
    eps_load_case one = {.phase = phase, .scenario = spell(a, scenario)};
    eps_circuit_enter(a->circuit, scenario);
    if (a->found->feedback) eps_circuit_open_all(a->circuit);
    one.required = eps_rules_assume(a->rules);
    one.steady = eps_controllers_settle(a->controllers) == EPS_SETTLES;
    if (one.required && !one.steady) a->found->oscillates = true;
    if (one.steady) eps_list_dark_buses(&one.shed, &one.lost, a->circuit, a->spare);
    for (size_t i = 0; one.steady && i < a->peaks.count; i++) {
        eps_peak *peak = &a->peaks.at[i];
        const eps_part *part = &a->diagram->parts.at[peak->part];
        eps_share share = measure(a, peak);
        if (peak->by_share)
            BN_PUSH(one.loads, loading_of(part, share));
        else if (share.carries)
            BN_PUSH(one.endurance, endurance_of(part, share.carries));
        if (one.required) offer(a, peak, share, scenario);
    }
    BN_PUSH(a->found->cases, one);
}

/* Of the settings, those of one phase are `phases` apart. */
static void add_phase(analyst *a, size_t phase, size_t phases, size_t settings, eps_fault_sets sets)
{
    const eps_diagram *diagram = a->diagram;
    const bn_indices *ids = &diagram->phases.signals;
    eps_event_set faults = {0}, scenario = {0};
    do {
        for (size_t setting = phase; setting < settings; setting += phases) {
            scenario.count = 0;
            bn_indices_append(&scenario, &faults);
            eps_scenario_add_setting(&scenario, diagram->events, setting);
            add_case(a, &scenario, ids->count ? diagram->signals.at[ids->at[phase]].id : NULL);
        }
    } while (eps_next_fault_set(&faults, sets) && (a->found->complete = !bn_work_stopped(&a->work)));
    BN_RELEASE(faults);
    BN_RELEASE(scenario);
}

static bn_status add_cases(analyst *a, size_t order)
{
    const eps_diagram *diagram = a->diagram;
    size_t phases = diagram->phases.signals.count ? diagram->phases.signals.count : 1;
    size_t settings = eps_count_settings(diagram->events);
    if (settings > phases << MOST_VARIED_SIGNALS) {
        settings = phases;
        bn_warn(
            a->messages, a->place,
            "with more than %d signals, the cases have them all false; the worst cases cover every setting",
            MOST_VARIED_SIGNALS);
    }
    eps_fault_sets sets = {diagram->events, .order = order};
    double cases = eps_count_fault_sets(sets) * (double)settings;
    if (order && cases * (double)(a->peaks.count + 1) > MOST_FIGURES)
        return bn_error(a->messages, a->place,
                        "the cases would pass the limit of 1,000,000 figures; lower `order`, on which the "
                        "worst cases do not depend");
    a->work.activity = "adding up the loads";
    for (size_t phase = 0; phase < phases && a->found->complete; phase++)
        add_phase(a, phase, phases, settings, sets);
    return BN_OK;
}

/* An inexact peak may be passed in its own scenario. */
static bool is_confirmed(analyst *a, const eps_peak *peak)
{
    eps_circuit_open_all(a->circuit);
    BN_EACH (scenario, peak->history) {
        eps_circuit_enter(a->circuit, scenario);
        if (!eps_rules_assume(a->rules) || eps_controllers_settle(a->controllers) != EPS_SETTLES)
            return false;
    }
    eps_share seen = measure(a, peak);
    return !eps_share_exceeds(peak->share, seen) && !(peak->exact && eps_share_exceeds(seen, peak->share));
}

static eps_extreme extreme_of(const analyst *a, const eps_peak *peak)
{
    eps_extreme where = {.exact = peak->exact};
    BN_EACH (scenario, peak->history) BN_PUSH(where.earlier, spell(a, scenario));
    if (where.earlier.count) where.scenario = BN_POP(where.earlier);
    return where;
}

static bn_status confirm(analyst *a, eps_peak *peak)
{
    if (!peak->history.count) return BN_OK;
    if (is_confirmed(a, peak)) {
        peak->share = measure(a, peak);
        return BN_OK;
    }
    bn_error(
        a->messages, a->place,
        "internal error: the simulator does not confirm the worst case of '%s'; please report this model",
        a->diagram->parts.at[peak->part].id);
    return BN_ERR_INTERNAL;
}

/* The rated parts by share, then the batteries; ties in file order. */
static int compare_peaks(const void *first, const void *second)
{
    const eps_peak *a = first, *b = second;
    int order = b->by_share - a->by_share;
    if (!order && a->by_share)
        order = eps_share_exceeds(b->share, a->share) - eps_share_exceeds(a->share, b->share);
    return order ? order : (a->part > b->part) - (a->part < b->part);
}

static void list_extremes(analyst *a)
{
    eps_load_analysis *found = a->found;
    bool overload = false, proved = !found->oscillates;
    if (a->peaks.count) qsort(a->peaks.at, a->peaks.count, sizeof *a->peaks.at, compare_peaks);
    BN_EACH (peak, a->peaks) {
        const eps_part *part = &a->diagram->parts.at[peak->part];
        found->exact = found->exact && peak->exact;
        if (peak->by_share) {
            BN_PUSH(found->worst, {loading_of(part, peak->share), extreme_of(a, peak)});
            overload = overload || peak->share.carries > peak->share.limit;
            proved = proved && peak->exact;
        } else if (peak->share.carries) {
            BN_PUSH(found->least, {endurance_of(part, peak->share.carries), extreme_of(a, peak)});
        }
    }
    found->verdict = overload ? EPS_LOADS_OVERLOAD : proved ? EPS_LOADS_FIT : EPS_LOADS_UNKNOWN;
}

static bn_status add_extremes(analyst *a, const bn_logic *logic)
{
    bn_status status = BN_OK;
    a->work.activity = "finding the worst cases";
    eps_peak_search *search = eps_peak_search_new(logic, &a->work);
    if (eps_peak_search_saw_oscillation(search)) a->found->oscillates = true;
    BN_EACH (peak, a->peaks) eps_peak_raise(peak, search, FIRST_TURN);
    BN_EACH (peak, a->peaks) eps_peak_raise(peak, search, UINT64_MAX);
    eps_peak_search_free(search);
    for (size_t i = 0; status == BN_OK && i < a->peaks.count; i++) status = confirm(a, &a->peaks.at[i]);
    list_extremes(a);
    return status;
}

static void warn_of_gaps(const analyst *a)
{
    if (!a->found->worst.count)
        bn_warn(a->messages, a->place,
                "no part has a rating, so nothing can be overloaded; give a source, converter or contactor "
                "one, such as rating=\"90 kVA\"");
    if (!a->diagram->loads.count)
        bn_warn(a->messages, a->place,
                "there are no loads to carry; add some, such as <load id=\"fans\" bus=\"BUS\" "
                "demand=\"10 kVA\"/>, or read them from a load list");
    if (a->work.host_has_buddy) bn_warn(a->messages, a->place, "%s", BN_HOST_HAS_BUDDY_NOTE);
}

static bn_status analyse(analyst *a, const bn_logic *logic, const eps_load_options *options)
{
    *a->found =
        (eps_load_analysis){.complete = true, .exact = true, .feedback = bn_logic_has_feedback(logic)};
    a->circuit = eps_circuit_new(a->diagram);
    a->spare = eps_circuit_new(a->diagram);
    a->controllers = eps_controllers_new(a->circuit, logic);
    a->rules = eps_rules_new(a->circuit);
    list_peaks(a);

    bn_status status = add_cases(a, options->has_order ? options->order : 1);
    if (status == BN_OK) status = add_extremes(a, logic);
    if (status == BN_OK) warn_of_gaps(a);

    BN_EACH (peak, a->peaks) eps_peak_drop_history(peak);
    BN_RELEASE(a->peaks);
    eps_rules_free(a->rules);
    eps_controllers_free(a->controllers);
    eps_circuit_free(a->spare);
    eps_circuit_free(a->circuit);
    return status;
}

bn_status eps_loads_analyse(eps_load_analysis **out, eps_model *model, const bn_protocol *protocol,
                            const eps_load_options *options, bn_messages *messages)
{
    bn_place place = {model->network->file, 0};
    *out = NULL;
    if (!model->diagram) return bn_error(messages, place, "only a diagram has loads");
    analyst a = {model->diagram, place, messages, .found = BN_NEW(eps_load_analysis, 1)};
    bn_work_start(&a.work, options ? &options->limits : NULL);
    bn_network *network = bn_network_working_copy(model->network);
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, true, messages);
    if (status == BN_OK) status = analyse(&a, logic, options ? options : &(eps_load_options){0});
    if (status == BN_OK)
        *out = a.found;
    else
        eps_load_analysis_free(a.found);
    bn_logic_free(logic);
    bn_network_free(network);
    return status;
}

static void free_extreme(eps_extreme *where)
{
    bn_strings_free(&where->scenario);
    BN_EACH (scenario, where->earlier) bn_strings_free(scenario);
    BN_RELEASE(where->earlier);
}

void eps_load_analysis_free(eps_load_analysis *analysis)
{
    if (!analysis) return;
    BN_EACH (worst, analysis->worst) free_extreme(&worst->where);
    BN_EACH (least, analysis->least) free_extreme(&least->where);
    BN_EACH (one, analysis->cases) {
        bn_strings_free(&one->scenario);
        bn_strings_free(&one->shed);
        bn_strings_free(&one->lost);
        BN_RELEASE(one->loads);
        BN_RELEASE(one->endurance);
    }
    BN_RELEASE(analysis->worst);
    BN_RELEASE(analysis->least);
    BN_RELEASE(analysis->cases);
    free(analysis);
}

const char *eps_loads_verdict_name(eps_loads_verdict verdict)
{
    return verdict == EPS_LOADS_FIT ? "fits" : verdict == EPS_LOADS_OVERLOAD ? "overloaded" : "unknown";
}

/* In whole thousandths the quotient is exact where it is whole, so an overload never shows as 100. */
double eps_loading_percent(const eps_loading *loading)
{
    double carries = round(loading->carries * BN_WHOLE), limit = round(loading->limit * BN_WHOLE);
    return carries > 0 ? ceil(1000 * carries / limit) / 10 : 0;
}
