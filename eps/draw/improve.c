/* Simulated annealing over rows, order and lanes. It uses only integers, so every machine agrees. */
#include "eps/draw/sketch.h"

/* What each blemish costs. */
enum {
    CROSSING = 400,
    BLOCKED_TIE = 450, /* for each node in its way */
    UPHILL = 300,
    HAIRPIN = 900,
    UNEVEN = 300, /* two buses that are wired alike, in different rows */
    ROW_USED = 130,
    ROW_SPANNED = 50,
    RECTIFIER_ROW_SPANNED = 260, /* on the way to its bus */
    GENERATOR_ROW_SPANNED = 400,
    FEED_AS_TIE = 130,
    OUT_OF_ORDER = 150, /* two main generators, against the file */
    OVERLAP = 4,        /* for each unit of x */
    X_PER_COST = 4
};
enum { ROUNDS = 6, MOVES_PER_NODE = 1500, EFFORT = 10000000, MOST_WORK = 1000000000, LARGEST = 4000 };
enum { HOTTEST = 200, LARGEST_GROUP = 7 };

typedef struct {
    eps_course course;
    int left, right;
    bool moving;
} trace;

typedef struct {
    uint32_t node;
    int x, row;
} node_memo;

typedef struct {
    uint32_t edge;
    int lane;
    trace before;
} edge_memo;

typedef struct {
    eps_sketch *sketch;
    uint64_t random;
    int64_t work;
    trace *traces;
    bool *moving;
    uint64_t *likeness;
    int *population; /* by row */
    int rows_used;
    BN_LIST(node_memo) nodes; /* that the present move changes */
    BN_LIST(edge_memo) edges;
} search;

static uint32_t below(search *run, size_t bound)
{
    run->random = run->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((run->random >> 32) * bound >> 32);
}

static int around(search *run, int reach)
{
    return (int)below(run, 2 * (size_t)reach + 1) - reach;
}

static bool passes_rows(const eps_course *course)
{
    return !course->level && course->channel[0] != course->channel[1];
}

static void retrace(search *run, uint32_t index)
{
    const eps_edge *edge = &run->sketch->edges.at[index];
    trace *own = &run->traces[index];
    int from = run->sketch->nodes.at[edge->node[0]].x;
    int to = run->sketch->nodes.at[edge->node[1]].x;
    own->course = eps_course_of(run->sketch, index);
    int lane = passes_rows(&own->course) ? edge->lane : from;
    own->left = eps_min(lane, eps_min(from, to));
    own->right = eps_max(lane, eps_max(from, to));
}

static int64_t edge_cost(const search *run, uint32_t index)
{
    const eps_edge *edge = &run->sketch->edges.at[index];
    const trace *own = &run->traces[index];
    const eps_course *course = &own->course;
    const eps_node *upper = &run->sketch->nodes.at[edge->node[course->first_end]];
    const eps_node *lower = &run->sketch->nodes.at[edge->node[!course->first_end]];
    int64_t cost = (2 * (own->right - own->left) - abs(upper->x - lower->x)) / X_PER_COST;
    if (course->level) {
        const eps_node *first = upper->depth < lower->depth ? upper : lower;
        if (upper->edges.count == 1 || lower->edges.count == 1) cost += FEED_AS_TIE;
        if (upper->depth == lower->depth) return cost;
        return cost + (first->shape == EPS_RAIL && first->dc ? 3 * FEED_AS_TIE : FEED_AS_TIE);
    }
    if (eps_is_lower(course->spot[0]) || !eps_is_lower(course->spot[1])) cost += HAIRPIN;
    if (eps_is_line(upper) && eps_is_line(lower) && upper->depth > lower->depth) cost += UPHILL;
    int64_t span = course->channel[1] - course->channel[0] + 1;
    /* Converters share one row, and the spare rows above it close up if they stay empty. */
    if (lower->first_row == lower->last_row) return cost + span * ROW_SPANNED / 4;
    if (upper->is_main_generator) return cost + span * GENERATOR_ROW_SPANNED;
    bool feed = upper->dc && upper->depth <= (upper->shape == EPS_RAIL);
    return cost + span * (feed ? RECTIFIER_ROW_SPANNED : ROW_SPANNED);
}

