/* From a design to a protocol's lines: which parts get a `let`, and what it is called. */
#include "src/formula/sum.h"
#include "src/write/printer.h"

#define LINE_DEPTH 24       /* a deeper part of a line gets a `let` */
#define SHORT_CONTRACT 1200 /* bytes; a longer one names its shared parts */
#define LONGEST_CONTRACT 4000000
#define LONGEST_ID 28

typedef struct {
    bn_printer printer;
    const bn_synthesised_controller *controller;
    bn_lits functions; /* the controller's, with false for each idle control */
    bn_controller *written;
    bn_names *ids; /* of the lets */
    char prefix;   /* of those that only have a number */
    size_t numbered;
} writer;

/* A control that the front end defines as false has no effect, so synthesis may have given it any function.
 * It is written as false, so that the protocol also fits a model in which that is a rule. */
static bool is_idle(const bn_network *network, bn_lit control)
{
    const bn_var *variable = bn_var_of(network, control);
    return variable->is_idle;
}

static void add_line(writer *w, bn_line_kind kind, char *id, bn_lit lit)
{
    bn_printer *p = &w->printer;
    char *text = bn_printer_text(p, lit);
    BN_PUSH(w->written->lines,
            {kind, id, text ? text : bn_copy(""), 0}); /* the proof refuses an empty line */
    if (bn_printer_names(p, lit)) return;
    bn_map_put(&p->line_of, bn_node(lit), 2 * (uint32_t)p->lines.count + bn_negated(lit));
    bn_strings_add(&p->lines, id);
}

static void add_command(writer *w, size_t place)
{
    const bn_var *control = bn_var_of(w->printer.network, w->controller->controls.at[place]);
    add_line(w, BN_LINE_SET, bn_copy(control->name.id), w->functions.at[place]);
}

/* What the literal says of its id, such as "_failed" or "_not_fed". */
static char *state_of(const bn_name *name, bn_lit lit)
{
    const char *function = bn_negated(lit) && name->opposite ? name->opposite : name->function;
    return bn_format("%s%s%s", bn_negated(lit) && !name->opposite ? "_not" : "", function ? "_" : "",
                     function ? function : "");
}

/* A conjunction of a few readings is named after them, as G1_G2_failed or T1_healthy_fed. Otherwise NULL. */
static char *describe(const writer *w, bn_lit lit)
{
    const bn_printer *p = &w->printer;
    bn_lits operands = {0};
    bn_text id = {0}, spelt = {0};
    bn_printer_operands(p, lit, true, &operands);
    bn_gate gate = bn_gate_of(p->aig, lit);
    bool plain =
        !bn_printer_counts(p, lit) && !(bn_negated(gate.left) && bn_is_gate(p->aig, gate.left)); /* no iff */
    BN_EACH (operand, operands)
        plain = plain && bn_is_variable(p->aig, *operand) && bn_name_of(p->network, *operand)->function;
    for (size_t i = 0; plain && i < operands.count; i++) {
        const bn_name *name = bn_name_of(p->network, operands.at[i]);
        if (!i || strcmp(name->id, bn_name_of(p->network, operands.at[i - 1])->id) != 0)
            bn_text_format(&id, "%s%s", i ? "_" : "", name->id);
        char *state = state_of(name, operands.at[i]);
        char *next = i + 1 < operands.count
                         ? state_of(bn_name_of(p->network, operands.at[i + 1]), operands.at[i + 1])
                         : NULL;
        if (!next || strcmp(state, next) != 0) bn_text_add(&id, state);
        free(state);
        free(next);
    }
    if (plain) bn_text_add_id(&spelt, id.at);
    if (spelt.count != id.count || id.count > LONGEST_ID) bn_text_free(&id);
    bn_text_free(&spelt);
    BN_RELEASE(operands);
    return id.at;
}

