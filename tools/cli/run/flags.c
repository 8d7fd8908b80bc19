#include "flags.h"

#include "print/terminal.h"

#include <stdlib.h>
#include <string.h>

/* Within a text, a field may go without what comes before its dot. */
static const struct {
    const char *field, *flag;
} flags[] = {
    {"variation.contract", "--contract"},
    {"variation.assume", "--assume"},
    {"variation.max_failures", "--max-failures"},
    {"variation.sticking", "--sticking"},
    {"variation.inoperative", "--inoperative"},
    {"variation.without", "--without"},
    {"scenario.fail", "--fail"},
    {"scenario.stuck_open", "--stuck-open"},
    {"scenario.stuck_closed", "--stuck-closed"},
    {"scenario.signal", "--signal"},
    {"scenario.close", "--close"},
    {"earlier", "--after"},
    {"why.id", "--why"},
    {"options.signals", "--signal"},
    {"options.method", "--method"},
    {"options.switching", "--switching"},
    {"options.controller", "--controller"},
    {"options.order", "--order"},
    {"step.from", "--from"},
    {"step.to", "--to"},
    {"sizing.ids", "--size"},
};
enum { FLAG_COUNT = sizeof flags / sizeof *flags };

const char *cli_flag_of(const char *field)
{
    for (size_t i = 0; i < FLAG_COUNT; i++)
        if (!strcmp(flags[i].field, field)) return flags[i].flag;
    return NULL;
}

static bool starts_with_field(const char *text, const char *field)
{
    size_t length = strlen(field);
    return text[0] == '`' && !strncmp(text + 1, field, length) && text[1 + length] == '`';
}

/* The flag for the field between backticks at the start of the text, or NULL. */
static const char *flag_at(const char *text)
{
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        const char *field = flags[i].field, *dot = strchr(field, '.');
        if (starts_with_field(text, field) || (dot && starts_with_field(text, dot + 1))) return flags[i].flag;
    }
    return NULL;
}

char *cli_with_flags(const char *text)
{
    bn_strings pieces = {0};
    for (const char *tick = strchr(text, '`'); tick; tick = strchr(tick + 1, '`')) {
        const char *flag = flag_at(tick);
        if (!flag) continue;
        char *piece = cli_format("%.*s%s", (int)(tick - text), text, flag);
        bn_strings_add(&pieces, piece);
        free(piece);
        tick += 1 + strcspn(tick + 1, "`");
        text = tick + 1;
    }
    bn_strings_add(&pieces, text);
    char *whole = cli_join(&pieces, "");
    bn_strings_free(&pieces);
    return whole;
}