static bool blocks_tie(const search *run, uint32_t node, const eps_course *course)
{
    if (!course->level || run->sketch->nodes.at[node].row != course->channel[0]) return false;
    uint64_t key = eps_node_key(run->sketch, node);
    return course->spot[0] < key && key < course->spot[1];
}

static int half_width(const eps_node *node)
{
    return node->shape == EPS_BAR ? EPS_PITCH / 2 : EPS_PITCH / 4;
}

static int64_t node_cost(search *run, uint32_t index)
{
    const eps_sketch *sketch = run->sketch;
    const eps_node *node = &sketch->nodes.at[index];
    int64_t cost = 0;
    for (uint32_t i = 0; i < sketch->nodes.count; i++) {
        const eps_node *other = &sketch->nodes.at[i];
        if (run->moving[i] && i <= index) continue;
        if (other->row != node->row) {
            if (run->likeness[index] && run->likeness[i] == run->likeness[index]) cost += UNEVEN;
            continue;
        }
        cost += (int64_t)OVERLAP * eps_max(0, half_width(node) + half_width(other) - abs(node->x - other->x));
        if (node->is_main_generator && other->is_main_generator &&
            (i < index) != (eps_node_key(sketch, i) < eps_node_key(sketch, index)))
            cost += OUT_OF_ORDER;
    }
    for (size_t i = 0; i < sketch->edges.count; i++)
        if (blocks_tie(run, index, &run->traces[i].course) && !run->traces[i].moving) cost += BLOCKED_TIE;
    run->work += (int64_t)sketch->edges.count;
    return cost;
}

static int64_t meeting_cost(search *run, uint32_t index)
{
    const trace *own = &run->traces[index];
    int64_t cost = 0;
    for (uint32_t i = 0; i < run->sketch->edges.count; i++) {
        const trace *other = &run->traces[i];
        if ((other->left > own->right) | (other->right < own->left) |
            (other->course.channel[0] > own->course.channel[1]) |
            (other->course.channel[1] < own->course.channel[0]))
            continue;
        if (!other->moving || i > index)
            cost += (int64_t)CROSSING * eps_crossings(&own->course, &other->course);
    }
    if (own->course.level)
        for (uint32_t i = 0; i < run->sketch->nodes.count; i++)
            if (blocks_tie(run, i, &own->course)) cost += BLOCKED_TIE;
    run->work += (int64_t)run->sketch->edges.count;
    return cost;
}

/* The part of the whole cost that the move can change. Counting stops once it is past `limit`. */
static int64_t local_cost(search *run, int64_t limit)
{
    int64_t cost = (int64_t)ROW_USED * run->rows_used;
    BN_EACH (memo, run->edges) cost += edge_cost(run, memo->edge);
    BN_EACH (memo, run->edges)
        if (cost <= limit) cost += meeting_cost(run, memo->edge);
    BN_EACH (memo, run->nodes)
        if (cost <= limit) cost += node_cost(run, memo->node);
    return cost;
}

static void set_row(search *run, eps_node *node, int row)
{
    run->rows_used -= --run->population[node->row] == 0;
    run->rows_used += run->population[row]++ == 0;
    node->row = row;
}

static void take(search *run, uint32_t index)
{
    const eps_node *node = &run->sketch->nodes.at[index];
    if (run->moving[index]) return;
    run->moving[index] = true;
    BN_PUSH(run->nodes, (node_memo){index, node->x, node->row});
    BN_EACH (edge, node->edges) {
        if (run->traces[*edge].moving) continue;
        run->traces[*edge].moving = true;
        BN_PUSH(run->edges, (edge_memo){*edge, run->sketch->edges.at[*edge].lane, run->traces[*edge]});
    }
}

