/* Finding small scenarios, and naming what fails in them. A scenario is the list of its true variables. */
#ifndef BN_SCENARIO_H
#define BN_SCENARIO_H

#include "src/model/network.h"
#include "src/solve/sat.h"

size_t bn_count_faults(const bn_network *network, const bn_lits *scenario);
/* Binds every external input to its value in the scenario. */
void bn_fix_scenario(const bn_network *network, const bn_lits *scenario, bn_substitution *fixed);
/* On BN_YES, a model of the formula with the fewest faults, and no other variable true without need. */
bn_answer bn_find_smallest(const bn_network *network, bn_lit formula, bn_lits *scenario, bn_work *work);
/* Whether no scenario meets the assumption. */
bool bn_warn_if_vacuous(const bn_network *network, const bn_contract *contract, bn_work *work,
                        bn_messages *messages);
/* One conjunct of a rule as text; the user's own if it is all of the rule. The caller frees it. */
char *bn_spell_part(bn_network *network, const bn_rule *rule, bn_lit part);
/* Appends the same for each of several, and reads the rule only once. */
void bn_spell_parts(bn_network *network, const bn_rule *rule, const bn_lits *parts, bn_strings *out);

/* Appends a note with the figures of each rating in a conflict. That lists conjuncts of rules, in the
 * scenario. */
void bn_explain_ratings(bn_network *network, bn_substitution *scenario, const bn_lits *conflict,
                        bn_work *work, bn_strings *notes);

#endif
