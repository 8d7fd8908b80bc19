/* From the XML tree to a diagram: first every id, then the groups, then all that refers to them. */
#include "eps/read/read.h"

#include "src/base/unicode.h"
#include "src/solve/graph.h"
#include <epsynth/files.h>
#include <locale.h>
#include <math.h>

/* The kinds of part, in their order, and then the other elements in the order of the enum. */
#define PARTS "generator battery bus junction rectifier inverter diode transformer contactor"
#define ELEMENTS PARTS " wire signal group synchronised isolate always prefer controller contract"
enum { WIRE = EPS_KIND_COUNT, SIGNAL, GROUP, SYNCHRONISED, ISOLATE, ALWAYS, PREFER, CONTROLLER, CONTRACT };
#define COMMON "id fails failure-rate x y"

const bn_quota eps_component_quota = {PARTS, "the diagram has more than the limit of 100,000 components",
                                      100000};

typedef struct {
    eps_diagram *diagram;
    bn_messages *messages;
    BN_LIST(const bn_element *) groups;
    bn_names *controllers, *contracts;
    bn_map owner_of;
} reader;

static eps_note note_of(const bn_element *element)
{
    return (eps_note){bn_copy(bn_attribute(element, "label")), bn_copy(bn_attribute(element, "description")),
                      element->place.line};
}

static uint32_t choice(reader *r, const bn_element *element, const char *attribute, const char *words,
                       uint32_t otherwise)
{
    const char *value = bn_attribute(element, attribute);
    uint32_t index = value ? bn_word_index(value, words) : otherwise;
    if (index != BN_NONE || !value) return index;
    char *what = bn_format("value of '%s':", attribute);
    bn_unknown_word(r->messages, element->place, what, value, words);
    free(what);
    return otherwise;
}

static bool number(reader *r, const bn_element *element, const char *attribute, double *out)
{
    char *text = bn_copy(bn_attribute(element, attribute)), *end = NULL;
    if (!text) return false;
    bool plain = *text && !text[strspn(text, "0123456789+-.,eE")];
    char *point = strpbrk(text, ".,");
    if (point) *point = *localeconv()->decimal_point;
    *out = strtod(text, &end);
    if (!plain || *end || !isfinite(*out))
        bn_error(r->messages, element->place, "%s=\"%s\" is not a number such as 1.5e-4", attribute,
                 bn_attribute(element, attribute));
    free(text);
    return true;
}

static char *declare(reader *r, const bn_element *element, eps_name_kind kind, size_t index)
{
    const char *id = bn_required(element, "id", r->messages);
    if (*id && !bn_names_add(r->diagram->names, id, (uint32_t)index * EPS_NAME_KINDS + kind))
        bn_error(r->messages, element->place,
                 "duplicate id '%s'; give each component, signal and group its own", id);
    return bn_copy(id);
}

static void add_part(reader *r, const bn_element *element, eps_kind kind)
{
    eps_part part = {.id = declare(r, element, EPS_NAME_PART, r->diagram->parts.count),
                     .kind = kind,
                     .note = note_of(element),
                     .link = BN_NONE};
    bn_element_check(element,
                     kind == EPS_GENERATOR   ? COMMON " current role"
                     : kind == EPS_BUS       ? COMMON " current sources"
                     : kind == EPS_CONTACTOR ? COMMON " from to normally"
                                             : COMMON,
                     "", false, r->messages);
    if (kind == EPS_BUS) bn_required(element, "current", r->messages);
    part.dc = kind == EPS_BATTERY || choice(r, element, "current", "ac dc", 0);
    part.standby = choice(r, element, "role", "main standby", 0);
    part.normally_closed = choice(r, element, "normally", "open closed", 0);
    if (kind == EPS_CONTACTOR) {
        uint32_t ways = choice(r, element, "fails", "no open closed both", 0);
        part.sticks_open = ways & 1;
        part.sticks_closed = ways & 2;
    } else {
        part.fails = choice(r, element, "fails", "no yes",
                            kind != EPS_BUS && kind != EPS_JUNCTION && kind != EPS_DIODE);
    }
    part.has_rate = number(r, element, "failure-rate", &part.rate);
    part.has_x = number(r, element, "x", &part.x);
    part.has_y = number(r, element, "y", &part.y);
    if (part.rate < 0)
        bn_error(r->messages, element->place, "the failure rate of '%s' is negative; give failures per hour",
                 part.id);
    BN_PUSH(r->diagram->parts, part);
}

static void declare_element(reader *r, const bn_element *element, uint32_t kind)
{
    eps_diagram *diagram = r->diagram;
    if (kind < EPS_KIND_COUNT) add_part(r, element, (eps_kind)kind);
    if (kind == SIGNAL) {
        bn_element_check(element, "id", "", false, r->messages);
        BN_PUSH(diagram->signals,
                {declare(r, element, EPS_NAME_SIGNAL, diagram->signals.count), note_of(element)});
    }
    if (kind == GROUP) {
        bn_element_check(element, "id members", "", false, r->messages);
        BN_PUSH(diagram->groups,
                {.id = declare(r, element, EPS_NAME_GROUP, diagram->groups.count), .note = note_of(element)});
        BN_PUSH(r->groups, element);
    }
}

