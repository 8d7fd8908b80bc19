#include "json.h"

#include "print/json.h"
#include "results/risk.h"
#include "run/messages.h"

static json_t *shares_json(const eps_survival *survival, const eps_risk *risk)
{
    json_t *shares = survival->survivable ? json_array() : json_null();
    for (size_t i = 0; i < survival->shares.count; i++)
        json_array_append_new(shares,
                              json_pack("{s:o,s:f,s:f,s:f}", "id", cli_json_string(survival->shares.at[i].id),
                                        "share", survival->shares.at[i].share, "fussell_vesely",
                                        risk->importance.at[i].fussell_vesely, "birnbaum",
                                        risk->importance.at[i].birnbaum));
    return shares;
}

static json_t *single_points_json(const eps_survival *survival)
{
    json_t *points = survival->complete || survival->complete_to >= 1 ? json_array() : json_null();
    CLI_EACH (set, survival->cut_sets)
        if (set->count == 1) json_array_append_new(points, cli_json_string(set->at[0]));
    return points;
}

static void add_risk(json_t *object, const cli_run *run, const eps_survival *survival, const eps_risk *risk)
{
    json_t *latent = json_array();
    for (size_t i = 0; i < risk->cut_sets.count; i++)
        if (risk->cut_sets.at[i].latent)
            json_array_append_new(latent, cli_json_strings(&survival->cut_sets.at[i]));
    json_object_set_new(object, "single_points", single_points_json(survival));
    json_object_set_new(object, "latent_cut_sets", latent);
    cli_json_add_target(object, &risk->target);
    if (!cli_given(run, "hours")) return;
    json_t *chances = json_array();
    CLI_EACH (cut, risk->cut_sets)
        json_array_append_new(chances, cut->has_chance ? json_real(cut->chance) : json_null());
    json_object_set_new(object, "cut_set_chances", chances);
    json_object_set_new(object, "shares", shares_json(survival, risk));
    cli_json_add_chance(object, survival, risk);
}

static json_t *survival_json(const cli_run *run, const char *name, const eps_exploration *exploration,
                             const eps_survival *survival, const eps_risk *risk)
{
    json_t *cut_sets = json_array();
    CLI_EACH (set, survival->cut_sets) json_array_append_new(cut_sets, cli_json_strings(set));
    json_t *object = json_pack(
        "{s:o,s:n,s:o,s:b,s:I,s:o,s:s,s:n}", "name", cli_json_string(name), "tolerates", "cut_sets", cut_sets,
        "complete", survival->complete, "complete_to", (json_int_t)survival->complete_to, "survivable",
        cli_json_string(survival->survivable), "scenarios", exploration->scenarios, "probability");
    json_object_set_new(object, survival->tolerates_exact ? "tolerates" : "tolerates_at_least",
                        json_integer(survival->tolerates));
    add_risk(object, run, survival, risk);
    return object;
}

static json_t *finding_json(const cli_run *run, const eps_exploration *exploration,
                            const eps_finding *finding)
{
    json_t *best = survival_json(run, finding->name, exploration, &finding->best, &finding->best_risk);
    if (!run->protocol) return best;
    json_t *object =
        survival_json(run, finding->name, exploration, &finding->protocol, &finding->protocol_risk);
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
    json_object_set_new(object, "signals", cli_json_strings(&exploration->signals));
    if (run->protocol) {
        json_object_set_new(object, "starts_cold", json_true());
        json_object_set_new(object, "feedback", json_boolean(exploration->feedback));
    }
    return object;
}
