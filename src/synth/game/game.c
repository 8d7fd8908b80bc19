#include "src/synth/game/game.h"

#include "src/formula/tape.h"
#include "src/model/sensors.h"

#define RULES_BEFORE_RANDOM_PHASES 10
#define MOST_NEEDED_PARTS 8 /* of a guard, after which the others are not tested */
#define FIRST_ROUNDS 64     /* and four for each input, before BDDs get a turn */

/* The search for the rules of one pair. */
typedef struct {
    bn_game *game;
    bn_aig *aig;
    bn_sat *finder;    /* of scenarios that no rule covers */
    bn_sat *player;    /* of settings */
    bn_tape tape;      /* inputs, then controls, to the guarantee of each pair */
    bn_tape assumed;   /* inputs to the assumption of each pair */
    bn_lit fault_free; /* the newest guarantee and safety, had no external input been true */
    bn_lits may_be[2]; /* by control: where the first pair leaves it free to be false, and true */
    bn_tape allowed;   /* inputs to may_be[true] */
    bool *stays_false; /* by control: widening it has lost a pair */
    bn_lits scenario;  /* a literal for each input */
    bn_lits values, won;
    size_t rules;
    BN_LIST(bn_lits) excluded; /* cubes of internal inputs outside lambda */
} search;

void bn_decisions_free(bn_decisions *decisions)
{
    BN_EACH (decision, *decisions) BN_RELEASE(decision->setting);
    BN_RELEASE(*decisions);
}

static bool has_safety_alone(const bn_game *game)
{
    return game->problem->has_safety_pair && game->pairs.count == 1;
}

static bool is_external(const search *s, bn_lit lit)
{
    return bn_is_given(s->game->problem->network, lit);
}

/* Fills may_be from the safety conjuncts that speak of one control. Safety is always required, so they bound
 * that control in every rule. */
static void find_control_bounds(search *s)
{
    const bn_game *game = s->game;
    bn_map place_of = {0};
    bn_lits parts = {0}, support = {0};
    for (uint32_t i = 0; i < game->controls->count; i++) {
        bn_map_put(&place_of, game->controls->at[i], i);
        for (size_t value = 0; value < 2; value++) BN_PUSH(s->may_be[value], BN_TRUE);
    }
    if (game->problem->has_safety_pair && game->pairs.count > 1)
        bn_conjuncts(s->aig, game->pairs.at[0].guarantee, &parts);
    BN_EACH (part, parts) {
        bn_gate gate = bn_gate_of(s->aig, *part);
        if (!bn_negated(*part) || !bn_is_gate(s->aig, *part) || !bn_is_variable(s->aig, gate.left)) continue;
        support.count = 0;
        bn_support(s->aig, part, 1, &support);
        size_t controls = 0;
        bn_lit control = BN_NONE;
        BN_EACH (lit, support)
            if (bn_map_has(&place_of, *lit) && !controls++) control = *lit;
        for (size_t value = 0; controls == 1 && value < 2; value++) {
            bn_substitution fixed = {.aig = s->aig};
            bn_lit *bound = &s->may_be[value].at[bn_map_get(&place_of, control)];
            bn_bind(&fixed, control, bn_constant(value));
            *bound = bn_and(s->aig, *bound, bn_substitute(&fixed, *part));
            bn_substitution_free(&fixed);
        }
    }
    bn_map_free(&place_of);
    BN_RELEASE(parts);
    BN_RELEASE(support);
}

