#include "src/write/print.h"

#define LINE_DEPTH 24     /* a deeper part of a line gets a `let` */
#define FORMULA_DEPTH 100 /* of what may have no `let` */
#define CONTRACT_LENGTH 400000

typedef struct {
    bn_network *network;
    bn_aig *aig;
    bn_text text;
    size_t max_length;
    bool failed, aliases;
    bn_map line_of;   /* node to 2 * its place in `lines`, plus one if the line is its negation */
    bn_strings lines; /* ids */
} printer;

static const bn_name *name_of(const printer *p, bn_lit lit)
{
    return bn_is_variable(p->aig, lit) || p->aliases ? bn_name_of(p->network, lit) : NULL;
}

static bool is_named(const printer *p, bn_lit lit)
{
    return bn_is_constant(lit) || bn_map_has(&p->line_of, bn_node(lit)) || name_of(p, lit);
}

/* Whether the positive gate is `*a iff *b`. */
static bool is_iff(const printer *p, bn_lit lit, bn_lit *a, bn_lit *b)
{
    bn_gate gate = bn_gate_of(p->aig, lit);
    if (!bn_negated(gate.left) || !bn_negated(gate.right) || !bn_is_gate(p->aig, gate.left) ||
        !bn_is_gate(p->aig, gate.right))
        return false;
    bn_gate x = bn_gate_of(p->aig, gate.left), y = bn_gate_of(p->aig, gate.right);
    *a = x.left;
    *b = bn_not(x.right);
    return x.left == bn_not(y.left) && x.right == bn_not(y.right);
}

/* The operands of a gate as it prints: those of a threshold, of an iff, or of a conjunction. */
static void list_operands(const printer *p, bn_lit lit, bool merge, bn_lits *out)
{
    bn_lit a = 0, b = 0;
    bn_lits stack = {0};
    if (bn_threshold_of(p->aig, lit)) {
        bn_indices_append(out, &bn_threshold_of(p->aig, lit)->operands);
    } else if (is_iff(p, lit, &a, &b)) {
        BN_PUSH(*out, a);
        BN_PUSH(*out, b);
    } else {
        BN_PUSH(stack, bn_gate_of(p->aig, lit).left);
        BN_PUSH(stack, bn_gate_of(p->aig, lit).right);
        while (stack.count) {
            bn_lit operand = BN_POP(stack);
            if (merge && !bn_negated(operand) && !is_named(p, operand) && !bn_threshold_of(p->aig, operand) &&
                !is_iff(p, operand, &a, &b)) {
                BN_PUSH(stack, bn_gate_of(p->aig, operand).left);
                BN_PUSH(stack, bn_gate_of(p->aig, operand).right);
            } else {
                BN_PUSH(*out, operand);
            }
        }
        bn_indices_sort_unique(out);
    }
    BN_RELEASE(stack);
}

/* The function that spells the literal in a list with others, or NULL. */
static const char *function_of(const printer *p, bn_lit lit)
{
    const bn_name *name =
        bn_is_constant(lit) || bn_map_has(&p->line_of, bn_node(lit)) ? NULL : name_of(p, lit);
    return !name || name->whole ? NULL : bn_negated(lit) ? name->opposite : name->function;
}

static void print(printer *p, bn_lit lit, size_t depth, bool bracket);

/* Operands with one function share a call. As arguments any two do; between operators, three or more. */
static void print_operands(printer *p, bn_lits *operands, const char *between, const char *wrapper,
                           size_t depth)
{
    bool first = true;
    for (size_t i = 0; i < operands->count && !p->failed; i++) {
        bn_lit lit = operands->at[i];
        if (lit == BN_NONE) continue;
        bn_text_add(&p->text, first ? "" : between);
        first = false;
        const char *function = function_of(p, lit);
        size_t alike = 0;
        for (size_t j = i; function && j < operands->count; j++)
            alike += operands->at[j] != BN_NONE && function_of(p, operands->at[j]) == function &&
                     (j == i || operands->at[j] != lit);
        if (alike < (wrapper ? 3U : 2U)) {
            print(p, lit, depth, wrapper != NULL);
            continue;
        }
        bn_map listed = {0}; /* a call names each id once */
        bn_text_format(&p->text, "%s%s(", wrapper ? wrapper : "", function);
        for (size_t j = i; j < operands->count; j++) {
            if (operands->at[j] == BN_NONE || function_of(p, operands->at[j]) != function ||
                !bn_map_add(&listed, operands->at[j]))
                continue;
            bn_text_add(&p->text, j == i ? "" : ", ");
            bn_text_add_id(&p->text, name_of(p, operands->at[j])->id);
            operands->at[j] = BN_NONE;
        }
        bn_text_add(&p->text, wrapper ? "))" : ")");
        bn_map_free(&listed);
    }
}

