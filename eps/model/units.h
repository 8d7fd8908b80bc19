/* Quantities and their units. */
#ifndef EPS_UNITS_H
#define EPS_UNITS_H

#include <stdbool.h>
#include <stdint.h>

/* The base units. */
typedef enum {
    EPS_WATTS,
    EPS_VOLT_AMPERES,
    EPS_AMPERES,
    EPS_VOLTS,
    EPS_WATT_HOURS,
    EPS_AMPERE_HOURS,
    EPS_SECONDS,
    EPS_HOURS
} eps_base_unit;

typedef struct {
    const char *symbol;
    eps_base_unit base;
    double factor; /* to the base unit */
} eps_unit;
extern const eps_unit eps_units[]; /* it ends with {0} */

typedef struct {
    double number;
    const eps_unit *unit; /* NULL if none was given */
} eps_quantity;

static inline double eps_in_base_units(eps_quantity quantity)
{
    return quantity.number * quantity.unit->factor;
}

/* Power is summed in whole thousandths of a watt or a volt-ampere. Demands round up and ratings down, but the
 * error of binary fractions does neither. */
typedef int64_t eps_power;
static inline const char *eps_power_symbol(eps_base_unit summed)
{
    return summed == EPS_WATTS ? "W" : "VA";
}
#define EPS_MOST_WATTS 1e9
eps_power eps_power_at_least(double watts);
eps_power eps_power_at_most(double watts);

#endif
