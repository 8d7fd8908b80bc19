/* A protocol as C, Verilog or MATLAB. Every name has a prefix, so none can be a keyword. */
#include "src/write/aiger.h"
#include "src/write/header.h"
#include <epsynth/export.h>

#define MAX_NAME 40

typedef struct {
    const char *comment, *negation, *conjunction, *constants[2], *declare, *assign, *input;
} language;

static const language languages[] = {
    [BN_LOGIC_C] = {"// ", "!", " && ", {"false", "true"}, "    const bool ", "    out.", "in."},
    [BN_LOGIC_VERILOG] = {"// ", "~", " & ", {"1'b0", "1'b1"}, "    assign ", "    assign ", ""},
    [BN_LOGIC_MATLAB] = {"% ", "~", " && ", {"false", "true"}, "    ", "    ", ""}};

typedef struct {
    bn_text *out;
    bn_logic_format format;
    bn_aig *aig;
    bn_strings inputs, outputs;
    bn_map place_of; /* a port's node to its input, a gate's to its number */
} writer;

static char *identifier(bn_names *taken, const char *prefix, const char *id)
{
    bn_text name = {0};
    bn_text_add(&name, prefix);
    for (; *id && name.count < MAX_NAME; id++) {
        bool plain = ((*id | 32) >= 'a' && (*id | 32) <= 'z') || (*id >= '0' && *id <= '9');
        if (plain || (BN_LAST(name) != '_' && id[1])) bn_text_append(&name, plain ? id : "_", 1);
    }
    for (size_t stem = name.count, number = 2; !bn_names_add(taken, name.at, 0); number++) {
        name.count = stem;
        bn_text_format(&name, "_%zu", number);
    }
    return name.at;
}

static void comment(const writer *w, const char *label, const char *text)
{
    bn_write_comment(w->out, languages[w->format].comment, label, text);
}

static void operand(const writer *w, bn_lit lit)
{
    const language *l = &languages[w->format];
    uint32_t place = bn_map_get(&w->place_of, bn_node(lit));
    if (bn_is_constant(lit))
        bn_text_add(w->out, l->constants[lit == BN_TRUE]);
    else if (bn_is_gate(w->aig, lit))
        bn_text_format(w->out, "%sn%u", bn_negated(lit) ? l->negation : "", place);
    else if (place / 2 < w->inputs.count)
        bn_text_format(w->out, "%s%s%s", bn_negated(lit ^ place) ? l->negation : "", l->input,
                       w->inputs.at[place / 2]);
}

static void list(const writer *w, const bn_strings *names, const char *before, const char *after,
                 const char *between)
{
    BN_EACH (name, *names)
        bn_text_format(w->out, "%s%s%s%s", name > names->at ? between : "", before, *name, after);
}

/* ABC reads only the older style, in which ports are declared after their list, and needs an output. */
static void open_module(const writer *w, const char *name)
{
    bn_text_format(w->out, "module %s(", name);
    list(w, &w->inputs, "\n    ", ",", "");
    list(w, &w->outputs, "\n    ", "", ",");
    bn_text_add(w->out, w->outputs.count ? ");\n" : "\n    none);\n");
    list(w, &w->inputs, "    input ", ";\n", "");
    list(w, &w->outputs, "    output ", ";\n", "");
    if (!w->outputs.count) bn_text_add(w->out, "    output none;\n    assign none = 1'b0;\n");
}

static void open_controller(const writer *w, const char *name)
{
    if (w->format == BN_LOGIC_C) {
        for (int side = 0; side < 2; side++) {
            const bn_strings *members = side ? &w->outputs : &w->inputs;
            bn_text_format(w->out, "struct %s_%s {\n%s", name, side ? "outputs" : "inputs",
                           members->count ? "" : "    bool none;\n");
            list(w, members, "    bool ", ";\n", "");
            bn_text_add(w->out, "};\n");
        }
        for (int body = 0; body < 2; body++)
            bn_text_format(w->out, "struct %s_outputs %s(struct %s_inputs in)%s", name, name, name,
                           body ? "\n{\n" : ";\n");
        bn_text_format(w->out, "    struct %s_outputs out = {0};\n    (void)in;\n", name);
    } else if (w->format == BN_LOGIC_VERILOG) {
        open_module(w, name);
    } else {
        bn_text_add(w->out, "function [");
        list(w, &w->outputs, "", "", ", ");
        bn_text_format(w->out, "] = %s(", name);
        list(w, &w->inputs, "", "", ", ");
        bn_text_add(w->out, ") %#codegen\n");
    }
}

