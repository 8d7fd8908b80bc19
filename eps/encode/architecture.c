/* The network's external inputs, and a subsystem for each controller and each shared plant. */
#include "eps/encode/encoder.h"

#include "eps/model/architecture.h"
#include "eps/model/events.h"

static bn_lit *event_slot(eps_encoder *e, const eps_event *event)
{
    switch (event->mode) {
    case EPS_MODE_FAILED: return &e->parts[event->owner].own_fault;
    case EPS_MODE_STUCK_OPEN: return &e->parts[event->owner].stuck_open;
    case EPS_MODE_STUCK_CLOSED: return &e->parts[event->owner].stuck_closed;
    default: return &e->signals[event->owner];
    }
}

static void add_external(eps_encoder *e, uint32_t index)
{
    const eps_events *events = e->diagram->events;
    const eps_event *event = &events->rows.at[index];
    const eps_mode_row *mode = &eps_modes[event->mode];
    bn_name name = {mode->function, mode->opposite, (char *)eps_event_id(events, index), NULL};
    /* For a member of a cause, failed(X) is more than its own fault. Only a scenario calls that so. */
    bool hidden = event->mode == EPS_MODE_FAILED && e->diagram->parts.at[event->owner].causes.count;
    if (hidden) name = (bn_name){.function = "faults", .id = name.id};
    bn_lit lit = *event_slot(e, event) = bn_network_add_external(e->network, name, index < events->faults);
    if (hidden) bn_var_of(e->network, lit)->hidden_as = mode->function;
}

static void add_externals(eps_encoder *e)
{
    const eps_events *events = e->diagram->events;
    bn_network *network = e->network;
    bn_aig *aig = network->aig;
    uint32_t next = 0;
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        const eps_part *part = &e->diagram->parts.at[i];
        eps_encoded_part *p = &e->parts[i];
        while (next < events->faults && events->rows.at[next].owner == i) add_external(e, next++);
        if (part->inoperative) *(eps_is_contactor(part) ? &p->stuck_open : &p->own_fault) = BN_TRUE;
        p->failed = p->own_fault;
        bn_network_add_alias(network, bn_and(aig, bn_not(p->stuck_open), bn_not(p->stuck_closed)),
                             (bn_name){"healthy", "failed", part->id, NULL});
        network->domain = bn_and(aig, network->domain, bn_not(bn_and(aig, p->stuck_open, p->stuck_closed)));
        network->safety_scope = bn_and(aig, network->safety_scope, bn_not(p->stuck_closed));
    }
    while (next < events->inputs) add_external(e, next++);
}

/* Exactly one phase is true. It is said pair by pair, so that it can be cut down to any few of them. */
static void add_phases(eps_encoder *e)
{
    bn_network *network = e->network;
    bn_aig *aig = network->aig;
    BN_EACH (phase, e->diagram->phases.signals) {
        BN_EACH (earlier, network->modes)
            network->domain = bn_and(aig, network->domain, bn_not(bn_and(aig, *earlier, e->signals[*phase])));
        BN_PUSH(network->modes, e->signals[*phase]);
    }
    if (network->modes.count) network->domain = bn_and(aig, network->domain, bn_any(aig, &network->modes));
}

/* Only an exported network shows its id, which must differ from those of the user's controllers. */
static uint32_t add_sensors_subsystem(eps_encoder *e)
{
    bn_names *taken = bn_names_new();
    bn_text id = {0};
    BN_EACH (controller, e->diagram->controllers) bn_names_add(taken, controller->id, 0);
    bn_text_add(&id, "common_causes");
    while (bn_names_exact(taken, id.at) != BN_NONE) bn_text_add(&id, "_");
    uint32_t subsystem = bn_network_add_subsystem(e->network, id.at);
    e->network->subsystems.at[subsystem].is_sensors = true;
    bn_text_free(&id);
    bn_names_free(taken);
    return subsystem;
}

/* A controller reads the health of a cause's member, not why it failed. So that health is the output of a
 * subsystem of sensors, which reads the causes and the members' own faults. */
