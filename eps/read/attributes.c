#include "eps/read/attributes.h"

#include "eps/model/atoms.h"
#include "eps/read/quantity.h"

#include <stdio.h>

static void add_word(bn_text *words, const char *word)
{
    if (words->count) bn_text_add(words, " ");
    bn_text_add(words, word);
}

char *eps_element_names(eps_element count)
{
    bn_text names = {0};
    for (eps_element element = 0; element < count; element++) add_word(&names, eps_element_name(element));
    return bn_text_take(&names);
}

char *eps_attribute_names(eps_element element)
{
    bn_text names = {0};
    EPS_EACH_ATTRIBUTE (attribute, element) add_word(&names, attribute->name);
    return bn_text_take(&names);
}

const eps_word *eps_read_word(const eps_word *words, const char *text, const char *what, bn_place place,
                              bn_messages *messages)
{
    for (const eps_word *word = words; word->word; word++)
        if (bn_word_index(text, word->word) != BN_NONE) return word;
    bn_text known = {0};
    for (const eps_word *word = words; word->word; word++) add_word(&known, word->word);
    bn_unknown_word(messages, place, what, text, known.at);
    bn_text_free(&known);
    return NULL;
}

static void read_choice(void *object, const eps_attribute *attribute, const char *text, bn_place place,
                        bn_messages *messages)
{
    char what[64];
    (void)snprintf(what, sizeof what, "value of '%s':", attribute->name);
    const eps_word *word = eps_read_word(attribute->words, text, what, place, messages);
    if (word) eps_choice_set(object, attribute, word->value);
}

static void check_range(const eps_attribute *attribute, double value, const bn_element *element,
                        bn_messages *messages)
{
    if (attribute->allows_number && !attribute->allows_number(value))
        bn_error(messages, element->place, "the %s of '%s' %s", attribute->title,
                 bn_required(element, "id", NULL), attribute->objection);
}

static void read_quantity(void *object, const eps_attribute *attribute, const char *text,
                          const bn_element *element, bn_messages *messages)
{
    eps_quantity *quantity = eps_field_in(object, attribute->field);
    char *fault = eps_quantity_parse(quantity, text, attribute->units, attribute->example);
    if (fault)
        bn_error(messages, element->place, "%s=\"%.100s\" %s", attribute->name, text, fault);
    else
        check_range(attribute, quantity->number, element, messages);
    free(fault);
}

static void read_number(void *object, const eps_attribute *attribute, const char *text,
                        const bn_element *element, bn_messages *messages)
{
    eps_number *number = eps_field_in(object, attribute->field);
    number->given = true;
    if (!eps_number_parse(&number->value, text))
        bn_error(messages, element->place, "%s=\"%s\" is not a number such as 1.5e-4", attribute->name, text);
    else
        check_range(attribute, number->value, element, messages);
}

void eps_read_values(void *object, eps_element kind, const bn_element *element, bn_messages *messages)
{
    EPS_EACH_ATTRIBUTE (attribute, kind) {
        if (attribute->type == EPS_VALUE_OWN || attribute->type == EPS_VALUE_LIST) continue;
        const char *text = bn_attribute(element, attribute->name);
        if (attribute->required) bn_required(element, attribute->name, messages);
        if (!text) continue;
        if (attribute->type == EPS_VALUE_CHOICE)
            read_choice(object, attribute, text, element->place, messages);
        if (attribute->type == EPS_VALUE_NUMBER) read_number(object, attribute, text, element, messages);
        if (attribute->type == EPS_VALUE_QUANTITY) read_quantity(object, attribute, text, element, messages);
    }
}

static void read_list(void *object, const eps_attribute *attribute, const char *text, bn_place place,
                      const eps_diagram *diagram, bn_messages *messages)
{
    bn_indices *parts = eps_field_in(object, attribute->field);
    bn_indices *signals = attribute->signals.size ? eps_field_in(object, attribute->signals) : NULL;
    eps_list_resolve(parts, signals, diagram, text, place, messages);
    BN_EACH (index, *parts)
        if (attribute->allows_part && !attribute->allows_part(&diagram->parts.at[*index]))
            bn_error(messages, place, "'%s' %s", diagram->parts.at[*index].id, attribute->objection);
}

void eps_read_references(void *object, eps_element kind, const bn_element *element,
                         const eps_diagram *diagram, bn_messages *messages)
{
    EPS_EACH_ATTRIBUTE (attribute, kind) {
        const char *text = bn_attribute(element, attribute->name);
        if (text && attribute->type == EPS_VALUE_WHEN) {
            eps_expression *when = eps_field_in(object, attribute->field);
            *when = (eps_expression){bn_copy(text), {.line = element->place.line}};
            eps_expression_check(diagram, text, EPS_OF_SIGNALS, element->place, messages);
        }
        if (attribute->type != EPS_VALUE_LIST) continue;
        if (text) read_list(object, attribute, text, element->place, diagram, messages);
        if (!text && attribute->required) bn_required(element, attribute->name, messages);
    }
}
