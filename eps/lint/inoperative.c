/* What inoperative parts make of the assumptions. */
#include "eps/lint/lint.h"

#include "eps/model/model.h"
#include "src/write/print.h"

#define MAX_LENGTH 1000000
#define MAX_QUOTED 400

static bool has_inoperative_part(const eps_model *model)
{
    if (!model->diagram) return false;
    BN_EACH (part, model->diagram->parts)
        if (part->inoperative) return true;
    return false;
}

void eps_model_assumptions_used(bn_strings *contracts, bn_strings *assumptions, const eps_model *model)
{
    if (!has_inoperative_part(model)) return;
    bn_network *network = eps_encode(model->diagram, EPS_REACH_CHEAPER);
    BN_EACH (contract, network->contracts) {
        bn_strings_add(contracts, contract->name);
        BN_PUSH(*assumptions, bn_print_formula(network, contract->assumption, MAX_LENGTH));
    }
    bn_network_free(network);
}

static void warn_of_lone_part(const eps_model *model, size_t contract, unsigned line, const char *id,
                              bn_messages *messages)
{
    bn_strings names = {0}, used = {0};
    eps_model_assumptions_used(&names, &used, model);
    if (contract < used.count) {
        bool fits = used.at[contract] && strlen(used.at[contract]) <= MAX_QUOTED;
        bn_warn(messages, (bn_place){line ? model->diagram->file : "variation.assume", line},
                "'%s' is inoperative but stands alone here, so it reads as healthy, and '%s' assumes %s; to "
                "have it drop out, put it in a list, as in any(healthy(A, B))",
                id, names.at[contract], fits ? used.at[contract] : "what check shows");
    }
    bn_strings_free(&names);
    bn_strings_free(&used);
}

void eps_lint_inoperative(const eps_model *model, bn_messages *messages)
{
    if (!has_inoperative_part(model)) return;
    const eps_diagram *diagram = model->diagram;
    for (size_t contract = 0; contract < diagram->contracts.count; contract++)
        BN_EACH (assume, diagram->contracts.at[contract].assume) {
            bn_outline outline;
            eps_expression_outline(&outline, diagram, assume);
            BN_EACH (call, outline.calls) {
                uint32_t part =
                    eps_lone_part(diagram, (const char *const *)call->arguments.at, call->arguments.count);
                if (part != BN_NONE && diagram->parts.at[part].inoperative)
                    warn_of_lone_part(model, contract, call->line, diagram->parts.at[part].id, messages);
            }
            bn_outline_free(&outline);
        }
}