static void read_list(reader *r, const bn_element *element, const char *attribute, bn_indices *parts,
                      bn_indices *signals)
{
    const char *text = bn_attribute(element, attribute);
    if (!text && (strcmp(attribute, "members") == 0 || strcmp(attribute, "owns") == 0))
        bn_required(element, attribute, r->messages);
    if (text) eps_list_resolve(parts, signals, r->diagram, text, element->place, r->messages);
}

static void expand_groups(reader *r)
{
    bn_graph within = {.vertex_count = r->groups.count};
    bn_indices order = {0};
    bn_map done = {0};
    for (uint32_t i = 0; i < r->groups.count; i++) {
        bn_strings names = {0};
        bn_list_read(&names, bn_required(r->groups.at[i], "members", NULL), (bn_place){0}, NULL);
        BN_EACH (name, names) {
            uint32_t found = eps_name_find(r->diagram, *name);
            if (found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_GROUP)
                bn_graph_add_edge(&within, found / EPS_NAME_KINDS, i);
        }
        bn_strings_free(&names);
    }
    bn_graph_sort(&within, NULL, &order);
    for (size_t i = 0; i < order.count && i < r->groups.count; i++) {
        eps_set *group = &r->diagram->groups.at[order.at[i]];
        read_list(r, r->groups.at[order.at[i]], "members", &group->members, &group->signals);
        bn_map_add(&done, order.at[i]);
    }
    for (size_t i = 0; i < r->groups.count; i++)
        if (!bn_map_has(&done, i))
            bn_error(r->messages, r->groups.at[i]->place, "group '%s' contains itself, or a group that does",
                     r->diagram->groups.at[i].id);
    bn_map_free(&done);
    BN_RELEASE(order);
    BN_RELEASE(within.ends);
}

static uint32_t read_end(reader *r, const bn_element *element, const char *attribute)
{
    const char *id = bn_required(element, attribute, r->messages);
    uint32_t found = bn_names_find(r->diagram->names, id);
    if (found == BN_NONE && *id) bn_unknown(r->messages, element->place, "id", id, r->diagram->names);
    if (found == BN_NONE) return BN_NONE;
    if (found % EPS_NAME_KINDS == EPS_NAME_PART &&
        r->diagram->parts.at[found / EPS_NAME_KINDS].kind != EPS_CONTACTOR)
        return found / EPS_NAME_KINDS;
    bn_error(r->messages, element->place,
             "'%s' has no terminal to link to; two contactors in series need a junction between them", id);
    return BN_NONE;
}

static void add_link(reader *r, const bn_element *element, uint32_t contactor)
{
    uint32_t from = read_end(r, element, "from"), to = read_end(r, element, "to");
    if (contactor == BN_NONE) bn_element_check(element, "from to", "", false, r->messages);
    if (from == BN_NONE || to == BN_NONE) return;
    if (from == to) {
        bn_error(r->messages, element->place, "this links '%s' to itself; change one end",
                 r->diagram->parts.at[from].id);
        return;
    }
    if (contactor != BN_NONE) r->diagram->parts.at[contactor].link = (uint32_t)r->diagram->links.count;
    BN_PUSH(r->diagram->links,
            {from, to, contactor,
             contactor == BN_NONE ? note_of(element) : (eps_note){.line = element->place.line}});
}

static void require_all(reader *r, const bn_element *element, const bn_indices *parts,
                        bool (*fits)(const eps_part *), const char *what)
{
    BN_EACH (index, *parts)
        if (!fits(&r->diagram->parts.at[*index]))
            bn_error(r->messages, element->place, "'%s' is not %s", r->diagram->parts.at[*index].id, what);
}

static bool is_contactor(const eps_part *part)
{
    return part->kind == EPS_CONTACTOR;
}

static void add_set(reader *r, const bn_element *element, eps_sets *sets)
{
    eps_set set = {.note = note_of(element)};
    bn_element_check(element, "members", "", false, r->messages);
    read_list(r, element, "members", &set.members, NULL);
    if (sets == &r->diagram->synchronised) require_all(r, element, &set.members, eps_is_feeder, "a source");
    BN_EACH (member, set.members) r->diagram->parts.at[*member].isolate |= sets == &r->diagram->isolate;
    BN_PUSH(*sets, set);
}

static void add_expression(reader *r, const bn_element *element, eps_expressions *list, bool assumption)
{
    eps_expression expression = {.note = note_of(element)};
    expression.text = bn_element_text(element, &expression.note.line);
    bn_element_check(element, "", "", true, r->messages);
    eps_expression_check(r->diagram, expression.text, assumption,
                         (bn_place){r->diagram->file, expression.note.line}, r->messages);
    BN_PUSH(*list, expression);
}

