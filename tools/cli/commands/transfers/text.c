#include "text.h"

#include "print/layout.h"

#include <stdlib.h>

enum { VALUE_COLUMN = 10 };

/* Each of these returns text that the caller frees. */

static char *describe_step(const eps_step *step)
{
    char *from = cli_join(&step->from, ", "), *to = cli_join(&step->to, ", ");
    char *text = cli_format("%s -> %s", *from ? from : "no fault", *to ? to : "no fault");
    free(from);
    free(to);
    return text;
}

static char *describe_length(eps_time length)
{
    if (!length.exact && length.ms == 0) return cli_format("no figure");
    return cli_format("%s%.12g ms", length.exact ? "" : "at least ", length.ms);
}

static char *describe_move(const eps_move *move)
{
    if (move->sticks) return cli_format("%s (stuck)", move->contactor);
    if (!move->ends.exact) return cli_format("%s", move->contactor);
    return cli_format("%s at %.12g ms", move->contactor, move->ends.ms);
}

static char *describe_break(const eps_break *which)
{
    static const char *const remarks[2][2] = {{"", " (needless)"}, {" (TOO LONG)", " (TOO LONG, needless)"}};
    bool bare = !which->length.exact && which->length.ms == 0;
    char *length = describe_length(which->length);
    char *text = cli_format("%s%s%s%s", which->bus, bare ? "" : " for ", bare ? "" : length,
                            remarks[which->verdict == EPS_BREAK_TOO_LONG][which->needless]);
    free(length);
    return text;
}

static void add_taken(bn_strings *list, char *text)
{
    bn_strings_add(list, text);
    free(text);
}

static void print_list(const char *label, const bn_strings *list)
{
    char *text = cli_join(list, ", ");
    if (*text) cli_print_folded(stdout, label, VALUE_COLUMN, "%s", text);
    free(text);
}

static void print_moves(const char *label, const eps_moves *moves)
{
    bn_strings list = {0};
    CLI_EACH (move, *moves) add_taken(&list, describe_move(move));
    print_list(label, &list);
    bn_strings_free(&list);
}

static void print_step(const eps_step *step)
{
    char *heading = describe_step(step);
    cli_print(stdout, "\n%s\n", heading);
    free(heading);
    print_moves("  opens", &step->opens);
    print_moves("  closes", &step->closes);
    bn_strings breaks = {0};
    CLI_EACH (which, step->breaks) add_taken(&breaks, describe_break(which));
    print_list("  breaks", &breaks);
    bn_strings_free(&breaks);
    print_list("  LOSES", &step->lost);
    if (!step->steady)
        cli_print(stdout, "  NOT TIMED: the logic does not settle\n");
    else if (!step->opens.count && !step->closes.count)
        cli_print(stdout, "  nothing moves\n");
}

static void add_worst(cli_table *table, const eps_worst_break *worst)
{
    static const char *const verdicts[] = {
        [EPS_BREAK_ALLOWED] = "met", [EPS_BREAK_UNDECIDED] = "unknown", [EPS_BREAK_TOO_LONG] = "TOO LONG"};
    char *length = describe_length(worst->which->length), *step = describe_step(worst->step);
    cli_table_add(table, "%s", worst->which->bus);
    cli_table_add(table, "%s", length);
    if (worst->which->has_limit)
        cli_table_add(table, "%.12g ms: %s", worst->which->limit_ms, verdicts[worst->which->verdict]);
    else
        cli_table_add(table, "none");
    cli_table_add(table, "%s%s", step, worst->which->needless ? " (needless)" : "");
    free(length);
    free(step);
}

static void print_worst(const eps_transfers *transfers)
{
    static const char *const headings[] = {"Bus", "Worst break", "Limit", "Step"};
    if (!transfers->worst.count) return;
    cli_table table = {.align = "lrll"};
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) cli_table_add(&table, "%s", headings[i]);
    CLI_EACH (worst, transfers->worst) add_worst(&table, worst);
    cli_table_print(stdout, &table, 0);
    cli_print(stdout, "\n");
}

static void print_summary(const eps_transfers *transfers)
{
    size_t breaks = 0, too_long = 0, needless = 0, no_figure = 0, losing = 0, unsteady = 0;
    CLI_EACH (step, transfers->steps) {
        losing += step->lost.count > 0;
        unsteady += !step->steady;
        breaks += step->breaks.count;
        CLI_EACH (which, step->breaks) {
            too_long += which->verdict == EPS_BREAK_TOO_LONG;
            needless += which->needless;
            no_figure += !which->length.exact;
        }
    }
    cli_print(stdout, "%zu step%s, with %zu break%s: %zu too long, %zu needless, %zu with no figure.\n",
              transfers->steps.count, cli_plural(transfers->steps.count), breaks, cli_plural(breaks),
              too_long, needless, no_figure);
    if (no_figure)
        cli_print(stdout,
                  "A break with no figure depends on missing times; with the real ones it may not occur.\n");
    if (losing)
        cli_print(stdout, "In %zu step%s a bus is lost: it stays dark, which is not counted as a break.\n",
                  losing, cli_plural(losing));
    if (unsteady)
        cli_print(stdout, "In %zu step%s the logic does not settle, so nothing is timed.\n", unsteady,
                  cli_plural(unsteady));
    if (!transfers->interlocked)
        cli_print(stdout,
                  "The protocol has no interlocks, so no closing waits; verify --switching says whether "
                  "that is safe.\n");
}

void cli_print_transfers(const eps_transfers *transfers)
{
    if (!transfers->complete)
        cli_print(stdout, "INCOMPLETE: time ran out, so there may be worse breaks.\n\n");
    print_worst(transfers);
    print_summary(transfers);
    CLI_EACH (step, transfers->steps) print_step(step);
}
