/* What the parts of one proof share. */
#ifndef BN_PROVER_H
#define BN_PROVER_H

#include "src/prove/histories.h"
#include "src/solve/sat.h"
#include <epsynth/proof.h>

/* Something that must never hold in the closed loop, and how to report it if it does. */
typedef struct {
    bn_lit broken;          /* over any of the network's variables */
    const bn_rule *rule;    /* whose false parts to name; may be NULL */
    bn_violation violation; /* its kind, rule, owner and line; it owns the rule alone */
} bn_obligation;

typedef struct {
    bn_proof *proof;
    bn_network *network;
    bn_aig *aig;
    const bn_logic *logic;
    bn_work *work;
    BN_LIST(bn_obligation) obligations; /* that are still to prove in the loop */
    bn_substitution loop;               /* of logic without feedback, once it is needed */
    bn_lit settled;                     /* of logic with feedback: its reachable settled states, or BN_NONE */
    const char *unconfirmed;            /* the rule of a violation that the simulator does not see */
} bn_prover;

/* violation.c */

/* Whether the formula can hold. If that is not decided, neither is the proof. */
bool bn_prover_possible(bn_prover *prover, bn_lit formula);
/* Adds a violation to the proof, with copies of its strings, and returns it. */
bn_violation *bn_prover_record(bn_prover *prover, bn_violation violation, const bn_history *history);
/* The same with a smallest scenario of the formula, if it has one. */
void bn_prover_refute(bn_prover *prover, bn_lit broken, bn_violation violation);

/* closed_loop.c */

bn_lit bn_prover_in_loop(bn_prover *prover, bn_lit formula); /* for logic without feedback */
void bn_oblige_rules(bn_prover *prover);                     /* each safety rule and guarantee */
bool bn_can_break_loop(bn_prover *prover);                   /* for logic without feedback */
void bn_prove_obligations(bn_prover *prover);                /* and that the logic settles */
void bn_drop_obligations(bn_prover *prover);

/* local_contracts.c */

/* Whether the formula speaks only of external inputs and of what the controller's subsystem reads and sets.
 */
bool bn_is_local(const bn_prover *prover, const bn_bound_controller *controller, bn_lit formula);
/* For all values of the subsystem's inputs. A contract that reaches beyond it becomes an obligation. */
void bn_prove_local_contracts(bn_prover *prover, const bn_bound_controller *controller);
/* Whether the next proof needs the prover's `settled`, should the logic have feedback. */
bool bn_composition_needs_loop(const bn_prover *prover);
/* That the local contracts imply the model's rules. */
void bn_prove_composition(bn_prover *prover);

#endif
