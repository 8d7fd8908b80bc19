#include "grid.h"

#include "print/json.h"
#include "run/messages.h"
#include "run/options.h"

#include <epsynth/files.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_RANGE = 200000, MOST_POINTS = 1000000000 };

const char *const cli_axis_names[CLI_AXES] = {
    [CLI_MAX_FAILURES] = "max_failures", [CLI_STICKING] = "sticking", [CLI_ASSUME] = "assume",
    [CLI_INOPERATIVE] = "inoperative",   [CLI_WITHOUT] = "without",
};

static void add_value(cli_axis *axis, const char *value)
{
    bn_strings_add(&axis->shown, value);
    bn_strings_add(&axis->values, value);
}

static bool add_range(cli_axis *axis, char *word)
{
    unsigned first = 0, last = 0;
    char *dots = strstr(word, "..");
    if (dots) *dots = '\0';
    if (!cli_parse_count(&first, word) || !cli_parse_count(&last, dots ? dots + 2 : word)) return false;
    if (last < first || last - first > LONGEST_RANGE) return false;
    for (unsigned i = 0; i <= last - first; i++) {
        char number[16];
        snprintf(number, sizeof number, "%u", first + i);
        add_value(axis, number);
    }
    return true;
}

static bool add_sticking(cli_axis *axis, char *word)
{
    for (size_t i = 0; cli_sticking_choice(i); i++) {
        if (strcasecmp(word, cli_sticking_choice(i)) != 0) continue;
        add_value(axis, cli_sticking_choice(i));
        return true;
    }
    return false;
}

static cli_exit read_list(cli_axis *axis, cli_run *run, const char *option, bool (*add)(cli_axis *, char *),
                          const char *expected)
{
    if (!cli_given(run, option)) return CLI_YES;
    char *words = cli_format("%s", cli_text(run, option)), *rest = NULL;
    bool read = true;
    for (char *word = strtok_r(words, ", ", &rest); word && read; word = strtok_r(NULL, ", ", &rest))
        read = add(axis, word);
    free(words);
    if (read && axis->values.count) return CLI_YES;
    return cli_refuse(run, "--%s takes %s, not \"%s\"", option, expected, cli_text(run, option));
}

/* Refuses a mistake before any row is written. Its messages point at `file` and `line` if there is a file. */
static cli_exit try_variation(cli_run *run, const eps_variation *variation, const char *file, size_t line)
{
    eps_model *varied = NULL;
    bn_messages messages = {0};
    cli_exit code = cli_exit_for(eps_model_derive(&varied, run->model, variation, &messages));
    for (size_t i = 0; file && i < messages.count; i++) {
        free(messages.at[i].file);
        messages.at[i].file = cli_format("%s", file);
        messages.at[i].line = (unsigned)line;
    }
    if (code) cli_print_other_messages(run, &messages);
    bn_messages_free(&messages);
    eps_model_free(varied);
    return code;
}

static cli_exit read_assumptions(cli_axis *axis, cli_run *run)
{
    const char *path = cli_text(run, "assumptions"), *always = cli_text(run, "assume");
    if (!path) {
        if (always) add_value(axis, always);
        return CLI_YES;
    }
    bn_strings lines = {0};
    cli_exit code = cli_exit_for(bn_file_read_lines(&lines, path, &run->messages));
    for (size_t i = 0, errors = 0; i < lines.count && errors < BN_MAX_ERRORS; i++) {
        const char *line = lines.at[i] + strspn(lines.at[i], " \t");
        if (!*line || *line == '#') continue;
        if (try_variation(run, &(eps_variation){.assume = line}, path, i + 1)) {
            code = CLI_BAD_INPUT;
            errors++;
        }
        char *whole = always ? cli_format("(%s) and (%s)", always, line) : cli_format("%s", line);
        add_value(axis, whole);
        free(whole);
    }
    bn_strings_free(&lines);
    return code || axis->values.count ? code : cli_refuse(run, "%s holds no assumption", path);
}

static const char *fixed_ids(const cli_run *run, const char *option)
{
    const char *ids = cli_text(run, option);
    return ids && strcasecmp(ids, "each") != 0 ? ids : NULL;
}

static cli_exit read_components(cli_axis *axis, cli_run *run, const char *option, unsigned selections)
{
    if (!cli_given(run, option)) return CLI_YES;
    if (fixed_ids(run, option))
        add_value(axis, fixed_ids(run, option));
    else
        eps_model_select(&axis->shown, &axis->values, run->model, selections);
    if (axis->values.count) return CLI_YES;
    return cli_refuse(run, "--%s each finds no such component in %s", option, run->arguments.operands[0]);
}

