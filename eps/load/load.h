/* Making models, which ties the reader, the encoder and the simulator together. */
#ifndef EPS_LOAD_H
#define EPS_LOAD_H

#include "eps/model/model.h"
#include "eps/model/table.h"

/* A copy to vary. List its diagram's events once that is done. */
eps_model *eps_model_copy(const eps_model *model);
/* The model takes the contents of the copy, which is freed. Its network keeps its address, which the caller
 * may hold. */
void eps_model_replace(eps_model *model, eps_model *copy);
/* Spells the model's variations, for the protocols that are made from it. */
void eps_model_record_variation(eps_model *model);

/* Gives the table to a diagram that has none and whose events are listed, with a contract for each row. */
bn_status eps_table_impose(eps_diagram *diagram, eps_table *table, bn_messages *messages);
/* One warning for each part that keeps rows from occurring, at the first of them. */
void eps_table_warn_of_obstacles(const eps_diagram *diagram, bn_messages *messages);

#endif
