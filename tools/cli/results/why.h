/* The answer to --why, for people and as JSON. */
#ifndef CLI_WHY_H
#define CLI_WHY_H

#include "print/json.h"
#include <epsynth/why.h>

void cli_print_why(const eps_why *why);
json_t *cli_json_why(const eps_why *why);

#endif
