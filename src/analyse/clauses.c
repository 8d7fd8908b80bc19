#include "src/analyse/clauses.h"

#include "src/analyse/cuts.h"

static bool avoids(bn_bdds *bdds, const bn_lits *cube, bn_bdd f)
{
    return !bn_bdd_intersects(bdds, f, bn_bdd_cube(bdds, cube));
}

/* Makes the true variables of a scenario into a cube that holds that scenario alone. */
static void add_absent(bn_lits *cube, const bn_lits *variables)
{
    bn_lits absent = {0};
    BN_EACH (variable, *variables)
        if (!bn_indices_contain(cube, *variable)) BN_PUSH(absent, bn_not(*variable));
    bn_indices_append(cube, &absent);
    BN_RELEASE(absent);
}

/* From the true variables of a scenario outside `kept` to a prime cube round it. Where f is monotone, they
 * avoid `kept` already. */
static void widen(bn_bdds *bdds, bn_lits *cube, bn_bdd kept, const bn_lits *variables)
{
    if (!avoids(bdds, cube, kept)) add_absent(cube, variables);
    for (size_t i = cube->count; i-- > 0 && !bn_bdd_failed(bdds);) {
        bn_lit dropped = cube->at[i];
        cube->at[i] = cube->at[cube->count - 1];
        cube->count--;
        if (!avoids(bdds, cube, kept)) cube->at[cube->count++] = dropped;
    }
}

bool bn_clauses_find(bn_clauses *out, bn_bdds *bdds, bn_bdd f, bn_bdd care, const bn_lits *variables,
                     size_t most)
{
    bn_bdd kept = bn_bdd_and(bdds, care, f), rest = bn_bdd_and_not(bdds, care, f);
    size_t mark = bn_bdd_mark(bdds);
    for (size_t made = 0; made < most && rest != BN_BDD_FALSE; made++) {
        bn_cuts smallest = {.order = SIZE_MAX, .most = 1};
        bn_cuts_list(&smallest, bdds, rest);
        BN_EACH (cube, smallest.sets) {
            widen(bdds, cube, kept, variables);
            bn_lits clause = {0};
            BN_EACH (literal, *cube) BN_PUSH(clause, bn_not(*literal));
            BN_PUSH(*out, clause);
            rest = bn_bdd_and_not(bdds, rest, bn_bdd_cube(bdds, cube));
        }
        bn_cuts_free(&smallest);
        bn_bdd_release(bdds, mark, &rest, 1);
    }
    bn_sets_sort(out->at, out->count);
    return rest == BN_BDD_FALSE && !bn_bdd_failed(bdds);
}

void bn_clauses_free(bn_clauses *clauses)
{
    BN_EACH (clause, *clauses) free(clause->at);
    BN_RELEASE(*clauses);
}
