/* Branch and bound. A BDD gives the sets of items that can be true together under `rest`, which are far fewer
 * than its models. Its paths are then tried, each as far as the least that it must still add fits the limits.
 */
#include "src/solve/packing_methods.h"

#include "src/solve/bdd.h"

#define MAX_ITEMS 2000 /* the search recurses once for each */
#define MAX_NODES 1000000
#define VISITS_PER_STEP 8

/* Each item has a variable of its own, its flag. Totals have an entry for each limit, then one for all
 * together. */
typedef struct {
    bn_packing *p;
    bn_bdds *bdds;
    bn_lits flags;     /* by item */
    uint32_t *item_at; /* by level; BN_NONE for the packing's own variables */
    bn_map row_of;     /* a node of the BDD to its row in `least` */
    uint64_t *least;   /* the least totals of the paths from each node; row 0 is for true */
    uint64_t *room;    /* what the path so far leaves */
    bn_lits path;      /* the true flags of a path that fits */
    uint64_t visits;
    bool stopped;
} search;

/* Runs the tape with the values in lane 0, and in each other lane with one of the true variables false. */
static void drop_each(bn_packing *p, const bool *values, const bn_indices *trues, size_t first)
{
    bn_packing_load(p, values, &p->parts);
    for (size_t i = first; i < trues->count && i < first + 63; i++)
        p->parts.words[1 + trues->at[i]] ^= (uint64_t)2 << (i - first);
    bn_tape_run(&p->parts);
}

static size_t count_changed(const bn_packing *p, unsigned lane)
{
    size_t changed = 0;
    for (size_t i = 0; i < p->items.count; i++)
        changed += (bn_tape_get(&p->parts, i) >> lane ^ bn_tape_get(&p->parts, i)) & 1;
    return changed;
}

/* Of the true variables that the item needs in these values, the one that the fewest other items need. For an
 * item that says "a path reaches here", that is the path's last link. BN_NONE if it needs none. */
static uint32_t find_nearest(bn_packing *p, const bool *values, size_t item)
{
    bn_indices trues = {0};
    uint32_t nearest = BN_NONE;
    size_t fewest = SIZE_MAX;
    for (uint32_t i = 0; i < p->variables.count; i++)
        if (values[i]) BN_PUSH(trues, i);
    for (size_t i = 0; i < trues.count; i++) {
        unsigned lane = (unsigned)(i % 63) + 1;
        if (lane == 1) drop_each(p, values, &trues, i);
        size_t changed = bn_tape_get(&p->parts, item) >> lane & 1 ? SIZE_MAX : count_changed(p, lane);
        if (changed >= fewest) continue;
        fewest = changed;
        nearest = trues.at[i];
    }
    BN_RELEASE(trues);
    return nearest;
}

/* By item, the variable after which its flag goes. The caller frees it. */
static uint32_t *place_flags(bn_packing *p)
{
    uint32_t *places = BN_NEW(uint32_t, p->items.count);
    bool *values = BN_NEW(bool, p->variables.count);
    bn_sat *sat = bn_sat_new(p->aig, p->work);
    BN_EACH (variable, p->variables) bn_sat_prefer(sat, bn_not(*variable));
    for (size_t item = 0; item < p->items.count; item++) {
        uint32_t nearest = BN_NONE;
        if (bn_sat_solve(sat, &p->items.at[item].when, 1) == BN_YES) {
            for (size_t i = 0; i < p->variables.count; i++) values[i] = bn_sat_value(sat, p->variables.at[i]);
            nearest = find_nearest(p, values, item);
        }
        places[item] = nearest == BN_NONE ? (uint32_t)p->variables.count - 1 : nearest;
    }
    bn_sat_free(sat);
    free(values);
    return places;
}

static void open_session(search *s)
{
    bn_packing *p = s->p;
    uint32_t *places = place_flags(p);
    bn_lits order = {0};
    s->item_at = BN_NEW(uint32_t, p->variables.count + p->items.count);
    for (size_t item = 0; item < p->items.count; item++) BN_PUSH(s->flags, bn_variable(p->aig, BN_NONE));
    for (uint32_t variable = 0; variable < p->variables.count; variable++) {
        s->item_at[order.count] = BN_NONE;
        BN_PUSH(order, p->variables.at[variable]);
        for (uint32_t item = 0; item < s->flags.count; item++) {
            if (places[item] != variable) continue;
            s->item_at[order.count] = item;
            BN_PUSH(order, s->flags.at[item]);
        }
    }
    s->bdds = bn_bdd_open(p->aig, &order, MAX_NODES, p->work);
    BN_RELEASE(order);
    free(places);
}

/* `rest`, with each flag equal to its item. */
static bn_bdd relate_flags(search *s)
{
    bn_packing *p = s->p;
    bn_lits formulas = {0};
    BN_EACH (item, p->items) BN_PUSH(formulas, item->when);
    BN_PUSH(formulas, p->rest);
    bn_bdd *built = BN_NEW(bn_bdd, formulas.count);
    bn_bdd_build(s->bdds, formulas.at, formulas.count, built);
    bn_bdd relation = built[p->items.count];
    size_t mark = bn_bdd_mark(s->bdds);
    for (size_t level = bn_bdd_order(s->bdds)->count; level-- > 0;) {
        uint32_t item = s->item_at[level];
        if (item == BN_NONE) continue;
        relation = bn_bdd_and_not(s->bdds, relation,
                                  bn_bdd_xor(s->bdds, bn_bdd_at_level(s->bdds, level), built[item]));
        bn_bdd_release(s->bdds, mark, &relation, 1);
    }
    free(built);
    BN_RELEASE(formulas);
    return relation;
}

