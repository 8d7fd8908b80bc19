/* The y of everything: a track for each horizontal run, and then the wires themselves. */
#include "eps/draw/weave.h"
#include <limits.h>

enum { TRACK = 12, BAND = 34, MOST_SHARED_TRACKS = 4000, HOP_EFFORT = 3000000 };

typedef struct {
    int tracks;
    bool band[2];      /* contactors stand along its upper side, and its lower side */
    int band_y[2];     /* their centres */
    int top;           /* of the tracks */
    int row_y;         /* of the row below */
    int reach;         /* of that row, up and down */
    bool pinned;       /* the user gave row_y */
    eps_ranking posts; /* from left to right */
} channel;

typedef struct {
    eps_weave *weave;
    eps_picture *picture;
    channel *channels;
    eps_figure *figures; /* by node */
    size_t effort;
} router;

static int x_of(const router *route, const eps_segment *segment, int which)
{
    return route->weave->x[segment->variable[which]];
}

static int side_of(const router *route, const eps_segment *segment, bool right)
{
    return (right ? eps_max : eps_min)(x_of(route, segment, 0), x_of(route, segment, 1));
}

/* From the top down, in an order that makes no crossing that could be avoided. */
static uint64_t track_order(const router *route, const eps_segment *segment)
{
    int length = side_of(route, segment, true) - side_of(route, segment, false);
    bool lower = eps_is_lower(segment->spot[0]);
    int start = x_of(route, segment, lower);
    uint64_t group = lower ? 3 : 0;
    int place = lower ? -length : length;
    if (eps_goes_through(segment)) {
        bool rightwards = start < x_of(route, segment, !lower);
        group = rightwards ? 1 : 2;
        place = rightwards ? -start : start;
    }
    return group << 60 | eps_key(place, 0);
}

static void assign_tracks(router *route, int index)
{
    eps_weave *weave = route->weave;
    channel *own = &route->channels[index];
    eps_ranking runs = {0};
    for (size_t i = weave->first_post[index]; i < weave->first_post[index + 1]; i++) {
        const eps_post *post = &weave->posts.at[i];
        const eps_segment *segment = post->segment;
        bool straight = x_of(route, segment, 0) == x_of(route, segment, 1);
        own->band[eps_is_lower(eps_post_spot(post))] |= post->has_contactor;
        BN_PUSH(own->posts, (eps_ranked){eps_key(x_of(route, segment, post->which), 0), (uint32_t)i});
        if (post->which == 0 && !straight)
            BN_PUSH(runs,
                    (eps_ranked){track_order(route, segment), (uint32_t)(segment - weave->segments.at)});
    }
    eps_ranking_sort(&own->posts);
    eps_ranking_sort(&runs);
    for (size_t i = 0; i < runs.count; i++) {
        eps_segment *run = &weave->segments.at[runs.at[i].index];
        run->track = i < MOST_SHARED_TRACKS ? 1 : own->tracks + 1;
        for (size_t k = 0; k < i && i < MOST_SHARED_TRACKS; k++) {
            const eps_segment *above = &weave->segments.at[runs.at[k].index];
            if (side_of(route, above, false) <= side_of(route, run, true) + TRACK &&
                side_of(route, run, false) <= side_of(route, above, true) + TRACK)
                run->track = eps_max(run->track, above->track + 1);
        }
        own->tracks = eps_max(own->tracks, run->track);
    }
    BN_RELEASE(runs);
}

/* With no tracks between them, the two bands of contactors are one. */
static int channel_height(const channel *own)
{
    if (!own->tracks) return own->band[0] || own->band[1] ? BAND : 0;
    return (own->band[0] + own->band[1]) * BAND + own->tracks * TRACK + TRACK / 2;
}

static bool is_contactor(const eps_sketch *sketch, const eps_node *node)
{
    return node->part != BN_NONE && sketch->diagram->parts.at[node->part].kind == EPS_CONTACTOR;
}

/* How far a node reaches up and down, with its name. */
static int reach_of(const eps_weave *weave, const eps_node *node)
{
    bool open_above = node->row == 0 && weave->first_post[1] == 0;
    if (is_contactor(weave->sketch, node)) return EPS_CONTACTOR_REACH + 1;
    return node->shape == EPS_SUPPLY && !open_above ? 2 * EPS_SYMBOL_REACH : EPS_SYMBOL_REACH + 5;
}

