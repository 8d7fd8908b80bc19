/* A chance of loss and a target, as explore and sweep both give them. */
#ifndef CLI_RESULTS_RISK_H
#define CLI_RESULTS_RISK_H

#include "run/run.h"

/* Sets `probability`, `rates_missing`, and where a limit was reached, `probability_bounds`. */
void cli_json_add_chance(json_t *object, const eps_survival *survival, const eps_risk *risk);
void cli_json_add_target(json_t *object, const eps_target *target); /* if there is one */
/* A chance between two bounds, in words that say if it is not exact. The caller frees it. */
char *cli_chance_text(double low, double high, bool exact, bool rates_missing);

#endif
