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
    bn_names *controllers, *contracts, *loads;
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

static char *declare_id(reader *r, const bn_element *element, const char *id, eps_name_kind kind,
                        size_t index)
{
    if (*id && !bn_names_add(r->diagram->names, id, (uint32_t)index * EPS_NAME_KINDS + kind))
        bn_error(r->messages, element->place,
                 "duplicate id '%s'; give each component, signal and group its own", id);
    return bn_copy(id);
}

static char *declare(reader *r, const bn_element *element, eps_name_kind kind, size_t index)
{
    return declare_id(r, element, bn_required(element, "id", r->messages), kind, index);
}

static void declare_phases(reader *r, const bn_element *element)
{
    eps_diagram *diagram = r->diagram;
    bn_strings ids = {0};
    const char *text = bn_required(element, "ids", r->messages);
    check_element(r, element, EPS_ELEMENT_PHASES);
    bn_status status = bn_list_read(&ids, text, element->place, r->messages);
    if (diagram->phases.note.line)
        bn_error(r->messages, element->place,
                 "there is a <phases> already, on line %u; list all phases in one",
                 diagram->phases.note.line);
    else if (status == BN_OK && *text && (!ids.count || ids.count > EPS_MOST_PHASES))
        bn_error(r->messages, element->place, "<phases> takes from 1 to %d ids", EPS_MOST_PHASES);
    else
        diagram->phases.note = note_of(element);
    BN_EACH (id, ids) {
        BN_PUSH(diagram->phases.signals, (uint32_t)diagram->signals.count);
        BN_PUSH(diagram->signals, {declare_id(r, element, *id, EPS_NAME_SIGNAL, diagram->signals.count),
                                   {.line = element->place.line}});
    }
    bn_strings_free(&ids);
}

static void declare_let(reader *r, const bn_element *element)
{
    eps_let let = {.id = declare(r, element, EPS_NAME_LET, r->diagram->lets.count),
                   .expression.note = note_of(element)};
    let.expression.text = bn_element_text(element, &let.expression.note.line);
    bn_element_check(element, "id", "", true, r->messages);
    BN_PUSH(r->diagram->lets, let);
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
    } else if (kind == EPS_ELEMENT_PHASES) {
        declare_phases(r, element);
    } else if (kind == EPS_ELEMENT_LET) {
        declare_let(r, element);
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
        !eps_is_contactor(&r->diagram->parts.at[found / EPS_NAME_KINDS]) &&
        !eps_is_cause(&r->diagram->parts.at[found / EPS_NAME_KINDS]))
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
    eps_expression_check(r->diagram, expression.text, assumption ? EPS_OF_FAULTS : EPS_OF_STATE,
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
    eps_read_values(&contract, EPS_ELEMENT_CONTRACT, element, r->messages);
    if (!bn_names_add(r->contracts, contract.name, 0))
        bn_error(r->messages, element->place, "duplicate contract name '%s'", contract.name);
    BN_EACH (child, element->children) {
        if (strcmp(child->name, "assume") == 0) add_expression(r, child, &contract.assume, true);
        if (strcmp(child->name, "guarantee") == 0) add_expression(r, child, &contract.guarantee, false);
    }
    BN_PUSH(r->diagram->contracts, contract);
}

