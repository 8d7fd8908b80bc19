#include "text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "print/layout.h"
#include "results/loads.h"

enum { PARTS_ACROSS = 6 };

/* The cases of one phase. The first has no fault. */
typedef struct {
    const eps_load_case *at;
    size_t count;
} phase_cases;

static void add_taken(cli_table *table, char *text)
{
    cli_table_add(table, "%s", text);
    free(text);
}

/* Each of these returns text that the caller frees. */

static char *describe_scenario(const bn_scenario *scenario, const char *leaving_out)
{
    bn_strings facts = {0};
    CLI_EACH (fact, *scenario)
        if (!leaving_out || strcmp(*fact, leaving_out) != 0) bn_strings_add(&facts, *fact);
    char *text = facts.count ? cli_join(&facts, ", ") : cli_format("no fault");
    bn_strings_free(&facts);
    return text;
}

static char *describe_history(const eps_extreme *where)
{
    bn_strings steps = {0};
    for (size_t i = 0; i <= where->earlier.count; i++) {
        char *step =
            describe_scenario(i < where->earlier.count ? &where->earlier.at[i] : &where->scenario, NULL);
        bn_strings_add(&steps, step);
        free(step);
    }
    char *text = cli_join(&steps, " -> ");
    bn_strings_free(&steps);
    return text;
}

static char *describe_case(const eps_load_case *one)
{
    char *scenario = describe_scenario(&one->scenario, one->phase);
    char *text = cli_format("%s%s", scenario, one->required ? "" : " *");
    free(scenario);
    return text;
}

/* Rounded down, since more time is the unsafe error. */
static char *describe_hours(double hours)
{
    bool brief = hours < 2;
    return cli_format("%.1f %s", floor((brief ? 600 : 10) * hours + 1e-9) / 10, brief ? "min" : "h");
}

static void add_headings(cli_table *table, const char *const *headings)
{
    for (size_t i = 0; i < strlen(table->align); i++) cli_table_add(table, "%s", headings[i]);
}

static void print_verdict(const cli_run *run, const eps_load_analysis *analysis)
{
    const char *sentence = analysis->verdict == EPS_LOADS_OVERLOAD ? "OVERLOADED"
                           : !analysis->worst.count ? "no part has a rating, so nothing is checked"
                           : analysis->verdict == EPS_LOADS_UNKNOWN
                               ? "unknown: an overload is not ruled out"
                               : "nothing is overloaded where safety is required";
    cli_print(stdout, "%s: %s\n", eps_model_name(run->model), sentence);
    if (analysis->oscillates)
        cli_print(
            stdout,
            "The logic can oscillate, and what is carried meanwhile is not counted; verify says where.\n");
    if (!analysis->exact)
        cli_print(stdout,
                  "A limit was reached, so there may be worse cases than those marked 'not exact'.\n");
    if (!analysis->complete) cli_print(stdout, "Time ran out, so the tables are incomplete.\n");
    if (analysis->feedback)
        cli_print(
            stdout,
            "The logic has feedback. Worst cases cover every history; each row of a table starts cold.\n");
}

static void print_worst(const eps_load_analysis *analysis)
{
    static const char *const headings[] = {"Part", "Carries", "Limit", "Share", "Scenario", ""};
    cli_table table = {.align = "lrrrll"};
    if (!analysis->worst.count) return;
    cli_print(stdout, "\nWorst cases, over all scenarios in which safety is required\n");
    add_headings(&table, headings);
    CLI_EACH (worst, analysis->worst) {
        const eps_loading *loading = &worst->loading;
        bool exact = worst->where.exact;
        cli_table_add(&table, "%s", loading->id);
        add_taken(&table, cli_format_power(loading->carries, loading->unit));
        add_taken(&table, cli_format_power(loading->limit, loading->unit));
        cli_table_add(&table, "%.1f%%", eps_loading_percent(loading));
        add_taken(&table, loading->carries > 0 ? describe_history(&worst->where)
                                               : cli_format(exact ? "never loaded" : "none found"));
        cli_table_add(&table, "%s%s", loading->carries > loading->limit ? "-- OVERLOADED -- " : "",
                      exact ? "" : "not exact");
    }
    cli_table_print(stdout, &table, 2);
}

static void print_least(const eps_load_analysis *analysis)
{
    static const char *const headings[] = {"Battery", "Carries", "Capacity", "Lasts", "Scenario", ""};
    cli_table table = {.align = "lrrrll"};
    if (!analysis->least.count) return;
    cli_print(stdout, "\nShortest endurance, over all scenarios in which safety is required\n");
    add_headings(&table, headings);
    CLI_EACH (least, analysis->least) {
        cli_table_add(&table, "%s", least->endurance.id);
        add_taken(&table, cli_format_power(least->endurance.carries, least->endurance.unit));
        add_taken(&table, cli_format_power(least->endurance.capacity, "Wh"));
        add_taken(&table, describe_hours(least->endurance.hours));
        add_taken(&table, describe_history(&least->where));
        cli_table_add(&table, "%s", least->where.exact ? "" : "not exact");
    }
    cli_table_print(stdout, &table, 2);
}

