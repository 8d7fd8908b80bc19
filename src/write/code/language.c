#include "src/write/code/language.h"

#include "src/write/header.h"

#define MAX_NAME 40
#define LONG_LINE 80

/* ABC reads no arithmetic in Verilog. */
const bn_language bn_languages[] = {[BN_LOGIC_C] = {.comment = "// ",
                                                    .continuation = "",
                                                    .negation = "!",
                                                    .conjunction = " &&",
                                                    .disjunction = " ||",
                                                    .constants = {"false", "true"},
                                                    .exclusion = {"(", " ^", ")"},
                                                    .integer = "LL",
                                                    .input = "in.",
                                                    .output = "out.",
                                                    .local = "const bool ",
                                                    .assign = "",
                                                    .ending = "    return out;\n}\n"},
                                    [BN_LOGIC_VERILOG] = {.comment = "// ",
                                                          .continuation = "",
                                                          .negation = "~",
                                                          .conjunction = " &",
                                                          .disjunction = " |",
                                                          .constants = {"1'b0", "1'b1"},
                                                          .exclusion = {"(", " ^", ")"},
                                                          .input = "",
                                                          .output = "",
                                                          .local = "assign ",
                                                          .assign = "assign ",
                                                          .ending = "endmodule\n"},
                                    [BN_LOGIC_MATLAB] = {.comment = "% ",
                                                         .continuation = " ...",
                                                         .negation = "~",
                                                         .conjunction = " &&",
                                                         .disjunction = " ||",
                                                         .constants = {"false", "true"},
                                                         .exclusion = {"xor(", ",", ")"},
                                                         .integer = "",
                                                         .input = "",
                                                         .output = "",
                                                         .local = "",
                                                         .assign = "",
                                                         .ending = "end\n"}};

char *bn_identifier(bn_names *taken, const char *prefix, const char *id)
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

bn_unit bn_unit_start(bn_text *out, bn_logic_format format)
{
    bn_text_add(out, "\n");
    return (bn_unit){out, format, &bn_languages[format], bn_names_new(), .used = bn_names_new()};
}

void bn_unit_comment(const bn_unit *unit, const char *label, const char *text)
{
    bn_write_comment(unit->out, unit->language->comment, label, text);
}

char *bn_unit_add_input(bn_unit *unit, const char *prefix, const char *id)
{
    BN_PUSH(unit->inputs, bn_identifier(unit->taken, prefix, id));
    return bn_format("%s%s", unit->language->input, BN_LAST(unit->inputs));
}

char *bn_unit_add_output(bn_unit *unit, const char *prefix, const char *id)
{
    BN_PUSH(unit->outputs, bn_identifier(unit->taken, prefix, id));
    return bn_format("%s%s", unit->language->output, BN_LAST(unit->outputs));
}

static void list(const bn_unit *unit, const bn_strings *names, const char *before, const char *after,
                 const char *between)
{
    BN_EACH (name, *names)
        bn_text_format(unit->out, "%s%s%s%s", name > names->at ? between : "", before, *name, after);
}

static void open_c_function(const bn_unit *unit, const char *name)
{
    for (int side = 0; side < 2; side++) {
        const bn_strings *members = side ? &unit->outputs : &unit->inputs;
        bn_text_format(unit->out, "struct %s_%s {\n%s", name, side ? "outputs" : "inputs",
                       members->count ? "" : "    bool none;\n");
        list(unit, members, "    bool ", ";\n", "");
        bn_text_add(unit->out, "};\n");
    }
    for (int body = 0; body < 2; body++)
        bn_text_format(unit->out, "struct %s_outputs %s(struct %s_inputs in)%s", name, name, name,
                       body ? "\n{\n" : ";\n");
    bn_text_format(unit->out, "    struct %s_outputs out = {0};\n    (void)in;\n", name);
}

/* ABC reads only the older style, in which ports are declared after their list, and needs an output. */
static void open_module(const bn_unit *unit, const char *name)
{
    bn_text_format(unit->out, "module %s(", name);
    list(unit, &unit->inputs, "\n    ", ",", "");
    list(unit, &unit->outputs, "\n    ", "", ",");
    bn_text_add(unit->out, unit->outputs.count ? ");\n" : "\n    none);\n");
    list(unit, &unit->inputs, "    input ", ";\n", "");
    list(unit, &unit->outputs, "    output ", ";\n", "");
    if (!unit->outputs.count) bn_text_add(unit->out, "    output none;\n    assign none = 1'b0;\n");
}

static void open_matlab_function(const bn_unit *unit, const char *name)
{
    bn_text_add(unit->out, "function [");
    list(unit, &unit->outputs, "", "", ", ");
    bn_text_format(unit->out, "] = %s(", name);
    list(unit, &unit->inputs, "", "", ", ");
    bn_text_add(unit->out, ") %#codegen\n");
}

void bn_unit_open(const bn_unit *unit, const char *name)
{
    if (unit->format == BN_LOGIC_C) open_c_function(unit, name);
    if (unit->format == BN_LOGIC_VERILOG) open_module(unit, name);
    if (unit->format == BN_LOGIC_MATLAB) open_matlab_function(unit, name);
}

const char *bn_unit_define_local(bn_unit *unit, const char *prefix, const char *id)
{
    char *name = bn_identifier(unit->taken, prefix, id);
    BN_PUSH(unit->locals, name);
    if (unit->format == BN_LOGIC_VERILOG) bn_text_format(unit->out, "    wire %s;\n", name);
    bn_text_format(unit->out, "    %s%s = ", unit->language->local, name);
    return name;
}

void bn_unit_define_output(const bn_unit *unit, const char *operand)
{
    bn_text_format(unit->out, "    %s%s = ", unit->language->assign, operand);
}

void bn_unit_operand(const bn_unit *unit, const char *operand, bool negated)
{
    bn_names_add(unit->used, operand, 0);
    bn_text_format(unit->out, "%s%s", negated ? unit->language->negation : "", operand);
}

void bn_unit_operator(const bn_unit *unit, const char *symbol)
{
    size_t column = 0;
    while (unit->out->at[unit->out->count - 1 - column] != '\n') column++;
    bn_text_add(unit->out, symbol);
    if (column < LONG_LINE)
        bn_text_add(unit->out, " ");
    else
        bn_text_format(unit->out, "%s\n        ", unit->language->continuation);
}

void bn_unit_end_definition(const bn_unit *unit)
{
    bn_text_add(unit->out, ";\n");
}

void bn_unit_close(bn_unit *unit)
{
    BN_EACH (local, unit->locals)
        if (unit->format == BN_LOGIC_C && bn_names_exact(unit->used, *local) == BN_NONE)
            bn_text_format(unit->out, "    (void)%s;\n", *local);
    bn_text_add(unit->out, unit->language->ending);
    bn_strings_free(&unit->inputs);
    bn_strings_free(&unit->outputs);
    bn_strings_free(&unit->locals);
    bn_names_free(unit->taken);
    bn_names_free(unit->used);
}
