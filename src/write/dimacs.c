/* A formula as clauses, three for each gate: the central problem as QDIMACS, and a proof as DIMACS. */
#include "src/formula/tape.h"
#include "src/model/loop.h"
#include "src/write/header.h"
#include <epsynth/export.h>

/* The constant's slot takes the last number, so that the external inputs come first. */
static size_t last_number(const bn_tape *tape)
{
    return tape->variables.count + tape->gates.count + 1;
}

static long number(const bn_tape *tape, uint32_t operand)
{
    long variable = operand < 2 ? (long)last_number(tape) : (long)(operand / 2);
    return operand % 2 ? -variable : variable;
}

static void write_sizes(bn_text *out, const bn_tape *tape)
{
    bn_text_format(out, "p cnf %zu %zu\n", last_number(tape), 3 * tape->gates.count + 2);
}

/* They say that the tape's one root is true. */
static void write_clauses(bn_text *out, const bn_tape *tape)
{
    size_t gate = tape->variables.count;
    bn_text_format(out, "-%zu 0\n%ld 0\n", last_number(tape), number(tape, tape->roots.at[0]));
    BN_EACH (operands, tape->gates) {
        long a = number(tape, operands->left), b = number(tape, operands->right);
        gate++;
        bn_text_format(out, "-%zu %ld 0\n-%zu %ld 0\n%zu %ld %ld 0\n", gate, a, gate, b, gate, -a, -b);
    }
}

static void quantify(bn_text *out, const char *quantifier, size_t first, size_t last)
{
    if (first > last) return;
    bn_text_add(out, quantifier);
    for (size_t i = first; i <= last; i++) bn_text_format(out, " %zu", i);
    bn_text_add(out, " 0\n");
}

/* Records the formula with the external inputs that it uses first, in the network's order. Returns how many
 * those are. */
static size_t record(bn_tape *tape, bn_network *network, bn_lit formula)
{
    bn_lits support = {0}, externals = {0};
    bn_support(network->aig, &formula, 1, &support);
    BN_EACH (lit, support)
        if (bn_var_of(network, *lit)->role == BN_EXTERNAL) BN_PUSH(externals, *lit);
    bn_indices_sort_unique(&externals);
    bn_tape_record(tape, network->aig, &formula, 1, &externals);
    size_t count = externals.count;
    BN_RELEASE(support);
    BN_RELEASE(externals);
    return count;
}

bn_status bn_export_qdimacs(bn_text *out, bn_network *network, bn_messages *messages)
{
    network = bn_network_working_copy(network);
    (void)messages;
    bn_tape tape;
    size_t externals = record(&tape, network, bn_network_specification(network));
    write_sizes(out, &tape);
    quantify(out, "a", 1, externals);
    quantify(out, "e", externals + 1, last_number(&tape));
    write_clauses(out, &tape);
    bn_tape_free(&tape);
    bn_network_free(network);
    return BN_OK;
}

static void write_violation(bn_text *out, const bn_logic *logic, const bn_protocol *protocol)
{
    bn_network *network = logic->network;
    bn_substitution loop = {.aig = network->aig};
    bn_tape tape;
    bn_loop_close(logic, &loop);
    size_t externals =
        record(&tape, network, bn_not(bn_substitute(&loop, bn_network_specification(network))));
    bn_write_header(out, "c ", network, protocol, NULL);
    bn_text_add(out,
                "c Unsatisfiable: the logic meets every contract and safety rule, in all scenarios.\n"
                "c Satisfiable: it breaks one, in the scenario that the solution gives to the inputs below.\n"
                "c An input that is not listed plays no part.\n");
    for (size_t i = 0; i < externals; i++) {
        char *name = bn_spell(network, tape.variables.at[i]);
        bn_text_format(out, "c input %zu ", i + 1);
        bn_text_add_escaped(out, name);
        bn_text_add(out, "\n");
        free(name);
    }
    write_sizes(out, &tape);
    write_clauses(out, &tape);
    bn_tape_free(&tape);
    bn_substitution_free(&loop);
}

bn_status bn_export_cnf(bn_text *out, bn_network *network, const bn_protocol *protocol, bn_messages *messages)
{
    network = bn_network_working_copy(network);
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, true, messages);
    if (status == BN_OK && bn_logic_has_feedback(logic))
        status = bn_error(messages, (bn_place){protocol->file, 0},
                          "this logic has feedback: a controller reads something that it or a later one can "
                          "affect, so it can remember, and one CNF cannot cover every history; prove it with "
                          "verify");
    if (status == BN_OK) write_violation(out, logic, protocol);
    bn_logic_free(logic);
    bn_network_free(network);
    return status;
}
