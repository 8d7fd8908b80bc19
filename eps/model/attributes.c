#include "eps/model/attributes.h"

#include <stddef.h>

static const char *const element_names[EPS_ELEMENT_COUNT] = {
    [EPS_ELEMENT_WIRE] = "wire",         [EPS_ELEMENT_SIGNAL] = "signal",
    [EPS_ELEMENT_GROUP] = "group",       [EPS_ELEMENT_SYNCHRONISED] = "synchronised",
    [EPS_ELEMENT_ISOLATE] = "isolate",   [EPS_ELEMENT_ALWAYS] = "always",
    [EPS_ELEMENT_PREFER] = "prefer",     [EPS_ELEMENT_CONTROLLER] = "controller",
    [EPS_ELEMENT_CONTRACT] = "contract", [EPS_ELEMENT_PHASES] = "phases",
    [EPS_ELEMENT_LET] = "let",           [EPS_ELEMENT_LOAD] = "load",
    [EPS_ELEMENT_SHARING] = "sharing",
};

static const eps_word currents[] = {{"ac", false}, {"dc", true}, {0}};
static const eps_word roles[] = {{"main", false}, {"standby", true}, {0}};
static const eps_word positions[] = {{"open", EPS_NORMALLY_OPEN}, {"closed", EPS_NORMALLY_CLOSED}, {0}};
static const eps_word backfeeds[] = {{"yes", false}, {"no", true}, {0}};
static const eps_word priorities[] = {{"1", 1}, {"2", 2}, {"3", 3}, {"4", 4}, {"5", 5},
                                      {"6", 6}, {"7", 7}, {"8", 8}, {"9", 9}, {0}};
static const eps_word severities[] = {{"catastrophic", EPS_CATASTROPHIC},
                                      {"hazardous", EPS_HAZARDOUS},
                                      {"major", EPS_MAJOR},
                                      {"minor", EPS_MINOR},
                                      {0}};
static const eps_word point_failures[] = {
    {"no", 0}, {"yes", EPS_FAILS}, {"short", EPS_FAILS | EPS_SHORTS}, {0}};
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

static bool is_fraction(double value)
{
    return value > 0 && value <= 1;
}

static bool is_positive(double value)
{
    return value > 0;
}

static bool can_share(const eps_part *part)
{
    return eps_is_source(part) || part->kind == EPS_RECTIFIER;
}

static bool can_have_cause(const eps_part *part)
{
    return !eps_is_cause(part) && !eps_is_contactor(part);
}

#define ON(element) ((uint64_t)1 << (element))
#define PARTS (ON(EPS_KIND_COUNT) - 1)
#define COMPONENTS (PARTS & ~ON(EPS_CAUSE))
#define SOURCES (ON(EPS_GENERATOR) | ON(EPS_BATTERY))
#define POINTS (ON(EPS_BUS) | ON(EPS_JUNCTION))
#define ONE_WAY (ON(EPS_RECTIFIER) | ON(EPS_INVERTER) | ON(EPS_DIODE))
#define POWER (1U << EPS_WATTS | 1U << EPS_VOLT_AMPERES | 1U << EPS_AMPERES)
#define LINKS (ON(EPS_CONTACTOR) | ON(EPS_ELEMENT_WIRE))
#define IN(type, member) .field = {offsetof(type, member), sizeof((type *)NULL)->member}
#define SIGNALS_IN(type, member) .signals = {offsetof(type, member), sizeof((type *)NULL)->member}

