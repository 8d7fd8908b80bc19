/* Crossing reduction, by simulated annealing over layers, order and lanes. It uses only integers, so that
 * every machine gives the same drawing. */
#include "eps/draw/layered/route.h"

/* The terms of the cost that is minimised. */
enum {
    CROSSING = 400,
    BLOCKED_TIE = 450,     /* for each node in its way */
    BLOCKED_BUS_TIE = 550, /* the same, if it ends on a bus */
    BATTERY_ABOVE = 100,   /* what it feeds */
    UPHILL = 300,          /* a bus above one that is nearer to the feeders */
    HAIRPIN = 900,         /* a wire that turns back up or down */
    UNEVEN = 300,          /* two buses that are wired alike, in different layers */
    LAYER_USED = 130,
    LAYER_SPANNED = 50,
    RECTIFIER_LAYER_SPANNED = 260, /* on the way to its bus */
    GENERATOR_LAYER_SPANNED = 400,
    FEED_AS_TIE = 130,             /* a flat edge that feeds one of its ends, and does not tie equals */
    GENERATORS_OUT_OF_ORDER = 380, /* two main generators, against the file */
    BUSES_OUT_OF_ORDER = 60,       /* two buses of one current, against the order of their generators */
    OVERLAP = 4,                   /* for each unit of x */
    X_PER_COST = 4                 /* units of horizontal wire that cost 1 */
};
enum { MOVES_PER_NODE = 1500, EFFORT = 10000000, MOST_WORK = 1000000000, LARGEST = 4000 };
enum { HOT_ROUNDS = 5, FREE_ROUNDS = 4, ORDERED_ROUNDS = 3 };
enum { HOT = 200, COOL = 25 }; /* temperatures */
enum { LARGEST_GROUP = 7 };    /* nodes chosen for one move */
enum { HOLDING_WEIGHT = 5 };   /* the order weight that holds peers in file order */

/* An edge's route and its extent in x, kept so that most pairs of edges need no test for crossings. */
typedef struct {
    eps_route route;
    int left, right;
    int blocked_cost; /* of each node in its way, if it is flat */
    bool moving;
} edge_span;

typedef struct {
    uint32_t node;
    int x, layer;
} saved_node;

typedef struct {
    uint32_t edge;
    int lane;
    edge_span before;
} saved_edge;

/* The nodes that are to run from left to right by power channel, each among its own group. */
enum { MAIN_GENERATORS, AC_BUSES, DC_BUSES, PEER_GROUPS };

typedef struct {
    eps_layered_graph *graph;
    bn_work *clock;
    uint64_t random;
    int64_t work;
    int64_t moves, wanted_moves; /* in a round */
    edge_span *spans;            /* by edge */
    bool *moving;                /* by node */
    uint64_t *signature;
    int *population; /* by layer: how many nodes */
    int layers_used;
    bn_indices peers[PEER_GROUPS];
    int order_weight;          /* multiplies the cost of peers that are out of order */
    BN_LIST(saved_node) nodes; /* that the present move changes */
    BN_LIST(saved_edge) edges;
} annealer;

static uint32_t random_below(annealer *run, size_t bound)
{
    run->random = run->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((run->random >> 32) * bound >> 32);
}

static int random_offset(annealer *run, int reach)
{
    return (int)random_below(run, 2 * (size_t)reach + 1) - reach;
}

static bool passes_layers(const eps_route *route)
{
    return !route->flat && route->channel[0] != route->channel[1];
}

static void update_span(annealer *run, uint32_t index)
{
    const eps_edge *edge = &run->graph->edges.at[index];
    edge_span *own = &run->spans[index];
    int from = run->graph->nodes.at[edge->node[0]].x;
    int to = run->graph->nodes.at[edge->node[1]].x;
    own->route = eps_route_of(run->graph, index);
    int lane = passes_layers(&own->route) ? edge->lane : from;
    bool on_bus = run->graph->nodes.at[edge->node[0]].shape == EPS_BAR ||
                  run->graph->nodes.at[edge->node[1]].shape == EPS_BAR;
    own->blocked_cost = on_bus ? BLOCKED_BUS_TIE : BLOCKED_TIE;
    own->left = eps_min(lane, eps_min(from, to));
    own->right = eps_max(lane, eps_max(from, to));
}

