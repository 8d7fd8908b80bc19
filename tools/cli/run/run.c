#include "run.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool cli_parse_count(unsigned *out, const char *text)
{
    if (!*text || text[strspn(text, "0123456789")]) return false;
    unsigned long long value = strtoull(text, NULL, 10);
    *out = (unsigned)value;
    return value <= UINT_MAX;
}

bool cli_parse_number(double *out, const char *text)
{
    char *end = NULL;
    *out = strtod(text, &end);
    return end != text && !*end && isfinite(*out) && *out >= 0;
}

const char *cli_text(const cli_run *run, const char *name)
{
    size_t place = cli_place_of(&run->arguments, name);
    return place < run->arguments.count ? run->arguments.at[place].value : NULL;
}

const bn_strings *cli_sequence(const cli_run *run, const char *name)
{
    size_t place = cli_place_of(&run->arguments, name);
    return place < run->arguments.count ? &run->arguments.at[place].values : NULL;
}

bool cli_given(const cli_run *run, const char *name)
{
    return cli_text(run, name);
}

unsigned cli_count(const cli_run *run, const char *name, unsigned otherwise)
{
    const char *text = cli_text(run, name);
    unsigned count = 0;
    return text && cli_parse_count(&count, text) ? count : otherwise;
}

double cli_number(const cli_run *run, const char *name, double otherwise)
{
    const char *text = cli_text(run, name);
    double number = 0;
    return text && cli_parse_number(&number, text) ? number : otherwise;
}

unsigned cli_choice(const cli_run *run, const char *name)
{
    const char *text = cli_text(run, name);
    if (!text) return 0;
    bn_strings choices = cli_choices_of(run->arguments.at[cli_place_of(&run->arguments, name)].option);
    unsigned place = 0;
    while (place < choices.count && strcmp(choices.at[place], text) != 0) place++;
    bn_strings_free(&choices);
    return place;
}

void cli_run_free(cli_run *run)
{
    bn_protocol_free(run->read_protocol);
    bn_result_free(run->result);
    eps_model_free(run->model);
    bn_messages_free(&run->messages);
    cli_arguments_free(&run->arguments);
}
