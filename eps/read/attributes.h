/* Reading an element's attributes, as the table describes them. */
#ifndef EPS_READ_ATTRIBUTES_H
#define EPS_READ_ATTRIBUTES_H

#include "eps/model/attributes.h"
#include "src/read/xml.h"

/* The names of the first `count` elements, and of one element's attributes, between spaces. The caller frees
 * them. */
char *eps_element_names(eps_element count);
char *eps_attribute_names(eps_element element);

/* The word that the text is, in any letter case. Otherwise NULL, after an error about an unknown `what`. */
const eps_word *eps_read_word(const eps_word *words, const char *text, const char *what, bn_place place,
                              bn_messages *messages);

/* Both fill `object`, which is the element's struct. The first reads the values that stand alone. The second
 * reads those that name other elements, so every id, group and let must be known by then. */
void eps_read_values(void *object, eps_element kind, const bn_element *element, bn_messages *messages);
void eps_read_references(void *object, eps_element kind, const bn_element *element,
                         const eps_diagram *diagram, bn_messages *messages);

#endif
