/* Each step asks a solver for a state of the closed loop whose burden passes a bound. */
#include "eps/load_analysis/peak.h"

#include "eps/encode/ratings.h"
#include "src/formula/sum.h"
#include "src/prove/histories.h"
#include "src/prove/scenario.h"

#define SOLVER_TURN 2000000 /* steps for one question, before BDDs and enumeration are tried too */

__extension__ typedef __int128 product; /* of two amounts */

struct eps_peak_search {
    const bn_logic *logic;
    bn_network *network;
    bn_aig *aig;
    bn_work *work;
    bool feedback, oscillates;
    bn_round round;       /* of logic with feedback */
    bn_substitution loop; /* binds the controls of logic without */
    bn_lit states;        /* those that count, over inputs and any unbound controls; BN_NONE if not known */
};

/* What a part carries in one phase and direction. Taking phases apart leaves about one term for each bus. */
typedef struct {
    bn_lit phase;
    bn_addends terms;
} burden;

typedef struct {
    eps_peak_search *search;
    BN_LIST(burden) burdens;
    bn_addends limit;
    bn_sat *sat; /* it keeps what it learns of the loop from one question to the next */
    bool decided;
} gauge;

bool eps_share_exceeds(eps_share a, eps_share b)
{
    product left = (product)a.carries * b.limit, right = (product)b.carries * a.limit;
    return a.limit && b.limit ? left > right : a.carries && !a.limit && (b.limit || a.carries > b.carries);
}

void eps_peak_drop_history(eps_peak *peak)
{
    BN_EACH (scenario, peak->history) BN_RELEASE(*scenario);
    BN_RELEASE(peak->history);
}

static void find_settled_states(eps_peak_search *s)
{
    s->round = bn_round_of(s->logic);
    bn_history_search histories = {.logic = s->logic, .round = &s->round, .settled = &s->states};
    bn_search_histories(&histories, s->work);
    s->oscillates = histories.settles.trace.history.count;
    bn_trace_free(&histories.settles.trace);
}

eps_peak_search *eps_peak_search_new(const bn_logic *logic, bn_work *work)
{
    bn_network *network = logic->network;
    eps_peak_search *s = BN_NEW(eps_peak_search, 1);
    *s = (eps_peak_search){.logic = logic,
                           .network = network,
                           .aig = network->aig,
                           .work = work,
                           .feedback = bn_logic_has_feedback(logic),
                           .loop = {.aig = network->aig},
                           .states = bn_and(network->aig, network->domain, bn_network_covered(network))};
    if (s->feedback)
        find_settled_states(s);
    else
        bn_loop_close(logic, &s->loop);
    return s;
}

void eps_peak_search_free(eps_peak_search *search)
{
    bn_round_free(&search->round);
    bn_substitution_free(&search->loop);
    free(search);
}

bool eps_peak_search_saw_oscillation(const eps_peak_search *search)
{
    return search->oscillates;
}

/* The terms as they are in the closed loop, and in this phase unless it is true. */
static bn_addends in_loop(eps_peak_search *s, const bn_addends *terms, bn_lit phase)
{
    bn_addends closed = {0};
    bn_substitution in_phase = {.aig = s->aig};
    BN_EACH (mode, s->network->modes)
        if (phase != BN_TRUE) bn_bind(&in_phase, *mode, bn_constant(*mode == phase));
    BN_EACH (term, *terms) {
        bn_lit flat = bn_network_flatten(s->network, bn_substitute(&in_phase, term->when));
        bn_lit when = bn_substitute(&s->loop, flat);
        if (when != BN_FALSE) BN_PUSH(closed, {term->amount, when});
    }
    bn_substitution_free(&in_phase);
    return closed;
}