static void add_load(reader *r, const bn_element *element)
{
    eps_diagram *diagram = r->diagram;
    const char *bus = bn_required(element, "bus", r->messages);
    eps_load load = {.id = bn_copy(bn_required(element, "id", r->messages)),
                     .note = note_of(element),
                     .bus = eps_lone_part(diagram, &bus, 1)};
    check_element(r, element, EPS_ELEMENT_LOAD);
    eps_read_values(&load, EPS_ELEMENT_LOAD, element, r->messages);
    eps_read_references(&load, EPS_ELEMENT_LOAD, element, diagram, r->messages);
    if (*load.id && !bn_names_add(r->loads, load.id, 0))
        bn_error(r->messages, element->place, "duplicate load id '%s'; give each load its own", load.id);
    if (*bus && bn_names_find(diagram->names, bus) == BN_NONE)
        bn_unknown(r->messages, element->place, "bus", bus, diagram->names);
    else if (*bus && (load.bus == BN_NONE || diagram->parts.at[load.bus].kind != EPS_BUS))
        bn_error(r->messages, element->place, "'%s' is not a bus, so no load can draw from it", bus);
    BN_PUSH(diagram->loads, load);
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
    case EPS_ELEMENT_SHARING: add_set(r, element, kind, &diagram->sharing); break;
    case EPS_ELEMENT_LOAD: add_load(r, element); break;
    case EPS_CAUSE:
        BN_EACH (member, diagram->parts.at[part].members) BN_PUSH(diagram->parts.at[*member].causes, part);
        break;
    case EPS_ELEMENT_ALWAYS: add_expression(r, element, &diagram->always, false); break;
    case EPS_ELEMENT_PREFER: add_expression(r, element, &diagram->prefer, false); break;
    case EPS_ELEMENT_CONTROLLER: add_controller(r, element); break;
    case EPS_ELEMENT_CONTRACT: add_contract(r, element); break;
    default: break;
    }
}

static void read_elements(reader *r, const bn_element *root)
{
    size_t errors = r->messages->errors;
    bn_element_check(root, "version name", r->elements, false, r->messages);
    BN_EACH (child, root->children) declare_element(r, child, bn_word_index(child->name, r->elements));
    expand_groups(r);
    BN_EACH (let, r->diagram->lets) eps_let_check(r->diagram, let, r->messages);
    uint32_t part = 0;
    BN_EACH (child, root->children) {
        eps_element kind = bn_word_index(child->name, r->elements);
        connect_element(r, child, kind, part);
        part += kind < EPS_KIND_COUNT;
    }
    eps_current *currents = eps_check_currents(r->diagram, r->messages);
    if (r->messages->errors == errors) eps_resolve_power(r->diagram, currents, r->messages);
    free(currents);
}

eps_diagram *eps_diagram_from_xml(const bn_element *root, bn_messages *messages)
{
    size_t errors = messages->errors;
    const char *version = bn_attribute(root, "version");
    bool second = strcmp(root->name, "eps") == 0 && version && bn_word_index(version, "2 2.0") != BN_NONE;
    if (!second && strcmp(root->name, "eps") == 0 && version && bn_word_index(version, "1 1.0") == BN_NONE) {
        bn_error(messages, root->place, "format version '%s' is not 1 or 2; a newer epsynth may read it",
                 version);
        return NULL;
    }
    if (!second && !bn_root_check(root, "eps", messages)) return NULL;
    const char *name = bn_attribute(root, "name"), *file = root->place.file, *slash = strrchr(file, '/');
    eps_diagram *diagram = BN_NEW(eps_diagram, 1);
    *diagram = (eps_diagram){.name = name ? bn_copy(name) : bn_file_name_as_text(slash ? slash + 1 : file),
                             .file = bn_copy(file),
                             .version = second ? 2 : 1,
                             .note = note_of(root),
                             .names = bn_names_new(),
                             .topology = BN_NEW(eps_topology, 1),
                             .owners = 1};
    reader r = {.diagram = diagram,
                .messages = messages,
                .controllers = bn_names_new(),
                .contracts = bn_names_new(),
                .loads = bn_names_new(),
                .elements = eps_element_names(EPS_ELEMENT_COUNT)};
    BN_RESERVE(diagram->parts, 1);
    BN_RESERVE(diagram->groups, 1);
    read_elements(&r, root);
    BN_RELEASE(r.groups);
    bn_names_free(r.controllers);
    bn_names_free(r.contracts);
    bn_names_free(r.loads);
    bn_map_free(&r.owner_of);
    for (eps_element kind = 0; kind < EPS_ELEMENT_COUNT; kind++) free(r.attributes[kind]);
    free(r.elements);
    if (messages->errors > errors) {
        eps_diagram_free(diagram);
        return NULL;
    }
    eps_topology_find(diagram->topology, diagram);
    diagram->events = eps_events_new(diagram);
    diagram->default_contract = !diagram->contracts.count;
    if (diagram->default_contract) BN_PUSH(diagram->contracts, eps_default_contract(diagram));
    return diagram;
}
