/* epsynth loads --size */
#ifndef CLI_LOADS_SIZE_H
#define CLI_LOADS_SIZE_H

#include "run/run.h"

cli_exit cli_size_parts(cli_run *run);

#endif