static uint32_t some_neighbour(search *run, uint32_t index)
{
    const bn_indices *edges = &run->sketch->nodes.at[index].edges;
    return edges->count ? eps_other_node(run->sketch, edges->at[below(run, edges->count)], index) : index;
}

/* A node, often with some neighbours, and usually with the sources and loads that hang on them. */
static void choose_group(search *run, uint32_t first)
{
    const eps_sketch *sketch = run->sketch;
    take(run, first);
    for (uint32_t more = below(run, 2) ? 0 : below(run, LARGEST_GROUP); more > 0; more--)
        take(run, some_neighbour(run, run->nodes.at[below(run, run->nodes.count)].node));
    for (size_t i = below(run, 4) ? run->edges.count : 0; i-- > 0;)
        for (int end = 0; end < 2; end++) {
            uint32_t node = sketch->edges.at[run->edges.at[i].edge].node[end];
            if (sketch->nodes.at[node].edges.count == 1) take(run, node);
        }
}

static void displace(search *run, uint32_t first)
{
    eps_sketch *sketch = run->sketch;
    int pivot = sketch->nodes.at[first].x;
    uint32_t kind = below(run, 8);
    int shift = around(run, kind < 2 ? EPS_PITCH / 4 : 2 * EPS_PITCH);
    if (kind >= 6) shift = shift / 2 + sketch->nodes.at[some_neighbour(run, first)].x - pivot;
    if (kind == 5) shift *= 3;
    int drop = below(run, 2) ? 0 : around(run, 1 + (int)below(run, 2));
    int mirror = below(run, 4) ? 1 : -1;
    BN_EACH (memo, run->nodes) {
        eps_node *node = &sketch->nodes.at[memo->node];
        node->x = pivot + shift + mirror * (node->x - pivot);
        set_row(run, node, eps_max(node->first_row, eps_min(node->last_row, node->row + drop)));
    }
    BN_EACH (memo, run->edges) {
        eps_edge *edge = &sketch->edges.at[memo->edge];
        if (!passes_rows(&memo->before.course) || below(run, 3) == 0)
            edge->lane = sketch->nodes.at[edge->node[below(run, 2)]].x + around(run, EPS_PITCH / 8);
        else if (below(run, 2) || (run->moving[edge->node[0]] && run->moving[edge->node[1]]))
            edge->lane = pivot + shift + mirror * (edge->lane - pivot);
        retrace(run, memo->edge);
    }
}

/* About exponentially distributed, with the temperature as its mean. */
static int64_t allowance(search *run, int64_t temperature)
{
    int64_t sixteenths = below(run, 11);
    while (below(run, 2)) sixteenths += 11;
    return temperature * sixteenths / 16;
}

/* Ends the move. */
static void settle(search *run, bool undo)
{
    eps_sketch *sketch = run->sketch;
    BN_EACH (memo, run->nodes) {
        run->moving[memo->node] = false;
        if (!undo) continue;
        sketch->nodes.at[memo->node].x = memo->x;
        set_row(run, &sketch->nodes.at[memo->node], memo->row);
    }
    BN_EACH (memo, run->edges) {
        if (undo) {
            sketch->edges.at[memo->edge].lane = memo->lane;
            run->traces[memo->edge] = memo->before;
        }
        run->traces[memo->edge].moving = false;
    }
    run->nodes.count = run->edges.count = 0;
}

static void attempt(search *run, int64_t temperature)
{
    uint32_t first = below(run, run->sketch->nodes.count);
    choose_group(run, first);
    int64_t limit = local_cost(run, INT64_MAX) + allowance(run, temperature);
    displace(run, first);
    settle(run, local_cost(run, limit) > limit);
}

/* Buses that are wired alike, such as those of two sides, get equal numbers. */
static uint64_t likeness(const eps_sketch *sketch, uint32_t index)
{
    const eps_node *node = &sketch->nodes.at[index];
    uint64_t sum = 2 * (uint64_t)node->depth + node->dc + 1;
    if (node->shape != EPS_BAR || node->edges.count < 2) return 0;
    BN_EACH (edge, node->edges) {
        const eps_node *other = &sketch->nodes.at[eps_other_node(sketch, *edge, index)];
        sum += (uint64_t)1 << (24 + 8 * (other->is_main_generator ? 4 : other->shape));
    }
    return sum;
}

