/* Probes: the few scenarios in which the goals are met when all scenarios are out of reach. */
#ifndef BN_PROBES_H
#define BN_PROBES_H

#include "src/synth/problem/problem.h"

/* Scenarios, each as its true external inputs. */
typedef BN_LIST(bn_lits) bn_scenarios;
void bn_scenarios_free(bn_scenarios *scenarios);

/* What a list of probes holds. Each includes those before it. */
typedef enum {
    BN_COVERS_SOME,    /* the normal scenario, and maybe more */
    BN_COVERS_SINGLES, /* no fault and each single one, under the settings of the other inputs */
    BN_COVERS_ASSUMED, /* every scenario that a contract assumes */
    BN_COVERS_ALL
} bn_coverage;

typedef struct {
    bn_scenarios scenarios; /* the normal one first; one may come twice */
    size_t singles;         /* so many give BN_COVERS_SINGLES */
    bn_coverage coverage;
} bn_probes;

/* Lists probes as far as these external inputs tell them apart: the single faults, and then up to `most`
 * more. The caller frees the scenarios. */
bn_probes bn_list_probes(const bn_problem *problem, const bn_lits *externals, size_t most);
/* Ends the sentence "The goals are met ...". */
const char *bn_coverage_words(bn_coverage coverage);

#endif
