#include "eps/draw/scene.h"

#include "eps/simulate/circuit.h"
#include <epsynth/simulation.h>

eps_scene eps_scene_of(const eps_diagram *diagram, const struct eps_state *state)
{
    eps_scene scene = {state != NULL, BN_NEW(eps_condition, diagram->parts.count),
                       BN_NEW(eps_supply, 2 * diagram->parts.count)};
    for (size_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        scene.parts[i] = (eps_condition){
            part->normally == EPS_NORMALLY_CLOSED && !part->inoperative && !part->absent, part->inoperative};
    }
    const eps_circuit *circuit = state ? state->detail : NULL;
    for (uint32_t terminal = 0; circuit && terminal < 2 * diagram->parts.count; terminal++) {
        uint32_t part = terminal / 2;
        eps_supply *supply = &scene.terminals[terminal];
        bool on = diagram->parts.at[part].kind == EPS_CONTACTOR ? eps_circuit_is(circuit, EPS_CLOSED, part)
                                                                : circuit->parts[part].emits;
        scene.parts[part] = (eps_condition){on, !eps_circuit_is(circuit, EPS_HEALTHY, part)};
        supply->feeder = eps_circuit_feeder(circuit, terminal);
        for (uint32_t f = supply->feeder; f != BN_NONE; f = circuit->parts[f].next_feeder) {
            supply->count++;
            if (diagram->parts.at[supply->feeder].kind == EPS_BATTERY &&
                diagram->parts.at[f].kind != EPS_BATTERY)
                supply->feeder = f;
        }
    }
    return scene;
}

void eps_scene_free(eps_scene *scene)
{
    free(scene->parts);
    free(scene->terminals);
}
