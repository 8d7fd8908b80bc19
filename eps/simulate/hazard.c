#include "eps/simulate/hazard.h"

#include "eps/model/switching_rules.h"
#include "eps/simulate/controllers.h"
#include "eps/simulate/rules.h"
#include <epsynth/hazards.h>

/* A circuit on which a short stops no feeder, and the rules to judge on it. */
typedef struct {
    eps_diagram *untripped;
    eps_circuit *circuit;
    eps_switching_rules rules;
} judge;

static judge judge_of(const eps_diagram *diagram)
{
    eps_diagram *untripped = eps_diagram_untripped(diagram);
    return (judge){untripped, eps_circuit_new(untripped ? untripped : diagram),
                   eps_switching_rules_of(diagram)};
}

static void judge_free(judge *j)
{
    eps_switching_rules_free(&j->rules);
    eps_circuit_free(j->circuit);
    eps_diagram_free(j->untripped);
}

/* Takes over the circuit's scenario and positions. */
static void follow(judge *j, const eps_circuit *circuit)
{
    eps_circuit_enter(j->circuit, &circuit->scenario);
    for (uint32_t part = 0; part < circuit->diagram->parts.count; part++)
        eps_circuit_command(j->circuit, part, circuit->parts[part].commanded);
    eps_circuit_solve(j->circuit);
}

/* Ends the sentence with the contactors between two terminals, and hands it to `paths`. */
static void add_path(bn_strings *paths, char *sentence, const eps_circuit *c, uint32_t from, uint32_t to)
{
    bn_strings contactors = {0};
    bn_text text = {0};
    eps_circuit_path(c, from, to, &contactors);
    bn_text_format(&text, "%s through %s", sentence, contactors.count ? "" : "no contactor");
    BN_EACH (id, contactors) bn_text_format(&text, "%s%s", id == contactors.at ? "" : ", ", *id);
    BN_PUSH(*paths, text.at);
    bn_strings_free(&contactors);
    free(sentence);
}

static void list_parallelings(const eps_circuit *c, bn_strings *paths)
{
    const eps_part *parts = c->diagram->parts.at;
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        for (uint32_t other = i; (other = eps_circuit_next_paralleled(c, i, other)) != BN_NONE;)
            add_path(paths, bn_format("%s and %s meet", parts[i].id, parts[other].id), c,
                     eps_output_terminal(i), eps_output_terminal(other));
}

static void list_feeds_of_failed(const eps_circuit *c, uint32_t part, bn_strings *paths)
{
    const eps_part *parts = c->diagram->parts.at;
    if (eps_circuit_is(c, EPS_HEALTHY, part)) return;
    for (uint32_t terminal = eps_output_terminal(part); terminal <= eps_input_terminal(c->diagram, part);
         terminal++) {
        uint32_t feeder = eps_circuit_feeder(c, terminal);
        if (feeder == BN_NONE) continue;
        add_path(paths,
                 bn_format("%s reaches the %s %s", parts[feeder].id,
                           eps_shorts(&parts[part]) ? "short at" : "failed", parts[part].id),
                 c, eps_output_terminal(feeder), terminal);
    }
}

static bn_lit value_of(void *circuit, eps_atom atom)
{
    return bn_constant(eps_circuit_holds(circuit, atom));
}

/* Appends the paths by which it is broken, if it is of a kind that has some. */
static bool is_broken(const eps_circuit *c, const eps_switching_rule *rule, bn_strings *paths)
{
    size_t before = paths->count;
    if (rule->kind == EPS_RULE_APART) list_parallelings(c, paths);
    if (rule->kind == EPS_RULE_UNPOWERED) list_feeds_of_failed(c, rule->part, paths);
    if (rule->kind != EPS_RULE_ALWAYS) return paths->count > before;
    eps_meaning meaning = {
        .diagram = c->diagram, .aig = bn_aig_new(), .formula = value_of, .context = (void *)c};
    bool broken = eps_expression_formula(&meaning, &rule->source, false) == BN_FALSE;
    bn_aig_free(meaning.aig);
    return broken;
}

