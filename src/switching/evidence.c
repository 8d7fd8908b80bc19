#include "src/switching/evidence.h"

static size_t count_shared(const bn_lits *few, const bn_lits *others)
{
    size_t count = 0;
    BN_EACH (control, *few) count += bn_indices_contain(others, *control);
    return count;
}

void bn_evidence_add(bn_evidence *evidence, const bn_lits *late)
{
    if (count_shared(late, &evidence->alone)) return;
    BN_EACH (set, evidence->several)
        if (count_shared(set, late) == set->count) return;
    size_t kept = 0;
    BN_EACH (set, evidence->several) {
        if (count_shared(late, set) == late->count)
            BN_RELEASE(*set);
        else
            evidence->several.at[kept++] = *set;
    }
    evidence->several.count = kept;
    if (late->count > 1) BN_PUSH(evidence->several, {0});
    bn_indices_append(late->count > 1 ? &BN_LAST(evidence->several) : &evidence->alone, late);
}

void bn_evidence_free(bn_evidence *evidence)
{
    BN_EACH (set, evidence->several) BN_RELEASE(*set);
    BN_RELEASE(evidence->several);
    BN_RELEASE(evidence->alone);
}

static bool has_own(const bn_lits *set, const bn_map *own)
{
    BN_EACH (control, *set)
        if (bn_map_has(own, *control)) return true;
    return false;
}

/* Meets the sets that have an own control, with those; or else the sets that have none. Each time it chooses
 * the control that is in most of the sets that are left. */
static void choose_greedily(const bn_evidence *evidence, const bn_map *own, bool with_own, bn_lits *chosen)
{
    for (;;) {
        bn_map count_of = {0};
        uint32_t most = 0;
        bn_lit best = BN_NONE;
        BN_EACH (set, evidence->several) {
            if (has_own(set, own) != with_own || count_shared(set, chosen)) continue;
            BN_EACH (control, *set) {
                if (bn_map_has(own, *control) != with_own) continue;
                uint32_t count = bn_map_has(&count_of, *control) ? bn_map_get(&count_of, *control) + 1 : 1;
                bn_map_put(&count_of, *control, count);
                if (count > most) best = *control;
                if (count > most) most = count;
            }
        }
        bn_map_free(&count_of);
        if (best == BN_NONE) return;
        BN_PUSH(*chosen, best);
    }
}

static bool is_needed(const bn_evidence *evidence, const bn_lits *chosen, bn_lit control)
{
    BN_EACH (set, evidence->several)
        if (bn_indices_contain(set, control) && count_shared(set, chosen) == 1) return true;
    return false;
}

void bn_evidence_cover(const bn_evidence *evidence, const bn_map *own, bn_lits *out)
{
    out->count = 0;
    choose_greedily(evidence, own, false, out);
    choose_greedily(evidence, own, true, out);
    for (size_t i = 0; i < out->count;) {
        if (is_needed(evidence, out, out->at[i])) {
            i++;
            continue;
        }
        out->count--;
        memmove(&out->at[i], &out->at[i + 1], (out->count - i) * sizeof *out->at);
    }
    bn_indices_append(out, &evidence->alone);
    bn_indices_sort_unique(out);
}
