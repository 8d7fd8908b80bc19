#include "scenario.h"

#include "print/layout.h"
#include "verdict.h"

#include <stdlib.h>

char *cli_describe_paralleling(const eps_paralleling *pair)
{
    char *path = cli_join(&pair->contactors, ", ");
    char *text =
        cli_format("%s and %s meet through %s", pair->first, pair->second, *path ? path : "no contactor");
    free(path);
    return text;
}

void cli_print_cycle(const bn_string_lists *cycle)
{
    enum { ROUNDS_SHOWN = 16 };
    for (size_t i = 0; i < cycle->count && i < ROUNDS_SHOWN; i++) {
        char *label = cli_format("  round %zu", i + 1), *closed = cli_join(&cycle->at[i], ", ");
        cli_print_folded(stdout, label, CLI_VALUE_COLUMN, "%s commanded closed",
                         *closed ? closed : "nothing");
        free(label);
        free(closed);
    }
    if (cycle->count > ROUNDS_SHOWN)
        cli_print(stdout, "  and %zu more rounds, which --json lists\n", cycle->count - ROUNDS_SHOWN);
}
