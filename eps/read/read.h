/* The stages of reading a diagram. `messages` is never NULL here. */
#ifndef EPS_READ_H
#define EPS_READ_H

#include "eps/model/atoms.h"
#include "src/read/xml.h"

#define EPS_MOST_COMPONENTS 100000
#define EPS_TOO_MANY_COMPONENTS "the diagram has more than the limit of 100,000 components"

/* Gives the tree of the diagram that a netlist stands for. Free the root whatever the status. */
bn_status eps_netlist_parse(bn_element *root, const char *file, const char *text, bn_messages *messages);
eps_diagram *eps_diagram_from_xml(const bn_element *root, bn_messages *messages); /* NULL after an error */
/* Reports AC joined to DC, which a converter wired backwards also is. */
void eps_check_currents(const eps_diagram *diagram, bn_messages *messages);
void eps_add_default_contract(eps_diagram *diagram);

#endif
