/* A diagram's rules and contracts, and the encoder's life. */
#include "eps/encode/demands.h"
#include "eps/encode/switching.h"

static void release(void *encoder)
{
    eps_encoder *e = encoder;
    for (size_t i = 0; i < e->topology->regions.count; i++) eps_flow_free(&e->plants[i].flow);
    for (size_t i = 0; i < e->diagram->parts.count; i++) free(e->parts[i].carried);
    eps_forget_demands(e);
    bn_map_free(&e->atoms);
    bn_map_free(&e->paralleling);
    free(e->parts);
    free(e->plants);
    free(e->vertex_of);
    free(e->signals);
    free(e);
}

static bool resolve(void *encoder, const bn_call *call, bn_values *out, bn_messages *messages)
{
    return eps_resolve(&((eps_encoder *)encoder)->meaning, call, out, messages);
}

static void forbid_paralleling(eps_encoder *e)
{
    bn_indices sources = {0};
    BN_EACH (region, e->topology->regions) {
        sources.count = 0;
        BN_EACH (part, region->parts)
            if (eps_is_ac_source(&e->diagram->parts.at[*part])) BN_PUSH(sources, *part);
        bn_lit apart = bn_not(eps_atom_formula(e, (eps_atom){.kind = EPS_PARALLELED, .among = &sources}));
        if (apart == BN_TRUE) continue;
        char *text =
            apart == BN_FALSE ? bn_copy("not paralleled(sources, inverters)") : bn_spell(e->network, apart);
        bn_rules_add(&e->network->safety, text, 0, apart);
        free(text);
    }
    BN_RELEASE(sources);
}

static void isolate_member(eps_encoder *e, uint32_t member, unsigned line)
{
    bn_aig *aig = e->network->aig;
    bn_lits open = {0};
    bn_lit healthy = eps_atom_formula(e, (eps_atom){.kind = EPS_HEALTHY, .subject = member}), rule = BN_TRUE;
    /* A clause for each contactor, since a converter's lie in two subsystems. */
    bn_conjuncts(aig, eps_atom_formula(e, (eps_atom){.kind = EPS_ISOLATED, .subject = member}), &open);
    BN_EACH (lit, open) rule = bn_and(aig, rule, bn_or(aig, healthy, *lit));
    bn_text id = {0};
    bn_text_add_id(&id, e->diagram->parts.at[member].id);
    char *text = bn_format("failed(%s) implies isolated(%s)", id.at, id.at);
    if (rule != BN_TRUE) bn_rules_add(&e->network->safety, text, line, rule);
    free(text);
    bn_text_free(&id);
    BN_RELEASE(open);
}

static void add_rules(eps_encoder *e, bn_rules *rules, const eps_expressions *expressions)
{
    BN_EACH (expression, *expressions)
        bn_rules_add(rules, expression->text, expression->note.line,
                     eps_expression_formula(&e->meaning, expression, false));
}

static void forbid_backfeeds(eps_encoder *e)
{
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        if (!e->diagram->parts.at[i].no_backfeed) continue;
        bn_lit rule = bn_not(eps_atom_formula(e, (eps_atom){.kind = EPS_BACKFED, .subject = i}));
        char *text = bn_spell(e->network, rule);
        bn_rules_add(&e->network->safety, text, e->diagram->parts.at[i].note.line, rule);
        free(text);
    }
}

static void forbid_overloads(eps_encoder *e)
{
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        if (e->parts[i].fits == BN_TRUE) continue;
        char *atom = eps_atom_spell(e->diagram, (eps_atom){.kind = EPS_OVERLOADED, .subject = i});
        char *text = bn_format("not %s", atom);
        bn_rules_add(&e->network->safety, text, e->diagram->parts.at[i].note.line, e->parts[i].fits);
        BN_LAST(e->network->safety).budget = e->parts[i].budget;
        BN_LAST(e->network->safety).rated = i;
        free(atom);
        free(text);
    }
}

/* Over the external inputs, and so without the outputs of any sensors. */
static bn_lit assumption_formula(eps_encoder *e, const eps_expression *assume)
{
    bn_lit formula = eps_expression_formula(&e->meaning, assume, true);
    return bn_network_has_sensors(e->network) ? bn_network_flatten(e->network, formula) : formula;
}

static void add_contracts(eps_encoder *e)
{
    bn_map members = {0};
    forbid_paralleling(e);
    BN_EACH (set, e->diagram->isolate)
        BN_EACH (member, set->members)
            if (bn_map_add(&members, *member)) isolate_member(e, *member, set->note.line);
    bn_map_free(&members);
    add_rules(e, &e->network->safety, &e->diagram->always);
    forbid_backfeeds(e);
    forbid_overloads(e);
    BN_EACH (source, e->diagram->contracts) {
        bn_contract contract = {
            .name = bn_copy(source->name), .line = source->note.line, .assumption = BN_TRUE};
        BN_EACH (assume, source->assume)
            contract.assumption = bn_and(e->network->aig, contract.assumption, assumption_formula(e, assume));
        add_rules(e, &contract.guarantees, &source->guarantee);
        BN_PUSH(e->network->contracts, contract);
    }
}

bn_network *eps_encode(const eps_diagram *diagram, eps_reach_method method)
{
    eps_encoder *e = BN_NEW(eps_encoder, 1);
    bn_network *network = bn_network_new(diagram->name, diagram->file);
    *e = (eps_encoder){.diagram = diagram,
                       .network = network,
                       .topology = diagram->topology,
                       .method = method,
                       .meaning = {diagram, network->aig, eps_atom_formula, e}};
    e->parts = BN_NEW(eps_encoded_part, diagram->parts.count);
    e->plants = BN_NEW(eps_plant, e->topology->regions.count);
    e->signals = BN_NEW(bn_lit, diagram->signals.count);
    network->front_end = (bn_front_end){e,
                                        resolve,
                                        eps_add_goals,
                                        eps_rank_variables,
                                        release,
                                        eps_list_switching_rules,
                                        eps_explain_overload};
    eps_add_subsystems(e);
    eps_encode_ratings(e);
    add_contracts(e);
    return network;
}

bn_lit eps_encoded_atom(bn_network *network, eps_atom atom)
{
    return eps_atom_formula(network->front_end.context, atom);
}

bn_lit eps_encoded_command(const bn_network *network, uint32_t contactor)
{
    return ((const eps_encoder *)network->front_end.context)->parts[contactor].command;
}
