#include "text.h"

#include "print/layout.h"

#include <stdlib.h>
#include <string.h>

enum { CUT_SETS_SHOWN = 200, SHARES_SHOWN = 20, MISSING_RATES_SHOWN = 20 };

static void print_scenario(const char *before, const bn_scenario *scenario)
{
    char *text = cli_join(scenario, ", ");
    cli_print(stdout, "%s%s\n", before, scenario->count ? text : "no fault");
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
    cli_print(stdout, "\n");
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
    cli_print(stdout, "  Cut sets%s, ", whose);
    if (survival->complete)
        cli_print(stdout, "all orders");
    else if (survival->complete_to < 0)
        cli_print(stdout, "not complete to any order");
    else
        cli_print(stdout, "complete to order %ld", survival->complete_to);
    cli_print(stdout, "%s:%s\n", survival->cut_short ? " (a limit was reached)" : "", count ? "" : " none");
    for (size_t i = 0; i < count && i < CUT_SETS_SHOWN; i++)
        print_scenario("    ", &survival->cut_sets.at[i]);
    if (count > CUT_SETS_SHOWN)
        cli_print(stdout, "    and %zu more, which --json lists\n", count - CUT_SETS_SHOWN);
}

static void print_missing_rates(const char *whose, const eps_survival *survival)
{
    size_t count = survival->rates_missing.count;
    if (!count) return;
    cli_print(stdout, "  The chance%s is %s, for want of rates: ", whose,
              survival->probability_low > 0 ? "only a lower bound" : "unknown");
    for (size_t i = 0; i < count && i < MISSING_RATES_SHOWN; i++)
        cli_print(stdout, "%s%s", i ? ", " : "", survival->rates_missing.at[i]);
    if (count > MISSING_RATES_SHOWN)
        cli_print(stdout, " and %zu more, which --json lists", count - MISSING_RATES_SHOWN);
    cli_print(stdout, "\n");
}

static void print_shares(const char *whose, const eps_survival *survival)
{
    size_t count = survival->shares.count;
    if (!count) return;
    cli_table table = {.align = "lr"};
    if (survival->rates_missing.count)
        cli_print(stdout,
                  "  Share%s of that lower bound alone (the missing rates could change every figure):\n",
                  whose);
    else
        cli_print(stdout, "  Share%s (the chance that it has failed, given the loss):\n", whose);
    for (size_t i = 0; i < count && i < SHARES_SHOWN; i++) {
        cli_table_add(&table, "%s", survival->shares.at[i].id);
        cli_table_add(&table, "%.4f%%", 100 * survival->shares.at[i].share);
    }
    cli_table_print(stdout, &table, 4);
    if (count > SHARES_SHOWN)
        cli_print(stdout, "    and %zu more, which --json lists\n", count - SHARES_SHOWN);
}

static void print_details(const char *whose, const eps_survival *survival)
{
    print_cut_sets(whose, survival);
    print_missing_rates(whose, survival);
    print_shares(whose, survival);
}

static void print_assumed_loss(const eps_finding *contract, bool feedback)
{
    cli_print(stdout, "  %s protocol ", feedback ? "From cold, the" : "The");
    if (!contract->protocol_judged)
        cli_print(stdout, "may lose an assumed scenario: that is unknown (a limit was reached).\n");
    else if (contract->loses_assumed)
        print_scenario("loses an assumed scenario: ", &contract->assumed_loss);
    else
        cli_print(stdout, "loses no assumed scenario.\n");
}

static void print_assume_line(const char *expression)
{
    cli_print(stdout, "    <assume>");
    for (const char *at = expression; *at;) {
        size_t plain = strcspn(at, "&<>");
        if (plain)
            cli_print(stdout, "%.*s", (int)plain, at);
        else
            cli_print(stdout, "&%s;", *at == '&' ? "amp" : *at == '<' ? "lt" : "gt");
        at += plain ? plain : 1;
    }
    cli_print(stdout, "</assume>\n");
}

static void print_assumption(const eps_finding *contract)
{
    cli_print(stdout, "  Weakest assumption, for a central controller:");
    cli_print(stdout, "%s\n",
              contract->weakest    ? ""
              : contract->compared ? " too long to write"
                                   : " unknown (a limit was reached)");
    if (contract->weakest) print_assume_line(contract->weakest);
    if (contract->weakest && !contract->weakest_in_lists)
        cli_print(stdout,
                  "  It does not fit the list form, so for --inoperative, explore again with that option.\n");
    if (contract->too_weak)
        print_scenario("  The present one is too weak. It admits this, which is lost: ", &contract->lost);
    if (contract->too_strong)
        print_scenario("  The present one is too strong. It excludes this, which is survivable: ",
                       &contract->spare);
    if (contract->compared && !contract->too_weak && !contract->too_strong)
        cli_print(stdout, "  The present one is equivalent to it.\n");
}

void cli_print_exploration(const cli_run *run, const eps_exploration *exploration)
{
    cli_print(stdout, "%s: %zu fault%s, %s scenario%s\n", eps_model_name(run->model), exploration->faults,
              cli_plural(exploration->faults), exploration->scenarios, exploration->faults ? "s" : "");
    if (eps_model_has_default_contract(run->model))
        cli_print(stdout, "It states no contract, so it has the default one.\n");
    if (exploration->feedback)
        cli_print(stdout, "The protocol has feedback. Here it starts cold in each scenario; verify covers "
                          "every history.\n");
    print_table(run, "contract", exploration->contracts.at, exploration->contracts.count);
    CLI_EACH (contract, exploration->contracts) {
        cli_print(stdout, "\n%s\n", contract->name);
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
