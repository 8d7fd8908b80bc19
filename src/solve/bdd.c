#include "src/solve/bdd.h"

#include <bdd.h>
#include <setjmp.h>

/* Private to BuDDy 2.4: its stack of results in progress, for which bdd_setvarnum allocates 2 * variables + 4
 * slots and leaves them uninitialised. An operation can reserve a slot before it has the result, and a
 * collection in between takes what is there for a node, and crashes. BuDDy offers no call to clear the stack,
 * so we do. */
extern int *bddrefstack;

#define MAX_VARIABLES 12000 /* BuDDy recurses once for each; these take about 1 MiB of stack */
#define MAX_NODES (1 << 28)
#define FIRST_NODES 2000
#define DEEP_VARIABLES 700 /* past these, the first table no longer grows with their square */
#define NODES_PER_CACHE_ENTRY 4

struct bn_bdds {
    bn_aig *aig;
    bn_work *work;
    bn_lits order;
    bn_map level_of; /* by the variable's node */
    BN_LIST(bn_bdd) held;
    long counted; /* nodes already counted as work */
    unsigned calls;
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
    bdds->work->statistics.bdd_nodes += (uint64_t)(statistics.produced - bdds->counted);
    bdds->counted = statistics.produced;
}

/* Both hooks abandon the operation under way, since it could take very long to end by itself. */
static void on_error(int code)
{
    if (code == BDD_MEMORY) bn_out_of_memory();
    longjmp(current->escape, 1);
}

static void on_collection(int before, bddGbcStat *statistics)
{
    (void)statistics;
    if (before) return;
    count_new_nodes(current);
    if (bn_work_stopped(current->work)) longjmp(current->escape, 1);
}

static void start(bn_bdds *bdds, int max_nodes)
{
    int variables = bdds->order.count ? (int)bdds->order.count : 1;
    /* Deep diagrams take exponential time once they outgrow the caches, which are sized by the table. */
    int nodes = FIRST_NODES + 4 * variables +
                (variables < DEEP_VARIABLES ? variables * variables : DEEP_VARIABLES * DEEP_VARIABLES) / 2;
    if (setjmp(bdds->escape)) return;
    bdd_error_hook(on_error);
    bdd_init(nodes, nodes / NODES_PER_CACHE_ENTRY);
    bdd_error_hook(on_error);
    bdd_gbc_hook(on_collection);
    bdd_setvarnum(variables);
    bdds->running = true;
    memset(bddrefstack, 0, (2 * (size_t)variables + 4) * sizeof *bddrefstack);
    bdd_setcacheratio(NODES_PER_CACHE_ENTRY);
    bdd_setminfreenodes(50);
    bdd_setmaxincrease(1 << 24);
    bdd_setmaxnodenum(max_nodes > 2 * nodes ? max_nodes : 2 * nodes);
    bdds->failed = false;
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
    return (uint64_t)bdds->counted;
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

typedef enum { NOT, APPLY, ITE, RESTRICT, PICK, EXISTS, EXISTS_AND, FORALL_IMPLIES } operation;

static bn_bdd dispatch(operation what, bn_bdd f, bn_bdd g, int h)
{
    switch (what) {
    case NOT: return bdd_not(f);
    case APPLY: return bdd_apply(f, g, h);
    case ITE: return bdd_ite(f, g, h);
    case RESTRICT: return bdd_restrict(f, g);
    case PICK: return bdd_satoneset(f, g, BN_BDD_FALSE);
    case EXISTS: return bdd_exist(f, g);
    case EXISTS_AND: return bdd_appex(f, g, bddop_and, h);
    default: return bdd_appall(f, g, bddop_imp, h);
    }
}

/* Runs one operation and holds its result. A hook that leaves it by longjmp fails the session. */
static bn_bdd run(bn_bdds *bdds, operation what, bn_bdd f, bn_bdd g, int h)
{
    if (bdds->failed) return BN_BDD_FALSE;
    if (setjmp(bdds->escape)) {
        bdds->failed = true;
        return BN_BDD_FALSE;
    }
    bdds->work->other_steps++;
    if (++bdds->calls % 64 == 0) on_collection(0, NULL);
    return hold(bdds, dispatch(what, f, g, h));
}

bn_bdd bn_bdd_not(bn_bdds *bdds, bn_bdd f)
{
    return run(bdds, NOT, f, 0, 0);
}

bn_bdd bn_bdd_and(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, APPLY, f, g, bddop_and);
}

bn_bdd bn_bdd_and_not(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    /* If-then-else returns at once on a constant operand; BuDDy's own difference walks the other one. */
    return run(bdds, ITE, g, BN_BDD_FALSE, f);
}

bn_bdd bn_bdd_or(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, APPLY, f, g, bddop_or);
}

bn_bdd bn_bdd_xor(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, APPLY, f, g, bddop_xor);
}

bn_bdd bn_bdd_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g)
{
    return run(bdds, ITE, f, g, BN_BDD_TRUE);
}

bn_bdd bn_bdd_ite(bn_bdds *bdds, bn_bdd condition, bn_bdd then, bn_bdd otherwise)
{
    return run(bdds, ITE, condition, then, otherwise);
}

bn_bdd bn_bdd_restrict(bn_bdds *bdds, bn_bdd f, bn_bdd cube)
{
    return run(bdds, RESTRICT, f, cube, 0);
}

bn_bdd bn_bdd_pick(bn_bdds *bdds, bn_bdd f, bn_bdd variables)
{
    return run(bdds, PICK, f, variables, 0);
}

bn_bdd bn_bdd_exists(bn_bdds *bdds, bn_bdd f, bn_bdd variables)
{
    return run(bdds, EXISTS, f, variables, 0);
}

bn_bdd bn_bdd_exists_and(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables)
{
    return run(bdds, EXISTS_AND, f, g, variables);
}

bn_bdd bn_bdd_forall_implies(bn_bdds *bdds, bn_bdd f, bn_bdd g, bn_bdd variables)
{
    return run(bdds, FORALL_IMPLIES, f, g, variables);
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