static const bn_item *item_of(const search *s, bn_bdd node)
{
    return &s->p->items.at[s->item_at[bn_bdd_level(s->bdds, node)]];
}

/* Of any node but false. */
static uint64_t *least_from(const search *s, bn_bdd node)
{
    return s->least +
           (node == BN_BDD_TRUE ? 0 : bn_map_get(&s->row_of, (uint64_t)node) * (s->p->limits.count + 1));
}

static void find_least_totals(search *s, bn_bdd sets)
{
    bn_indices nodes = {0};
    size_t all = s->p->limits.count;
    bn_bdd_nodes(s->bdds, &sets, 1, &nodes);
    s->least = BN_NEW(uint64_t, (nodes.count + 1) * (all + 1));
    for (uint32_t row = 1; row <= nodes.count; row++) {
        bn_bdd node = (bn_bdd)nodes.at[row - 1];
        const bn_item *item = item_of(s, node);
        bn_bdd low = bn_bdd_low(s->bdds, node), high = bn_bdd_high(s->bdds, node);
        for (size_t i = 0; i <= all; i++) {
            uint64_t added = i == all || i == item->limit ? item->amount : 0;
            uint64_t with = high == BN_BDD_FALSE ? UINT64_MAX : least_from(s, high)[i] + added;
            uint64_t without = low == BN_BDD_FALSE ? UINT64_MAX : least_from(s, low)[i];
            s->least[row * (all + 1) + i] = without < with ? without : with;
        }
        bn_map_put(&s->row_of, (uint64_t)node, row);
    }
    BN_RELEASE(nodes);
}

/* Whether a path from the node fits the room. A flag that the path does not test is false. */
static bool find_path(search *s, bn_bdd node)
{
    size_t all = s->p->limits.count;
    if (++s->visits % VISITS_PER_STEP == 0) s->p->work->other_steps++;
    if (s->visits % 4096 == 0) s->stopped = bn_work_stopped(s->p->work);
    if (node == BN_BDD_FALSE || s->stopped) return false;
    const uint64_t *least = least_from(s, node);
    for (size_t i = 0; i <= all; i++)
        if (least[i] > s->room[i]) return false;
    if (node == BN_BDD_TRUE || find_path(s, bn_bdd_low(s->bdds, node))) return true;
    const bn_item *item = item_of(s, node);
    if (item->amount > s->room[item->limit]) return false;
    s->room[item->limit] -= item->amount;
    s->room[all] -= item->amount;
    bool found = find_path(s, bn_bdd_high(s->bdds, node));
    s->room[item->limit] += item->amount;
    s->room[all] += item->amount;
    if (found) BN_PUSH(s->path, bn_bdd_order(s->bdds)->at[bn_bdd_level(s->bdds, node)]);
    return found;
}

/* Sets the packing's values to some in which just the path's items are true. */
static void take_path(search *s, bn_bdd relation)
{
    bn_lits cube = {0}, model = {0};
    BN_EACH (flag, s->flags) BN_PUSH(cube, bn_not_if(*flag, !bn_indices_contain(&s->path, *flag)));
    bn_bdd models = bn_bdd_and(s->bdds, relation, bn_bdd_cube(s->bdds, &cube));
    bn_bdd_model(s->bdds, models, &model);
    for (size_t i = 0; !bn_bdd_failed(s->bdds) && i < s->p->variables.count; i++)
        s->p->values[i] = bn_indices_contain(&model, s->p->variables.at[i]);
    BN_RELEASE(cube);
    BN_RELEASE(model);
}

static bn_answer search_sets(search *s, bn_bdd relation)
{
    bn_packing *p = s->p;
    bn_bdd sets = bn_bdd_exists(s->bdds, relation, bn_bdd_cube(s->bdds, &p->variables));
    if (bn_bdd_failed(s->bdds)) return BN_UNDECIDED;
    find_least_totals(s, sets);
    s->room = BN_NEW(uint64_t, p->limits.count + 1);
    for (size_t i = 0; i < p->limits.count; i++) s->room[p->limits.count] += s->room[i] = p->limits.at[i];
    if (!find_path(s, sets)) return s->stopped ? BN_UNDECIDED : BN_NO;
    take_path(s, relation);
    return bn_packing_holds(p) ? BN_YES : BN_UNDECIDED;
}

bn_answer bn_pack_by_branching(bn_packing *packing)
{
    if (packing->items.count > MAX_ITEMS) return BN_UNDECIDED;
    search s = {.p = packing};
    open_session(&s);
    bn_answer answer = search_sets(&s, relate_flags(&s));
    bn_bdd_close(s.bdds);
    BN_RELEASE(s.flags);
    free(s.item_at);
    BN_RELEASE(s.path);
    bn_map_free(&s.row_of);
    free(s.least);
    free(s.room);
    return answer;
}