static void start(search *s)
{
    const bn_game *game = s->game;
    bn_lits variables = {0}, assumptions = {0};
    bn_indices_append(&variables, game->inputs);
    bn_indices_append(&variables, game->controls);
    BN_EACH (pair, game->pairs) {
        BN_PUSH(s->won, pair->guarantee);
        BN_PUSH(assumptions, pair->assumption);
    }
    bn_tape_record(&s->tape, s->aig, s->won.at, s->won.count, &variables);
    bn_tape_record(&s->assumed, s->aig, assumptions.at, assumptions.count, game->inputs);
    BN_EACH (variable, variables) BN_PUSH(s->values, is_external(s, *variable) ? BN_FALSE : *variable);
    bn_tape_instantiate(&s->tape, s->aig, s->values.at, s->won.at);
    s->fault_free = bn_and(s->aig, BN_LAST(s->won), game->problem->has_safety_pair ? s->won.at[0] : BN_TRUE);
    find_control_bounds(s);
    bn_tape_record(&s->allowed, s->aig, s->may_be[true].at, s->may_be[true].count, game->inputs);
    s->stays_false = BN_NEW(bool, game->controls->count);

    /* A setting that wins a scenario with many faults, and the one with none, tends to win those between. */
    s->finder = bn_sat_new(s->aig, game->problem->work);
    s->player = bn_sat_new(s->aig, game->problem->work);
    bn_sat_require(s->finder, bn_and(s->aig, game->within, BN_LAST(game->pairs).assumption));
    BN_EACH (input, *game->inputs) bn_sat_prefer(s->finder, *input);
    BN_EACH (control, *game->controls) bn_sat_prefer(s->player, bn_not_if(*control, has_safety_alone(game)));
    BN_RELEASE(variables);
    BN_RELEASE(assumptions);
}

/* Reads the finder's scenario, and gives the player's question: that scenario's literals, then the guarantee
 * of each pair whose assumption holds in it. */
static void pose_scenario(search *s, bn_lits *question)
{
    const bn_game *game = s->game;
    question->count = s->scenario.count = 0;
    for (size_t i = 0; i < game->inputs->count; i++) {
        bool value = bn_sat_value(s->finder, game->inputs->at[i]);
        BN_PUSH(s->scenario, bn_not_if(game->inputs->at[i], !value));
        bn_tape_set(&s->assumed, i, bn_word(value));
        bn_tape_set(&s->tape, i, bn_word(value));
    }
    bn_tape_run(&s->assumed);
    bn_indices_append(question, &s->scenario);
    for (size_t i = 0; i < game->pairs.count; i++)
        if (bn_tape_get(&s->assumed, i)) BN_PUSH(*question, game->pairs.at[i].guarantee);
}

/* Runs the tape, and tells whether each pair is still won in the lanes where it was. */
static bool still_wins(search *s, const uint64_t *won)
{
    bn_tape_run(&s->tape);
    s->game->problem->work->other_steps += s->tape.gates.count / 16;
    for (size_t i = 0; i < s->game->pairs.count; i++)
        if (won[i] & ~bn_tape_get(&s->tape, i)) return false;
    return true;
}

/* Makes each false control of the setting true wherever its bound allows, if that loses neither the scenario
 * nor the one with no fault. Otherwise N pairs of spares, each isolated when it fails, would take 2^N rules.
 * Returns whether any changed. Lane 0 of the tape is the scenario, and the others have no fault. */
static bool widen_setting(search *s)
{
    const bn_game *game = s->game;
    size_t inputs = game->inputs->count;
    bool widened = false;
    uint64_t *won = BN_NEW(uint64_t, game->pairs.count);
    for (size_t i = 0; i < inputs; i++) {
        uint64_t word = bn_word(!bn_negated(s->scenario.at[i]));
        if (is_external(s, game->inputs->at[i])) word &= 1;
        bn_tape_set(&s->tape, i, word);
        bn_tape_set(&s->allowed, i, word);
    }
    bn_tape_run(&s->allowed);
    bn_tape_run(&s->tape);
    for (size_t i = 0; i < game->pairs.count; i++) won[i] = bn_tape_get(&s->tape, i);

    for (size_t i = 0; i < game->controls->count && !bn_work_stopped(game->problem->work); i++) {
        if (s->values.at[inputs + i] != BN_FALSE || s->may_be[true].at[i] == BN_TRUE || s->stays_false[i])
            continue;
        bn_tape_set(&s->tape, inputs + i, bn_tape_get(&s->allowed, i));
        s->stays_false[i] = !still_wins(s, won);
        widened |= !s->stays_false[i];
        if (s->stays_false[i])
            bn_tape_set(&s->tape, inputs + i, 0);
        else
            s->values.at[inputs + i] = s->may_be[true].at[i];
    }
    for (size_t i = 0; i < inputs + game->controls->count; i++)
        bn_tape_set(&s->tape, i, bn_word(s->tape.words[1 + i] & 1));
    free(won);
    return widened;
}