/* The cost of an edge's own length and shape. */
static int64_t edge_cost(const annealer *run, uint32_t index)
{
    const eps_edge *edge = &run->graph->edges.at[index];
    const edge_span *own = &run->spans[index];
    const eps_route *route = &own->route;
    const eps_node *upper = &run->graph->nodes.at[edge->node[route->first_end]];
    const eps_node *lower = &run->graph->nodes.at[edge->node[!route->first_end]];
    int64_t cost = (2 * (own->right - own->left) - abs(upper->x - lower->x)) / X_PER_COST;
    if (route->flat) {
        const eps_node *first = upper->depth < lower->depth ? upper : lower;
        if (upper->edges.count == 1 || lower->edges.count == 1) cost += FEED_AS_TIE;
        if (upper->depth == lower->depth) return cost;
        return cost + (first->shape == EPS_RAIL && first->dc ? 3 * FEED_AS_TIE : FEED_AS_TIE);
    }
    if (eps_on_lower_side(route->position[0]) || !eps_on_lower_side(route->position[1])) cost += HAIRPIN;
    if (eps_is_bar_or_rail(upper) && eps_is_bar_or_rail(lower) && upper->depth > lower->depth) cost += UPHILL;
    if (upper->shape == EPS_SOURCE_SYMBOL && eps_node_is(run->graph, upper, EPS_BATTERY))
        cost += BATTERY_ABOVE;
    int64_t span = route->channel[1] - route->channel[0] + 1;
    /* Converters share one layer, and the spare layers above it close up if they stay empty. */
    if (lower->first_layer == lower->last_layer) return cost + span * LAYER_SPANNED / 4;
    if (upper->is_main_generator) return cost + span * GENERATOR_LAYER_SPANNED;
    bool feed = upper->dc && upper->depth <= (upper->shape == EPS_RAIL);
    return cost + span * (feed ? RECTIFIER_LAYER_SPANNED : LAYER_SPANNED);
}

static bool blocks_tie(const annealer *run, uint32_t node, const eps_route *route)
{
    if (!route->flat || run->graph->nodes.at[node].layer != route->channel[0]) return false;
    uint64_t key = eps_node_key(run->graph, node);
    return route->position[0] < key && key < route->position[1];
}

static int half_width(const eps_node *node)
{
    return node->shape == EPS_BAR ? EPS_PITCH / 2 : EPS_PITCH / 4;
}

/* The node's group of peers, or PEER_GROUPS if it has none. */
static int peer_group(const eps_node *node)
{
    if (node->is_main_generator) return MAIN_GENERATORS;
    if (node->shape != EPS_BAR || node->generator == BN_NONE) return PEER_GROUPS;
    return node->dc ? DC_BUSES : AC_BUSES;
}

/* The cost of a main generator or a bus against its like in the other power channels. */
static int64_t order_cost(const annealer *run, uint32_t index)
{
    const eps_node *nodes = run->graph->nodes.at;
    const eps_node *node = &nodes[index];
    if (peer_group(node) == PEER_GROUPS) return 0;
    int64_t inversions = 0;
    BN_EACH (peer, run->peers[peer_group(node)]) {
        const eps_node *other = &nodes[*peer];
        if (other->generator == node->generator || (run->moving[*peer] && *peer < index)) continue;
        inversions += other->generator < node->generator ? other->x >= node->x : other->x <= node->x;
    }
    return inversions * (node->is_main_generator ? GENERATORS_OUT_OF_ORDER : BUSES_OUT_OF_ORDER) *
           run->order_weight;
}

