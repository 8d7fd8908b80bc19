/* Messages on standard error, and exit codes. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "run.h"

cli_exit cli_exit_for(bn_status status);
cli_exit cli_exit_for_verdict(bn_verdict verdict);
/* Prints the message at once, after those of the run, and returns CLI_BAD_INPUT. */
cli_exit cli_refuse(cli_run *run, const char *format, ...) CLI_PRINTF(2, 3);
void cli_print_messages(cli_run *run);                                    /* those not yet printed */
void cli_print_other_messages(cli_run *run, const bn_messages *messages); /* after those of the run */
json_t *cli_json_warnings(const cli_run *run);                            /* each as it is printed */

#endif
