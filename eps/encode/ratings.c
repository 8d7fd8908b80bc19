/* The rule that a part is not overloaded, and its budget: a stronger rule that its own subsystem can keep. */
#include "eps/encode/ratings.h"

#include "eps/encode/carry.h"
#include "eps/encode/demands.h"
#include "src/formula/sum.h"
#include <stdio.h>

/* One rated part, in one direction and one phase. */
typedef struct {
    eps_encoder *e;
    bn_aig *aig;
    uint32_t part, region;
    eps_base_unit unit;
    eps_atom_kind carries;
    eps_demands demands; /* that can be on in the phase, with their conditions as they are there */
} judged;

static judged judge(eps_encoder *e, uint32_t part, bool backwards, bn_lit phase)
{
    judged j = {e,
                e->network->aig,
                part,
                eps_region_of(e->diagram, part),
                e->diagram->parts.at[part].summed,
                backwards ? EPS_CARRIES_BACK : EPS_CARRIES,
                {0}};
    bn_substitution in_phase = {.aig = j.aig};
    BN_EACH (mode, e->network->modes)
        if (phase != BN_TRUE) bn_bind(&in_phase, *mode, bn_constant(*mode == phase));
    eps_list_demands(&j.demands, e, j.region);
    size_t kept = 0;
    BN_EACH (demand, j.demands) {
        demand->when = bn_substitute(&in_phase, demand->when);
        if (demand->when != BN_FALSE && demand->draws[j.unit]) j.demands.at[kept++] = *demand;
    }
    j.demands.count = kept;
    bn_substitution_free(&in_phase);
    return j;
}

static void add_burden(bn_addends *out, const judged *j)
{
    BN_EACH (demand, j->demands) {
        bn_lit carried = eps_atom_formula(j->e, (eps_atom){j->carries, j->part, demand->target, NULL});
        if (carried != BN_FALSE)
            BN_PUSH(*out, {demand->draws[j->unit], bn_and(j->aig, demand->when, carried)});
    }
}

typedef bn_lit sharing_test(eps_encoder *encoder, uint32_t partner, uint32_t part);

static void add_limit(bn_addends *out, eps_encoder *e, uint32_t part, sharing_test *shares)
{
    bn_indices partners = {0};
    eps_list_partners(&partners, e->diagram, part);
    BN_PUSH(*out, {(uint64_t)e->diagram->parts.at[part].limit, BN_TRUE});
    BN_EACH (partner, partners)
        BN_PUSH(*out, {(uint64_t)e->diagram->parts.at[*partner].limit, shares(e, *partner, part)});
    BN_RELEASE(partners);
}

void eps_encoded_rating(eps_rating_terms *out, bn_network *network, uint32_t part)
{
    *out = (eps_rating_terms){0};
    for (size_t backwards = 0; backwards < BN_COUNT(out->burdens); backwards++) {
        judged j = judge(network->front_end.context, part, backwards, BN_TRUE);
        add_burden(&out->burdens[backwards], &j);
        BN_RELEASE(j.demands);
    }
    add_limit(&out->limit, network->front_end.context, part, eps_shares);
}

void eps_rating_terms_free(eps_rating_terms *terms)
{
    BN_RELEASE(terms->burdens[0]);
    BN_RELEASE(terms->burdens[1]);
    BN_RELEASE(terms->limit);
}

/* The burden is within the limit. A partner's rating is in the bound, and is a term where it does not share.
 * Releases the burden. */
static bn_lit fits(const judged *j, bn_addends *burden, sharing_test *shares)
{
    bn_sum sum = {.terms = *burden};
    bn_addends limit = {0};
    add_limit(&limit, j->e, j->part, shares);
    BN_EACH (term, limit) {
        sum.bound += term->amount;
        BN_PUSH(sum.terms, {term->amount, bn_not(term->when)});
    }
    snprintf(sum.unit, sizeof sum.unit, "%s", eps_power_symbol(j->unit));
    bn_lit formula = bn_sum_formula(j->aig, &sum);
    BN_RELEASE(sum.terms);
    BN_RELEASE(limit);
    return formula;
}

static bool is_at_home(const judged *j, const eps_demand *demand)
{
    return j->e->topology->region_of[eps_input_terminal(j->e->diagram, demand->target)] == j->region;
}

static bool can_supply(const judged *j, uint32_t converter, const eps_demand *demand)
{
    return eps_atom_formula(j->e, (eps_atom){EPS_SUPPLIES, converter, demand->target, NULL}) != BN_FALSE;
}

/* The converter's health if the part's subsystem can tell it; otherwise true. */
static bn_lit may_be_healthy(const judged *j, uint32_t converter)
{
    bn_lit healthy = eps_healthy(j->e, converter);
    bool known = bn_is_constant(healthy) ||
                 bn_reads(j->e->network, j->e->plants[j->region].subsystem, bn_positive(healthy));
    return known ? healthy : BN_TRUE;
}

