/* The figures behind a rating in a conflict: how near the other rules let it come, and which loads it then
 * carries. */
#include "eps/encode/encoder.h"

#include "eps/encode/ratings.h"
#include "src/expression/amount.h"
#include "src/solve/sat.h"

#define SEARCH_STEPS 1000000
#define MOST_LISTED 8

typedef struct {
    eps_encoder *e;
    uint32_t part;
    bn_substitution *scenario;
    bn_substitution setting; /* the best so far */
    eps_rating_terms terms;  /* in the scenario */
} study;

static bn_lit in_scenario(study *s, bn_lit formula)
{
    return bn_substitute(s->scenario, bn_network_flatten(s->e->network, formula));
}

static void keep_setting(study *s, const bn_sat *sat)
{
    bn_substitution_free(&s->setting);
    BN_EACH (variable, s->e->network->variables)
        if (variable->role == BN_CONTROL)
            bn_bind(&s->setting, variable->lit, bn_constant(bn_sat_value(sat, variable->lit)));
}

static uint64_t total_of(study *s, const bn_addends *terms)
{
    uint64_t total = 0;
    BN_EACH (term, *terms)
        if (bn_substitute(&s->setting, term->when) == BN_TRUE) total += term->amount;
    return total;
}

static bool is_worse_backwards(study *s)
{
    return total_of(s, &s->terms.burdens[1]) > total_of(s, &s->terms.burdens[0]);
}

/* The part is less overloaded than in the best setting so far. */
static bn_lit does_better(study *s)
{
    uint64_t carried = total_of(s, &s->terms.burdens[is_worse_backwards(s)]),
             limit = total_of(s, &s->terms.limit);
    bn_lit better = bn_constant(carried > limit);
    for (size_t backwards = 0; carried > limit && backwards < 2; backwards++) {
        bn_sum sum = {.bound = carried - limit - 1};
        BN_EACH (term, s->terms.burdens[backwards]) BN_PUSH(sum.terms, *term);
        BN_EACH (term, s->terms.limit) {
            sum.bound += term->amount;
            BN_PUSH(sum.terms, {term->amount, bn_not(term->when)});
        }
        better = bn_and(s->setting.aig, better, bn_sum_formula(s->setting.aig, &sum));
        BN_RELEASE(sum.terms);
    }
    return better;
}

/* BN_YES if the setting is the best that meets the other rules, BN_UNDECIDED if it is the best found, and
 * BN_NO if none was found. */
static bn_answer find_best_setting(study *s, bn_lit others, bn_work *work)
{
    uint64_t budget_end = bn_work_allow(work, SEARCH_STEPS);
    bn_sat *sat = bn_sat_new(s->setting.aig, work);
    bn_sat_require(sat, others);
    bn_answer answer = bn_sat_solve(sat, NULL, 0);
    bool found = answer == BN_YES;
    while (answer == BN_YES) {
        keep_setting(s, sat);
        bn_lit better = does_better(s);
        answer = bn_sat_solve(sat, &better, 1);
    }
    bn_sat_free(sat);
    work->budget_end = budget_end;
    return !found ? BN_NO : answer == BN_NO ? BN_YES : BN_UNDECIDED;
}

typedef struct {
    const char *kind, *id;
    uint64_t amount;
    size_t place;
} draw;
typedef BN_LIST(draw) draws;

static int largest_first(const void *a, const void *b)
{
    const draw *x = a, *y = b;
    if (x->amount != y->amount) return x->amount > y->amount ? -1 : 1;
    return (x->place > y->place) - (x->place < y->place);
}

static bool is_carried(study *s, eps_atom_kind carries, uint32_t target, bn_lit when)
{
    bn_lit carried = eps_atom_formula(s->e, (eps_atom){carries, s->part, target, NULL});
    return bn_substitute(&s->setting, in_scenario(s, bn_and(s->setting.aig, when, carried))) == BN_TRUE;
}

static void list_draws(draws *out, study *s)
{
    const eps_diagram *diagram = s->e->diagram;
    eps_atom_kind carries = is_worse_backwards(s) ? EPS_CARRIES_BACK : EPS_CARRIES;
    BN_EACH (load, diagram->loads) {
        eps_power amount = load->draws[diagram->parts.at[s->part].summed];
        bn_lit when = load->when.text ? eps_expression_formula(&s->e->meaning, &load->when, false) : BN_TRUE;
        if (amount && is_carried(s, carries, load->bus, when))
            BN_PUSH(*out, {"", load->id, (uint64_t)amount, out->count});
    }
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->loss && is_carried(s, carries, i, eps_healthy(s->e, i)))
            BN_PUSH(*out, {"the loss of ", part->id, (uint64_t)part->loss, out->count});
    }
    if (out->count) qsort(out->at, out->count, sizeof *out->at, largest_first);
}

static void add_draws(bn_text *text, study *s, const char *unit)
{
    draws list = {0};
    uint64_t unlisted = 0;
    list_draws(&list, s);
    for (size_t i = 0; i < list.count; i++) {
        if (i >= MOST_LISTED) {
            unlisted += list.at[i].amount;
            continue;
        }
        bn_text_format(text, "%s%s%s ", i ? ", " : ": ", list.at[i].kind, list.at[i].id);
        bn_text_add_amount(text, list.at[i].amount, unit);
    }
    if (unlisted) {
        bn_text_format(text, ", and %zu more with ", list.count - MOST_LISTED);
        bn_text_add_amount(text, unlisted, unit);
    }
    BN_RELEASE(list);
}

char *eps_explain_overload(void *encoder, uint32_t part, bn_substitution *scenario, bn_lit others,
                           bn_work *work)
{
    study s = {.e = encoder, .part = part, .scenario = scenario, .setting.aig = scenario->aig};
    const eps_part *rated = &s.e->diagram->parts.at[part];
    const char *unit = eps_power_symbol(rated->summed);
    bn_text text = {0};
    eps_encoded_rating(&s.terms, s.e->network, part);
    bn_addends *lists[] = {&s.terms.burdens[0], &s.terms.burdens[1], &s.terms.limit};
    for (size_t i = 0; i < BN_COUNT(lists); i++)
        BN_EACH (term, *lists[i]) term->when = in_scenario(&s, term->when);
    bn_answer best = find_best_setting(&s, others, work);
    if (best == BN_NO) {
        bn_text_format(&text, "%s is rated ", rated->id);
        bn_text_add_amount(&text, (uint64_t)rated->limit, unit);
    } else {
        bn_text_format(&text, "%s may carry ", rated->id);
        bn_text_add_amount(&text, total_of(&s, &s.terms.limit), unit);
        bn_text_format(&text, ". With the other rules of the conflict met, %s it carries ",
                       best == BN_YES ? "at best" : "in the best setting found");
        bn_text_add_amount(&text, total_of(&s, &s.terms.burdens[is_worse_backwards(&s)]), unit);
        add_draws(&text, &s, unit);
    }
    bn_text_add(&text, ".");
    bn_substitution_free(&s.setting);
    eps_rating_terms_free(&s.terms);
    return text.at;
}
