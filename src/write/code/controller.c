/* The bound formulas have lost the shape of the lines, so each line is read again, with its names as leaves.
 */
#include "src/write/code/controller.h"

#include "src/write/code/statement.h"

typedef struct {
    bn_unit unit;
    bn_network *network;
    const bn_bound_controller *controller;
    bn_strings inputs;           /* as operands */
    bn_strings outputs;          /* likewise, by line; NULL for a `let` */
    bn_map input_of;             /* by a reading's key */
    BN_LIST(const char *) steps; /* the operand of each line so far */
    bn_names *step_of;
    bn_statement statement; /* of the line being read */
} writer;

static void add_leaf(writer *w, bn_values *out, const char *operand, bool negated)
{
    bn_lit leaf = bn_variable(w->statement.aig, (uint32_t)w->statement.operands.count);
    BN_PUSH(w->statement.operands, operand);
    BN_PUSH(*out, {bn_not_if(leaf, negated), BN_NOT_A_READING, false});
}

/* The protocol is bound, so each name is an earlier line or among the inputs. */
static bool resolve(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    writer *w = context;
    uint32_t step = bn_find_line(w->step_of, w->network, call);
    bn_values readings = {0};
    if (step != BN_NONE)
        add_leaf(w, out, w->steps.at[step], false);
    else if (!bn_network_resolve(w->network, call, &readings, messages))
        return false;
    BN_EACH (reading, readings) {
        uint32_t input = bn_map_get(&w->input_of, reading->key);
        add_leaf(w, out, w->inputs.at[input], reading->inverted != w->controller->inputs.at[input].inverted);
    }
    BN_RELEASE(readings);
    return true;
}

static void add_ports(writer *w)
{
    BN_EACH (input, w->controller->inputs) {
        bn_map_put(&w->input_of, input->key, (uint32_t)w->inputs.count);
        BN_PUSH(w->inputs, bn_unit_add_input(&w->unit, "i_", input->line->text));
        bn_unit_comment(&w->unit, BN_LAST(w->unit.inputs), input->line->text);
    }
    BN_EACH (step, w->controller->steps) {
        bool is_set = step->control != BN_NONE;
        BN_PUSH(w->outputs, is_set ? bn_unit_add_output(&w->unit, "o_", step->line->id) : NULL);
        if (is_set) bn_unit_comment(&w->unit, BN_LAST(w->unit.outputs), step->line->id);
    }
}

/* `output` is NULL for a `let`. */
static bn_status write_line(writer *w, const bn_line *line, const char *output, bn_messages *messages)
{
    char *text = bn_format("%s = %s", line->id, line->text);
    bn_text_add(w->unit.out, "    ");
    bn_unit_comment(&w->unit, output ? "set" : "let", text);
    free(text);

    w->statement = (bn_statement){.aig = bn_aig_new()};
    bn_scope scope = {w->statement.aig, resolve, w};
    bn_status status =
        bn_expression_read(&w->statement.formula, line->text, (bn_place){"", line->line}, &scope, messages);
    bn_names_add(w->step_of, line->id, (uint32_t)w->steps.count);
    BN_PUSH(w->steps, bn_write_statement(&w->unit, &w->statement, line->id, output));
    BN_RELEASE(w->statement.operands);
    bn_aig_free(w->statement.aig);
    return status;
}

bn_status bn_write_controller(bn_text *out, bn_logic_format format, const bn_logic *logic,
                              const bn_bound_controller *controller, const char *name, bn_messages *messages)
{
    writer w = {bn_unit_start(out, format), logic->network, controller, .step_of = bn_names_new()};
    bn_unit_comment(&w.unit, "Controller", controller->source->id);
    add_ports(&w);
    bn_unit_open(&w.unit, name);
    bn_status status = BN_OK;
    for (size_t i = 0; status == BN_OK && i < w.outputs.count; i++)
        status = write_line(&w, controller->steps.at[i].line, w.outputs.at[i], messages);
    bn_unit_close(&w.unit);
    bn_strings_free(&w.inputs);
    bn_strings_free(&w.outputs);
    bn_map_free(&w.input_of);
    BN_RELEASE(w.steps);
    bn_names_free(w.step_of);
    return status;
}
