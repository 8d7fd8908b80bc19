/* Finds the operators again in the gates. A part that is used twice, as in a count that is written as gates,
 * or that lies too deep for MATLAB, is defined first under a name of its own. That also bounds the recursion.
 */
#include "src/write/code/statement.h"

#include "src/formula/sum.h"

#include <inttypes.h>

#define MAX_DEPTH 12
#define MAX_EXACT_TOTAL (1ULL << 53) /* of MATLAB's numbers */

typedef enum { LEAF, CONJUNCTION, EXCLUSION, SUM } shape;

/* A node. A SUM is true if and only if its terms come to at least `least`, or else (`below`) to less. */
typedef struct {
    shape shape;
    bn_addends terms; /* the operands; only a SUM has amounts */
    uint64_t least;
    bool below;
    unsigned uses, depth;
    uint32_t first; /* the earliest variable under it */
    const char *name;
} part;

typedef struct {
    bn_unit *unit;
    bn_aig *aig;
    part *parts; /* by node */
} printer;

/* A sum that came down to one of its own terms is no operator, and one past the exact numbers is of no use.
 */
static bool is_usable(const bn_addends *terms, bn_lit node)
{
    uint64_t total = 0;
    BN_EACH (term, *terms) {
        total += term->amount;
        if (bn_node(term->when) >= bn_node(node) || total > MAX_EXACT_TOTAL) return false;
    }
    return true;
}

/* Its amounts are whole units if they can be, and else thousandths. */
static part weighted_part(const bn_sum *sum, bn_lit node)
{
    uint64_t divisor = BN_WHOLE;
    BN_EACH (term, sum->terms)
        if (term->amount % BN_WHOLE) divisor = 1;
    part made = {SUM, .least = (bn_sum_threshold(sum) + divisor - 1) / divisor,
                 .below = (sum->formula == node) != sum->at_least};
    BN_EACH (term, sum->terms) BN_PUSH(made.terms, {term->amount / divisor, term->when});
    return made;
}

static bool find_sum(part *out, const bn_aig *aig, bn_lit node)
{
    const bn_threshold *count = bn_threshold_of(aig, node);
    const bn_sum *sum = bn_sum_of(aig, node);
    if (!count && !sum) return false;
    *out = count ? (part){SUM, .least = count->least, .below = count->formula != node}
                 : weighted_part(sum, node);
    for (size_t i = 0; count && i < count->operands.count; i++)
        BN_PUSH(out->terms, {1, count->operands.at[i]});
    if (is_usable(&out->terms, node)) return true;
    BN_RELEASE(out->terms);
    return false;
}

/* not (a and b) and not (not a and not b) is a xor b. */
static bool is_exclusion(const bn_aig *aig, bn_gate gate)
{
    if (!bn_negated(gate.left) || !bn_negated(gate.right)) return false;
    if (!bn_is_gate(aig, gate.left) || !bn_is_gate(aig, gate.right)) return false;
    bn_gate one = bn_gate_of(aig, gate.left), other = bn_gate_of(aig, gate.right);
    return one.left == bn_not(other.left) && one.right == bn_not(other.right);
}

static part part_of(const printer *p, bn_lit node)
{
    part made = {0};
    if (p->unit->language->integer && find_sum(&made, p->aig, node)) return made;
    bn_gate gate = bn_gate_of(p->aig, node);
    made = (part){.shape = is_exclusion(p->aig, gate) ? EXCLUSION : CONJUNCTION};
    if (made.shape == EXCLUSION) gate = bn_gate_of(p->aig, gate.left);
    BN_PUSH(made.terms, {0, gate.left});
    BN_PUSH(made.terms, {0, gate.right});
    return made;
}

static void find_parts(printer *p, const bn_statement *statement)
{
    p->parts[bn_node(statement->formula)].uses = 1;
    for (uint32_t node = bn_node(statement->formula); node > 0; node--) {
        part *one = &p->parts[node];
        if (bn_is_variable(p->aig, 2 * node)) {
            one->name = statement->operands.at[bn_tag(p->aig, 2 * node)];
            one->first = node;
        } else if (one->uses) {
            unsigned uses = one->uses;
            *one = part_of(p, 2 * node);
            one->uses = uses;
            BN_EACH (term, one->terms) p->parts[bn_node(term->when)].uses++;
        }
    }
}

/* Whether the operand's own operands can join those of the part. */
static bool merges(const printer *p, const part *into, bn_lit operand)
{
    const part *one = &p->parts[bn_node(operand)];
    return into->shape == CONJUNCTION && one->shape == CONJUNCTION && !bn_negated(operand) && !one->name;
}

static int compare_amounts(const void *first, const void *second)
{
    const bn_addend *a = first, *b = second;
    if (a->amount != b->amount) return a->amount < b->amount ? -1 : 1;
    return (a->when > b->when) - (a->when < b->when);
}

