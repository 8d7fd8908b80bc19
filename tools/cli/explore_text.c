/* An exploration for people. */
#include "explore.h"

#include <stdlib.h>

enum { CUT_SETS_SHOWN = 200, SHARES_SHOWN = 20, MISSING_RATES_SHOWN = 20 };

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

static void add_chance(cli_table *table, const eps_survival *survival)
{
    double low = survival->probability_low;
    if (survival->rates_missing.count && low > 0)
        cli_table_add(table, "at least %.11e (rates missing)", low);
    else if (survival->rates_missing.count)
        cli_table_add(table, "unknown (rates missing)");
    else if (survival->survivable)
        cli_table_add(table, "%.11e", low);
    else if (low > 0)
        cli_table_add(table, "between %.11e and %.11e", low, survival->probability_high);
    else
        cli_table_add(table, "between 0 and %.11e", survival->probability_high);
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
    if (cli_given(run, "hours")) add_chance(table, survival);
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

static void print_cut_sets(const char *whose, const eps_survival *survival)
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
}

static void print_missing_rates(const char *whose, const eps_survival *survival)
{
    size_t count = survival->rates_missing.count;
    if (!count) return;
    printf("  The chance%s is %s, for want of rates: ", whose,
           survival->probability_low > 0 ? "only a lower bound" : "unknown");
    for (size_t i = 0; i < count && i < MISSING_RATES_SHOWN; i++)
        printf("%s%s", i ? ", " : "", survival->rates_missing.at[i]);
    if (count > MISSING_RATES_SHOWN) printf(" and %zu more, which --json lists", count - MISSING_RATES_SHOWN);
    putchar('\n');
}

static void print_shares(const char *whose, const eps_survival *survival)
{
    size_t count = survival->shares.count;
    if (!count) return;
    cli_table table = {.align = "lr"};
    if (survival->rates_missing.count)
        printf("  Share%s of that lower bound alone (the missing rates could change every figure):\n", whose);
    else
        printf("  Share%s (the chance that it has failed, given the loss):\n", whose);
    for (size_t i = 0; i < count && i < SHARES_SHOWN; i++) {
        cli_table_add(&table, "%s", survival->shares.at[i].id);
        cli_table_add(&table, "%.4f%%", 100 * survival->shares.at[i].share);
    }
    cli_table_print(stdout, &table, 4);
    if (count > SHARES_SHOWN) printf("    and %zu more, which --json lists\n", count - SHARES_SHOWN);
}

static void print_details(const char *whose, const eps_survival *survival)
{
    print_cut_sets(whose, survival);
    print_missing_rates(whose, survival);
    print_shares(whose, survival);
}

static void print_assumed_loss(const eps_finding *contract, bool feedback)
{
    printf("  %s protocol ", feedback ? "From cold, the" : "The");
    if (!contract->protocol_judged)
        puts("may lose an assumed scenario: that is unknown (a limit was reached).");
    else if (contract->loses_assumed)
        print_scenario("loses an assumed scenario: ", &contract->assumed_loss);
    else
        puts("loses no assumed scenario.");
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
    if (contract->weakest && !contract->weakest_in_lists)
        puts("  It does not fit the list form, so for --inoperative, explore again with that option.");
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
    if (exploration->feedback)
        puts("The protocol has feedback. Here it starts cold in each scenario; verify covers every history.");
    print_table(run, "contract", exploration->contracts.at, exploration->contracts.count);
    CLI_EACH (contract, exploration->contracts) {
        printf("\n%s\n", contract->name);
        if (run->protocol) {
            print_assumed_loss(contract, exploration->feedback);
            print_details(" under the protocol", &contract->protocol);
        }
        print_details(run->protocol ? " at best" : "", &contract->best);
        print_assumption(contract);
    }
    if (exploration->buses.count)
        print_table(run, "bus alone", exploration->buses.at, exploration->buses.count);
}
