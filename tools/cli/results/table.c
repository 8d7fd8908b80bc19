#include "table.h"

#include "print/json.h"
#include "print/layout.h"

static eps_table_comparison *compare(const cli_run *run)
{
    eps_table_comparison *comparison = NULL;
    if (cli_given(run, "table") && !cli_given(run, "controller"))
        eps_table_compare(&comparison, run->model, run->protocol, NULL);
    return comparison;
}

void cli_print_table_comparison(const cli_run *run)
{
    eps_table_comparison *comparison = compare(run);
    if (!comparison) return;
    cli_print(stdout, "\nIt matches %zu of the %zu cell%s of %s.\n", comparison->matched, comparison->cells,
              cli_plural(comparison->cells), cli_text(run, "table"));
    if (comparison->unchecked)
        cli_print(stdout, "Not checked: %zu cell%s of scenarios that cannot occur in this model.\n",
                  comparison->unchecked, cli_plural(comparison->unchecked));
    if (comparison->differences.count) {
        static const char *const headings[] = {"line", "scenario", "bus", "expected", "got"};
        cli_table table = {.align = "rllll"};
        for (size_t i = 0; i < sizeof headings / sizeof *headings; i++)
            cli_table_add(&table, "%s", headings[i]);
        CLI_EACH (difference, comparison->differences) {
            cli_table_add(&table, "%u", difference->line);
            cli_table_add(&table, "%s", difference->row);
            cli_table_add(&table, "%s", difference->bus);
            cli_table_add(&table, "%s", difference->expected);
            cli_table_add(&table, "%s", difference->got);
        }
        cli_print(stdout, "\n");
        cli_table_print(stdout, &table, 2);
    }
    eps_table_comparison_free(comparison);
}

void cli_json_add_table(json_t *object, const cli_run *run)
{
    eps_table_comparison *comparison = compare(run);
    if (!comparison) return;
    json_t *differences = json_array();
    CLI_EACH (difference, comparison->differences)
        json_array_append_new(differences,
                              json_pack("{sI ss ss ss ss}", "line", (json_int_t)difference->line, "scenario",
                                        difference->row, "bus", difference->bus, "expected",
                                        difference->expected, "got", difference->got));
    json_object_set_new(object, "table",
                        json_pack("{sI sI sI so}", "cells", (json_int_t)comparison->cells, "matched",
                                  (json_int_t)comparison->matched, "unchecked",
                                  (json_int_t)comparison->unchecked, "differences", differences));
    eps_table_comparison_free(comparison);
}

bool cli_table_shows(const cli_run *run, const bn_proof *proof, const bn_violation *violation)
{
    return violation->kind == BN_BROKEN_GUARANTEE && !proof->feedback &&
           eps_table_line(run->model, violation->owner);
}
