/* The subsystems of a diagram: the strongly connected components of its terminals. */
#ifndef EPS_TOPOLOGY_H
#define EPS_TOPOLOGY_H

#include "eps/model/diagram.h"

typedef struct {
    bn_indices terminals;
    bn_indices parts;    /* that lie in it, contactors too, in file order; a converter lies at its output */
    bn_indices links;    /* in file order */
    bn_indices entering; /* one-way converters that come from upstream */
    bn_indices leaving;  /* and that go downstream */
} eps_region;

typedef struct {
    BN_LIST(eps_region) regions; /* upstream first: region i is subsystem Si */
    uint32_t *region_of;         /* by terminal; a contactor's output terminal tells where it lies */
} eps_topology;

/* Needs only the diagram's parts and links. */
void eps_topology_find(eps_topology *topology, const eps_diagram *diagram);
void eps_topology_free(eps_topology *topology);

#endif
