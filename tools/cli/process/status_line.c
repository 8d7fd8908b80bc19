#include "status_line.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

static const char erase[] = "\r\033[K";
static volatile sig_atomic_t line_shown;

void cli_status_line_clear(void)
{
    if (line_shown && write(STDERR_FILENO, erase, sizeof erase - 1) > 0) line_shown = 0;
}

/* Dies of the signal, so that a shell loop stops too. Output files are written whole or not at all. */
static void on_interrupt(int number)
{
    cli_status_line_clear();
    signal(number, SIG_DFL);
    raise(number);
}

void cli_status_line_show(const char *text)
{
    if (!isatty(STDERR_FILENO)) return;
    if (!line_shown && signal(SIGINT, on_interrupt) == SIG_IGN) signal(SIGINT, SIG_IGN);
    line_shown = 1;
    if (write(STDERR_FILENO, erase, sizeof erase - 1) > 0) (void)!write(STDERR_FILENO, text, strlen(text));
}
