#include "eps/encode/demands.h"

struct eps_region_demands {
    eps_demands list;
};

static eps_demands *demands_at(eps_encoder *e, uint32_t target)
{
    return &e->demands[e->topology->region_of[eps_input_terminal(e->diagram, target)]].list;
}

static void sum_loads(eps_encoder *e)
{
    bn_names *conditions = bn_names_new();
    bn_map place_of = {0};
    BN_EACH (load, e->diagram->loads) {
        bn_lit when = load->when.text ? bn_names_exact(conditions, load->when.text) : BN_TRUE;
        if (when == BN_NONE) {
            when = eps_expression_formula(&e->meaning, &load->when, false);
            bn_names_add(conditions, load->when.text, when);
        }
        eps_demands *list = demands_at(e, load->bus);
        uint64_t key = (uint64_t)when << 32 | load->bus;
        if (!bn_map_has(&place_of, key)) {
            bn_map_put(&place_of, key, (uint32_t)list->count);
            BN_PUSH(*list, {load->bus, when, {0, 0}});
        }
        for (size_t unit = 0; unit < BN_COUNT(load->draws); unit++)
            list->at[bn_map_get(&place_of, key)].draws[unit] += (uint64_t)load->draws[unit];
    }
    bn_names_free(conditions);
    bn_map_free(&place_of);
}

static void find_demands(eps_encoder *e)
{
    e->demands = BN_NEW(struct eps_region_demands, e->topology->regions.count);
    sum_loads(e);
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        uint64_t loss = (uint64_t)e->diagram->parts.at[i].loss;
        if (loss) BN_PUSH(*demands_at(e, i), {i, eps_healthy(e, i), {loss, loss}});
    }
}

void eps_list_demands(eps_demands *out, eps_encoder *encoder, uint32_t region)
{
    bn_indices regions = {0};
    bn_map seen = {0};
    if (!encoder->demands) find_demands(encoder);
    BN_PUSH(regions, region);
    for (size_t i = 0; i < regions.count; i++) {
        BN_EACH (demand, encoder->demands[regions.at[i]].list) BN_PUSH(*out, *demand);
        BN_EACH (converter, encoder->topology->regions.at[regions.at[i]].leaving)
            if (bn_map_add(&seen, eps_region_of(encoder->diagram, *converter)))
                BN_PUSH(regions, eps_region_of(encoder->diagram, *converter));
    }
    BN_RELEASE(regions);
    bn_map_free(&seen);
}

void eps_forget_demands(eps_encoder *encoder)
{
    for (size_t i = 0; encoder->demands && i < encoder->topology->regions.count; i++)
        BN_RELEASE(encoder->demands[i].list);
    free(encoder->demands);
}
