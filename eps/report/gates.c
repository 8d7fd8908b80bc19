#include "eps/report/gates.h"

#include "eps/report/data.h"
#include "src/formula/tape.h"

json_t *eps_gates_literal(eps_gates *gates, bn_lit formula)
{
    BN_PUSH(gates->roots, formula);
    BN_PUSH(gates->slots, json_integer(0));
    return BN_LAST(gates->slots);
}

bool eps_gates_write(json_t *owner, const eps_gates *gates, bn_aig *aig, size_t most)
{
    bn_tape tape = {0};
    bn_tape_record(&tape, aig, gates->roots.at, gates->roots.count, &gates->inputs);
    bool fits = tape.gates.count <= most;
    if (fits) {
        json_t *operands = eps_json_array(owner, "gates");
        BN_EACH (gate, tape.gates) {
            eps_json_add(operands, json_integer(gate->left));
            eps_json_add(operands, json_integer(gate->right));
        }
        for (size_t i = 0; i < gates->slots.count; i++)
            json_integer_set(gates->slots.at[i], tape.roots.at[i]);
    }
    bn_tape_free(&tape);
    return fits;
}

void eps_gates_free(eps_gates *gates)
{
    BN_RELEASE(gates->inputs);
    BN_RELEASE(gates->roots);
    BN_RELEASE(gates->slots);
}
