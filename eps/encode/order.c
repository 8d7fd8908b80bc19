/* A BDD order from the graph: variables follow a walk with a small frontier. */
#include "eps/encode/encoder.h"
#include "eps/encode/walk.h"

/* Numbers the plants' vertices through, and lists the terminals at each. */
static bn_incidence number_points(const eps_encoder *e, uint32_t *point_of, size_t *count)
{
    bn_graph members = {0};
    for (size_t i = 0; i < e->topology->regions.count; i++) {
        BN_EACH (terminal, e->topology->regions.at[i].terminals) {
            point_of[*terminal] = (uint32_t)members.vertex_count + e->vertex_of[*terminal];
            bn_graph_add_edge(&members, point_of[*terminal], *terminal);
        }
        members.vertex_count += e->plants[i].vertex_count;
    }
    bn_incidence terminals = bn_graph_incidence(&members, false);
    for (size_t i = 0; i < members.ends.count / 2; i++)
        terminals.edges[i] = members.ends.at[2 * (size_t)terminals.edges[i] + 1];
    *count = members.vertex_count;
    BN_RELEASE(members.ends);
    return terminals;
}

static void join_points(const eps_encoder *e, const uint32_t *point_of, bool one_way, bn_map *joined,
                        bn_graph *out)
{
    for (size_t i = 0; i < e->topology->wiring.ends.count / 2; i++) {
        uint32_t start = e->topology->wiring.ends.at[2 * i], from = point_of[start],
                 to = point_of[e->topology->wiring.ends.at[2 * i + 1]];
        if (one_way == (i >= e->diagram->links.count && eps_is_one_way(&e->diagram->parts.at[start / 2])) &&
            from != to &&
            bn_map_add(joined, from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from))
            bn_graph_add_edge(out, from, to);
    }
}

static void place(const eps_encoder *e, bn_lit variable, uint32_t *next)
{
    if (variable == BN_NONE || bn_is_constant(variable)) return;
    if (bn_var_of(e->network, variable)->rank == BN_NONE) bn_var_of(e->network, variable)->rank = (*next)++;
}

static void place_terminal(const eps_encoder *e, uint32_t terminal, const uint8_t *placed, uint32_t *next)
{
    uint32_t part = terminal / 2;
    if (terminal == eps_output_terminal(part)) {
        BN_EACH (cause, e->diagram->parts.at[part].causes) place(e, e->parts[*cause].own_fault, next);
        place(e, e->parts[part].own_fault, next);
        place(e, e->parts[part].failed, next);
        place(e, bn_map_get(&e->atoms, eps_atom_key((eps_atom){.kind = EPS_FED, .subject = part})), next);
    }
    for (uint32_t i = e->topology->touching.first[terminal]; i < e->topology->touching.first[terminal + 1];
         i++) {
        uint32_t edge = e->topology->touching.edges[i];
        if (edge >= e->diagram->links.count || e->diagram->links.at[edge].contactor == BN_NONE) continue;
        if (!placed[bn_graph_other_end(&e->topology->wiring, edge, terminal)]) continue;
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
    uint32_t *point_of = BN_NEW(uint32_t, e->topology->wiring.vertex_count), next = 0;
    uint8_t *placed = BN_NEW(uint8_t, e->topology->wiring.vertex_count);
    bn_graph points = {0};
    bn_map joined = {0};
    bn_indices order = {0};
    bn_incidence terminals = number_points(e, point_of, &points.vertex_count);
    join_points(e, point_of, false, &joined, &points);
    size_t first_one_way = points.ends.count / 2;
    join_points(e, point_of, true, &joined, &points);
    eps_find_walk(&points, first_one_way, &order);

    BN_EACH (variable, e->network->variables) variable->rank = BN_NONE;
    for (size_t i = 0; i < e->diagram->signals.count; i++) place(e, e->signals[i], &next);
    BN_EACH (point, order)
        for (uint32_t i = terminals.first[*point]; i < terminals.first[*point + 1]; i++) {
            placed[terminals.edges[i]] = 1;
            place_terminal(e, terminals.edges[i], placed, &next);
        }
    BN_EACH (variable, e->network->variables) place(e, variable->lit, &next);
    bn_incidence_free(&terminals);
    BN_RELEASE(points.ends);
    bn_map_free(&joined);
    BN_RELEASE(order);
    free(point_of);
    free(placed);
}
