/* Warnings of what is legal but unlikely to be meant. Each is proved; what stays undecided earns none. */
#ifndef EPS_LINT_H
#define EPS_LINT_H

#include "eps/encode/encode.h"
#include "eps/model/model.h"
#include "src/solve/sat.h"

typedef struct {
    const eps_diagram *diagram; /* NULL for a network file */
    bn_network *network;        /* the checks add formulas and outputs to it */
    bn_work *work;
    uint64_t budget; /* of each question, in steps of work */
    bool owns_up;    /* whether to warn of what the budget leaves unchecked */
    bn_messages *messages;
} eps_lint;

static inline bn_place eps_lint_place(const eps_lint *lint, unsigned line)
{
    return (bn_place){lint->network->file, line};
}

/* Whether a variation has failed the part or taken it away. */
static inline bool eps_is_taken_out(const eps_part *part)
{
    return part->inoperative || part->absent;
}

/* possible.c. Whether each formula can be true in a possible scenario together with `given`. All are over
 * external inputs and controls. `question` completes "it is unchecked whether". The caller frees the answers.
 */
bn_answer *eps_lint_possible(const eps_lint *lint, bn_lit given, const bn_lits *formulas,
                             const char *question);

/* wording.c */
void eps_lint_unchecked(const eps_lint *lint, const char *question);
/* The first few items of a list, for a sentence. Start it as {0}. */
typedef struct {
    bn_text shown[4], hidden;
    size_t count;
} eps_listing;
bn_text *eps_listing_next(eps_listing *listing); /* where to write one more item */
void eps_listing_add_id(eps_listing *listing, const char *id);
/* Such as "A, B and C". It leaves the listing empty; the caller frees the text. */
char *eps_listing_take(eps_listing *listing);

/* inoperative.c. Warns where an inoperative part stands alone in an assumption. */
void eps_lint_inoperative(const eps_model *model, bn_messages *messages);

/* wiring.c */
void eps_lint_wiring(const eps_diagram *diagram, bn_messages *messages);
/* A one-way converter through which the feeder's power can come to the target last, or BN_NONE. */
uint32_t eps_converter_between(const eps_diagram *diagram, uint32_t feeder, uint32_t target);

/* rules.c, calls.c and senses.c */
void eps_lint_rules(const eps_lint *lint);
void eps_lint_calls(const eps_lint *lint);
void eps_lint_senses(const eps_lint *lint);

/* contactors.c. A `loop` takes each control to the synthesised logic's command, over external inputs. */
void eps_lint_unsafe_contactors(const eps_lint *lint);
void eps_lint_idle_contactors(const eps_lint *lint, bn_substitution *loop);

/* preferences.c. With no loop it judges the best central controller, unless no goals are wanted. */
void eps_lint_preferences(const eps_lint *lint, bn_substitution *loop, bool goals_wanted);

#endif
