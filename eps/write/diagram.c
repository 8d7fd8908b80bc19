/* A diagram as XML. The format has no word for what variations take out, so that is written by its effect:
 * such a contactor is always open, a source becomes a junction, and anything else is cut off. */
#include "eps/model/architecture.h"
#include "eps/model/atoms.h"
#include "eps/model/attributes.h"
#include "eps/model/model.h"
#include "src/model/network.h"
#include "src/write/print.h"
#include "src/write/xml.h"

typedef struct {
    const eps_diagram *diagram;
    bn_xml *xml;
    bool lowering;     /* some part is inoperative, so expressions are rewritten */
    bn_network *names; /* a variable for each atom met */
    bn_map atoms;
    bn_strings stubs; /* junctions at which cut links end */
} writer;

static void open_element(writer *w, const char *name, const char *id, const eps_note *note)
{
    bn_xml_open(w->xml, name);
    bn_xml_attribute(w->xml, "id", id);
    bn_xml_attribute(w->xml, "label", note->label);
    bn_xml_attribute(w->xml, "description", note->description);
}

/* Such a source is written as a junction and such a cause not at all, so no list may name them. */
static bool is_gone(const eps_part *part)
{
    return part->inoperative && (eps_is_source(part) || eps_is_cause(part));
}

static char *spell_arguments(const writer *w, const bn_indices *parts)
{
    bn_text text = {0};
    BN_EACH (part, *parts) {
        if (is_gone(&w->diagram->parts.at[*part])) continue;
        bn_text_add(&text, text.count ? ", " : "");
        bn_text_add_id(&text, w->diagram->parts.at[*part].id);
    }
    return bn_text_take(&text);
}

/* Whether the links at this end of the part are written to a stub in its place. */
static bool is_cut(const eps_part *part, bool is_input)
{
    return part->inoperative && !eps_is_source(part) && (is_input || !eps_has_two_terminals(part));
}

static char *stub_id(const writer *w, const eps_part *part)
{
    /* Links to a converter's input still meet each other. Those at a failed bus do not. */
    bn_text id = {0};
    bn_text_format(&id, "%s.cut%zu", part->id, eps_has_two_terminals(part) ? 0 : w->stubs.count);
    while (bn_names_exact(w->diagram->names, id.at) != BN_NONE) bn_text_add(&id, "_");
    return id.at;
}

static bn_lit name_atom(void *context, eps_atom atom);

/* What `fed` or `isolated` says of a part, once its links end at stubs. */
static bn_lit name_cut_atom(writer *w, eps_atom atom)
{
    bn_lit open = BN_TRUE;
    bool reached = false;
    BN_EACH (link, w->diagram->links) {
        reached = reached || link->to == atom.subject;
        if (link->contactor != BN_NONE && (link->from == atom.subject || link->to == atom.subject))
            open = bn_and(w->names->aig, open,
                          bn_not(name_atom(w, (eps_atom){.kind = EPS_CLOSED, .subject = link->contactor})));
    }
    if (atom.kind == EPS_ISOLATED || !reached) return atom.kind == EPS_ISOLATED ? open : BN_FALSE;
    bn_name name = {.function = "powered", .id = stub_id(w, &w->diagram->parts.at[atom.subject])};
    bn_lit powered = bn_network_add_external(w->names, name, false);
    free(name.id);
    return powered;
}

/* What an atom comes to where a variation has failed its subject, or BN_NONE. */
static bn_lit lower_atom(writer *w, eps_atom atom)
{
    const eps_part *part = &w->diagram->parts.at[atom.subject];
    if (!part->inoperative) return BN_NONE;
    switch (atom.kind) {
    case EPS_OWN_FAULT: return BN_TRUE;
    case EPS_STUCK_OPEN: return bn_constant(eps_is_contactor(part));
    case EPS_POWERED: return BN_NONE;
    case EPS_FED:
    case EPS_ISOLATED: return is_cut(part, true) ? name_cut_atom(w, atom) : BN_NONE;
    default: return BN_FALSE;
    }
}

