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
/* Reports AC joined to DC, which a converter wired backwards also is. Returns the current at each terminal,
 * which the caller frees. */
eps_current *eps_check_currents(const eps_diagram *diagram, bn_messages *messages);
eps_contract eps_default_contract(const eps_diagram *diagram);

/* power.c. Works out the milliwatts of every rating and load, or of one more load, and reports what is amiss.
 */
void eps_resolve_power(eps_diagram *diagram, const eps_current *currents, bn_messages *messages);
void eps_load_resolve(eps_load *load, const eps_diagram *diagram, bn_place place, bn_messages *messages);

#endif
