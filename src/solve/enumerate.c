#include "src/solve/enumerate.h"

#include "src/solve/bdd.h"

#define WORDS 8
#define LANES ((size_t)64 * WORDS)
#define GATES_PER_STEP 16 /* evaluated in all lanes in the time of one propagation */
#define MAX_VARIABLES 26  /* of which every assignment is tried */
#define MAX_SCENARIOS 16e6
#define FEW_VARIABLES 16 /* for these, or for few gates, a BDD of the counts costs more than it saves */
#define FEW_GATES 400
#define MAX_COUNTED_VARIABLES 4096
#define MAX_BRANCHES 100000

typedef struct {
    uint64_t word[WORDS];
} block;

typedef struct {
    const bn_enumeration *plan;
    bn_work *work;
    block *slots;
    bn_indices trues; /* the variables of the scenario under way */
    size_t filled;    /* lanes */
    bn_lits *model;
    bn_answer answer;
} trial;

static uint64_t mask_of(uint32_t operand)
{
    return 0 - (uint64_t)(operand & 1);
}

/* Runs the tape on all lanes, one scenario to a lane, and records a model if one is among them. */
static void evaluate(trial *t)
{
    const bn_tape *tape = &t->plan->tape;
    block *next = t->slots + 1 + tape->variables.count;
    BN_EACH (gate, tape->gates) {
        const block *left = &t->slots[gate->left / 2], *right = &t->slots[gate->right / 2];
        block result;
        for (size_t w = 0; w < WORDS; w++)
            result.word[w] = (left->word[w] ^ mask_of(gate->left)) & (right->word[w] ^ mask_of(gate->right));
        *next++ = result;
    }
    t->work->other_steps += tape->gates.count / GATES_PER_STEP;
    /* A lane that was not filled is the all-false assignment, so a hit in it is a model too. */
    for (size_t w = 0; w < WORDS && t->answer == BN_NO; w++) {
        uint64_t hits = t->slots[tape->roots.at[0] / 2].word[w] ^ mask_of(tape->roots.at[0]);
        if (hits) t->answer = BN_YES;
        for (size_t i = 0; hits && t->model && i < tape->variables.count; i++)
            if (t->slots[1 + i].word[w] >> __builtin_ctzll(hits) & 1)
                BN_PUSH(*t->model, tape->variables.at[i]);
    }
}

