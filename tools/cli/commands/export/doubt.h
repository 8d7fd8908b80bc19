/* Logic that the user gave is exported with a warning, unless it is proved. */
#ifndef CLI_EXPORT_DOUBT_H
#define CLI_EXPORT_DOUBT_H

#include "run/run.h"

/* Proves a protocol that the user gave, and warns unless it holds. The caller frees *warning. */
cli_exit cli_check_given(char **warning, cli_run *run);
cli_exit cli_warn_of_given(cli_run *run); /* the same, for a format with no header */

/* Finds whether the protocol is proved safe while contactors move. One that the user gave is checked if it
 * has interlocks, with a warning of any hazard. The caller frees *hazard, which may stay NULL. */
cli_exit cli_check_switching(bool *proved, char **hazard, cli_run *run);

#endif