static char *spell_whole(const writer *w, eps_atom atom)
{
    if (atom.kind != EPS_PARALLELED) return eps_atom_spell(w->diagram, atom);
    char *list = spell_arguments(w, atom.among);
    char *text = *list ? bn_format("paralleled(%s)", list) : bn_copy("false");
    free(list);
    return text;
}

static bn_lit name_atom(void *context, eps_atom atom)
{
    writer *w = context;
    bn_name name = {.opposite = atom.kind == EPS_HEALTHY ? "failed" : NULL};
    if (atom.kind != EPS_PARALLELED && bn_map_has(&w->atoms, eps_atom_key(atom)))
        return bn_map_get(&w->atoms, eps_atom_key(atom));
    if (atom.kind == EPS_SIGNAL) {
        name.id = w->diagram->signals.at[atom.subject].id;
    } else if (atom.kind != EPS_PARALLELED) {
        bn_lit lowered = lower_atom(w, atom);
        if (lowered != BN_NONE) return lowered;
        name.function = eps_function_of(atom.kind)->name;
        name.id = w->diagram->parts.at[atom.subject].id;
    }
    if (atom.kind == EPS_PARALLELED || eps_atom_has_target(atom)) name.whole = spell_whole(w, atom);
    bn_lit variable = bn_network_add_external(w->names, name, false);
    if (atom.kind != EPS_PARALLELED) bn_map_put(&w->atoms, eps_atom_key(atom), variable);
    free(name.whole);
    return variable;
}

static bool write_expressions(writer *w, const char *element, const eps_expressions *list, bool assumption)
{
    eps_meaning meaning = {w->diagram, w->names->aig, name_atom, w};
    BN_EACH (expression, *list) {
        char *text =
            w->lowering ? bn_print_formula(w->names, eps_expression_formula(&meaning, expression, assumption),
                                           (size_t)1 << 24)
                        : bn_copy(expression->text);
        if (!text) return false;
        open_element(w, element, NULL, &expression->note);
        bn_xml_text(w->xml, text);
        bn_xml_close(w->xml);
        free(text);
    }
    return true;
}

static void write_end(writer *w, const char *attribute, uint32_t index, bool is_input)
{
    const eps_part *part = &w->diagram->parts.at[index];
    char *stub = is_cut(part, is_input) ? stub_id(w, part) : NULL;
    bn_xml_attribute(w->xml, attribute, stub ? stub : part->id);
    if (stub) BN_PUSH(w->stubs, stub);
}

/* Those of the table that are required, or differ from `usual`, which is the struct of an element that gives
 * none. It may be NULL for one of all zeros. */
static void write_attributes(writer *w, const void *object, eps_element element, const void *usual)
{
    EPS_EACH_ATTRIBUTE (attribute, element) {
        if (attribute->type == EPS_VALUE_CHOICE && !attribute->required &&
            eps_choice_get(object, attribute) == (usual ? eps_choice_get(usual, attribute) : 0))
            continue;
        char *value = eps_attribute_spell(object, attribute, w->diagram, is_gone);
        bn_xml_attribute(w->xml, attribute->name, value);
        free(value);
    }
}

static void write_part(writer *w, const eps_part *part)
{
    eps_kind kind = is_gone(part) ? EPS_JUNCTION : part->kind;
    eps_part usual = eps_default_part(kind);
    open_element(w, eps_kind_name(kind), part->id, &part->note);
    if (kind == EPS_CONTACTOR) {
        write_end(w, "from", w->diagram->links.at[part->link].from, false);
        write_end(w, "to", w->diagram->links.at[part->link].to, true);
    }
    write_attributes(w, part, kind, &usual);
    bn_xml_close(w->xml);
}

