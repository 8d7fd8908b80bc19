#include "src/solve/bdd.h"

#include "src/solve/bdd_apply.h"

#include <bdd.h>
#include <setjmp.h>

/* Private to BuDDy 2.4: its stack of results in progress, for which bdd_setvarnum allocates 2 * variables + 4
 * slots and leaves them uninitialised. An operation can reserve a slot before it has the result, and a
 * collection in between takes what is there for a node, and crashes. BuDDy offers no call to clear the stack,
 * so we do. */
extern int *bddrefstack;

#define MAX_VARIABLES 12000 /* an operation recurses once for each; these take about 1 MiB of stack */
#define MAX_NODES (1 << 28)
#define FIRST_NODES 2000
#define LEAST_FREE 50     /* per cent; the table is doubled if a collection frees less */
#define UNUSED_CACHE 3    /* entries in each of BuDDy's own caches */
#define STEPS_PER_NODE 16 /* steps of operations that count as one node */

struct bn_bdds {
    bn_aig *aig;
    bn_work *work;
    bn_lits order;
    bn_map level_of; /* by the variable's node */
    BN_LIST(bn_bdd) held;
    bn_bdd_applier *applier;
    uint64_t nodes; /* already counted as work */
    unsigned calls, collections_in_call;
    bool running, failed;
    jmp_buf escape;
};

/* BuDDy's hooks take no argument. A session restarts BuDDy so that its node counts do not depend on earlier
 * sessions. That is safe while bdd_setvarnum follows each bdd_init and bdd_support is never called. */
static bn_bdds *current;

static void count_new_nodes(bn_bdds *bdds)
{
    bddStat statistics;
    bdd_stats(&statistics);
    bdds->work->statistics.bdd_nodes += (uint64_t)statistics.produced - bdds->nodes;
    bdds->nodes = (uint64_t)statistics.produced;
}

/* The hooks abandon the operation under way, since it could take very long to end by itself. */
static void on_error(int code)
{
    if (code == BDD_MEMORY) bn_out_of_memory();
    longjmp(current->escape, 1);
}

/* Steps count as work only where they make few nodes. */
static void on_steps(uint64_t steps)
{
    uint64_t before = current->nodes, least = steps / STEPS_PER_NODE;
    count_new_nodes(current);
    if (current->nodes - before < least) current->work->other_steps += least - (current->nodes - before);
    if (bn_work_stopped(current->work)) longjmp(current->escape, 1);
}

/* An operation that fills the table twice is losing results that it will need again, so the table grows. */
static void on_collection(int before, bddGbcStat *statistics)
{
    (void)statistics;
    if (before) return;
    bn_bdd_applier_forget_dead(current->applier);
    bdd_setminfreenodes(++current->collections_in_call > 1 ? 100 : LEAST_FREE);
}

static void start(bn_bdds *bdds, int max_nodes)
{
    int variables = bdds->order.count ? (int)bdds->order.count : 1;
    int nodes = FIRST_NODES + 16 * variables, most = max_nodes > 2 * nodes ? max_nodes : 2 * nodes;
    if (setjmp(bdds->escape)) return;
    bdd_error_hook(on_error);
    bdd_init(nodes, UNUSED_CACHE);
    bdd_error_hook(on_error);
    bdd_gbc_hook(on_collection);
    bdd_setvarnum(variables);
    bdds->running = true;
    memset(bddrefstack, 0, (2 * (size_t)variables + 4) * sizeof *bddrefstack);
    bdd_setmaxincrease(1 << 24);
    bdd_setmaxnodenum(most);
    bdds->applier = bn_bdd_applier_new((size_t)most, on_steps);
    bdds->failed = !bdds->applier;
}

bn_bdds *bn_bdd_open(bn_aig *aig, const bn_lits *order, size_t max_nodes, bn_work *work)
{
    bn_bdds *bdds = BN_NEW(bn_bdds, 1);
    bdds->aig = aig;
    bdds->work = work;
    bdds->failed = true;
    bn_indices_append(&bdds->order, order);
    for (uint32_t level = 0; level < order->count; level++)
        bn_map_put(&bdds->level_of, bn_node(order->at[level]), level);
    if (order->count > MAX_VARIABLES || current) return bdds;
    if (bdd_isrunning()) {
        work->host_has_buddy = true;
    } else {
        current = bdds;
        start(bdds, max_nodes < MAX_NODES ? (int)max_nodes : MAX_NODES);
    }
    return bdds;
}

bn_bdds *bn_bdd_open_ordered(bn_aig *aig, const bn_lits *variables, size_t max_nodes, bn_work *work)
{
    bn_lits order = {0};
    bn_indices_append(&order, variables);
    if (aig->order) aig->order(aig->owner, &order);
    bn_bdds *bdds = bn_bdd_open(aig, &order, max_nodes, work);
    BN_RELEASE(order);
    return bdds;
}

void bn_bdd_close(bn_bdds *bdds)
{
    if (!bdds) return;
    if (bdds->running) {
        count_new_nodes(bdds);
        bn_bdd_applier_free(bdds->applier);
        bdd_done();
    }
    if (current == bdds) current = NULL;
    BN_RELEASE(bdds->order);
    BN_RELEASE(bdds->held);
    bn_map_free(&bdds->level_of);
    free(bdds);
}

bool bn_bdd_failed(const bn_bdds *bdds)
{
    return bdds->failed;
}

uint64_t bn_bdd_nodes_made(const bn_bdds *bdds)
{
    return bdds->nodes;
}

bn_aig *bn_bdd_aig(const bn_bdds *bdds)
{
    return bdds->aig;
}

