#include "eps/model/units.h"

#include <math.h>

const eps_unit eps_units[] = {{"W", EPS_WATTS, 1},
                              {"kW", EPS_WATTS, 1e3},
                              {"MW", EPS_WATTS, 1e6},
                              {"VA", EPS_VOLT_AMPERES, 1},
                              {"kVA", EPS_VOLT_AMPERES, 1e3},
                              {"MVA", EPS_VOLT_AMPERES, 1e6},
                              {"A", EPS_AMPERES, 1},
                              {"V", EPS_VOLTS, 1},
                              {"Wh", EPS_WATT_HOURS, 1},
                              {"kWh", EPS_WATT_HOURS, 1e3},
                              {"Ah", EPS_AMPERE_HOURS, 1},
                              {"ms", EPS_SECONDS, 1e-3},
                              {"s", EPS_SECONDS, 1},
                              {"h", EPS_HOURS, 1},
                              {0}};

/* In thousandths, and whole if it is within the error of a few operations on doubles. */
static double thousandths(double watts)
{
    double exact = 1e3 * watts, whole = round(exact);
    return fabs(exact - whole) <= fmin(1e-12 * whole, 1e-3) ? whole : exact;
}

eps_power eps_power_at_least(double watts)
{
    return (eps_power)ceil(thousandths(watts));
}

eps_power eps_power_at_most(double watts)
{
    return (eps_power)floor(thousandths(watts));
}
