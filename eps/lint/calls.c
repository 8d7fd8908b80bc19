/* Calls that say less than they seem to: arguments that are dropped, and feeds(...) that is never true. */
#include "eps/lint/lint.h"

typedef BN_LIST(bn_outline) outlines;

static void add_outlines(outlines *list, const eps_diagram *diagram, const eps_expressions *expressions)
{
    BN_EACH (expression, *expressions) {
        bn_outline outline;
        eps_expression_outline(&outline, diagram, expression);
        BN_PUSH(*list, outline);
    }
}

static bool is_call_of(const bn_written_call *call, const char *function)
{
    return call->function && strcmp(call->function, function) == 0;
}

/* feeds(...), supplies(...) and their like. */
static bool is_of_pairs(const bn_written_call *call)
{
    return call->values.count && eps_atom_has_target(eps_atom_of_key(call->values.at[0].key));
}

static void lint_paralleled(const eps_lint *lint, const bn_written_call *call)
{
    bn_indices parts = {0};
    eps_listing ignored = {0};
    BN_EACH (name, call->arguments) eps_name_parts(&parts, lint->diagram, *name);
    bn_indices_sort_unique(&parts);
    BN_EACH (part, parts)
        if (!eps_is_ac_source(&lint->diagram->parts.at[*part]))
            eps_listing_add_id(&ignored, lint->diagram->parts.at[*part].id);
    char *names = eps_listing_take(&ignored);
    if (*names)
        bn_warn(lint->messages, eps_lint_place(lint, call->line),
                "paralleled(...) is about AC generators and inverters, so it ignores %s; to keep other "
                "feeders apart, write atmost(1, feeds(A, BUS), feeds(B, BUS))",
                names);
    free(names);
    BN_RELEASE(parts);
}

static void lint_repeats(const eps_lint *lint, const bn_written_call *call)
{
    bn_indices repeated = {0};
    eps_listing listing = {0};
    size_t first = eps_atom_has_target(eps_atom_of_key(call->values.at[0].key));
    if (first) eps_find_repeats(&repeated, lint->diagram, call->arguments.at, 1);
    eps_find_repeats(&repeated, lint->diagram, call->arguments.at + first, call->arguments.count - first);
    BN_EACH (part, repeated) eps_listing_add_id(&listing, lint->diagram->parts.at[*part].id);
    char *names = eps_listing_take(&listing);
    if (repeated.count)
        bn_warn(lint->messages, eps_lint_place(lint, call->line),
                "%s %s once, though %s(...) names %s more than once; to count a part twice, give it a second "
                "%s(...) in the count",
                names, repeated.count == 1 ? "counts" : "each count", call->function,
                repeated.count == 1 ? "it" : "them", call->function);
    free(names);
    BN_RELEASE(repeated);
}

static void add_feeds_advice(bn_text *text, const eps_diagram *diagram, eps_atom atom)
{
    uint32_t converter = eps_converter_between(diagram, atom.subject, atom.target);
    if (converter == BN_NONE || atom.kind == EPS_SUPPLIES) {
        bn_text_add(text, "no power can take that way, so check the wiring or leave it out");
        return;
    }
    char *last = eps_atom_spell(diagram, (eps_atom){EPS_FEEDS, converter, atom.target, NULL});
    char *through = eps_atom_spell(diagram, (eps_atom){EPS_SUPPLIES, atom.subject, atom.target, NULL});
    bn_text_format(text, "%s, so name that, as in %s, or write %s",
                   atom.kind == EPS_FEEDS ? "feeds(...) stops at a rectifier, inverter or diode"
                                          : "it stops at a rectifier or an inverter",
                   last, through);
    free(last);
    free(through);
}

static void warn_of_feeds(const eps_lint *lint, const bn_written_call *call, const bn_answer *can_be_true)
{
    eps_listing listing = {0};
    bn_text advice = {0};
    for (size_t i = 0; i < call->values.count; i++) {
        if (can_be_true[i] != BN_NO) continue;
        if (!listing.count) add_feeds_advice(&advice, lint->diagram, eps_atom_of_key(call->values.at[i].key));
        eps_text_add_value(eps_listing_next(&listing), lint->diagram, call, i);
    }
    char *names = eps_listing_take(&listing);
    if (*names)
        bn_warn(lint->messages, eps_lint_place(lint, call->line), "%s can never be true; %s", names,
                advice.at);
    free(names);
    bn_text_free(&advice);
}

void eps_lint_calls(const eps_lint *lint)
{
    const eps_diagram *diagram = lint->diagram;
    outlines list = {0};
    bn_lits feeds = {0};
    BN_EACH (let, diagram->lets) add_outlines(&list, diagram, &(eps_expressions){&let->expression, 1, 1});
    add_outlines(&list, diagram, &diagram->always);
    add_outlines(&list, diagram, &diagram->prefer);
    BN_EACH (contract, diagram->contracts) {
        add_outlines(&list, diagram, &contract->assume);
        add_outlines(&list, diagram, &contract->guarantee);
    }
    BN_EACH (outline, list)
        BN_EACH (call, outline->calls)
            for (size_t i = 0; is_of_pairs(call) && i < call->values.count; i++) {
                bn_lit atom = eps_encoded_atom(lint->network, eps_atom_of_key(call->values.at[i].key));
                BN_PUSH(feeds, bn_network_flatten(lint->network, atom));
            }
    bn_answer *answers = eps_lint_possible(lint, BN_TRUE, &feeds, "every feeds(...) can be true"),
              *next = answers;
    BN_EACH (outline, list) {
        BN_EACH (call, outline->calls) {
            if (is_call_of(call, "paralleled"))
                lint_paralleled(lint, call);
            else if (call->counted && call->values.count)
                lint_repeats(lint, call);
            if (!is_of_pairs(call)) continue;
            warn_of_feeds(lint, call, next);
            next += call->values.count;
        }
        bn_outline_free(outline);
    }
    free(answers);
    BN_RELEASE(feeds);
    BN_RELEASE(list);
}
