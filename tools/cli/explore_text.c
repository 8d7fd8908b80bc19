/* An exploration for people. */
#include "explore.h"

#include <stdlib.h>

enum { CUT_SETS_SHOWN = 200, SHARES_SHOWN = 20 };

static void print_scenario(const char *before, const bn_scenario *scenario)
{
    char *text = cli_join(scenario, ", ");
    printf("%s%s\n", before, scenario->count ? text : "no fault");
    free(text);
}

static void add_heading(cli_table *table, const cli_run *run, const char *first)
{
    cli_table_add(table, "%s", first);
    cli_table_add(table, "tolerates");
    cli_table_add(table, "cut sets");
    cli_table_add(table, "survivable");
    if (cli_given(run, "hours")) cli_table_add(table, "chance of loss in %g h", cli_number(run, "hours", 0));
}

static void add_row(cli_table *table, const cli_run *run, const char *name, const char *note,
                    const eps_survival *survival)
{
    cli_table_add(table, "%s%s", name, note);
    cli_table_add(table, "%s%ld", survival->tolerates_exact ? "" : "at least ", survival->tolerates);
    if (survival->complete)
        cli_table_add(table, "%zu", survival->cut_sets.count);
    else if (survival->cut_short)
        cli_table_add(table, "at least %zu", survival->cut_sets.count);
    else
        cli_table_add(table, "%zu to order %ld", survival->cut_sets.count, survival->complete_to);
    cli_table_add(table, "%s", survival->survivable ? survival->survivable : "unknown");
    if (!cli_given(run, "hours")) return;
    if (survival->survivable)
        cli_table_add(table, "%.11e", survival->probability_low);
    else
        cli_table_add(table, "between %.11e and %.11e", survival->probability_low,
                      survival->probability_high);
}

static void print_table(const cli_run *run, const char *heading, const eps_finding *findings, size_t count)
{
    cli_table table = {.align = cli_given(run, "hours") ? "lrrrr" : "lrrr"};
    putchar('\n');
    add_heading(&table, run, heading);
    for (size_t i = 0; i < count; i++) {
        if (run->protocol) add_row(&table, run, findings[i].name, ", protocol", &findings[i].protocol);
        add_row(&table, run, findings[i].name, run->protocol ? ", best possible" : "", &findings[i].best);
    }
    cli_table_print(stdout, &table, 0);
}

static void print_details(const char *whose, const eps_survival *survival)
{
    size_t count = survival->cut_sets.count;
    printf("  Cut sets%s, ", whose);
    if (survival->complete)
        printf("all orders");
    else if (survival->complete_to < 0)
        printf("not complete to any order");
    else
        printf("complete to order %ld", survival->complete_to);
    printf("%s:%s\n", survival->cut_short ? " (a limit was reached)" : "", count ? "" : " none");
    for (size_t i = 0; i < count && i < CUT_SETS_SHOWN; i++)
        print_scenario("    ", &survival->cut_sets.at[i]);
    if (count > CUT_SETS_SHOWN) printf("    and %zu more, which --json lists\n", count - CUT_SETS_SHOWN);

    count = survival->shares.count;
    if (!count) return;
    cli_table table = {.align = "lr"};
    printf("  Share%s (the chance that it has failed, given the loss):\n", whose);
    for (size_t i = 0; i < count && i < SHARES_SHOWN; i++) {
        cli_table_add(&table, "%s", survival->shares.at[i].id);
        cli_table_add(&table, "%.4f%%", 100 * survival->shares.at[i].share);
    }
    cli_table_print(stdout, &table, 4);
    if (count > SHARES_SHOWN) printf("    and %zu more, which --json lists\n", count - SHARES_SHOWN);
}

static void print_assume_line(const char *expression)
{
    fputs("    <assume>", stdout);
    for (const char *at = expression; *at; at++) {
        switch (*at) {
        case '&': fputs("&amp;", stdout); break;
        case '<': fputs("&lt;", stdout); break;
        case '>': fputs("&gt;", stdout); break;
        default: putchar(*at);
        }
    }
    puts("</assume>");
}

static void print_assumption(const eps_finding *contract)
{
    printf("  Weakest assumption, for a central controller:");
    puts(contract->weakest    ? ""
         : contract->compared ? " too long to write"
                              : " unknown (a limit was reached)");
    if (contract->weakest) print_assume_line(contract->weakest);
    if (contract->too_weak)
        print_scenario("  The present one is too weak. It admits this, which is lost: ", &contract->lost);
    if (contract->too_strong)
        print_scenario("  The present one is too strong. It excludes this, which is survivable: ",
                       &contract->spare);
    if (contract->compared && !contract->too_weak && !contract->too_strong)
        puts("  The present one is equivalent to it.");
}

void cli_print_exploration(const cli_run *run, const eps_exploration *exploration)
{
    printf("%s: %zu fault%s, %s scenario%s\n", eps_model_name(run->model), exploration->faults,
           cli_plural(exploration->faults), exploration->scenarios, exploration->faults ? "s" : "");
    if (eps_model_has_default_contract(run->model)) puts("It states no contract, so it has the default one.");
    print_table(run, "contract", exploration->contracts.at, exploration->contracts.count);
    CLI_EACH (contract, exploration->contracts) {
        printf("\n%s\n", contract->name);
        if (run->protocol) print_details(" under the protocol", &contract->protocol);
        print_details(run->protocol ? " at best" : "", &contract->best);
        print_assumption(contract);
    }
    if (exploration->buses.count)
        print_table(run, "bus alone", exploration->buses.at, exploration->buses.count);
}
