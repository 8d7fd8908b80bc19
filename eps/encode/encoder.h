/* What the parts of the encoder share. It lives as long as its network, which asks it for new outputs. */
#ifndef EPS_ENCODER_H
#define EPS_ENCODER_H

#include "eps/encode/flow.h"
#include "eps/model/topology.h"

typedef struct {
    bn_lit own_fault, stuck_open, stuck_closed; /* external inputs or constants */
    bn_lit failed;       /* its own fault, or for a member of a cause, a sensor's output */
    bn_lit command;      /* of a contactor: the control */
    bn_lit order;        /* and that command as its plant receives it */
    bn_lit fits, budget; /* it is not overloaded; and what its own subsystem keeps to for that */
    bn_lit *carried;     /* on demand, by direction and vertex: it carries the loads there */
} eps_encoded_part;

/* The electrical side of one region. */
typedef struct {
    uint32_t subsystem;
    size_t vertex_count;
    eps_flow flow;
} eps_plant;

typedef struct eps_encoder {
    const eps_diagram *diagram;
    bn_network *network;
    eps_reach_method method;
    const eps_topology *topology;
    eps_meaning meaning;
    eps_encoded_part *parts;
    eps_plant *plants;   /* by region */
    uint32_t *vertex_of; /* by terminal */
    bn_lit *signals;
    struct eps_region_demands *demands; /* by region, on demand */
    bn_map atoms;                       /* by key */
    bn_map paralleling;                 /* outputs, by their definition */
} eps_encoder;

/* architecture.c: the external inputs, subsystems and controls, with each region's plant. */
void eps_add_subsystems(eps_encoder *encoder);

/* plant.c */
bool eps_are_synchronised(const eps_diagram *diagram, uint32_t a, uint32_t b);
bn_lit eps_atom_formula(void *encoder, eps_atom atom);
/* A new output of the subject's subsystem, named after an atom with a target; false stays false. */
bn_lit eps_add_pair_output(eps_encoder *encoder, eps_atom atom, bn_lit definition);

/* supply.c */
bn_lit eps_supply_formula(eps_encoder *encoder, eps_atom atom); /* of EPS_SUPPLIES or EPS_REACHES */
bn_lit eps_origin_formula(eps_encoder *encoder, eps_atom atom);

/* ratings.c */
void eps_encode_ratings(eps_encoder *encoder); /* sets each part's `fits` and `budget` */

/* overload.c: a bn_front_end's explain_rating. */
char *eps_explain_overload(void *encoder, uint32_t part, bn_substitution *scenario, bn_lit others,
                           bn_work *work);

/* goals.c and order.c: a bn_front_end's callbacks. */
void eps_add_goals(void *encoder);
void eps_rank_variables(void *encoder);

#endif
