#include "eps/model/switching_rules.h"

#include "eps/model/atoms.h"
#include "eps/model/events.h"
#include <strings.h>

static void add_unpowered(eps_switching_rules *rules, const eps_diagram *diagram, uint32_t index,
                          unsigned line)
{
    const eps_part *part = &diagram->parts.at[index];
    bn_text text = {0};
    bn_text_add(&text, eps_shorts(part) ? "no power reaches a short at " : "no power reaches a failed ");
    bn_text_add_id(&text, part->id);
    BN_PUSH(*rules, {EPS_RULE_UNPOWERED, {text.at, {.line = line}}, index});
}

/* An outline splits an expression at all(...) as well as at `and`. This puts each all(...) together again, by
 * reading what lies between the conjuncts: only brackets, commas and the words and, not and all. */
typedef struct {
    eps_switching_rules *rules;
    unsigned line;
    const char *at;
    const char *call; /* the start of the all(...) that is open, or NULL */
    int depth;        /* of brackets within it */
} splitter;

static void add_always(splitter *s, const char *start, const char *end)
{
    BN_PUSH(*s->rules,
            {EPS_RULE_ALWAYS, {bn_copy_span(start, (size_t)(end - start)), {.line = s->line}}, BN_NONE});
}

static void skip_to(splitter *s, const char *end)
{
    for (; s->at < end; s->at++) {
        if (!s->call && strncasecmp(s->at, "all", 3) == 0) s->call = s->at;
        if (!s->call) continue;
        if (*s->at == '(') s->depth++;
        if (*s->at != ')' || --s->depth) continue;
        add_always(s, s->call, s->at + 1);
        s->call = NULL;
    }
}

static void split_always(eps_switching_rules *rules, const eps_diagram *diagram, const eps_expression *always)
{
    splitter s = {.rules = rules, .line = always->note.line, .at = always->text};
    bn_outline outline;
    eps_expression_outline(&outline, diagram, always);
    BN_EACH (conjunct, outline.conjuncts) {
        if (conjunct->start < s.at) continue; /* a further value of one call */
        skip_to(&s, conjunct->start);
        if (!s.call) add_always(&s, conjunct->start, conjunct->end);
        s.at = conjunct->end;
    }
    skip_to(&s, s.at + strlen(s.at));
    bn_outline_free(&outline);
}

eps_switching_rules eps_switching_rules_of(const eps_diagram *diagram)
{
    eps_switching_rules rules = {0};
    bn_map listed = {0};
    BN_PUSH(rules, {EPS_RULE_APART, {.text = bn_copy("nothing is paralleled")}, BN_NONE});
    BN_EACH (always, diagram->always) split_always(&rules, diagram, always);
    BN_EACH (set, diagram->isolate)
        BN_EACH (member, set->members)
            if (bn_map_add(&listed, *member)) add_unpowered(&rules, diagram, *member, set->note.line);
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (eps_shorts(&diagram->parts.at[i]) && !bn_map_has(&listed, i))
            add_unpowered(&rules, diagram, i, diagram->parts.at[i].note.line);
    bn_map_free(&listed);
    return rules;
}

void eps_switching_rules_free(eps_switching_rules *rules)
{
    BN_EACH (rule, *rules) free(rule->source.text);
    BN_RELEASE(*rules);
}

eps_diagram *eps_diagram_untripped(const eps_diagram *diagram)
{
    bool has_short = false;
    BN_EACH (part, diagram->parts) has_short = has_short || eps_shorts(part);
    if (!has_short) return NULL;
    eps_diagram *copy = eps_diagram_copy(diagram);
    copy->untripped = true;
    copy->events = eps_events_new(copy);
    return copy;
}