static void write_circuit(writer *w)
{
    const eps_diagram *diagram = w->diagram;
    BN_EACH (part, diagram->parts)
        if (!eps_is_cause(part) || !part->inoperative) write_part(w, part);
    BN_EACH (link, diagram->links) {
        if (link->contactor != BN_NONE) continue;
        open_element(w, "wire", NULL, &link->note);
        write_end(w, "from", link->from, false);
        write_end(w, "to", link->to, true);
        bn_xml_close(w->xml);
    }
    bn_names *written = bn_names_new();
    BN_EACH (stub, w->stubs) {
        if (!bn_names_add(written, *stub, 0)) continue;
        open_element(w, "junction", *stub, &(eps_note){0});
        bn_xml_close(w->xml);
    }
    bn_names_free(written);
    BN_EACH (link, diagram->links) {
        if (link->contactor == BN_NONE) continue;
        const eps_part *own = &diagram->parts.at[link->contactor], *from = &diagram->parts.at[link->from],
                       *to = &diagram->parts.at[link->to];
        if (!own->absent && !own->inoperative && !(from->inoperative && from->isolate) &&
            !(to->inoperative && to->isolate))
            continue;
        bn_text rule = {0};
        bn_text_add(&rule, "open(");
        bn_text_add_id(&rule, own->id);
        bn_text_add(&rule, ")");
        bn_xml_leaf(w->xml, "always", NULL, rule.at);
        bn_text_free(&rule);
    }
}

static void write_signals(writer *w)
{
    const eps_set *phases = &w->diagram->phases;
    bn_text ids = {0};
    for (uint32_t i = 0; i < w->diagram->signals.count; i++) {
        const eps_signal *signal = &w->diagram->signals.at[i];
        if (!bn_indices_contain(&phases->signals, i)) {
            open_element(w, "signal", signal->id, &signal->note);
            bn_xml_close(w->xml);
            continue;
        }
        bn_text_add(&ids, ids.count ? " " : "");
        bn_text_add_id(&ids, signal->id);
        if (i != BN_LAST(phases->signals)) continue;
        open_element(w, "phases", NULL, &phases->note);
        bn_xml_attribute(w->xml, "ids", ids.at);
        bn_xml_close(w->xml);
    }
    bn_text_free(&ids);
}

static void write_loads(writer *w)
{
    BN_EACH (load, w->diagram->loads) {
        open_element(w, "load", load->id, &load->note);
        bn_xml_attribute(w->xml, "bus", w->diagram->parts.at[load->bus].id);
        write_attributes(w, load, EPS_ELEMENT_LOAD, NULL);
        bn_xml_close(w->xml);
    }
}

/* Rewritten expressions have their lets expanded, so only those that a `when` can use are needed then. */
static void write_lets(writer *w)
{
    BN_EACH (let, w->diagram->lets) {
        if (w->lowering && let->topic != EPS_OF_SIGNALS) continue;
        open_element(w, "let", let->id, &let->expression.note);
        bn_xml_text(w->xml, let->expression.text);
        bn_xml_close(w->xml);
    }
}

static void write_sets(writer *w, eps_element element, const eps_sets *sets)
{
    BN_EACH (set, *sets) {
        open_element(w, eps_element_name(element), set->id, &set->note);
        write_attributes(w, set, element, NULL);
        bn_xml_close(w->xml);
    }
}

static void write_controller(writer *w, const eps_controller *controller)
{
    open_element(w, "controller", controller->id, &controller->note);
    write_attributes(w, controller, EPS_ELEMENT_CONTROLLER, NULL);
    bn_xml_close(w->xml);
}

static void declare_region_controller(writer *w, uint32_t region)
{
    eps_controller controller = eps_region_controller(w->diagram, region, "");
    if (controller.owns.count) write_controller(w, &controller);
    eps_controller_free(&controller);
}

