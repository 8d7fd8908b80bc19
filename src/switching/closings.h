/* The hazards of one site, as a formula and a solver for it. A hazard is a control that is commanded closed,
 * is open and has finished waiting, and by closing breaks a rule that held just before and holds in the
 * settled state. The waits are assumptions. */
#ifndef BN_SWITCHING_CLOSINGS_H
#define BN_SWITCHING_CLOSINGS_H

#include "src/switching/motion.h"

typedef struct {
    bn_motion *motion;
    const bn_site *site;
    bn_lit hazard;    /* before any wait */
    bn_lits broken;   /* by rule of the site: where the closing breaks it */
    bn_lits involved; /* the controls for which a wait can matter: the site's, and their influences */
    bn_map late_of;   /* each of these to its bn_motion_late */
    bn_lit some_late;
    bn_sat *sat; /* from the first solve on */
} bn_closings;

void bn_closings_start(bn_closings *closings, bn_motion *motion, const bn_site *site);
void bn_closings_free(bn_closings *closings); /* accepts {0} */

/* Appends the assumptions that this control closes, once it has waited for those of `after` that are
 * involved. */
void bn_closings_assume(const bn_closings *closings, bn_lit control, const bn_lits *after, bn_lits *out);
/* The assumptions start with those of bn_closings_assume. */
bn_answer bn_closings_solve(bn_closings *closings, const bn_lits *assumptions);

#endif
