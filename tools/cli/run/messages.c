#include "messages.h"

#include "flags.h"
#include "print/json.h"
#include "process/status_line.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

cli_exit cli_exit_for(bn_status status)
{
    if (status == BN_OK) return CLI_YES;
    return status == BN_ERR_INPUT || status == BN_ERR_IO ? CLI_BAD_INPUT : CLI_UNDECIDED;
}

cli_exit cli_exit_for_verdict(bn_verdict verdict)
{
    if (verdict == BN_UNKNOWN) return CLI_UNDECIDED;
    return verdict == BN_REALIZABLE ? CLI_YES : CLI_NO;
}

/* A user's file may be named like a field. */
static bool is_given_file(const cli_arguments *arguments, const char *name)
{
    for (size_t i = 0; i < CLI_MAX_OPERANDS && arguments->operands[i]; i++)
        if (!strcmp(arguments->operands[i], name)) return true;
    for (size_t i = 0; i < arguments->count; i++) {
        cli_kind kind = arguments->at[i].option->kind;
        const char *value = arguments->at[i].value;
        if ((kind == CLI_INPUT || kind == CLI_OUTPUT) && value && !strcmp(value, name)) return true;
    }
    return false;
}

/* The file or flag at fault, or else the program. */
static const char *source_of(const cli_run *run, const bn_message *message)
{
    const char *flag = cli_flag_of(message->file);
    if (flag && !is_given_file(&run->arguments, message->file)) return flag;
    return *message->file ? message->file : "epsynth";
}

static char *text_of(const cli_run *run, const bn_message *message)
{
    const char *source = source_of(run, message), *kind = message->severity == BN_WARNING ? "warning: " : "";
    char *text = cli_with_flags(message->text);
    char *whole = message->line ? cli_format("%s:%u: %s%s", source, message->line, kind, text)
                                : cli_format("%s: %s%s", source, kind, text);
    free(text);
    return whole;
}

/* Two stages may notice the same thing. The look back is bounded, as warnings can be many. */
static bool is_repeat(const bn_messages *messages, const bn_message *message)
{
    enum { LOOK_BACK = 200 };
    for (const bn_message *earlier = message; earlier > messages->at && message - earlier < LOOK_BACK;) {
        earlier--;
        if (earlier->line == message->line && !strcmp(earlier->text, message->text) &&
            !strcmp(earlier->file, message->file))
            return true;
    }
    return false;
}

static void print_from(size_t first, const bn_messages *messages, const cli_run *run)
{
    cli_status_line_clear();
    if (first == messages->count) return;
    for (size_t i = first; i < messages->count; i++) {
        if (is_repeat(messages, &messages->at[i])) continue;
        char *text = text_of(run, &messages->at[i]);
        cli_print(stderr, "%s\n", text);
        free(text);
    }
    if (messages->errors > BN_MAX_ERRORS)
        cli_print(stderr, "epsynth: %zu more not shown; mend these errors first\n",
                  messages->errors - BN_MAX_ERRORS);
}

void cli_print_messages(cli_run *run)
{
    print_from(run->messages_printed, &run->messages, run);
    run->messages_printed = run->messages.count;
}

void cli_print_other_messages(cli_run *run, const bn_messages *messages)
{
    cli_print_messages(run);
    print_from(0, messages, run);
}

json_t *cli_json_warnings(const cli_run *run)
{
    json_t *warnings = json_array();
    CLI_EACH (message, run->messages) {
        if (message->severity != BN_WARNING || is_repeat(&run->messages, message)) continue;
        char *text = text_of(run, message);
        json_array_append_new(warnings, cli_json_string(text));
        free(text);
    }
    return warnings;
}

cli_exit cli_refuse(cli_run *run, const char *format, ...)
{
    cli_print_messages(run);
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_escaped(format, arguments);
    va_end(arguments);
    cli_print(stderr, "epsynth: %s\n", text);
    free(text);
    return CLI_BAD_INPUT;
}
