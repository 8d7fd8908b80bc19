#include "src/switching/sample.h"

#include "src/formula/random.h"

#define GATES_PER_STEP 64 /* simulated in the time of one step of work */

struct bn_sampler {
    const bn_closings *closings;
    const bn_network *network;
    bn_evidence *evidence;
    /* Its first variables are the involved controls, then the closing of each of the site's, then the
     * external inputs. Its roots are for each involved control that it is late, then where each settles, then
     * the hazard. */
    bn_tape tape;
    size_t involved, first_external;
    uint64_t *positions; /* by involved control */
    uint64_t random;
    bn_lits late; /* room for one set */
};

static void record(bn_sampler *s)
{
    const bn_closings *closings = s->closings;
    bn_lits first = {0}, roots = {0};
    bn_indices_append(&first, &closings->involved);
    BN_EACH (control, closings->site->controls)
        BN_PUSH(first, bn_map_get(&closings->motion->scope->closing_of, *control));
    BN_EACH (control, closings->involved) BN_PUSH(roots, bn_map_get(&closings->late_of, *control));
    BN_EACH (control, closings->involved) BN_PUSH(roots, bn_substitute(&closings->motion->settled, *control));
    BN_PUSH(roots, closings->hazard);
    bn_tape_record(&s->tape, closings->motion->aig, roots.at, roots.count, &first);
    closings->motion->work->other_steps += s->tape.gates.count;
    BN_RELEASE(first);
    BN_RELEASE(roots);
}

bn_sampler *bn_sampler_new(const bn_closings *closings, bn_evidence *evidence)
{
    bn_sampler *s = BN_NEW(bn_sampler, 1);
    *s = (bn_sampler){.closings = closings,
                      .network = closings->motion->logic->network,
                      .evidence = evidence,
                      .involved = closings->involved.count,
                      .first_external = closings->involved.count + closings->site->controls.count,
                      .positions = BN_NEW(uint64_t, closings->involved.count),
                      .random = BN_RANDOM_SEED};
    record(s);
    return s;
}

void bn_sampler_free(bn_sampler *sampler)
{
    if (!sampler) return;
    bn_tape_free(&sampler->tape);
    free(sampler->positions);
    BN_RELEASE(sampler->late);
    free(sampler);
}

uint64_t bn_sampler_gates(const bn_sampler *sampler)
{
    return sampler->tape.gates.count;
}

static void run(bn_sampler *s)
{
    bn_tape_run(&s->tape);
    s->closings->motion->work->other_steps += 1 + s->tape.gates.count / GATES_PER_STEP;
}

static uint64_t hazards(const bn_sampler *s)
{
    return bn_tape_get(&s->tape, 2 * s->involved);
}

static bn_evidence *evidence_of(const bn_sampler *s, bn_lit control)
{
    return &s->evidence[bn_tag(s->network->aig, control)];
}

/* Lists the controls that are late in the transfer of this one bit. */
static void list_late(const bn_sampler *s, uint64_t transfer, bn_lits *out)
{
    out->count = 0;
    for (size_t i = 0; i < s->involved; i++)
        if (bn_tape_get(&s->tape, i) & transfer) BN_PUSH(*out, s->closings->involved.at[i]);
}

/* Each transfer is the settled state with one more control closed, and in half of them a few have yet to
 * close. */
static void draw_positions(bn_sampler *s)
{
    run(s);
    for (size_t i = 0; i < s->involved; i++)
        s->positions[i] =
            bn_tape_get(&s->tape, s->involved + i) & (bn_random_word(&s->random, -3) | UINT32_MAX);
    size_t first = bn_random_word(&s->random, 1) >> 32;
    for (size_t bit = 0; s->involved && bit < 64; bit++)
        s->positions[(first + bit) % s->involved] |= (uint64_t)1 << bit;
    for (size_t i = 0; i < s->involved; i++) bn_tape_set(&s->tape, i, s->positions[i]);
}

/* Draws 64 transfers in the scenarios that are on the tape, and tries each closing in them. */
static void sample(bn_sampler *s)
{
    const bn_lits *controls = &s->closings->site->controls;
    for (size_t i = s->involved; i < s->first_external; i++) bn_tape_set(&s->tape, i, 0);
    draw_positions(s);
    for (size_t i = 0, place = 0; i < controls->count; i++) {
        while (s->closings->involved.at[place] != controls->at[i]) place++;
        bn_tape_set(&s->tape, place, 0);
        bn_tape_set(&s->tape, s->involved + i, UINT64_MAX);
        run(s);
        for (uint64_t left = hazards(s); left; left &= left - 1) {
            list_late(s, left & -left, &s->late);
            if (s->late.count) bn_evidence_add(evidence_of(s, controls->at[i]), &s->late);
        }
        bn_tape_set(&s->tape, place, s->positions[place]);
        bn_tape_set(&s->tape, s->involved + i, 0);
    }
}

/* Far routes need many faults, and an assumption allows few. */
void bn_sample_anywhere(bn_sampler *sampler)
{
    static const int rarities[] = {1, -2, 2, -3, 4};
    for (size_t round = 0; round < BN_COUNT(rarities); round++) {
        for (size_t i = sampler->first_external; i < sampler->tape.variables.count; i++) {
            bool is_fault = bn_var_of(sampler->network, sampler->tape.variables.at[i])->is_fault;
            int rarity = is_fault ? rarities[round] : 1;
            bn_tape_set(&sampler->tape, i, bn_random_word(&sampler->random, rarity));
        }
        sample(sampler);
    }
}

/* Opens each of the late controls in turn, if that leaves a hazard in which some of the others are late, and
 * no more. */
static void open_late(bn_sampler *s, bn_lits *late)
{
    for (size_t i = 0; i < s->involved && late->count > 1; i++) {
        if (!bn_indices_contain(late, s->closings->involved.at[i])) continue;
        bn_tape_set(&s->tape, i, 0);
        run(s);
        list_late(s, 1, &s->late);
        bool smaller = hazards(s) && s->late.count;
        BN_EACH (control, s->late) smaller = smaller && bn_indices_contain(late, *control);
        if (smaller) {
            late->count = 0;
            bn_indices_append(late, &s->late);
        } else {
            bn_tape_set(&s->tape, i, UINT64_MAX);
        }
    }
}

bool bn_sample_from_model(bn_sampler *sampler, bn_lit control)
{
    bn_lits late = {0};
    bn_sat_evaluate(sampler->closings->sat, &sampler->tape);
    list_late(sampler, 1, &late);
    if (!late.count) return false;
    open_late(sampler, &late);
    bn_evidence_add(evidence_of(sampler, control), &late);
    BN_RELEASE(late);
    sample(sampler);
    return true;
}
