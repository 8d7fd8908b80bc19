/* The line that shows long work on a terminal, and is erased before anything else is printed. */
#ifndef CLI_STATUS_LINE_H
#define CLI_STATUS_LINE_H

/* In place of the last one, if standard error is a terminal. The text must be escaped already. */
void cli_status_line_show(const char *text);
void cli_status_line_clear(void); /* safe in a signal handler */

#endif