static gauge open_gauge(eps_peak_search *s, const eps_peak *peak)
{
    gauge g = {.search = s, .sat = bn_sat_new(s->aig, s->work), .decided = true};
    const bn_lits *modes = &s->network->modes;
    eps_rating_terms terms;
    eps_encoded_rating(&terms, s->network, peak->part);
    for (size_t i = 0; i == 0 || i < modes->count; i++) {
        bn_lit phase = modes->count ? modes->at[i] : BN_TRUE;
        for (size_t direction = 0; direction < BN_COUNT(terms.burdens); direction++)
            BN_PUSH(g.burdens, {phase, in_loop(s, &terms.burdens[direction], phase)});
    }
    if (peak->by_share)
        g.limit = in_loop(s, &terms.limit, BN_TRUE);
    else
        BN_PUSH(g.limit, {1, BN_TRUE});
    eps_rating_terms_free(&terms);
    bn_sat_require(g.sat, s->states);
    return g;
}

static void close_gauge(gauge *g)
{
    BN_EACH (one, g->burdens) BN_RELEASE(one->terms);
    BN_RELEASE(g->burdens);
    BN_RELEASE(g->limit);
    bn_sat_free(g->sat);
}

static eps_power total_of(const bn_addends *terms)
{
    uint64_t total = 0;
    BN_EACH (term, *terms) total += term->amount;
    return (eps_power)total;
}

static bn_lit at_least(const gauge *g, const bn_addends *terms, eps_power bound)
{
    return bn_sum_formula(g->search->aig,
                          &(bn_sum){.at_least = true, .bound = (uint64_t)bound, .terms = *terms});
}

/* The burden is at least that of the share, and the limit at most that of the share. */
static bn_lit reaches(const gauge *g, const burden *b, eps_share share)
{
    bn_aig *aig = g->search->aig;
    bn_lit heavy = bn_and(aig, b->phase, at_least(g, &b->terms, share.carries));
    return bn_and(aig, heavy, bn_not(at_least(g, &g->limit, share.limit + 1)));
}

/* Whether some state that counts meets the formula. If so, appends its true variables. */
static bool find_state(gauge *g, bn_lit formula, bn_lits *state)
{
    eps_peak_search *s = g->search;
    if (formula == BN_FALSE || !g->decided) return false;
    uint64_t budget = bn_work_allow(s->work, SOLVER_TURN);
    bn_answer answer = bn_work_stopped(s->work) ? BN_UNDECIDED : bn_sat_solve(g->sat, &formula, 1);
    s->work->budget_end = budget;
    if (answer == BN_YES) {
        BN_EACH (variable, s->network->variables)
            if (bn_sat_value(g->sat, variable->lit)) BN_PUSH(*state, variable->lit);
    } else if (answer == BN_UNDECIDED && !bn_work_stopped(s->work)) {
        answer = bn_satisfiable(s->aig, bn_and(s->aig, s->states, formula), state, s->work);
    }
    g->decided = answer != BN_UNDECIDED;
    return answer == BN_YES;
}

static eps_power total_in(const gauge *g, const bn_addends *terms, const bn_lits *state)
{
    bn_lits conditions = {0};
    bn_tape tape = {0};
    uint64_t total = 0;
    BN_EACH (term, *terms) BN_PUSH(conditions, term->when);
    bn_tape_record(&tape, g->search->aig, conditions.at, conditions.count, state);
    for (size_t i = 0; i < tape.variables.count; i++) bn_tape_set(&tape, i, bn_word(i < state->count));
    bn_tape_run(&tape);
    for (size_t i = 0; i < terms->count; i++) total += bn_tape_get(&tape, i) ? terms->at[i].amount : 0;
    bn_tape_free(&tape);
    BN_RELEASE(conditions);
    return (eps_power)total;
}

/* A share that is reached, and the true variables of a state in which it is. */
typedef struct {
    eps_share share;
    bn_lits state;
} witness;

/* The heaviest burden among the states that reach `wanted`; it carries 0 if none does. Asking for just more
 * ends most searches at once, and asking by turns for half of what is left bounds the others. */
