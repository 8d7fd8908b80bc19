#include "src/analyse/clauses.h"

#include "src/analyse/cuts.h"

static bool avoids(bn_bdds *bdds, const bn_lits *cube, bn_bdd f)
{
    return bn_bdd_restrict(bdds, f, bn_bdd_cube(bdds, cube)) == BN_BDD_FALSE;
}

/* From the true variables of a scenario outside `kept` to a prime cube round it. Where f is monotone, a
 * smallest scenario is such a cube already. */
static void widen(bn_bdds *bdds, bn_lits *cube, bn_bdd kept, const bn_lits *variables)
{
    if (avoids(bdds, cube, kept)) return;
    const bn_lits present = {cube->at, cube->count, cube->count};
    bn_lits absent = {0};
    BN_EACH (variable, *variables)
        if (!bn_indices_contain(&present, *variable)) BN_PUSH(absent, bn_not(*variable));
    bn_indices_append(cube, &absent);
    BN_RELEASE(absent);
    for (size_t i = cube->count; i-- > 0 && !bn_bdd_failed(bdds);) {
        bn_lit dropped = cube->at[i];
        cube->at[i] = cube->at[cube->count - 1];
        cube->count--;
        if (!avoids(bdds, cube, kept)) cube->at[cube->count++] = dropped;
    }
}

bn_lit bn_clauses(bn_bdds *bdds, bn_bdd f, bn_bdd care, const bn_lits *variables, size_t most)
{
    bn_aig *aig = bn_bdd_aig(bdds);
    bn_bdd kept = bn_bdd_and(bdds, care, f), rest = bn_bdd_and_not(bdds, care, f);
    size_t mark = bn_bdd_mark(bdds);
    bn_lit formula = BN_TRUE;
    for (size_t made = 0; made < most && rest != BN_BDD_FALSE; made++) {
        bn_cuts smallest = {.order = SIZE_MAX, .most = 1};
        bn_cuts_list(&smallest, bdds, rest);
        BN_EACH (cube, smallest.sets) {
            widen(bdds, cube, kept, variables);
            bn_indices_sort_unique(cube);
            formula = bn_and(aig, formula, bn_not(bn_all(aig, cube)));
            rest = bn_bdd_and_not(bdds, rest, bn_bdd_cube(bdds, cube));
        }
        bn_cuts_free(&smallest);
        bn_bdd_release(bdds, mark, &rest, 1);
    }
    return rest == BN_BDD_FALSE && !bn_bdd_failed(bdds) ? formula : BN_NONE;
}
