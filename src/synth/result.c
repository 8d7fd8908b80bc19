/* The names in a result, and its release. */
#include "src/base/memory.h"
#include <epsynth/synthesis.h>

const char *bn_method_name(bn_method method)
{
    static const char *const names[] = {"auto", "paper", "central", "refined", "exact"};
    return method < BN_METHOD_COUNT ? names[method] : "";
}

const char *bn_verdict_name(bn_verdict verdict)
{
    return verdict == BN_REALIZABLE ? "realizable" : verdict == BN_UNREALIZABLE ? "unrealizable" : "unknown";
}

const char *bn_goals_name(bn_goals goals)
{
    return goals == BN_GOALS_ALL ? "all" : goals == BN_GOALS_PARTIAL ? "partial" : "none";
}

void bn_result_free(bn_result *result)
{
    if (!result) return;
    bn_strings_free(&result->notes);
    bn_protocol_free(result->protocol);
    bn_strings_free(&result->counterexample);
    BN_EACH (conflict, result->conflict) {
        free(conflict->rule);
        free(conflict->source);
        free(conflict->contract);
    }
    BN_EACH (witness, result->witnesses) bn_strings_free(witness);
    BN_EACH (confusion, result->confusions) {
        free(confusion->controller);
        BN_RELEASE(confusion->scenarios);
    }
    BN_EACH (sensor, result->sensors) {
        free(sensor->controller);
        free(sensor->add);
        free(sensor->id);
    }
    BN_RELEASE(result->conflict);
    BN_RELEASE(result->witnesses);
    BN_RELEASE(result->confusions);
    BN_RELEASE(result->sensors);
    free(result);
}
