#include "src/prove/hazards.h"

#include "src/prove/scenario.h"
#include "src/prove/simulator.h"

#define SHRINKING_BUDGET 50000000 /* for making one hazard small, in steps of work */

/* The search among the controls of one group. */
typedef struct {
    bn_motion *motion;
    const bn_switching_group *group;
    bn_closings closings;
    bn_lits assumptions;
    /* Made for the first hazard. No other control or input can matter. */
    bn_lits controls, misplaced; /* the second by control */
    bn_lits faults, signals;
    bn_lit some_late;
} search;

static bool names_all(const bn_lits *after, const bn_lits *controls)
{
    if (after->count < controls->count) return false;
    bn_map named = {0};
    bool all = true;
    BN_EACH (control, *after) bn_map_add(&named, *control);
    BN_EACH (control, *controls) all = all && bn_map_has(&named, *control);
    bn_map_free(&named);
    return all;
}

/* Lists the places in the group of the controls that need the solver: all but those that wait for its whole
 * support under commands that are safe. */
static void list_doubtful(bn_motion *motion, const bn_switching_group *group, bn_indices *out)
{
    const bn_logic *logic = motion->logic;
    bn_lits support = {0};
    bn_map is_whole = {0}; /* by interlock, since many controls share a long one */
    bn_indices covered = {0};
    bn_group_support(motion->scope, group, &support);
    for (uint32_t i = 0; i < group->controls.count; i++) {
        bool waits_for_all = false;
        BN_EACH (interlock, *bn_logic_interlocks(logic, group->controls.at[i])) {
            if (!bn_map_has(&is_whole, *interlock))
                bn_map_put(&is_whole, *interlock, names_all(&logic->after.at[*interlock], &support));
            waits_for_all = waits_for_all || bn_map_get(&is_whole, *interlock);
        }
        BN_PUSH(*(waits_for_all ? &covered : out), i);
    }
    if (covered.count && bn_commands_can_break(motion, group) != BN_NO) bn_indices_append(out, &covered);
    BN_RELEASE(support);
    BN_RELEASE(covered);
    bn_map_free(&is_whole);
}

static void list_what_matters(search *s)
{
    const bn_logic *logic = s->motion->logic;
    bn_map listed = {0};
    bn_group_support(s->motion->scope, s->group, &s->controls);
    BN_EACH (control, s->group->controls)
        BN_EACH (interlock, *bn_logic_interlocks(logic, *control))
            if (bn_map_add(&listed, *interlock))
                bn_indices_append(&s->controls, &logic->after.at[*interlock]);
    bn_motion_add_influences(s->motion, &s->controls);
    bn_lits roots = {0}, support = {0};
    BN_PUSH(roots, s->closings.requirement);
    BN_EACH (control, s->controls) {
        BN_PUSH(s->misplaced, bn_motion_misplaced(s->motion, *control));
        BN_PUSH(roots, BN_LAST(s->misplaced));
        s->some_late = bn_or(s->motion->aig, s->some_late, bn_motion_late(s->motion, *control));
    }
    BN_PUSH(roots, s->some_late);
    bn_support(s->motion->aig, roots.at, roots.count, &support);
    bn_indices_sort_unique(&support);
    BN_EACH (lit, support) {
        if (bn_tag(s->motion->aig, *lit) == BN_NONE) continue;
        const bn_var *variable = bn_var_of(logic->network, *lit);
        if (variable->role == BN_EXTERNAL) BN_PUSH(*(variable->is_fault ? &s->faults : &s->signals), *lit);
    }
    bn_map_free(&listed);
    BN_RELEASE(roots);
    BN_RELEASE(support);
}

/* Keeps the formula among the assumptions if a hazard meets it. */
static bn_answer insist(search *s, bn_lit formula)
{
    BN_PUSH(s->assumptions, formula);
    bn_answer answer = bn_sat_solve(s->closings.sat, s->assumptions.at, s->assumptions.count);
    if (answer != BN_YES) s->assumptions.count--;
    return answer;
}

static bool insist_on_fewest(search *s, const bn_lits *formulas)
{
    bn_answer answer = BN_NO;
    for (size_t most = 0; answer == BN_NO; most++)
        answer = insist(s, bn_atmost(s->motion->aig, most, formulas));
    return answer == BN_YES;
}

/* Leaves a smallest hazard as the solver's last model. Returns false if it may not be the smallest. */
static bool shrink(search *s)
{
    bn_work *work = s->motion->work;
    uint64_t whole = bn_work_allow(work, SHRINKING_BUDGET);
    bool smallest = insist_on_fewest(s, &s->faults) && insist_on_fewest(s, &s->misplaced);
    BN_EACH (signal, s->signals) {
        if (bn_sat_value(s->closings.sat, *signal))
            insist(s, bn_not(*signal));
        else
            BN_PUSH(s->assumptions, bn_not(*signal));
    }
    work->budget_end = whole;
    return smallest;
}

/* Appends the items whose formulas are true in the solver's last model. */
static void keep_true(const search *s, const bn_lits *formulas, const bn_indices *items, bn_indices *out)
{
    bn_tape tape;
    bn_tape_record(&tape, s->motion->aig, formulas->at, formulas->count, NULL);
    bn_sat_evaluate(s->closings.sat, &tape);
    for (size_t i = 0; i < formulas->count; i++)
        if (bn_tape_get(&tape, i)) BN_PUSH(*out, items->at[i]);
    bn_tape_free(&tape);
}