static witness find_heaviest(gauge *g, const burden *b, eps_share wanted)
{
    witness best = {0};
    eps_power most = total_of(&b->terms);
    for (bool halve = false; wanted.carries <= most && g->decided; halve = !halve) {
        eps_share asked = {wanted.carries + (halve ? (most - wanted.carries) / 2 : 0), wanted.limit};
        bn_lits state = {0};
        if (!find_state(g, reaches(g, b, asked), &state)) {
            most = asked.carries - 1;
            continue;
        }
        BN_RELEASE(best.state);
        best = (witness){{total_in(g, &b->terms, &state), total_in(g, &g->limit, &state)}, state};
        wanted.carries = best.share.carries + 1;
    }
    return best;
}

/* The limit varies with the partners that share. After the heaviest burden, only a state with a lower limit
 * can have a higher share, so the search goes on among those. Returns whether it found a higher share. */
static bool raise_share(gauge *g, const burden *b, witness *best)
{
    bool raised = false;
    eps_power own = (eps_power)g->limit.at[0].amount;
    for (eps_power most_limit = total_of(&g->limit); most_limit >= own;) {
        eps_share known = best->share;
        eps_power to_beat =
            known.limit ? (eps_power)((product)known.carries * own / known.limit) : known.carries;
        witness found = find_heaviest(g, b, (eps_share){to_beat + 1, most_limit});
        if (!found.share.carries) break;
        most_limit = found.share.limit - 1;
        if (eps_share_exceeds(found.share, known)) {
            BN_RELEASE(best->state);
            *best = found;
            raised = true;
        } else {
            BN_RELEASE(found.state);
        }
    }
    return raised;
}

/* A shortest history to a state that meets the formula; empty if a limit is reached. Without feedback it is a
 * scenario with the fewest faults, or failing that, the one that is known. */
static bn_trace trace_to(eps_peak_search *s, bn_lit formula, const bn_lits *known)
{
    bn_trace trace = {0};
    if (s->feedback) {
        bn_claim claim = {.broken = formula};
        bn_history_search histories = {
            .logic = s->logic, .round = &s->round, .claims = {&claim, 1, 1}, .settles = {.decided = true}};
        bn_search_histories(&histories, s->work);
        return claim.trace;
    }
    BN_PUSH(trace.history, {0});
    if (bn_find_smallest(s->network, bn_and(s->aig, s->states, formula), trace.history.at, s->work) != BN_YES)
        bn_indices_append(trace.history.at, known);
    return trace;
}

/* False if no history to it was found. */
static bool record(eps_peak *peak, const gauge *g, const witness *best)
{
    bn_aig *aig = g->search->aig;
    bn_lit reached = BN_FALSE;
    BN_EACH (b, g->burdens) reached = bn_or(aig, reached, reaches(g, b, best->share));
    bn_trace trace = trace_to(g->search, reached, &best->state);
    bool found = trace.history.count;
    if (found) {
        eps_peak_drop_history(peak);
        peak->share = best->share;
    }
    BN_EACH (inputs, trace.history) {
        eps_event_set scenario = {0};
        BN_EACH (input, *inputs) BN_PUSH(scenario, bn_tag(aig, *input));
        bn_indices_sort_unique(&scenario);
        BN_PUSH(peak->history, scenario);
    }
    bn_trace_free(&trace);
    return found;
}

void eps_peak_raise(eps_peak *peak, eps_peak_search *search, uint64_t steps)
{
    if (peak->exact || search->states == BN_NONE || bn_work_stopped(search->work)) return;
    gauge g = open_gauge(search, peak);
    witness best = {.share = peak->share};
    bool raised = false;
    uint64_t budget = bn_work_allow(search->work, steps);
    BN_EACH (b, g.burdens) raised = raise_share(&g, b, &best) || raised;
    search->work->budget_end = budget;
    bn_work_allow(search->work, steps);
    peak->exact = (!raised || record(peak, &g, &best)) && g.decided;
    search->work->budget_end = budget;
    BN_RELEASE(best.state);
    close_gauge(&g);
}
