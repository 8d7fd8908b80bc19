#include "replay.h"

#include "run/options.h"

#include <stdlib.h>
#include <string.h>

/* The options of simulate, with how a scenario spells what each takes. A signal is its bare id, so it is
 * last. */
static const struct {
    const char *option, *opening;
} forms[] = {
    {"fail", "failed("}, {"stuck-open", "stuck_open("}, {"stuck-closed", "stuck_closed("}, {"signal", ""}};
enum { FORM_COUNT = sizeof forms / sizeof *forms };

static void add_word(bn_strings *words, const char *option, const char *value)
{
    char *quoted = cli_shell_word(value);
    bool dashed = value[0] == '-' && value[1];
    char *word = option ? cli_format("--%s%s%s", option, dashed ? "=" : " ", quoted)
                        : cli_format("%s%s", dashed ? "./" : "", quoted);
    bn_strings_add(words, word);
    free(word);
    free(quoted);
}

static void add_scenario(bn_strings *words, const bn_scenario *scenario)
{
    bn_strings ids[FORM_COUNT] = {0};
    CLI_EACH (fact, *scenario) {
        size_t form = 0;
        while (strncmp(*fact, forms[form].opening, strlen(forms[form].opening)) != 0) form++;
        size_t opening = strlen(forms[form].opening);
        char *id = cli_format("%.*s", (int)(strlen(*fact) - opening - (opening > 0)), *fact + opening);
        bn_strings_add(&ids[form], id);
        free(id);
    }
    for (size_t form = 0; form < FORM_COUNT; form++) {
        char *list = cli_join(&ids[form], ",");
        if (*list) add_word(words, forms[form].option, list);
        free(list);
        bn_strings_free(&ids[form]);
    }
}

/* The option says what moves the contactors. */
static char *simulate_command(const cli_run *run, const char *mover, const char *value,
                              const bn_string_lists *history)
{
    bn_strings words = {0};
    bn_strings_add(&words, "epsynth simulate");
    add_word(&words, NULL, run->arguments.operands[0]);
    add_word(&words, mover, value);
    for (const cli_option *option = cli_variation_options; option->name; option++)
        if (cli_given(run, option->name)) add_word(&words, option->name, cli_text(run, option->name));
    CLI_EACH (scenario, *history) {
        char *list = cli_join(scenario, ", ");
        if (scenario + 1 < history->at + history->count)
            add_word(&words, "after", list);
        else
            add_scenario(&words, scenario);
        free(list);
    }
    char *command = cli_join(&words, " ");
    bn_strings_free(&words);
    return command;
}

char *cli_replay_command(const cli_run *run, const bn_string_lists *history)
{
    return simulate_command(run, "protocol", run->arguments.operands[1], history);
}

char *cli_replay_hazard(const cli_run *run, const bn_violation *hazard)
{
    bn_strings ids = {0};
    CLI_EACH (id, hazard->closed) bn_strings_add(&ids, *id);
    bn_strings_add(&ids, hazard->contactor);
    char *list = bn_spell_ids(&ids, ","), *command = simulate_command(run, "close", list, &hazard->history);
    free(list);
    bn_strings_free(&ids);
    return command;
}