/* The conjunction of the parts, without those that the finder knows to follow from the ones kept. As it
 * branches on inputs alone, it would otherwise try every combination of the spares. */
static bn_lit without_implied_parts(search *s, const bn_lits *parts)
{
    bn_lits kept = {0};
    size_t needed = 0;
    BN_EACH (part, *parts)
        if (!bn_is_gate(s->aig, *part)) BN_PUSH(kept, *part);
    BN_EACH (part, *parts) {
        if (!bn_is_gate(s->aig, *part)) continue;
        BN_PUSH(kept, bn_not(*part));
        bool implied = needed < MOST_NEEDED_PARTS && bn_sat_solve(s->finder, kept.at, kept.count) == BN_NO;
        kept.count--;
        needed += !implied;
        if (!implied) BN_PUSH(kept, *part);
    }
    bn_lit conjunction = bn_all(s->aig, &kept);
    BN_RELEASE(kept);
    return conjunction;
}

/* Makes a rule of the player's setting, guarded by the inputs at which it meets every pair, and keeps the
 * finder out of that guard. */
static void add_rule(search *s)
{
    bn_game *game = s->game;
    size_t inputs = game->inputs->count;
    bn_decision rule = {BN_TRUE, {0}};
    bool bounded = bn_tape_get(&s->assumed, 0); /* so the bounds hold in this scenario */
    if (inputs) memcpy(s->values.at, game->inputs->at, inputs * sizeof(bn_lit));
    for (size_t i = 0; i < game->controls->count; i++) {
        bool value = bn_sat_value(s->player, game->controls->at[i]);
        bn_tape_set(&s->tape, inputs + i, bn_word(value));
        s->values.at[inputs + i] = bn_not_if(bounded ? s->may_be[value].at[i] : BN_TRUE, !value);
    }
    bool widened = bounded && s->rules >= RULES_BEFORE_RANDOM_PHASES && widen_setting(s);
    for (size_t i = 0; i < game->controls->count; i++) BN_PUSH(rule.setting, s->values.at[inputs + i]);
    bn_tape_run(&s->tape);
    bn_tape_instantiate(&s->tape, s->aig, s->values.at, s->won.at);
    game->problem->work->other_steps += s->tape.gates.count / 4;
    for (size_t i = 0; i < game->pairs.count; i++) {
        bn_lit met = bn_tape_get(&s->tape, i)
                         ? s->won.at[i]
                         : bn_implies(s->aig, game->pairs.at[i].assumption, s->won.at[i]);
        rule.guard = bn_and(s->aig, rule.guard, met);
    }
    /* Rebuilt from its distinct conjuncts, the guard loses the shape of the plant's gates. */
    bn_lits parts = {0};
    bn_conjuncts(s->aig, rule.guard, &parts);
    bn_indices_sort_unique(&parts);
    rule.guard = bn_all(s->aig, &parts);
    bn_sat_require(s->finder, bn_not(widened ? without_implied_parts(s, &parts) : rule.guard));
    BN_RELEASE(parts);
    BN_PUSH(game->decisions, rule);
    game->problem->work->statistics.rules++;
    /* Similar settings rely on the same parts, so each would cover few new scenarios. */
    if (++s->rules == RULES_BEFORE_RANDOM_PHASES) bn_sat_randomise_phases(s->player);
}

/* After a lost scenario, excludes from lambda a minimal cube of internal inputs that loses it. False if the
 * cube is empty: the external inputs alone lose. */