/* Tries every assignment of the variables. */
static void try_all(trial *t)
{
    static const uint64_t lanes[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU, 0xF0F0F0F0F0F0F0F0U,
                                     0xFF00FF00FF00FF00U, 0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    size_t count = t->plan->tape.variables.count;
    for (uint64_t first = 0; t->answer == BN_NO && first < (uint64_t)1 << count; first += LANES) {
        if (first / LANES % 16 == 15 && bn_work_stopped(t->work)) t->answer = BN_UNDECIDED;
        for (size_t i = 0; i < count; i++)
            for (size_t w = 0; w < WORDS; w++)
                t->slots[1 + i].word[w] = i < 6 ? lanes[i] : bn_word((first + 64 * w) >> i & 1);
        evaluate(t);
    }
}

/* Puts the scenario under way in the next lane, and evaluates once all lanes are full. */
static void add_lane(trial *t)
{
    BN_EACH (variable, t->trues)
        t->slots[1 + *variable].word[t->filled / 64] |= (uint64_t)1 << t->filled % 64;
    if (++t->filled < LANES) return;
    evaluate(t);
    if (t->answer == BN_NO && bn_work_stopped(t->work)) t->answer = BN_UNDECIDED;
    memset(t->slots + 1, 0, t->plan->tape.variables.count * sizeof *t->slots);
    t->filled = 0;
}

/* Tries each model of the branch over the variables from `level` on. It recurses once for each true variable.
 */
static void try_models(trial *t, uint32_t node, uint32_t level)
{
    for (; node && t->answer == BN_NO; level++) {
        const bn_branch *branch = &t->plan->branches.at[node];
        if (branch->level == level && branch->only_false) {
            add_lane(t);
            return;
        }
        BN_PUSH(t->trues, level);
        try_models(t, branch->level == level ? branch->high : node, level + 1);
        t->trues.count--;
        if (branch->level == level) node = branch->low;
    }
}

bn_answer bn_enumeration_run(const bn_enumeration *plan, bn_lits *model, bn_work *work)
{
    trial t = {.plan = plan, .work = work, .model = model, .answer = BN_NO};
    t.slots = BN_NEW(block, 1 + plan->tape.variables.count + plan->tape.gates.count);
    if (plan->branches.count) {
        try_models(&t, (uint32_t)plan->branches.count - 1, 0);
        if (t.filled) evaluate(&t);
    } else {
        try_all(&t);
    }
    BN_RELEASE(t.trues);
    free(t.slots);
    return t.answer;
}

/* The conjunction of the conjuncts that are counts (atleast or atmost) or have at most two variables. BN_TRUE
 * if none is a count. */
static bn_lit find_counts(bn_aig *aig, bn_lit formula)
{
    bn_lits parts = {0};
    bn_lit counts = BN_TRUE, small = BN_TRUE;
    bn_conjuncts(aig, formula, &parts);
    BN_EACH (part, parts) {
        bn_gate gate = bn_gate_of(aig, *part);
        if (bn_threshold_of(aig, *part))
            counts = bn_and(aig, counts, *part);
        else if (!bn_is_gate(aig, *part) || (!bn_is_gate(aig, gate.left) && !bn_is_gate(aig, gate.right)))
            small = bn_and(aig, small, *part);
    }
    BN_RELEASE(parts);
    return counts == BN_TRUE ? BN_TRUE : bn_and(aig, counts, small);
}

/* count * 2^times, or some number past MAX_SCENARIOS. */
static double times_power_of_two(double count, uint32_t times)
{
    for (; times && count > 0 && count <= MAX_SCENARIOS; times--) count *= 2;
    return count;
}

/* Copies the BDD of the counts, and returns the number of its models, or some number past the limit. */
static double copy_count_bdd(bn_enumeration *plan, bn_aig *aig, bn_lit counts, bn_work *work)
{
    uint32_t end = (uint32_t)plan->tape.variables.count;
    uint64_t budget = bn_work_allow(work, 4 * (uint64_t)MAX_BRANCHES);
    bn_bdds *bdds = bn_bdd_open(aig, &plan->tape.variables, MAX_BRANCHES, work);
    bn_bdd root = bn_bdd_of(bdds, counts);
    bn_indices nodes = {0};
    bn_map place_of = {0};
    work->budget_end = budget;
    bn_bdd_nodes(bdds, &root, 1, &nodes);
    double *models = BN_NEW(double, nodes.count + 2), total = 2 * MAX_SCENARIOS;
    for (uint32_t constant = 0; constant < 2; constant++) {
        bn_map_put(&place_of, constant, constant);
        BN_PUSH(plan->branches, {end, constant, constant, constant});
        models[constant] = constant;
    }
    BN_EACH (node, nodes) {
        bn_branch branch = {(uint32_t)bn_bdd_level(bdds, (bn_bdd)*node),
                            bn_map_get(&place_of, (uint64_t)bn_bdd_low(bdds, (bn_bdd)*node)),
                            bn_map_get(&place_of, (uint64_t)bn_bdd_high(bdds, (bn_bdd)*node)), false};
        const bn_branch *low = &plan->branches.at[branch.low], *high = &plan->branches.at[branch.high];
        branch.only_false = !branch.high && low->only_false && low->level == branch.level + 1;
        models[plan->branches.count] =
            times_power_of_two(models[branch.low], low->level - branch.level - 1) +
            times_power_of_two(models[branch.high], high->level - branch.level - 1);
        total = times_power_of_two(models[plan->branches.count], branch.level);
        bn_map_put(&place_of, *node, (uint32_t)plan->branches.count);
        BN_PUSH(plan->branches, branch);
    }
    bn_bdd_close(bdds);
    bn_map_free(&place_of);
    BN_RELEASE(nodes);
    free(models);
    return total;
}

void bn_enumeration_plan(bn_enumeration *plan, bn_aig *aig, bn_lit formula, bn_work *work)
{
    *plan = (bn_enumeration){.cost = UINT64_MAX};
    bn_lits counted = {0};
    bn_lit counts = find_counts(aig, formula);
    bn_support(aig, &counts, 1, &counted);
    bn_tape_record(&plan->tape, aig, &formula, 1, &counted);
    size_t variables = plan->tape.variables.count, gates = plan->tape.gates.count;
    uint64_t per_block = gates / GATES_PER_STEP + 1;
    if (variables <= MAX_VARIABLES) plan->cost = (((uint64_t)1 << variables) / LANES + 1) * per_block;
    if (counted.count && variables > FEW_VARIABLES && variables <= MAX_COUNTED_VARIABLES &&
        gates > FEW_GATES && variables - counted.count <= FEW_VARIABLES) {
        double scenarios = copy_count_bdd(plan, aig, counts, work);
        uint64_t cost = scenarios <= MAX_SCENARIOS
                            ? ((uint64_t)scenarios / LANES + 1) * (per_block + LANES / 2)
                            : UINT64_MAX;
        if (cost < plan->cost)
            plan->cost = cost;
        else
            BN_RELEASE(plan->branches);
    }
    BN_RELEASE(counted);
}

void bn_enumeration_free(bn_enumeration *plan)
{
    bn_tape_free(&plan->tape);
    BN_RELEASE(plan->branches);
}