/* Whatever can fail in some row. */
static unsigned fallible(const cli_axis *sticking)
{
    CLI_EACH (way, sticking->values)
        if (strcmp(*way, "none") != 0) return EPS_FALLIBLE | EPS_CONTACTORS;
    return sticking->values.count ? EPS_FALLIBLE : EPS_FALLIBLE | EPS_STICKING;
}

/* A mistake in --signal shows in a scenario, with no need to explore. */
static cli_exit read_assessed(cli_grid *grid, cli_run *run)
{
    if (!cli_given(run, "hours"))
        return cli_given(run, "signal") ? cli_refuse(run, "--signal has no effect on a sweep without --hours")
                                        : CLI_YES;
    if (!eps_model_is_diagram(run->model))
        return cli_refuse(run, "%s is a Boolean network, and --hours needs a diagram or a netlist",
                          run->arguments.operands[0]);
    eps_model *varied = NULL;
    eps_state *state = NULL;
    bn_status status =
        eps_model_derive(&varied, run->model, &(eps_variation){.contract = grid->contract}, NULL);
    if (status == BN_OK) {
        eps_model_contracts(&grid->assessed, varied);
        status = eps_simulate(&state, varied, NULL, &(eps_scenario){.signal = cli_text(run, "signal")},
                              &run->messages);
    }
    eps_state_free(state);
    eps_model_free(varied);
    return cli_exit_for(status);
}

cli_exit cli_grid_read(cli_grid *grid, cli_run *run)
{
    cli_axis *axes = grid->axes;
    grid->contract = cli_text(run, "contract");
    eps_variation common = {.contract = grid->contract,
                            .assume = cli_text(run, "assume"),
                            .limit_failures = cli_given(run, "max-failures"),
                            .sticking = cli_given(run, "sticking") ? "none" : NULL,
                            .inoperative = fixed_ids(run, "inoperative"),
                            .without = fixed_ids(run, "without")};
    cli_exit code = try_variation(run, &common, NULL, 0);
    if (!code)
        code = read_list(&axes[CLI_MAX_FAILURES], run, "max-failures", add_range,
                         "numbers and rising ranges, such as 1..4 or 1,3");
    if (!code)
        code = read_list(&axes[CLI_STICKING], run, "sticking", add_sticking, "some of none,open,closed,both");
    if (!code) code = read_assumptions(&axes[CLI_ASSUME], run);
    if (!code)
        code = read_components(&axes[CLI_INOPERATIVE], run, "inoperative", fallible(&axes[CLI_STICKING]));
    if (!code) code = read_components(&axes[CLI_WITHOUT], run, "without", EPS_CONTACTORS);
    if (!code) code = read_assessed(grid, run);
    grid->points = 1;
    for (size_t a = 0; a < CLI_AXES && !code; a++) {
        if (axes[a].values.count > MOST_POINTS / grid->points)
            return cli_refuse(run, "the axes multiply to more than %d variations", MOST_POINTS);
        if (axes[a].values.count) grid->points *= axes[a].values.count;
    }
    return code;
}

void cli_grid_free(cli_grid *grid)
{
    bn_strings_free(&grid->assessed);
    for (size_t a = 0; a < CLI_AXES; a++) {
        bn_strings_free(&grid->axes[a].shown);
        bn_strings_free(&grid->axes[a].values);
    }
}

/* NULL if the axis was not given. */
static const char *value_at(const cli_grid *grid, size_t point, size_t axis, bool shown)
{
    for (size_t later = axis + 1; later < CLI_AXES; later++)
        if (grid->axes[later].values.count) point /= grid->axes[later].values.count;
    const bn_strings *values = shown ? &grid->axes[axis].shown : &grid->axes[axis].values;
    return values->count ? values->at[point % values->count] : NULL;
}

eps_variation cli_grid_variation(const cli_grid *grid, size_t point)
{
    eps_variation variation = {.contract = grid->contract,
                               .assume = value_at(grid, point, CLI_ASSUME, false),
                               .sticking = value_at(grid, point, CLI_STICKING, false),
                               .inoperative = value_at(grid, point, CLI_INOPERATIVE, false),
                               .without = value_at(grid, point, CLI_WITHOUT, false)};
    const char *most = value_at(grid, point, CLI_MAX_FAILURES, false);
    variation.limit_failures = most && cli_parse_count(&variation.max_failures, most);
    return variation;
}

json_t *cli_grid_json(const cli_grid *grid, size_t point)
{
    json_t *object = json_object();
    for (size_t a = 0; a < CLI_AXES; a++) {
        const char *value = value_at(grid, point, a, true);
        if (!value) continue;
        json_object_set_new(object, cli_axis_names[a],
                            a == CLI_MAX_FAILURES ? json_integer(cli_grid_variation(grid, point).max_failures)
                                                  : cli_json_string(value));
    }
    return object;
}
