/* Algorithm 1 of Sahin and Ozay and its refinement. Leaves go last first. Each conjunct of a guarantee waits
 * at the last subsystem that it needs, so a subsystem's work does not grow with the rest of the network. */
#include "src/synth/decompose/decompose.h"
#include "src/synth/decompose/distribute.h"
#include "src/synth/decompose/refine.h"

/* One pair at one subsystem. */
typedef struct {
    bn_lits waiting;
    bn_lit assumption, local;
    bn_distributions options;
    size_t choice;
} share;

typedef struct {
    const bn_problem *problem;
    bool refined;
    bool exhaustive;         /* nothing was left out */
    bn_factors *assumptions; /* by pair */
    share *shares;           /* by subsystem, then pair */
    bn_indices trail;        /* the shares that conjuncts were added to, for backtracking */
    size_t *marks;           /* by subsystem: the trail before its choice */
    bn_unit *units;          /* by subsystem */
} decomposition;

static share *share_at(const decomposition *d, size_t subsystem, size_t pair)
{
    return &d->shares[subsystem * d->problem->pairs.count + pair];
}

/* Hands a guarantee to the subsystems before `end`. False if it is plainly lost. */
static bool hand_over(decomposition *d, size_t pair, bn_lit guarantee, size_t end)
{
    if (guarantee == BN_NONE || (!end && !bn_is_constant(guarantee))) d->exhaustive = false;
    if (guarantee == BN_TRUE) return true;
    if (guarantee == BN_NONE || guarantee == BN_FALSE || !end) return false;
    bn_lits parts = {0}, support = {0};
    bn_conjuncts(d->problem->aig, guarantee, &parts);
    BN_EACH (part, parts) {
        support.count = 0;
        bn_support(d->problem->aig, part, 1, &support);
        share *s = share_at(d, bn_level_of(d->problem->network, &support), pair);
        BN_PUSH(s->waiting, *part);
        BN_PUSH(d->trail, (uint32_t)(s - d->shares));
    }
    BN_RELEASE(parts);
    BN_RELEASE(support);
    return true;
}

/* The domain holds everywhere, so a local contract need not repeat it. */
static bn_lit project_assumption(decomposition *d, uint32_t index, size_t pair)
{
    const bn_problem *problem = d->problem;
    const bn_lits *inputs = &problem->network->subsystems.at[index].inputs;
    bn_lit related = bn_factors_touching(&d->assumptions[pair], problem->aig, inputs), rest = BN_TRUE;
    bn_lits parts = {0};
    bn_conjuncts(problem->aig, bn_project(problem, related, inputs, &d->exhaustive), &parts);
    BN_EACH (part, parts) {
        bool of_domain =
            bn_is_gate(problem->aig, *part) &&
            bn_map_get(&problem->network->domain_part, bn_gate_of(problem->aig, *part).left) == *part;
        if (!of_domain) rest = bn_and(problem->aig, rest, *part);
    }
    BN_RELEASE(parts);
    return rest;
}

/* Sorts the waiting conjuncts into the subsystem's own, those it cannot affect and those to distribute. */
static void list_options(decomposition *d, uint32_t index, size_t pair)
{
    const bn_network *network = d->problem->network;
    bn_aig *aig = network->aig;
    share *s = share_at(d, index, pair);
    bn_lits support = {0}, own = {0};
    bn_lit coupled = BN_TRUE, beyond = BN_TRUE;
    s->local = BN_TRUE;
    s->options.count = s->choice = 0;
    BN_EACH (part, s->waiting) {
        size_t before = own.count;
        bool affects = false;
        support.count = 0;
        bn_support(aig, part, 1, &support);
        BN_EACH (lit, support) {
            affects = affects || bn_owns(network, index, *lit);
            bool readable = d->refined || bn_var_of(network, *lit)->role == BN_EXTERNAL;
            if (bn_owns(network, index, *lit) || (readable && bn_reads(network, index, *lit)))
                BN_PUSH(own, *lit);
        }
        bn_lit *into = own.count - before == support.count ? &s->local
                       : d->refined && !affects            ? &beyond
                                                           : &coupled;
        if (into != &coupled) own.count = before;
        *into = bn_and(aig, *into, *part);
    }
    bn_indices_sort_unique(&own);
    if (coupled == BN_TRUE)
        BN_PUSH(s->options, {BN_TRUE, BN_TRUE});
    else if (!bn_distribute(d->problem, coupled, &own, &s->options))
        d->exhaustive = false;
    beyond = bn_pass_up(d->problem, &d->assumptions[pair], beyond);
    if (beyond == BN_NONE) s->options.count = 0;
    BN_EACH (option, s->options) option->rest = bn_and(aig, option->rest, beyond);
    if (s->assumption == BN_NONE) s->assumption = project_assumption(d, index, pair);
    BN_RELEASE(support);
    BN_RELEASE(own);
}

/* Wins one pair locally, and gives in *need what that asks of the inputs. */
static bn_answer win_pair(decomposition *d, uint32_t index, bn_game *game, bn_pair pair, bn_lit *need)
{
    bool has_parent = d->problem->network->subsystems.at[index].parents.count > 0;
    *need = BN_TRUE;
    if (!d->refined) return bn_game_add(game, pair, has_parent ? need : NULL);
    if (has_parent && pair.guarantee != BN_TRUE) *need = bn_game_winning_region(game, pair);
    if (*need == BN_NONE) return BN_UNDECIDED;
    pair.assumption = bn_and(d->problem->aig, pair.assumption, *need);
    return bn_game_add(game, pair, NULL);
}