/* The operands, merged, in the order of the text: each has its place there as its amount. */
static bn_addends list_operands(const printer *p, const part *one)
{
    bn_addends waiting = {0}, operands = {0};
    BN_EACH (term, one->terms) BN_PUSH(waiting, *term);
    while (waiting.count) {
        bn_lit operand = BN_POP(waiting).when;
        if (merges(p, one, operand))
            BN_EACH (term, p->parts[bn_node(operand)].terms) BN_PUSH(waiting, *term);
        else
            BN_PUSH(operands, {p->parts[bn_node(operand)].first, operand});
    }
    if (operands.count) qsort(operands.at, operands.count, sizeof *operands.at, compare_amounts);
    BN_RELEASE(waiting);
    return operands;
}

static void print(const printer *p, bn_lit lit, bool nested);

static void print_junction(const printer *p, const part *one, bool negated)
{
    const bn_language *language = p->unit->language;
    bn_addends operands = list_operands(p, one);
    BN_EACH (operand, operands) {
        if (operand > operands.at)
            bn_unit_operator(p->unit, negated ? language->disjunction : language->conjunction);
        print(p, bn_not_if(operand->when, negated), true);
    }
    BN_RELEASE(operands);
}

/* The literal or its negation, whichever needs fewer signs: "a or b" rather than "not a and not b". */
static bn_lit plainer(const printer *p, bn_lit lit)
{
    const part *one = &p->parts[bn_node(lit)];
    return bn_not_if(bn_positive(lit),
                     one->shape == CONJUNCTION && !one->name && bn_negated(one->terms.at[0].when));
}

static void print_exclusion(const printer *p, const part *one, bool negated)
{
    const bn_language *language = p->unit->language;
    bn_addends operands = list_operands(p, one);
    BN_EACH (operand, operands) negated ^= plainer(p, operand->when) != operand->when;
    bn_text_format(p->unit->out, "%s%s", negated ? language->negation : "", language->exclusion[0]);
    BN_EACH (operand, operands) {
        if (operand > operands.at) bn_unit_operator(p->unit, language->exclusion[1]);
        print(p, plainer(p, operand->when), true);
    }
    bn_text_add(p->unit->out, language->exclusion[2]);
    BN_RELEASE(operands);
}

static void print_sum(const printer *p, const part *one, bool negated)
{
    BN_EACH (term, one->terms) {
        if (term > one->terms.at) bn_unit_operator(p->unit, " +");
        if (term->amount != 1)
            bn_text_format(p->unit->out, "%" PRIu64 "%s * ", term->amount, p->unit->language->integer);
        print(p, term->when, true);
    }
    bool at_most = one->below != negated;
    bn_text_format(p->unit->out, " %s %" PRIu64, at_most ? "<=" : ">=", one->least - at_most);
}

static void print(const printer *p, bn_lit lit, bool nested)
{
    const part *one = &p->parts[bn_node(lit)];
    if (bn_is_constant(lit)) {
        bn_text_add(p->unit->out, p->unit->language->constants[lit == BN_TRUE]);
    } else if (one->name) {
        bn_unit_operand(p->unit, one->name, bn_negated(lit));
    } else if (one->shape == EXCLUSION) {
        print_exclusion(p, one, bn_negated(lit));
    } else {
        bn_text_add(p->unit->out, nested ? "(" : "");
        (one->shape == SUM ? print_sum : print_junction)(p, one, bn_negated(lit));
        bn_text_add(p->unit->out, nested ? ")" : "");
    }
}

static void measure(const printer *p, part *one)
{
    one->first = BN_NONE;
    BN_EACH (term, one->terms) {
        const part *operand = &p->parts[bn_node(term->when)];
        unsigned depth = (operand->name ? 0 : operand->depth) + !merges(p, one, term->when);
        if (depth > one->depth) one->depth = depth;
        if (operand->first < one->first) one->first = operand->first;
    }
}

static void name_parts(printer *p, uint32_t root)
{
    for (uint32_t node = 1; node < root; node++) {
        part *one = &p->parts[node];
        if (one->shape == LEAF) continue;
        measure(p, one);
        if (one->uses == 1 && one->depth < MAX_DEPTH) continue;
        char *number = bn_format("%zu", p->unit->locals.count + 1);
        const char *name = bn_unit_define_local(p->unit, "part_", number);
        print(p, 2 * node, false);
        bn_unit_end_definition(p->unit);
        one->name = name;
        free(number);
    }
}

const char *bn_write_statement(bn_unit *unit, const bn_statement *statement, const char *id,
                               const char *output)
{
    uint32_t root = bn_node(statement->formula);
    printer p = {unit, statement->aig, BN_NEW(part, root + 1)};
    find_parts(&p, statement);
    name_parts(&p, root);
    if (output) bn_unit_define_output(unit, output);
    const char *defined = output ? output : bn_unit_define_local(unit, "let_", id);
    print(&p, statement->formula, false);
    bn_unit_end_definition(unit);
    for (uint32_t node = 0; node <= root; node++) BN_RELEASE(p.parts[node].terms);
    free(p.parts);
    return defined;
}
