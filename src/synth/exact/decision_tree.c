#include "src/synth/exact/decision_tree.h"

/* The rows from `start` to `end`, to split or, once both halves are done, to join on input `split`. */
typedef struct {
    size_t start, end, split;
} branch;
#define UNSPLIT SIZE_MAX

/* The input that splits the rows with the least Gini impurity, or UNSPLIT if the rows agree. */
static size_t best_split(const bn_table *table, size_t column, size_t inputs, const uint32_t *rows,
                         size_t count)
{
    size_t trues = 0, best = UNSPLIT;
    double least = 0;
    for (size_t r = 0; r < count; r++) trues += table->cells.at[rows[r] * table->width + column];
    for (size_t input = 0; trues && trues < count && input < inputs; input++) {
        size_t high = 0, both = 0;
        for (size_t r = 0; r < count; r++) {
            const bool *row = &table->cells.at[rows[r] * table->width];
            high += row[input];
            both += row[input] && row[column];
        }
        if (!high || high == count) continue;
        size_t low = count - high, low_trues = trues - both;
        double impurity = (double)(both * (high - both)) / (double)high +
                          (double)(low_trues * (low - low_trues)) / (double)low;
        if (best != UNSPLIT && impurity >= least) continue;
        best = input;
        least = impurity;
    }
    return best;
}

bn_lit bn_learn_decision_tree(const bn_table *table, size_t column, bn_aig *aig, const bn_lits *inputs)
{
    size_t count = table->cells.count / table->width;
    if (!count) return BN_FALSE;
    uint32_t *rows = BN_NEW(uint32_t, count);
    bn_lit *done = BN_NEW(bn_lit, inputs->count + 2); /* a stack as deep as the tree */
    size_t depth = 0;
    BN_LIST(branch) todo = {0};
    for (uint32_t r = 0; r < count; r++) rows[r] = r;
    BN_PUSH(todo, {0, count, UNSPLIT});
    while (todo.count) {
        branch b = BN_POP(todo);
        if (b.split != UNSPLIT) {
            depth--;
            done[depth - 1] = bn_ite(aig, inputs->at[b.split], done[depth - 1], done[depth]);
            continue;
        }
        b.split = best_split(table, column, inputs->count, rows + b.start, b.end - b.start);
        if (b.split == UNSPLIT) {
            done[depth++] = bn_constant(table->cells.at[rows[b.start] * table->width + column]);
            continue;
        }
        size_t middle = b.start;
        for (size_t r = b.start; r < b.end; r++) {
            uint32_t row = rows[r];
            if (!table->cells.at[row * table->width + b.split]) continue;
            rows[r] = rows[middle];
            rows[middle++] = row;
        }
        BN_PUSH(todo, b);
        BN_PUSH(todo, {middle, b.end, UNSPLIT});
        BN_PUSH(todo, {b.start, middle, UNSPLIT});
    }
    bn_lit function = done[0];
    BN_RELEASE(todo);
    free(done);
    free(rows);
    return function;
}
