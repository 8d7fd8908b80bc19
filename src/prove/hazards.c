#include "src/prove/hazards.h"

#include "src/prove/scenario.h"
#include "src/prove/simulator.h"
#include "src/switching/closings.h"

#define SHRINKING_BUDGET 50000000 /* for making one hazard small, in steps of work */

/* The search for one control's hazards at one site. */
typedef struct {
    bn_motion *motion;
    bn_closings *closings;
    bn_lit control;
    bn_lits assumptions;
    /* Made once there is a hazard. No other control or input can matter to it. */
    bn_lits others, misplaced; /* the second by control of the first */
    bn_lits faults, signals;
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

/* Lists the controls that need the solver: all but those that wait for the whole site under safe commands. */
static void list_doubtful(bn_motion *motion, const bn_site *site, bn_lits *out)
{
    const bn_logic *logic = motion->logic;
    bn_map is_whole = {0}; /* by interlock, since many controls share a long one */
    bn_lits covered = {0};
    BN_EACH (control, site->controls) {
        bool waits_for_all = false;
        BN_EACH (interlock, *bn_logic_interlocks(logic, *control)) {
            if (!bn_map_has(&is_whole, *interlock))
                bn_map_put(&is_whole, *interlock, names_all(&logic->after.at[*interlock], &site->controls));
            waits_for_all = waits_for_all || bn_map_get(&is_whole, *interlock);
        }
        BN_PUSH(*(waits_for_all ? &covered : out), *control);
    }
    if (covered.count && bn_commands_can_break(motion, site) != BN_NO) bn_indices_append(out, &covered);
    BN_RELEASE(covered);
    bn_map_free(&is_whole);
}

/* A wait for a control that the site does not involve is met by opening that one, but then it may be out of
 * place. So such waits count in the size of a hazard. */
static void list_what_matters(search *s, const bn_lits *after)
{
    bn_aig *aig = s->motion->aig;
    bn_lits controls = {0}, roots = {0}, support = {0};
    BN_EACH (other, *after) BN_PUSH(s->assumptions, bn_not(bn_motion_late(s->motion, *other)));
    bn_indices_append(&controls, after);
    bn_indices_append(&controls, &s->closings->involved);
    bn_motion_add_influences(s->motion, &controls);
    BN_EACH (other, controls) {
        if (*other == s->control) continue;
        BN_PUSH(s->others, *other);
        BN_PUSH(s->misplaced, bn_motion_misplaced(s->motion, *other));
    }
    BN_PUSH(roots, s->closings->hazard);
    bn_indices_append(&roots, &s->assumptions);
    bn_indices_append(&roots, &s->misplaced);
    bn_support(aig, roots.at, roots.count, &support);
    bn_indices_sort_unique(&support);
    BN_EACH (lit, support) {
        if (bn_tag(aig, *lit) == BN_NONE) continue;
        const bn_var *variable = bn_var_of(s->motion->logic->network, *lit);
        if (variable->role == BN_EXTERNAL) BN_PUSH(*(variable->is_fault ? &s->faults : &s->signals), *lit);
    }
    BN_RELEASE(controls);
    BN_RELEASE(roots);
    BN_RELEASE(support);
}

/* Keeps the formula among the assumptions if a hazard meets it. */
static bn_answer insist(search *s, bn_lit formula)
{
    BN_PUSH(s->assumptions, formula);
    bn_answer answer = bn_closings_solve(s->closings, &s->assumptions);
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
    /* From the last, so that of several modes the first, which is the default, is kept if it can be. */
    for (size_t i = s->signals.count; i-- > 0;) {
        if (bn_sat_value(s->closings->sat, s->signals.at[i]))
            insist(s, bn_not(s->signals.at[i]));
        else
            BN_PUSH(s->assumptions, bn_not(s->signals.at[i]));
    }
    work->budget_end = whole;
    return smallest;
}

/* Appends the items whose formulas are true in the solver's last model. */
static void keep_true(const search *s, const bn_lits *formulas, const bn_indices *items, bn_indices *out)
{
    bn_tape tape;
    bn_tape_record(&tape, s->motion->aig, formulas->at, formulas->count, NULL);
    bn_sat_evaluate(s->closings->sat, &tape);
    for (size_t i = 0; i < formulas->count; i++)
        if (bn_tape_get(&tape, i)) BN_PUSH(*out, items->at[i]);
    bn_tape_free(&tape);
}

static bn_hazard read_hazard(const search *s)
{
    bn_hazard hazard = {.control = s->control};
    bn_indices rules = {0};
    keep_true(s, &s->closings->broken, &s->closings->site->rules, &rules);
    hazard.rule = rules.count ? rules.at[0] : 0;
    keep_true(s, &s->faults, &s->faults, &hazard.scenario);
    hazard.faults = hazard.scenario.count;
    keep_true(s, &s->signals, &s->signals, &hazard.scenario);
    keep_true(s, &s->misplaced, &s->others, &hazard.misplaced);
    BN_RELEASE(rules);
    return hazard;
}

/* Adds a smallest hazard to the list, once the solver has found one. Returns false if a limit was reached. */
static bool explain(search *s, const bn_lits *after, bn_hazards *out)
{
    bool removable = insist(s, s->closings->some_late) == BN_YES;
    s->assumptions.count -= removable;
    list_what_matters(s, after);
    if (insist(s, BN_TRUE) != BN_YES) return false;
    bool smallest = shrink(s);
    BN_PUSH(*out, read_hazard(s));
    BN_LAST(*out).removable = removable;
    return smallest;
}

static bool search_control(bn_motion *motion, bn_closings *closings, bn_lit control, bn_hazards *out)
{
    search s = {.motion = motion, .closings = closings, .control = control};
    bn_lits after = {0};
    bn_logic_waits(motion->logic, control, &after);
    bn_closings_assume(closings, control, &after, &s.assumptions);
    bn_answer answer = insist(&s, BN_TRUE);
    bool decided = answer == BN_YES ? explain(&s, &after, out) : answer == BN_NO;
    BN_RELEASE(after);
    BN_RELEASE(s.assumptions);
    BN_RELEASE(s.others);
    BN_RELEASE(s.misplaced);
    BN_RELEASE(s.faults);
    BN_RELEASE(s.signals);
    return decided;
}

static bool search_site(bn_motion *motion, const bn_site *site, bn_hazards *out)
{
    bn_closings closings = {0};
    bn_lits doubtful = {0};
    bool decided = true;
    list_doubtful(motion, site, &doubtful);
    if (doubtful.count) bn_closings_start(&closings, motion, site);
    BN_EACH (control, doubtful)
        if (bn_work_stopped(motion->work) || !search_control(motion, &closings, *control, out))
            decided = false;
    bn_closings_free(&closings);
    BN_RELEASE(doubtful);
    return decided;
}

static int smaller_first(const void *first, const void *second)
{
    const bn_hazard *a = first, *b = second;
    if (a->faults != b->faults) return a->faults < b->faults ? -1 : 1;
    if (a->misplaced.count != b->misplaced.count) return a->misplaced.count < b->misplaced.count ? -1 : 1;
    if (a->rule != b->rule) return a->rule < b->rule ? -1 : 1;
    return a->control < b->control ? -1 : a->control > b->control;
}

static void keep_first_of_each_control(bn_hazards *hazards)
{
    bn_map place_of = {0};
    size_t kept = 0;
    BN_EACH (hazard, *hazards) {
        if (!bn_map_has(&place_of, hazard->control)) {
            bn_map_put(&place_of, hazard->control, (uint32_t)kept);
            hazards->at[kept++] = *hazard;
            continue;
        }
        hazards->at[bn_map_get(&place_of, hazard->control)].removable |= hazard->removable;
        BN_RELEASE(hazard->scenario);
        BN_RELEASE(hazard->misplaced);
    }
    hazards->count = kept;
    bn_map_free(&place_of);
}

bool bn_find_hazards(bn_motion *motion, bn_hazards *out)
{
    if (motion->judged == BN_NONE) return false;
    bool decided = motion->scope->complete;
    BN_EACH (site, motion->scope->sites)
        if (bn_work_stopped(motion->work) || !search_site(motion, site, out)) decided = false;
    if (out->count) qsort(out->at, out->count, sizeof *out->at, smaller_first);
    keep_first_of_each_control(out);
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
