/* The tables of a diagram's elements and attributes. They drive the reader, its messages and the writer, and
 * a test holds the schema against them. Any element may also carry a label and a description. */
#ifndef EPS_ATTRIBUTES_H
#define EPS_ATTRIBUTES_H

#include "eps/model/diagram.h"

/* An eps_kind, or one of these. */
typedef unsigned eps_element;
enum {
    EPS_ELEMENT_WIRE = EPS_KIND_COUNT,
    EPS_ELEMENT_SIGNAL,
    EPS_ELEMENT_GROUP,
    EPS_ELEMENT_SYNCHRONISED,
    EPS_ELEMENT_ISOLATE,
    EPS_ELEMENT_ALWAYS,
    EPS_ELEMENT_PREFER,
    EPS_ELEMENT_CONTROLLER,
    EPS_ELEMENT_CONTRACT,
    EPS_ELEMENT_PHASES,
    EPS_ELEMENT_LET,
    EPS_ELEMENT_LOAD,
    EPS_ELEMENT_SHARING,
    EPS_ELEMENT_COUNT
};
const char *eps_element_name(eps_element element);

typedef enum {
    EPS_VALUE_OWN,      /* the code of its element reads and writes it: ids, and the ends of links */
    EPS_VALUE_CHOICE,   /* one of some words, in a bool or an unsigned */
    EPS_VALUE_NUMBER,   /* in an eps_number */
    EPS_VALUE_QUANTITY, /* in an eps_quantity */
    EPS_VALUE_WHEN,     /* an expression in signals, in an eps_expression */
    EPS_VALUE_LIST      /* of ids, groups and sets, in bn_indices of parts */
} eps_value_type;

typedef struct {
    const char *word;
    unsigned value;
} eps_word; /* a list of them ends with {0} */

/* Where the element's struct holds a value. */
typedef struct {
    size_t offset, size;
} eps_field;

typedef struct {
    const char *name;
    uint64_t elements; /* a bit for each that takes it */
    eps_value_type type;
    eps_field field;
    bool required;
    const eps_word *words;               /* of a choice */
    unsigned units;                      /* of a quantity: a bit for each base unit */
    bool (*allows_number)(double value); /* NULL allows any, here and below */
    bool (*allows_part)(const eps_part *part);
    const char *title, *objection; /* messages say "the TITLE of 'ID' OBJECTION", or "'PART' OBJECTION" */
    const char *example;           /* of a value that is no plain number or id */
    eps_field signals;             /* of a list that may hold signals too */
} eps_attribute;

/* In the order in which they are written. It ends with {0}. */
extern const eps_attribute eps_attributes[];

static inline bool eps_takes(eps_element element, const eps_attribute *attribute)
{
    return attribute->elements >> element & 1;
}
#define EPS_EACH_ATTRIBUTE(attribute, element)                                                               \
    for (const eps_attribute *attribute = eps_next_attribute(NULL, element); attribute;                      \
         attribute = eps_next_attribute(attribute, element))
const eps_attribute *eps_next_attribute(const eps_attribute *after, eps_element element);

/* `object` is the struct of the element: an eps_part, an eps_set and so on. */
static inline void *eps_field_in(const void *object, eps_field field)
{
    return (char *)object + field.offset;
}
unsigned eps_choice_get(const void *object, const eps_attribute *attribute);
void eps_choice_set(void *object, const eps_attribute *attribute, unsigned value);
/* The value as a file spells it, which the caller frees; NULL if there is none. Lists leave out the parts for
 * which `omit`, which may be NULL, is true. */
char *eps_attribute_spell(const void *object, const eps_attribute *attribute, const eps_diagram *diagram,
                          bool (*omit)(const eps_part *part));
void eps_attributes_free(void *object, eps_element element); /* all but its own */

/* A part whose element gives no attribute. */
eps_part eps_default_part(eps_kind kind);

#endif
