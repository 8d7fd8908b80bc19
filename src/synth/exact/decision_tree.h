/* Learning a function from a table of examples. */
#ifndef BN_DECISION_TREE_H
#define BN_DECISION_TREE_H

#include "src/formula/aig.h"

/* Rows of `width` values: one for each input, then any number of results. */
typedef struct {
    BN_LIST(bool) cells;
    size_t width;
} bn_table;

/* A small decision tree over the inputs that gives this column in every row. Rows with equal inputs agree. */
bn_lit bn_learn_decision_tree(const bn_table *table, size_t column, bn_aig *aig, const bn_lits *inputs);

#endif