static bool learn_lambda_clause(search *s, const bn_lits *question)
{
    const bn_game *game = s->game;
    bn_lits fixed = {0}, cube = {0}, support = {0};
    for (size_t i = 0; i < question->count; i++) {
        if (i < s->scenario.count && !is_external(s, question->at[i]))
            BN_PUSH(cube, question->at[i]);
        else
            BN_PUSH(fixed, question->at[i]);
    }
    /* An earlier pair binds only while its assumption holds, which may rest on internal inputs too. */
    for (size_t i = 0; i + 1 < game->pairs.count; i++)
        bn_support(s->aig, &game->pairs.at[i].assumption, 1, &support);
    bool conditional = false;
    BN_EACH (lit, support) conditional = conditional || !is_external(s, *lit);
    if (conditional) {
        fixed.count = 0;
        BN_EACH (lit, s->scenario)
            if (is_external(s, *lit)) BN_PUSH(fixed, *lit);
        BN_EACH (pair, game->pairs) BN_PUSH(fixed, bn_implies(s->aig, pair->assumption, pair->guarantee));
    } else {
        bn_sat_keep_core(s->player, &cube);
    }
    bn_sat_minimise_core(s->player, &fixed, &cube);
    bn_sat_require(s->finder, bn_not(bn_all(s->aig, &cube)));
    BN_PUSH(s->excluded, cube);
    BN_RELEASE(fixed);
    BN_RELEASE(support);
    return cube.count > 0;
}

static int shortest_first(const void *a, const void *b)
{
    const bn_lits *x = a, *y = b;
    if (x->count != y->count) return x->count < y->count ? -1 : 1;
    return x->count ? memcmp(x->at, y->at, x->count * sizeof *x->at) : 0;
}

/* Lambda as prime clauses, without those that shorter ones imply. BN_FALSE if they contradict. */
static bn_lit simplify_lambda(search *s)
{
    if (!s->excluded.count) return BN_TRUE;
    bn_work *work = s->game->problem->work;
    bn_sat *all = bn_sat_new(s->aig, work), *kept = bn_sat_new(s->aig, work);
    bn_lit lambda = BN_TRUE;
    qsort(s->excluded.at, s->excluded.count, sizeof *s->excluded.at, shortest_first);
    BN_EACH (cube, s->excluded) bn_sat_require(all, bn_not(bn_all(s->aig, cube)));
    BN_EACH (cube, s->excluded) {
        if (bn_sat_solve(kept, cube->at, cube->count) == BN_NO) continue;
        bn_sat_minimise_core(all, NULL, cube);
        bn_lit clause = bn_not(bn_all(s->aig, cube));
        bn_sat_require(kept, clause);
        lambda = bn_and(s->aig, lambda, clause);
    }
    bn_sat_free(all);
    bn_sat_free(kept);
    return lambda;
}

/* Adds a rule, or a clause of lambda, for one uncovered scenario after another. BN_YES once none is left,
 * BN_NO if one is lost for good, and BN_UNDECIDED also if the rounds run out. */
static bn_answer cover_by_rules(search *s, bool learn_lambda, size_t rounds)
{
    bn_lits question = {0};
    bn_answer answer = BN_UNDECIDED;
    for (; rounds; rounds--) {
        bn_answer open = bn_sat_solve(s->finder, NULL, 0);
        if (open != BN_YES) {
            answer = open == BN_NO ? BN_YES : BN_UNDECIDED;
            break;
        }
        pose_scenario(s, &question);
        BN_PUSH(question, s->fault_free);
        bn_answer wins = bn_sat_solve(s->player, question.at, question.count);
        question.count--;
        if (wins == BN_NO) wins = bn_sat_solve(s->player, question.at, question.count);
        if (wins == BN_YES) add_rule(s);
        if (wins == BN_YES || (wins == BN_NO && learn_lambda && learn_lambda_clause(s, &question))) continue;
        answer = wins;
        break;
    }
    BN_RELEASE(question);
    return answer;
}

/* Answers for the game's last pair. Rules and BDDs take turns, and the BDDs may spend what the rules have so
 * far. */
