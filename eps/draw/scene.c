#include "eps/draw/scene.h"

eps_scene eps_scene_of(const eps_diagram *diagram, const struct eps_state *state)
{
    eps_scene scene = {state != NULL, BN_NEW(eps_condition, diagram->parts.count),
                       BN_NEW(eps_supply, 2 * diagram->parts.count)};
    for (size_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        scene.parts[i] =
            (eps_condition){part->normally_closed && !part->inoperative && !part->absent, part->inoperative};
    }
    return scene;
}

void eps_scene_free(eps_scene *scene)
{
    free(scene->parts);
    free(scene->terminals);
}
