#include "eps/draw/scene.h"

#include "eps/load_analysis/shed.h"
#include "eps/model/names.h"
#include "eps/simulate/loads.h"
#include <epsynth/simulation.h>

bool eps_has_ratings(const eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts)
        if (part->rating.unit) return true;
    return false;
}

static eps_condition at_rest(const eps_part *part)
{
    return (eps_condition){.on = part->normally == EPS_NORMALLY_CLOSED && !part->inoperative && !part->absent,
                           .failed = part->inoperative};
}

static eps_condition condition_in(const eps_circuit *circuit, uint32_t index)
{
    const eps_part *part = &circuit->diagram->parts.at[index];
    eps_condition condition = {.on = eps_is_contactor(part) ? eps_circuit_is(circuit, EPS_CLOSED, index)
                                                            : circuit->parts[index].emits,
                               .failed = !eps_circuit_is(circuit, EPS_HEALTHY, index),
                               .off = circuit->parts[index].off};
    if (!part->rating.unit) return condition;
    condition.carries = eps_circuit_carries(circuit, index);
    condition.limit = eps_circuit_limit(circuit, index);
    return condition;
}

/* Each island is traced once, at the terminal that stands for it. */
static void find_supplies(eps_supply *terminals, const eps_circuit *circuit)
{
    size_t count = 2 * circuit->diagram->parts.count;
    bn_indices origins = {0};
    for (uint32_t terminal = 0; terminal < count; terminal++) {
        if (circuit->island[terminal] != terminal) continue;
        eps_circuit_origins(circuit, terminal, &origins);
        terminals[terminal] = (eps_supply){origins.count ? origins.at[0] : BN_NONE, (uint32_t)origins.count};
    }
    for (uint32_t terminal = 0; terminal < count; terminal++)
        terminals[terminal] = terminals[circuit->island[terminal]];
    BN_RELEASE(origins);
}

static void mark_shed(eps_condition *parts, const eps_circuit *circuit)
{
    bn_strings shed = {0}, lost = {0};
    eps_circuit *spare = eps_circuit_new(circuit->diagram);
    eps_list_dark_buses(&shed, &lost, circuit, spare);
    BN_EACH (id, shed) parts[bn_names_exact(circuit->diagram->names, *id) / EPS_NAME_KINDS].shed = true;
    eps_circuit_free(spare);
    bn_strings_free(&shed);
    bn_strings_free(&lost);
}

eps_scene eps_scene_of(const eps_diagram *diagram, const struct eps_state *state)
{
    eps_scene scene = {state != NULL, BN_NEW(eps_condition, diagram->parts.count),
                       BN_NEW(eps_supply, 2 * diagram->parts.count)};
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        scene.parts[i] = state ? condition_in(state->detail, i) : at_rest(&diagram->parts.at[i]);
    if (state) find_supplies(scene.terminals, state->detail);
    if (state && eps_has_ratings(diagram)) mark_shed(scene.parts, state->detail);
    return scene;
}

void eps_scene_free(eps_scene *scene)
{
    free(scene->parts);
    free(scene->terminals);
}
