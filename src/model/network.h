/* The inside of a Boolean network. Readers and front ends fill it; everything else reads it. */
#ifndef BN_MODEL_NETWORK_H
#define BN_MODEL_NETWORK_H

#include "src/base/work.h"
#include "src/expression/expression.h"
#include "src/formula/substitute.h"
#include <epsynth/network.h>

/* How a formula is spelt. With no function it is the id alone. Otherwise it is function(id), its negation is
 * opposite(id) if there is an opposite, and several ids can share one call, as in fed(T1, T2). Where
 * `whole` is set, that expression is the only spelling. Ids are not quoted here. */
typedef struct {
    const char *function, *opposite; /* static */
    char *id, *whole;                /* owned by the network */
} bn_name;

typedef enum { BN_EXTERNAL, BN_CONTROL, BN_OUTPUT } bn_role;

typedef struct {
    bn_lit lit; /* a variable of the graph, tagged with this one's index */
    bn_role role;
    bn_name name;
    uint32_t subsystem; /* that sets it; BN_NONE for an external input */
    bn_indices readers; /* the subsystems that have it as an input, upstream first */
    bn_lit definition;  /* of an output: over its subsystem's inputs and controls */
    /* A fault is an external input that is true when something is wrong. Scenarios are sized by their
     * faults, and a controller declares a fault by its opposite, if it has one: healthy(G1). */
    bool is_fault;
    const char
        *hidden_as;  /* of a fault that no controller can read: the function by which scenarios list it */
    bool is_command; /* of an output: it only hands a control over to a shared plant */
    bool is_idle;    /* of a control: it has no effect, and is written as false */
    uint32_t rank;   /* its place in a good BDD order; read it through bn_network_order */
} bn_var;

typedef struct {
    char *id;
    bn_lits inputs; /* external inputs, and outputs of earlier subsystems */
    bn_lits controls, outputs;
    bn_indices parents;
    bool is_shared;  /* a plant with no controls, which its parents command together */
    bool is_sensors; /* it has no controls, and gives the readings that hide some faults; it comes first, and
                        is no one's parent */
} bn_subsystem;

/* One of the user's guarantees or safety rules, over any of the network's variables. */
typedef struct {
    char *text;
    unsigned line;
    bn_lit formula;
    /* Of a safety rule: a formula that one subsystem can keep alone, and that implies this rule together with
     * the budgets of the others. Mostly the rule's own formula. */
    bn_lit budget;
    uint32_t
        rated; /* the front end's number for what the rule rates, or BN_NONE; such a rule is shown whole */
} bn_rule;
typedef BN_LIST(bn_rule) bn_rules;

typedef struct {
    char *name; /* never NULL */
    unsigned line;
    bn_lit assumption; /* over external inputs */
    bn_rules guarantees;
} bn_contract;

typedef struct {
    bn_lit formula;
    unsigned line; /* of the user's own wish, which earns a warning if no controller can judge it; else 0 */
    /* The formula is a literal of a control, and is wanted in the normal scenario: no fault, and the first
     * mode. Elsewhere the control is wanted as it is there. Such goals come last. */
    bool as_normal;
} bn_goal;
typedef BN_LIST(bn_goal) bn_goal_list;

struct bn_switching_rules;

/* What a front end adds to a network that it has encoded. All members are NULL for a network file. */
typedef struct {
    void *context;
    bn_resolver resolve;              /* of the front end's functions; it may add outputs */
    void (*add_goals)(void *context); /* called once, when goals are first needed */
    void (*rank)(void *context);      /* sets the rank of every variable, once */
    void (*release)(void *context);
    void (*list_switching_rules)(void *context, struct bn_switching_rules *out); /* the caller owns them */
    /* A note with the figures of what a rule rates, given the scenario and, in it, the other rules of a
     * conflict. The caller frees it. */
    char *(*explain_rating)(void *context, uint32_t rated, bn_substitution *scenario, bn_lit others,
                            bn_work *work);
} bn_front_end;

struct bn_network {
    char *name, *file; /* never NULL */
    char *variation;   /* how it differs from its file, as the user would ask for that; NULL if it does not */
    bn_aig *aig;
    BN_LIST(bn_var) variables;
    BN_LIST(bn_subsystem) subsystems; /* upstream first */
    BN_LIST(bn_contract) contracts;
    bn_lit domain; /* the scenarios that can occur at all */
    bn_lits modes; /* external inputs of which the domain makes just one true, by default the first */
    /* Safety rules hold wherever any contract is assumed, and wherever safety_scope holds. */
    bn_rules safety;
    bn_lit safety_scope;
    bn_goal_list goals; /* most important first */
    bool goals_cut;     /* the front end left some out, for there were too many */
    bn_front_end front_end;
    /* A front end's own model. The network that it hands to users is empty but for these, and its names. */
    const void *model;
    bn_network *(*encode)(const void *model);
    const struct bn_simulator *simulator; /* a second opinion for the proof; may be NULL */