/* The cost of a node against the other nodes and the flat edges. A pair that both move counts once. */
static int64_t node_cost(annealer *run, uint32_t index)
{
    const eps_layered_graph *graph = run->graph;
    const eps_node *node = &graph->nodes.at[index];
    uint64_t signature = run->signature[index];
    int64_t cost = order_cost(run, index);
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        const eps_node *other = &graph->nodes.at[i];
        bool beside = other->layer == node->layer;
        if (!beside && !(signature && run->signature[i] == signature)) continue;
        if (run->moving[i] && i <= index) continue;
        if (!beside) {
            cost += UNEVEN;
            continue;
        }
        cost += (int64_t)OVERLAP * eps_max(0, half_width(node) + half_width(other) - abs(node->x - other->x));
    }
    for (size_t i = 0; i < graph->edges.count; i++)
        if (blocks_tie(run, index, &run->spans[i].route) && !run->spans[i].moving)
            cost += run->spans[i].blocked_cost;
    run->work += (int64_t)graph->edges.count;
    return cost;
}

/* The cost of the edges that an edge crosses and, if it is flat, of the nodes in its way. */
static int64_t crossing_cost(annealer *run, uint32_t index)
{
    const edge_span *own = &run->spans[index];
    int64_t cost = 0;
    for (uint32_t i = 0; i < run->graph->edges.count; i++) {
        const edge_span *other = &run->spans[i];
        if ((other->left > own->right) | (other->right < own->left) |
            (other->route.channel[0] > own->route.channel[1]) |
            (other->route.channel[1] < own->route.channel[0]))
            continue;
        if (!other->moving || i > index)
            cost += (int64_t)CROSSING * eps_crossings(&own->route, &other->route);
    }
    if (own->route.flat)
        for (uint32_t i = 0; i < run->graph->nodes.count; i++)
            if (blocks_tie(run, i, &own->route)) cost += own->blocked_cost;
    run->work += (int64_t)run->graph->edges.count;
    return cost;
}

/* The part of the whole cost that the move can change. Counting stops once it is past `limit`. */
static int64_t local_cost(annealer *run, int64_t limit)
{
    int64_t cost = (int64_t)LAYER_USED * run->layers_used;
    BN_EACH (saved, run->edges) cost += edge_cost(run, saved->edge);
    BN_EACH (saved, run->edges)
        if (cost <= limit) cost += crossing_cost(run, saved->edge);
    BN_EACH (saved, run->nodes)
        if (cost <= limit) cost += node_cost(run, saved->node);
    return cost;
}

static void set_layer(annealer *run, eps_node *node, int layer)
{
    run->layers_used -= --run->population[node->layer] == 0;
    run->layers_used += run->population[layer]++ == 0;
    node->layer = layer;
}

static void add_to_move(annealer *run, uint32_t index)
{
    const eps_node *node = &run->graph->nodes.at[index];
    if (run->moving[index]) return;
    run->moving[index] = true;
    BN_PUSH(run->nodes, (saved_node){index, node->x, node->layer});
    BN_EACH (edge, node->edges) {
        if (run->spans[*edge].moving) continue;
        run->spans[*edge].moving = true;
        BN_PUSH(run->edges, (saved_edge){*edge, run->graph->edges.at[*edge].lane, run->spans[*edge]});
    }
}

static uint32_t random_neighbour(annealer *run, uint32_t index)
{
    const bn_indices *edges = &run->graph->nodes.at[index].edges;
    return edges->count ? eps_other_node(run->graph, edges->at[random_below(run, edges->count)], index)
                        : index;
}

/* Chooses what moves: a node, often some neighbours, and usually the leaves attached to them. */
static void choose_group(annealer *run, uint32_t first)
{
    const eps_layered_graph *graph = run->graph;
    add_to_move(run, first);
    for (uint32_t more = random_below(run, 2) ? 0 : random_below(run, LARGEST_GROUP); more > 0; more--)
        add_to_move(run, random_neighbour(run, run->nodes.at[random_below(run, run->nodes.count)].node));
    for (size_t i = random_below(run, 4) ? run->edges.count : 0; i-- > 0;)
        for (int end = 0; end < 2; end++) {
            uint32_t node = graph->edges.at[run->edges.at[i].edge].node[end];
            if (graph->nodes.at[node].edges.count == 1) add_to_move(run, node);
        }
}

