#include "src/solve/sat.h"

#include "src/base/pool.h"
#include "src/solve/packing.h"
#include <picosat/picosat.h>

/* Exported by PicoSAT 965, though not in its header. It starts the solver's clock for good, so that each
 * solve does not make two system calls for the time. Nothing declared turns those off, and they add a third
 * to the synthesis of a thousand small subsystems. Results do not depend on it. */
void picosat_enter(PicoSAT *solver);

/* Steps for PicoSAT alone, where there are wide sums. In each later turn the packing gets more than PicoSAT.
 */
#define FIRST_TURN 50000
#define PACKING_SHARE 8

struct bn_sat {
    bn_aig *aig;
    bn_work *work;
    PicoSAT *solver;
    bn_pool pool;
    bn_map number_of;    /* node to PicoSAT variable */
    BN_LIST(int) inputs; /* the PicoSAT variables of the graph's variables */
    BN_LIST(int) phases; /* preferred literals */
    uint64_t random;     /* the state of the phases' generator; 0 keeps them as preferred */
    BN_LIST(bool) model; /* by PicoSAT variable; a copy, since the next clause discards the solver's */
    bn_lits required;
    bool has_wide_sum;
    bool has_core; /* the last BN_NO was PicoSAT's own */
};

static void *allocate(void *pool, size_t size)
{
    return bn_pool_take(pool, size);
}

static void *resize(void *pool, void *block, size_t old_size, size_t size)
{
    return bn_pool_resize(pool, block, old_size, size);
}

static void release(void *pool, void *block, size_t size)
{
    bn_pool_return(pool, block, size);
}

static int interrupted(void *work)
{
    return bn_work_stopped(work);
}

/* Ends the clause under way with a, and with b unless that is 0. */
static void add_clause(bn_sat *sat, int a, int b)
{
    picosat_add(sat->solver, a);
    if (b) picosat_add(sat->solver, b);
    picosat_add(sat->solver, 0);
}

bn_sat *bn_sat_new(bn_aig *aig, bn_work *work)
{
    bn_sat *sat = BN_NEW(bn_sat, 1);
    sat->aig = aig;
    sat->work = work;
    sat->solver = picosat_minit(&sat->pool, allocate, resize, release);
    picosat_enter(sat->solver);
    picosat_set_interrupt(sat->solver, work, interrupted);
    /* Failed-literal probing costs more than it saves on many small, easy calls. */
    picosat_set_plain(sat->solver, 1);
    int never = picosat_inc_max_var(sat->solver);
    bn_map_put(&sat->number_of, bn_node(BN_FALSE), (uint32_t)never);
    add_clause(sat, -never, 0);
    return sat;
}

void bn_sat_free(bn_sat *sat)
{
    if (!sat) return;
    picosat_reset(sat->solver);
    bn_pool_free(&sat->pool);
    bn_map_free(&sat->number_of);
    BN_RELEASE(sat->inputs);
    BN_RELEASE(sat->phases);
    BN_RELEASE(sat->model);
    BN_RELEASE(sat->required);
    free(sat);
}

static int literal_of(const bn_sat *sat, bn_lit lit)
{
    int number = (int)bn_map_get(&sat->number_of, bn_node(lit));
    return bn_negated(lit) ? -number : number;
}

/* Gives each formula a PicoSAT literal, by the Tseitin encoding of the gates that have none yet. */
static void encode(bn_sat *sat, const bn_lit *formulas, size_t count)
{
    while (count && bn_map_has(&sat->number_of, bn_node(formulas[count - 1]))) count--;
    if (!count) return;
    bn_wide_cone cone;
    bn_wide_cone_find(&cone, sat->aig, formulas, count, &sat->number_of);
    int gate = picosat_variables(sat->solver);
    if (cone.nodes.count > (size_t)gate)
        picosat_adjust(sat->solver, gate + (int)cone.nodes.count); /* grows once */
    for (size_t i = 0, start = 0; i < cone.nodes.count; start = cone.ends.at[i++]) {
        if (++gate > picosat_variables(sat->solver)) picosat_inc_max_var(sat->solver);
        bn_map_put(&sat->number_of, bn_node(cone.nodes.at[i]), (uint32_t)gate);
        if (bn_is_wide_sum(sat->aig, cone.nodes.at[i])) sat->has_wide_sum = true;
        if (start == cone.ends.at[i]) {
            BN_PUSH(sat->inputs, gate);
            continue;
        }
        for (size_t j = start; j < cone.ends.at[i]; j++)
            add_clause(sat, -gate, literal_of(sat, cone.operands.at[j]));
        for (size_t j = start; j < cone.ends.at[i]; j++)
            picosat_add(sat->solver, -literal_of(sat, cone.operands.at[j]));
        add_clause(sat, gate, 0);
    }
    sat->work->other_steps += 4 * cone.operands.count;
    bn_wide_cone_free(&cone);
}

