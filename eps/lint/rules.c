/* Rules, and conjuncts of rules, that no scenario and setting can make false. */
#include "eps/lint/lint.h"

#define MAX_QUOTED 120 /* bytes */

typedef struct {
    const char *kind;
    unsigned line;
    bn_outline outline;
} rule;
typedef BN_LIST(rule) rules;

static void add_rule(rules *list, bn_network *network, const char *kind, const char *text, unsigned line)
{
    rule added = {.kind = kind, .line = line};
    bn_outline_read(&added.outline, text, line, &(bn_scope){network->aig, bn_network_resolve, network});
    BN_PUSH(*list, added);
}

/* The user's own words on one line; or, for one value of a list, a call of its own. */
static void add_conjunct(bn_text *text, const eps_lint *lint, const rule *whole, const bn_conjunct *part)
{
    const bn_written_call *call = part->call == BN_NONE ? NULL : &whole->outline.calls.at[part->call];
    if (call && call->values.count > 1) {
        if (part->formula != call->values.at[part->value].formula) bn_text_add(text, "not ");
        eps_text_add_value(text, lint->diagram, call, part->value);
        return;
    }
    for (const char *at = part->start; at < part->end; at++) {
        bool starts_character = (*at & 0xC0) != 0x80;
        if (text->count >= MAX_QUOTED && starts_character) {
            bn_text_add(text, "...");
            return;
        }
        if (!strchr(" \t\r\n", *at))
            bn_text_append(text, at, 1);
        else if (text->count && BN_LAST(*text) != ' ')
            bn_text_add(text, " ");
    }
}

static void warn_of_rule(const eps_lint *lint, const rule *whole, const bn_answer *can_be_false)
{
    const bn_conjunct *parts = whole->outline.conjuncts.at;
    size_t count = whole->outline.conjuncts.count, empty = 0;
    const char *advice = lint->diagram ? "state it of what the contactors change, with closed(...), "
                                         "powered(...) or feeds(...)"
                                       : "state it of outputs that the inputs or controls change";
    for (size_t i = 0; i < count; i++) empty += can_be_false[i] == BN_NO;
    if (empty == count) {
        bn_warn(lint->messages, eps_lint_place(lint, whole->line),
                "no scenario and setting can make this <%s> false, so it says nothing; %s, or remove it",
                whole->kind, advice);
        return;
    }
    eps_listing listing = {0};
    for (size_t i = 0; i < count; i++) {
        if (can_be_false[i] == BN_NO) add_conjunct(eps_listing_next(&listing), lint, whole, &parts[i]);
        /* The values of one call share a warning. */
        if (!listing.count || (i + 1 < count && parts[i + 1].start == parts[i].start)) continue;
        char *names = eps_listing_take(&listing);
        bn_warn(lint->messages, eps_lint_place(lint, parts[i].line),
                "no scenario and setting can make %s false, so that part of this <%s> says nothing; %s, or "
                "remove it",
                names, whole->kind, advice);
        free(names);
    }
}

void eps_lint_rules(const eps_lint *lint)
{
    bn_network *network = lint->network;
    rules list = {0};
    bn_lits broken = {0};
    if (lint->diagram)
        BN_EACH (always, lint->diagram->always)
            add_rule(&list, network, "always", always->text, always->note.line);
    if (!lint->diagram || !lint->diagram->default_contract)
        BN_EACH (contract, network->contracts)
            BN_EACH (guarantee, contract->guarantees)
                add_rule(&list, network, "guarantee", guarantee->text, guarantee->line);
    BN_EACH (whole, list)
        BN_EACH (part, whole->outline.conjuncts)
            BN_PUSH(broken, bn_not(bn_network_flatten(network, part->formula)));
    bn_answer *answers = eps_lint_possible(lint, BN_TRUE, &broken, "every rule can be false"),
              *next = answers;
    BN_EACH (whole, list) {
        warn_of_rule(lint, whole, next);
        next += whole->outline.conjuncts.count;
        bn_outline_free(&whole->outline);
    }
    free(answers);
    BN_RELEASE(broken);
    BN_RELEASE(list);
}
