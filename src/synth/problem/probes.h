/* Probes: the few scenarios in which the goals are met when all scenarios are out of reach. */
#ifndef BN_SYNTH_PROBES_H
#define BN_SYNTH_PROBES_H

#include "src/model/network.h"

/* Scenarios, each as its true external inputs. */
typedef BN_LIST(bn_lits) bn_scenarios;
void bn_scenarios_free(bn_scenarios *scenarios);

/* Appends the scenario with no fault and each with one, under the settings of the other external inputs. */
void bn_list_probes(const bn_network *network, const bn_lits *externals, bn_scenarios *out);

#endif
