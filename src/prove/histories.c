/* A fixed point over the commands that any history can leave behind. It goes breadth first, so that the first
 * history found is a shortest one. Layer k holds the settled states that scenario k + 1 makes of the commands
 * that k scenarios, and no fewer, can leave behind. */
#include "src/prove/histories.h"

#include "src/prove/rounds.h"

#define AFTER_VIOLATION 16000000       /* nodes to spend on the other claims, once the verdict is known */
#define FAULT_COST ((uint64_t)1 << 32) /* any other external input costs 1 */
#define NO_PATH (UINT64_MAX / 2)

typedef struct {
    bn_rounds rounds;
    bn_bdds *bdds;
    BN_LIST(bn_bdd) layers;
} explorer;

void bn_trace_free(bn_trace *trace)
{
    BN_EACH (scenario, trace->history) BN_RELEASE(*scenario);
    BN_RELEASE(trace->history);
    BN_RELEASE(trace->commands);
}

static bn_var *variable_at(const explorer *e, bn_bdd node)
{
    return bn_var_of(e->rounds.network, bn_bdd_order(e->bdds)->at[bn_bdd_level(e->bdds, node)]);
}

/* Appends the true external inputs and controls of the state that has the fewest faults, then the fewest
 * other inputs. It is a cheapest path through the BDD. */
static void pick_smallest(const explorer *e, bn_bdd states, bn_lits *scenario, bn_lits *commands)
{
    bn_indices nodes = {0};
    bn_map place_of = {0};
    bn_bdd_nodes(e->bdds, &states, 1, &nodes);
    uint64_t *cost = BN_NEW(uint64_t, nodes.count + 2);
    bool *goes_high = BN_NEW(bool, nodes.count + 2);
    cost[BN_BDD_FALSE] = NO_PATH;
    for (uint32_t constant = 0; constant < 2; constant++) bn_map_put(&place_of, constant, constant);
    for (uint32_t i = 0; i < nodes.count; i++) {
        bn_bdd node = (bn_bdd)nodes.at[i];
        const bn_var *variable = variable_at(e, node);
        uint64_t low = cost[bn_map_get(&place_of, (uint64_t)bn_bdd_low(e->bdds, node))];
        uint64_t high = cost[bn_map_get(&place_of, (uint64_t)bn_bdd_high(e->bdds, node))] +
                        (variable->is_fault ? FAULT_COST : variable->role == BN_EXTERNAL);
        goes_high[i + 2] = high < low;
        cost[i + 2] = high < low ? high : low;
        bn_map_put(&place_of, nodes.at[i], i + 2);
    }
    for (bn_bdd node = states; node > BN_BDD_TRUE;) {
        bool high = goes_high[bn_map_get(&place_of, (uint64_t)node)];
        bn_lits *into = variable_at(e, node)->role == BN_EXTERNAL ? scenario : commands;
        if (high) BN_PUSH(*into, variable_at(e, node)->lit);
        node = high ? bn_bdd_high(e->bdds, node) : bn_bdd_low(e->bdds, node);
    }
    free(cost);
    free(goes_high);
    bn_map_free(&place_of);
    BN_RELEASE(nodes);
}

/* The cube in which, of these variables, just the true ones hold. */
static bn_bdd assignment(bn_bdds *bdds, const bn_lits *variables, const bn_lits *true_ones)
{
    bn_lits literals = {0};
    BN_EACH (variable, *variables)
        BN_PUSH(literals, bn_not_if(*variable, !bn_indices_contain(true_ones, *variable)));
    bn_bdd cube = bn_bdd_cube(bdds, &literals);
    BN_RELEASE(literals);
    return cube;
}

/* Walks back to cold from one of these states, which the scenario after the last layer leads to. */
static void trace_back(const explorer *e, bn_bdd states, bn_claim *claim)
{
    if (states == BN_BDD_FALSE || claim->decided || bn_bdd_failed(e->bdds)) return;
    bn_trace *trace = &claim->trace;
    size_t mark = bn_bdd_mark(e->bdds), length = e->layers.count + 1;
    bn_lits commands = {0};
    trace->history = (bn_history){BN_NEW(bn_lits, length), length, length};
    for (size_t step = length; step-- > 0;) {
        bn_lits *scenario = &trace->history.at[step];
        commands.count = 0;
        pick_smallest(e, states, scenario, &commands);
        if (step + 1 == length) bn_indices_append(&trace->commands, &commands);
        if (!step) break;
        bn_bdd starts = bn_rounds_leading_to(&e->rounds, assignment(e->bdds, &e->rounds.controls, &commands),
                                             assignment(e->bdds, &e->rounds.externals, scenario));
        states = bn_bdd_and(e->bdds, e->layers.at[step - 1], starts);
    }
    claim->decided = !bn_bdd_failed(e->bdds);
    if (!claim->decided) bn_trace_free(trace);
    bn_bdd_release(e->bdds, mark, NULL, 0);
    BN_RELEASE(commands);
}

