/* Exact counts and chances of the scenarios in a BDD, without listing them. */
#ifndef BN_MEASURE_H
#define BN_MEASURE_H

#include "src/solve/bdd.h"

/* Something that fails independently of the rest, in at most one of its ways, each as likely. */
typedef struct {
    bn_lit ways[2]; /* variables; no other hazard's lie between them in the BDD order */
    uint32_t way_count;
    uint32_t owner;      /* for the caller */
    double sound, fails; /* chances that sum to 1; both are kept, since either may be tiny */
} bn_hazard;
typedef BN_LIST(bn_hazard) bn_hazards;

/* Counts are in decimal, and the caller frees them. Functions depend on the hazards' variables alone. */
char *bn_count_scenarios(const bn_hazards *hazards);
char *bn_count(const bn_bdds *bdds, bn_bdd f, const bn_hazards *hazards); /* NULL if it needs over 256 MB */
/* How one hazard bears on the chance of a function. */
typedef struct {
    double joint; /* the chance that the function holds and the hazard has failed */
    double rise;  /* the function's chance if the hazard has failed, less that if it is sound */
} bn_influence;
/* The chance of f. Fills influences[i] for hazard i. */
double bn_chance(const bn_bdds *bdds, bn_bdd f, const bn_hazards *hazards, bn_influence *influences);
/* The chance that at least so many hazards fail. */
double bn_chance_of_at_least(size_t least, const bn_hazards *hazards);

#endif
