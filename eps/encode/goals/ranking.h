/* The order in which each bus prefers its feeders. */
#ifndef EPS_RANKING_H
#define EPS_RANKING_H

#include "eps/model/diagram.h"

/* Appends to rankings[bus] its `sources`, and then the other feeders that can reach it: by class, by the
 * other buses crossed (in version 2), by the contactors on the way, and in file order. False if the diagram
 * is so large that only the start of each ranking is right. */
bool eps_rank_feeders(const eps_diagram *diagram, bn_indices *rankings);

#endif