/* Shifts the chosen nodes at random, and sometimes mirrors them about the first or changes their layer. */
static void displace(annealer *run, uint32_t first)
{
    eps_layered_graph *graph = run->graph;
    int pivot = graph->nodes.at[first].x;
    uint32_t kind = random_below(run, 8);
    int shift = random_offset(run, kind < 2 ? EPS_PITCH / 4 : 2 * EPS_PITCH);
    if (kind >= 6) shift = shift / 2 + graph->nodes.at[random_neighbour(run, first)].x - pivot;
    if (kind == 5) shift *= 3;
    int drop = random_below(run, 2) ? 0 : random_offset(run, 1 + (int)random_below(run, 2));
    int mirror = random_below(run, 4) ? 1 : -1;
    BN_EACH (saved, run->nodes) {
        eps_node *node = &graph->nodes.at[saved->node];
        node->x = pivot + shift + mirror * (node->x - pivot);
        set_layer(run, node, eps_max(node->first_layer, eps_min(node->last_layer, node->layer + drop)));
    }
    BN_EACH (saved, run->edges) {
        eps_edge *edge = &graph->edges.at[saved->edge];
        if (!passes_layers(&saved->before.route) || random_below(run, 3) == 0)
            edge->lane =
                graph->nodes.at[edge->node[random_below(run, 2)]].x + random_offset(run, EPS_PITCH / 8);
        else if (random_below(run, 2) || (run->moving[edge->node[0]] && run->moving[edge->node[1]]))
            edge->lane = pivot + shift + mirror * (edge->lane - pivot);
        update_span(run, saved->edge);
    }
}

/* A random rise in cost that a move may cause: about exponential, with the temperature as its mean. */
static int64_t acceptable_rise(annealer *run, int64_t temperature)
{
    int64_t sixteenths = random_below(run, 11);
    while (random_below(run, 2)) sixteenths += 11;
    return temperature * sixteenths / 16;
}

/* Keeps the move, or undoes it. */
static void end_move(annealer *run, bool undo)
{
    eps_layered_graph *graph = run->graph;
    BN_EACH (saved, run->nodes) {
        run->moving[saved->node] = false;
        if (!undo) continue;
        graph->nodes.at[saved->node].x = saved->x;
        set_layer(run, &graph->nodes.at[saved->node], saved->layer);
    }
    BN_EACH (saved, run->edges) {
        if (undo) {
            graph->edges.at[saved->edge].lane = saved->lane;
            run->spans[saved->edge] = saved->before;
        }
        run->spans[saved->edge].moving = false;
    }
    run->nodes.count = run->edges.count = 0;
}

static void try_move(annealer *run, int64_t temperature)
{
    uint32_t first = random_below(run, run->graph->nodes.count);
    choose_group(run, first);
    int64_t limit = local_cost(run, INT64_MAX) + acceptable_rise(run, temperature);
    displace(run, first);
    end_move(run, local_cost(run, limit) > limit);
}

/* A number that is equal for buses that are wired alike, such as those of two sides. 0 for other nodes. */
static uint64_t signature_of(const eps_layered_graph *graph, uint32_t index)
{
    const eps_node *node = &graph->nodes.at[index];
    uint64_t sum = 2 * (uint64_t)node->depth + node->dc + 1;
    if (node->shape != EPS_BAR || node->edges.count < 2) return 0;
    BN_EACH (edge, node->edges) {
        const eps_node *other = &graph->nodes.at[eps_other_node(graph, *edge, index)];
        sum += (uint64_t)1 << (24 + 8 * (other->is_main_generator ? 4 : other->shape));
    }
    return sum;
}

