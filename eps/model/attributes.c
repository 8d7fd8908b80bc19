#include "eps/model/attributes.h"

#include <stddef.h>

static const char *const element_names[EPS_ELEMENT_COUNT] = {
    [EPS_ELEMENT_WIRE] = "wire",         [EPS_ELEMENT_SIGNAL] = "signal",
    [EPS_ELEMENT_GROUP] = "group",       [EPS_ELEMENT_SYNCHRONISED] = "synchronised",
    [EPS_ELEMENT_ISOLATE] = "isolate",   [EPS_ELEMENT_ALWAYS] = "always",
    [EPS_ELEMENT_PREFER] = "prefer",     [EPS_ELEMENT_CONTROLLER] = "controller",
    [EPS_ELEMENT_CONTRACT] = "contract",
};

static const eps_word currents[] = {{"ac", false}, {"dc", true}, {0}};
static const eps_word roles[] = {{"main", false}, {"standby", true}, {0}};
static const eps_word positions[] = {{"open", false}, {"closed", true}, {0}};
static const eps_word failures[] = {{"no", 0}, {"yes", EPS_FAILS}, {0}};
static const eps_word stickings[] = {{"no", 0},
                                     {"open", EPS_STICKS_OPEN},
                                     {"closed", EPS_STICKS_CLOSED},
                                     {"both", EPS_STICKS_OPEN | EPS_STICKS_CLOSED},
                                     {0}};

static bool is_not_negative(double value)
{
    return value >= 0;
}

#define ON(element) ((uint64_t)1 << (element))
#define PARTS (ON(EPS_KIND_COUNT) - 1)
#define LINKS (ON(EPS_CONTACTOR) | ON(EPS_ELEMENT_WIRE))
#define IN(type, member) .field = {offsetof(type, member), sizeof((type *)NULL)->member}
#define SIGNALS_IN(type, member) .signals = {offsetof(type, member), sizeof((type *)NULL)->member}

const eps_attribute eps_attributes[] = {
    {"id", PARTS | ON(EPS_ELEMENT_SIGNAL) | ON(EPS_ELEMENT_GROUP) | ON(EPS_ELEMENT_CONTROLLER), EPS_VALUE_OWN,
     .required = true},
    {"name", ON(EPS_ELEMENT_CONTRACT), EPS_VALUE_OWN, .required = false},
    {"from", LINKS, EPS_VALUE_OWN, .required = true},
    {"to", LINKS, EPS_VALUE_OWN, .required = true},
    {"current", ON(EPS_GENERATOR), EPS_VALUE_CHOICE, IN(eps_part, dc), .words = currents},
    {"current", ON(EPS_BUS), EPS_VALUE_CHOICE, IN(eps_part, dc), .words = currents, .required = true},
    {"role", ON(EPS_GENERATOR), EPS_VALUE_CHOICE, IN(eps_part, standby), .words = roles},
    {"sources", ON(EPS_BUS), EPS_VALUE_LIST, IN(eps_part, sources), .allows_part = eps_is_feeder,
     .objection = "is not a source or a one-way converter"},
    {"fails", PARTS & ~ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, fails), .words = failures},
    {"fails", ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, fails), .words = stickings},
    {"normally", ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, normally_closed), .words = positions},
    {"failure-rate", PARTS, EPS_VALUE_NUMBER, IN(eps_part, rate), .allows_number = is_not_negative,
     .title = "failure rate", .objection = "is negative; give failures per hour"},
    {"x", PARTS, EPS_VALUE_NUMBER, IN(eps_part, across)},
    {"y", PARTS, EPS_VALUE_NUMBER, IN(eps_part, down)},
    {"members", ON(EPS_ELEMENT_GROUP), EPS_VALUE_LIST, IN(eps_set, members), SIGNALS_IN(eps_set, signals),
     .required = true},
    {"members", ON(EPS_ELEMENT_SYNCHRONISED), EPS_VALUE_LIST, IN(eps_set, members), .required = true,
     .allows_part = eps_is_feeder, .objection = "is not a source"},
    {"members", ON(EPS_ELEMENT_ISOLATE), EPS_VALUE_LIST, IN(eps_set, members), .required = true},
    {"owns", ON(EPS_ELEMENT_CONTROLLER), EPS_VALUE_LIST, IN(eps_controller, owns), .required = true,
     .allows_part = eps_is_contactor, .objection = "is not a contactor, so no controller can own it"},
    {"senses", ON(EPS_ELEMENT_CONTROLLER), EPS_VALUE_LIST, IN(eps_controller, senses),
     SIGNALS_IN(eps_controller, signals)},
    {0}};

