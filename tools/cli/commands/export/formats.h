/* The writer of each format in formats.def. It loads what it needs, and appends to *out. */
#ifndef CLI_EXPORT_FORMATS_H
#define CLI_EXPORT_FORMATS_H

#include "run/run.h"

#define FORMAT(name, write, takes) cli_exit write(bn_text *out, cli_run *run);
#include "formats.def"
#undef FORMAT

#endif
