/* Sizing by bisection, with a synthesis for each trial.
 *
 * A converter's loss grows with its rating, so a larger rating can be unrealizable where a smaller one is
 * not. With the losses held fixed, though, a larger rating never hurts, and a larger loss never helps. So
 * each round holds the losses at those of the best lower bound, and finds the least rating that then does.
 * That is a lower bound again, and the answer once it no longer moves. */
#include <epsynth/loads.h>

#include <math.h>

#include "eps/load/load.h"
#include "eps/load_analysis/sized_parts.h"
#include "eps/model/events.h"
#include "src/base/work.h"
#include "src/formula/sum.h"
#include "src/model/network.h"

#define MOST_ROUNDS 200
#define MOST_RATING ((eps_power)EPS_MOST_WATTS * BN_WHOLE)
#define NO_TIME_LEFT 1e-9 /* 0 would mean no limit */

typedef struct {
    const eps_model *model;
    bn_indices parts;
    eps_base_unit unit;
    bool lossy; /* one of the parts has an efficiency */
    bn_synthesis_options options;
    bn_work clock;
    bn_messages *messages;
    bn_status status;
    eps_power at_least; /* proved */
    eps_sizing *found;
} sizer;

static eps_power loss_at(const eps_part *part, eps_power rating)
{
    if (!part->efficiency.given) return 0;
    return eps_power_at_least(
        fmin((double)rating / BN_WHOLE * (1 / part->efficiency.value - 1), EPS_MOST_WATTS));
}

/* The model with the parts at this rating, but with the losses that they have at another. */
static eps_model *resized(const sizer *s, eps_power rating, eps_power for_losses)
{
    const eps_unit *unit = eps_units;
    while (unit->base != s->unit) unit++;
    eps_model *copy = eps_model_copy(s->model);
    BN_EACH (index, s->parts) {
        eps_part *part = &copy->diagram->parts.at[*index];
        part->rating = (eps_quantity){(double)rating / BN_WHOLE / unit->factor, unit};
        part->summed = s->unit;
        part->limit = rating;
        part->loss = loss_at(part, for_losses);
    }
    copy->diagram->events = eps_events_new(copy->diagram);
    return copy;
}

static bool is_stopped(sizer *s)
{
    return s->status != BN_OK || bn_work_stopped(&s->clock);
}

static bn_limits limits_left(sizer *s)
{
    bn_limits limits = s->clock.limits;
    bn_work_enter(&s->clock, s->clock.stage);
    if (limits.timeout > 0)
        limits.timeout = fmax(limits.timeout - s->clock.statistics.seconds[s->clock.stage], NO_TIME_LEFT);
    return limits;
}

/* Keeps the result if it is a no. A trial's warnings would only repeat each other, and are dropped. */
static bn_verdict try_rating(sizer *s, eps_power rating, eps_power for_losses)
{
    eps_sizing *found = s->found;
    eps_model *model = resized(s, rating, for_losses);
    bn_messages said = {0};
    bn_result *result = NULL;
    s->options.limits = limits_left(s);
    s->status = bn_synthesise(&result, model->network, &s->options, &said);
    BN_EACH (message, said)
        if (message->severity == BN_ERROR)
            bn_error(s->messages, (bn_place){message->file, message->line}, "%s", message->text);
    bn_verdict verdict = result ? result->verdict : BN_UNKNOWN;
    if (verdict == BN_UNREALIZABLE) {
        bn_result_free(found->refusal);
        found->refusal = result;
        found->refused = (double)rating / BN_WHOLE;
    } else {
        bn_result_free(result);
    }
    bn_messages_free(&said);
    eps_model_free(model);
    return verdict;
}

/* What a round knows of the least rating that does. */
typedef struct {
    eps_power for_losses;
    eps_power low;  /* it is not below this, unless a trial was undecided */
    eps_power high; /* this does; above MOST_RATING until one is known to */
} bracket;

static bn_verdict narrow(sizer *s, bracket *b, eps_power rating)
{
    bn_verdict verdict = try_rating(s, rating, b->for_losses);
    if (verdict == BN_REALIZABLE) {
        b->high = rating;
    } else {
        b->low = rating + 1;
    }
    if (verdict == BN_UNREALIZABLE && (!s->lossy || b->for_losses <= s->at_least)) s->at_least = rating + 1;
    if (verdict == BN_REALIZABLE && (!s->lossy || rating == b->for_losses)) {
        s->found->has_rating = true;
        s->found->rating = (double)rating / BN_WHOLE;
    }
    return verdict;
}