const eps_attribute eps_attributes[] = {
    {"id",
     PARTS | ON(EPS_ELEMENT_SIGNAL) | ON(EPS_ELEMENT_GROUP) | ON(EPS_ELEMENT_CONTROLLER) |
         ON(EPS_ELEMENT_LET) | ON(EPS_ELEMENT_LOAD),
     EPS_VALUE_OWN, .required = true},
    {"ids", ON(EPS_ELEMENT_PHASES), EPS_VALUE_OWN, .required = true},
    {"name", ON(EPS_ELEMENT_CONTRACT), EPS_VALUE_OWN, .required = false},
    {"from", LINKS, EPS_VALUE_OWN, .required = true},
    {"to", LINKS, EPS_VALUE_OWN, .required = true},
    {"bus", ON(EPS_ELEMENT_LOAD), EPS_VALUE_OWN, .required = true},

    {"current", ON(EPS_GENERATOR), EPS_VALUE_CHOICE, IN(eps_part, dc), .words = currents},
    {"current", ON(EPS_BUS), EPS_VALUE_CHOICE, IN(eps_part, dc), .words = currents, .required = true},
    {"role", ON(EPS_GENERATOR), EPS_VALUE_CHOICE, IN(eps_part, standby), .words = roles},
    {"when", SOURCES, EPS_VALUE_WHEN, IN(eps_part, when)},
    {"sources", ON(EPS_BUS), EPS_VALUE_LIST, IN(eps_part, sources), .allows_part = eps_is_feeder,
     .objection = "is not a source or a one-way converter"},
    {"priority", ON(EPS_BUS), EPS_VALUE_CHOICE, IN(eps_part, priority), .words = priorities},
    {"members", ON(EPS_CAUSE), EPS_VALUE_LIST, IN(eps_part, members), .required = true,
     .allows_part = can_have_cause, .objection = "is a contactor or a cause, which no cause can fail"},
    {"fails", COMPONENTS & ~POINTS & ~ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, fails),
     .words = failures},
    {"fails", POINTS, EPS_VALUE_CHOICE, IN(eps_part, fails), .words = point_failures},
    {"fails", ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, fails), .words = stickings},
    {"normally", ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, normally), .words = positions},
    {"backfeed", ON(EPS_CONTACTOR), EPS_VALUE_CHOICE, IN(eps_part, no_backfeed), .words = backfeeds},
    {"failure-rate", PARTS, EPS_VALUE_NUMBER, IN(eps_part, rate), .allows_number = is_not_negative,
     .title = "failure rate", .objection = "is negative; give failures per hour"},
    {"exposure", PARTS, EPS_VALUE_QUANTITY, IN(eps_part, exposure), .units = 1U << EPS_HOURS,
     .example = "5000 h"},

    {"opens-in", ON(EPS_CONTACTOR), EPS_VALUE_QUANTITY, IN(eps_part, opens_in), .units = 1U << EPS_SECONDS,
     .example = "20 ms"},
    {"closes-in", ON(EPS_CONTACTOR), EPS_VALUE_QUANTITY, IN(eps_part, closes_in), .units = 1U << EPS_SECONDS,
     .example = "30 ms"},
    {"max-break", ON(EPS_BUS), EPS_VALUE_QUANTITY, IN(eps_part, max_break), .units = 1U << EPS_SECONDS,
     .example = "50 ms"},

    {"rating", COMPONENTS & ~POINTS, EPS_VALUE_QUANTITY, IN(eps_part, rating), .units = POWER,
     .example = "90 kVA"},
    {"voltage", COMPONENTS, EPS_VALUE_QUANTITY, IN(eps_part, voltage), .units = 1U << EPS_VOLTS,
     .example = "28 V", .allows_number = is_positive, .title = "voltage", .objection = "must be above 0"},
    {"efficiency", ONE_WAY, EPS_VALUE_NUMBER, IN(eps_part, efficiency), .allows_number = is_fraction,
     .title = "efficiency", .objection = "must be above 0 and at most 1, such as 0.9"},
    {"capacity", ON(EPS_BATTERY), EPS_VALUE_QUANTITY, IN(eps_part, capacity),
     .units = 1U << EPS_WATT_HOURS | 1U << EPS_AMPERE_HOURS, .example = "23 Ah"},
    {"demand", ON(EPS_ELEMENT_LOAD), EPS_VALUE_QUANTITY, IN(eps_load, demand), .units = POWER,
     .required = true, .example = "1.5 kW"},
    {"power-factor", ON(EPS_ELEMENT_LOAD), EPS_VALUE_NUMBER, IN(eps_load, power_factor),
     .allows_number = is_fraction, .title = "power factor",
     .objection = "must be above 0 and at most 1, such as 0.8"},
    {"when", ON(EPS_ELEMENT_LOAD), EPS_VALUE_WHEN, IN(eps_load, when)},

    {"x", COMPONENTS, EPS_VALUE_NUMBER, IN(eps_part, x)},
    {"y", COMPONENTS, EPS_VALUE_NUMBER, IN(eps_part, y)},

    {"members", ON(EPS_ELEMENT_GROUP), EPS_VALUE_LIST, IN(eps_set, members), SIGNALS_IN(eps_set, signals),
     .required = true},
    {"members", ON(EPS_ELEMENT_SYNCHRONISED), EPS_VALUE_LIST, IN(eps_set, members), .required = true,
     .allows_part = eps_is_feeder, .objection = "is not a source"},
    {"members", ON(EPS_ELEMENT_ISOLATE), EPS_VALUE_LIST, IN(eps_set, members), .required = true,
     .allows_part = eps_is_component,
     .objection = "is a cause, which has no contactors; isolate its members"},
    {"members", ON(EPS_ELEMENT_SHARING), EPS_VALUE_LIST, IN(eps_set, members), .required = true,
     .allows_part = can_share, .objection = "is not a generator, a rectifier or a battery"},
    {"owns", ON(EPS_ELEMENT_CONTROLLER), EPS_VALUE_LIST, IN(eps_controller, owns), .required = true,
     .allows_part = eps_is_contactor, .objection = "is not a contactor, so no controller can own it"},
    {"senses", ON(EPS_ELEMENT_CONTROLLER), EPS_VALUE_LIST, IN(eps_controller, senses),
     SIGNALS_IN(eps_controller, signals)},
    {"severity", ON(EPS_ELEMENT_CONTRACT), EPS_VALUE_CHOICE, IN(eps_contract, severity), .words = severities},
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

static char *spell_quantity(const eps_quantity *quantity)
{
    if (!quantity->unit) return NULL;
    char *number = bn_format_number(quantity->number),
         *text = bn_format("%s %s", number, quantity->unit->symbol);
    free(number);
    return text;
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
    case EPS_VALUE_QUANTITY: return spell_quantity(eps_field_in(object, attribute->field));
    case EPS_VALUE_WHEN:
        return bn_copy(((const eps_expression *)eps_field_in(object, attribute->field))->text);
    case EPS_VALUE_LIST: return spell_list(object, attribute, diagram, omit);
    default: return NULL;
    }
}

void eps_attributes_free(void *object, eps_element element)
{
    EPS_EACH_ATTRIBUTE (attribute, element) {
        if (attribute->type == EPS_VALUE_LIST)
            free(((bn_indices *)eps_field_in(object, attribute->field))->at);
        if (attribute->type == EPS_VALUE_WHEN)
            free(((eps_expression *)eps_field_in(object, attribute->field))->text);
        if (attribute->signals.size) free(((bn_indices *)eps_field_in(object, attribute->signals))->at);
    }
}

eps_part eps_default_part(eps_kind kind)
{
    return (eps_part){.kind = kind,
                      .dc = eps_kinds[kind].input == EPS_DC && eps_kinds[kind].behaviour == EPS_EMITS,
                      .fails = eps_kinds[kind].fails ? EPS_FAILS : 0,
                      .priority = EPS_USUAL_PRIORITY,
                      .link = BN_NONE};
}
