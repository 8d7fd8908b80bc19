/* The goals that the chosen setting meets, and the preferences that it never can. */
#include "eps/lint/choice.h"

#include "eps/model/priorities.h"
#include "src/minimise/minimise.h"

#define MAX_BDD_NODES 300000

static void add_goal(eps_choice *c, bn_lit formula, uint32_t bus)
{
    BN_PUSH(c->goals, {.formula = bn_network_flatten(c->lint->network, formula), .bus = bus});
}

static void add_wish(eps_choice *c, const eps_expression *wish)
{
    bn_network *network = c->lint->network;
    bn_outline outline;
    bn_outline_read(&outline, wish->text, 0, &(bn_scope){c->aig, bn_network_resolve, network});
    add_goal(c, outline.formula, BN_NONE);
    BN_LAST(c->goals).line = wish->note.line;
    BN_EACH (call, outline.calls)
        BN_EACH (value, call->values) {
            eps_atom atom = eps_atom_of_key(value->key);
            if (value->key == BN_NOT_A_READING || atom.kind == EPS_SIGNAL) continue;
            bn_map_add(&BN_LAST(c->goals).named, eps_atom_has_target(atom) ? atom.target : atom.subject);
        }
    bn_outline_free(&outline);
}

static void list_goals(eps_choice *c, bool with_buses)
{
    const eps_diagram *diagram = c->lint->diagram;
    bn_network *network = c->lint->network;
    BN_EACH (rule, network->safety) add_goal(c, rule->formula, BN_NONE);
    BN_EACH (wish, diagram->prefer) add_wish(c, wish);
    bn_indices buses = {0};
    if (with_buses) eps_list_buses(diagram, &buses);
    BN_EACH (bus, buses)
        add_goal(c, eps_encoded_atom(network, (eps_atom){.kind = EPS_POWERED, .subject = *bus}), *bus);
    BN_RELEASE(buses);
    c->wishes = c->goals.at + network->safety.count;
    c->buses = c->wishes + diagram->prefer.count;
    c->end = c->goals.at + c->goals.count;
}

/* Whether the preference is met by opening contactors on which nothing depends but it and its own buses. */
static bool is_harmless(const eps_choice *c, const eps_goal *wish)
{
    const bn_network *network = c->lint->network;
    bn_lits others = {0}, support = {0};
    bn_map shared = {0};
    bn_substitution opened = {.aig = c->aig};
    BN_PUSH(others, c->required);
    BN_EACH (g, c->goals)
        if (g != wish && !bn_map_has(&wish->named, g->bus)) BN_PUSH(others, g->formula);
    bn_support(c->aig, others.at, others.count, &support);
    BN_EACH (variable, support) bn_map_add(&shared, *variable);
    BN_EACH (variable, network->variables)
        if (variable->role == BN_CONTROL && !bn_map_has(&shared, variable->lit))
            bn_bind(&opened, variable->lit, BN_FALSE);
    bool harmless = opened.image.count && bn_substitute(&opened, wish->formula) == BN_TRUE;
    bn_substitution_free(&opened);
    bn_map_free(&shared);
    BN_RELEASE(others);
    BN_RELEASE(support);
    return harmless;
}

/* Meets the goals in order for a central controller, in all scenarios at once. False if that costs too much.
 */
static bool choose_centrally(eps_choice *c)
{
    const eps_lint *lint = c->lint;
    bn_lits formulas = {0}, variables = {0}, controls = {0};
    BN_EACH (g, c->goals) BN_PUSH(formulas, g->formula);
    BN_PUSH(formulas, c->required);
    bn_support(c->aig, formulas.at, formulas.count, &variables);
    BN_EACH (variable, variables)
        if (bn_var_of(lint->network, *variable)->role == BN_CONTROL) BN_PUSH(controls, *variable);

    uint64_t whole = bn_work_allow(lint->work, lint->budget);
    bn_bdds *bdds = bn_bdd_open_ordered(c->aig, &variables, MAX_BDD_NODES, lint->work);
    bn_bdd *functions = BN_NEW(bn_bdd, formulas.count), settings = bn_bdd_cube(bdds, &controls);
    bn_bdd_build(bdds, formulas.at, formulas.count, functions);
    bn_bdd best = functions[c->goals.count];
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = 0; i < c->goals.count && !bn_bdd_failed(bdds); i++) {
        bn_bdd met = bn_bdd_exists_and(bdds, best, functions[i], settings);
        best = bn_bdd_and(bdds, best, bn_bdd_implies(bdds, met, functions[i]));
        functions[i] = met;
        bn_bdd_ref(bdds, met);
        bn_bdd_release(bdds, mark, &best, 1);
    }
    bool done = !bn_bdd_failed(bdds);
    if (done) bn_minimise(bdds, functions, c->goals.count, BN_BDD_TRUE, formulas.at);
    for (size_t i = 0; done && i < c->goals.count; i++) c->goals.at[i].met = formulas.at[i];
    bn_bdd_close(bdds);
    lint->work->budget_end = whole;
    free(functions);
    BN_RELEASE(formulas);
    BN_RELEASE(variables);
    BN_RELEASE(controls);
    return done;
}

/* Each preference is asked about alone, and then with all that goes before it. */
static void lint_unmet(const eps_choice *c)
{
    bn_lits questions = {0};
    bn_lit before = c->required;
    BN_PUSH(questions, c->required);
    for (const eps_goal *g = c->goals.at; g < c->buses; g++) {
        if (g >= c->wishes) {
            BN_PUSH(questions, g->formula);
            BN_PUSH(questions, bn_or(c->aig, g->met, bn_and(c->aig, before, g->formula)));
        }
        before = bn_and(c->aig, before, eps_goal_kept(c, g));
    }
    bn_answer *answers = eps_lint_possible(c->lint, BN_TRUE, &questions, "every <prefer> can be met");
    for (const eps_goal *wish = c->wishes; wish < c->buses; wish++) {
        const bn_answer *own = answers + 1 + 2 * (wish - c->wishes);
        if (own[0] == BN_NO)
            bn_warn(c->lint->messages, eps_lint_place(c->lint, wish->line),
                    "this <prefer> can never be met, in any scenario and setting; correct it or remove it");
        else if (own[1] == BN_NO && answers[0] == BN_YES)
            bn_warn(c->lint->messages, eps_lint_place(c->lint, wish->line),
                    "this <prefer> can never be met, for the contracts, the safety rules or an earlier "
                    "<prefer> always rule it out; weaken it or those, or move it up");
    }
    free(answers);
    BN_RELEASE(questions);
}

void eps_lint_preferences(const eps_lint *lint, bn_substitution *loop, bool goals_wanted)
{
    if (!lint->diagram->prefer.count) return;
    eps_choice c = {lint, lint->network->aig, .required = bn_network_specification(lint->network)};
    list_goals(&c, goals_wanted);
    bool suspect = false;
    for (eps_goal *wish = c.wishes; goals_wanted && wish < c.buses; wish++) {
        wish->cleared = is_harmless(&c, wish);
        suspect = suspect || !wish->cleared;
    }
    if (suspect && loop)
        BN_EACH (g, c.goals) g->met = bn_substitute(loop, g->formula);
    bool known = suspect && (loop || choose_centrally(&c));
    lint_unmet(&c);
    if (suspect && !(known && eps_lint_darkness(&c)))
        eps_lint_unchecked(lint, "a <prefer> leaves a bus dark or always yields to an earlier one");
    BN_EACH (g, c.goals) bn_map_free(&g->named);
    BN_RELEASE(c.goals);
}
