#include "formats.h"
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"

/* The groups of options that only some formats take. */
enum { LOGIC = 1, SCENARIO = 2, ORDER = 4 };

static const struct {
    const char *name;
    cli_exit (*write)(bn_text *out, cli_run *run);
    unsigned takes;
} formats[] = {
#define FORMAT(name, write, takes) {name, write, takes},
#include "formats.def"
#undef FORMAT
};

static const char *format_choice(size_t place)
{
    return place < sizeof formats / sizeof *formats ? formats[place].name : NULL;
}

static const cli_option options[] = {
    {"to", CLI_CHOICE, "FORMAT", .help = "What to write.", .required = true, .choice = format_choice},
    {"output", CLI_OUTPUT, "FILE", .help = "Write here in place of standard output.", .letter = 'o'},
    {0}};

static const cli_option order_options[] = {
    {"order", CLI_COUNT, "K", .help = "For csv and table: the most faults in a row. The default is 1."}, {0}};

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
