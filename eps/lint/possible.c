/* Which of many formulas can be true. Nearly all can, and random simulation shows that without a solver. */
#include "eps/lint/lint.h"

#include "src/formula/random.h"

#define ROUNDS 48 /* of 64 draws each */

typedef struct {
    bn_tape tape; /* the formulas, then what is given */
    bn_answer *answers;
    size_t count, open;
} search;

static void note_true(search *s)
{
    uint64_t allowed = bn_tape_get(&s->tape, s->count);
    for (size_t i = 0; allowed && i < s->count; i++)
        if (s->answers[i] == BN_UNDECIDED && bn_tape_get(&s->tape, i) & allowed) {
            s->answers[i] = BN_YES;
            s->open--;
        }
}

/* Long live paths need few faults and most contactors closed; safety needs few closed; a last resort needs
 * many faults. So the rounds go through all these mixtures. */
static void simulate(search *s, const bn_network *network)
{
    static const int faults[] = {3, 1, 5, -2, 2, 7, -4}, others[] = {1, -3, 3};
    uint64_t state = BN_RANDOM_SEED;
    for (size_t round = 0; s->open && round < ROUNDS; round++) {
        for (size_t i = 0; i < s->tape.variables.count; i++) {
            bool is_fault = bn_var_of(network, s->tape.variables.at[i])->is_fault;
            int rarity = is_fault ? faults[round % BN_COUNT(faults)] : others[round % BN_COUNT(others)];
            bn_tape_set(&s->tape, i, bn_random_word(&state, rarity));
        }
        bn_tape_run(&s->tape);
        note_true(s);
    }
}

/* One model speaks for all that it makes true. */
static void solve(search *s, const eps_lint *lint, bn_lit given, const bn_lits *formulas)
{
    uint64_t whole = bn_work_allow(lint->work, lint->budget);
    bn_sat *sat = bn_sat_new(lint->network->aig, lint->work);
    bn_sat_require(sat, given);
    for (size_t i = 0; i < s->count; i++) {
        if (s->answers[i] != BN_UNDECIDED) continue;
        bn_answer answer = bn_sat_solve(sat, &formulas->at[i], 1);
        if (answer == BN_UNDECIDED) break;
        s->answers[i] = answer;
        s->open--;
        if (answer == BN_NO) continue;
        bn_sat_evaluate(sat, &s->tape);
        note_true(s);
        lint->work->other_steps += s->tape.gates.count / 16;
    }
    bn_sat_free(sat);
    lint->work->budget_end = whole;
}

bn_answer *eps_lint_possible(const eps_lint *lint, bn_lit given, const bn_lits *formulas,
                             const char *question)
{
    search s = {.answers = BN_NEW(bn_answer, formulas->count), .count = formulas->count};
    for (size_t i = 0; i < s.count; i++) {
        s.answers[i] = formulas->at[i] == BN_FALSE ? BN_NO : BN_UNDECIDED;
        s.open += s.answers[i] == BN_UNDECIDED;
    }
    if (!s.open) return s.answers;
    bn_lits roots = {0};
    given = bn_and(lint->network->aig, lint->network->domain, given);
    bn_indices_append(&roots, formulas);
    BN_PUSH(roots, given);
    bn_tape_record(&s.tape, lint->network->aig, roots.at, roots.count, NULL);
    simulate(&s, lint->network);
    if (s.open) solve(&s, lint, given, formulas);
    if (s.open) eps_lint_unchecked(lint, question);
    bn_tape_free(&s.tape);
    BN_RELEASE(roots);
    return s.answers;
}