void bn_sat_require(bn_sat *sat, bn_lit formula)
{
    bn_lits conjuncts = {0}, negated = {0};
    bn_indices ends = {0};
    BN_PUSH(sat->required, formula);
    bn_conjuncts(sat->aig, formula, &conjuncts);
    /* A lone disjunction becomes one clause. Among many, shared chains would make that quadratic. */
    BN_EACH (conjunct, conjuncts) {
        if (conjuncts.count <= 8 && !bn_map_has(&sat->number_of, bn_node(*conjunct)))
            bn_conjuncts(sat->aig, bn_not(*conjunct), &negated);
        else
            BN_PUSH(negated, bn_not(*conjunct));
        BN_PUSH(ends, (uint32_t)negated.count);
    }
    encode(sat, negated.at, negated.count);
    for (size_t i = 0, j = 0; i < ends.count; i++) {
        for (; j < ends.at[i]; j++) picosat_add(sat->solver, -literal_of(sat, negated.at[j]));
        picosat_add(sat->solver, 0);
    }
    BN_RELEASE(conjuncts);
    BN_RELEASE(negated);
    BN_RELEASE(ends);
}

void bn_sat_require_whole(bn_sat *sat, bn_lit formula)
{
    BN_PUSH(sat->required, formula);
    encode(sat, &formula, 1);
    add_clause(sat, literal_of(sat, formula), 0);
}

void bn_sat_prefer(bn_sat *sat, bn_lit literal)
{
    encode(sat, &literal, 1);
    picosat_set_more_important_lit(sat->solver, literal_of(sat, literal));
    BN_PUSH(sat->phases, literal_of(sat, literal));
}

void bn_sat_randomise_phases(bn_sat *sat)
{
    sat->random = 1;
}

static void copy_model(bn_sat *sat)
{
    if (!sat->inputs.count) return;
    sat->model.count = (size_t)BN_LAST(sat->inputs) + 1;
    BN_RESERVE(sat->model, sat->model.count);
    BN_EACH (input, sat->inputs) sat->model.at[*input] = picosat_deref(sat->solver, *input) > 0;
}

static bn_answer ask_picosat(bn_sat *sat, const bn_lit *assumptions, size_t count)
{
    bn_work *work = sat->work;
    if (bn_work_stopped(work)) return BN_UNDECIDED;
    uint64_t before = picosat_propagations(sat->solver), allowed = work->budget_end - bn_work_spent(work);
    encode(sat, assumptions, count);
    BN_EACH (phase, sat->phases) {
        sat->random *= 6364136223846793005U;
        picosat_set_default_phase_lit(sat->solver, *phase, sat->random >> 63 ? -1 : 1);
    }
    for (size_t i = 0; i < count; i++) picosat_assume(sat->solver, literal_of(sat, assumptions[i]));
    picosat_set_propagation_limit(sat->solver, allowed < UINT64_MAX / 2 ? before + allowed + 1 : UINT64_MAX);
    int result = picosat_sat(sat->solver, -1);
    work->statistics.solver_calls++;
    work->statistics.propagations += picosat_propagations(sat->solver) - before;
    work->other_steps += count + 20;
    if (result == PICOSAT_SATISFIABLE) copy_model(sat);
    return result == PICOSAT_SATISFIABLE ? BN_YES : result == PICOSAT_UNSATISFIABLE ? BN_NO : BN_UNDECIDED;
}

