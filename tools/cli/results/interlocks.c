#include "interlocks.h"

#include "print/layout.h"

#include <stdlib.h>

void cli_print_switching(FILE *to, const cli_run *run)
{
    const bn_result *result = run->result;
    if (!result->protocol || !eps_model_is_diagram(run->model)) return;
    if (result->interlocks == BN_INTERLOCKS_ALL) {
        cli_print(to, "With its interlocks, no closing is a hazard, in any order of movement.\n");
    } else if (result->interlocks == BN_INTERLOCKS_NONE) {
        cli_print(to, "It has no interlocks, so the proof is of steady states alone.\n");
    } else {
        cli_print(to, "\n");
        cli_print_folded(to, "HAZARD:", 8,
                         "%s The proof covers the steady states. For the paths and a replay, run verify "
                         "--switching on the protocol.",
                         result->protocol->hazard);
    }
}

void cli_print_wires(FILE *to, const bn_protocol *protocol)
{
    bn_wires wires = bn_protocol_wires(protocol);
    if (wires.count)
        cli_print(to, "\nThe interlocks need these wires, each to say that a contactor has yet to open:\n");
    bn_strings ids = {0};
    CLI_EACH (wire, wires) {
        bn_strings_add(&ids, wire->control);
        if (wire + 1 < wires.at + wires.count && wire[1].from == wire->from && wire[1].to == wire->to)
            continue;
        char *list = cli_join(&ids, ", ");
        cli_print_folded(to, "  -", 4, "from %s to %s: %s", wire->from, wire->to, list);
        free(list);
        bn_strings_free(&ids);
    }
    free(wires.at);
}
