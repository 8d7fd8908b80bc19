/* epsynth sweep */
#include "jobs.h"
#include "row.h"
#include "run/messages.h"
#include "run/options.h"
#include "steps/load.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_JOBS = 256 };

static bool parse_shard(unsigned *index, unsigned *count, const char *text)
{
    const char *slash = strchr(text, '/');
    if (!slash) return false;
    char *first = cli_format("%.*s", (int)(slash - text), text);
    bool read = cli_parse_count(index, first) && cli_parse_count(count, slash + 1);
    free(first);
    return read && *index >= 1 && *index <= *count;
}

static cli_exit sweep(cli_run *run)
{
    unsigned shard = 1, shards = 1, jobs = cli_count(run, "jobs", 1);
    if (cli_given(run, "shard") && !parse_shard(&shard, &shards, cli_text(run, "shard")))
        return cli_refuse(run, "--shard takes I/N with I from 1 to N, such as 2/8, not \"%s\"",
                          cli_text(run, "shard"));
    if (jobs < 1 || jobs > MOST_JOBS) return cli_refuse(run, "--jobs takes a number from 1 to %d", MOST_JOBS);
    cli_exit code = cli_read_model(run);
    if (code) return code;
    cli_print_messages(run);
    cli_grid grid = {0};
    code = cli_grid_read(&grid, run);
    if (!code && !cli_given(run, "json")) cli_print_row_heading(&grid);
    if (!code) code = cli_run_jobs(run, &grid, shard - 1, shards, jobs);
    cli_grid_free(&grid);
    return code;
}

static const cli_option options[] = {
    {"max-failures", CLI_TEXT, "RANGE", .help = "Assume at most K failures, for each K in 1..4 or 1,2,4."},
    {"sticking", CLI_TEXT, "LIST", .help = "How contactors stick: some of none,open,closed,both."},
    {"assumptions", CLI_INPUT, "FILE",
     .help = "Assume each line in turn. A line that starts with # is skipped."},
    {"inoperative", CLI_IDS, "each|IDS",
     .help =
         "Dispatch with each cause, and each component that can fail, in turn, or with these in every row."},
    {"without", CLI_IDS, "each|IDS", .help = "Leave out each contactor in turn, or these in every row."},
    {"hours", CLI_NUMBER, "H",
     .help = "Add each contract's chance of loss within H hours, and whether its target is met."},
    {"signal", CLI_IDS, "IDS", .help = "In those chances, these signals are true; the others are false."},
    {"jobs", CLI_COUNT, "N", .help = "Run N variations at once. Default 1."},
    {"shard", CLI_TEXT, "I/N", .help = "Take only rows I, I + N, I + 2N and so on."},
    {"timeout", CLI_NUMBER, "SECONDS", .help = "The limit for each variation. Default 300; 0 for none."},
    {"no-goals", CLI_FLAG, .help = "Changes nothing: goals never alter a verdict, so a sweep skips them."},
    {"no-interlocks", CLI_FLAG, .help = "Changes nothing: a sweep skips the interlocks too."},
    {"json", CLI_FLAG, .help = "Print one JSON object a line in place of CSV."},
    {0}};

const cli_command cli_sweep = {
    .name = "sweep",
    .summary = "give one verdict for each variation in a grid",
    .description = "Synthesises for every combination of the axes, and writes a CSV row for each, in a fixed "
                   "order.\nExit 0 if every row is decided, either way, and 3 if not.",
    .operands = {"MODEL"},
    .options = {options, cli_variation_options, cli_synthesis_options},
    .example = "sweep models/case-study.xml --max-failures 1..4 --sticking none,open",
    .run = sweep,
    .times_each_job = true};