const char *eps_element_name(eps_element element)
{
    return element < EPS_KIND_COUNT ? eps_kind_name((eps_kind)element) : element_names[element];
}

const eps_attribute *eps_next_attribute(const eps_attribute *after, eps_element element)
{
    const eps_attribute *next = after ? after + 1 : eps_attributes;
    while (next->name && !eps_takes(element, next)) next++;
    return next->name ? next : NULL;
}

unsigned eps_choice_get(const void *object, const eps_attribute *attribute)
{
    const void *field = eps_field_in(object, attribute->field);
    return attribute->field.size == sizeof(bool) ? *(const bool *)field : *(const unsigned *)field;
}

void eps_choice_set(void *object, const eps_attribute *attribute, unsigned value)
{
    void *field = eps_field_in(object, attribute->field);
    if (attribute->field.size == sizeof(bool))
        *(bool *)field = value;
    else
        *(unsigned *)field = value;
}

static char *spell_list(const void *object, const eps_attribute *attribute, const eps_diagram *diagram,
                        bool (*omit)(const eps_part *part))
{
    const bn_indices *parts = eps_field_in(object, attribute->field);
    const bn_indices *signals = attribute->signals.size ? eps_field_in(object, attribute->signals) : NULL;
    if (!attribute->required && !parts->count && !signals) return NULL;
    bn_text text = {0};
    BN_EACH (part, *parts) {
        if (omit && omit(&diagram->parts.at[*part])) continue;
        bn_text_add(&text, text.count ? " " : "");
        bn_text_add_id(&text, diagram->parts.at[*part].id);
    }
    for (size_t i = 0; signals && i < signals->count; i++) {
        bn_text_add(&text, text.count ? " " : "");
        bn_text_add_id(&text, diagram->signals.at[signals->at[i]].id);
    }
    return bn_text_take(&text);
}

char *eps_attribute_spell(const void *object, const eps_attribute *attribute, const eps_diagram *diagram,
                          bool (*omit)(const eps_part *part))
{
    const eps_number *number = eps_field_in(object, attribute->field);
    const eps_word *word = attribute->words;
    switch (attribute->type) {
    case EPS_VALUE_CHOICE:
        while (word->word && word->value != eps_choice_get(object, attribute)) word++;
        return bn_copy(word->word);
    case EPS_VALUE_NUMBER: return number->given ? bn_format_number(number->value) : NULL;
    case EPS_VALUE_LIST: return spell_list(object, attribute, diagram, omit);
    default: return NULL;
    }
}

void eps_attributes_free(void *object, eps_element element)
{
    EPS_EACH_ATTRIBUTE (attribute, element) {
        if (attribute->type == EPS_VALUE_LIST)
            free(((bn_indices *)eps_field_in(object, attribute->field))->at);
        if (attribute->signals.size) free(((bn_indices *)eps_field_in(object, attribute->signals))->at);
    }
}

eps_part eps_default_part(eps_kind kind)
{
    return (eps_part){.kind = kind,
                      .dc = eps_kinds[kind].input == EPS_DC && eps_kinds[kind].behaviour == EPS_EMITS,
                      .fails = eps_kinds[kind].fails ? EPS_FAILS : 0,
                      .link = BN_NONE};
}