const bn_lits *bn_bdd_order(const bn_bdds *bdds)
{
    return &bdds->order;
}

static bn_bdd hold(bn_bdds *bdds, bn_bdd f)
{
    if (f > BN_BDD_TRUE) BN_PUSH(bdds->held, bdd_addref(f));
    return f;
}

size_t bn_bdd_mark(const bn_bdds *bdds)
{
    return bdds->held.count;
}

void bn_bdd_release(bn_bdds *bdds, size_t mark, const bn_bdd *keep, size_t count)
{
    if (bdds->failed) return;
    while (bdds->held.count > mark) bdd_delref(BN_POP(bdds->held));
    for (size_t i = 0; i < count; i++) hold(bdds, keep[i]);
}

static void begin_call(bn_bdds *bdds)
{
    bdds->work->other_steps++;
    bdds->collections_in_call = 0;
    if (++bdds->calls % 64 == 0) on_steps(0);
}

static bn_bdd fail(bn_bdds *bdds)
{
    bdds->failed = true;
    return BN_BDD_FALSE;
}

/* Runs one operation and holds its result. A hook that leaves it by longjmp fails the session. */
static bn_bdd run(bn_bdds *bdds, bn_bdd_operation what, bn_bdd f, bn_bdd g, bn_bdd h)
{
    if (bdds->failed) return BN_BDD_FALSE;
    if (setjmp(bdds->escape)) return fail(bdds);
    begin_call(bdds);
    return hold(bdds, bn_bdd_apply(bdds->applier, what, f, g, h));
}

/* BuDDy's own call will do, since it follows one path. */
bn_bdd bn_bdd_pick(bn_bdds *bdds, bn_bdd f, bn_bdd variables)
{
    if (bdds->failed) return BN_BDD_FALSE;
    if (setjmp(bdds->escape)) return fail(bdds);
    begin_call(bdds);
    return hold(bdds, bdd_satoneset(f, variables, BN_BDD_FALSE));
}

bn_bdd bn_bdd_not(bn_bdds *bdds, bn_bdd f)
{
    return run(bdds, BN_BDD_XOR, BN_BDD_TRUE, f, 0);
}

bn_bdd bn_bdd_and(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_AND, f, g, 0);
}

bn_bdd bn_bdd_and_not(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_AND_NOT, f, g, 0);
}

bn_bdd bn_bdd_or(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_OR, f, g, 0);
}

bn_bdd bn_bdd_xor(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_XOR, f, g, 0);
}

bn_bdd bn_bdd_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_IMPLIES, f, g, 0);
}

bool bn_bdd_intersects(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_INTERSECTS, f, g, 0) == BN_BDD_TRUE;
}

bool bn_bdd_exceeds(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, BN_BDD_EXCEEDS, f, g, 0) == BN_BDD_TRUE;
}

bn_bdd bn_bdd_ite(bn_bdds *bdds, bn_bdd condition, bn_bdd then, bn_bdd otherwise)
{
    return run(bdds, BN_BDD_ITE, condition, then, otherwise);
}

bn_bdd bn_bdd_restrict(bn_bdds *bdds, bn_bdd f, bn_bdd cube)
{
    return run(bdds, BN_BDD_RESTRICT, f, 0, cube);
}

bn_bdd bn_bdd_exists(bn_bdds *bdds, bn_bdd f, bn_bdd variables)
{
    return run(bdds, BN_BDD_EXISTS_AND, f, BN_BDD_TRUE, variables);
}

bn_bdd bn_bdd_exists_and(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables)
{
    return run(bdds, BN_BDD_EXISTS_AND, f, g, variables);
}

bn_bdd bn_bdd_forall_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables)
{
    return bn_bdd_not(bdds, run(bdds, BN_BDD_EXISTS_AND_NOT, f, g, variables));
}

bn_bdd bn_bdd_literal(bn_bdds *bdds, bn_lit literal)
{
    if (bn_is_constant(literal)) return literal == BN_TRUE ? BN_BDD_TRUE : BN_BDD_FALSE;
    uint32_t level = bn_map_get(&bdds->level_of, bn_node(literal));
    if (level == BN_NONE) bdds->failed = true;
    if (bdds->failed) return BN_BDD_FALSE;
    return bn_negated(literal) ? bdd_nithvar((int)level) : bdd_ithvar((int)level);
}

size_t bn_bdd_level(const bn_bdds *bdds, bn_bdd f)
{
    return f <= BN_BDD_TRUE ? bdds->order.count : (size_t)bdd_var(f);
}

bn_bdd bn_bdd_low(const bn_bdds *bdds, bn_bdd f)
{
    return f <= BN_BDD_TRUE || !bdds->running ? f : bdd_low(f);
}

bn_bdd bn_bdd_high(const bn_bdds *bdds, bn_bdd f)
{
    return f <= BN_BDD_TRUE || !bdds->running ? f : bdd_high(f);
}

bn_bdd bn_bdd_at_level(const bn_bdds *bdds, size_t level)
{
    return bdds->running && level < bdds->order.count ? bdd_ithvar((int)level) : BN_BDD_FALSE;
}

size_t bn_bdd_size(const bn_bdds *bdds, const bn_bdd *functions, size_t count)
{
    return bdds->running ? (size_t)bdd_anodecount((bn_bdd *)functions, (int)count) : 0;
}

void bn_bdd_ref(bn_bdds *bdds, bn_bdd f)
{
    if (!bdds->failed) bdd_addref(f);
}

void bn_bdd_unref(bn_bdds *bdds, bn_bdd f)
{
    if (!bdds->failed) bdd_delref(f);
}