static bn_answer ask_picosat_for(bn_sat *sat, const bn_lit *assumptions, size_t count, uint64_t steps)
{
    uint64_t budget_end = bn_work_allow(sat->work, steps);
    bn_answer answer = ask_picosat(sat, assumptions, count);
    sat->work->budget_end = budget_end;
    return answer;
}

/* The packing and PicoSAT take turns. PicoSAT confirms a model of the packing, and so holds it. */
static bn_answer take_turns(bn_sat *sat, bn_packing *packing, const bn_lit *assumptions, size_t count)
{
    bn_answer answer = BN_UNDECIDED;
    bn_lits model = {0};
    for (uint64_t turn = FIRST_TURN; answer == BN_UNDECIDED && !bn_work_stopped(sat->work); turn *= 4) {
        answer = bn_packing_solve(packing, PACKING_SHARE * turn, &model);
        sat->has_core = answer != BN_NO;
        if (answer == BN_UNDECIDED) answer = ask_picosat_for(sat, assumptions, count, turn);
    }
    if (model.count) {
        for (size_t i = 0; i < count; i++) BN_PUSH(model, assumptions[i]);
        answer = ask_picosat(sat, model.at, model.count) == BN_YES ? BN_YES : BN_UNDECIDED;
    }
    BN_RELEASE(model);
    return answer;
}

bn_answer bn_sat_solve(bn_sat *sat, const bn_lit *assumptions, size_t count)
{
    sat->has_core = true;
    if (sat->aig->sums.count) encode(sat, assumptions, count);
    if (!sat->has_wide_sum) return ask_picosat(sat, assumptions, count);
    bn_answer answer = ask_picosat_for(sat, assumptions, count, FIRST_TURN);
    if (answer != BN_UNDECIDED || bn_work_stopped(sat->work)) return answer;
    bn_lit question = bn_all(sat->aig, &sat->required);
    for (size_t i = 0; i < count; i++) question = bn_and(sat->aig, question, assumptions[i]);
    bn_packing *packing = bn_packing_new(sat->aig, question, sat->work);
    answer = packing ? take_turns(sat, packing, assumptions, count) : ask_picosat(sat, assumptions, count);
    bn_packing_free(packing);
    return answer;
}

bool bn_sat_value(const bn_sat *sat, bn_lit literal)
{
    uint32_t number = bn_is_constant(literal) ? BN_NONE : bn_map_get(&sat->number_of, bn_node(literal));
    return (number < sat->model.count && sat->model.at[number]) != bn_negated(literal);
}

void bn_sat_evaluate(const bn_sat *sat, bn_tape *tape)
{
    for (size_t i = 0; i < tape->variables.count; i++)
        bn_tape_set(tape, i, bn_word(bn_sat_value(sat, tape->variables.at[i])));
    bn_tape_run(tape);
}

void bn_sat_keep_core(bn_sat *sat, bn_lits *assumptions)
{
    size_t kept = 0;
    if (!sat->has_core) return;
    if (!picosat_inconsistent(sat->solver))
        BN_EACH (lit, *assumptions)
            if (picosat_failed_assumption(sat->solver, literal_of(sat, *lit))) assumptions->at[kept++] = *lit;
    assumptions->count = kept;
}

void bn_sat_minimise_core(bn_sat *sat, const bn_lits *fixed, bn_lits *assumptions)
{
    bn_lits needed = {0}, trial = {0};
    /* The last are tried first, so that the earliest tend to stay. */
    while (assumptions->count) {
        bn_lit candidate = BN_POP(*assumptions);
        trial.count = 0;
        if (fixed) bn_indices_append(&trial, fixed);
        bn_indices_append(&trial, &needed);
        bn_indices_append(&trial, assumptions);
        if (bn_sat_solve(sat, trial.at, trial.count) == BN_NO)
            bn_sat_keep_core(sat, assumptions);
        else
            BN_PUSH(needed, candidate);
    }
    while (needed.count) BN_PUSH(*assumptions, BN_POP(needed));
    BN_RELEASE(needed);
    BN_RELEASE(trial);
}
