/* Track assignment in each channel, and vertical coordinate assignment. */
#include "eps/draw/orthogonal/routing.h"

enum { TRACK = 12, BAND = 34 }; /* the heights of a track, and of a band of contactors */
enum { MOST_SHARED_TRACKS = 4000 };

static int run_end(const eps_routing *routing, const eps_segment *segment, bool right)
{
    return (right ? eps_max : eps_min)(eps_segment_x(routing, segment, 0),
                                       eps_segment_x(routing, segment, 1));
}

/* A key that orders horizontal runs from the top down with no avoidable crossing: those that return to the
 * upper side, those that go right, those that go left, and those that return to the lower side. */
static uint64_t track_order(const eps_routing *routing, const eps_segment *segment)
{
    int length = run_end(routing, segment, true) - run_end(routing, segment, false);
    bool lower = eps_on_lower_side(segment->position[0]);
    int start = eps_segment_x(routing, segment, lower);
    uint64_t group = lower ? 3 : 0;
    int place = lower ? -length : length;
    if (eps_spans_channel(segment)) {
        bool rightwards = start < eps_segment_x(routing, segment, !lower);
        group = rightwards ? 1 : 2;
        place = rightwards ? -start : start;
    }
    return group << 60 | eps_key(place, 0);
}

/* Puts each horizontal run on the first track below all earlier runs that it overlaps. */
static void assign_tracks(eps_routing *routing, int index)
{
    eps_channel *own = &routing->channels[index];
    eps_keyed_list runs = {0};
    for (size_t i = routing->first_port[index]; i < routing->first_port[index + 1]; i++) {
        const eps_port *port = &routing->ports.at[i];
        const eps_segment *segment = port->segment;
        bool straight = eps_segment_x(routing, segment, 0) == eps_segment_x(routing, segment, 1);
        own->band[eps_on_lower_side(eps_port_position(port))] |= port->has_contactor;
        BN_PUSH(own->ports,
                (eps_keyed){eps_key(eps_segment_x(routing, segment, port->which), 0), (uint32_t)i});
        if (port->which == 0 && !straight)
            BN_PUSH(runs,
                    (eps_keyed){track_order(routing, segment), (uint32_t)(segment - routing->segments.at)});
    }
    eps_sort_by_key(&own->ports);
    eps_sort_by_key(&runs);
    for (size_t i = 0; i < runs.count; i++) {
        eps_segment *run = &routing->segments.at[runs.at[i].index];
        run->track = i < MOST_SHARED_TRACKS ? 1 : own->tracks + 1;
        for (size_t k = 0; k < i && i < MOST_SHARED_TRACKS; k++) {
            const eps_segment *above = &routing->segments.at[runs.at[k].index];
            if (run_end(routing, above, false) <= run_end(routing, run, true) + TRACK &&
                run_end(routing, run, false) <= run_end(routing, above, true) + TRACK)
                run->track = eps_max(run->track, above->track + 1);
        }
        own->tracks = eps_max(own->tracks, run->track);
    }
    BN_RELEASE(runs);
}

/* The height of the tracks and bands. With no tracks between them, the two bands are one. */
static int channel_height(const eps_channel *own)
{
    if (!own->tracks) return own->band[0] || own->band[1] ? BAND : 0;
    return (own->band[0] + own->band[1]) * BAND + own->tracks * TRACK + TRACK / 2;
}

/* How far a node reaches up and down, with its name. */
static int reach_of(const eps_routing *routing, const eps_node *node)
{
    bool open_above = node->layer == 0 && routing->first_port[1] == 0;
    if (eps_node_is(routing->graph, node, EPS_CONTACTOR)) return EPS_CONTACTOR_REACH + 1;
    return node->shape == EPS_SOURCE_SYMBOL && !open_above ? 2 * EPS_SYMBOL_REACH : EPS_SYMBOL_REACH + 5;
}

/* Sets every y. A layer lies just below the one above it, or lower if the user put it there. */
static void stack_layers(eps_routing *routing)
{
    eps_layered_graph *graph = routing->graph;
    eps_channel *channels = routing->channels;
    BN_EACH (node, graph->nodes) {
        eps_channel *own = &channels[node->layer];
        own->reach = eps_max(own->reach, reach_of(routing, node));
        if (node->pinned_y) own->layer_y = node->y;
        own->pinned |= node->pinned_y;
    }
    bool anchored = false;
    for (int i = 0; i <= graph->layers; i++) {
        eps_channel *own = &channels[i];
        int least = (i ? own[-1].layer_y + own[-1].reach : 0) + channel_height(own) + own->reach;
        if (own->pinned && !anchored)
            for (int k = 0; k < i; k++) channels[k].layer_y += own->layer_y - least;
        else
            own->layer_y = own->pinned ? eps_max(own->layer_y, least) : least;
        anchored |= own->pinned;
    }
    for (int i = 0; i <= graph->layers; i++) {
        eps_channel *own = &channels[i];
        int bottom = own->layer_y - own->reach;
        int top = i ? own[-1].layer_y + own[-1].reach : bottom - channel_height(own);
        top += (bottom - top - channel_height(own)) / 2;
        own->band_y[0] = top + BAND / 2;
        own->band_y[1] = top + channel_height(own) - BAND / 2;
        own->top = top + (own->band[0] ? BAND : 0) - TRACK / 4;
    }
    BN_EACH (node, graph->nodes) node->y = channels[node->layer].layer_y;
    BN_EACH (segment, routing->segments) segment->y = channels[segment->channel].top + segment->track * TRACK;
}

void eps_assign_y(eps_routing *routing)
{
    for (int i = 0; i <= routing->graph->layers; i++) assign_tracks(routing, i);
    stack_layers(routing);
}
