/* Varied copies of a model. */
#include "eps/load/load.h"

#include "eps/lint/lint.h"
#include "eps/model/atoms.h"
#include "eps/model/events.h"
#include "eps/read/attributes.h"
#include "eps/read/read.h"
#include "src/base/unicode.h"
#include "src/read/network.h"
#include <epsynth/files.h>

/* Keeps the contract of that name alone. Diagrams and networks hold theirs in lists of different types. */
#define KEEP_CONTRACT(list, wanted, release, status, messages)                                               \
    do {                                                                                                     \
        bn_names *names = bn_names_new();                                                                    \
        for (uint32_t i = 0; i < (list).count; i++) bn_names_add(names, (list).at[i].name, i);               \
        uint32_t kept = bn_names_find(names, wanted);                                                        \
        if (kept >= (list).count)                                                                            \
            (status) = bn_unknown(messages, (bn_place){"variation.contract", 0}, "contract", wanted, names); \
        bn_names_free(names);                                                                                \
        if (kept >= (list).count) break;                                                                     \
        for (uint32_t i = 0; i < (list).count; i++)                                                          \
            if (i != kept) release(&(list).at[i]);                                                           \
        (list).at[0] = (list).at[kept];                                                                      \
        (list).count = 1;                                                                                    \
    } while (0)

static bn_status vary_network(bn_network *network, const eps_variation *variation, bn_messages *messages)
{
    bn_status status = BN_OK;
    bn_lit assumption = BN_TRUE;
    if (variation->limit_failures || variation->sticking || variation->inoperative || variation->without)
        return bn_error(messages, (bn_place){network->file, 0},
                        "a network has no components, so it takes only `contract` and `assume`");
    if (variation->contract)
        KEEP_CONTRACT(network->contracts, variation->contract, bn_contract_free, status, messages);
    if (!variation->assume || status != BN_OK) return status;
    status = bn_assumption_read(&assumption, network, variation->assume, (bn_place){"variation.assume", 0},
                                messages);
    BN_EACH (contract, network->contracts) contract->assumption = assumption;
    return status;
}

static bn_status set_sticking(eps_model *model, const char *word, bn_messages *messages)
{
    static const eps_word ways[] = {{"none", 0},
                                    {"open", EPS_STICKS_OPEN},
                                    {"closed", EPS_STICKS_CLOSED},
                                    {"both", EPS_STICKS_OPEN | EPS_STICKS_CLOSED},
                                    {0}};
    const eps_word *way = eps_read_word(ways, word, "value", (bn_place){"variation.sticking", 0}, messages);
    if (!way) return BN_ERR_INPUT;
    BN_EACH (part, model->diagram->parts)
        if (eps_is_contactor(part) && !part->inoperative && !part->absent) part->fails = way->value;
    model->sticking = way->word;
    return BN_OK;
}

static bn_status take_out(eps_diagram *diagram, const char *list, bool absent, bn_messages *messages)
{
    bn_place place = {absent ? "variation.without" : "variation.inoperative", 0};
    bn_indices parts = {0};
    bn_status status = eps_list_resolve(&parts, NULL, diagram, list, place, messages);
    for (size_t i = 0, named = parts.count; !absent && i < named; i++)
        bn_indices_append(&parts, &diagram->parts.at[parts.at[i]].members);
    BN_EACH (index, parts) {
        eps_part *part = &diagram->parts.at[*index];
        if (absent && part->kind != EPS_CONTACTOR)
            status = bn_error(messages, place, "'%s' is not a contactor", part->id);
        part->fails &= EPS_SHORTS;
        part->absent = absent;
        part->inoperative = !absent;
    }
    BN_RELEASE(parts);
    return status;
}

/* An id that is spelt like a set would win over it, but only in that letter case. */
static const char *name_of_set(const eps_diagram *diagram, const char *lower, const char *upper)
{
    return bn_names_exact(diagram->names, lower) == BN_NONE ? lower : upper;
}

static char *at_most_faults(const eps_diagram *diagram, unsigned most)
{
    const char *components = name_of_set(diagram, "components", "COMPONENTS");
    BN_EACH (part, diagram->parts)
        if (eps_is_cause(part))
            return bn_format("atmost(%u, faults(%s, %s))", most, components,
                             name_of_set(diagram, "causes", "CAUSES"));
    return bn_format("atmost(%u, failed(%s))", most, components);
}

