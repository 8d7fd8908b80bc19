#include "eps/encode/encoder.h"

bn_lit eps_healthy(const eps_encoder *encoder, uint32_t part)
{
    const eps_encoded_part *p = &encoder->parts[part];
    bn_aig *aig = encoder->network->aig;
    return bn_and(aig, bn_not(p->failed), bn_and(aig, bn_not(p->stuck_open), bn_not(p->stuck_closed)));
}

bn_lit eps_off(eps_encoder *encoder, uint32_t part)
{
    const eps_expression *when = &encoder->diagram->parts.at[part].when;
    return when->text ? bn_not(eps_expression_formula(&encoder->meaning, when, false)) : BN_FALSE;
}

bn_lit eps_closed(const eps_encoder *encoder, uint32_t contactor)
{
    const eps_encoded_part *p = &encoder->parts[contactor];
    bn_aig *aig = encoder->network->aig;
    if (encoder->diagram->parts.at[contactor].absent) return BN_FALSE;
    return bn_or(aig, p->stuck_closed, bn_and(aig, p->order, bn_not(p->stuck_open)));
}

/* Whether the part joins the links that meet at it. */
static bn_lit joins(const eps_encoder *e, uint32_t index)
{
    const eps_part *part = &e->diagram->parts.at[index];
    return eps_is_point(part) && !eps_shorts(part) ? eps_healthy(e, index) : BN_TRUE;
}

bn_lit eps_link_conducts(const eps_encoder *encoder, const eps_link *link)
{
    bn_aig *aig = encoder->network->aig;
    bn_lit on = bn_and(aig, joins(encoder, link->from), joins(encoder, link->to));
    return link->contactor == BN_NONE ? on : bn_and(aig, on, eps_closed(encoder, link->contactor));
}

void eps_list_conductors(const eps_encoder *encoder, uint32_t region, eps_conductors *out)
{
    const eps_diagram *diagram = encoder->diagram;
    BN_EACH (at, encoder->topology->regions.at[region].links) {
        const eps_link *link = &diagram->links.at[*at];
        BN_PUSH(*out, {eps_output_terminal(link->from), eps_input_terminal(diagram, link->to),
                       link->contactor, eps_link_conducts(encoder, link)});
    }
    BN_EACH (part, encoder->topology->regions.at[region].parts)
        if (diagram->parts.at[*part].kind == EPS_TRANSFORMER)
            BN_PUSH(*out, {eps_input_terminal(diagram, *part), eps_output_terminal(*part), *part,
                           eps_healthy(encoder, *part)});
}

