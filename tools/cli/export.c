#include "scenario.h"

#include <stdlib.h>

/* Why the logic cannot be relied on, or NULL if it can. The caller frees it. */
static char *doubt_about(const bn_proof *proof)
{
    if (!proof->decided)
        return cli_format("this logic is not proved: a limit was reached; try a longer --timeout");
    if (proof->holds) return NULL;
    return cli_format("this logic is violated: it breaks '%s'; epsynth verify says when",
                      proof->violations.at[0].rule);
}

/* Proves a protocol that the user gave, and warns unless it holds. The caller frees *warning. */
static cli_exit check_given(char **warning, cli_run *run)
{
    if (!run->read_protocol) return CLI_YES;
    bn_proof *proof = NULL;
    bn_proof_options options = {.limits = cli_limits(run)};
    cli_exit code = cli_exit_for(bn_verify(&proof, run->network, run->protocol, &options, &run->messages));
    if (code) return code;
    *warning = doubt_about(proof);
    cli_print_messages(run);
    if (*warning) fprintf(stderr, "%s: warning: %s\n", run->protocol->file, *warning);
    bn_proof_free(proof);
    return CLI_YES;
}

/* For a format with no header. */
static cli_exit warn_of_given(cli_run *run)
{
    char *warning = NULL;
    cli_exit code = check_given(&warning, run);
    free(warning);
    return code;
}

static cli_exit write_logic(bn_text *out, cli_run *run, bn_logic_format format)
{
    char *warning = NULL;
    cli_exit code = cli_load_protocol(run);
    if (!code) code = check_given(&warning, run);
    if (!code)
        code = cli_exit_for(
            bn_export_logic_with_warning(out, format, run->network, run->protocol, warning, &run->messages));
    free(warning);
    return code;
}

static cli_exit write_c(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_C);
}

static cli_exit write_verilog(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_VERILOG);
}

static cli_exit write_matlab(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_MATLAB);
}

static cli_exit write_aiger(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_AIGER);
}

/* The solver is to give the verdict, so a given protocol is not proved here. */
static cli_exit write_cnf(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_protocol(run);
    return code ? code : cli_exit_for(bn_export_cnf(out, run->network, run->protocol, &run->messages));
}

static cli_exit write_diagram(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    return code ? code : cli_exit_for(eps_export_diagram(out, run->model, &run->messages));
}

static cli_exit write_network(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_network(run);
    return code ? code : cli_exit_for(bn_export_network(out, run->network, &run->messages));
}

static cli_exit write_qdimacs(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_network(run);
    return code ? code : cli_exit_for(bn_export_qdimacs(out, run->network, &run->messages));
}

static cli_exit write_svg(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    eps_state *state = NULL;
    bool live = cli_given(run, "protocol") || cli_given(run, "method") || cli_given(run, "no-goals");
    for (const cli_option *option = cli_scenario_options; option->name; option++)
        live = live || cli_given(run, option->name);
    if (!code && live) code = cli_load_state(&state, run);
    if (!code) code = warn_of_given(run);
    if (!code) code = cli_exit_for(eps_export_svg(out, run->model, state, &run->messages));
    eps_state_free(state);
    return code;
}

static cli_exit write_csv(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    if (!code) code = cli_load_protocol(run);
    if (!code) code = warn_of_given(run);
    return code ? code
                : cli_exit_for(eps_export_csv(out, run->model, run->protocol, cli_count(run, "order", 1),
                                              &run->messages));
}

static cli_exit write_dot(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    return code ? code : cli_exit_for(eps_export_dot(out, run->model, &run->messages));
}

static cli_exit write_openpsa(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    bn_limits limits = cli_limits(run);
    return code ? code : cli_exit_for(eps_export_openpsa(out, run->model, &limits, &run->messages));
}

/* The groups of options that only some formats take. */
enum { LOGIC = 1, SCENARIO = 2, ORDER = 4 };

/* In the order of the choices of --to. */
static const struct {
    cli_exit (*write)(bn_text *out, cli_run *run);
    unsigned takes;
} formats[] = {
    {write_c, LOGIC},
    {write_verilog, LOGIC},
    {write_matlab, LOGIC},
    {write_aiger, LOGIC},
    {write_csv, LOGIC | ORDER},
    {write_cnf, LOGIC},
    {write_diagram, 0},
    {write_network, 0},
    {write_qdimacs, 0},
    {write_openpsa, 0},
    {write_svg, LOGIC | SCENARIO},
    {write_dot, 0},
};

static const cli_option options[] = {
    {"to", CLI_CHOICE, "FORMAT", .help = "What to write.", .required = true,
     .choices = "c verilog matlab aiger csv cnf diagram network qdimacs openpsa svg dot"},
    {"output", CLI_OUTPUT, "FILE", .help = "Write here in place of standard output.", .letter = 'o'},
    {0}};

static const cli_option order_options[] = {
    {"order", CLI_COUNT, "K", .help = "For csv: the most faults in a row. The default is 1."}, {0}};

/* An option that the format would ignore is refused, lest the user think that it took effect. */
static cli_exit refuse_unless(bool taken, cli_run *run, const cli_option *table)
{
    for (const cli_option *option = table; option->name && !taken; option++)
        if (cli_given(run, option->name))
            return cli_refuse(run, "--%s has no effect on --to %s; leave it out", option->name,
                              cli_text(run, "to"));
    return CLI_YES;
}

static cli_exit export(cli_run *run)
{
    unsigned format = cli_choice(run, "to"), takes = formats[format].takes;
    bn_text text = {0};
    cli_exit code = refuse_unless(takes & LOGIC, run, cli_protocol_options);
    if (!code) code = refuse_unless(takes & LOGIC, run, cli_synthesis_options);
    if (!code) code = refuse_unless(takes & SCENARIO, run, cli_scenario_options);
    if (!code) code = refuse_unless(takes & ORDER, run, order_options);
    if (!code) code = formats[format].write(&text, run);
    if (!code) code = cli_write_file(run, cli_text(run, "output"), &text);
    bn_text_free(&text);
    return code;
}

const cli_command cli_export = {
    .name = "export",
    .summary = "Write the logic or the model in another tool's format",
    .description =
        "Writes the logic of a protocol, which it synthesises unless --protocol gives one, or the model "
        "with its variations applied. A given protocol that does not hold is written with a warning. The "
        "format cnf is the proof of the logic, for any SAT solver to repeat.",
    .operands = {"MODEL"},
    .options = {options, order_options, cli_scenario_options, cli_protocol_options, cli_synthesis_options,
                cli_timeout_options, cli_variation_options},
    .example = "export twin.xml --to c -o logic.c",
    .run = export};
