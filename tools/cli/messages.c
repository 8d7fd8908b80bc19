/* Messages on standard error, and exit codes. */
#include "cli.h"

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

static char *text_of(const bn_message *message)
{
    const char *kind = message->severity == BN_WARNING ? "warning: " : "";
    const char *file = *message->file ? message->file : "epsynth";
    if (message->line) return cli_format("%s:%u: %s%s", file, message->line, kind, message->text);
    return cli_format("%s: %s%s", file, kind, message->text);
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

void cli_print_messages(cli_run *run)
{
    cli_progress_clear();
    if (run->messages_printed == run->messages.count) return;
    for (; run->messages_printed < run->messages.count; run->messages_printed++) {
        const bn_message *message = &run->messages.at[run->messages_printed];
        if (is_repeat(&run->messages, message)) continue;
        char *text = text_of(message);
        fprintf(stderr, "%s\n", text);
        free(text);
    }
    if (run->messages.errors > BN_MAX_ERRORS)
        fprintf(stderr, "epsynth: %zu more not shown; mend these errors first\n",
                run->messages.errors - BN_MAX_ERRORS);
}

json_t *cli_json_warnings(const cli_run *run)
{
    json_t *warnings = json_array();
    CLI_EACH (message, run->messages) {
        if (message->severity != BN_WARNING || is_repeat(&run->messages, message)) continue;
        char *text = text_of(message);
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
    fputs("epsynth: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return CLI_BAD_INPUT;
}
