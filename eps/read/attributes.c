#include "eps/read/attributes.h"

#include "eps/model/atoms.h"

#include <locale.h>
#include <math.h>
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

/* With a decimal point or comma, whatever the locale. */
static bool parse_number(double *out, const char *text)
{
    char *copy = bn_copy(text), *point = strpbrk(copy, ".,"), *end = NULL;
    if (point) *point = *localeconv()->decimal_point;
    *out = strtod(copy, &end);
    bool valid = *text && !text[strspn(text, "0123456789+-.,eE")] && !*end && isfinite(*out);
    free(copy);
    return valid;
}

static void read_number(void *object, const eps_attribute *attribute, const char *text,
                        const bn_element *element, bn_messages *messages)
{
    eps_number *number = eps_field_in(object, attribute->field);
    number->given = true;
    if (!parse_number(&number->value, text))
        bn_error(messages, element->place, "%s=\"%s\" is not a number such as 1.5e-4", attribute->name, text);
    else if (attribute->allows_number && !attribute->allows_number(number->value))
        bn_error(messages, element->place, "the %s of '%s' %s", attribute->title,
                 bn_required(element, "id", NULL), attribute->objection);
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
        if (attribute->type != EPS_VALUE_LIST) continue;
        const char *text = bn_attribute(element, attribute->name);
        if (text) read_list(object, attribute, text, element->place, diagram, messages);
        if (!text && attribute->required) bn_required(element, attribute->name, messages);
    }
}
