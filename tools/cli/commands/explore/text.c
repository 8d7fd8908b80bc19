#include "text.h"

#include "print/layout.h"
#include "results/risk.h"

#include <stdlib.h>
#include <string.h>

enum { CUT_SETS_SHOWN = 200, SHARES_SHOWN = 20, IDS_SHOWN = 20 };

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

static void add_chance(cli_table *table, const eps_survival *survival, const eps_risk *risk)
{
    char *text = cli_chance_text(survival->probability_low, survival->probability_high, survival->survivable,
                                 risk->rates_missing.count);
    cli_table_add(table, "%s", text);
    free(text);
}

static void add_row(cli_table *table, const cli_run *run, const char *name, const char *note,
                    const eps_survival *survival, const eps_risk *risk)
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
    if (cli_given(run, "hours")) add_chance(table, survival, risk);
}

static void print_table(const cli_run *run, const char *heading, const eps_finding *findings, size_t count)
{
    cli_table table = {.align = cli_given(run, "hours") ? "lrrrr" : "lrrr"};
    cli_print(stdout, "\n");
    add_heading(&table, run, heading);
    for (size_t i = 0; i < count; i++) {
        if (run->protocol)
            add_row(&table, run, findings[i].name, ", protocol", &findings[i].protocol,
                    &findings[i].protocol_risk);
        add_row(&table, run, findings[i].name, run->protocol ? ", best possible" : "", &findings[i].best,
                &findings[i].best_risk);
    }
    cli_table_print(stdout, &table, 0);
}

/* The chance per hour, and how it stands to the target. */
static void print_margin(const eps_target *target, bool rates_missing)
{
    const char *least = target->exact ? "" : "at least ";
    if (target->low > target->per_hour)
        cli_print(stdout, "    The chance is %s%.3g per hour, %s%.3g times the target.\n", least, target->low,
                  least, target->low / target->per_hour);
    else if (rates_missing)
        cli_print(stdout, "    A chance that lacks a rate meets no target.\n");
    else if (target->high > target->per_hour)
        cli_print(stdout, "    The chance is between %.3g and %.3g per hour (a limit was reached).\n",
                  target->low, target->high);
    else if (target->high > 0)
        cli_print(stdout, "    The chance is %s%.3g per hour, a margin of %s%.3g times.\n",
                  target->exact ? "" : "at most ", target->high, least, target->per_hour / target->high);
    else
        cli_print(stdout, "    The chance is 0.\n");
}

static void print_target(const char *whose, const eps_risk *risk)
{
    const eps_target *target = &risk->target;
    if (!target->severity) return;
    cli_print(stdout, "  Target%s (%s, %g per hour): %s\n", whose, target->severity, target->per_hour,
              eps_target_verdict_name(target->verdict));
    if (target->single_point) cli_print(stdout, "    A catastrophic loss must take two faults or more.\n");
    if (target->has_chance)
        print_margin(target, risk->rates_missing.count);
    else
        cli_print(stdout, "    Give --hours, above 0, to judge the chance.\n");
}

static void print_single_points(const char *whose, const eps_survival *survival)
{
    size_t count = 0;
    while (count < survival->cut_sets.count && survival->cut_sets.at[count].count == 1) count++;
    if (!count) return;
    cli_print(stdout, "  Single points of failure%s: ", whose);
    for (size_t i = 0; i < count && i < IDS_SHOWN; i++)
        cli_print(stdout, "%s%s", i ? ", " : "", survival->cut_sets.at[i].at[0]);
    if (count > IDS_SHOWN) cli_print(stdout, " and %zu more", count - IDS_SHOWN);
    cli_print(stdout, "\n");
}

static void print_cut_set(const cli_run *run, const bn_scenario *set, const eps_cut_risk *cut)
{
    char *faults = cli_join(set, ", ");
    cli_print(stdout, "    ");
    if (cut->has_chance)
        cli_print(stdout, "%.3e  ", cut->chance);
    else if (cli_given(run, "hours"))
        cli_print(stdout, "  no rate  ");
    cli_print(stdout, "%s%s\n", set->count ? faults : "no fault",
              cut->latent ? "  (latent: all but one can lie hidden)" : "");
    free(faults);
}

