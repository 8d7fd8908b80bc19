#include "src/write/printer.h"

#include "src/expression/amount.h"

#define FORMULA_DEPTH 100 /* of what may have no `let` */

static const bn_name *name_of(const bn_printer *p, bn_lit lit)
{
    return bn_is_variable(p->aig, lit) || p->aliases ? bn_name_of(p->network, lit) : NULL;
}

bool bn_printer_names(const bn_printer *p, bn_lit lit)
{
    return bn_is_constant(lit) || bn_map_has(&p->line_of, bn_node(lit)) || name_of(p, lit);
}

/* The sum that is to be printed as one, or NULL. */
static const bn_sum *sum_of(const bn_printer *p, bn_lit lit)
{
    const bn_sum *sum = bn_sum_of(p->aig, lit);
    return sum && p->boolean && sum->terms.count <= BN_WIDE_SUM ? NULL : sum;
}

bool bn_printer_counts(const bn_printer *p, bn_lit lit)
{
    return bn_threshold_of(p->aig, lit) || sum_of(p, lit);
}

/* Whether the positive gate is `*a iff *b`. */
static bool is_iff(const bn_printer *p, bn_lit lit, bn_lit *a, bn_lit *b)
{
    bn_gate gate = bn_gate_of(p->aig, lit);
    if (!bn_negated(gate.left) || !bn_negated(gate.right) || !bn_is_gate(p->aig, gate.left) ||
        !bn_is_gate(p->aig, gate.right) || sum_of(p, gate.left) || sum_of(p, gate.right))
        return false;
    bn_gate x = bn_gate_of(p->aig, gate.left), y = bn_gate_of(p->aig, gate.right);
    *a = x.left;
    *b = bn_not(x.right);
    return x.left == bn_not(y.left) && x.right == bn_not(y.right);
}

