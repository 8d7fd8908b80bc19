/* Read access to a diagram's parts and links. Strings are borrowed from the model. */
#ifndef EPSYNTH_DIAGRAM_H
#define EPSYNTH_DIAGRAM_H

#include <epsynth/model.h>

BN_BEGIN_PUBLIC

#define EPS_NO_PART SIZE_MAX

/* Parts are numbered from 0 in file order, contactors and causes among them. A network has none. */
size_t eps_part_count(const eps_model *model);
size_t eps_part_find(const eps_model *model, const char *id); /* or EPS_NO_PART */

/* These give NULL, 0 or EPS_NO_PART for a number that is out of range. */
const char *eps_part_id(const eps_model *model, size_t part);
const char *eps_part_kind(const eps_model *model, size_t part); /* its element, such as "bus" */
unsigned eps_part_line(const eps_model *model, size_t part);
size_t eps_part_subsystem(const eps_model *model, size_t part); /* 0 for S0; a converter lies at its output */
/* Appends an attribute's value as a file would spell it, or its default, with the variation applied. False if
 * the part has none, or the attribute is `from` or `to`. */
bool eps_part_attribute(bn_text *out, const eps_model *model, size_t part, const char *name);

/* Links are the contactors and wires, numbered from 0 in file order. */
size_t eps_link_count(const eps_model *model);
size_t eps_link_from(const eps_model *model, size_t link);      /* the part whose output it leaves */
size_t eps_link_to(const eps_model *model, size_t link);        /* the part whose input it reaches */
size_t eps_link_contactor(const eps_model *model, size_t link); /* EPS_NO_PART for a wire */

BN_END_PUBLIC

#endif
