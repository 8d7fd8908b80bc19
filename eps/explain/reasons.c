#include "eps/explain/reasons.h"

#include "eps/encode/goals/goals.h"
#include "eps/model/table.h"
#include "src/prove/scenario.h"

#define MOST_NAMED_FEEDERS 12

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    eps_reasons *reasons;
} listing;

/* Takes the text. */
static void add(listing *l, bn_lit formula, char *text, const char *kind, const char *file, unsigned line)
{
    eps_reason words = {.kind = bn_copy(kind), .file = bn_copy(file), .line = line};
    words.text = text;
    BN_PUSH(*l->reasons, {words, bn_network_flatten(l->network, formula), BN_NONE});
}

static void add_table_row(listing *l, const eps_row *row, const bn_contract *contract)
{
    char *kind = bn_format("cell of row '%s'", row->name);
    for (size_t i = 0; i < row->cells.count; i++)
        add(l, bn_implies(l->network->aig, contract->assumption, contract->guarantees.at[i].formula),
            bn_format("%s = %s", l->diagram->parts.at[row->cells.at[i].bus].id, row->cells.at[i].text), kind,
            l->diagram->table->file, row->line);
    free(kind);
}

/* Each conjunct is a reason of its own, so that the answer names the bus and not only the guarantee. */
static void add_contract(listing *l, const bn_contract *contract)
{
    bn_lits parts = {0};
    char *kind = bn_format("guarantee of '%s'", contract->name);
    BN_EACH (rule, contract->guarantees) {
        parts.count = 0;
        bn_conjuncts(l->network->aig, rule->formula, &parts);
        bn_strings texts = {0};
        bn_spell_parts(l->network, rule, &parts, &texts);
        for (size_t i = 0; i < parts.count; i++)
            add(l, bn_implies(l->network->aig, contract->assumption, parts.at[i]), texts.at[i], kind,
                l->diagram->file, rule->line);
        BN_RELEASE(texts);
    }
    free(kind);
    BN_RELEASE(parts);
}

static void add_contracts(listing *l)
{
    const eps_table *table = l->diagram->table;
    size_t own = l->network->contracts.count - (table ? table->rows.count : 0);
    for (size_t i = 0; i < l->network->contracts.count; i++) {
        if (!table || i < own)
            add_contract(l, &l->network->contracts.at[i]);
        else
            add_table_row(l, &table->rows.at[i - own], &l->network->contracts.at[i]);
    }
}

static char *describe_feeders(const eps_diagram *diagram, uint32_t bus, const bn_indices *ranking,
                              size_t count)
{
    const char *id = diagram->parts.at[bus].id;
    if (count > MOST_NAMED_FEEDERS) return bn_format("%s is fed by one of its first %zu feeders", id, count);
    bn_text text = {0};
    bn_text_format(&text, "%s is fed by ", id);
    for (size_t i = 0; i < count; i++)
        bn_text_format(&text, "%s%s",
                       !i              ? ""
                       : i + 1 < count ? ", "
                                       : " or ",
                       diagram->parts.at[ranking->at[i]].id);
    return text.at;
}

/* A goal on one part. */
static char *describe(const eps_diagram *diagram, const eps_goals *goals, const eps_stated_goal *goal)
{
    const char *id = diagram->parts.at[goal->subject].id;
    switch (goal->kind) {
    case EPS_GOAL_UNDRIVEN: return bn_format("no feeder drives a short on %s", id);
    case EPS_GOAL_POWERED: return bn_format("%s is powered", id);
    case EPS_GOAL_FED: return bn_format("%s is fed", id);
    case EPS_GOAL_SOURCES:
    case EPS_GOAL_RANKING:
        return describe_feeders(diagram, goal->subject, &goals->rankings[goal->subject], goal->count);
    case EPS_GOAL_ISOLATED: return bn_format("%s is isolated while it has failed or is off", id);
    case EPS_GOAL_NORMALLY: return bn_format("%s is normally %s", id, goal->count ? "closed" : "open");
    case EPS_GOAL_NO_RING: return bn_format("%s closes no ring", id);
    case EPS_GOAL_ROUTE:
        return goal->count ? bn_format("%s is fed across at most %u other bus%s", id, goal->count,
                                       goal->count > 1 ? "es" : "")
                           : bn_format("%s is fed across no other bus", id);
    default: return bn_format("%s is as in the normal state, where it is open unless it is needed", id);
    }
}

static void add_goal(listing *l, const eps_goals *goals, const eps_stated_goal *goal)
{
    const eps_diagram *diagram = l->diagram;
    if (goal->kind == EPS_GOAL_PREFER) {
        const eps_expression *wish = &diagram->prefer.at[goal->subject];
        add(l, goal->formula, bn_copy(wish->text), "preference", diagram->file, wish->note.line);
        return;
    }
    const eps_part *part = &diagram->parts.at[goal->subject];
    bool ranked = goal->kind == EPS_GOAL_SOURCES || goal->kind == EPS_GOAL_RANKING;
    const char *kind = !ranked                              ? "goal"
                       : goal->count <= part->sources.count ? "the bus's sources"
                                                            : "default ranking";
    add(l, goal->formula, describe(diagram, goals, goal), kind, diagram->file, part->note.line);
    if (goal->kind == EPS_GOAL_AS_NORMAL) BN_LAST(*l->reasons).as_normal = goal->subject;
}

void eps_reasons_list(eps_reasons *reasons, const eps_diagram *diagram, bn_network *network)
{
    listing l = {diagram, network, reasons};
    eps_goals goals;
    eps_goals_list(&goals, network);
    BN_EACH (rule, network->safety)
        add(&l, rule->formula, bn_copy(rule->text), "safety rule", diagram->file, rule->line);
    add_contracts(&l);
    BN_EACH (goal, goals.list)
        if (goal->kind != EPS_GOAL_SAFETY) add_goal(&l, &goals, goal);
    eps_goals_free(&goals);
}

void eps_reason_free(eps_reason *reason)
{
    free(reason->text);
    free(reason->kind);
    free(reason->file);
}

void eps_reasons_free(eps_reasons *reasons)
{
    BN_EACH (reason, *reasons) eps_reason_free(&reason->words);
    BN_RELEASE(*reasons);
}