static void load(search *run, const eps_node *nodes, const eps_edge *edges)
{
    eps_sketch *sketch = run->sketch;
    for (size_t i = 0; i < sketch->nodes.count; i++) {
        set_row(run, &sketch->nodes.at[i], nodes[i].row);
        sketch->nodes.at[i].x = nodes[i].x;
    }
    for (uint32_t i = 0; i < sketch->edges.count; i++) {
        sketch->edges.at[i].lane = edges[i].lane;
        retrace(run, i);
    }
}

typedef struct {
    eps_node *nodes;
    eps_edge *edges;
    int64_t cost;
} snapshot;

static void save(snapshot *into, const eps_sketch *sketch)
{
    for (size_t i = 0; i < sketch->nodes.count; i++) into->nodes[i] = sketch->nodes.at[i];
    for (size_t i = 0; i < sketch->edges.count; i++) into->edges[i] = sketch->edges.at[i];
}

/* Keeps the layout, or its mirror image, if it is the best so far. */
static void judge(search *run, snapshot *best)
{
    eps_sketch *sketch = run->sketch;
    for (int side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < sketch->nodes.count; i++) take(run, i);
        int64_t cost = local_cost(run, INT64_MAX);
        settle(run, false);
        if (cost < best->cost) {
            best->cost = cost;
            save(best, sketch);
        }
        BN_EACH (node, sketch->nodes) node->x = -node->x;
        BN_EACH (edge, sketch->edges) edge->lane = -edge->lane;
        for (uint32_t i = 0; i < sketch->edges.count; i++) retrace(run, i);
    }
}

void eps_sketch_improve(eps_sketch *sketch)
{
    int64_t nodes = (int64_t)sketch->nodes.count;
    if (nodes + (int64_t)sketch->edges.count > LARGEST) return;
    search run = {.sketch = sketch,
                  .random = 1,
                  .traces = BN_NEW(trace, sketch->edges.count),
                  .moving = BN_NEW(bool, sketch->nodes.count),
                  .likeness = BN_NEW(uint64_t, sketch->nodes.count),
                  .population = BN_NEW(int, (size_t)sketch->rows)};
    snapshot best = {BN_NEW(eps_node, sketch->nodes.count), BN_NEW(eps_edge, sketch->edges.count), INT64_MAX};
    BN_EACH (node, sketch->nodes) run.rows_used += run.population[node->row]++ == 0;
    for (uint32_t i = 0; i < sketch->nodes.count; i++) run.likeness[i] = likeness(sketch, i);
    for (uint32_t i = 0; i < sketch->edges.count; i++) retrace(&run, i);
    int64_t wanted = nodes * (nodes < 30 ? nodes * MOVES_PER_NODE / 30 : MOVES_PER_NODE);
    int64_t affordable = EFFORT / (int64_t)(sketch->edges.count + 1);
    int64_t moves = wanted < affordable ? wanted : affordable;
    judge(&run, &best);
    for (int round = 0; round < ROUNDS; round++) {
        /* With few moves to spend, heat would only undo the first layout. The last round only polishes. */
        int64_t heat = (round + 1 < ROUNDS ? HOTTEST : HOTTEST / 8) * moves / (wanted + 1);
        load(&run, best.nodes, best.edges);
        for (int64_t left = moves; left > 0 && run.work < MOST_WORK; left--)
            attempt(&run, heat * left / moves);
        judge(&run, &best);
    }
    load(&run, best.nodes, best.edges);
    BN_RELEASE(run.nodes);
    BN_RELEASE(run.edges);
    free(best.nodes);
    free(best.edges);
    free(run.population);
    free(run.likeness);
    free(run.moving);
    free(run.traces);
}
