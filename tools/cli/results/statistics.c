#include "statistics.h"

#include "print/layout.h"
#include "process/clock.h"
#include "run/files.h"

json_t *cli_json_statistics(const cli_run *run, const bn_statistics *statistics)
{
    json_t *seconds = json_pack("{sf}", "load", run->loaded - run->started);
    for (bn_stage stage = 0; stage < BN_STAGE_COUNT; stage++)
        json_object_set_new(seconds, bn_stage_name(stage), json_real(statistics->seconds[stage]));
    json_object_set_new(seconds, "total", json_real(cli_now() - run->started));
    return json_pack(
        "{so sI sI sI sI sI}", "seconds", seconds, "solver_calls", (json_int_t)statistics->solver_calls,
        "propagations", (json_int_t)statistics->propagations, "bdd_nodes", (json_int_t)statistics->bdd_nodes,
        "rules", (json_int_t)statistics->rules, "distributions", (json_int_t)statistics->distributions);
}

void cli_print_statistics(const cli_run *run, const bn_statistics *statistics)
{
    if (!cli_given(run, "stats")) return;
    json_t *all = cli_json_statistics(run, statistics), *value = NULL;
    const char *name = NULL;
    cli_table table = {.align = "lrl"};
    json_object_foreach (json_object_get(all, "seconds"), name, value) {
        cli_table_add(&table, "%s", name);
        cli_table_add(&table, "%.2f", 1e3 * json_real_value(value));
        cli_table_add(&table, "ms");
    }
    json_object_del(all, "seconds");
    json_object_foreach (all, name, value) {
        cli_table_add(&table, "%s", name);
        cli_table_add(&table, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        cli_table_add(&table, "%s", "");
    }
    cli_print(cli_report_stream(run), "\nStatistics\n");
    cli_table_print(cli_report_stream(run), &table, 2);
    json_decref(all);
}