typedef struct {
    bn_bdd settled, cycling;
} destinations;

/* Where rounds take these states in the end. */
static destinations run_rounds(const explorer *e, bn_bdd states)
{
    enum { MOVING, PASSED, SETTLED, SETS };
    bn_bdds *bdds = e->bdds;
    size_t mark = bn_bdd_mark(bdds);
    bn_bdd sets[SETS] = {[MOVING] = states, [PASSED] = BN_BDD_FALSE, [SETTLED] = BN_BDD_FALSE};
    bool came_back = false;
    while (sets[MOVING] != BN_BDD_FALSE) { /* a failed session gives false too */
        bn_bdd reached = bn_rounds_after(&e->rounds, sets[MOVING]);
        bn_bdd settled = bn_rounds_settled(&e->rounds, reached);
        bn_bdd unsettled = bn_bdd_and_not(bdds, reached, settled);
        sets[MOVING] = bn_bdd_and_not(bdds, unsettled, sets[PASSED]);
        sets[PASSED] = bn_bdd_or(bdds, sets[PASSED], unsettled);
        sets[SETTLED] = bn_bdd_or(bdds, sets[SETTLED], settled);
        came_back = came_back || sets[MOVING] != unsettled;
        bn_bdd_release(bdds, mark, sets, SETS);
    }
    /* A state has one successor, so those that keep a predecessor for ever are the ones on cycles. */
    if (!came_back) sets[PASSED] = BN_BDD_FALSE;
    while (sets[MOVING] != sets[PASSED]) {
        sets[MOVING] = sets[PASSED];
        sets[PASSED] = bn_bdd_and(bdds, sets[PASSED], bn_rounds_after(&e->rounds, sets[PASSED]));
        bn_bdd_release(bdds, mark, sets, SETS);
    }
    return (destinations){sets[SETTLED], sets[PASSED]};
}

static bn_lit all_layers(const explorer *e)
{
    bn_bdd all = BN_BDD_FALSE;
    bn_lit formula = BN_FALSE;
    BN_EACH (layer, e->layers) all = bn_bdd_or(e->bdds, all, *layer);
    bn_bdd_to_formulas(e->bdds, &all, 1, &formula);
    return bn_bdd_failed(e->bdds) ? BN_NONE : formula;
}

/* Whether anything is left to find. Once a claim is false, the rest gets only so much more work. */
static bool goes_on(const bn_history_search *search, bn_work *work)
{
    bool open = search->settled || !search->settles.decided, violated = search->settles.trace.history.count;
    BN_EACH (claim, search->claims) {
        open = open || !claim->decided;
        violated = violated || claim->trace.history.count;
    }
    if (violated) bn_work_allow(work, AFTER_VIOLATION);
    return open;
}

static void explore(explorer *e, bn_history_search *search, bn_work *work)
{
    bn_network *network = search->logic->network;
    bn_bdds *bdds = e->bdds;
    bn_lits formulas = {0};
    BN_EACH (claim, search->claims) BN_PUSH(formulas, claim->decided ? BN_FALSE : claim->broken);
    bn_bdd *broken = BN_NEW(bn_bdd, formulas.count);
    bn_bdd_build(bdds, formulas.at, formulas.count, broken);
    bn_bdd required = bn_bdd_of(bdds, bn_and(network->aig, network->domain, bn_network_covered(network)));

    bn_bdd cold = assignment(bdds, &e->rounds.controls, &(bn_lits){0});
    bn_bdd known = BN_BDD_FALSE, fresh = bn_bdd_exists(bdds, cold, e->rounds.forgotten);
    while (fresh != BN_BDD_FALSE && goes_on(search, work)) { /* a failed session gives false too */
        known = bn_bdd_or(bdds, known, fresh);
        destinations end = run_rounds(e, bn_bdd_and(bdds, fresh, required));
        for (size_t i = 0; i < search->claims.count; i++)
            trace_back(e, bn_bdd_and(bdds, end.settled, broken[i]), &search->claims.at[i]);
        trace_back(e, end.cycling, &search->settles);
        BN_PUSH(e->layers, end.settled);
        fresh = bn_bdd_and_not(bdds, bn_bdd_exists(bdds, end.settled, e->rounds.forgotten), known);
    }
    free(broken);
    BN_RELEASE(formulas);
}

void bn_search_histories(bn_history_search *search, bn_work *work)
{
    uint64_t budget = work->budget_end;
    if (goes_on(search, work)) {
        explorer e = {0};
        bn_rounds_open(&e.rounds, search->logic->network, search->round, work);
        e.bdds = e.rounds.bdds;
        explore(&e, search, work);
        if (!bn_bdd_failed(e.bdds)) {
            BN_EACH (claim, search->claims) claim->decided = true;
            search->settles.decided = true;
        }
        if (search->settled) *search->settled = all_layers(&e);
        BN_RELEASE(e.layers);
        bn_rounds_close(&e.rounds);
    }
    work->budget_end = budget;
}
