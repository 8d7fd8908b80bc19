/* A beam search: the cheapest few walks of each length are extended. On a large graph it narrows to one. */
#include "eps/encode/walk.h"

#include "src/base/heap.h"

#define WIDEST_BEAM 24
#define LOOKAHEAD 4        /* steps for which a frontier is taken to last */
#define BEAM_EFFORT 400000 /* its width times the square of the vertices */
#define WINDOW 64          /* only the latest candidates compete, so that hubs cost linear time */
/* What a BDD must remember across a cut, in half bits: of a vertex, whether it is live and from where; of a
 * one-way edge that is walked backwards, a guess at what will reach it. */
#define VERTEX_WEIGHT 3
#define GUESS_WEIGHT 2

enum { UNSEEN, CANDIDATE, VISITED };

typedef struct {
    uint32_t unvisited; /* edges to vertices not yet visited */
    uint32_t state;
} mark;

typedef struct {
    BN_LIST(mark) marks; /* by vertex */
    bn_indices candidates, order;
    uint32_t first_unseen;
    int frontier;
    double cost;   /* an estimate of the BDD sizes so far */
    uint64_t hash; /* of the visited set */
} walk;

typedef struct {
    uint32_t walk, vertex;
} move;

typedef struct {
    const bn_graph *graph;
    size_t first_one_way;
    bn_incidence touching;
    BN_LIST(move) moves;
    bn_heap best; /* of moves */
} search;

/* How much the weight of the frontier would grow. Only the first `most` edges count. */
static int growth(const search *s, const walk *w, uint32_t vertex, uint32_t most, int *links)
{
    int change = w->marks.at[vertex].unvisited ? VERTEX_WEIGHT : 0;
    uint32_t first = s->touching.first[vertex], end = s->touching.first[vertex + 1];
    *links = 0;
    for (uint32_t i = first; i < end && i - first < most; i++) {
        uint32_t edge = s->touching.edges[i];
        mark other = w->marks.at[bn_graph_other_end(s->graph, edge, vertex)];
        bool starts_here = s->graph->ends.at[2 * (size_t)edge] == vertex, visited = other.state == VISITED;
        if (edge >= s->first_one_way && visited == starts_here)
            change += visited ? -GUESS_WEIGHT : GUESS_WEIGHT;
        if (visited && other.unvisited == 1) change -= VERTEX_WEIGHT;
        *links += visited;
    }
    return change;
}

static double width_of(int weight)
{
    return weight < 120 ? (weight % 2 ? 1.414 : 1) * (double)((uint64_t)1 << weight / 2) : 1e16 * weight;
}

static uint64_t hash_of(uint32_t vertex)
{
    uint64_t x = (vertex + 1) * 0x9E3779B97F4A7C15U;
    return (x ^ x >> 31) * 0xC2B2AE3D27D4EB4FU;
}

static void visit(const search *s, walk *w, uint32_t vertex)
{
    int links = 0;
    w->frontier += growth(s, w, vertex, UINT32_MAX, &links);
    w->cost += width_of(w->frontier);
    w->hash ^= hash_of(vertex);
    for (size_t i = w->candidates.count; w->marks.at[vertex].state == CANDIDATE && i-- > 0;) {
        if (w->candidates.at[i] != vertex) continue;
        memmove(w->candidates.at + i, w->candidates.at + i + 1, (--w->candidates.count - i) * sizeof vertex);
        break;
    }
    w->marks.at[vertex].state = VISITED;
    BN_PUSH(w->order, vertex);
    for (uint32_t i = s->touching.first[vertex]; i < s->touching.first[vertex + 1]; i++) {
        uint32_t other = bn_graph_other_end(s->graph, s->touching.edges[i], vertex);
        w->marks.at[other].unvisited--;
        if (w->marks.at[other].state != UNSEEN) continue;
        w->marks.at[other].state = CANDIDATE;
        BN_PUSH(w->candidates, other);
    }
}

/* A float's bits sort as it does. Edges back to visited vertices break ties, and at the start few edges do.
 */
