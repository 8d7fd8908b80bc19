#include "json.h"

#include "print/json.h"
#include "run/messages.h"

static void add_chance(json_t *object, const eps_survival *survival)
{
    json_t *shares = survival->survivable ? json_array() : json_null();
    CLI_EACH (share, survival->shares)
        json_array_append_new(
            shares, json_pack("{s:o,s:f}", "id", cli_json_string(share->id), "share", share->share));
    json_object_set_new(object, "shares", shares);
    json_object_set_new(object, "rates_missing", cli_json_strings(&survival->rates_missing));
    if (survival->survivable)
        json_object_set_new(object, "probability", json_real(survival->probability_low));
    else
        json_object_set_new(object, "probability_bounds",
                            json_pack("[f,f]", survival->probability_low, survival->probability_high));
}

static json_t *survival_json(const cli_run *run, const char *name, const eps_exploration *exploration,
                             const eps_survival *survival)
{
    json_t *cut_sets = json_array();
    CLI_EACH (set, survival->cut_sets) json_array_append_new(cut_sets, cli_json_strings(set));
    json_t *object = json_pack(
        "{s:o,s:n,s:o,s:b,s:I,s:o,s:s,s:n}", "name", cli_json_string(name), "tolerates", "cut_sets", cut_sets,
        "complete", survival->complete, "complete_to", (json_int_t)survival->complete_to, "survivable",
        cli_json_string(survival->survivable), "scenarios", exploration->scenarios, "probability");
    json_object_set_new(object, survival->tolerates_exact ? "tolerates" : "tolerates_at_least",
                        json_integer(survival->tolerates));
    if (cli_given(run, "hours")) add_chance(object, survival);
    return object;
}

static json_t *finding_json(const cli_run *run, const eps_exploration *exploration,
                            const eps_finding *finding)
{
    json_t *best = survival_json(run, finding->name, exploration, &finding->best);
    if (!run->protocol) return best;
    json_t *object = survival_json(run, finding->name, exploration, &finding->protocol);
    json_object_set_new(object, "best", best);
    return object;
}

static json_t *assumption_json(const eps_finding *contract)
{
    if (!contract->compared) return json_null();
    return json_pack("{s:b,s:o,s:b,s:o}", "too_weak", contract->too_weak, "lost",
                     contract->too_weak ? cli_json_strings(&contract->lost) : json_null(), "too_strong",
                     contract->too_strong, "spare",
                     contract->too_strong ? cli_json_strings(&contract->spare) : json_null());
}

static void add_assumed_loss(json_t *object, const eps_finding *contract)
{
    json_object_set_new(object, "loses_assumed",
                        contract->protocol_judged ? json_boolean(contract->loses_assumed) : json_null());
    json_object_set_new(object, "assumed_loss",
                        contract->loses_assumed ? cli_json_strings(&contract->assumed_loss) : json_null());
}

json_t *cli_json_exploration(const cli_run *run, const eps_exploration *exploration)
{
    json_t *contracts = json_array(), *buses = json_array();
    CLI_EACH (contract, exploration->contracts) {
        json_t *object = finding_json(run, exploration, contract);
        json_object_set_new(object, "weakest_assumption", cli_json_string(contract->weakest));
        json_object_set_new(object, "weakest_in_lists", json_boolean(contract->weakest_in_lists));
        json_object_set_new(object, "assumption", assumption_json(contract));
        if (run->protocol) add_assumed_loss(object, contract);
        json_array_append_new(contracts, object);
    }
    CLI_EACH (bus, exploration->buses) json_array_append_new(buses, finding_json(run, exploration, bus));
    json_t *object = json_pack("{s:I,s:b,s:o,s:o,s:o}", "faults", (json_int_t)exploration->faults,
                               "default_contract", eps_model_has_default_contract(run->model), "contracts",
                               contracts, "buses", buses, "warnings", cli_json_warnings(run));
    if (run->protocol) {
        json_object_set_new(object, "starts_cold", json_true());
        json_object_set_new(object, "feedback", json_boolean(exploration->feedback));
    }
    return object;
}
