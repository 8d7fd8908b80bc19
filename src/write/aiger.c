#include "src/write/aiger.h"

#include "src/base/unicode.h"
#include "src/formula/tape.h"
#include "src/model/sensors.h"

static void add_delta(bn_text *out, uint32_t delta)
{
    do {
        char byte = (char)((delta & 0x7F) | (delta > 0x7F ? 0x80 : 0));
        bn_text_append(out, &byte, 1);
    } while (delta >>= 7);
}

static void add_symbol(bn_text *symbols, char kind, size_t index, const char *name)
{
    bn_text_format(symbols, "%c%zu ", kind, index);
    bn_text_add_escaped(symbols, name);
    bn_text_add(symbols, "\n");
}

void bn_write_aiger(bn_text *out, const bn_logic *logic)
{
    bn_aig *aig = logic->network->aig;
    bn_substitution shared = {.aig = aig};
    bn_map input_of = {0};
    bn_lits inputs = {0}, outputs = {0};
    bn_text symbols = {0};
    BN_EACH (controller, logic->controllers)
        BN_EACH (input, controller->inputs) {
            /* A reading of an output can change between two controllers' turns, so each has its own. */
            bool fixed = !bn_is_variable(aig, input->reading) || bn_is_given(logic->network, input->reading);
            if (!fixed || !bn_map_has(&input_of, input->key)) {
                char *name = bn_map_has(&input_of, input->key)
                                 ? bn_format("%s:%s", controller->source->id, input->line->text)
                                 : bn_copy(input->line->text);
                add_symbol(&symbols, 'i', inputs.count, name);
                free(name);
                BN_PUSH(inputs, bn_variable(aig, BN_NONE));
                bn_map_put(&input_of, input->key, bn_not_if(BN_LAST(inputs), input->inverted));
            }
            bn_bind(&shared, input->port, bn_map_get(&input_of, input->key));
        }
    BN_EACH (controller, logic->controllers)
        BN_EACH (step, controller->steps) {
            if (step->control == BN_NONE) continue;
            add_symbol(&symbols, 'o', outputs.count, step->line->id);
            BN_PUSH(outputs, bn_substitute(&shared, step->formula));
        }
    bn_tape tape;
    bn_tape_record(&tape, aig, outputs.at, outputs.count, &inputs);
    bn_text_format(out, "aig %zu %zu 0 %zu %zu\n", inputs.count + tape.gates.count, inputs.count,
                   outputs.count, tape.gates.count);
    BN_EACH (root, tape.roots) bn_text_format(out, "%u\n", *root);
    uint32_t own = 2 * (uint32_t)inputs.count;
    BN_EACH (gate, tape.gates) {
        uint32_t larger = gate->left > gate->right ? gate->left : gate->right;
        add_delta(out, (own += 2) - larger);
        add_delta(out, larger - (gate->left ^ gate->right ^ larger));
    }
    bn_text_append(out, symbols.at, symbols.count);
    bn_tape_free(&tape);
    bn_text_free(&symbols);
    bn_substitution_free(&shared);
    bn_map_free(&input_of);
    BN_RELEASE(inputs);
    BN_RELEASE(outputs);
}