static bool differs(const eps_load_case *a, const eps_load_case *b, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (a->loads.at[i].carries != b->loads.at[i].carries || a->loads.at[i].limit != b->loads.at[i].limit)
            return true;
    return false;
}

/* The limit is shown too where it is not the one at the head of the column. */
static void add_loading(cli_table *table, const eps_loading *loading, double usual_limit)
{
    char *carries = cli_format_power(loading->carries, loading->unit);
    char *limit = cli_format_power(loading->limit, loading->unit);
    bool usual = loading->limit == usual_limit;
    cli_table_add(table, "%s%s%s%s", loading->carries > loading->limit ? "OVER " : "", carries,
                  usual ? "" : " of ", usual ? "" : limit);
    free(carries);
    free(limit);
}

/* For the parts from `first` up to `end`: the base case, and each in which one of them is otherwise. */
static void print_columns(phase_cases cases, const eps_load_case *base, size_t first, size_t end)
{
    char align[PARTS_ACROSS + 2] = "l";
    cli_table table = {.align = align};
    size_t alike = 0;
    memset(align + 1, 'r', end - first);
    cli_table_add(&table, "Scenario");
    for (size_t i = first; i < end; i++) cli_table_add(&table, "%s", base->loads.at[i].id);
    cli_table_add(&table, "(limit)");
    for (size_t i = first; i < end; i++)
        add_taken(&table, cli_format_power(base->loads.at[i].limit, base->loads.at[i].unit));
    CLI_EACH (one, cases) {
        if (!one->steady) continue;
        if (one != base && !differs(one, base, first, end)) {
            alike++;
            continue;
        }
        add_taken(&table, describe_case(one));
        for (size_t i = first; i < end; i++) add_loading(&table, &one->loads.at[i], base->loads.at[i].limit);
    }
    cli_table_print(stdout, &table, 2);
    if (alike) cli_print(stdout, "  %zu other scenario%s: as the first\n", alike, cli_plural(alike));
    cli_print(stdout, "\n");
}

static void add_remark(bn_strings *remarks, const char *label, const bn_strings *buses)
{
    char *ids = cli_join(buses, ", "), *remark = cli_format("%s %s", label, ids);
    if (buses->count) bn_strings_add(remarks, remark);
    free(remark);
    free(ids);
}

static char *describe_effects(const eps_load_case *one)
{
    bn_strings remarks = {0};
    if (!one->steady) bn_strings_add(&remarks, "THE LOGIC DOES NOT SETTLE");
    add_remark(&remarks, "shed", &one->shed);
    add_remark(&remarks, "lost", &one->lost);
    CLI_EACH (battery, one->endurance) {
        char *time = describe_hours(battery->hours), *remark = cli_format("%s lasts %s", battery->id, time);
        bn_strings_add(&remarks, remark);
        free(remark);
        free(time);
    }
    char *text = cli_join(&remarks, "; ");
    bn_strings_free(&remarks);
    return text;
}

static void print_effects(phase_cases cases)
{
    cli_table table = {.align = "ll"};
    CLI_EACH (one, cases) {
        char *effects = describe_effects(one);
        if (*effects) add_taken(&table, describe_case(one));
        if (*effects) cli_table_add(&table, "%s", effects);
        free(effects);
    }
    if (table.cells.count)
        cli_table_print(stdout, &table, 2);
    else
        cli_print(stdout, "  Every bus is powered in each of these scenarios.\n");
}

static void print_phase(phase_cases cases)
{
    const eps_load_case *base = cases.at;
    while (!base->steady && base + 1 < cases.at + cases.count) base++;
    if (base->phase)
        cli_print(stdout, "\nPhase %s\n", base->phase);
    else
        cli_print(stdout, "\nLoads by scenario\n");
    for (size_t first = 0; first < base->loads.count; first += PARTS_ACROSS)
        print_columns(cases, base, first,
                      first + PARTS_ACROSS < base->loads.count ? first + PARTS_ACROSS : base->loads.count);
    print_effects(cases);
}

static void print_key(const eps_load_analysis *analysis)
{
    bool dark = false, outside = false;
    CLI_EACH (one, analysis->cases) {
        dark = dark || one->shed.count || one->lost.count;
        outside = outside || !one->required;
    }
    if (dark || outside) cli_print(stdout, "\n");
    if (dark)
        cli_print(stdout, "shed: the logic leaves the bus dark, for a rating or any other rule, though a "
                          "source could reach it\n"
                          "lost: no source can reach the bus\n");
    if (outside)
        cli_print(stdout, "*: safety is not required in this scenario, so the verdict does not cover it.\n");
}

void cli_print_load_analysis(const cli_run *run, const eps_load_analysis *analysis)
{
    const eps_load_case *cases = analysis->cases.at;
    print_verdict(run, analysis);
    print_worst(analysis);
    print_least(analysis);
    for (size_t first = 0, end = 0; first < analysis->cases.count; first = end) {
        while (end < analysis->cases.count && cases[end].phase == cases[first].phase) end++;
        print_phase((phase_cases){cases + first, end - first});
    }
    print_key(analysis);
}