static void stack_rows(router *route)
{
    eps_sketch *sketch = route->weave->sketch;
    channel *channels = route->channels;
    BN_EACH (node, sketch->nodes) {
        channel *own = &channels[node->row];
        own->reach = eps_max(own->reach, reach_of(route->weave, node));
        if (node->pinned_y) own->row_y = node->y;
        own->pinned |= node->pinned_y;
    }
    bool anchored = false;
    for (int i = 0; i <= sketch->rows; i++) {
        channel *own = &channels[i];
        int least = (i ? own[-1].row_y + own[-1].reach : 0) + channel_height(own) + own->reach;
        if (own->pinned && !anchored)
            for (int k = 0; k < i; k++) channels[k].row_y += own->row_y - least;
        else
            own->row_y = own->pinned ? eps_max(own->row_y, least) : least;
        anchored |= own->pinned;
    }
    for (int i = 0; i <= sketch->rows; i++) {
        channel *own = &channels[i];
        int bottom = own->row_y - own->reach;
        int top = i ? own[-1].row_y + own[-1].reach : bottom - channel_height(own);
        top += (bottom - top - channel_height(own)) / 2;
        own->band_y[0] = top + BAND / 2;
        own->band_y[1] = top + channel_height(own) - BAND / 2;
        own->top = top + (own->band[0] ? BAND : 0) - TRACK / 4;
    }
    BN_EACH (node, sketch->nodes) node->y = channels[node->row].row_y;
    BN_EACH (segment, route->weave->segments)
        segment->y = channels[segment->channel].top + segment->track * TRACK;
}

static void place_nodes(router *route)
{
    const eps_weave *weave = route->weave;
    const eps_node *nodes = weave->sketch->nodes.at;
    for (size_t i = 0; i < weave->sketch->nodes.count; i++) {
        eps_extent extent = weave->extents[i];
        route->figures[i] = (eps_figure){nodes[i].part,         weave->x[extent.middle], nodes[i].y,
                                         weave->x[extent.left], weave->x[extent.right],  false,
                                         nodes[i].flipped};
        if (nodes[i].shape != EPS_RAIL) continue;
        route->figures[i].left = INT_MAX;
        route->figures[i].right = INT_MIN;
    }
    BN_EACH (post, weave->posts) {
        if (post->node == BN_NONE) continue;
        eps_figure *figure = &route->figures[post->node];
        figure->left = eps_min(figure->left, weave->x[eps_post_variable(post)]);
        figure->right = eps_max(figure->right, weave->x[eps_post_variable(post)]);
        if (nodes[post->node].shape == EPS_SUPPLY) figure->flipped = eps_is_lower(eps_post_spot(post));
    }
    for (size_t i = 0; i < weave->sketch->nodes.count; i++) {
        eps_figure *figure = &route->figures[i];
        if (figure->left > figure->right) figure->left = figure->right = figure->x;
        figure->x = eps_max(figure->left, eps_min(figure->x, figure->right));
        if (figure->part != BN_NONE) BN_PUSH(route->picture->figures, *figure);
        if (nodes[i].shape != EPS_RAIL || figure->left == figure->right) continue;
        eps_stroke rail = {.terminal = nodes[i].terminal};
        BN_PUSH(rail.points, (eps_point){figure->left, figure->y, false});
        BN_PUSH(rail.points, (eps_point){figure->right, figure->y, false});
        BN_PUSH(route->picture->strokes, rail);
    }
}

static void begin(router *route, uint32_t terminal, int x, int y)
{
    BN_PUSH(route->picture->strokes, (eps_stroke){.terminal = terminal});
    BN_PUSH(BN_LAST(route->picture->strokes).points, (eps_point){x, y, false});
}

static void go(router *route, int x, int y, bool hop)
{
    BN_PUSH(BN_LAST(route->picture->strokes).points, (eps_point){x, y, hop});
}

