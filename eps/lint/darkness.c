/* Preferences that cost a bus its power: a rival powers the bus, and does as well on the contracts, the
 * safety rules and the earlier buses, but only by giving up the preference. */
#include "eps/lint/choice.h"

#define STEPS_TO_ENCODE 4 /* a gate, at least */

/* Appends, for each bus, that only the rival powers it, while it keeps the earlier buses and the preferences
 * about this one. */
static void list_gains(bn_lits *gains, const eps_choice *c)
{
    bn_lit earlier = BN_TRUE;
    for (const eps_goal *bus = c->buses; bus < c->end; bus++) {
        bn_lit gain = bn_and(c->aig, earlier, bn_and(c->aig, bn_not(bus->met), bus->formula));
        for (const eps_goal *wish = c->wishes; wish < c->buses; wish++)
            if (bn_map_has(&wish->named, bus->bus)) gain = bn_and(c->aig, gain, eps_goal_kept(c, wish));
        BN_PUSH(*gains, gain);
        earlier = bn_and(c->aig, earlier, eps_goal_kept(c, bus));
    }
}

/* The rival gives up some preference, but none that is cleared. */
static bn_lit gives_up_a_wish(const eps_choice *c)
{
    bn_lit some = BN_FALSE, none_cleared = BN_TRUE;
    for (const eps_goal *wish = c->wishes; wish < c->buses; wish++) {
        if (wish->cleared)
            none_cleared = bn_and(c->aig, none_cleared, eps_goal_kept(c, wish));
        else
            some = bn_or(c->aig, some, bn_not(eps_goal_kept(c, wish)));
    }
    return bn_and(c->aig, some, none_cleared);
}

/* A scenario in which the rival gives up a preference, with the fewest faults, at least *least, and no signal
 * true without need. On BN_YES it is a literal of each external input. */
static bn_answer find_smallest(bn_lits *scenario, const eps_choice *c, bn_sat *sat, size_t *least)
{
    const bn_network *network = c->lint->network;
    bn_lits faults = {0};
    bn_lit gives_up = gives_up_a_wish(c);
    bn_answer answer = BN_NO, any = BN_UNDECIDED;
    BN_EACH (variable, network->variables)
        if (variable->is_fault) BN_PUSH(faults, variable->lit);
    /* Small scenarios go first, since they are quick to decide and a proof for all is not. */
    for (;; ++*least) {
        scenario->count = 0;
        BN_PUSH(*scenario, gives_up);
        BN_PUSH(*scenario, bn_atmost(c->aig, *least, &faults));
        answer = bn_sat_solve(sat, scenario->at, scenario->count);
        if (answer == BN_NO && *least >= 2 && any != BN_YES) any = bn_sat_solve(sat, &gives_up, 1);
        if (answer != BN_NO || any == BN_NO) break;
    }
    BN_EACH (variable, network->variables) {
        if (answer != BN_YES || variable->role != BN_EXTERNAL || variable->is_fault) continue;
        BN_PUSH(*scenario, bn_not(variable->lit));
        if (bn_sat_value(sat, variable->lit) && bn_sat_solve(sat, scenario->at, scenario->count) != BN_YES)
            scenario->count--;
    }
    scenario->count = 0;
    BN_EACH (variable, network->variables)
        if (variable->role == BN_EXTERNAL)
            BN_PUSH(*scenario, bn_not_if(variable->lit, !bn_sat_value(sat, variable->lit)));
    BN_RELEASE(faults);
    return answer;
}

/* The first preference that the rival cannot keep as well as `assumed`, or NULL. */
static eps_goal *find_culprit(const eps_choice *c, bn_sat *sat, bn_lits *assumed)
{
    size_t given = assumed->count;
    eps_goal *culprit = NULL;
    bn_answer answer = bn_sat_solve(sat, assumed->at, assumed->count);
    for (eps_goal *wish = c->wishes; answer == BN_YES && wish < c->buses; wish++) {
        BN_PUSH(*assumed, eps_goal_kept(c, wish));
        answer = bn_sat_solve(sat, assumed->at, assumed->count);
        if (answer == BN_NO) culprit = wish;
    }
    assumed->count = given;
    return culprit;
}

