/* The steps of Algorithm 1 as the paper takes them. */
#include "src/synth/decompose/steps.h"

#include "src/model/sensors.h"

/* A local guarantee speaks of what the leaf sets, and of its external inputs. */
static bool is_local(const bn_network *network, uint32_t leaf, bn_lit variable)
{
    return bn_owns(network, leaf, variable) ||
           (bn_is_given(network, variable) && bn_reads(network, leaf, variable));
}

static bool distribute_guarantee(const bn_problem *problem, uint32_t leaf, const bn_factors *assumption,
                                 const bn_lits *conjuncts, bn_distributions *out)
{
    (void)assumption;
    bn_distributor distributor = bn_distributor_start(problem, leaf, is_local);
    BN_EACH (conjunct, *conjuncts) bn_distributor_add(&distributor, *conjunct);
    return bn_distributor_finish(&distributor, out);
}

/* Internal inputs are their parents' outputs, so lambda is a guarantee of the rest as it stands. */
static bn_lit lambda_as_guarantee(const bn_problem *problem, const bn_factors *assumption, bn_lit lambda)
{
    (void)problem;
    (void)assumption;
    return lambda;
}

const bn_steps bn_paper_steps = {.distribute_guarantee = distribute_guarantee,
                                 .find_least_restrictive_assumption = bn_game_add,
                                 .lambda_as_guarantee = lambda_as_guarantee};
