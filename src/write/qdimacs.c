#include "src/formula/tape.h"
#include "src/model/network.h"
#include <epsynth/export.h>

/* The constant's slot takes the last number, so that the external inputs come first. */
static long number(uint32_t operand, size_t last)
{
    long variable = operand < 2 ? (long)last : (long)(operand / 2);
    return operand % 2 ? -variable : variable;
}

static void quantify(bn_text *out, const char *quantifier, size_t first, size_t last)
{
    if (first > last) return;
    bn_text_add(out, quantifier);
    for (size_t i = first; i <= last; i++) bn_text_format(out, " %zu", i);
    bn_text_add(out, " 0\n");
}

bn_status bn_export_qdimacs(bn_text *out, bn_network *network, bn_messages *messages)
{
    (void)messages;
    bn_lits externals = {0};
    bn_lit specification = bn_network_specification(network);
    bn_tape tape;
    bn_network_list(network, BN_EXTERNAL, &externals);
    bn_tape_record(&tape, network->aig, &specification, 1, &externals);
    size_t gate = tape.variables.count, last = gate + tape.gates.count + 1;
    bn_text_format(out, "p cnf %zu %zu\n", last, 3 * tape.gates.count + 2);
    quantify(out, "a", 1, externals.count);
    quantify(out, "e", externals.count + 1, last);
    bn_text_format(out, "-%zu 0\n%ld 0\n", last, number(tape.roots.at[0], last));
    BN_EACH (operands, tape.gates) {
        long a = number(operands->left, last), b = number(operands->right, last);
        gate++;
        bn_text_format(out, "-%zu %ld 0\n-%zu %ld 0\n%zu %ld %ld 0\n", gate, a, gate, b, gate, -a, -b);
    }
    bn_tape_free(&tape);
    BN_RELEASE(externals);
    return BN_OK;
}