    bn_names *plain_names;    /* variables whose name is an id alone, to their index */
    BN_LIST(bn_name) aliases; /* names of gates, such as failed(C1) for either way of sticking */
    bn_map alias_of;
    bn_map edges;       /* the set of parent << 32 | child */
    bn_map domain_part; /* an external input to the conjuncts of the domain in which it comes first */
    bn_map in_domain;   /* the set of those conjuncts */
    bn_substitution flat;
    size_t flattened; /* variables that `flat` knows */
    bool has_goals, has_ranks;
};

bn_network *bn_network_new(const char *name, const char *file);
/* Work adds formulas and outputs to a network, and the order of those shows in later results. So each public
 * call works on a copy of the user's network, and frees it. */
bn_network *bn_network_working_copy(const bn_network *network);
void bn_network_swap(bn_network *a, bn_network *b); /* of networks that nothing has worked on */

/* Subsystems must be added upstream first. Returns the index. */
uint32_t bn_network_add_subsystem(bn_network *network, const char *id);
/* These three copy the name's strings. An output comes after every output that its definition reads. */
bn_lit bn_network_add_external(bn_network *network, bn_name name, bool is_fault);
bn_lit bn_network_add_control(bn_network *network, uint32_t subsystem, bn_name name);
bn_lit bn_network_add_output(bn_network *network, uint32_t subsystem, bn_name name, bn_lit definition);
/* Does nothing if the subsystem reads it already. */
void bn_network_add_input(bn_network *network, uint32_t subsystem, bn_lit variable);
bool bn_reads(const bn_network *network, uint32_t subsystem, bn_lit variable);
void bn_network_add_alias(bn_network *network, bn_lit gate, bn_name name); /* of a positive literal */
void bn_rules_add(bn_rules *rules, const char *text, unsigned line, bn_lit formula); /* copies the text */
void bn_contract_free(bn_contract *contract);

static inline bool bn_network_has_sensors(const bn_network *network)
{
    return network->subsystems.count && network->subsystems.at[0].is_sensors;
}

/* Valid until the next variable is added. */
static inline bn_var *bn_var_of(const bn_network *network, bn_lit variable)
{
    return &network->variables.at[bn_tag(network->aig, variable)];
}
/* The name of the literal's positive node, or NULL if it is an unnamed gate or a foreign variable. */
const bn_name *bn_name_of(const bn_network *network, bn_lit lit);
/* A named literal as an expression, such as "not fed(T1)". The caller frees it. */
char *bn_spell(const bn_network *network, bn_lit lit);
void bn_text_add_spelling(bn_text *text, const bn_network *network, bn_lit lit); /* appends the same */
/* A variable as a protocol's `input` spells it. The caller frees it. */
char *bn_spell_reading(const bn_network *network, bn_lit variable);
/* A true variable as a scenario lists it. The caller frees it. */
char *bn_spell_fact(const bn_network *network, bn_lit variable);
/* Appends the spelling of each of these true variables, in the network's order. */
void bn_spell_scenario(const bn_network *network, const bn_lits *true_variables, bn_strings *out);

/* Looks a name or call up among the network's variables, or asks the front end. */
bool bn_network_resolve(void *network, const bn_call *call, bn_values *out, bn_messages *messages);

/* The same formula over external inputs and controls alone. */
bn_lit bn_network_flatten(bn_network *network, bn_lit formula);
/* The same formula with one subsystem's outputs replaced by their definitions. */
bn_lit bn_network_expand(bn_network *network, uint32_t subsystem, bn_lit formula);
bn_lit bn_rules_all(bn_network *network, const bn_rules *rules);
bool bn_network_in_domain(bn_network *network, bn_lit conjunct); /* it is one of the domain's */
/* The conjuncts of the domain that speak of these variables alone, which is its projection onto them. */
bn_lit bn_network_domain_of(bn_network *network, const bn_lits *variables);
/* Where the safety rules are required. */
bn_lit bn_network_covered(bn_network *network);
/* Over external inputs and controls: every contract and safety rule is met, or the scenario cannot occur. */
bn_lit bn_network_specification(bn_network *network);
/* The same over all variables, with the outputs as they stand. */
bn_lit bn_network_requirement(bn_network *network);
void bn_network_list(const bn_network *network, bn_role role, bn_lits *out); /* appends */
/* Sorts variables into a good BDD order. Those that are not the network's own go last. */
void bn_network_order(bn_network *network, bn_lits *variables);
void bn_network_need_goals(bn_network *network);

#endif