static size_t first_at_least(const eps_ranking *ranking, uint64_t key)
{
    size_t low = 0;
    for (size_t high = ranking->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (ranking->at[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Goes sideways to x, hopping over the channel's upright wires. Past the effort, only dots tell joints. */
static void run_to(router *route, const channel *own, int x)
{
    eps_point from = BN_LAST(BN_LAST(route->picture->strokes).points);
    size_t first = first_at_least(&own->posts, eps_key(eps_min(from.x, x) + 1, 0));
    size_t end = first_at_least(&own->posts, eps_key(eps_max(from.x, x), 0));
    for (size_t i = first; i < end && route->effort++ < HOP_EFFORT; i++) {
        const eps_post *post =
            &route->weave->posts.at[own->posts.at[from.x < x ? i : first + end - 1 - i].index];
        bool lower = eps_is_lower(eps_post_spot(post));
        if (post->segment->track ? lower == (post->segment->y < from.y) : lower)
            go(route, x_of(route, post->segment, post->which), from.y, true);
    }
    go(route, x, from.y, false);
}

static void draw_tie(router *route, const eps_edge *edge, const eps_strand *strand)
{
    int first = strand->course.first_end;
    const channel *own = &route->channels[strand->course.channel[0]];
    int x = route->weave->x[strand->middle];
    begin(route, edge->terminal[first], route->figures[edge->node[first]].right, own->row_y);
    if (edge->contactor != BN_NONE) {
        run_to(route, own, x - EPS_CONTACTOR_REACH);
        BN_PUSH(route->picture->figures, (eps_figure){edge->contactor, x, own->row_y, x, x, true, false});
        begin(route, edge->terminal[!first], x + EPS_CONTACTOR_REACH, own->row_y);
    }
    run_to(route, own, route->figures[edge->node[!first]].left);
}

/* The y at which a wire meets its node. */
static int contact_y(const router *route, uint32_t index, uint64_t spot)
{
    const eps_sketch *sketch = route->weave->sketch;
    const eps_node *node = &sketch->nodes.at[index];
    if (eps_is_line(node)) return node->y;
    int reach = is_contactor(sketch, node) ? EPS_CONTACTOR_REACH : EPS_SYMBOL_REACH;
    return eps_is_lower(spot) ? node->y - reach : node->y + reach;
}

static void pass_contactor(router *route, const eps_edge *edge, const eps_strand *strand, int x)
{
    const eps_course *course = &strand->course;
    int end = strand->contactor_end;
    bool lower = eps_is_lower(course->spot[end]);
    int y = route->channels[course->channel[end]].band_y[lower];
    int step = lower == (end == 1) ? EPS_CONTACTOR_REACH : -EPS_CONTACTOR_REACH;
    go(route, x, y - step, false);
    BN_PUSH(route->picture->figures, (eps_figure){edge->contactor, x, y, x, x, false, false});
    begin(route, edge->terminal[!course->first_end], x, y + step);
}

static void draw_edge(router *route, const eps_edge *edge, const eps_strand *strand)
{
    const eps_course *course = &strand->course;
    const eps_segment *segment = &route->weave->segments.at[strand->first_segment];
    int first = course->first_end;
    int x = x_of(route, segment, 0);
    bool switched = edge->contactor != BN_NONE;
    begin(route, edge->terminal[first], x, contact_y(route, edge->node[first], course->spot[0]));
    if (switched && strand->contactor_end == 0) pass_contactor(route, edge, strand, x);
    for (int i = course->channel[0]; i <= course->channel[1]; i++, segment++) {
        if (!segment->track) continue;
        go(route, x, segment->y, false);
        x = x_of(route, segment, 1);
        run_to(route, &route->channels[i], x);
    }
    if (switched && strand->contactor_end == 1) pass_contactor(route, edge, strand, x);
    go(route, x, contact_y(route, edge->node[!first], course->spot[1]), false);
}

/* A dot wherever three wires or more meet on a rail. */
static void mark_joints(router *route)
{
    const eps_weave *weave = route->weave;
    const eps_sketch *sketch = weave->sketch;
    bn_map met = {0};
    for (size_t i = 0; i < sketch->edges.count; i++) {
        const eps_course *course = &weave->strands[i].course;
        for (int end = 0; end < 2 && course->level; end++) {
            uint32_t node = sketch->edges.at[i].node[end];
            const eps_figure *figure = &route->figures[node];
            bn_map_add(&met, eps_key(end == course->first_end ? figure->right : figure->left, node));
        }
    }
    BN_EACH (post, weave->posts) {
        if (post->node == BN_NONE || sketch->nodes.at[post->node].shape != EPS_RAIL) continue;
        const eps_figure *figure = &route->figures[post->node];
        int x = weave->x[eps_post_variable(post)];
        if (!bn_map_add(&met, eps_key(x, post->node)) || (figure->left < x && x < figure->right))
            BN_PUSH(route->picture->dots, (eps_dot){sketch->nodes.at[post->node].terminal, x, figure->y});
    }
    bn_map_free(&met);
}

void eps_weave_route(eps_weave *weave, eps_picture *picture)
{
    const eps_sketch *sketch = weave->sketch;
    router route = {weave, picture, BN_NEW(channel, (size_t)sketch->rows + 1),
                    BN_NEW(eps_figure, sketch->nodes.count), 0};
    for (int i = 0; i <= sketch->rows; i++) assign_tracks(&route, i);
    stack_rows(&route);
    place_nodes(&route);
    for (size_t i = 0; i < sketch->edges.count; i++)
        (weave->strands[i].course.level ? draw_tie : draw_edge)(&route, &sketch->edges.at[i],
                                                                &weave->strands[i]);
    mark_joints(&route);
    for (int i = 0; i <= sketch->rows; i++) BN_RELEASE(route.channels[i].posts);
    free(route.channels);
    free(route.figures);
}