static void print_cut_sets(const cli_run *run, const char *whose, const eps_survival *survival,
                           const eps_risk *risk)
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
        print_cut_set(run, &survival->cut_sets.at[i], &risk->cut_sets.at[i]);
    if (count > CUT_SETS_SHOWN)
        cli_print(stdout, "    and %zu more, which --json lists\n", count - CUT_SETS_SHOWN);
}

static void print_missing_rates(const char *whose, const eps_survival *survival, const eps_risk *risk)
{
    size_t count = risk->rates_missing.count;
    if (!count) return;
    cli_print(stdout, "  The chance%s is %s, for want of rates: ", whose,
              survival->probability_low > 0 ? "only a lower bound" : "unknown");
    for (size_t i = 0; i < count && i < IDS_SHOWN; i++)
        cli_print(stdout, "%s%s", i ? ", " : "", risk->rates_missing.at[i]);
    if (count > IDS_SHOWN) cli_print(stdout, " and %zu more, which --json lists", count - IDS_SHOWN);
    cli_print(stdout, "\n");
}

static void print_shares(const char *whose, const eps_survival *survival, const eps_risk *risk)
{
    size_t count = survival->shares.count;
    if (!count) return;
    cli_table table = {.align = "lrrr"};
    if (risk->rates_missing.count)
        cli_print(stdout,
                  "  Share%s of that lower bound alone (the missing rates could change every figure):\n",
                  whose);
    else
        cli_print(stdout, "  Share%s (the chance that it has failed, given the loss) and importance:\n",
                  whose);
    cli_table_add(&table, "%s", "");
    cli_table_add(&table, "share");
    cli_table_add(&table, "Fussell-Vesely");
    cli_table_add(&table, "Birnbaum");
    size_t shown = 0;
    for (size_t i = 0; i < count && shown < SHARES_SHOWN; i++) {
        /* A part on which the loss does not depend has a share too: its own chance. */
        if (risk->importance.at[i].birnbaum == 0) continue;
        shown++;
        cli_table_add(&table, "%s", survival->shares.at[i].id);
        cli_table_add(&table, "%.4f%%", 100 * survival->shares.at[i].share);
        cli_table_add(&table, "%.3e", risk->importance.at[i].fussell_vesely);
        cli_table_add(&table, "%.3e", risk->importance.at[i].birnbaum);
    }
    cli_table_print(stdout, &table, 4);
    if (count > shown) cli_print(stdout, "    and %zu more, which --json lists\n", count - shown);
}

static void print_details(const cli_run *run, const char *whose, const eps_survival *survival,
                          const eps_risk *risk)
{
    print_target(whose, risk);
    print_single_points(whose, survival);
    print_cut_sets(run, whose, survival, risk);
    print_missing_rates(whose, survival, risk);
    print_shares(whose, survival, risk);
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

static void print_signals(const bn_strings *signals)
{
    char *text = cli_join(signals, ", ");
    cli_print(stdout, "The figures are for %s%s signal false; --signal changes that.\n", text,
              signals->count ? ", with every other" : "every");
    free(text);
}

void cli_print_exploration(const cli_run *run, const eps_exploration *exploration)
{
    cli_print(stdout, "%s: %zu fault%s, %s scenario%s\n", eps_model_name(run->model), exploration->faults,
              cli_plural(exploration->faults), exploration->scenarios, exploration->faults ? "s" : "");
    if (eps_model_has_default_contract(run->model))
        cli_print(stdout, "It states no contract, so it has the default one.\n");
    if (exploration->has_signals) print_signals(&exploration->signals);
    if (exploration->feedback)
        cli_print(stdout, "The protocol has feedback. Here it starts cold in each scenario; verify covers "
                          "every history.\n");
    print_table(run, "contract", exploration->contracts.at, exploration->contracts.count);
    CLI_EACH (contract, exploration->contracts) {
        cli_print(stdout, "\n%s\n", contract->name);
        if (run->protocol) {
            print_assumed_loss(contract, exploration->feedback);
            print_details(run, " under the protocol", &contract->protocol, &contract->protocol_risk);
        }
        print_details(run, run->protocol ? " at best" : "", &contract->best, &contract->best_risk);
        print_assumption(contract);
    }
    if (exploration->buses.count)
        print_table(run, "bus alone", exploration->buses.at, exploration->buses.count);
}
