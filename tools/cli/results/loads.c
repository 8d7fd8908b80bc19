#include "loads.h"

#include "print/layout.h"

#include <stdlib.h>
#include <string.h>

json_t *cli_json_loads(const eps_state *state)
{
    json_t *loads = json_object();
    CLI_EACH (part, state->loads)
        json_object_set_new(
            loads, part->id,
            json_pack("{sf sf ss}", "carries", part->carries, "limit", part->limit, "unit", part->unit));
    return loads;
}

char *cli_format_power(double amount, const char *unit)
{
    char digits[32], grouped[48];
    size_t end = (size_t)snprintf(digits, sizeof digits, "%.3f", amount), whole = end - 4, length = 0;
    while (end > whole && (end == whole + 1 || digits[end - 1] == '0')) end--;
    for (size_t i = 0; i < end; i++) {
        if (i && i < whole && (whole - i) % 3 == 0) grouped[length++] = ',';
        grouped[length++] = digits[i];
    }
    return cli_format("%.*s %s", (int)length, grouped, unit);
}

void cli_print_loads(const eps_state *state)
{
    static const char *const headings[] = {"Part", "Carries", "Limit", ""};
    cli_table table = {.align = "lrrl"};
    if (!state->loads.count) return;
    for (size_t i = 0; i < strlen(table.align); i++) cli_table_add(&table, "%s", headings[i]);
    CLI_EACH (part, state->loads) {
        char *carries = cli_format_power(part->carries, part->unit),
             *limit = cli_format_power(part->limit, part->unit);
        cli_table_add(&table, "%s", part->id);
        cli_table_add(&table, "%s", carries);
        cli_table_add(&table, "%s", limit);
        cli_table_add(&table, "%s", part->carries > part->limit ? "-- OVERLOADED --" : "");
        free(carries);
        free(limit);
    }
    cli_table_print(stdout, &table, 0);
    cli_print(stdout, "\n");
}