/* No part carries more than `total`, and what any carries is a multiple of `step`. */
typedef struct {
    eps_power total, step;
} demands;

static void add_demand(demands *all, eps_power demand)
{
    all->total = all->total + demand < MOST_RATING ? all->total + demand : MOST_RATING;
    all->step = (eps_power)bn_common_divisor((uint64_t)all->step, (uint64_t)demand);
}

static demands demands_of(const sizer *s, eps_power for_losses)
{
    const eps_diagram *diagram = s->model->diagram;
    demands all = {0};
    BN_EACH (load, diagram->loads) add_demand(&all, load->draws[s->unit]);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        add_demand(&all, bn_indices_contain(&s->parts, i) ? loss_at(part, for_losses) : part->loss);
    }
    if (!all.step) all.step = 1;
    return all;
}

/* Unless parts share, the answer is a multiple of the step. So those are tried first, and then the rating
 * just below the best of them. */
static eps_power next_trial(const bracket *b, eps_power step)
{
    eps_power middle = b->low + (b->high - b->low) / 2, multiple = middle - middle % step;
    if (multiple < b->low) multiple += step;
    return multiple < b->high ? multiple : b->high % step ? middle : b->high - 1;
}

static bracket run_round(sizer *s, eps_power from)
{
    bracket b = {from, from, MOST_RATING + 1};
    demands all = demands_of(s, from);
    if (narrow(s, &b, from) == BN_REALIZABLE || is_stopped(s)) return b;
    if (from < all.total) narrow(s, &b, all.total);
    while (b.low < b.high && b.high <= MOST_RATING && !is_stopped(s)) narrow(s, &b, next_trial(&b, all.step));
    return b;
}

static bn_verdict search(sizer *s)
{
    eps_power from = 0;
    for (int round = 0; round < MOST_ROUNDS && !is_stopped(s); round++) {
        bracket b = run_round(s, from);
        if (b.high > MOST_RATING) {
            bool refuted = s->at_least > from && s->at_least > demands_of(s, from).total;
            return refuted ? BN_UNREALIZABLE : BN_UNKNOWN;
        }
        if (!s->lossy || b.high == from) return s->at_least == b.high ? BN_REALIZABLE : BN_UNKNOWN;
        from = b.high;
    }
    return BN_UNKNOWN;
}

static void size(sizer *s)
{
    eps_sizing *found = s->found;
    BN_EACH (index, s->parts) {
        const eps_part *part = &s->model->diagram->parts.at[*index];
        bn_strings_add(&found->ids, part->id);
        s->lossy = s->lossy || loss_at(part, MOST_RATING);
    }
    found->unit = eps_power_symbol(s->unit);
    found->verdict = search(s);
    found->at_least = (double)s->at_least / BN_WHOLE;
    bool stale =
        s->lossy && found->verdict == BN_REALIZABLE && s->at_least; /* it had an earlier round's losses */
    if (stale || found->verdict == BN_UNKNOWN) {
        bn_result_free(found->refusal);
        found->refusal = NULL;
    }
    if (stale) try_rating(s, s->at_least - 1, s->at_least - 1);
}

bn_status eps_size(eps_sizing **out, const eps_model *model, const char *ids,
                   const bn_synthesis_options *options, bn_messages *messages)
{
    bn_place place = {model->network->file, 0};
    *out = NULL;
    if (!model->diagram) return bn_error(messages, place, "only a diagram has parts to size");
    sizer s = {
        .model = model,
        .options = {.method = options ? options->method : BN_AUTO, .no_goals = true, .no_sensors = true},
        .messages = messages,
        .found = BN_NEW(eps_sizing, 1)};
    bn_work_start(&s.clock, options ? &options->limits : NULL);
    s.clock.activity = "sizing";
    s.status = eps_read_sized_parts(&s.parts, &s.unit, model->diagram, ids, messages);
    if (s.status == BN_OK && !model->diagram->loads.count)
        bn_warn(messages, place, "there are no loads to size the parts for");
    if (s.status == BN_OK) size(&s);
    if (s.status == BN_OK)
        *out = s.found;
    else
        eps_sizing_free(s.found);
    BN_RELEASE(s.parts);
    return s.status;
}

void eps_sizing_free(eps_sizing *sizing)
{
    if (!sizing) return;
    bn_strings_free(&sizing->ids);
    bn_result_free(sizing->refusal);
    free(sizing);
}
