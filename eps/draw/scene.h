/* What a drawing shows of a state. */
#ifndef EPS_SCENE_H
#define EPS_SCENE_H

#include "eps/model/diagram.h"
#include <epsynth/drawing.h>

typedef struct {
    bool on; /* a feeder emits, a contactor is closed */
    bool failed, off, shed;
    eps_power carries, limit; /* of a rated part */
} eps_condition;

typedef struct {
    uint32_t origin; /* the first in the file; BN_NONE if it is dark */
    uint32_t count;
} eps_supply;

typedef struct {
    bool is_live; /* else it is at rest, with no colours */
    eps_condition *parts;
    eps_supply *terminals;
} eps_scene;

eps_scene eps_scene_of(const eps_diagram *diagram, const struct eps_state *state); /* state may be NULL */
void eps_scene_free(eps_scene *scene);

/* Whether some part has a rating. Only then is a dark bus called shed. */
bool eps_has_ratings(const eps_diagram *diagram);

#endif