static bn_lit may_draw_through(const judged *j, uint32_t converter)
{
    bn_lit carried = eps_may_carry(j->e, (eps_atom){j->carries, j->part, converter, NULL});
    return bn_and(j->aig, carried, may_be_healthy(j, converter));
}

/* The demands at home as they are, and each one downstream as carried once any of these converters may lead
 * to it. */
static void add_possible_burden(bn_addends *out, const judged *j, const bn_indices *converters)
{
    BN_EACH (demand, j->demands) {
        bn_lit when = demand->when, carried = BN_FALSE;
        bool at_home = is_at_home(j, demand);
        if (eps_is_one_way(&j->e->diagram->parts.at[demand->target]))
            when = may_be_healthy(j, demand->target);
        if (at_home) carried = eps_may_carry(j->e, (eps_atom){j->carries, j->part, demand->target, NULL});
        BN_EACH (converter, *converters)
            if (!at_home && can_supply(j, *converter, demand))
                carried = bn_or(j->aig, carried, may_draw_through(j, *converter));
        BN_PUSH(*out, {demand->draws[j->unit], bn_and(j->aig, when, carried)});
    }
}

/* The most that the converter passes on while it is not overloaded, or 0 if its rating is no tighter a bound
 * than the demands behind it. A rating in watts bounds volt-amperes only where the two are the same. */
static uint64_t cap_of(const judged *j, uint32_t converter)
{
    const eps_part *part = &j->e->diagram->parts.at[converter];
    if (!part->rating.unit) return 0;
    bn_addends limit = {0};
    uint64_t cap = 0, behind = 0;
    bool bounds = true;
    add_limit(&limit, j->e, converter, eps_shares);
    BN_EACH (term, limit) cap += term->amount;
    BN_RELEASE(limit);
    BN_EACH (demand, j->demands) {
        if (is_at_home(j, demand) || !can_supply(j, converter, demand)) continue;
        behind += demand->draws[j->unit];
        bounds = bounds && demand->draws[j->unit] <= demand->draws[part->summed];
    }
    return bounds && cap < behind ? cap : 0;
}

typedef struct {
    bn_lit rule, budget;
} rating_rule;

/* The budget is met if the part can carry all the loads behind the converters that leave its region, or else
 * as much as their own rules let those converters pass. */
static rating_rule rule_in_phase(const judged *j)
{
    const bn_indices *leaving = &j->e->topology->regions.at[j->region].leaving;
    bn_addends burden = {0}, by_loads = {0}, by_ratings = {0};
    bn_indices uncapped = {0};
    add_burden(&burden, j);
    rating_rule found = {fits(j, &burden, eps_shares), BN_TRUE};
    if (found.rule == BN_TRUE) return found;
    add_possible_burden(&by_loads, j, leaving);
    found.budget = fits(j, &by_loads, eps_surely_shares);
    BN_EACH (converter, *leaving) {
        uint64_t cap = cap_of(j, *converter);
        if (cap)
            BN_PUSH(by_ratings, {cap, may_draw_through(j, *converter)});
        else
            BN_PUSH(uncapped, *converter);
    }
    if (by_ratings.count) {
        add_possible_burden(&by_ratings, j, &uncapped);
        found.budget = bn_or(j->aig, found.budget, fits(j, &by_ratings, eps_surely_shares));
    }
    BN_RELEASE(uncapped);
    return found;
}

/* The conjunction of "in this phase, this formula", with the phases of one formula together. */
static bn_lit by_phase(bn_aig *aig, const bn_lits *phases, const bn_lits *formulas)
{
    bn_lit all = BN_TRUE;
    bn_map done = {0};
    BN_EACH (formula, *formulas) {
        if (!bn_map_add(&done, *formula)) continue;
        bn_lit where = BN_FALSE;
        size_t alike = 0;
        for (size_t i = 0; i < phases->count; i++) {
            if (formulas->at[i] != *formula) continue;
            where = bn_or(aig, where, phases->at[i]);
            alike++;
        }
        all = bn_and(aig, all, alike == phases->count ? *formula : bn_implies(aig, where, *formula));
    }
    bn_map_free(&done);
    return all;
}

/* Each phase gets a sum of its own, which then has about one term for each bus. */
static rating_rule in_every_phase(eps_encoder *e, uint32_t part, bool backwards,
                                  rating_rule (*in_phase)(const judged *))
{
    bn_aig *aig = e->network->aig;
    bn_lits phases = {0}, rules = {0}, budgets = {0};
    bn_indices_append(&phases, &e->network->modes);
    if (!phases.count) BN_PUSH(phases, BN_TRUE);
    BN_EACH (phase, phases) {
        judged j = judge(e, part, backwards, *phase);
        rating_rule found = in_phase(&j);
        BN_PUSH(rules, found.rule);
        BN_PUSH(budgets, found.budget);
        BN_RELEASE(j.demands);
    }
    rating_rule all = {by_phase(aig, &phases, &rules), BN_TRUE};
    all.budget = by_phase(aig, &phases, &budgets);
    BN_RELEASE(phases);
    BN_RELEASE(rules);
    BN_RELEASE(budgets);
    return all;
}

