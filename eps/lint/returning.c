#include "eps/lint/returning.h"

#include "eps/encode/switching.h"
#include "eps/model/topology.h"
#include "src/model/loop.h"
#include <epsynth/hazards.h>

#define BUDGET 50000000

/* Whether contactors alone connect the source's output, so that `isolate` can part it from everything. */
static bool is_switched(const eps_diagram *diagram, uint32_t source)
{
    const bn_incidence *touching = &diagram->topology->touching;
    uint32_t terminal = eps_output_terminal(source);
    for (uint32_t i = touching->first[terminal]; i < touching->first[terminal + 1]; i++)
        if (touching->edges[i] < diagram->links.count &&
            eps_contactor_on(diagram, touching->edges[i]) == BN_NONE)
            return false;
    return true;
}

static void warn(const eps_lint *lint, uint32_t source)
{
    const eps_part *part = &lint->diagram->parts.at[source];
    bn_text id = {0};
    bn_text_add_id(&id, part->id);
    bn_warn(lint->messages, eps_lint_place(lint, part->note.line),
            "the logic can leave '%s' connected to a live island once it has failed, so its recovery would "
            "parallel them, and no interlock can help; %sadd <isolate members='%s'/>",
            part->id, is_switched(lint->diagram, source) ? "" : "put a contactor in place of its wire, and ",
            id.at);
    bn_text_free(&id);
}

static void lint_where(const eps_lint *lint, bn_substitution *loop, bn_lit settles)
{
    const eps_diagram *diagram = lint->diagram;
    bn_indices sources = {0};
    bn_lits parallels = {0};
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (!eps_is_ac_source(part) || part->inoperative || (part->isolate && is_switched(diagram, i)))
            continue;
        BN_PUSH(sources, i);
        BN_PUSH(parallels, bn_substitute(loop, eps_encoded_return_parallels(lint->network, i)));
    }
    bn_lit judged = bn_and(lint->network->aig, bn_network_covered(lint->network), settles);
    bn_answer *answers =
        eps_lint_possible(lint, judged, &parallels, "a failed source can return into a live island");
    for (size_t i = 0; i < sources.count; i++)
        if (answers[i] == BN_YES) warn(lint, sources.at[i]);
    free(answers);
    BN_RELEASE(sources);
    BN_RELEASE(parallels);
}

void eps_lint_returning_sources(const eps_lint *lint, bn_substitution *loop)
{
    lint_where(lint, loop, BN_TRUE);
}

void eps_model_lint_switching(eps_model *model, const bn_protocol *protocol, const bn_limits *limits,
                              bn_messages *messages)
{
    if (!model->diagram) return;
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "checking";
    eps_lint lint = {model->diagram, bn_network_working_copy(model->network), &work, BUDGET, true, messages};
    bn_logic *logic = NULL;
    bn_substitution loop = {0};
    if (bn_logic_bind(&logic, lint.network, protocol, true, NULL) == BN_OK) {
        bn_lit settles = bn_loop_settle_from_cold(logic, &loop, &work);
        if (settles != BN_NONE) lint_where(&lint, &loop, settles);
    }
    bn_substitution_free(&loop);
    bn_logic_free(logic);
    bn_network_free(lint.network);
}