static void print_gate(printer *p, bn_lit lit, size_t depth, bool bracket)
{
    const bn_threshold *threshold = bn_threshold_of(p->aig, lit);
    bn_lits operands = {0};
    bn_lit a = 0, b = 0;
    list_operands(p, lit, true, &operands);
    if (threshold) {
        bool plain = lit == threshold->formula;
        bn_text_format(&p->text, "%s(%zu, ", plain ? "atleast" : "atmost", threshold->least - !plain);
        print_operands(p, &operands, ", ", NULL, depth);
        bn_text_add(&p->text, ")");
    } else if (is_iff(p, lit, &a, &b)) {
        bool differ = bn_negated(lit) != (bn_negated(a) != bn_negated(b));
        bool opposite = function_of(p, a | 1) && function_of(p, b | 1);
        bn_text_add(&p->text, bracket ? "(" : "");
        print(p, bn_not_if(bn_positive(a), opposite), depth, true);
        bn_text_add(&p->text, differ ? " xor " : " iff ");
        print(p, bn_not_if(bn_positive(b), opposite), depth, true);
        bn_text_add(&p->text, bracket ? ")" : "");
    } else {
        BN_EACH (operand, operands) *operand = bn_not_if(*operand, bn_negated(lit));
        bool one_call = operands.count > 2;
        BN_EACH (operand, operands)
            one_call = one_call && function_of(p, *operand) &&
                       function_of(p, *operand) == function_of(p, operands.at[0]);
        bracket = bracket && !one_call;
        bn_text_add(&p->text, bracket ? "(" : "");
        print_operands(p, &operands, bn_negated(lit) ? " or " : " and ", bn_negated(lit) ? "any(" : "all(",
                       depth);
        bn_text_add(&p->text, bracket ? ")" : "");
    }
    BN_RELEASE(operands);
}

static void print(printer *p, bn_lit lit, size_t depth, bool bracket)
{
    uint32_t line = bn_map_get(&p->line_of, bn_node(lit));
    p->failed = p->failed || depth > FORMULA_DEPTH || p->text.count > p->max_length;
    if (p->failed) return;
    if (bn_is_constant(lit)) {
        bn_text_add(&p->text, lit == BN_TRUE ? "true" : "false");
    } else if (line != BN_NONE) {
        bn_text_add(&p->text, bn_negated(lit ^ line) ? "not " : "");
        bn_text_add_id(&p->text, p->lines.at[line / 2]);
    } else if (name_of(p, lit)) {
        char *name = bn_spell(p->network, lit);
        bn_text_add(&p->text, name);
        free(name);
    } else {
        print_gate(p, lit, depth + 1, bracket);
    }
}

static char *text_of(printer *p, bn_lit lit)
{
    print(p, lit, 0, false);
    return bn_text_take(&p->text);
}

char *bn_print_formula(bn_network *network, bn_lit formula, size_t max_length)
{
    printer p = {.network = network, .aig = network->aig, .max_length = max_length, .aliases = true};
    char *text = text_of(&p, formula);
    if (!p.failed && strlen(text) <= max_length) return text;
    free(text);
    return NULL;
}

static void add_line(printer *p, bn_controller *controller, bn_line_kind kind, char *id, bn_lit lit)
{
    BN_PUSH(controller->lines, {kind, id, text_of(p, lit), 0});
    if (is_named(p, lit)) return;
    bn_map_put(&p->line_of, bn_node(lit), 2 * (uint32_t)p->lines.count + bn_negated(lit));
    bn_strings_add(&p->lines, id);
}

static char *fresh_id(const printer *p, size_t *number)
{
    for (;;) {
        char *id = bn_format("t%zu", ++*number);
        if (bn_names_find(p->network->plain_names, id) == BN_NONE) return id;
        free(id);
    }
}