static void add_let(writer *w, bn_lit lit)
{
    char *id = describe(w, lit);
    while (!id || bn_names_find(w->printer.network->plain_names, id) != BN_NONE ||
           !bn_names_add(w->ids, id, 0)) {
        free(id);
        id = bn_format("%c%zu", w->prefix, ++w->numbered);
    }
    add_line(w, BN_LINE_LET, id, lit);
}

/* Counts the uses of each gate as the lines will print: 1, or 2 for more. */
static void count_uses(const bn_printer *p, const bn_lits *cone, const bn_lits *roots, bn_map *uses)
{
    bn_lits operands = {0};
    BN_EACH (root, *roots) bn_map_put(uses, bn_node(*root), 1);
    for (size_t i = cone->count; i-- > 0;) {
        if (!bn_map_has(uses, bn_node(cone->at[i])) || bn_printer_names(p, cone->at[i])) continue;
        operands.count = 0;
        bn_printer_operands(p, cone->at[i], false, &operands);
        BN_EACH (operand, operands)
            bn_map_put(uses, bn_node(*operand), bn_map_has(uses, bn_node(*operand)) ? 2 : 1);
    }
    BN_RELEASE(operands);
}

/* Whether the gate is used twice, or nests too deep. Ask for each gate that is used, operands first. */
static bool needs_let(const bn_printer *p, bn_lit lit, const bn_map *uses, bn_map *depths, bn_lits *operands)
{
    uint32_t depth = 0;
    operands->count = 0;
    bn_printer_operands(p, lit, false, operands);
    bool merges = operands->count == 2 && operands->at[0] == bn_gate_of(p->aig, lit).left;
    BN_EACH (operand, *operands) {
        uint32_t below = bn_printer_names(p, *operand)
                             ? 0
                             : bn_map_get(depths, bn_node(*operand)) + (bn_negated(*operand) || !merges);
        if (below > depth) depth = below;
    }
    bn_map_put(depths, bn_node(lit), depth);
    return bn_map_get(uses, bn_node(lit)) > 1 || depth > LINE_DEPTH;
}

static void write_logic(writer *w)
{
    const bn_printer *p = &w->printer;
    const bn_lits *functions = &w->functions;
    bn_lits cone = {0}, operands = {0};
    bn_map uses = {0}, depths = {0}, control_of = {0};
    bn_cone(p->aig, functions->at, functions->count, NULL, &cone);
    count_uses(p, &cone, functions, &uses);
    for (uint32_t i = (uint32_t)functions->count; i-- > 0;)
        bn_map_put(&control_of, bn_node(functions->at[i]), i);
    bool *done = BN_NEW(bool, functions->count);
    for (size_t at = 0, next = 0; at <= cone.count; at++) {
        for (; next < functions->count && (done[next] || bn_printer_names(p, functions->at[next])); next++)
            if (!done[next]) add_command(w, next);
        if (at == cone.count) break;
        bn_lit lit = cone.at[at];
        if (!bn_is_gate(p->aig, lit) || !bn_map_has(&uses, bn_node(lit))) continue;
        uint32_t control = bn_map_get(&control_of, bn_node(lit));
        if (control != BN_NONE) {
            add_command(w, control);
            done[control] = true;
        } else if (needs_let(p, lit, &uses, &depths, &operands)) {
            add_let(w, lit);
        }
    }
    free(done);
    bn_map_free(&control_of);
    bn_map_free(&uses);
    bn_map_free(&depths);
    BN_RELEASE(cone);
    BN_RELEASE(operands);
}