static bn_hazard read_hazard(const search *s, bn_lit control)
{
    bn_hazard hazard = {.control = control};
    bn_indices rules = {0}, misplaced = {0};
    keep_true(s, &s->closings.broken, &s->closings.rules, &rules);
    hazard.rule = rules.count ? rules.at[0] : 0;
    keep_true(s, &s->faults, &s->faults, &hazard.scenario);
    hazard.faults = hazard.scenario.count;
    keep_true(s, &s->signals, &s->signals, &hazard.scenario);
    keep_true(s, &s->misplaced, &s->controls, &misplaced);
    BN_EACH (other, misplaced)
        if (*other != control) BN_PUSH(hazard.misplaced, *other);
    BN_RELEASE(rules);
    BN_RELEASE(misplaced);
    return hazard;
}

static bool search_control(search *s, uint32_t place, bn_hazards *out)
{
    bn_lit control = s->group->controls.at[place];
    bn_logic_waits(s->motion->logic, control, &s->assumptions);
    BN_EACH (other, s->assumptions) *other = bn_not(bn_motion_late(s->motion, *other));
    bn_answer answer = insist(s, s->closings.closing.at[place]);
    if (answer != BN_YES) return answer == BN_NO;
    if (!s->controls.count) list_what_matters(s);
    /* The one that closes is open, wherever it will settle, and so does not count. */
    size_t own = 0;
    while (s->controls.at[own] != control) own++;
    s->misplaced.at[own] = BN_FALSE;
    bool removable = insist(s, s->some_late) == BN_YES;
    s->assumptions.count -= removable;
    bool smallest = shrink(s);
    BN_PUSH(*out, read_hazard(s, control));
    BN_LAST(*out).removable = removable;
    s->misplaced.at[own] = bn_motion_misplaced(s->motion, control);
    return smallest;
}

static bool search_group(bn_motion *motion, const bn_switching_group *group, bn_hazards *out)
{
    search s = {.motion = motion, .group = group};
    bn_indices doubtful = {0};
    bool decided = true;
    list_doubtful(motion, group, &doubtful);
    if (doubtful.count) bn_closings_start(&s.closings, motion, group);
    BN_EACH (place, doubtful)
        if (bn_work_stopped(motion->work) || !search_control(&s, *place, out)) decided = false;
    bn_closings_free(&s.closings);
    BN_RELEASE(doubtful);
    BN_RELEASE(s.assumptions);
    BN_RELEASE(s.controls);
    BN_RELEASE(s.misplaced);
    BN_RELEASE(s.faults);
    BN_RELEASE(s.signals);
    return decided;
}

static int smaller_first(const void *first, const void *second)
{
    const bn_hazard *a = first, *b = second;
    if (a->faults != b->faults) return a->faults < b->faults ? -1 : 1;
    if (a->misplaced.count != b->misplaced.count) return a->misplaced.count < b->misplaced.count ? -1 : 1;
    return a->control < b->control ? -1 : a->control > b->control;
}

bool bn_find_hazards(bn_motion *motion, bn_hazards *out)
{
    if (motion->judged == BN_NONE) return false;
    bool decided = motion->scope->complete;
    BN_EACH (group, motion->scope->groups)
        if (bn_work_stopped(motion->work) || !search_group(motion, group, out)) decided = false;
    if (out->count) qsort(out->at, out->count, sizeof *out->at, smaller_first);
    return decided;
}

void bn_hazards_free(bn_hazards *hazards)
{
    BN_EACH (hazard, *hazards) {
        BN_RELEASE(hazard->scenario);
        BN_RELEASE(hazard->misplaced);
    }
    BN_RELEASE(*hazards);
}

bn_status bn_record_hazard(bn_proof *proof, const bn_motion *motion, const bn_hazard *hazard,
                           bn_messages *messages)
{
    const bn_network *network = motion->scope->network;
    const bn_switching_rule *rule = &motion->scope->rules.each.at[hazard->rule];
    bn_violation violation = {.kind = BN_BROKEN_SWITCHING,
                              .rule = bn_copy(rule->text),
                              .line = rule->line,
                              .contactor = bn_copy(bn_var_of(network, hazard->control)->name.id)};
    bn_spell_scenario(network, &hazard->scenario, &violation.scenario);
    BN_PUSH(violation.history, {0});
    bn_spell_scenario(network, &hazard->scenario, &BN_LAST(violation.history));
    BN_EACH (control, hazard->misplaced)
        bn_strings_add(&violation.misplaced, bn_var_of(network, *control)->name.id);
    bool seen = network->simulator->replays_hazard(network->model, motion->logic, hazard, &violation);
    BN_PUSH(proof->violations, violation);
    if (seen) return BN_OK;
    bn_error(messages, (bn_place){network->file, 0},
             "internal error: the simulator disagrees with the proof: it does not see '%s' broken as %s "
             "closes; please report this model",
             violation.rule, violation.contactor);
    return BN_ERR_INTERNAL;
}