void eps_number_vertices(eps_encoder *e)
{
    const eps_diagram *diagram = e->diagram;
    bn_graph solid = {.vertex_count = 2 * diagram->parts.count};
    BN_EACH (link, diagram->links)
        if (link->contactor == BN_NONE && joins(e, link->from) == BN_TRUE && joins(e, link->to) == BN_TRUE)
            bn_graph_add_edge(&solid, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    e->vertex_of = BN_NEW(uint32_t, solid.vertex_count);
    uint32_t *number = BN_NEW(uint32_t, bn_graph_components(&solid, false, e->vertex_of));
    for (size_t region = 0; region < e->topology->regions.count; region++)
        BN_EACH (terminal, e->topology->regions.at[region].terminals) {
            uint32_t *plus_one = &number[e->vertex_of[*terminal]];
            if (!*plus_one) *plus_one = (uint32_t)++e->plants[region].vertex_count;
            e->vertex_of[*terminal] = *plus_one - 1;
        }
    free(number);
    BN_RELEASE(solid.ends);
}

static uint32_t vertex_at(const eps_flow *flow, uint32_t part)
{
    return flow->encoder->vertex_of[eps_output_terminal(part)];
}

static bool is_inner_converter(const eps_diagram *diagram, uint32_t part)
{
    return eps_is_one_way(&diagram->parts.at[part]) && !eps_joins_regions(diagram, part);
}

eps_reach *eps_flow_connect(const eps_flow *flow, eps_passage passes, const eps_flow *judge)
{
    const eps_encoder *e = flow->encoder;
    const eps_region *region = &e->topology->regions.at[flow->region];
    eps_reach *reach = eps_reach_new(e->network->aig, e->plants[flow->region].vertex_count);
    size_t feeders = 0;
    BN_EACH (at, region->links) {
        const eps_link *link = &e->diagram->links.at[*at];
        if (link->contactor != BN_NONE && link->contactor == flow->without) continue;
        bn_lit on = eps_link_conducts(e, link);
        eps_reach_add(reach, vertex_at(flow, link->from),
                      e->vertex_of[eps_input_terminal(e->diagram, link->to)], on, on);
    }
    BN_EACH (at, region->parts) {
        const eps_part *part = &e->diagram->parts.at[*at];
        uint32_t input = e->vertex_of[eps_input_terminal(e->diagram, *at)];
        feeders += eps_is_feeder(part);
        if (part->kind == EPS_TRANSFORMER && *at != flow->without)
            eps_reach_add(reach, input, vertex_at(flow, *at), eps_healthy(e, *at), eps_healthy(e, *at));
        else if (passes && is_inner_converter(e->diagram, *at))
            eps_reach_add(reach, input, vertex_at(flow, *at), passes(judge, *at), BN_FALSE);
    }
    eps_reach_finish(reach, feeders, e->method);
    return reach;
}

static bn_lit unshorted(const eps_flow *flow, uint32_t feeder)
{
    bool trips = flow->shorted && !flow->encoder->diagram->untripped;
    return trips ? bn_not(flow->shorted[vertex_at(flow, feeder)]) : BN_TRUE;
}

/* The converter emits if it is fed. */
static bn_lit can_emit(const eps_flow *flow, uint32_t converter)
{
    return bn_and(flow->encoder->network->aig, eps_healthy(flow->encoder, converter),
                  unshorted(flow, converter));
}

static bn_lit diode_can_emit(const eps_flow *flow, uint32_t converter)
{
    return flow->encoder->diagram->parts.at[converter].kind == EPS_DIODE ? can_emit(flow, converter)
                                                                         : BN_FALSE;
}

bn_lit eps_flow_drives(const eps_flow *flow, uint32_t feeder)
{
    eps_encoder *e = flow->encoder;
    bn_lit has_power = bn_not(eps_off(e, feeder));
    if (is_inner_converter(e->diagram, feeder))
        has_power = eps_flow_live(flow, eps_input_terminal(e->diagram, feeder));
    else if (eps_is_one_way(&e->diagram->parts.at[feeder]))
        has_power = eps_atom_formula(e, (eps_atom){.kind = EPS_FED, .subject = feeder});
    return bn_and(e->network->aig, eps_healthy(e, feeder), has_power);
}

bn_lit eps_flow_emits(const eps_flow *flow, uint32_t feeder)
{
    return bn_and(flow->encoder->network->aig, eps_flow_drives(flow, feeder), unshorted(flow, feeder));
}

static void find_shorts(eps_flow *flow)
{
    const eps_encoder *e = flow->encoder;
    BN_EACH (part, e->topology->regions.at[flow->region].parts) {
        if (!eps_shorts(&e->diagram->parts.at[*part])) continue;
        if (!flow->shorted) flow->shorted = BN_NEW(bn_lit, flow->islands->vertex_count);
        bn_lit *seed = &flow->shorted[vertex_at(flow, *part)];
        *seed = bn_or(e->network->aig, *seed, bn_not(eps_healthy(e, *part)));
    }
    if (flow->shorted) eps_reach_spread(flow->islands, flow->shorted);
}

static eps_reach *through(eps_flow *flow, bool diodes_alone)
{
    const eps_encoder *e = flow->encoder;
    eps_reach **reach = &flow->through[diodes_alone];
    BN_EACH (part, e->topology->regions.at[flow->region].parts)
        if (!*reach && is_inner_converter(e->diagram, *part) &&
            (!diodes_alone || e->diagram->parts.at[*part].kind == EPS_DIODE))
            *reach = eps_flow_connect(flow, diodes_alone ? diode_can_emit : can_emit, flow);
    return *reach ? *reach : flow->islands;
}

/* With the one-way converters as arcs, plain reachability is the least solution of any power loop. */
void eps_flow_build(eps_flow *flow, eps_encoder *encoder, uint32_t region, uint32_t without)
{
    *flow = (eps_flow){.encoder = encoder, .region = region, .without = without};
    flow->islands = eps_flow_connect(flow, NULL, NULL);
    flow->live = BN_NEW(bn_lit, flow->islands->vertex_count);
    find_shorts(flow);
    BN_EACH (part, encoder->topology->regions.at[region].parts) {
        if (!eps_is_feeder(&encoder->diagram->parts.at[*part]) || is_inner_converter(encoder->diagram, *part))
            continue;
        bn_lit *seed = &flow->live[vertex_at(flow, *part)];
        *seed = bn_or(encoder->network->aig, *seed, eps_flow_emits(flow, *part));
    }
    eps_flow_spread(flow, flow->live);
}

void eps_flow_spread(eps_flow *flow, bn_lit *values)
{
    eps_reach_spread(through(flow, false), values);
}

void eps_flow_free(eps_flow *flow)
{
    eps_reach_free(flow->islands);
    eps_reach_free(flow->through[0]);
    eps_reach_free(flow->through[1]);
    free(flow->live);
    free(flow->shorted);
}

bn_lit eps_flow_live(const eps_flow *flow, uint32_t terminal)
{
    return flow->live[flow->encoder->vertex_of[terminal]];
}

bn_lit eps_flow_joined(eps_flow *flow, uint32_t terminal, uint32_t other)
{
    return eps_reach_between(flow->islands, flow->encoder->vertex_of[terminal],
                             flow->encoder->vertex_of[other]);
}

bn_lit eps_flow_reaches(eps_flow *flow, uint32_t terminal, uint32_t other, bool diodes_alone)
{
    return eps_reach_between(through(flow, diodes_alone), flow->encoder->vertex_of[terminal],
                             flow->encoder->vertex_of[other]);
}
