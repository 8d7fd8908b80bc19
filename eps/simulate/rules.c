#include "eps/simulate/rules.h"

#include "src/formula/tape.h"

/* Expressions that are parsed once, to be evaluated in many states. */
typedef struct {
    const eps_expressions *sources;
    bn_aig *aig; /* while they are parsed */
    BN_LIST(eps_atom) atoms;
    bn_lits variables; /* by atom */
    bn_tape tape;
} compiled;

typedef struct {
    compiled assume, guarantee;
    bool assumed;
} contract_state;

struct eps_rules {
    const eps_circuit *circuit;
    compiled always;
    BN_LIST(contract_state) contracts;
};

static bn_lit add_atom(void *context, eps_atom atom)
{
    compiled *c = context;
    if (atom.among) {
        bn_indices *own = BN_NEW(bn_indices, 1);
        bn_indices_append(own, atom.among);
        atom.among = own;
    }
    BN_PUSH(c->atoms, atom);
    BN_PUSH(c->variables, bn_variable(c->aig, BN_NONE));
    return BN_LAST(c->variables);
}

static compiled compile(const eps_diagram *diagram, bn_aig *aig, const eps_expressions *sources,
                        bool assumption)
{
    compiled c = {.sources = sources, .aig = aig};
    eps_meaning meaning = {.diagram = diagram, .aig = aig, .formula = add_atom, .context = &c};
    bn_lits formulas = {0};
    BN_EACH (source, *sources) BN_PUSH(formulas, eps_expression_formula(&meaning, source, assumption));
    bn_tape_record(&c.tape, aig, formulas.at, formulas.count, &c.variables);
    BN_RELEASE(formulas);
    BN_RELEASE(c.variables);
    return c;
}

static void free_compiled(compiled *c)
{
    BN_EACH (atom, c->atoms) {
        if (atom->among) free(atom->among->at);
        free((void *)atom->among);
    }
    BN_RELEASE(c->atoms);
    bn_tape_free(&c->tape);
}

/* Whether all hold. Appends those that do not to `broken`, which may be NULL. */
static bool evaluate(compiled *c, const eps_circuit *circuit, bn_strings *broken)
{
    bool all = true;
    for (size_t i = 0; i < c->atoms.count; i++)
        bn_tape_set(&c->tape, i, bn_word(eps_circuit_holds(circuit, c->atoms.at[i])));
    bn_tape_run(&c->tape);
    for (size_t i = 0; i < c->sources->count; i++) {
        if (bn_tape_get(&c->tape, i)) continue;
        all = false;
        if (broken) bn_strings_add(broken, c->sources->at[i].text);
    }
    return all;
}

eps_rules *eps_rules_new(const eps_circuit *circuit)
{
    const eps_diagram *diagram = circuit->diagram;
    bn_aig *aig = bn_aig_new();
    eps_rules *rules = BN_NEW(eps_rules, 1);
    rules->circuit = circuit;
    rules->always = compile(diagram, aig, &diagram->always, false);
    BN_EACH (contract, diagram->contracts) {
        compiled assume = compile(diagram, aig, &contract->assume, true);
        BN_PUSH(rules->contracts, {assume, compile(diagram, aig, &contract->guarantee, false), false});
    }
    bn_aig_free(aig);
    return rules;
}

void eps_rules_free(eps_rules *rules)
{
    free_compiled(&rules->always);
    BN_EACH (contract, rules->contracts) {
        free_compiled(&contract->assume);
        free_compiled(&contract->guarantee);
    }
    BN_RELEASE(rules->contracts);
    free(rules);
}

bool eps_rules_assume(eps_rules *rules)
{
    const eps_circuit *circuit = rules->circuit;
    bool required = true;
    BN_EACH (event, circuit->scenario)
        if (circuit->diagram->events->rows.at[*event].mode == EPS_MODE_STUCK_CLOSED) required = false;
    BN_EACH (contract, rules->contracts) {
        contract->assumed = evaluate(&contract->assume, circuit, NULL);
        required = required || contract->assumed;
    }
    return required;
}

bool eps_rules_assumed(const eps_rules *rules, size_t contract)
{
    return rules->contracts.at[contract].assumed;
}

/* Adds the rule "BEFORE a BETWEEN b)". */
static void add_rule(bn_strings *out, const char *before, const eps_part *a, const char *between,
                     const eps_part *b)
{
    bn_text text = {0};
    bn_text_add(&text, before);
    bn_text_add_id(&text, a->id);
    bn_text_add(&text, between);
    bn_text_add_id(&text, b->id);
    bn_text_add(&text, ")");
    BN_PUSH(*out, text.at);
}

/* Adds the rule "not ATOM" if it is broken. */
static void forbid(bn_strings *out, const eps_circuit *circuit, eps_atom atom)
{
    if (!eps_circuit_holds(circuit, atom)) return;
    char *spelt = eps_atom_spell(circuit->diagram, atom);
    BN_PUSH(*out, bn_format("not %s", spelt));
    free(spelt);
}

void eps_rules_list_unsafe(eps_rules *rules, bn_strings *out)
{
    const eps_circuit *c = rules->circuit;
    const eps_part *parts = c->diagram->parts.at;
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        for (uint32_t other = i; (other = eps_circuit_next_paralleled(c, i, other)) != BN_NONE;)
            add_rule(out, "not paralleled(", &parts[i], ", ", &parts[other]);
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        if (parts[i].isolate && !eps_circuit_is(c, EPS_HEALTHY, i) && !eps_circuit_is(c, EPS_ISOLATED, i))
            add_rule(out, "failed(", &parts[i], ") implies isolated(", &parts[i]);
    evaluate(&rules->always, c, out);
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        if (parts[i].no_backfeed) forbid(out, c, (eps_atom){.kind = EPS_BACKFED, .subject = i});
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        forbid(out, c, (eps_atom){.kind = EPS_OVERLOADED, .subject = i});
}

void eps_rules_list_unmet(eps_rules *rules, size_t contract, bn_strings *out)
{
    if (eps_rules_assumed(rules, contract))
        evaluate(&rules->contracts.at[contract].guarantee, rules->circuit, out);
}
