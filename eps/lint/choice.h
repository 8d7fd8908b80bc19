/* The checks of preferences compare the chosen setting with a rival one.
 *
 * The chosen setting is known by the goals that it meets in each scenario. It is the synthesised logic's, or
 * else the best that a central controller has. The rival is the controls, left free. */
#ifndef EPS_CHOICE_H
#define EPS_CHOICE_H

#include "eps/lint/lint.h"

typedef struct {
    bn_lit formula; /* over external inputs and controls */
    bn_lit met;     /* the scenarios in which the chosen setting meets it; false while that is unknown */
    uint32_t bus;   /* that it powers, or BN_NONE */
    /* Of a preference. */
    unsigned line;
    bn_map named; /* the parts that it is about */
    bool cleared; /* it leaves no bus dark, or has been warned of */
} eps_goal;

typedef struct {
    const eps_lint *lint;
    bn_aig *aig;
    bn_lit required;                /* the contracts and safety rules */
    BN_LIST(eps_goal) goals;        /* in order: safety rules, preferences, buses */
    eps_goal *wishes, *buses, *end; /* where the last two kinds begin, and where they end */
} eps_choice;

/* The rival meets the goal if the chosen setting does. */
static inline bn_lit eps_goal_kept(const eps_choice *choice, const eps_goal *goal)
{
    return bn_implies(choice->aig, goal->met, goal->formula);
}

/* darkness.c. False if the budget left something unchecked. */
bool eps_lint_darkness(eps_choice *choice);

#endif
