#include "parse.h"

#include "help.h"
#include "run/messages.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

char *cli_suggestion(const char *typed, const bn_strings *words, const char *prefix)
{
    const char *likely = bn_likely_word(typed, words);
    return likely ? cli_format("; did you mean %s%s?", prefix, likely) : cli_format("%s", "");
}

/* The choice as the table spells it, or NULL after a message. */
static char *checked_choice(cli_run *run, const cli_option *option, const char *value)
{
    bn_strings choices = cli_choices_of(option);
    char *chosen = NULL;
    CLI_EACH (choice, choices)
        if (!chosen && !strcasecmp(*choice, value)) chosen = cli_format("%s", *choice);
    if (!chosen) {
        char *all = cli_join(&choices, ", "), *suggestion = cli_suggestion(value, &choices, "");
        cli_refuse(run, "--%s takes one of %s, not '%s'%s", option->name, all, value, suggestion);
        free(all);
        free(suggestion);
    }
    bn_strings_free(&choices);
    return chosen;
}

/* What an option holds once `value` joins what it held; NULL after a message. */
static char *checked_value(cli_run *run, const cli_option *option, const char *held, const char *value)
{
    unsigned count = 0;
    double number = 0;
    if (option->kind == CLI_FLAG) return cli_format("%s", "");
    if (option->kind == CLI_SEQUENCE) return cli_format("%s", value);
    if (held && option->kind == CLI_IDS) return cli_format("%s,%s", held, value);
    if (held && option->kind == CLI_EXPRESSION) return cli_format("(%s) and (%s)", held, value);
    if (held)
        cli_refuse(run, "--%s is given twice; give it once", option->name);
    else if (option->kind == CLI_CHOICE)
        return checked_choice(run, option, value);
    else if (!*value && option->kind != CLI_IDS)
        cli_refuse(run, "--%s has an empty value; give it %s", option->name, option->value);
    else if (option->kind == CLI_COUNT && !cli_parse_count(&count, value))
        cli_refuse(run, "--%s takes a whole number from 0 to %u, not '%s'", option->name, UINT_MAX, value);
    else if (option->kind == CLI_NUMBER && !cli_parse_number(&number, value))
        cli_refuse(run, "--%s takes a number that is not negative, such as 2.5, not '%s'", option->name,
                   value);
    else
        return cli_format("%s", value);
    return NULL;
}

static void refuse_unknown(cli_run *run, const char *word)
{
    bn_strings names = {0};
    for (size_t i = 0; i < run->arguments.count; i++)
        bn_strings_add(&names, run->arguments.at[i].option->name);
    bn_strings_add(&names, "help");
    char *typed = cli_format("%.*s", (int)strcspn(word, "="), word);
    char *suggestion = cli_suggestion(typed + strspn(typed, "-"), &names, "--");
    if (*suggestion)
        cli_refuse(run, "%s has no option %s%s", run->command->name, typed, suggestion);
    else
        cli_refuse(run, "%s has no option %s; see epsynth %s --help", run->command->name, typed,
                   run->command->name);
    free(suggestion);
    free(typed);
    bn_strings_free(&names);
}

/* Whether the word is this option. *value is what is attached to it, as in --order=2 or -oFILE, or NULL. */
static bool spells(const char *word, const cli_option *option, const char **value)
{
    size_t length = strlen(option->name);
    if (word[1] != '-') {
        *value = word[2] ? word + 2 + (word[2] == '=') : NULL;
        return word[1] == option->letter && strncmp(word + 1, option->name, 3) != 0;
    }
    if (strncmp(word + 2, option->name, length) != 0) return false;
    *value = word[2 + length] ? word + 3 + length : NULL;
    return !*value || word[2 + length] == '=';
}

/* Takes the option at *words with its value, and leaves *words at the last word taken. */
static bool take_option(cli_run *run, char ***words)
{
    const char *word = **words, *value = NULL;
    for (size_t i = 0; i < run->arguments.count; i++) {
        const cli_option *option = run->arguments.at[i].option;
        if (!spells(word, option, &value)) continue;
        const char *next = (*words)[1];
        if (option->kind == CLI_FLAG && value) return !cli_refuse(run, "--%s takes no value", option->name);
        if (option->kind != CLI_FLAG && !value) {
            if (!next || !strncmp(next, "--", 2))
                return !cli_refuse(run, "%s needs a value: %s %s", word, word, option->value);
            value = *++*words;
        }
        char *held = run->arguments.at[i].value;
        run->arguments.at[i].value = checked_value(run, option, held, value);
        if (option->kind == CLI_SEQUENCE) bn_strings_add(&run->arguments.at[i].values, value);
        free(held);
        return run->arguments.at[i].value;
    }
    refuse_unknown(run, word);
    return false;
}

static bool refuse_usage(cli_run *run, const char *problem, const char *subject)
{
    char *usage = cli_usage_of(run->command);
    cli_refuse(run, "%s%s; usage: epsynth %s", problem, subject, usage);
    free(usage);
    return false;
}

bool cli_parse(cli_run *run, char **words)
{
    const char *const *wanted = run->command->operands;
    cli_arguments *arguments = &run->arguments;
    *arguments = cli_options_of(run->command);
    size_t operands = 0;
    for (bool options_ended = false; *words; words++) {
        if (!options_ended && !strcmp(*words, "--")) {
            options_ended = true;
        } else if (!options_ended && (*words)[0] == '-' && (*words)[1]) {
            if (!take_option(run, &words)) return false;
        } else if (operands < CLI_MAX_OPERANDS && wanted[operands]) {
            arguments->operands[operands++] = *words;
        } else {
            return refuse_usage(run, "one argument too many: ", *words);
        }
    }
    if (operands < CLI_MAX_OPERANDS && wanted[operands])
        return refuse_usage(run, "missing ", wanted[operands]);
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->at[i].option->required && !arguments->at[i].value)
            return refuse_usage(run, "missing --", arguments->at[i].option->name);
    return true;
}