static bool try_choice(decomposition *d, uint32_t index)
{
    const bn_problem *problem = d->problem;
    const bn_subsystem *subsystem = &problem->network->subsystems.at[index];
    bn_unit *unit = &d->units[index];
    bn_game game = {.problem = problem,
                    .inputs = &subsystem->inputs,
                    .controls = &subsystem->controls,
                    .within = bn_network_domain_of(problem->network, &subsystem->inputs)};
    while (d->trail.count > d->marks[index]) d->shares[BN_POP(d->trail)].waiting.count--;
    unit->contract.count = unit->functions.count = 0;
    problem->work->statistics.distributions++;
    problem->work->other_steps += 100;
    bool won = true;
    for (size_t k = 0; won && k < problem->pairs.count; k++) {
        const share *s = share_at(d, index, k);
        bn_distribution option = s->options.at[s->choice];
        bn_lit guarantee = bn_and(problem->aig, s->local, option.local), need = BN_TRUE;
        bn_pair pair = {problem->pairs.at[k].name, s->assumption,
                        bn_network_expand(problem->network, index, guarantee)};
        bn_answer answer = win_pair(d, index, &game, pair, &need);
        if (answer == BN_UNDECIDED) d->exhaustive = false;
        /* Here the theorem's proof has a gap: the parent may be asked for more than some scenario needs. */
        if (k == 0 && need != BN_TRUE && problem->has_safety_pair &&
            problem->network->safety_scope != BN_TRUE)
            d->exhaustive = false;
        won = answer == BN_YES && hand_over(d, k, option.rest, index) &&
              hand_over(d, k, d->refined ? bn_pass_up(problem, &d->assumptions[k], need) : need, index);
        if (won && guarantee != BN_TRUE)
            BN_PUSH(unit->contract, {pair.name, BN_LAST(game.pairs).assumption, guarantee});
    }
    if (won) bn_game_functions(&game, &unit->functions);
    bn_game_free(&game);
    return won;
}

static bool first_choice(decomposition *d, uint32_t index)
{
    d->marks[index] = d->trail.count;
    for (size_t k = 0; k < d->problem->pairs.count; k++) {
        list_options(d, index, k);
        if (!share_at(d, index, k)->options.count) return false;
    }
    return true;
}

static bool next_choice(decomposition *d, uint32_t index)
{
    for (size_t k = d->problem->pairs.count; k-- > 0;) {
        share *s = share_at(d, index, k);
        if (++s->choice < s->options.count) return true;
        s->choice = 0;
    }
    return false;
}

static bn_answer search(decomposition *d)
{
    uint32_t count = (uint32_t)d->problem->network->subsystems.count, left = count;
    for (size_t k = 0; k < d->problem->pairs.count; k++)
        if (!hand_over(d, k, d->problem->pairs.at[k].guarantee, count))
            return d->exhaustive ? BN_NO : BN_UNDECIDED;
    /* Subsystem left - 1 is the leaf. A failed distribution goes on to the next, and the last one backtracks.
     */
    for (bool fresh = true; left > 0;) {
        if (bn_work_stopped(d->problem->work)) return BN_UNDECIDED;
        bool chosen = fresh ? first_choice(d, left - 1) : next_choice(d, left - 1);
        if (!chosen && left++ == count)
            return d->exhaustive && !bn_work_stopped(d->problem->work) ? BN_NO : BN_UNDECIDED;
        fresh = chosen && try_choice(d, left - 1);
        if (fresh) left--;
    }
    return BN_YES;
}

bn_answer bn_decompose(const bn_problem *problem, bool refined, bn_design *design)
{
    bn_network *network = problem->network;
    size_t count = network->subsystems.count, pairs = problem->pairs.count;
    decomposition d = {.problem = problem,
                       .refined = refined,
                       .exhaustive = true,
                       .assumptions = BN_NEW(bn_factors, pairs),
                       .shares = BN_NEW(share, count * pairs),
                       .marks = BN_NEW(size_t, count),
                       .units = BN_NEW(bn_unit, count)};
    for (size_t k = 0; k < pairs; k++)
        bn_factors_find(&d.assumptions[k], problem->aig,
                        bn_and(problem->aig, problem->pairs.at[k].assumption, network->domain));
    for (size_t i = 0; i < count * pairs; i++) d.shares[i].assumption = BN_NONE;
    (void)bn_network_domain_of(network, &d.trail); /* indexes the domain's conjuncts */
    bn_answer answer = search(&d);

    if (answer == BN_YES) bn_problem_units(problem, design);
    BN_EACH (unit, *design) {
        const bn_unit *found = &d.units[bn_var_of(network, unit->controls.at[0])->subsystem];
        bn_indices_append(&unit->functions, &found->functions);
        /* The user's contracts read better first. */
        bool safety_first = problem->has_safety_pair && found->contract.count &&
                            found->contract.at[0].name == problem->pairs.at[0].name;
        for (size_t i = 0; i < found->contract.count; i++)
            BN_PUSH(unit->contract, found->contract.at[(i + safety_first) % found->contract.count]);
    }
    for (size_t i = 0; i < count * pairs; i++) {
        BN_RELEASE(d.shares[i].waiting);
        BN_RELEASE(d.shares[i].options);
    }
    for (size_t k = 0; k < pairs; k++) bn_factors_free(&d.assumptions[k]);
    bn_design_free(&(bn_design){d.units, count, count});
    BN_RELEASE(d.trail);
    free(d.assumptions);
    free(d.shares);
    free(d.marks);
    return answer;
}