/* Counts the uses of each gate as the lines will print. */
static void count_uses(const printer *p, const bn_lits *cone, const bn_lits *roots, bn_map *uses)
{
    bn_lits operands = {0};
    BN_EACH (root, *roots) bn_map_put(uses, bn_node(*root), 1);
    for (size_t i = cone->count; i-- > 0;) {
        if (!bn_map_has(uses, bn_node(cone->at[i])) || !bn_is_gate(p->aig, cone->at[i])) continue;
        operands.count = 0;
        list_operands(p, cone->at[i], false, &operands);
        BN_EACH (operand, operands)
            bn_map_put(uses, bn_node(*operand), bn_map_has(uses, bn_node(*operand)) ? 2 : 1);
    }
    BN_RELEASE(operands);
}

static void print_logic(printer *p, const bn_unit *unit, bn_controller *controller)
{
    bn_lits cone = {0}, operands = {0};
    bn_map uses = {0}, depths = {0};
    size_t number = 0;
    bn_cone(p->aig, unit->functions.at, unit->functions.count, NULL, &cone);
    count_uses(p, &cone, &unit->functions, &uses);
    bn_map control_of = {0};
    for (uint32_t i = (uint32_t)unit->controls.count; i-- > 0;)
        bn_map_put(&control_of, bn_node(unit->functions.at[i]), i);
    bool *done = BN_NEW(bool, unit->controls.count);
    size_t next = 0;
    for (size_t at = 0; at <= cone.count; at++) {
        for (; next < unit->controls.count && (done[next] || is_named(p, unit->functions.at[next])); next++)
            if (!done[next])
                add_line(p, controller, BN_LINE_SET,
                         bn_copy(bn_var_of(p->network, unit->controls.at[next])->name.id),
                         unit->functions.at[next]);
        if (at == cone.count) break;
        bn_lit lit = cone.at[at];
        if (!bn_is_gate(p->aig, lit) || !bn_map_has(&uses, bn_node(lit))) continue;
        uint32_t depth = 0, control = bn_map_get(&control_of, bn_node(lit));
        operands.count = 0;
        list_operands(p, lit, false, &operands);
        BN_EACH (operand, operands) {
            uint32_t below = is_named(p, *operand) ? 0
                                                   : bn_map_get(&depths, bn_node(*operand)) +
                                                         (bn_negated(*operand) || operands.count > 2);
            if (below > depth) depth = below;
        }
        bn_map_put(&depths, bn_node(lit), depth);
        if (control != BN_NONE) {
            add_line(p, controller, BN_LINE_SET,
                     bn_copy(bn_var_of(p->network, unit->controls.at[control])->name.id),
                     unit->functions.at[control]);
            done[control] = true;
        } else if (bn_map_get(&uses, bn_node(lit)) > 1 || depth > LINE_DEPTH) {
            add_line(p, controller, BN_LINE_LET, fresh_id(p, &number), lit);
        }
    }
    free(done);
    bn_map_free(&control_of);
    bn_map_free(&uses);
    bn_map_free(&depths);
    BN_RELEASE(cone);
    BN_RELEASE(operands);
}

static void drop_contracts(bn_protocol *protocol)
{
    BN_EACH (controller, protocol->controllers) {
        BN_EACH (pair, controller->contracts) {
            free(pair->name);
            free(pair->assume);
            free(pair->guarantee);
        }
        BN_RELEASE(controller->contracts);
    }
}

bn_protocol *bn_print_design(bn_network *network, const bn_design *design)
{
    bn_protocol *protocol = BN_NEW(bn_protocol, 1);
    bool whole = true;
    protocol->file = bn_copy("");
    protocol->name = bn_copy(network->name);
    BN_EACH (unit, *design) {
        printer p = {.network = network, .aig = network->aig, .max_length = SIZE_MAX};
        bn_controller controller = {.id = bn_copy(unit->id)};
        BN_EACH (input, unit->inputs)
            BN_PUSH(controller.lines, {BN_LINE_INPUT, NULL, bn_spell_reading(network, *input), 0});
        print_logic(&p, unit, &controller);
        BN_EACH (pair, unit->contract) {
            bn_local_contract text = {bn_copy(pair->name),
                                      bn_print_formula(network, pair->assumption, CONTRACT_LENGTH),
                                      bn_print_formula(network, pair->guarantee, CONTRACT_LENGTH), 0};
            whole = whole && text.assume && text.guarantee;
            BN_PUSH(controller.contracts, text);
        }
        BN_PUSH(protocol->controllers, controller);
        bn_map_free(&p.line_of);
        bn_strings_free(&p.lines);
    }
    if (!whole) drop_contracts(protocol);
    return protocol;
}
