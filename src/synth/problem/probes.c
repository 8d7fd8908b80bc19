#include "src/synth/problem/probes.h"

#define ALL_SETTINGS_UP_TO 4 /* signals, the inputs that are not faults; with more, each is tried alone */

void bn_scenarios_free(bn_scenarios *scenarios)
{
    BN_EACH (scenario, *scenarios) BN_RELEASE(*scenario);
    BN_RELEASE(*scenarios);
}

void bn_list_probes(const bn_network *network, const bn_lits *externals, bn_scenarios *out)
{
    bn_lits faults = {0}, others = {0};
    BN_EACH (lit, *externals) {
        bn_lits *into = bn_var_of(network, *lit)->is_fault ? &faults : &others;
        if (!bn_indices_contain(&network->modes, *lit)) BN_PUSH(*into, *lit);
    }
    bool every = others.count <= ALL_SETTINGS_UP_TO;
    size_t settings = every ? (size_t)1 << others.count : others.count + 1;
    size_t modes = network->modes.count ? network->modes.count : 1;
    for (size_t fault = 0; fault <= faults.count; fault++)
        for (size_t setting = 0; setting < settings * modes; setting++) {
            bn_lits scenario = {0};
            if (fault) BN_PUSH(scenario, faults.at[fault - 1]);
            for (size_t i = 0; i < others.count; i++)
                if (every ? (setting / modes >> i & 1) != 0 : setting / modes == i + 1)
                    BN_PUSH(scenario, others.at[i]);
            if (network->modes.count) BN_PUSH(scenario, network->modes.at[setting % modes]);
            BN_PUSH(*out, scenario);
        }
    BN_RELEASE(faults);
    BN_RELEASE(others);
}