typedef struct {
    eps_node *nodes;
    eps_edge *edges;
    int64_t cost;
} snapshot;

static void restore(annealer *run, const snapshot *from)
{
    eps_layered_graph *graph = run->graph;
    for (size_t i = 0; i < graph->nodes.count; i++) {
        set_layer(run, &graph->nodes.at[i], from->nodes[i].layer);
        graph->nodes.at[i].x = from->nodes[i].x;
    }
    for (uint32_t i = 0; i < graph->edges.count; i++) {
        graph->edges.at[i].lane = from->edges[i].lane;
        update_span(run, i);
    }
}

static void save(snapshot *into, const eps_layered_graph *graph)
{
    for (size_t i = 0; i < graph->nodes.count; i++) into->nodes[i] = graph->nodes.at[i];
    for (size_t i = 0; i < graph->edges.count; i++) into->edges[i] = graph->edges.at[i];
}

static snapshot new_snapshot(const eps_layered_graph *graph)
{
    snapshot made = {BN_NEW(eps_node, graph->nodes.count), BN_NEW(eps_edge, graph->edges.count), INT64_MAX};
    save(&made, graph);
    return made;
}

static void free_snapshot(snapshot *saved)
{
    free(saved->nodes);
    free(saved->edges);
}

static int64_t whole_cost(annealer *run)
{
    for (uint32_t i = 0; i < run->graph->nodes.count; i++) add_to_move(run, i);
    int64_t cost = local_cost(run, INT64_MAX);
    end_move(run, false);
    return cost;
}

/* Keeps the layout, or its mirror image, if it is the best so far. */
static void keep_if_best(annealer *run, snapshot *best)
{
    eps_layered_graph *graph = run->graph;
    for (int side = 0; side < 2; side++) {
        int64_t cost = whole_cost(run);
        if (cost < best->cost) {
            best->cost = cost;
            save(best, graph);
        }
        BN_EACH (node, graph->nodes) node->x = -node->x;
        BN_EACH (edge, graph->edges) edge->lane = -edge->lane;
        for (uint32_t i = 0; i < graph->edges.count; i++) update_span(run, i);
    }
}

/* Anneals the present layout, and leaves the graph at the best one found. Each round cools to 0 from the best
 * so far, and a last one starts cool. */
static snapshot anneal(annealer *run, int hot_rounds)
{
    snapshot best = new_snapshot(run->graph);
    keep_if_best(run, &best);
    for (int round = 0; round <= hot_rounds && !run->clock->timed_out; round++) {
        /* With few moves to spend, a high temperature would only undo the initial ordering. */
        int64_t temperature = (round < hot_rounds ? HOT : COOL) * run->moves / (run->wanted_moves + 1);
        restore(run, &best);
        for (int64_t left = run->moves; left > 0 && run->work < MOST_WORK; left--) {
            if (bn_work_stopped(run->clock)) break;
            try_move(run, temperature * left / run->moves);
        }
        keep_if_best(run, &best);
    }
    restore(run, &best);
    return best;
}

/* The crossings that the layout would be drawn with, those of detours too. */
static int count_crossings(eps_layered_graph *graph)
{
    eps_route *routes = eps_find_routes(graph);
    int crossings = 0;
    for (size_t i = 0; i < graph->edges.count; i++)
        for (size_t k = 0; k < i; k++) crossings += eps_crossings(&routes[i], &routes[k]);
    BN_EACH (edge, graph->edges) edge->detour = edge->above = false;
    free(routes);
    return crossings;
}

static bool generators_in_order(const annealer *run)
{
    const bn_indices *generators = &run->peers[MAIN_GENERATORS];
    const eps_node *nodes = run->graph->nodes.at;
    for (size_t i = 1; i < generators->count; i++)
        if (nodes[generators->at[i]].x <= nodes[generators->at[i - 1]].x) return false;
    return true;
}

