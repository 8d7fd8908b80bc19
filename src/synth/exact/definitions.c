/* Controls are settled one by one, and each is defined by settled ones alone, so no definition is circular.
 * When none can be defined, one whose controller reads least is settled as free. */
#include "src/synth/exact/definitions.h"

#include "src/base/heap.h"

#define MAX_SUPPORT 64 /* variables of a conjunct that may be part of a definition */

typedef struct {
    bn_lit formula;
    bn_lits support;
    size_t unsettled; /* controls in the support */
} conjunct;

typedef struct {
    bn_lit lit;
    uint32_t controller;
    bn_indices conjuncts; /* that speak of it */
    bool settled, queued;
} control;

typedef struct {
    const bn_problem *problem;
    const bn_design *design;
    BN_LIST(conjunct) conjuncts;
    BN_LIST(control) controls;
    bn_map place_of;  /* in `controls`, by literal */
    bn_map reads;     /* as a set of reading_key */
    bn_map sensed;    /* the variables that some controller's input depends on */
    bn_indices queue; /* controls that have become the last unsettled one of a conjunct */
} finder;

static uint64_t reading_key(uint32_t controller, bn_lit input)
{
    return (uint64_t)controller << 32 | input;
}

static control *control_of(const finder *f, bn_lit variable)
{
    uint32_t place = bn_map_get(&f->place_of, variable);
    return place == BN_NONE ? NULL : &f->controls.at[place];
}

static void list_controls(finder *f)
{
    bn_lits inputs = {0}, support = {0};
    for (uint32_t index = 0; index < f->design->count; index++) {
        BN_EACH (input, f->design->at[index].inputs) {
            bn_map_add(&f->reads, reading_key(index, *input));
            BN_PUSH(inputs, bn_network_flatten(f->problem->network, *input));
        }
        BN_EACH (lit, f->design->at[index].controls) {
            bn_map_put(&f->place_of, *lit, (uint32_t)f->controls.count);
            BN_PUSH(f->controls, {.lit = *lit, .controller = index});
        }
    }
    bn_support(f->problem->aig, inputs.at, inputs.count, &support);
    BN_EACH (variable, support) bn_map_add(&f->sensed, *variable);
    BN_RELEASE(inputs);
    BN_RELEASE(support);
}

static void queue_last_control(finder *f, const conjunct *part)
{
    if (part->unsettled != 1) return;
    BN_EACH (variable, part->support) {
        control *c = control_of(f, *variable);
        if (!c || c->settled || c->queued) continue;
        c->queued = true;
        BN_PUSH(f->queue, (uint32_t)(c - f->controls.at));
    }
}

static void add_conjunct(finder *f, bn_lit formula)
{
    conjunct part = {.formula = formula};
    bn_support(f->problem->aig, &formula, 1, &part.support);
    f->problem->work->other_steps += part.support.count;
    if (part.support.count > MAX_SUPPORT) {
        BN_RELEASE(part.support);
        return;
    }
    BN_EACH (variable, part.support) {
        control *c = control_of(f, *variable);
        if (!c) continue;
        BN_PUSH(c->conjuncts, (uint32_t)f->conjuncts.count);
        part.unsettled++;
    }
    BN_PUSH(f->conjuncts, part);
    queue_last_control(f, &part);
}

/* Only a guarantee that is required wherever any is can define a control. */
static void list_conjuncts(finder *f)
{
    const bn_problem *problem = f->problem;
    bn_lit anywhere = BN_FALSE;
    bn_lits parts = {0};
    BN_EACH (pair, problem->pairs) anywhere = bn_or(problem->aig, anywhere, pair->assumption);
    BN_EACH (pair, problem->pairs)
        if (pair->assumption == anywhere)
            bn_conjuncts(problem->aig, bn_network_flatten(problem->network, pair->guarantee), &parts);
    BN_EACH (part, parts)
        if (!bn_work_stopped(problem->work)) add_conjunct(f, *part);
    BN_RELEASE(parts);
}

static bool can_compute(const finder *f, uint32_t controller, bn_lit variable)
{
    const control *c = control_of(f, variable);
    if (!c) return bn_map_has(&f->reads, reading_key(controller, variable));
    if (c->controller == controller) return true;
    BN_EACH (input, f->design->at[c->controller].inputs)
        if (!bn_map_has(&f->reads, reading_key(controller, *input))) return false;
    return true;
}

/* Where the control may be true, if the conjuncts never allow both values. Otherwise BN_NONE. */
static bn_lit find_definition(const finder *f, const control *c)
{
    bn_aig *aig = f->problem->aig;
    bn_lit required = BN_TRUE, allows[2];
    BN_EACH (index, c->conjuncts) {
        const conjunct *part = &f->conjuncts.at[*index];
        bool usable = part->unsettled == 1;
        BN_EACH (variable, part->support) usable = usable && can_compute(f, c->controller, *variable);
        if (usable) required = bn_and(aig, required, part->formula);
    }
    for (size_t value = 0; value < 2; value++) {
        bn_substitution fixed = {.aig = aig};
        bn_bind(&fixed, c->lit, bn_constant(value));
        allows[value] = bn_substitute(&fixed, required);
        bn_substitution_free(&fixed);
    }
    bn_lit both = bn_and(aig, allows[0], allows[1]);
    return bn_satisfiable(aig, both, NULL, f->problem->work) == BN_NO ? allows[1] : BN_NONE;
}

static void settle(finder *f, control *c)
{
    c->settled = true;
    BN_EACH (index, c->conjuncts) {
        f->conjuncts.at[*index].unsettled--;
        queue_last_control(f, &f->conjuncts.at[*index]);
    }
}

static void define_queued(finder *f, bn_substitution *definitions)
{
    while (f->queue.count && !bn_work_stopped(f->problem->work)) {
        control *c = &f->controls.at[BN_POP(f->queue)];
        c->queued = false;
        bn_lit definition = bn_map_has(&f->sensed, c->lit) ? BN_NONE : find_definition(f, c);
        if (definition == BN_NONE) continue;
        bn_bind(definitions, c->lit, bn_substitute(definitions, definition));
        settle(f, c);
    }
}

void bn_find_definitions(const bn_problem *problem, const bn_design *design, bn_substitution *definitions)
{
    finder f = {.problem = problem, .design = design};
    bn_heap by_inputs = {0};
    list_controls(&f);
    list_conjuncts(&f);
    for (uint32_t i = 0; i < f.controls.count; i++)
        bn_heap_push(&by_inputs, (uint32_t)design->at[f.controls.at[i].controller].inputs.count, i);
    while (by_inputs.count) {
        define_queued(&f, definitions);
        control *c = &f.controls.at[bn_heap_pop(&by_inputs, NULL)];
        if (!c->settled) settle(&f, c);
    }
    BN_EACH (part, f.conjuncts) BN_RELEASE(part->support);
    BN_EACH (c, f.controls) BN_RELEASE(c->conjuncts);
    BN_RELEASE(f.conjuncts);
    BN_RELEASE(f.controls);
    BN_RELEASE(f.queue);
    BN_RELEASE(by_inputs);
    bn_map_free(&f.place_of);
    bn_map_free(&f.reads);
    bn_map_free(&f.sensed);
}
