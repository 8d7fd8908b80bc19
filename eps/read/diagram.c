/* From the XML tree to a diagram: first every id, then the groups, then all that refers to them. */
#include "eps/read/read.h"

#include "eps/model/events.h"
#include "eps/model/topology.h"
#include "eps/read/attributes.h"
#include <epsynth/files.h>

typedef struct {
    eps_diagram *diagram;
    bn_messages *messages;
    BN_LIST(const bn_element *) groups;
    bn_names *controllers, *contracts;
    bn_map owner_of;
    char *elements, *attributes[EPS_ELEMENT_COUNT]; /* their names, between spaces */
} reader;

static eps_note note_of(const bn_element *element)
{
    return (eps_note){bn_copy(bn_attribute(element, "label")), bn_copy(bn_attribute(element, "description")),
                      element->place.line};
}

static void check_element(reader *r, const bn_element *element, eps_element kind)
{
    if (!r->attributes[kind]) r->attributes[kind] = eps_attribute_names(kind);
    bn_element_check(element, r->attributes[kind], kind == EPS_ELEMENT_CONTRACT ? "assume guarantee" : "",
                     false, r->messages);
}

static char *declare(reader *r, const bn_element *element, eps_name_kind kind, size_t index)
{
    const char *id = bn_required(element, "id", r->messages);
    if (*id && !bn_names_add(r->diagram->names, id, (uint32_t)index * EPS_NAME_KINDS + kind))
        bn_error(r->messages, element->place,
                 "duplicate id '%s'; give each component, signal and group its own", id);
    return bn_copy(id);
}

static void declare_element(reader *r, const bn_element *element, eps_element kind)
{
    eps_diagram *diagram = r->diagram;
    if (kind < EPS_KIND_COUNT) {
        eps_part part = eps_default_part((eps_kind)kind);
        part.id = declare(r, element, EPS_NAME_PART, diagram->parts.count);
        part.note = note_of(element);
        check_element(r, element, kind);
        eps_read_values(&part, kind, element, r->messages);
        BN_PUSH(diagram->parts, part);
    } else if (kind == EPS_ELEMENT_SIGNAL) {
        check_element(r, element, kind);
        BN_PUSH(diagram->signals,
                {declare(r, element, EPS_NAME_SIGNAL, diagram->signals.count), note_of(element)});
    } else if (kind == EPS_ELEMENT_GROUP) {
        check_element(r, element, kind);
        BN_PUSH(diagram->groups,
                {.id = declare(r, element, EPS_NAME_GROUP, diagram->groups.count), .note = note_of(element)});
        BN_PUSH(r->groups, element);
    }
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
        eps_read_references(group, EPS_ELEMENT_GROUP, r->groups.at[order.at[i]], r->diagram, r->messages);
        bn_strings names = {0};
        bn_list_read(&names, bn_required(r->groups.at[order.at[i]], "members", NULL), (bn_place){0}, NULL);
        eps_find_repeats(&group->repeated, r->diagram, names.at, names.count);
        bn_strings_free(&names);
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
    if (contactor == BN_NONE) check_element(r, element, EPS_ELEMENT_WIRE);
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

static void add_set(reader *r, const bn_element *element, eps_element kind, eps_sets *sets)
{
    eps_set set = {.note = note_of(element)};
    check_element(r, element, kind);
    eps_read_references(&set, kind, element, r->diagram, r->messages);
    BN_EACH (member, set.members) r->diagram->parts.at[*member].isolate |= kind == EPS_ELEMENT_ISOLATE;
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
    check_element(r, element, EPS_ELEMENT_CONTROLLER);
    if (!bn_names_add(r->controllers, controller.id, 0))
        bn_error(r->messages, element->place, "duplicate controller id '%s'", controller.id);
    eps_read_references(&controller, EPS_ELEMENT_CONTROLLER, element, diagram, r->messages);
    bn_list_read(&controller.entries, bn_required(element, "senses", NULL), (bn_place){0}, NULL);
    BN_EACH (owned, controller.owns) {
        uint32_t other = bn_map_get(&r->owner_of, *owned);
        if (other < diagram->controllers.count)
            bn_error(r->messages, element->place, "contactor '%s' has two owners, '%s' and '%s'; keep one",
                     diagram->parts.at[*owned].id, diagram->controllers.at[other].id, controller.id);
        diagram->parts.at[*owned].owned = true;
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
    check_element(r, element, EPS_ELEMENT_CONTRACT);
    if (!bn_names_add(r->contracts, contract.name, 0))
        bn_error(r->messages, element->place, "duplicate contract name '%s'", contract.name);
    BN_EACH (child, element->children) {
        if (strcmp(child->name, "assume") == 0) add_expression(r, child, &contract.assume, true);
        if (strcmp(child->name, "guarantee") == 0) add_expression(r, child, &contract.guarantee, false);
    }
    BN_PUSH(r->diagram->contracts, contract);
}

static void connect_element(reader *r, const bn_element *element, eps_element kind, uint32_t part)
{
    eps_diagram *diagram = r->diagram;
    if (kind < EPS_KIND_COUNT && part < diagram->parts.count)
        eps_read_references(&diagram->parts.at[part], kind, element, diagram, r->messages);
    switch (kind) {
    case EPS_CONTACTOR: add_link(r, element, part); break;
    case EPS_ELEMENT_WIRE: add_link(r, element, BN_NONE); break;
    case EPS_ELEMENT_SYNCHRONISED: add_set(r, element, kind, &diagram->synchronised); break;
    case EPS_ELEMENT_ISOLATE: add_set(r, element, kind, &diagram->isolate); break;
    case EPS_ELEMENT_ALWAYS: add_expression(r, element, &diagram->always, false); break;
    case EPS_ELEMENT_PREFER: add_expression(r, element, &diagram->prefer, false); break;
    case EPS_ELEMENT_CONTROLLER: add_controller(r, element); break;
    case EPS_ELEMENT_CONTRACT: add_contract(r, element); break;
    default: break;
    }
}

static void read_elements(reader *r, const bn_element *root)
{
    bn_element_check(root, "version name", r->elements, false, r->messages);
    BN_EACH (child, root->children) declare_element(r, child, bn_word_index(child->name, r->elements));
    expand_groups(r);
    uint32_t part = 0;
    BN_EACH (child, root->children) {
        eps_element kind = bn_word_index(child->name, r->elements);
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
                             .names = bn_names_new(),
                             .topology = BN_NEW(eps_topology, 1),
                             .owners = 1};
    reader r = {.diagram = diagram,
                .messages = messages,
                .controllers = bn_names_new(),
                .contracts = bn_names_new(),
                .elements = eps_element_names(EPS_ELEMENT_COUNT)};
    BN_RESERVE(diagram->parts, 1);
    BN_RESERVE(diagram->groups, 1);
    read_elements(&r, root);
    BN_RELEASE(r.groups);
    bn_names_free(r.controllers);
    bn_names_free(r.contracts);
    bn_map_free(&r.owner_of);
    for (eps_element kind = 0; kind < EPS_ELEMENT_COUNT; kind++) free(r.attributes[kind]);
    free(r.elements);
    if (messages->errors > errors) {
        eps_diagram_free(diagram);
        return NULL;
    }
    eps_topology_find(diagram->topology, diagram);
    diagram->events = eps_events_new(diagram);
    if (!diagram->contracts.count) eps_add_default_contract(diagram);
    return diagram;
}
