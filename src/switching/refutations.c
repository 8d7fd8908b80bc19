#include "src/switching/refutations.h"

void bn_refutations_add(bn_refutations *refutations, uint64_t question, bn_sat *sat,
                        const bn_lits *assumptions)
{
    if (!bn_map_has(&refutations->place_of, question)) {
        bn_map_put(&refutations->place_of, question, (uint32_t)refutations->cores.count);
        BN_PUSH(refutations->cores, {0});
    }
    bn_lits *core = &refutations->cores.at[bn_map_get(&refutations->place_of, question)];
    core->count = 0;
    bn_indices_append(core, assumptions);
    bn_sat_keep_core(sat, core);
}

bool bn_refutations_cover(const bn_refutations *refutations, uint64_t question, const bn_lits *assumptions)
{
    uint32_t place = bn_map_get(&refutations->place_of, question);
    if (place == BN_NONE) return false;
    BN_EACH (failed, refutations->cores.at[place])
        if (!bn_indices_contain(assumptions, *failed)) return false;
    return true;
}

void bn_refutations_free(bn_refutations *refutations)
{
    BN_EACH (core, refutations->cores) BN_RELEASE(*core);
    BN_RELEASE(refutations->cores);
    bn_map_free(&refutations->place_of);
}
