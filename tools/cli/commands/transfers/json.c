#include "json.h"

#include "print/json.h"
#include "run/messages.h"

static json_t *json_ms(bool known, double ms)
{
    if (!known) return json_null();
    return ms == (double)(json_int_t)ms ? json_integer((json_int_t)ms) : json_real(ms);
}

static json_t *json_break(const eps_break *which)
{
    json_t *dark = json_array();
    CLI_EACH (interval, which->dark)
        json_array_append_new(
            dark, json_pack("[oo]", json_ms(true, interval->from_ms), json_ms(true, interval->until_ms)));
    json_t *too_long = which->verdict == EPS_BREAK_UNDECIDED
                           ? json_null()
                           : json_boolean(which->verdict == EPS_BREAK_TOO_LONG);
    return json_pack("{ss so sb so so so}", "bus", which->bus, "ms",
                     json_ms(which->length.exact, which->length.ms), "needless", which->needless, "too_long",
                     too_long, "max_ms", json_ms(which->has_limit, which->limit_ms), "dark", dark);
}

/* Returns the ids, and adds to `times` when each move begins and ends. */
static json_t *json_moves(json_t *times, const eps_moves *moves)
{
    json_t *ids = json_array();
    CLI_EACH (move, *moves) {
        json_array_append_new(ids, json_string(move->contactor));
        json_object_set_new(times, move->contactor,
                            json_pack("[oo]", json_ms(move->begins.exact, move->begins.ms),
                                      json_ms(move->ends.exact, move->ends.ms)));
    }
    return ids;
}

static json_t *json_step(const eps_step *step)
{
    json_t *breaks = json_array(), *times = json_object();
    json_t *opens = json_moves(times, &step->opens), *closes = json_moves(times, &step->closes);
    CLI_EACH (which, step->breaks) json_array_append_new(breaks, json_break(which));
    return json_pack("{so so so so so so so sb}", "from", cli_json_strings(&step->from), "to",
                     cli_json_strings(&step->to), "opens", opens, "closes", closes, "breaks", breaks, "lost",
                     cli_json_strings(&step->lost), "times", times, "steady", step->steady);
}

json_t *cli_json_transfers(const cli_run *run, const eps_transfers *transfers)
{
    json_t *worst = json_array(), *steps = json_array();
    CLI_EACH (one, transfers->worst) {
        json_t *entry = json_break(one->which);
        json_object_set_new(entry, "from", cli_json_strings(&one->step->from));
        json_object_set_new(entry, "to", cli_json_strings(&one->step->to));
        json_array_append_new(worst, entry);
    }
    CLI_EACH (step, transfers->steps) json_array_append_new(steps, json_step(step));
    return json_pack("{so so so sb sb sb so}", "worst", worst, "steps", steps, "untimed",
                     cli_json_strings(&transfers->untimed), "complete", transfers->complete, "feedback",
                     transfers->feedback, "interlocked", transfers->interlocked, "warnings",
                     cli_json_warnings(run));
}
