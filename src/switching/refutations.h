/* The solver's past refutations, by their failed assumptions. Formulas are hash-consed, so the same question
 * has the same literals whoever builds it, and need not be searched twice. */
#ifndef BN_SWITCHING_REFUTATIONS_H
#define BN_SWITCHING_REFUTATIONS_H

#include "src/solve/sat.h"

/* Start it as {0}. */
typedef struct {
    BN_LIST(bn_lits) cores; /* the last of each question */
    bn_map place_of;
} bn_refutations;

/* `question` must tell apart solvers whose requirements differ. Add directly after BN_NO. */
void bn_refutations_add(bn_refutations *refutations, uint64_t question, bn_sat *sat,
                        const bn_lits *assumptions);
/* Whether these assumptions include all that failed last time. */
bool bn_refutations_cover(const bn_refutations *refutations, uint64_t question, const bn_lits *assumptions);
void bn_refutations_free(bn_refutations *refutations);

#endif