static void add_controller(reader *r, const bn_element *element)
{
    eps_diagram *diagram = r->diagram;
    eps_controller controller = {.id = bn_copy(bn_required(element, "id", r->messages)),
                                 .note = note_of(element)};
    bn_element_check(element, "id owns senses", "", false, r->messages);
    if (!bn_names_add(r->controllers, controller.id, 0))
        bn_error(r->messages, element->place, "duplicate controller id '%s'", controller.id);
    read_list(r, element, "owns", &controller.owns, NULL);
    read_list(r, element, "senses", &controller.senses, &controller.signals);
    require_all(r, element, &controller.owns, is_contactor, "a contactor, so no controller can own it");
    BN_EACH (owned, controller.owns) {
        uint32_t other = bn_map_get(&r->owner_of, *owned);
        if (other < diagram->controllers.count)
            bn_error(r->messages, element->place, "contactor '%s' has two owners, '%s' and '%s'; keep one",
                     diagram->parts.at[*owned].id, diagram->controllers.at[other].id, controller.id);
        bn_map_put(&r->owner_of, *owned, (uint32_t)diagram->controllers.count);
    }
    BN_PUSH(diagram->controllers, controller);
}

static void add_contract(reader *r, const bn_element *element)
{
    const char *name = bn_attribute(element, "name");
    eps_contract contract = {.name = name ? bn_copy(name)
                                          : bn_format("contract %zu", r->diagram->contracts.count + 1),
                             .named = name,
                             .note = note_of(element)};
    bn_element_check(element, "name", "assume guarantee", false, r->messages);
    if (!bn_names_add(r->contracts, contract.name, 0))
        bn_error(r->messages, element->place, "duplicate contract name '%s'", contract.name);
    BN_EACH (child, element->children) {
        if (strcmp(child->name, "assume") == 0) add_expression(r, child, &contract.assume, true);
        if (strcmp(child->name, "guarantee") == 0) add_expression(r, child, &contract.guarantee, false);
    }
    BN_PUSH(r->diagram->contracts, contract);
}

static void connect_element(reader *r, const bn_element *element, uint32_t kind, uint32_t part)
{
    eps_diagram *diagram = r->diagram;
    switch (kind) {
    case EPS_BUS:
        if (part >= diagram->parts.count) break;
        read_list(r, element, "sources", &diagram->parts.at[part].sources, NULL);
        require_all(r, element, &diagram->parts.at[part].sources, eps_is_feeder,
                    "a source or a one-way converter");
        break;
    case EPS_CONTACTOR: add_link(r, element, part); break;
    case WIRE: add_link(r, element, BN_NONE); break;
    case SYNCHRONISED: add_set(r, element, &diagram->synchronised); break;
    case ISOLATE: add_set(r, element, &diagram->isolate); break;
    case ALWAYS: add_expression(r, element, &diagram->always, false); break;
    case PREFER: add_expression(r, element, &diagram->prefer, false); break;
    case CONTROLLER: add_controller(r, element); break;
    case CONTRACT: add_contract(r, element); break;
    default: break;
    }
}

static void read_elements(reader *r, const bn_element *root)
{
    bn_element_check(root, "version name", ELEMENTS, false, r->messages);
    BN_EACH (child, root->children) declare_element(r, child, bn_word_index(child->name, ELEMENTS));
    expand_groups(r);
    uint32_t part = 0;
    BN_EACH (child, root->children) {
        uint32_t kind = bn_word_index(child->name, ELEMENTS);
        connect_element(r, child, kind, part);
        part += kind < EPS_KIND_COUNT;
    }
    eps_check_currents(r->diagram, r->messages);
}

eps_diagram *eps_diagram_from_xml(const bn_element *root, bn_messages *messages)
{
    size_t errors = messages->errors;
    if (!bn_root_check(root, "eps", messages)) return NULL;
    const char *name = bn_attribute(root, "name"), *file = root->place.file, *slash = strrchr(file, '/');
    eps_diagram *diagram = BN_NEW(eps_diagram, 1);
    *diagram = (eps_diagram){.name = name ? bn_copy(name) : bn_file_name_as_text(slash ? slash + 1 : file),
                             .file = bn_copy(file),
                             .note = note_of(root),
                             .names = bn_names_new()};
    reader r = {
        .diagram = diagram, .messages = messages, .controllers = bn_names_new(), .contracts = bn_names_new()};
    BN_RESERVE(diagram->parts, 1);
    BN_RESERVE(diagram->groups, 1);
    read_elements(&r, root);
    BN_RELEASE(r.groups);
    bn_names_free(r.controllers);
    bn_names_free(r.contracts);
    bn_map_free(&r.owner_of);
    if (messages->errors > errors) {
        eps_diagram_free(diagram);
        return NULL;
    }
    if (!diagram->contracts.count) eps_add_default_contract(diagram);
    return diagram;
}