static bn_status vary_diagram(eps_model *model, const eps_variation *variation, bn_messages *messages)
{
    eps_diagram *diagram = model->diagram;
    bn_status status = BN_OK;
    if (variation->contract)
        KEEP_CONTRACT(diagram->contracts, variation->contract, eps_contract_free, status, messages);
    if (status == BN_OK && variation->sticking) status = set_sticking(model, variation->sticking, messages);
    if (status == BN_OK && variation->inoperative)
        status = take_out(diagram, variation->inoperative, false, messages);
    if (variation->inoperative && diagram->default_contract && !model->assume && !model->max_failures) {
        eps_contract_free(&diagram->contracts.at[0]);
        diagram->contracts.at[0] = eps_default_contract(diagram);
    }
    if (status == BN_OK && variation->without) status = take_out(diagram, variation->without, true, messages);
    if (status == BN_OK && variation->assume)
        status = eps_expression_check(diagram, variation->assume, EPS_OF_FAULTS,
                                      (bn_place){"variation.assume", 0}, messages);
    if (status != BN_OK || (!variation->assume && !variation->limit_failures)) return status;
    BN_EACH (contract, diagram->contracts) {
        eps_expressions_free(&contract->assume);
        if (variation->assume) BN_PUSH(contract->assume, {.text = bn_copy(variation->assume)});
        if (variation->limit_failures)
            BN_PUSH(contract->assume, {.text = at_most_faults(diagram, variation->max_failures)});
    }
    return BN_OK;
}

/* As a shell takes it. Takes the value, and adds nothing for NULL. */
static void add_option(bn_text *options, const char *name, char *value)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-.,";
    if (!value) return;
    char *shown = bn_escape(value);
    const char *quote = shown[strspn(shown, plain)] ? "'" : "";
    bn_text_format(options, "%s--%s %s", options->count ? " " : "", name, quote);
    for (const char *at = shown; *at; at++) {
        if (*at == '\'') bn_text_add(options, "'\\'");
        bn_text_append(options, at, 1);
    }
    bn_text_add(options, quote);
    free(shown);
    free(value);
}

/* The absent or the inoperative parts, in file order. NULL if there are none. */
static char *list_taken_out(const eps_diagram *diagram, bool absent)
{
    bn_text ids = {0};
    BN_EACH (part, diagram->parts) {
        if (absent ? !part->absent : !part->inoperative) continue;
        if (ids.count) bn_text_add(&ids, ",");
        bn_text_add_id(&ids, part->id);
    }
    return ids.at;
}

/* Without its folder, so that a protocol is the same wherever it is made. */
static char *name_of_file(const char *path)
{
    const char *slash = strrchr(path, '/');
    return bn_file_name_as_text(slash ? slash + 1 : path);
}

/* The options that ask for all the model's variations, in one order and with names resolved, so that two
 * ways of asking for the same compare equal. NULL if there are none. */
static char *spell_variation(const eps_model *model)
{
    const eps_diagram *diagram = model->diagram;
    bn_text options = {0};
    if (model->contract_chosen)
        add_option(&options, "contract",
                   bn_copy(diagram ? diagram->contracts.at[0].name : model->network->contracts.at[0].name));
    add_option(&options, "assume", bn_copy(model->assume));
    add_option(&options, "max-failures", bn_copy(model->max_failures));
    add_option(&options, "sticking", bn_copy(model->sticking));
    if (diagram) add_option(&options, "inoperative", list_taken_out(diagram, false));
    if (diagram) add_option(&options, "without", list_taken_out(diagram, true));
    if (diagram && diagram->table) add_option(&options, "table", name_of_file(diagram->table->file));
    if (diagram && diagram->load_list) add_option(&options, "loads", name_of_file(diagram->load_list));
    return options.at;
}

void eps_model_record_variation(eps_model *model)
{
    free(model->network->variation);
    model->network->variation = spell_variation(model);
}

static void record(eps_model *model, const eps_variation *variation)
{
    model->contract_chosen = model->contract_chosen || variation->contract;
    if (variation->assume || variation->limit_failures) {
        free(model->assume);
        free(model->max_failures);
        model->assume = variation->assume ? bn_trim(variation->assume) : NULL;
        model->max_failures = variation->limit_failures ? bn_format("%u", variation->max_failures) : NULL;
    }
    eps_model_record_variation(model);
}

bn_status eps_model_derive(eps_model **out, const eps_model *model, const eps_variation *variation,
                           bn_messages *messages)
{
    eps_model *copy = eps_model_copy(model);
    /* A variation of the contracts is of the file's own. */
    eps_table *table = copy->diagram ? eps_table_withdraw(copy->diagram) : NULL;
    bn_status status = copy->diagram ? vary_diagram(copy, variation, messages)
                                     : vary_network(copy->network, variation, messages);
    if (status == BN_OK && copy->diagram) copy->diagram->events = eps_events_new(copy->diagram);
    if (status == BN_OK && messages) eps_lint_inoperative(copy, messages);
    if (status == BN_OK && table)
        status = eps_table_impose(copy->diagram, table, messages);
    else
        eps_table_free(table);
    if (status == BN_OK && table) eps_table_warn_of_obstacles(copy->diagram, messages);
    if (status == BN_OK) record(copy, variation);
    if (status != BN_OK) eps_model_free(copy);
    *out = status == BN_OK ? copy : NULL;
    return status;
}

bn_status eps_model_vary(eps_model *model, const eps_variation *variation, bn_messages *messages)
{
    eps_model *varied = NULL;
    bn_status status = eps_model_derive(&varied, model, variation, messages);
    if (varied) eps_model_replace(model, varied);
    return status;
}