/* A `let` can hold only what the controller reads, and like all lines is kept free of sums. */
static void name_shared_parts(writer *w, bn_lit formula)
{
    bn_printer *p = &w->printer;
    bn_lits cone = {0}, operands = {0};
    bn_map uses = {0}, depths = {0}, readable = {0};
    bn_cone(p->aig, &formula, 1, NULL, &cone);
    count_uses(p, &cone, &(bn_lits){&formula, 1, 1}, &uses);
    BN_EACH (input, w->controller->inputs) bn_map_add(&readable, bn_node(*input));
    BN_EACH (lit, cone) {
        bn_gate gate = bn_gate_of(p->aig, *lit);
        if (!bn_is_gate(p->aig, *lit)) continue;
        if (bn_map_has(&readable, bn_node(gate.left)) && bn_map_has(&readable, bn_node(gate.right)) &&
            !bn_sum_of(p->aig, *lit))
            bn_map_add(&readable, bn_node(*lit));
        if (!bn_map_has(&uses, bn_node(*lit)) || bn_printer_names(p, *lit) ||
            !needs_let(p, *lit, &uses, &depths, &operands) || !bn_map_has(&readable, bn_node(*lit)))
            continue;
        p->aliases = false; /* they are no declared inputs */
        add_let(w, *lit);
        p->aliases = true;
    }
    bn_map_free(&readable);
    bn_map_free(&uses);
    bn_map_free(&depths);
    BN_RELEASE(cone);
    BN_RELEASE(operands);
}

static char *contract_text(writer *w, bn_lit formula)
{
    char *text = bn_print_formula(w->printer.network, formula, SHORT_CONTRACT);
    if (text) return text;
    name_shared_parts(w, formula);
    return bn_printer_text(&w->printer, formula);
}

static void forget_lines(bn_printer *p)
{
    bn_map_free(&p->line_of);
    bn_strings_free(&p->lines);
}

/* False if it is too long. */
static bool add_contract(writer *w, bn_pair pair)
{
    bn_local_contract text = {.name = bn_copy(pair.name), .assume = contract_text(w, pair.assumption)};
    text.guarantee = contract_text(w, pair.guarantee);
    BN_PUSH(w->written->contracts, text);
    return text.assume && text.guarantee;
}

/* A contract uses no line of the logic, so that it can judge other logic too. False if one is too long. */
static bool write_contracts(writer *w)
{
    bool whole = true;
    forget_lines(&w->printer);
    w->prefix = 'c';
    w->numbered = 0;
    w->printer.aliases = true;
    w->printer.max_length = LONGEST_CONTRACT;
    BN_EACH (pair, w->controller->contract) whole = add_contract(w, *pair) && whole;
    bn_lit off = BN_TRUE;
    BN_EACH (control, w->controller->controls)
        if (is_idle(w->printer.network, *control)) off = bn_and(w->printer.aig, off, bn_not(*control));
    /* A controller with no contract promises its logic, which says this already. */
    if (w->controller->contract.count && off != BN_TRUE)
        whole = add_contract(w, (bn_pair){"out of service", BN_TRUE, off}) && whole;
    return whole;
}

bn_protocol *bn_print_design(bn_network *network, const bn_design *design)
{
    bn_protocol *protocol = BN_NEW(bn_protocol, 1);
    bool whole = true;
    protocol->file = bn_copy("");
    protocol->name = bn_copy(network->name);
    protocol->variation = bn_copy(network->variation);
    BN_EACH (controller, *design) {
        bn_controller written = {.id = bn_copy(controller->id)};
        writer w = {.printer = {.network = network, .aig = network->aig, .max_length = SIZE_MAX},
                    .controller = controller,
                    .written = &written,
                    .ids = bn_names_new(),
                    .prefix = 't'};
        for (size_t i = 0; i < controller->controls.count; i++)
            BN_PUSH(w.functions,
                    is_idle(network, controller->controls.at[i]) ? BN_FALSE : controller->functions.at[i]);
        BN_EACH (input, controller->inputs)
            BN_PUSH(written.lines, {BN_LINE_INPUT, NULL, bn_spell_reading(network, *input), 0});
        w.printer.boolean = true; /* so that the logic needs no arithmetic */
        write_logic(&w);
        w.printer.boolean = false;
        whole = whole && write_contracts(&w);
        BN_PUSH(protocol->controllers, written);
        forget_lines(&w.printer);
        bn_names_free(w.ids);
        BN_RELEASE(w.functions);
    }
    BN_EACH (controller, protocol->controllers)
        if (!whole) bn_controller_drop_contracts(controller);
    return protocol;
}
