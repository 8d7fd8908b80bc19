#include "src/synth/goals/observations.h"

#include "src/minimise/minimise.h"

#define MOST_CELLS 400000 /* scenarios times external inputs */
#define MOST_SCENARIOS 5000

/* Keeps the row that was written after the last one, unless it is known. */
static void keep_if_new(bn_observations *o, bn_map *row_of)
{
    const bool *row = bn_observation(o, o->count);
    uint64_t hash = 0;
    for (size_t i = 0; i < o->inputs->count; i++) {
        hash = (hash + row[i] + 1) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    uint32_t known = bn_map_get(row_of, hash);
    if (known != BN_NONE && memcmp(row, bn_observation(o, known), o->inputs->count) == 0) return;
    bn_map_put(row_of, hash, (uint32_t)o->count++);
}

/* Runs the sensors on `count` scenarios at once, 64 at most. */
static void sense(bn_tape *sensors, const bn_map *place_of, const bn_lits *scenarios, size_t count)
{
    for (size_t i = 0; i < sensors->variables.count; i++) bn_tape_set(sensors, i, 0);
    for (size_t lane = 0; lane < count; lane++)
        BN_EACH (external, scenarios[lane]) {
            uint32_t place = bn_map_get(place_of, *external);
            if (place != BN_NONE)
                bn_tape_set(sensors, place, sensors->words[1 + place] | (uint64_t)1 << lane);
        }
    bn_tape_run(sensors);
}

bn_observations bn_observe(const bn_problem *problem, const bn_lits *inputs, const bn_lits *readings)
{
    bn_tape sensors;
    bn_map place_of = {0}, row_of = {0};
    bn_tape_record(&sensors, problem->aig, readings->at, readings->count, NULL);
    for (uint32_t i = 0; i < sensors.variables.count; i++) bn_map_put(&place_of, sensors.variables.at[i], i);
    size_t most = MOST_CELLS / (sensors.variables.count + 1);
    bn_probes probes =
        bn_list_probes(problem, &sensors.variables, most < MOST_SCENARIOS ? most : MOST_SCENARIOS);
    bn_observations o = {.inputs = inputs, .coverage = probes.coverage};
    for (size_t p = 0; p < probes.scenarios.count; p++) {
        size_t left = probes.scenarios.count - p;
        if (p % 64 == 0) sense(&sensors, &place_of, &probes.scenarios.at[p], left < 64 ? left : 64);
        BN_RESERVE(o.cells, (o.count + 1) * inputs->count + 1);
        for (size_t i = 0; i < inputs->count; i++)
            o.cells.at[o.count * inputs->count + i] = bn_tape_get(&sensors, i) >> p % 64 & 1;
        keep_if_new(&o, &row_of);
        if (p < probes.singles) o.singles = o.count;
    }
    bn_scenarios_free(&probes.scenarios);
    bn_map_free(&place_of);
    bn_map_free(&row_of);
    bn_tape_free(&sensors);
    return o;
}

/* Builds the diagram a level at a time, from the bottom. Rows that agree above a level share a function of
 * the inputs below it. `prefix` numbers those classes of rows, level by level. */
static bn_bdd union_of_rows(bn_bdds *bdds, const bn_observations *o, const uint32_t *column_at)
{
    size_t width = o->inputs->count, classes = 1;
    uint32_t *prefix = BN_NEW(uint32_t, (width + 1) * o->count);
    uint32_t *children = BN_NEW(uint32_t, 2 * (width * o->count + 1)); /* 0 is none */
    size_t *first = BN_NEW(size_t, width + 2);                         /* by level: its first class */
    first[1] = 1;
    for (size_t level = 0; level < width; level++) {
        for (size_t row = 0; row < o->count; row++) {
            uint32_t *child =
                &children[2 * prefix[level * o->count + row] + bn_observation(o, row)[column_at[level]]];
            if (!*child) *child = (uint32_t)classes++;
            prefix[(level + 1) * o->count + row] = *child;
        }
        first[level + 2] = classes;
    }
    bn_bdd *below = BN_NEW(bn_bdd, classes);
    for (size_t i = first[width]; i < classes; i++) below[i] = BN_BDD_TRUE;
    for (size_t level = width; level-- > 0;)
        for (size_t i = first[level]; i < first[level + 1]; i++)
            below[i] = bn_bdd_ite(bdds, bn_bdd_at_level(bdds, level), below[children[2 * i + 1]],
                                  below[children[2 * i]]);
    bn_bdd all = below[0];
    free(below);
    free(first);
    free(children);
    free(prefix);
    return all;
}

bn_lit bn_observed(const bn_problem *problem, const bn_observations *observations)
{
    const bn_lits *inputs = observations->inputs;
    bn_bdds *bdds = bn_problem_bdds(problem, inputs->at, inputs->count);
    uint32_t *column_at = BN_NEW(uint32_t, inputs->count);
    for (uint32_t i = 0; i < inputs->count && !bn_bdd_failed(bdds); i++)
        column_at[bn_bdd_level(bdds, bn_bdd_literal(bdds, inputs->at[i]))] = i;
    bn_bdd all = bn_bdd_failed(bdds) ? BN_BDD_FALSE : union_of_rows(bdds, observations, column_at);
    bn_lit formula = BN_NONE;
    if (!bn_bdd_failed(bdds)) bn_minimise(bdds, &all, 1, BN_BDD_TRUE, &formula);
    bn_bdd_close(bdds);
    free(column_at);
    return formula;
}