static void require(eps_encoder *e, uint32_t part, rating_rule more)
{
    eps_encoded_part *p = &e->parts[part];
    p->fits = bn_and(e->network->aig, p->fits, more.rule);
    p->budget = bn_and(e->network->aig, p->budget, more.budget);
}

static bn_lit carries_any(const judged *j, uint32_t source)
{
    bn_lit any = BN_FALSE;
    BN_EACH (demand, j->demands)
        if (is_at_home(j, demand))
            any = bn_or(j->aig, any,
                        eps_atom_formula(j->e, (eps_atom){EPS_CARRIES, source, demand->target, NULL}));
    return any;
}

/* The powered buses of the region draw no more than the sources in use can give together, or else a source
 * other than this one is overloaded. A source can give only a multiple of what divides all demands. */
static rating_rule supply_meets_demand(const judged *j)
{
    const eps_flow *flow = &j->e->plants[j->region].flow;
    bn_sum sum = {0};
    bn_lit others_fit = BN_TRUE;
    uint64_t step = 0;
    BN_EACH (demand, j->demands) {
        step = bn_common_divisor(step, demand->draws[j->unit]);
        if (is_at_home(j, demand) && j->e->diagram->parts.at[demand->target].kind == EPS_BUS)
            BN_PUSH(sum.terms,
                    {demand->draws[j->unit],
                     bn_and(j->aig, demand->when, eps_flow_live(flow, eps_output_terminal(demand->target)))});
    }
    bool is_wide = sum.terms.count > BN_WIDE_SUM;
    BN_EACH (source, j->e->topology->regions.at[j->region].parts) {
        const eps_part *part = &j->e->diagram->parts.at[*source];
        if (!step || !eps_is_source(part)) continue;
        uint64_t most = (uint64_t)part->limit / step * step;
        sum.bound += most;
        BN_PUSH(sum.terms, {most, bn_not(carries_any(j, *source))});
        if (*source != j->part) others_fit = bn_and(j->aig, others_fit, j->e->parts[*source].fits);
    }
    snprintf(sum.unit, sizeof sum.unit, "%s", eps_power_symbol(j->unit));
    bn_lit rule = is_wide ? bn_implies(j->aig, others_fit, bn_sum_formula(j->aig, &sum)) : BN_TRUE;
    BN_RELEASE(sum.terms);
    return (rating_rule){rule, rule};
}

/* That supply must meet demand follows from the sources' rules, but among many buses no solver sees it. So it
 * is added to the rule of the last source, where all power starts in the region, from sources rated alike
 * that stand alone. */
static void add_balance(eps_encoder *e, const eps_region *region)
{
    const eps_part *parts = e->diagram->parts.at;
    bn_indices partners = {0};
    uint32_t last = BN_NONE;
    bool applies = !region->entering.count;
    BN_EACH (source, region->parts) {
        if (!eps_is_source(&parts[*source])) continue;
        eps_list_partners(&partners, e->diagram, *source);
        applies = applies && parts[*source].rating.unit && !partners.count &&
                  e->parts[*source].fits == e->parts[*source].budget &&
                  (last == BN_NONE || parts[*source].summed == parts[last].summed);
        last = *source;
    }
    BN_RELEASE(partners);
    if (applies && last != BN_NONE && e->parts[last].fits != BN_TRUE)
        require(e, last, in_every_phase(e, last, false, supply_meets_demand));
}

/* A rule that needs no budget becomes the output overloaded(X), which keeps local contracts short. That of a
 * converter from upstream keeps its figures, for they say what its subsystem may draw. */
static void name_rule(eps_encoder *e, uint32_t part)
{
    eps_encoded_part *p = &e->parts[part];
    if (p->fits == BN_TRUE || p->fits != p->budget ||
        (eps_is_one_way(&e->diagram->parts.at[part]) && eps_joins_regions(e->diagram, part)))
        return;
    uint32_t subsystem = e->plants[eps_region_of(e->diagram, part)].subsystem;
    bn_name name = {.function = eps_function_of(EPS_OVERLOADED)->name, .id = e->diagram->parts.at[part].id};
    bn_lit overloaded = bn_not(bn_network_expand(e->network, subsystem, p->fits));
    p->fits = p->budget = bn_not(bn_network_add_output(e->network, subsystem, name, overloaded));
}

void eps_encode_ratings(eps_encoder *e)
{
    for (size_t i = 0; i < e->diagram->parts.count; i++) e->parts[i].fits = e->parts[i].budget = BN_TRUE;
    BN_EACH (region, e->topology->regions) {
        BN_EACH (index, region->parts) {
            const eps_part *part = &e->diagram->parts.at[*index];
            for (int backwards = 0; part->rating.unit && backwards <= !eps_is_feeder(part); backwards++)
                require(e, *index, in_every_phase(e, *index, backwards, rule_in_phase));
        }
        add_balance(e, region);
        BN_EACH (part, region->parts) name_rule(e, *part);
    }
}
