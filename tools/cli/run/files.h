/* Output files. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "run.h"

cli_exit cli_check_files(cli_run *run); /* before any work: no output is an input, and each can be written */
/* A path that is NULL or "-" is standard output. */
cli_exit cli_write_file(cli_run *run, const char *path, const bn_text *text);
FILE *cli_report_stream(const cli_run *run); /* standard output, unless -o has taken it */

#endif
