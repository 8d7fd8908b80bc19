/* A diagram's contracts and safety rules, judged on a circuit. */
#ifndef EPS_RULES_H
#define EPS_RULES_H

#include "eps/simulate/circuit.h"

typedef struct eps_rules eps_rules;

eps_rules *eps_rules_new(const eps_circuit *circuit); /* borrows it */
void eps_rules_free(eps_rules *rules);

/* Judges the assumptions in the circuit's scenario. Returns whether the safety rules are required there. */
bool eps_rules_assume(eps_rules *rules);

/* These follow eps_rules_assume. The last two need a solved circuit, and append the rules that it breaks. */
bool eps_rules_assumed(const eps_rules *rules, size_t contract);
void eps_rules_list_unsafe(eps_rules *rules, bn_strings *out); /* first one for each paralleled pair */
void eps_rules_list_unmet(eps_rules *rules, size_t contract, bn_strings *out); /* none unless assumed */

#endif
