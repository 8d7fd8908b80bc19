/* Fault trees in the Open-PSA Model Exchange Format: a gate for each node of the BDD of the loss, so that
 * reconfiguration is taken into account. Negation appears only where a fault can help. */
#include "eps/analyse/study.h"

#include "src/write/xml.h"

#define SEARCH_EFFORT 1000000

typedef struct {
    eps_study *study;
    bn_xml *xml;
    char **events;    /* the name of each fault, by its variable's index */
    size_t contract;  /* from 1 */
    bn_map number_of; /* gates by node */
    bool negates;     /* the tree under way has a `not` */
} writer;

static bool is_plain(const char *id)
{
    return !id[strspn(id, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")];
}

/* The format allows few characters in names, so any other id gives way to a number. Labels hold the ids. */
static void name_events(writer *w)
{
    w->events = BN_NEW(char *, w->study->network->variables.count);
    BN_EACH (hazard, w->study->hazards) {
        const eps_part *part = &w->study->diagram->parts.at[hazard->owner];
        for (uint32_t way = 0; way < hazard->way_count; way++) {
            const char *how = eps_modes[eps_study_event(w->study, hazard->ways[way])->mode].function;
            w->events[bn_tag(w->study->network->aig, hazard->ways[way])] =
                is_plain(part->id) ? bn_format("%s-%s", how, part->id)
                                   : bn_format("%s-part-%u", how, hazard->owner + 1);
        }
    }
}

/* Frees the name. */
static void open_named(writer *w, const char *element, char *name)
{
    bn_xml_open(w->xml, element);
    bn_xml_attribute(w->xml, "name", name);
    free(name);
}

static void write_label(writer *w, const char *text)
{
    if (*text) bn_xml_leaf(w->xml, "label", NULL, text);
}

static void write_attribute(writer *w, const char *name, const char *value)
{
    bn_xml_open(w->xml, "attribute");
    bn_xml_attribute(w->xml, "name", name);
    bn_xml_attribute(w->xml, "value", value);
    bn_xml_close(w->xml);
}

/* The ids whose rates are missing, and one more attribute. Either value may be NULL or empty. */
static void write_attributes(writer *w, const char *rates_missing, const char *name, const char *value)
{
    bool marked = rates_missing && *rates_missing, more = value && *value;
    if (!marked && !more) return;
    bn_xml_open(w->xml, "attributes");
    if (marked) write_attribute(w, "rates_missing", rates_missing);
    if (more) write_attribute(w, name, value);
    bn_xml_close(w->xml);
}

static char *event_name(const writer *w, bn_lit fault)
{
    return bn_copy(w->events[bn_tag(w->study->network->aig, fault)]);
}

static char *gate_name(const writer *w, bn_bdd node, const char *suffix)
{
    return bn_format("gate-%zu-%u%s", w->contract, bn_map_get(&w->number_of, (uint64_t)node), suffix);
}

static void refer_to_gate(writer *w, bn_bdd node, const char *suffix)
{
    open_named(w, "gate", gate_name(w, node, suffix));
    bn_xml_close(w->xml);
}

static void refer_to_fault(writer *w, bn_lit literal)
{
    w->negates = w->negates || bn_negated(literal);
    if (bn_negated(literal)) bn_xml_open(w->xml, "not");
    open_named(w, "basic-event", event_name(w, literal));
    bn_xml_close(w->xml);
    if (bn_negated(literal)) bn_xml_close(w->xml);
}

/* One way to a loss: a fault's literal, unless it is true, and then a node, unless that is true. */
static void write_branch(writer *w, bn_bdd node, const char *suffix, bn_lit literal, bn_bdd next)
{
    bool both = literal != BN_TRUE && next != BN_BDD_TRUE;
    open_named(w, "define-gate", gate_name(w, node, suffix));
    if (both) bn_xml_open(w->xml, "and");
    if (literal != BN_TRUE) refer_to_fault(w, literal);
    if (next != BN_BDD_TRUE) refer_to_gate(w, next, "");
    if (both) bn_xml_close(w->xml);
    bn_xml_close(w->xml);
}

static void write_node(writer *w, bn_bdd node)
{
    bn_bdds *bdds = w->study->projector.bdds;
    bn_lit fault = bn_bdd_order(bdds)->at[bn_bdd_level(bdds, node)];
    bn_bdd low = bn_bdd_low(bdds, node), high = bn_bdd_high(bdds, node);
    if (low == BN_BDD_FALSE || high == BN_BDD_FALSE) {
        write_branch(w, node, "", bn_not_if(fault, high == BN_BDD_FALSE), low == BN_BDD_FALSE ? high : low);
        return;
    }
    bool helps = bn_bdd_exceeds(bdds, low, high);
    open_named(w, "define-gate", gate_name(w, node, ""));
    bn_xml_open(w->xml, "or");
    refer_to_gate(w, node, "-with");
    refer_to_gate(w, helps ? node : low, helps ? "-without" : "");
    bn_xml_close(w->xml);
    bn_xml_close(w->xml);
    write_branch(w, node, "-with", fault, high);
    if (helps) write_branch(w, node, "-without", bn_not(fault), low);
}

/* Basic events are independent, so where a contactor is stuck open its other event must not matter. */
static bn_bdd make_independent(eps_study *study, bn_bdd lost)
{
    bn_bdds *bdds = study->projector.bdds;
    size_t mark = bn_bdd_mark(bdds);
    BN_EACH (hazard, study->hazards) {
        if (hazard->way_count < 2) continue;
        bn_bdd not_closed = bn_bdd_restrict(bdds, lost, bn_bdd_of(bdds, bn_not(hazard->ways[1])));
        lost = bn_bdd_ite(bdds, bn_bdd_of(bdds, hazard->ways[0]), not_closed, lost);
        bn_bdd_release(bdds, mark, &lost, 1);
    }
    return lost;
}

/* The components that make a contract's chance a lower bound, as a list of ids. The caller frees it. */
static char *find_missing_rates(eps_study *study, size_t contract)
{
    bool all_rated = true;
    BN_EACH (hazard, study->hazards)
        all_rated = all_rated && study->diagram->parts.at[hazard->owner].rate.given;
    eps_survival survival = {0};
    eps_risk risk = {0};
    bn_text ids = {0};
    if (!all_rated)
        eps_survival_find(&survival, &risk, study, eps_study_guarantee(study, contract), NULL, SEARCH_EFFORT);
    BN_EACH (id, risk.rates_missing) {
        if (ids.count) bn_text_add(&ids, ", ");
        bn_text_add_id(&ids, *id);
    }
    eps_survival_free(&survival, &risk);
    study->failures = 0; /* a tree may fit where its cut sets did not */
    return bn_text_take(&ids);
}

static bool write_tree(writer *w, size_t contract, const char *rates_missing)
{
    eps_study *study = w->study;
    bn_bdd lost = make_independent(study, eps_study_lost(study, eps_study_guarantee(study, contract), NULL));
    if (bn_bdd_failed(study->projector.bdds)) return false;
    bn_indices nodes = {0};
    bn_bdd_nodes(study->projector.bdds, &lost, 1, &nodes);
    for (uint32_t i = 0; i < nodes.count; i++) bn_map_put(&w->number_of, nodes.at[i], i + 1);
    w->contract = contract + 1;

    open_named(w, "define-fault-tree", bn_format("contract-%zu", w->contract));
    if (*rates_missing) {
        char *label = bn_format(
            "Its chance is only a lower bound, and 0 means unknown, for want of rates: %s", rates_missing);
        write_label(w, label);
        free(label);
    }
    open_named(w, "define-gate", bn_format("loss-%zu", w->contract));
    write_label(w, study->network->contracts.at[contract].name);
    write_attributes(w, rates_missing, "severity",
                     eps_severity_name(study->diagram->contracts.at[contract].severity));
    if (nodes.count) {
        refer_to_gate(w, lost, "");
    } else {
        bn_xml_open(w->xml, "constant");
        bn_xml_attribute(w->xml, "value", lost == BN_BDD_TRUE ? "true" : "false");
        bn_xml_close(w->xml);
    }
    bn_xml_close(w->xml);
    size_t written = 0;
    while (written < nodes.count && !bn_bdd_failed(study->projector.bdds) && !bn_work_stopped(&study->work))
        write_node(w, (bn_bdd)nodes.at[written++]);
    bool whole = written == nodes.count && !bn_bdd_failed(study->projector.bdds);
    bn_xml_close(w->xml);
    BN_RELEASE(nodes);
    bn_map_free(&w->number_of);
    return whole;
}

static void warn_of_negation(const eps_contract *contract, const char *file, bn_messages *messages)
{
    bn_warn(
        messages, (bn_place){file, contract->note.line},
        "the tree of '%s' has negations, since a further fault can mend a loss or a contactor sticks both "
        "ways; only an exact method, such as one by BDDs, gives its chance, and a sum over cut sets does "
        "not",
        contract->name);
}

static void write_number(writer *w, double value)
{
    bn_xml_open(w->xml, "float");
    bn_xml_number(w->xml, "value", value);
    bn_xml_close(w->xml);
}

static void write_exponential(writer *w, const eps_part *part)
{
    bn_xml_open(w->xml, "exponential");
    write_number(w, part->rate.value);
    if (eps_is_latent(part)) {
        write_number(w, eps_in_base_units(part->exposure));
    } else {
        bn_xml_open(w->xml, "system-mission-time");
        bn_xml_close(w->xml);
    }
    bn_xml_close(w->xml);
}

/* Of two ways, the first has chance p / 2. The second counts only without the first, so it has p / (2 - p).
 */
static void write_chance(writer *w, const eps_part *part, uint32_t way, uint32_t way_count)
{
    if (way_count == 2) bn_xml_open(w->xml, "div");
    write_exponential(w, part);
    if (way_count < 2) return;
    if (way == 1) bn_xml_open(w->xml, "sub");
    write_number(w, 2);
    if (way == 1) {
        write_exponential(w, part);
        bn_xml_close(w->xml);
    }
    bn_xml_close(w->xml);
}

static void write_events(writer *w)
{
    bn_xml_open(w->xml, "model-data");
    BN_EACH (hazard, w->study->hazards) {
        const eps_part *part = &w->study->diagram->parts.at[hazard->owner];
        bn_text members = {0};
        BN_EACH (member, part->members) {
            if (members.count) bn_text_add(&members, ", ");
            bn_text_add_id(&members, w->study->diagram->parts.at[*member].id);
        }
        for (uint32_t way = 0; way < hazard->way_count; way++) {
            char *label = bn_spell_fact(w->study->network, hazard->ways[way]);
            open_named(w, "define-basic-event", event_name(w, hazard->ways[way]));
            write_label(w, label);
            write_attributes(w, part->rate.given ? NULL : part->id, "members", members.at);
            write_chance(w, part, way, hazard->way_count);
            bn_xml_close(w->xml);
            free(label);
        }
        bn_text_free(&members);
    }
    bn_xml_close(w->xml);
}

static bn_status write_model(bn_text *out, eps_study *study, bn_messages *messages)
{
    writer w = {.study = study, .xml = bn_xml_new()};
    bool whole = true;
    size_t variables = study->network->variables.count;
    name_events(&w);
    bn_xml_open(w.xml, "opsa-mef");
    write_label(&w, study->diagram->name);
    for (size_t i = 0; i < study->network->contracts.count && whole; i++) {
        w.negates = false;
        char *rates_missing = find_missing_rates(study, i);
        whole = write_tree(&w, i, rates_missing);
        free(rates_missing);
        if (whole && w.negates)
            warn_of_negation(&study->diagram->contracts.at[i], study->diagram->file, messages);
    }
    write_events(&w);
    bn_xml_close(w.xml);
    for (size_t i = 0; i < variables; i++) free(w.events[i]);
    free(w.events);
    bn_text text = {0};
    bn_status status = bn_xml_finish(&text, w.xml, messages);
    if (status == BN_OK && whole) bn_text_append(out, text.at, text.count);
    bn_text_free(&text);
    if (whole) return status;
    bn_error(messages, (bn_place){study->diagram->file, 0},
             "the fault tree does not fit the limits of time or size; explore can still list cut sets");
    return BN_ERR_LIMIT;
}

bn_status eps_export_openpsa(bn_text *out, eps_model *model, const bn_limits *limits, bn_messages *messages)
{
    eps_study study;
    eps_explore_options options = {
        .has_order = true, .has_hours = true, .limits = limits ? *limits : (bn_limits){0}};
    bn_status status = eps_study_begin(&study, model, &options, messages);
    if (status == BN_OK) {
        eps_study_warn_of_rates(&study, messages);
        eps_assumptions_warn_of_ties(&study, messages);
        status = write_model(out, &study, messages);
    }
    eps_study_end(&study, messages);
    return status;
}
