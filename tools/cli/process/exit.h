/* The exit codes. */
#ifndef CLI_EXIT_H
#define CLI_EXIT_H

/* Steps return CLI_YES to go on, and otherwise the exit code, with the reason in the run's messages. */
typedef enum { CLI_YES, CLI_NO, CLI_BAD_INPUT, CLI_UNDECIDED } cli_exit;

#endif
