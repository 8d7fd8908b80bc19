/* Who sets which contactor, and what each controller reads. */
#include "eps/encode/encoder.h"

static bn_lit add_fault(eps_encoder *e, bool varies, const char *function, const char *opposite,
                        const eps_part *part)
{
    return varies ? bn_network_add_external(e->network, (bn_name){function, opposite, part->id, NULL}, true)
                  : BN_FALSE;
}

static void add_externals(eps_encoder *e)
{
    bn_network *network = e->network;
    bn_aig *aig = network->aig;
    for (size_t i = 0; i < e->diagram->parts.count; i++) {
        const eps_part *part = &e->diagram->parts.at[i];
        eps_encoded_part *p = &e->parts[i];
        p->owner = BN_NONE;
        p->failed = add_fault(e, part->fails, "failed", "healthy", part);
        p->stuck_open = add_fault(e, part->sticks_open, "stuck_open", NULL, part);
        p->stuck_closed = add_fault(e, part->sticks_closed, "stuck_closed", NULL, part);
        if (part->inoperative) *(part->kind == EPS_CONTACTOR ? &p->stuck_open : &p->failed) = BN_TRUE;
        bn_network_add_alias(network, bn_and(aig, bn_not(p->stuck_open), bn_not(p->stuck_closed)),
                             (bn_name){"healthy", "failed", part->id, NULL});
        network->domain = bn_and(aig, network->domain, bn_not(bn_and(aig, p->stuck_open, p->stuck_closed)));
        network->safety_scope = bn_and(aig, network->safety_scope, bn_not(p->stuck_closed));
    }
    for (size_t i = 0; i < e->diagram->signals.count; i++)
        e->signals[i] =
            bn_network_add_external(network, (bn_name){.id = e->diagram->signals.at[i].id}, false);
}

static void read_faults(eps_encoder *e, uint32_t subsystem, uint32_t part)
{
    const bn_lit faults[] = {e->parts[part].failed, e->parts[part].stuck_open, e->parts[part].stuck_closed};
    for (size_t i = 0; i < BN_COUNT(faults); i++)
        if (!bn_is_constant(faults[i])) bn_network_add_input(e->network, subsystem, faults[i]);
}

static void read_feed(eps_encoder *e, uint32_t subsystem, uint32_t converter)
{
    bn_network_add_input(e->network, subsystem,
                         eps_atom_formula(e, (eps_atom){.kind = EPS_FED, .subject = converter}));
}

static void read_region(eps_encoder *e, uint32_t subsystem, const eps_region *region)
{
    BN_EACH (part, region->parts) read_faults(e, subsystem, *part);
    BN_EACH (part, region->leaving)
        if (e->diagram->parts.at[*part].isolate) read_faults(e, subsystem, *part);
    BN_EACH (part, region->entering) read_feed(e, subsystem, *part);
    for (size_t i = 0; i < e->diagram->signals.count; i++)
        bn_network_add_input(e->network, subsystem, e->signals[i]);
}

/* A controller apart from its plant hands each command over as an output. */
static void add_command(eps_encoder *e, uint32_t subsystem, uint32_t contactor, bool apart)
{
    eps_encoded_part *p = &e->parts[contactor];
    const eps_part *part = &e->diagram->parts.at[contactor];
    bn_name name = {.id = part->id};
    p->order = p->command = bn_network_add_control(e->network, subsystem, name);
    bn_var_of(e->network, p->command)->is_idle = part->absent || part->inoperative;
    if (!apart) return;
    p->order = bn_network_add_output(e->network, subsystem, name, p->command);
    bn_var_of(e->network, p->order)->is_command = true;
}

/* The one region that holds all that a controller owns, or BN_NONE. */
static uint32_t home_of(const eps_encoder *e, const eps_controller *controller)
{
    uint32_t home = controller->owns.count ? eps_region_of(e, controller->owns.at[0]) : BN_NONE;
    BN_EACH (contactor, controller->owns)
        if (eps_region_of(e, *contactor) != home) return BN_NONE;
    return home;
}

static void add_declared(eps_encoder *e, const eps_controller *controller, uint32_t home)
{
    uint32_t subsystem = bn_network_add_subsystem(e->network, controller->id);
    BN_EACH (part, controller->senses) read_faults(e, subsystem, *part);
    if (home != BN_NONE)
        BN_EACH (converter, e->topology.regions.at[home].entering)
            if (bn_indices_contain(&controller->senses, *converter)) read_feed(e, subsystem, *converter);
    BN_EACH (signal, controller->signals) bn_network_add_input(e->network, subsystem, e->signals[*signal]);
    BN_EACH (contactor, controller->owns) add_command(e, subsystem, *contactor, true);
}

static uint32_t add_derived(eps_encoder *e, uint32_t region, const char *suffix)
{
    bn_text id = {0};
    bn_text_format(&id, "S%u%s", region, suffix);
    BN_EACH (controller, e->diagram->controllers)
        if (strcmp(controller->id, id.at) == 0) bn_text_add(&id, "_rest");
    uint32_t subsystem = bn_network_add_subsystem(e->network, id.at);
    bn_text_free(&id);
    read_region(e, subsystem, &e->topology.regions.at[region]);
    return subsystem;
}

static void add_region(eps_encoder *e, uint32_t index)
{
    const eps_region *region = &e->topology.regions.at[index];
    bn_indices left_over = {0};
    bool shared = false;
    BN_EACH (controller, e->diagram->controllers)
        if (home_of(e, controller) == index) add_declared(e, controller, index);
    BN_EACH (part, region->parts) {
        if (e->parts[*part].owner != BN_NONE)
            shared = true;
        else if (e->diagram->parts.at[*part].kind == EPS_CONTACTOR)
            BN_PUSH(left_over, *part);
    }
    uint32_t subsystem = left_over.count || !shared ? add_derived(e, index, "") : BN_NONE;
    BN_EACH (contactor, left_over) add_command(e, subsystem, *contactor, shared);
    if (shared) {
        subsystem = add_derived(e, index, left_over.count ? "_plant" : "");
        e->network->subsystems.at[subsystem].is_shared = true;
        BN_EACH (part, region->parts)
            if (e->diagram->parts.at[*part].kind == EPS_CONTACTOR)
                bn_network_add_input(e->network, subsystem, e->parts[*part].order);
    }
    e->plants[index].subsystem = subsystem;
    eps_build_plant(e, index);
    BN_RELEASE(left_over);
}

void eps_add_subsystems(eps_encoder *e)
{
    add_externals(e);
    eps_number_vertices(e);
    BN_EACH (controller, e->diagram->controllers) {
        BN_EACH (contactor, controller->owns)
            e->parts[*contactor].owner = (uint32_t)(controller - e->diagram->controllers.at);
        if (controller->owns.count && home_of(e, controller) == BN_NONE) add_declared(e, controller, BN_NONE);
    }
    for (uint32_t region = 0; region < e->topology.regions.count; region++) add_region(e, region);
}
