#include "src/read/network.h"

#include "src/read/decode.h"
#include "src/solve/graph.h"
#include <epsynth/files.h>

const bn_vocabulary bn_network_vocabulary = {.root = "network",
                                             .children = "subsystem contract",
                                             .descendants = "input control let output assume guarantee"};

typedef struct {
    bn_network *network;
    bn_messages *messages;
    BN_LIST(const bn_element *) subsystems; /* in file order */
    bn_names *owners; /* outputs and controls, to 2 * subsystem, plus one for a control */
    bn_names *contracts;
    bn_names *local; /* what the present subsystem may use, to its formula */
} reader;

static bool is(const bn_element *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

/* The id that an element declares, as its attribute or as its text, which may be quoted. */
static char *id_of(const bn_element *element)
{
    if (!is(element, "input") && !is(element, "control"))
        return bn_copy(bn_attribute(element, "id") ? bn_attribute(element, "id") : "");
    unsigned line = 0;
    char *id = bn_element_text(element, &line);
    bn_strings words = {0};
    if (*id == '"' && bn_list_read(&words, id, element->place, NULL) == BN_OK && words.count == 1) {
        free(id);
        id = BN_POP(words);
    }
    bn_strings_free(&words);
    return id;
}

static void declare(reader *r, const bn_element *subsystem)
{
    bn_element_check(subsystem, "id", "input control let output", false, r->messages);
    BN_EACH (child, subsystem->children) {
        char *id = id_of(child);
        bn_element_check(child, is(child, "let") || is(child, "output") ? "id" : "", "", true, r->messages);
        if (!*id) bn_error(r->messages, child->place, "<%s> needs an id", child->name);
        if ((is(child, "output") || is(child, "control")) &&
            !bn_names_add(r->owners, id, 2 * (uint32_t)r->subsystems.count + is(child, "control")))
            bn_error(r->messages, child->place, "duplicate id '%s'", id);
        free(id);
    }
    BN_PUSH(r->subsystems, subsystem);
}

/* Every subsystem that is left over has a parent that is, so walking upstream must come round. */
static void report_cycle(reader *r, const bn_graph *graph, const bn_indices *order)
{
    uint32_t *parent = BN_NEW(uint32_t, graph->vertex_count), at = 0;
    bn_map sorted = {0};
    BN_EACH (done, *order) bn_map_add(&sorted, *done);
    for (size_t i = 0; i < graph->ends.count; i += 2)
        if (!bn_map_has(&sorted, graph->ends.at[i])) parent[at = graph->ends.at[i + 1]] = graph->ends.at[i];
    for (size_t i = 0; i < graph->vertex_count; i++) at = parent[at];
    bn_text cycle = {0};
    bn_text_add(&cycle, bn_required(r->subsystems.at[at], "id", NULL));
    for (uint32_t next = at, steps = 0; !steps || next != at; steps++) {
        next = parent[next];
        bn_text_format(&cycle, " reads %s", bn_required(r->subsystems.at[next], "id", NULL));
    }
    bn_error(r->messages, r->subsystems.at[at]->place, "the subsystems form a cycle: %s", cycle.at);
    bn_text_free(&cycle);
    bn_map_free(&sorted);
    free(parent);
}

/* The entry of `owners` that an input names. In another letter case it can only be another subsystem's
 * output. */
static uint32_t owner_of_input(const reader *r, const char *id, const bn_element *subsystem)
{
    uint32_t owner = bn_names_find(r->owners, id);
    if (owner == BN_NONE || bn_names_exact(r->owners, id) != BN_NONE) return owner;
    return owner % 2 || owner / 2 >= r->subsystems.count || r->subsystems.at[owner / 2] == subsystem ? BN_NONE
                                                                                                     : owner;
}

static void sort_subsystems(reader *r, bn_indices *order)
{
    bn_graph graph = {.vertex_count = r->subsystems.count};
    for (uint32_t i = 0; i < r->subsystems.count; i++)
        BN_EACH (child, r->subsystems.at[i]->children) {
            char *id = id_of(child);
            uint32_t owner = is(child, "input") ? owner_of_input(r, id, r->subsystems.at[i]) : BN_NONE;
            if (owner != BN_NONE && owner % 2)
                bn_error(r->messages, child->place, "'%s' is a control; an input is an output or external",
                         id);
            else if (owner != BN_NONE)
                bn_graph_add_edge(&graph, owner / 2, i);
            free(id);
        }
    bn_graph_sort(&graph, NULL, order);
    if (order->count < r->subsystems.count) report_cycle(r, &graph, order);
    BN_RELEASE(graph.ends);
}

static bool resolve_locally(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    reader *r = context;
    if (call->function) return bn_network_resolve(r->network, call, out, messages);
    bn_lit formula = bn_names_find(r->local, call->arguments[0]);
    if (formula == BN_NONE)
        bn_unknown(messages, call->place, "input, control or earlier line", call->arguments[0], r->local);
    if (formula != BN_NONE) BN_PUSH(*out, {formula, BN_NOT_A_READING, false});
    return formula != BN_NONE;
}

static bn_lit input_variable(reader *r, const bn_element *subsystem, bn_name name, bn_place place)
{
    bn_network *network = r->network;
    uint32_t known = bn_names_exact(network->plain_names, name.id);
    if (known == BN_NONE && owner_of_input(r, name.id, subsystem) != BN_NONE) {
        known = bn_names_find(network->plain_names, name.id);
        if (known != BN_NONE)
            bn_warn(r->messages, place, "'%s' is read as the output '%s'; rename it if it is external",
                    name.id, network->variables.at[known].name.id);
    }
    return known == BN_NONE ? bn_network_add_external(network, name, true) : network->variables.at[known].lit;
}

static void add_part(reader *r, uint32_t index, const bn_element *subsystem, const bn_element *part)
{
    bn_network *network = r->network;
    bn_name name = {.id = id_of(part)};
    bn_lit formula = BN_FALSE;
    if (is(part, "input")) {
        formula = input_variable(r, subsystem, name, part->place);
        bn_network_add_input(network, index, formula);
    } else if (is(part, "control")) {
        formula = bn_network_add_control(network, index, name);
    } else {
        bn_place place = part->place;
        char *text = bn_element_text(part, &place.line);
        bn_expression_read(&formula, text, place, &(bn_scope){network->aig, resolve_locally, r}, r->messages);
        if (is(part, "output")) bn_network_add_output(network, index, name, formula);
        free(text);
    }
    if (!bn_names_add(r->local, name.id, formula))
        bn_error(r->messages, part->place, "duplicate id '%s'", name.id);
    free(name.id);
}

static void add_subsystem(reader *r, const bn_element *element)
{
    uint32_t index = bn_network_add_subsystem(r->network, bn_required(element, "id", NULL));
    r->local = bn_names_new();
    for (int lines = 0; lines < 2; lines++)
        BN_EACH (child, element->children)
            if ((is(child, "let") || is(child, "output")) == lines) add_part(r, index, element, child);
    bn_names_free(r->local);
}

static bool resolve_external(void *network, const bn_call *call, bn_values *out, bn_messages *messages)
{
    if (!bn_network_resolve(network, call, out, messages)) return false;
    if (bn_var_of(network, BN_LAST(*out).formula)->role == BN_EXTERNAL) return true;
    bn_error(messages, call->place,
             "an assumption may speak only of external inputs, and '%s' is an output or a control",
             call->arguments[0]);
    return false;
}

bn_status bn_assumption_read(bn_lit *out, bn_network *network, const char *text, bn_place place,
                             bn_messages *messages)
{
    return bn_expression_read(out, text, place, &(bn_scope){network->aig, resolve_external, network},
                              messages);
}

static void add_contract(reader *r, const bn_element *element)
{
    bn_network *network = r->network;
    const char *name = bn_attribute(element, "name");
    bn_contract contract = {.name = name ? bn_copy(name)
                                         : bn_format("contract %zu", network->contracts.count + 1),
                            .line = element->place.line,
                            .assumption = BN_TRUE};
    bn_element_check(element, "name", "assume guarantee", false, r->messages);
    if (!bn_names_add(r->contracts, contract.name, 0))
        bn_error(r->messages, element->place, "duplicate contract name '%s'", contract.name);
    BN_EACH (child, element->children) {
        bn_place place = child->place;
        bn_lit formula = BN_FALSE;
        char *text = bn_element_text(child, &place.line);
        bn_element_check(child, "", "", true, r->messages);
        if (is(child, "assume")) {
            bn_assumption_read(&formula, network, text, place, r->messages);
            contract.assumption = bn_and(network->aig, contract.assumption, formula);
        } else {
            bn_expression_read(&formula, text, place, &(bn_scope){network->aig, bn_network_resolve, network},
                               r->messages);
            bn_rules_add(&contract.guarantees, text, place.line, formula);
        }
        free(text);
    }
    BN_PUSH(network->contracts, contract);
}

bn_network *bn_network_from_xml(const bn_element *root, bn_messages *messages)
{
    size_t errors = messages->errors;
    if (!bn_root_check(root, "network", messages)) return NULL;
    const char *given = bn_attribute(root, "name");
    char *name = given ? bn_copy(given) : bn_file_name_as_text(root->place.file);
    reader r = {.network = bn_network_new(name, root->place.file),
                .messages = messages,
                .owners = bn_names_new(),
                .contracts = bn_names_new()};
    free(name);
    bn_names *ids = bn_names_new();
    bn_indices order = {0};
    bn_element_check(root, "version name", bn_network_vocabulary.children, false, messages);
    BN_EACH (child, root->children) {
        if (!is(child, "subsystem")) continue;
        const char *id = bn_required(child, "id", messages);
        if (!bn_names_add(ids, id, 0)) bn_error(messages, child->place, "duplicate subsystem id '%s'", id);
        declare(&r, child);
    }
    sort_subsystems(&r, &order);
    if (messages->errors == errors) {
        for (size_t i = 0; i < order.count && i < r.subsystems.count; i++)
            add_subsystem(&r, r.subsystems.at[order.at[i]]);
        BN_EACH (child, root->children)
            if (is(child, "contract")) add_contract(&r, child);
        if (!r.network->contracts.count)
            bn_warn(messages, root->place,
                    "the network has no <contract>, so any controllers will do; add one");
    }
    BN_RELEASE(order);
    BN_RELEASE(r.subsystems);
    bn_names_free(ids);
    bn_names_free(r.owners);
    bn_names_free(r.contracts);
    if (messages->errors == errors) return r.network;
    bn_network_free(r.network);
    return NULL;
}

bn_status bn_network_read_within(bn_network **out, const char *path, const bn_limits *limits,
                                 bn_messages *messages)
{
    bn_messages own = {0};
    bn_text text = {0};
    bn_element root = {0};
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "reading";
    bn_status status = bn_read_text(&text, path, messages);
    if (status == BN_OK) status = bn_xml_parse(&root, path, text.at, &bn_network_vocabulary, &work, messages);
    *out = status == BN_OK ? bn_network_from_xml(&root, messages ? messages : &own) : NULL;
    bn_element_free(&root);
    bn_text_free(&text);
    bn_messages_free(&own);
    return status == BN_OK && !*out ? BN_ERR_INPUT : status;
}

bn_status bn_network_read(bn_network **out, const char *path, bn_messages *messages)
{
    return bn_network_read_within(out, path, NULL, messages);
}
