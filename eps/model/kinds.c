#include "eps/model/kinds.h"

#include <stddef.h>

const eps_kind_row eps_kinds[EPS_KIND_COUNT] = {
    [EPS_GENERATOR] = {"generator", "generators", EPS_EMITS, EPS_OWN_CURRENT, EPS_OWN_CURRENT, .fails = true},
    [EPS_BATTERY] = {"battery", "batteries", EPS_EMITS, EPS_DC, EPS_DC, .fails = true},
    [EPS_BUS] = {"bus", "buses", EPS_JOINS, EPS_OWN_CURRENT, EPS_OWN_CURRENT, .fails = false},
    [EPS_JUNCTION] = {"junction", NULL, EPS_JOINS, EPS_EITHER_CURRENT, EPS_EITHER_CURRENT, .fails = false},
    [EPS_RECTIFIER] = {"rectifier", "rectifiers", EPS_CONVERTS, EPS_AC, EPS_DC, .fails = true},
    [EPS_INVERTER] = {"inverter", "inverters", EPS_CONVERTS, EPS_DC, EPS_AC, .fails = true},
    [EPS_DIODE] = {"diode", "diodes", EPS_CONVERTS, EPS_DC, EPS_DC, .fails = false},
    [EPS_TRANSFORMER] = {"transformer", "transformers", EPS_PASSES, EPS_AC, EPS_AC, .fails = true},
    [EPS_CONTACTOR] = {"contactor", "contactors", EPS_SWITCHES, EPS_EITHER_CURRENT, EPS_EITHER_CURRENT,
                       .fails = false},
    [EPS_CAUSE] = {"cause", "causes", EPS_FAILS_OTHERS, EPS_EITHER_CURRENT, EPS_EITHER_CURRENT,
                   .fails = true}};
