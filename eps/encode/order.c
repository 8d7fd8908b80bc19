/* A BDD order from the graph: visit the terminals so that few visited ones still have unvisited neighbours.
 */
#include "eps/encode/encoder.h"

#define SEARCH_EFFORT 200000 /* steps spent on trying other starts */

typedef struct {
    const eps_encoder *e;
    uint32_t *unvisited; /* by terminal: edges to terminals not yet visited */
    uint8_t *state;
    bn_indices candidates, order;
    size_t frontier, effort;
} walk;
enum { UNSEEN, CANDIDATE, VISITED };
#define WINDOW 64 /* only the latest candidates compete, so that hubs cost linear time */

/* How much the frontier would grow, in sixteenths; edges back to visited terminals break ties. */
static int growth(walk *w, uint32_t terminal)
{
    const eps_encoder *e = w->e;
    int change = w->unvisited[terminal] ? 16 : 0;
    uint32_t first = e->touching.first[terminal], end = e->touching.first[terminal + 1];
    for (uint32_t i = first; i < end && i < first + WINDOW; i++) {
        uint32_t other = bn_graph_other_end(&e->wiring, e->touching.edges[i], terminal);
        if (w->state[other] == VISITED) change -= w->unvisited[other] == 1 ? 17 : 1;
        w->effort++;
    }
    return change;
}

static void visit(walk *w, uint32_t terminal)
{
    const eps_encoder *e = w->e;
    w->state[terminal] = VISITED;
    BN_PUSH(w->order, terminal);
    w->frontier += w->unvisited[terminal] > 0;
    for (uint32_t i = e->touching.first[terminal]; i < e->touching.first[terminal + 1]; i++) {
        uint32_t other = bn_graph_other_end(&e->wiring, e->touching.edges[i], terminal);
        if (--w->unvisited[other] == 0 && w->state[other] == VISITED) w->frontier--;
        if (w->state[other] != UNSEEN) continue;
        w->state[other] = CANDIDATE;
        BN_PUSH(w->candidates, other);
    }
}

static uint32_t take_best(walk *w)
{
    size_t best = w->candidates.count > WINDOW ? w->candidates.count - WINDOW : 0;
    int least = growth(w, w->candidates.at[best]);
    for (size_t i = best + 1; i < w->candidates.count; i++) {
        int change = growth(w, w->candidates.at[i]);
        if (change >= least) continue;
        least = change;
        best = i;
    }
    uint32_t terminal = w->candidates.at[best];
    memmove(w->candidates.at + best, w->candidates.at + best + 1,
            (--w->candidates.count - best) * sizeof terminal);
    return terminal;
}

/* Fills w->order, and returns an estimate of the BDD sizes that it leads to. */
static double walk_from(walk *w, uint32_t start)
{
    const eps_encoder *e = w->e;
    size_t count = e->wiring.vertex_count;
    double cost = 0;
    w->order.count = w->frontier = 0;
    w->effort += count;
    memset(w->state, UNSEEN, count);
    for (size_t t = 0; t < count; t++) w->unvisited[t] = e->touching.first[t + 1] - e->touching.first[t];
    for (size_t i = 0; i < count; i++) {
        uint32_t terminal = (uint32_t)((start + i) % count);
        if (w->state[terminal] == UNSEEN) visit(w, terminal);
        while (w->candidates.count) {
            visit(w, take_best(w));
            cost += (double)((uint64_t)1 << (w->frontier < 30 ? 2 * w->frontier : 60));
        }
    }
    return cost;
}

static void place(const eps_encoder *e, bn_lit variable, uint32_t *next)
{
    if (variable == BN_NONE || bn_is_constant(variable)) return;
    if (bn_var_of(e->network, variable)->rank == BN_NONE) bn_var_of(e->network, variable)->rank = (*next)++;
}

static void place_terminal(const eps_encoder *e, uint32_t terminal, const uint8_t *placed, uint32_t *next)
{
    uint32_t part = terminal / 2;
    place(e, e->parts[part].failed, next);
    place(e, bn_map_get(&e->atoms, eps_atom_key((eps_atom){.kind = EPS_FED, .subject = part})), next);
    for (uint32_t i = e->touching.first[terminal]; i < e->touching.first[terminal + 1]; i++) {
        uint32_t edge = e->touching.edges[i];
        if (edge >= e->diagram->links.count || e->diagram->links.at[edge].contactor == BN_NONE) continue;
        if (!placed[bn_graph_other_end(&e->wiring, edge, terminal)]) continue;
        uint32_t index = e->diagram->links.at[edge].contactor;
        const eps_encoded_part *contactor = &e->parts[index];
        place(e, contactor->stuck_open, next);
        place(e, contactor->stuck_closed, next);
        place(e, contactor->command, next);
        place(e, contactor->order, next);
        place(e, bn_map_get(&e->atoms, eps_atom_key((eps_atom){.kind = EPS_CLOSED, .subject = index})), next);
    }
    place(e, bn_map_get(&e->atoms, eps_atom_key((eps_atom){.kind = EPS_POWERED, .subject = part})), next);
}

void eps_rank_variables(void *encoder)
{
    const eps_encoder *e = encoder;
    size_t count = e->wiring.vertex_count;
    walk w = {.e = e, .unvisited = BN_NEW(uint32_t, count), .state = BN_NEW(uint8_t, count)};
    uint32_t best = 0, next = 0;
    double least = -1;
    for (uint32_t start = 0; start < count && w.effort < SEARCH_EFFORT; start++) {
        if (e->touching.first[start] == e->touching.first[start + 1]) continue;
        double cost = walk_from(&w, start);
        if (least >= 0 && cost >= least) continue;
        least = cost;
        best = start;
    }
    walk_from(&w, best);

    BN_EACH (variable, e->network->variables) variable->rank = BN_NONE;
    for (size_t i = 0; i < e->diagram->signals.count; i++) place(e, e->signals[i], &next);
    memset(w.state, 0, count);
    BN_EACH (terminal, w.order) {
        w.state[*terminal] = 1;
        place_terminal(e, *terminal, w.state, &next);
    }
    BN_EACH (variable, e->network->variables) place(e, variable->lit, &next);
    BN_RELEASE(w.candidates);
    BN_RELEASE(w.order);
    free(w.unvisited);
    free(w.state);
}
