/* Which steps there are, and the worst break of each bus among them. */
#include "eps/model/model.h"
#include "eps/model/scenarios.h"
#include "eps/transfers/timeline.h"
#include "src/base/work.h"
#include "src/model/loop.h"

#define MOST_NAMED 100  /* contactors in one warning */
#define MOST_COUNTED 20 /* faults at once: their subsets alone are more than EPS_MAX_STEPS */

typedef struct {
    const eps_diagram *diagram;
    const bn_protocol *protocol;
    bn_messages *messages;
    bn_network *network;
    bn_logic *logic;
    eps_timeline *timeline;
    eps_transfers *found;
    bn_work work;
} survey;

static bn_status start(survey *s, const eps_model *model, const bn_protocol *protocol,
                       const bn_limits *limits, bn_messages *messages)
{
    *s = (survey){.diagram = model->diagram, .protocol = protocol, .messages = messages};
    bn_work_start(&s->work, limits);
    s->work.activity = "timing the transfers";
    if (!model->diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram has transfers");
    s->network = bn_network_working_copy(model->network);
    bn_status status = bn_logic_bind(&s->logic, s->network, protocol, true, messages);
    if (status != BN_OK) return status;
    s->timeline = eps_timeline_new(s->diagram, s->logic);
    s->found = BN_NEW(eps_transfers, 1);
    s->found->complete = true;
    s->found->feedback = bn_logic_has_feedback(s->logic);
    s->found->interlocked = s->logic->waiting.count;
    return BN_OK;
}

/* Negative if the first is the worse. */
static int compare_breaks(const eps_break *a, const eps_break *b)
{
    bool a_long = a->verdict == EPS_BREAK_TOO_LONG, b_long = b->verdict == EPS_BREAK_TOO_LONG;
    if (a_long != b_long) return b_long - a_long;
    if (!a_long && a->length.exact != b->length.exact) return a->length.exact - b->length.exact;
    return (a->length.ms < b->length.ms) - (a->length.ms > b->length.ms);
}

/* Ties go in the order in which they are listed. */
static int compare_worst(const void *first, const void *second)
{
    const eps_worst_break *a = first, *b = second;
    int order = compare_breaks(a->which, b->which);
    if (order) return order;
    if (a->step != b->step) return a->step < b->step ? -1 : 1;
    return (a->which > b->which) - (a->which < b->which);
}

static void find_worst(eps_transfers *found)
{
    bn_names *place_of = bn_names_new();
    BN_EACH (step, found->steps)
        BN_EACH (one, step->breaks) {
            if (bn_names_add(place_of, one->bus, (uint32_t)found->worst.count))
                BN_PUSH(found->worst, {step, one});
            eps_worst_break *worst = &found->worst.at[bn_names_exact(place_of, one->bus)];
            if (compare_breaks(one, worst->which) < 0) *worst = (eps_worst_break){step, one};
        }
    if (found->worst.count)
        qsort(found->worst.at, found->worst.count, sizeof *found->worst.at, compare_worst);
    bn_names_free(place_of);
}

static void warn_of_untimed(survey *s)
{
    bn_strings *untimed = &s->found->untimed;
    bn_place place = {s->diagram->file, 0};
    bn_text ids = {0};
    BN_EACH (part, s->diagram->parts) {
        if (!eps_is_contactor(part) || part->absent || part->inoperative) continue;
        if (part->opens_in.unit && part->closes_in.unit) continue;
        if (!untimed->count) place.line = part->note.line;
        if (untimed->count < MOST_NAMED) bn_text_format(&ids, "%s%s", untimed->count ? ", " : "", part->id);
        bn_strings_add(untimed, part->id);
    }
    if (untimed->count > MOST_NAMED) bn_text_format(&ids, " and %zu more", untimed->count - MOST_NAMED);
    if (untimed->count)
        bn_warn(
            s->messages, place,
            "a break that depends on a missing time has no figure; give both opens-in and closes-in to %s",
            ids.at);
    bn_text_free(&ids);
}

static void warn_of_logic(const survey *s)
{
    bn_place place = {*s->protocol->file ? s->protocol->file : s->diagram->file, 0};
    if (s->found->feedback)
        bn_warn(s->messages, place,
                "this logic has feedback: each step starts cold, and its contactors go straight to where the "
                "logic settles; the rounds on the way are not timed, so real breaks may be longer");
    if (s->protocol->hazard)
        bn_warn(s->messages, place, "the interlocks are partial. %s", s->protocol->hazard);
}

/* Hands the result over if all went well, and frees the rest. */
static bn_status finish(eps_transfers **out, survey *s, bn_status status)
{
    if (status == BN_OK) {
        find_worst(s->found);
        warn_of_untimed(s);
        warn_of_logic(s);
        if (!s->found->complete)
            bn_warn(s->messages, (bn_place){s->diagram->file, 0},
                    "time ran out after %zu steps, and the others are not listed", s->found->steps.count);
    } else {
        eps_transfers_free(s->found);
    }
    *out = status == BN_OK ? s->found : NULL;
    eps_timeline_free(s->timeline);
    bn_logic_free(s->logic);
    bn_network_free(s->network);
    return status;
}

/* Adds the step that takes one event away and adds another, and the step back. Either may be BN_NONE. */
static void add_pair(survey *s, const eps_event_set *from, uint32_t removed, uint32_t added)
{
    if (bn_work_stopped(&s->work)) s->found->complete = false;
    if (!s->found->complete) return;
    eps_event_set to = {0};
    BN_EACH (event, *from)
        if (*event != removed) BN_PUSH(to, *event);
    if (added != BN_NONE) BN_PUSH(to, added);
    bn_indices_sort_unique(&to);
    BN_PUSH(s->found->steps, eps_timeline_play(s->timeline, from, &to));
    BN_PUSH(s->found->steps, eps_timeline_play(s->timeline, &to, from));
    BN_RELEASE(to);
}

/* Adds the steps by one fault from each scenario of fewer than `order`. */
static void add_fault_steps(survey *s, const eps_event_set *setting, size_t order)
{
    const eps_events *events = s->diagram->events;
    eps_event_set faults = {0}, scenario = {0};
    do {
        scenario.count = 0;
        bn_indices_append(&scenario, &faults);
        bn_indices_append(&scenario, setting);
        bn_indices_sort_unique(&scenario);
        for (uint32_t fault = 0; fault < events->faults; fault++)
            if (!bn_indices_contain(&faults, fault) &&
                !bn_indices_contain(&faults, events->rows.at[fault].excludes))
                add_pair(s, &scenario, BN_NONE, fault);
    } while (s->found->complete && eps_next_fault_set(&faults, (eps_fault_sets){events, .order = order - 1}));
    BN_RELEASE(faults);
    BN_RELEASE(scenario);
}

static void add_signal_steps(survey *s, const eps_event_set *setting)
{
    const eps_events *events = s->diagram->events;
    const bn_indices *phases = &s->diagram->phases.signals;
    uint32_t phase = BN_NONE;
    BN_EACH (event, *setting)
        if (bn_indices_contain(phases, events->rows.at[*event].owner)) phase = *event;
    for (uint32_t event = (uint32_t)events->faults; event < events->inputs; event++) {
        if (event == phase) continue;
        if (bn_indices_contain(setting, event))
            add_pair(s, setting, event, BN_NONE);
        else
            add_pair(s, setting, bn_indices_contain(phases, events->rows.at[event].owner) ? phase : BN_NONE,
                     event);
    }
}

/* A scenario of k faults is reached by k steps, and left by as many. */
static double count_steps(const eps_events *events, size_t order)
{
    double pairs = (double)(events->inputs - events->faults - (events->diagram->phases.signals.count > 0));
    for (size_t k = 1; k <= order; k++)
        pairs += (double)k * (eps_count_fault_sets((eps_fault_sets){events, .order = k}) -
                              eps_count_fault_sets((eps_fault_sets){events, .order = k - 1}));
    return 2 * pairs;
}

static bn_status add_steps(survey *s, const eps_transfer_options *options)
{
    const eps_events *events = s->diagram->events;
    size_t order = options->has_order ? options->order : 1;
    if (order > MOST_COUNTED) order = MOST_COUNTED;
    if (count_steps(events, order) > EPS_MAX_STEPS)
        return bn_error(s->messages, (bn_place){s->diagram->file, 0},
                        "the list would pass the limit of 200,000 steps; lower `order`");
    bn_place place = {"options.signals", 0};
    eps_event_set setting = {0};
    bn_status status = BN_OK;
    if (options->signals)
        status =
            eps_scenario_read_ids(&setting, events, EPS_MODE_SIGNAL, options->signals, place, s->messages);
    if (status == BN_OK) status = eps_scenario_complete(&setting, events, place, s->messages);
    if (status == BN_OK && order) add_fault_steps(s, &setting, order);
    if (status == BN_OK) add_signal_steps(s, &setting);
    BN_RELEASE(setting);
    return status;
}

bn_status eps_transfers_list(eps_transfers **out, eps_model *model, const bn_protocol *protocol,
                             const eps_transfer_options *options, bn_messages *messages)
{
    survey s;
    bn_status status = start(&s, model, protocol, options ? &options->limits : NULL, messages);
    if (status == BN_OK) status = add_steps(&s, options ? options : &(eps_transfer_options){0});
    return finish(out, &s, status);
}

static bn_status read_scenario(eps_event_set *out, const survey *s, const char *text, const char *field)
{
    bn_place place = {field, 0};
    bn_status status = eps_scenario_read(out, s->diagram->events, text, place, s->messages);
    return status == BN_OK ? eps_scenario_complete(out, s->diagram->events, place, s->messages) : status;
}

bn_status eps_transfers_between(eps_transfers **out, eps_model *model, const bn_protocol *protocol,
                                const char *from, const char *to, bn_messages *messages)
{
    survey s;
    eps_event_set before = {0}, after = {0};
    bn_status status = start(&s, model, protocol, NULL, messages);
    if (status == BN_OK) status = read_scenario(&before, &s, from, "step.from");
    if (status == BN_OK) status = read_scenario(&after, &s, to, "step.to");
    if (status == BN_OK) BN_PUSH(s.found->steps, eps_timeline_play(s.timeline, &before, &after));
    BN_RELEASE(before);
    BN_RELEASE(after);
    return finish(out, &s, status);
}

void eps_transfers_free(eps_transfers *transfers)
{
    if (!transfers) return;
    BN_EACH (step, transfers->steps) eps_step_free(step);
    BN_RELEASE(transfers->steps);
    BN_RELEASE(transfers->worst);
    bn_strings_free(&transfers->untimed);
    free(transfers);
}
