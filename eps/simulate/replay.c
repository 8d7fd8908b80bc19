#include "eps/simulate/replay.h"

#include "eps/simulate/controllers.h"
#include "eps/simulate/hazard.h"
#include "eps/simulate/rules.h"

#include <string.h>

/* A scenario costs about a step for each part and each line of logic. The budget, in those steps, keeps the
 * replay a small share of a run; it is halved between the single faults and the sample. */
#define BUDGET 100000
#define LEAST_SCENARIOS 4
#define MOST_SAMPLED 32

typedef struct {
    eps_circuit *circuit;
    eps_controllers *controllers;
    eps_rules *rules;
    eps_event_set scenario;
    bn_strings broken;
    uint64_t seed;
} bench;

static bench set_up(const eps_diagram *diagram, const bn_logic *logic)
{
    eps_circuit *circuit = eps_circuit_new(diagram);
    return (bench){circuit, eps_controllers_new(circuit, logic), eps_rules_new(circuit), .seed = 1};
}

static void take_down(bench *b)
{
    eps_rules_free(b->rules);
    eps_controllers_free(b->controllers);
    eps_circuit_free(b->circuit);
    BN_RELEASE(b->scenario);
    bn_strings_free(&b->broken);
}

static bool confirms(const void *model, const bn_logic *logic, const bn_history *history,
                     const bn_violation *violation)
{
    const eps_diagram *diagram = model;
    bench b = set_up(diagram, logic);
    eps_settling end = EPS_SETTLES;
    bool reached = true;
    BN_EACH (inputs, *history) {
        b.scenario.count = 0;
        BN_EACH (input, *inputs) BN_PUSH(b.scenario, bn_tag(logic->network->aig, *input));
        eps_circuit_enter(b.circuit, &b.scenario);
        reached = reached && end == EPS_SETTLES && eps_rules_assume(b.rules);
        end = eps_controllers_settle(b.controllers);
    }
    if (violation->kind == BN_BROKEN_SAFETY) eps_rules_list_unsafe(b.rules, &b.broken);
    for (size_t i = 0; violation->kind == BN_BROKEN_GUARANTEE && i < diagram->contracts.count; i++)
        if (strcmp(diagram->contracts.at[i].name, violation->owner) == 0)
            eps_rules_list_unmet(b.rules, i, &b.broken);
    bool seen =
        violation->kind == BN_BROKEN_STEADY ? end != EPS_SETTLES : end == EPS_SETTLES && b.broken.count;
    take_down(&b);
    return reached && seen;
}

/* Goes on to the bench's scenario, if the rules are required there, and lists what is broken in it. */
static void try_scenario(bench *b)
{
    eps_scenario_complete(&b->scenario, b->circuit->diagram->events, (bn_place){0}, NULL);
    eps_circuit_enter(b->circuit, &b->scenario);
    if (!eps_rules_assume(b->rules)) return;
    if (eps_controllers_settle(b->controllers) == EPS_OSCILLATES)
        bn_strings_add(&b->broken, "a steady state");
    eps_rules_list_unsafe(b->rules, &b->broken);
    for (size_t i = 0; i < b->circuit->diagram->contracts.count; i++)
        eps_rules_list_unmet(b->rules, i, &b->broken);
}

static uint32_t draw(bench *b, size_t bound)
{
    b->seed = b->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((b->seed >> 33) % bound);
}

/* Any signals, and mostly a few faults, since assumptions seldom allow many. */
static void draw_scenario(bench *b)
{
    const eps_events *events = b->circuit->diagram->events;
    bn_map excluded = {0};
    size_t faults = events->faults ? 1 + draw(b, draw(b, 4) ? 4 : events->faults) : 0;
    b->scenario.count = 0;
    while (faults--) {
        uint32_t fault = draw(b, events->faults);
        if (bn_map_has(&excluded, fault)) continue;
        BN_PUSH(b->scenario, fault);
        bn_map_add(&excluded, events->rows.at[fault].excludes);
    }
    eps_scenario_add_setting(&b->scenario, events, (size_t)draw(b, INT32_MAX) << 31 | draw(b, INT32_MAX));
    bn_map_free(&excluded);
}

static size_t affordable_scenarios(const eps_diagram *diagram, const bn_logic *logic)
{
    size_t cost = 1 + diagram->parts.count + diagram->contracts.count;
    BN_EACH (controller, logic->controllers) cost += controller->steps.count;
    return LEAST_SCENARIOS + BUDGET / 2 / cost;
}

/* The scenarios follow each other as one history, which also tries the memory of logic with feedback. */
static char *find_fault(const void *model, const bn_logic *logic)
{
    bench b = set_up(model, logic);
    const eps_events *events = b.circuit->diagram->events;
    size_t most = affordable_scenarios(model, logic), stride = events->faults / most + 1;
    try_scenario(&b);
    for (size_t fault = 0; fault < events->faults && !b.broken.count; fault += stride) {
        b.scenario.count = 0;
        BN_PUSH(b.scenario, (uint32_t)fault);
        try_scenario(&b);
    }
    for (size_t i = 0; i < most && i < MOST_SAMPLED && !b.broken.count; i++) {
        draw_scenario(&b);
        try_scenario(&b);
    }
    bn_text fault = {0};
    if (b.broken.count) {
        bn_text_format(&fault, "it finds '%s' broken with ", b.broken.at[0]);
        eps_scenario_spell(&fault, events, &b.scenario, ", ");
        if (!b.scenario.count) bn_text_add(&fault, "no fault");
    }
    take_down(&b);
    return fault.at;
}

const bn_simulator eps_simulator = {confirms, find_fault, eps_replay_hazard};