static void offer(search *s, const walk *beam, uint32_t index, uint32_t vertex, double least_cost)
{
    const walk *w = &beam[index];
    int links = 0, frontier = w->frontier + growth(s, w, vertex, WINDOW, &links);
    double tie = w->order.count ? -links : (double)w->marks.at[vertex].unvisited;
    float score = (float)(w->cost - least_cost + LOOKAHEAD * width_of(frontier) * (1 + tie / 1024));
    uint32_t key = 0;
    memcpy(&key, &score, sizeof key);
    bn_heap_push(&s->best, key, (uint32_t)s->moves.count);
    BN_PUSH(s->moves, {index, vertex});
}

static void list_moves(search *s, walk *beam, size_t count)
{
    double least_cost = beam[0].cost;
    for (size_t i = 0; i < count; i++)
        if (beam[i].cost < least_cost) least_cost = beam[i].cost;
    s->moves.count = s->best.count = 0;
    for (uint32_t index = 0; index < count; index++) {
        walk *w = &beam[index];
        for (size_t i = w->candidates.count > WINDOW ? w->candidates.count - WINDOW : 0;
             i < w->candidates.count; i++)
            offer(s, beam, index, w->candidates.at[i], least_cost);
        while (w->marks.at[w->first_unseen].state == VISITED) w->first_unseen++;
        size_t end = !w->order.count ? w->marks.count : w->candidates.count ? 0 : w->first_unseen + 1;
        for (uint32_t vertex = w->first_unseen; vertex < end; vertex++)
            offer(s, beam, index, vertex, least_cost);
    }
}

static void copy_walk(walk *to, const walk *from)
{
    walk kept = *to;
    *to = *from;
    to->marks = kept.marks;
    to->candidates = kept.candidates;
    to->order = kept.order;
    to->candidates.count = to->order.count = 0;
    BN_RESERVE(to->marks, from->marks.count);
    to->marks.count = from->marks.count;
    memcpy(to->marks.at, from->marks.at, from->marks.count * sizeof *to->marks.at);
    bn_indices_append(&to->candidates, &from->candidates);
    bn_indices_append(&to->order, &from->order);
}

/* Fills `next`, which is the beam itself if only one walk is kept, and returns how many walks it holds. */
static size_t extend(search *s, const walk *beam, walk *next, size_t width)
{
    size_t count = 0;
    while (s->best.count && count < width) {
        move chosen = s->moves.at[bn_heap_pop(&s->best, NULL)];
        size_t same = 0;
        while (same < count && next[same].hash != (beam[chosen.walk].hash ^ hash_of(chosen.vertex))) same++;
        if (same < count) continue;
        if (next != beam) copy_walk(&next[count], &beam[chosen.walk]);
        visit(s, &next[count++], chosen.vertex);
    }
    return count;
}

void eps_find_walk(const bn_graph *graph, size_t first_one_way, bn_indices *order)
{
    size_t vertices = graph->vertex_count, count = 1, width = BEAM_EFFORT / (vertices * vertices + 1) + 1;
    if (width > WIDEST_BEAM) width = WIDEST_BEAM;
    search s = {graph, first_one_way, .touching = bn_graph_incidence(graph, true)};
    walk *walks = BN_NEW(walk, 2 * width), *beam = walks, *next = width > 1 ? walks + width : walks;
    for (size_t v = 0; v < vertices; v++)
        BN_PUSH(beam->marks, {s.touching.first[v + 1] - s.touching.first[v], UNSEEN});
    for (size_t step = 0; step < vertices; step++) {
        list_moves(&s, beam, count);
        count = extend(&s, beam, next, width);
        walk *done = beam;
        beam = next;
        next = done;
    }
    bn_indices_append(order, &beam->order);
    for (size_t i = 0; i < 2 * width; i++) {
        BN_RELEASE(walks[i].marks);
        BN_RELEASE(walks[i].candidates);
        BN_RELEASE(walks[i].order);
    }
    free(walks);
    bn_incidence_free(&s.touching);
    BN_RELEASE(s.moves);
    BN_RELEASE(s.best);
}