static void add_sensors(eps_encoder *e)
{
    bn_network *network = e->network;
    uint32_t sensors = BN_NONE;
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        const eps_part *part = &e->diagram->parts.at[i];
        if (!eps_is_cause(part) && !part->causes.count) continue;
        if (sensors == BN_NONE) sensors = add_sensors_subsystem(e);
        bn_lit failed = e->parts[i].own_fault;
        if (!bn_is_constant(failed)) bn_network_add_input(network, sensors, failed);
        BN_EACH (cause, part->causes) failed = bn_or(network->aig, failed, e->parts[*cause].own_fault);
        if (part->causes.count && !bn_is_constant(failed))
            failed = bn_network_add_output(network, sensors, (bn_name){"failed", "healthy", part->id, NULL},
                                           failed);
        e->parts[i].failed = failed;
    }
}

/* Adds the controller's subsystem with its inputs. `home` is the region in which it reads feeds, if any. */
static uint32_t add_reader(eps_encoder *e, const eps_controller *controller, uint32_t home)
{
    uint32_t subsystem = bn_network_add_subsystem(e->network, controller->id);
    bn_indices converters = {0};
    BN_EACH (part, controller->senses) {
        const bn_lit faults[] = {e->parts[*part].failed, e->parts[*part].stuck_open,
                                 e->parts[*part].stuck_closed};
        for (size_t i = 0; i < BN_COUNT(faults); i++)
            if (!bn_is_constant(faults[i])) bn_network_add_input(e->network, subsystem, faults[i]);
    }
    eps_list_feeds_read(&converters, e->diagram, controller, home);
    BN_EACH (converter, converters)
        bn_network_add_input(e->network, subsystem,
                             eps_atom_formula(e, (eps_atom){.kind = EPS_FED, .subject = *converter}));
    BN_EACH (signal, controller->signals) bn_network_add_input(e->network, subsystem, e->signals[*signal]);
    BN_RELEASE(converters);
    return subsystem;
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

static uint32_t add_controller(eps_encoder *e, const eps_controller *controller, uint32_t home, bool apart)
{
    uint32_t subsystem = add_reader(e, controller, home);
    BN_EACH (contactor, controller->owns) add_command(e, subsystem, *contactor, apart);
    return subsystem;
}

/* A plant that several controllers command is a subsystem with no controls. */
static uint32_t add_shared_plant(eps_encoder *e, uint32_t region, const char *suffix)
{
    eps_controller plant = eps_region_controller(e->diagram, region, suffix);
    uint32_t subsystem = add_reader(e, &plant, region);
    e->network->subsystems.at[subsystem].is_shared = true;
    BN_EACH (part, e->topology->regions.at[region].parts)
        if (eps_is_contactor(&e->diagram->parts.at[*part]))
            bn_network_add_input(e->network, subsystem, e->parts[*part].order);
    eps_controller_free(&plant);
    return subsystem;
}

static void add_region(eps_encoder *e, uint32_t region)
{
    bool shared = false;
    BN_EACH (controller, e->diagram->controllers)
        if (eps_controller_home(e->diagram, controller) == region)
            add_controller(e, controller, region, true);
    BN_EACH (part, e->topology->regions.at[region].parts)
        shared = shared || e->diagram->parts.at[*part].owned;

    eps_controller own = eps_region_controller(e->diagram, region, "");
    uint32_t *subsystem = &e->plants[region].subsystem;
    if (own.owns.count || !shared) *subsystem = add_controller(e, &own, region, shared);
    if (shared) *subsystem = add_shared_plant(e, region, own.owns.count ? "_plant" : "");
    eps_flow_build(&e->plants[region].flow, e, region, BN_NONE);
    eps_controller_free(&own);
}

void eps_add_subsystems(eps_encoder *e)
{
    add_externals(e);
    add_phases(e);
    add_sensors(e);
    eps_number_vertices(e);
    BN_EACH (controller, e->diagram->controllers)
        if (controller->owns.count && eps_controller_home(e->diagram, controller) == BN_NONE)
            add_controller(e, controller, BN_NONE, true);
    for (uint32_t region = 0; region < e->topology->regions.count; region++) add_region(e, region);
}
