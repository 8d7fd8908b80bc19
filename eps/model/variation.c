#include "eps/model/atoms.h"
#include "eps/model/model.h"
#include "src/base/unicode.h"
#include "src/read/network.h"

/* Keeps the contract of that name alone. Diagrams and networks hold theirs in lists of different types. */
#define KEEP_CONTRACT(list, wanted, release, status, messages)                                               \
    do {                                                                                                     \
        bn_names *names = bn_names_new();                                                                    \
        for (uint32_t i = 0; i < (list).count; i++) bn_names_add(names, (list).at[i].name, i);               \
        uint32_t kept = bn_names_find(names, wanted);                                                        \
        if (kept >= (list).count)                                                                            \
            (status) = bn_unknown(messages, (bn_place){"--contract", 0}, "contract", wanted, names);         \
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
                        "a network has no components, so it takes only --contract and --assume");
    if (variation->contract)
        KEEP_CONTRACT(network->contracts, variation->contract, bn_contract_free, status, messages);
    if (!variation->assume || status != BN_OK) return status;
    status = bn_assumption_read(&assumption, network, variation->assume, (bn_place){"--assume", 0}, messages);
    BN_EACH (contract, network->contracts) contract->assumption = assumption;
    return status;
}

static bn_status set_sticking(eps_diagram *diagram, const char *word, bn_messages *messages)
{
    uint32_t ways = bn_word_index(word, "none open closed both");
    if (ways == BN_NONE)
        return bn_unknown_word(messages, (bn_place){"--sticking", 0}, "value", word, "none open closed both");
    BN_EACH (part, diagram->parts) {
        part->sticks_open = part->kind == EPS_CONTACTOR && ways & 1;
        part->sticks_closed = part->kind == EPS_CONTACTOR && ways & 2;
    }
    return BN_OK;
}

static bn_status take_out(eps_diagram *diagram, const char *list, bool absent, bn_messages *messages)
{
    bn_place place = {absent ? "--without" : "--inoperative", 0};
    bn_indices parts = {0};
    bn_status status = eps_list_resolve(&parts, NULL, diagram, list, place, messages);
    BN_EACH (index, parts) {
        eps_part *part = &diagram->parts.at[*index];
        if (absent && part->kind != EPS_CONTACTOR)
            status = bn_error(messages, place, "'%s' is not a contactor", part->id);
        part->fails = part->sticks_open = part->sticks_closed = false;
        part->absent = absent;
        part->inoperative = !absent;
    }
    BN_RELEASE(parts);
    return status;
}

static bn_status vary_diagram(eps_diagram *diagram, const eps_variation *variation, bn_messages *messages)
{
    bn_status status = BN_OK;
    if (variation->contract)
        KEEP_CONTRACT(diagram->contracts, variation->contract, eps_contract_free, status, messages);
    if (status == BN_OK && variation->sticking) status = set_sticking(diagram, variation->sticking, messages);
    if (status == BN_OK && variation->inoperative)
        status = take_out(diagram, variation->inoperative, false, messages);
    if (status == BN_OK && variation->without) status = take_out(diagram, variation->without, true, messages);
    if (status == BN_OK && variation->assume)
        status = eps_expression_check(diagram, variation->assume, true, (bn_place){"--assume", 0}, messages);
    if (status != BN_OK || (!variation->assume && !variation->limit_failures)) return status;
    /* An id spelt "components" would win over the set, but only in that letter case. */
    const char *all = bn_names_exact(diagram->names, "components") == BN_NONE ? "components" : "COMPONENTS";
    BN_EACH (contract, diagram->contracts) {
        eps_expressions_free(&contract->assume);
        if (variation->assume) BN_PUSH(contract->assume, {.text = bn_copy(variation->assume)});
        if (variation->limit_failures)
            BN_PUSH(contract->assume,
                    {.text = bn_format("atmost(%u, failed(%s))", variation->max_failures, all)});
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

/* The options that ask for the variation, in one order and with names resolved, so that two ways of asking
 * for it compare equal. NULL if there are none. */
static char *spell_variation(const eps_model *model, const eps_variation *variation)
{
    const eps_diagram *diagram = model->diagram;
    bn_text options = {0};
    if (variation->contract)
        add_option(&options, "contract",
                   bn_copy(diagram ? diagram->contracts.at[0].name : model->network->contracts.at[0].name));
    if (variation->assume) add_option(&options, "assume", bn_trim(variation->assume));
    if (variation->limit_failures)
        add_option(&options, "max-failures", bn_format("%u", variation->max_failures));
    if (variation->sticking) add_option(&options, "sticking", bn_lower(variation->sticking));
    if (diagram) add_option(&options, "inoperative", list_taken_out(diagram, false));
    if (diagram) add_option(&options, "without", list_taken_out(diagram, true));
    return options.at;
}

bn_status eps_model_vary(eps_model *model, const eps_variation *variation, bn_messages *messages)
{
    bn_status status = model->diagram ? vary_diagram(model->diagram, variation, messages)
                                      : vary_network(model->network, variation, messages);
    char *options = status == BN_OK ? spell_variation(model, variation) : NULL;
    if (!options) return status;
    bn_network *network = eps_model_network(model, messages);
    free(network->variation);
    network->variation = options;
    return BN_OK;
}