static bn_answer solve_last_pair(search *s, bn_lit *lambda)
{
    bn_game *game = s->game;
    bn_work *work = game->problem->work;
    uint64_t started = bn_work_spent(work), by_bdds = 0;
    bool decided = false; /* by the BDDs, with lambda */
    for (size_t rounds = FIRST_ROUNDS + 4 * game->inputs->count;; rounds *= 2) {
        size_t excluded = s->excluded.count;
        bn_answer answer = cover_by_rules(s, lambda && !decided, rounds);
        if (answer == BN_YES && lambda && !decided) *lambda = simplify_lambda(s);
        if (answer == BN_NO)
            BN_EACH (lit, s->scenario)
                if (!bn_negated(*lit)) BN_PUSH(game->lost, *lit);
        if (answer != BN_UNDECIDED || bn_work_stopped(work)) return answer;

        uint64_t before = bn_work_spent(work), budget = bn_work_allow(work, before - started - by_bdds);
        answer = decided ? BN_YES : bn_game_decide_by_bdds(game, lambda);
        if (answer == BN_YES && !decided && lambda) bn_sat_require(s->finder, *lambda);
        decided = answer == BN_YES;
        /* If most rounds went on lambda, which is now known, a few more rules may finish the list. */
        if (decided && (s->excluded.count - excluded > rounds / 2 ||
                        !bn_game_win_by_bdds(game, lambda ? *lambda : BN_TRUE)))
            answer = BN_UNDECIDED;
        work->budget_end = budget;
        by_bdds += bn_work_spent(work) - before;
        if (answer != BN_UNDECIDED) return answer;
    }
}

bn_game bn_game_of_subsystem(const bn_problem *problem, const bn_subsystem *subsystem)
{
    return (bn_game){.problem = problem,
                     .inputs = &subsystem->inputs,
                     .controls = &subsystem->controls,
                     .within = bn_network_domain_of(problem->network, &subsystem->inputs)};
}

bn_answer bn_game_add(bn_game *game, bn_pair pair, bn_lit *lambda)
{
    if (lambda) *lambda = BN_TRUE;
    BN_PUSH(game->pairs, pair);
    /* Even a pair that asks nothing leaves the earlier rules right: they cover the earlier pairs. */
    if (pair.guarantee == BN_TRUE) return BN_YES;
    if (game->apart && !lambda && !has_safety_alone(game)) return BN_YES;
    search s = {.game = game, .aig = game->problem->aig};
    start(&s);
    bn_answer answer = solve_last_pair(&s, lambda);
    if (answer == BN_YES && lambda) {
        BN_LAST(game->pairs).assumption = bn_and(s.aig, pair.assumption, *lambda);
        if (*lambda == BN_FALSE) answer = BN_NO;
    }
    bn_sat_free(s.finder);
    bn_sat_free(s.player);
    bn_tape_free(&s.tape);
    bn_tape_free(&s.assumed);
    bn_tape_free(&s.allowed);
    free(s.stays_false);
    BN_EACH (cube, s.excluded) BN_RELEASE(*cube);
    BN_RELEASE(s.excluded);
    BN_RELEASE(s.may_be[0]);
    BN_RELEASE(s.may_be[1]);
    BN_RELEASE(s.scenario);
    BN_RELEASE(s.values);
    BN_RELEASE(s.won);
    return answer;
}

void bn_game_set_aside(bn_game *game)
{
    if (has_safety_alone(game)) game->safety_decisions = game->decisions.count;
    if (!game->apart || game->pairs.count <= game->problem->has_safety_pair) return;
    bn_pair pair = BN_POP(game->pairs);
    BN_PUSH(game->aside, bn_implies(game->problem->aig, pair.assumption, pair.guarantee));
    while (game->decisions.count > game->safety_decisions) free(BN_POP(game->decisions).setting.at);
}

bn_answer bn_game_join(bn_game *game)
{
    if (!game->apart) return BN_YES;
    game->apart = false;
    bn_lit all = bn_all(game->problem->aig, &game->aside);
    return bn_game_add(game, (bn_pair){.assumption = BN_TRUE, .guarantee = all}, NULL);
}

void bn_game_free(bn_game *game)
{
    BN_RELEASE(game->aside);
    BN_RELEASE(game->pairs);
    BN_RELEASE(game->lost);
    bn_decisions_free(&game->decisions);
}