static bool holds_at(judge *j, const eps_circuit *circuit, uint32_t rule)
{
    bn_strings paths = {0};
    follow(j, circuit);
    bool broken = is_broken(j->circuit, &j->rules.at[rule], &paths);
    bn_strings_free(&paths);
    return !broken;
}

static uint32_t contactor_of(const eps_diagram *diagram, const bn_logic *logic, bn_lit control)
{
    return bn_names_exact(diagram->names, bn_var_of(logic->network, control)->name.id) / EPS_NAME_KINDS;
}

/* Whether the contactor is commanded closed, and has finished waiting. */
static bool may_close(eps_controllers *controllers, const eps_circuit *circuit, const bn_logic *logic,
                      bn_lit control)
{
    const eps_diagram *diagram = circuit->diagram;
    bool *commands = BN_NEW(bool, diagram->parts.count);
    bn_lits after = {0};
    eps_controllers_decide(controllers, commands);
    bn_logic_waits(logic, control, &after);
    bool may = commands[contactor_of(diagram, logic, control)];
    BN_EACH (waited, after) {
        uint32_t other = contactor_of(diagram, logic, *waited);
        if (!commands[other] && eps_circuit_is(circuit, EPS_CLOSED, other) &&
            !circuit->parts[other].stuck_closed)
            may = false;
    }
    BN_RELEASE(after);
    free(commands);
    return may;
}

/* Whether safety is required in the hazard's scenario, and the logic settles there. */
static bool settle(eps_controllers *controllers, eps_circuit *circuit, const bn_logic *logic,
                   const bn_hazard *hazard)
{
    eps_event_set scenario = {0};
    BN_EACH (input, hazard->scenario) BN_PUSH(scenario, bn_tag(logic->network->aig, *input));
    eps_circuit_enter(circuit, &scenario);
    eps_rules *rules = eps_rules_new(circuit);
    bool required = eps_rules_assume(rules);
    eps_rules_free(rules);
    BN_RELEASE(scenario);
    return eps_controllers_settle(controllers) == EPS_SETTLES && required;
}

bool eps_replay_hazard(const void *model, const bn_logic *logic, const bn_hazard *hazard,
                       bn_violation *violation)
{
    const eps_diagram *diagram = model;
    eps_circuit *circuit = eps_circuit_new(diagram);
    eps_controllers *controllers = eps_controllers_new(circuit, logic);
    judge j = judge_of(diagram);
    uint32_t closing = contactor_of(diagram, logic, hazard->control);
    bool seen = settle(controllers, circuit, logic, hazard) && holds_at(&j, circuit, hazard->rule);

    BN_EACH (control, hazard->misplaced) {
        uint32_t other = contactor_of(diagram, logic, *control);
        eps_circuit_command(circuit, other, !circuit->parts[other].commanded);
    }
    eps_circuit_command(circuit, closing, false);
    seen = seen && may_close(controllers, circuit, logic, hazard->control) &&
           holds_at(&j, circuit, hazard->rule);
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_is_contactor(&diagram->parts.at[part]) && eps_circuit_is(circuit, EPS_CLOSED, part))
            bn_strings_add(&violation->closed, diagram->parts.at[part].id);

    eps_circuit_command(circuit, closing, true);
    follow(&j, circuit);
    seen = seen && is_broken(j.circuit, &j.rules.at[hazard->rule], &violation->paths);
    judge_free(&j);
    eps_controllers_free(controllers);
    eps_circuit_free(circuit);
    return seen;
}

void eps_state_list_breaches(bn_strings *out, const eps_state *state)
{
    judge j = judge_of(state->detail->diagram);
    follow(&j, state->detail);
    BN_EACH (rule, j.rules) {
        if (rule->kind == EPS_RULE_UNPOWERED || (rule->kind == EPS_RULE_APART && !state->paralleled.count))
            is_broken(j.circuit, rule, out);
        else if (rule->kind == EPS_RULE_ALWAYS && is_broken(j.circuit, rule, out) &&
                 !is_broken(state->detail, rule, out))
            BN_PUSH(*out, bn_format("'%s' is false until a short stops its feeders", rule->source.text));
    }
    judge_free(&j);
}
