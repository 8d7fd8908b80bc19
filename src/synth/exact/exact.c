#include "src/synth/exact/exact.h"

#include "src/synth/exact/definitions.h"
#include "src/synth/exact/search.h"

/* After BN_NO, appends a minimal set of samples that no controllers survive. */
static void find_witnesses(bn_exact_search *s, bn_scenarios *out)
{
    bn_lits core = {0}, trial = {0};
    bn_indices_append(&core, &s->survives);
    bn_sat_keep_core(s->sat, &core);
    bn_indices_sort_unique(&core);
    for (size_t i = core.count; i-- > 0;) {
        trial.count = 0;
        for (size_t j = 0; j < core.count; j++)
            if (j != i) BN_PUSH(trial, core.at[j]);
        if (bn_exact_solve(s, &trial) == BN_NO) core.at[i] = BN_TRUE;
    }
    BN_EACH (needed, core)
        for (size_t i = 0; *needed != BN_TRUE && i < s->survives.count; i++) {
            if (s->survives.at[i] != *needed) continue;
            BN_PUSH(*out, {0});
            bn_indices_append(&BN_LAST(*out), &s->samples.at[i]);
            break;
        }
    BN_RELEASE(core);
    BN_RELEASE(trial);
}

static void record_definitions(bn_exact_search *s)
{
    bn_substitution definitions = {.aig = s->problem->aig};
    bn_find_definitions(s->problem, s->design, &definitions);
    BN_EACH (variable, s->variables) BN_PUSH(s->definitions, bn_substitute(&definitions, *variable));
    bn_tape_record(&s->definitions_tape, s->problem->aig, s->definitions.at, s->definitions.count,
                   &s->variables);
    bn_substitution_free(&definitions);
}

bn_answer bn_solve_exactly(const bn_problem *problem, bn_design *design, bn_exact_options *options)
{
    bn_network *network = problem->network;
    bn_exact_search s = {.problem = problem,
                         .design = design,
                         .aig = bn_aig_new(),
                         .specification = bn_network_specification(network),
                         .controllers = BN_NEW(bn_unknowns, design->count)};
    s.sat = bn_sat_new(s.aig, problem->work);
    bn_network_list(network, BN_EXTERNAL, &s.variables);
    s.externals = s.variables.count;
    BN_EACH (controller, *design) {
        s.controllers[controller - design->at].first_control = s.variables.count;
        bn_indices_append(&s.variables, &controller->controls);
    }
    uint64_t budget = bn_work_allow(problem->work, options->steps ? options->steps : UINT64_MAX);
    record_definitions(&s);
    bn_tape_record(&s.specification_tape, network->aig, &s.specification, 1, &s.variables);
    for (size_t i = 0; design->at && i < design->count; i++) {
        s.values.count = 0;
        BN_EACH (input, design->at[i].inputs) BN_PUSH(s.values, bn_network_flatten(network, *input));
        bn_tape_record(&s.controllers[i].sensors, network->aig, s.values.at, s.values.count, &s.variables);
        s.controllers[i].table.width = s.values.count + design->at[i].controls.count;
    }
    s.values.count = 0;
    bn_indices_append(&s.values, &s.variables);
    for (size_t i = 0; options->seeds && i < options->seeds->count; i++)
        bn_exact_add_sample(&s, &options->seeds->at[i]);

    bn_answer answer = bn_exact_sample_until_proved(&s, NULL);
    problem->work->budget_end = budget;
    if (answer == BN_NO && options->witnesses) find_witnesses(&s, options->witnesses);
    options->goals = options->goals && answer == BN_YES && bn_exact_meet_goals(&s, &options->coverage);

    for (size_t i = 0; i < design->count; i++) {
        bn_tape_free(&s.controllers[i].sensors);
        bn_map_free(&s.controllers[i].row_of);
        BN_RELEASE(s.controllers[i].rows);
        BN_RELEASE(s.controllers[i].seen);
        BN_RELEASE(s.controllers[i].table.cells);
    }
    free(s.controllers);
    bn_scenarios_free(&s.samples);
    bn_tape_free(&s.specification_tape);
    bn_tape_free(&s.definitions_tape);
    BN_RELEASE(s.definitions);
    BN_RELEASE(s.constraints);
    bn_sat_free(s.sat);
    bn_aig_free(s.aig);
    BN_RELEASE(s.variables);
    BN_RELEASE(s.survives);
    BN_RELEASE(s.values);
    return answer;
}