static void write_body(writer *w, const bn_lits *commands)
{
    static const char *const endings[] = {"    return out;\n}\n", "endmodule\n", "end\n", ""};
    const language *l = &languages[w->format];
    bn_wide_cone cone;
    bn_wide_cone_find(&cone, w->aig, commands->at, commands->count, NULL);
    for (uint32_t i = 0, start = 0, number = 0; i < cone.nodes.count; start = cone.ends.at[i++]) {
        if (start == cone.ends.at[i]) continue;
        bn_map_put(&w->place_of, bn_node(cone.nodes.at[i]), ++number);
        if (w->format == BN_LOGIC_VERILOG) bn_text_format(w->out, "    wire n%u;\n", number);
        bn_text_format(w->out, "%sn%u = ", l->declare, number);
        for (size_t j = start; j < cone.ends.at[i]; j++) {
            bn_text_add(w->out, j > start ? l->conjunction : "");
            operand(w, cone.operands.at[j]);
        }
        bn_text_add(w->out, ";\n");
    }
    for (size_t i = 0; i < commands->count; i++) {
        bn_text_format(w->out, "%s%s = ", l->assign, w->outputs.at[i]);
        operand(w, commands->at[i]);
        bn_text_add(w->out, ";\n");
    }
    bn_text_add(w->out, endings[w->format]);
    bn_wide_cone_free(&cone);
}

static void write_controller(writer w, const bn_bound_controller *controller, const char *name)
{
    bn_names *taken = bn_names_new();
    bn_lits commands = {0};
    bn_text_add(w.out, "\n");
    comment(&w, "Controller", controller->source->id);
    BN_EACH (input, controller->inputs) {
        bn_map_put(&w.place_of, bn_node(input->port), 2 * (uint32_t)w.inputs.count + input->inverted);
        BN_PUSH(w.inputs, identifier(taken, "i_", input->line->text));
        comment(&w, BN_LAST(w.inputs), input->line->text);
    }
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE) continue;
        BN_PUSH(w.outputs, identifier(taken, "o_", step->line->id));
        BN_PUSH(commands, step->formula);
        comment(&w, BN_LAST(w.outputs), step->line->id);
    }
    open_controller(&w, name);
    write_body(&w, &commands);
    bn_strings_free(&w.inputs);
    bn_strings_free(&w.outputs);
    bn_map_free(&w.place_of);
    bn_names_free(taken);
    BN_RELEASE(commands);
}

static void write_code(bn_text *out, bn_logic_format format, const bn_logic *logic)
{
    writer w = {.out = out, .format = format, .aig = logic->network->aig};
    bn_names *taken = bn_names_new();
    bn_strings names = {0};
    BN_EACH (controller, logic->controllers)
        BN_PUSH(names, identifier(taken, "epsynth_", controller->source->id));
    if (format == BN_LOGIC_C) bn_text_add(out, "#include <stdbool.h>\n");
    if (format == BN_LOGIC_MATLAB) {
        bn_text_add(out, "function handles = controllers()\n    handles = {");
        list(&w, &names, "@", "", ", ");
        bn_text_add(out, "};\nend\n");
    }
    for (size_t i = 0; i < names.count; i++) write_controller(w, &logic->controllers.at[i], names.at[i]);
    if (!names.count && format != BN_LOGIC_MATLAB) {
        /* Neither language allows a file that declares nothing. */
        bn_text_add(out, "\n// There is no controller, so this unit does nothing.\n");
        open_controller(&w, "epsynth_none");
        write_body(&w, &(bn_lits){0});
    }
    bn_strings_free(&names);
    bn_names_free(taken);
}

bn_status bn_export_logic_with_warning(bn_text *out, bn_logic_format format, bn_network *network,
                                       const bn_protocol *protocol, const char *warning,
                                       bn_messages *messages)
{
    network = bn_network_working_copy(network);
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, true, messages);
    if (status == BN_OK && format == BN_LOGIC_AIGER) {
        bn_write_aiger(out, logic);
        bn_text_add(out, "c\n");
        bn_write_header(out, "", network, protocol, warning);
    } else if (status == BN_OK && format < BN_LOGIC_AIGER) {
        bn_write_header(out, languages[format].comment, network, protocol, warning);
        write_code(out, format, logic);
    }
    bn_logic_free(logic);
    bn_network_free(network);
    return status;
}

bn_status bn_export_logic(bn_text *out, bn_logic_format format, bn_network *network,
                          const bn_protocol *protocol, bn_messages *messages)
{
    return bn_export_logic_with_warning(out, format, network, protocol, NULL, messages);
}