void bn_printer_operands(const bn_printer *p, bn_lit lit, bool merge, bn_lits *out)
{
    bn_lit a = 0, b = 0;
    bn_lits stack = {0};
    if (bn_threshold_of(p->aig, lit)) {
        bn_indices_append(out, &bn_threshold_of(p->aig, lit)->operands);
    } else if (sum_of(p, lit)) {
        BN_EACH (term, sum_of(p, lit)->terms) BN_PUSH(*out, term->when);
    } else if (is_iff(p, lit, &a, &b)) {
        BN_PUSH(*out, a);
        BN_PUSH(*out, b);
    } else {
        BN_PUSH(stack, bn_gate_of(p->aig, lit).left);
        BN_PUSH(stack, bn_gate_of(p->aig, lit).right);
        while (stack.count) {
            bn_lit operand = BN_POP(stack);
            if (merge && !bn_negated(operand) && !bn_printer_names(p, operand) &&
                !bn_printer_counts(p, operand) && !is_iff(p, operand, &a, &b)) {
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

/* How a literal is spelt in a list with others: function(...), or its negation. The function is NULL if it
 * cannot be. */
typedef struct {
    const char *function;
    bool negated;
} listing;

static listing listing_of(const bn_printer *p, bn_lit lit)
{
    const bn_name *name = lit == BN_NONE || bn_is_constant(lit) || bn_map_has(&p->line_of, bn_node(lit))
                              ? NULL
                              : name_of(p, lit);
    if (!name || name->whole) return (listing){0};
    return bn_negated(lit) && name->opposite ? (listing){name->opposite, false}
                                             : (listing){name->function, bn_negated(lit)};
}

static bool is_listed_as(const bn_printer *p, bn_lit lit, listing wanted)
{
    listing own = listing_of(p, lit);
    return own.function && own.function == wanted.function && own.negated == wanted.negated;
}

static bool has_opposite(const bn_printer *p, bn_lit lit)
{
    listing negation = listing_of(p, lit | 1);
    return negation.function && !negation.negated;
}

static void print(bn_printer *p, bn_lit lit, size_t depth, bool bracket);

typedef enum { ARGUMENTS, CONJUNCTION, DISJUNCTION } joining;

/* Prints the call for operand `first` and all that are listed alike, and crosses them out. */
static void print_call(bn_printer *p, bn_lits *operands, size_t first, joining how)
{
    listing call = listing_of(p, operands->at[first]);
    bn_map listed = {0}; /* a call names each id once */
    bn_text_add(&p->text, call.negated ? "not " : "");
    bn_text_add(&p->text, how == ARGUMENTS ? "" : (how == CONJUNCTION) != call.negated ? "all(" : "any(");
    bn_text_add(&p->text, call.function);
    for (size_t i = first; i < operands->count; i++) {
        if (!is_listed_as(p, operands->at[i], call) || !bn_map_add(&listed, operands->at[i])) continue;
        bn_text_add(&p->text, i == first ? "(" : ", ");
        bn_text_add_id(&p->text, name_of(p, operands->at[i])->id);
        operands->at[i] = BN_NONE;
    }
    bn_text_add(&p->text, how == ARGUMENTS ? ")" : "))");
    bn_map_free(&listed);
}

/* Operands with one function share a call. As arguments any two do; between operators, three or more. */
static void print_operands(bn_printer *p, bn_lits *operands, joining how, size_t depth)
{
    static const char *const between[] = {", ", " and ", " or "};
    size_t enough = how == ARGUMENTS ? 2 : 3;
    for (size_t i = 0; i < operands->count && !p->failed; i++) {
        bn_lit lit = operands->at[i];
        if (lit == BN_NONE) continue;
        if (i) bn_text_add(&p->text, between[how]);
        listing call = listing_of(p, lit);
        size_t alike = 1;
        for (size_t j = i + 1; call.function && alike < enough && j < operands->count; j++)
            alike += operands->at[j] != lit && is_listed_as(p, operands->at[j], call);
        if (alike < enough)
            print(p, lit, depth, how != ARGUMENTS);
        else
            print_call(p, operands, i, how);
    }
}

static void print_sum(bn_printer *p, bn_lit lit, size_t depth)
{
    const bn_sum *sum = sum_of(p, lit);
    bn_text_format(&p->text, "%s%s(", lit == sum->formula ? "" : "not ",
                   sum->at_least ? "atleast" : "atmost");
    bn_text_add_amount(&p->text, sum->bound, sum->unit);
    for (size_t i = 0; i < sum->terms.count && !p->failed; i++) {
        bn_text_add(&p->text, ", ");
        bn_text_add_amount(&p->text, sum->terms.at[i].amount, sum->unit);
        bn_text_add(&p->text, " if ");
        print(p, sum->terms.at[i].when, depth, false);
    }
    bn_text_add(&p->text, ")");
}

static void print_gate(bn_printer *p, bn_lit lit, size_t depth, bool bracket)
{
    const bn_threshold *threshold = bn_threshold_of(p->aig, lit);
    bn_lits operands = {0};
    bn_lit a = 0, b = 0;
    bn_printer_operands(p, lit, true, &operands);
    if (threshold) {
        bool plain = lit == threshold->formula;
        bn_text_format(&p->text, "%s(%zu, ", plain ? "atleast" : "atmost", threshold->least - !plain);
        print_operands(p, &operands, ARGUMENTS, depth);
        bn_text_add(&p->text, ")");
    } else if (is_iff(p, lit, &a, &b)) {
        bool differ = bn_negated(lit) != (bn_negated(a) != bn_negated(b));
        bool opposite = has_opposite(p, a) && has_opposite(p, b);
        bn_text_add(&p->text, bracket ? "(" : "");
        print(p, bn_not_if(bn_positive(a), opposite), depth, true);
        bn_text_add(&p->text, differ ? " xor " : " iff ");
        print(p, bn_not_if(bn_positive(b), opposite), depth, true);
        bn_text_add(&p->text, bracket ? ")" : "");
    } else {
        BN_EACH (operand, operands) *operand = bn_not_if(*operand, bn_negated(lit));
        bool one_call = operands.count > 2;
        BN_EACH (operand, operands)
            one_call = one_call && is_listed_as(p, *operand, listing_of(p, operands.at[0]));
        bracket = bracket && !one_call;
        bn_text_add(&p->text, bracket ? "(" : "");
        print_operands(p, &operands, bn_negated(lit) ? DISJUNCTION : CONJUNCTION, depth);
        bn_text_add(&p->text, bracket ? ")" : "");
    }
    BN_RELEASE(operands);
}

static void print(bn_printer *p, bn_lit lit, size_t depth, bool bracket)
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
        bn_text_add_spelling(&p->text, p->network, lit);
    } else if (sum_of(p, lit)) {
        print_sum(p, lit, depth + 1);
    } else {
        print_gate(p, lit, depth + 1, bracket);
    }
}

char *bn_printer_text(bn_printer *p, bn_lit lit)
{
    p->failed = false;
    print(p, lit, 0, false);
    if (!p->failed && p->text.count <= p->max_length) return bn_text_take(&p->text);
    bn_text_free(&p->text);
    return NULL;
}

char *bn_print_formula(bn_network *network, bn_lit formula, size_t max_length)
{
    bn_printer p = {.network = network, .aig = network->aig, .max_length = max_length, .aliases = true};
    return bn_printer_text(&p, formula);
}