static char *spell_scenario(const bn_network *network, const bn_lits *scenario)
{
    bn_text text = {0};
    BN_EACH (lit, *scenario) {
        if (bn_negated(*lit)) continue;
        if (text.count) bn_text_add(&text, ", ");
        bn_text_add_spelling(&text, network, *lit);
    }
    if (!text.count) bn_text_add(&text, "no fault");
    return bn_text_take(&text);
}

static void warn_of_darkness(const eps_choice *c, const eps_goal *wish, const bn_indices *dark,
                             const bn_lits *scenario)
{
    const eps_part *parts = c->lint->diagram->parts.at;
    eps_listing listing = {0};
    bn_text first = {0};
    BN_EACH (bus, *dark) eps_listing_add_id(&listing, parts[*bus].id);
    bn_text_add_id(&first, parts[dark->at[0]].id);
    char *names = eps_listing_take(&listing), *when = spell_scenario(c->lint->network, scenario);
    bn_warn(c->lint->messages, eps_lint_place(c->lint, wish->line),
            "this <prefer> leaves %s dark with %s, though %s could be powered; if that matters more, put "
            "<prefer>powered(%s)</prefer> before it",
            names, when, dark->count == 1 ? "it" : "each", first.at);
    free(names);
    free(when);
    bn_text_free(&first);
}

/* Warns of each preference that costs a bus in this scenario, and clears it. There may be none: the
 * logic can fall short for another reason, such as a reading that it lacks. */
static void blame(eps_choice *c, bn_sat *sat, const bn_lits *gains, bn_lits *scenario)
{
    bn_indices *dark = BN_NEW(bn_indices, (size_t)(c->buses - c->wishes));
    for (size_t i = 0; i < gains->count; i++) {
        BN_PUSH(*scenario, gains->at[i]);
        const eps_goal *culprit = find_culprit(c, sat, scenario);
        scenario->count--;
        if (culprit && !culprit->cleared) BN_PUSH(dark[culprit - c->wishes], c->buses[i].bus);
    }
    for (eps_goal *wish = c->wishes; wish < c->buses; wish++) {
        bn_indices *own = &dark[wish - c->wishes];
        if (!own->count) continue;
        warn_of_darkness(c, wish, own, scenario);
        wish->cleared = true;
        BN_RELEASE(*own);
    }
    free(dark);
}

static bool is_affordable(const eps_choice *c, bn_lit formula)
{
    bn_lits cone = {0};
    bn_cone(c->aig, &formula, 1, NULL, &cone);
    bool affordable = STEPS_TO_ENCODE * cone.count <= c->lint->budget;
    BN_RELEASE(cone);
    return affordable;
}

bool eps_lint_darkness(eps_choice *c)
{
    const eps_lint *lint = c->lint;
    bn_lits gains = {0}, scenario = {0};
    list_gains(&gains, c);
    bn_lit better =
        bn_and(c->aig, bn_and(c->aig, lint->network->domain, c->required), bn_any(c->aig, &gains));
    for (const eps_goal *rule = c->goals.at; rule < c->wishes; rule++)
        better = bn_and(c->aig, better, eps_goal_kept(c, rule));
    bn_answer answer = BN_UNDECIDED;
    if (is_affordable(c, better)) {
        uint64_t whole = bn_work_allow(lint->work, lint->budget);
        bn_sat *sat = bn_sat_new(c->aig, lint->work);
        size_t least = 0;
        bn_sat_require(sat, better);
        while ((answer = find_smallest(&scenario, c, sat, &least)) == BN_YES) {
            blame(c, sat, &gains, &scenario);
            bn_sat_require(sat, bn_not(bn_all(c->aig, &scenario)));
        }
        bn_sat_free(sat);
        lint->work->budget_end = whole;
    }
    BN_RELEASE(gains);
    BN_RELEASE(scenario);
    return answer == BN_NO;
}