/* Stacks each power channel in a column, in file order, and all other nodes in the middle. */
static void stack_in_file_order(annealer *run)
{
    eps_layered_graph *graph = run->graph;
    const bn_indices *generators = &run->peers[MAIN_GENERATORS];
    BN_EACH (node, graph->nodes) {
        node->x = (int)(generators->count - 1) * EPS_PITCH;
        for (size_t i = 0; i < generators->count; i++)
            if (node->generator == generators->at[i]) node->x = 2 * (int)i * EPS_PITCH;
    }
    for (uint32_t i = 0; i < graph->edges.count; i++) {
        graph->edges.at[i].lane = graph->nodes.at[graph->edges.at[i].node[0]].x;
        update_span(run, i);
    }
}

/* Anneals twice, freely and with the peers held in file order, because small moves seldom exchange two whole
 * power channels. The cheaper layout is kept, but one that is out of order must also save over a sixth of
 * the crossings. */
static void anneal_free_and_in_order(annealer *run)
{
    snapshot initial = new_snapshot(run->graph);
    snapshot free_layout = anneal(run, FREE_ROUNDS);
    bool free_in_order = generators_in_order(run);
    int free_crossings = count_crossings(run->graph);
    restore(run, &initial);
    stack_in_file_order(run);
    run->order_weight = HOLDING_WEIGHT;
    snapshot ordered = anneal(run, ORDERED_ROUNDS);
    run->order_weight = 1;
    bool allowed = free_in_order || 6 * free_crossings < 5 * count_crossings(run->graph);
    if (allowed && free_layout.cost < whole_cost(run)) restore(run, &free_layout);
    free_snapshot(&ordered);
    free_snapshot(&free_layout);
    free_snapshot(&initial);
}

void eps_reduce_crossings(eps_layered_graph *graph, bn_work *clock)
{
    int64_t nodes = (int64_t)graph->nodes.count;
    if (nodes + (int64_t)graph->edges.count > LARGEST) return;
    int64_t wanted = nodes * (nodes < 30 ? nodes * MOVES_PER_NODE / 30 : MOVES_PER_NODE);
    int64_t affordable = EFFORT / (int64_t)(graph->edges.count + 1);
    bool small = wanted <= 2 * affordable; /* enough moves to untangle a layout from any start */
    annealer run = {.graph = graph,
                    .clock = clock,
                    .random = 1,
                    .moves = wanted < affordable ? wanted : affordable,
                    .wanted_moves = wanted,
                    .order_weight = 1,
                    .spans = BN_NEW(edge_span, graph->edges.count),
                    .moving = BN_NEW(bool, graph->nodes.count),
                    .signature = BN_NEW(uint64_t, graph->nodes.count),
                    .population = BN_NEW(int, (size_t)graph->layers)};
    BN_EACH (node, graph->nodes) run.layers_used += run.population[node->layer]++ == 0;
    for (uint32_t i = 0; i < graph->edges.count; i++) update_span(&run, i);
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        int group = peer_group(&graph->nodes.at[i]);
        if (group == MAIN_GENERATORS || (small && group != PEER_GROUPS)) BN_PUSH(run.peers[group], i);
        run.signature[i] = signature_of(graph, i);
    }
    if (small && run.peers[MAIN_GENERATORS].count > 1) {
        /* Two searches share the effort that one may spend. */
        int64_t share = affordable * (HOT_ROUNDS + 1) / (FREE_ROUNDS + ORDERED_ROUNDS + 2);
        if (run.moves > share) run.moves = share;
        anneal_free_and_in_order(&run);
    } else {
        snapshot best = anneal(&run, HOT_ROUNDS);
        free_snapshot(&best);
    }
    for (int group = 0; group < PEER_GROUPS; group++) BN_RELEASE(run.peers[group]);
    BN_RELEASE(run.nodes);
    BN_RELEASE(run.edges);
    free(run.population);
    free(run.signature);
    free(run.moving);
    free(run.spans);
}