/* A cut can split a subsystem, yet a defect leaves the aircraft's controllers as they are. */
static void keep_architecture(writer *w, bn_messages *messages)
{
    const eps_diagram *diagram = w->diagram;
    eps_diagram cut = {.parts = {diagram->parts.at, diagram->parts.count, 0}};
    BN_EACH (link, diagram->links)
        if (!is_cut(&diagram->parts.at[link->from], false) && !is_cut(&diagram->parts.at[link->to], true))
            BN_PUSH(cut.links, {link->from, link->to, BN_NONE, {0}});
    eps_topology after;
    eps_topology_find(&after, &cut);
    BN_EACH (region, diagram->topology->regions) {
        bn_indices pieces = {0};
        BN_EACH (terminal, region->terminals)
            if (!is_cut(&diagram->parts.at[*terminal / 2], *terminal % 2))
                BN_PUSH(pieces, after.region_of[*terminal]);
        bn_indices_sort_unique(&pieces);
        size_t number = (size_t)(region - diagram->topology->regions.at);
        if (pieces.count > 1) declare_region_controller(w, (uint32_t)number);
        if (pieces.count > 1 && region->entering.count)
            bn_warn(messages, (bn_place){diagram->file, 0},
                    "the inoperative parts split subsystem S%zu, so in the exported diagram its controllers "
                    "may not read "
                    "fed(...); synthesise with `inoperative` in place of this file",
                    number);
        BN_RELEASE(pieces);
    }
    eps_topology_free(&after);
    BN_RELEASE(cut.links);
}

bn_status eps_export_diagram(bn_text *out, const eps_model *model, bn_messages *messages)
{
    const eps_diagram *diagram = model->diagram;
    if (!diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "this is a network, not a diagram");
    BN_EACH (part, diagram->parts)
        if (part->inoperative && eps_shorts(part))
            return bn_error(messages, (bn_place){diagram->file, part->note.line},
                            "a diagram cannot say that '%s' is shorted for good; give `inoperative` to each "
                            "command in place of exporting it",
                            part->id);
    writer w = {.diagram = diagram, .xml = bn_xml_new(), .names = bn_network_new("", "")};
    BN_EACH (part, diagram->parts) w.lowering = w.lowering || part->inoperative;
    open_element(&w, "eps", NULL, &diagram->note);
    bn_xml_attribute(w.xml, "version", diagram->version > 1 ? "2" : "1");
    bn_xml_attribute(w.xml, "name", diagram->name);
    write_circuit(&w);
    write_signals(&w);
    write_loads(&w);
    write_sets(&w, EPS_ELEMENT_GROUP, &diagram->groups);
    write_sets(&w, EPS_ELEMENT_SYNCHRONISED, &diagram->synchronised);
    write_sets(&w, EPS_ELEMENT_ISOLATE, &diagram->isolate);
    write_sets(&w, EPS_ELEMENT_SHARING, &diagram->sharing);
    write_lets(&w);
    bool whole = write_expressions(&w, "always", &diagram->always, false) &&
                 write_expressions(&w, "prefer", &diagram->prefer, false);
    BN_EACH (controller, diagram->controllers) write_controller(&w, controller);
    if (w.lowering) keep_architecture(&w, messages);
    BN_EACH (contract, diagram->contracts) {
        open_element(&w, "contract", NULL, &contract->note);
        bn_xml_attribute(w.xml, "name", contract->named ? contract->name : NULL);
        write_attributes(&w, contract, EPS_ELEMENT_CONTRACT, NULL);
        whole = whole && write_expressions(&w, "assume", &contract->assume, true) &&
                write_expressions(&w, "guarantee", &contract->guarantee, false);
        bn_xml_close(w.xml);
    }
    bn_network_free(w.names);
    bn_map_free(&w.atoms);
    bn_strings_free(&w.stubs);
    bn_status status = bn_xml_finish(out, w.xml, messages);
    return whole ? status
                 : bn_error(messages, (bn_place){diagram->file, 0},
                            "an expression is too large to rewrite for `inoperative`");
}
