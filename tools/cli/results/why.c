#include "why.h"

#include "print/layout.h"
#include <string.h>

enum { INDENT = 4 };

static void print_reason(const eps_reason *reason)
{
    if (reason->line)
        cli_print_folded(stdout, "", INDENT, "%s  [%s, %s:%u]", reason->text, reason->kind, reason->file,
                         reason->line);
    else
        cli_print_folded(stdout, "", INDENT, "%s  [%s]", reason->text, reason->kind);
}

static void print_loss(const eps_why *why, const char *change)
{
    cli_print(stdout, "  %s, with the %scontactors moved to suit, would first lose\n", change,
              why->is_contactor ? "other " : "");
    print_reason(&why->first);
    if (why->kept.count) cli_print(stdout, "  for there is no way round that keeps what comes before it:\n");
    CLI_EACH (reason, why->kept) print_reason(reason);
}

static void print_gain(const eps_why *why, const char *change)
{
    cli_print(stdout, "  No rule or goal is the reason. %s would lose nothing before it gained\n", change);
    print_reason(&why->first);
    cli_print_folded(stdout, "", 2,
                     "So the logic decides: it does not follow these goals here, or its controller is bound "
                     "by its local contract or by what it can read.");
}

static void print_no_way(const eps_why *why)
{
    char *faults = cli_join(&why->faults, ", ");
    if (*faults)
        cli_print_folded(stdout, "", 2, "No commands can power it, because of %s.", faults);
    else
        cli_print_folded(
            stdout, "", 2,
            "No commands can power it, even with no fault: no way leads to it from a working source.");
    free(faults);
}

void cli_print_why(const eps_why *why)
{
    const char *change = !why->is_contactor      ? "Powering it"
                         : why->commanded_closed ? "Opening it"
                                                 : "Closing it";
    if (why->outcome == EPS_WHY_POWERED) {
        cli_print(stdout, "\n%s is powered. Ask of a contactor on its way, to learn why it takes that way.\n",
                  why->id);
        return;
    }
    cli_print(stdout, "\nWhy %s is %s:\n", why->id,
              !why->is_contactor      ? "dark"
              : why->commanded_closed ? "commanded closed"
                                      : "commanded open");
    if (why->outcome == EPS_WHY_LOSES) print_loss(why, change);
    if (why->outcome == EPS_WHY_GAINS) print_gain(why, change);
    if (why->outcome == EPS_WHY_NO_WAY) print_no_way(why);
    if (why->outcome == EPS_WHY_FREE) cli_print(stdout, "  %s would lose no rule or goal.\n", change);
    if (why->outcome == EPS_WHY_UNDECIDED) cli_print(stdout, "  Unknown: time ran out.\n");
    if (!why->alone.text || (why->outcome == EPS_WHY_LOSES && strcmp(why->alone.text, why->first.text) == 0))
        return;
    cli_print(stdout, "  %s with nothing else moved would first lose\n", change);
    print_reason(&why->alone);
}

static json_t *json_reason(const eps_reason *reason)
{
    if (!reason->text) return json_null();
    return json_pack("{so so so so}", "text", cli_json_string(reason->text), "kind",
                     cli_json_string(reason->kind), "file", cli_json_string(reason->file), "line",
                     reason->line ? json_integer(reason->line) : json_null());
}

json_t *cli_json_why(const eps_why *why)
{
    static const char *const outcomes[] = {
        [EPS_WHY_LOSES] = "loses",     [EPS_WHY_GAINS] = "gains", [EPS_WHY_NO_WAY] = "no_way",
        [EPS_WHY_POWERED] = "powered", [EPS_WHY_FREE] = "free",   [EPS_WHY_UNDECIDED] = "unknown"};
    json_t *kept = json_array();
    CLI_EACH (reason, why->kept) json_array_append_new(kept, json_reason(reason));
    const char *commanded = !why->is_contactor ? NULL : why->commanded_closed ? "closed" : "open";
    return json_pack("{so so ss so so so so}", "id", cli_json_string(why->id), "commanded",
                     cli_json_string(commanded), "outcome", outcomes[why->outcome], "first",
                     json_reason(&why->first), "kept", kept, "alone", json_reason(&why->alone), "faults",
                     cli_json_strings(&why->faults));
}
