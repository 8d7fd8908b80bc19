/* The proof of a protocol's interlocks, and a smallest hazard of each control that has one. */
#ifndef BN_PROVE_HAZARDS_H
#define BN_PROVE_HAZARDS_H

#include "src/switching/motion.h"
#include <epsynth/proof.h>

typedef struct {
    bn_lit control;    /* that closes */
    uint32_t rule;     /* its place among the front end's switching rules */
    bn_lits scenario;  /* the true external inputs */
    size_t faults;     /* among them */
    bn_lits misplaced; /* the other controls that are not where they will settle */
    bool removable;    /* a further wait would remove this or another hazard of the control */
} bn_hazard;
typedef BN_LIST(bn_hazard) bn_hazards;

/* Lists them with the fewest faults first, then the fewest controls misplaced. Returns false if a limit was
 * reached, so that there may be more, or smaller ones. */
bool bn_find_hazards(bn_motion *motion, bn_hazards *out);
void bn_hazards_free(bn_hazards *hazards);

/* Replays the hazard on the model's simulator, and adds it to the proof. BN_ERR_INTERNAL, with a message, if
 * the simulator does not see it. */
bn_status bn_record_hazard(bn_proof *proof, const bn_motion *motion, const bn_hazard *hazard,
                           bn_messages *messages);

#endif
