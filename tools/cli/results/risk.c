#include "risk.h"

#include "print/json.h"

#include <math.h>

void cli_json_add_chance(json_t *object, const eps_survival *survival, const eps_risk *risk)
{
    json_object_set_new(object, "probability",
                        survival->survivable ? json_real(survival->probability_low) : json_null());
    json_object_set_new(object, "rates_missing", cli_json_strings(&risk->rates_missing));
    if (!survival->survivable)
        json_object_set_new(object, "probability_bounds",
                            json_pack("[f,f]", survival->probability_low, survival->probability_high));
}

static json_t *number_if(bool known, double value)
{
    return known && isfinite(value) ? json_real(value) : json_null();
}

void cli_json_add_target(json_t *object, const eps_target *target)
{
    if (!target->severity) return;
    json_t *met =
        target->verdict == EPS_TARGET_UNKNOWN ? json_null() : json_boolean(target->verdict == EPS_TARGET_MET);
    bool has_margin = target->exact && target->high > 0;
    json_object_set_new(object, "target",
                        json_pack("{s:s,s:f,s:o,s:o,s:o,s:b}", "severity", target->severity, "per_hour",
                                  target->per_hour, "met", met, "chance_per_hour",
                                  number_if(target->exact, target->high), "margin",
                                  number_if(has_margin, has_margin ? target->per_hour / target->high : 0),
                                  "single_point", target->single_point));
}

char *cli_chance_text(double low, double high, bool exact, bool rates_missing)
{
    if (rates_missing)
        return low > 0 ? cli_format("at least %.11e (rates missing)", low)
                       : cli_format("unknown (rates missing)");
    if (exact) return cli_format("%.11e", low);
    return low > 0 ? cli_format("between %.11e and %.11e", low, high)
                   : cli_format("between 0 and %.11e", high);
}
