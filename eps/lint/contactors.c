/* Contactors that are of no use: safety keeps them open, or the synthesised logic does. */
#include "eps/lint/lint.h"

/* A contactor is judged with the parts at its ends healthy: one that joins two generators directly is no use.
 */
static bn_lit closes_usefully(bn_network *network, const eps_link *link)
{
    bn_lit closed = eps_encoded_atom(network, (eps_atom){.kind = EPS_CLOSED, .subject = link->contactor});
    bn_lit from = eps_encoded_atom(network, (eps_atom){.kind = EPS_HEALTHY, .subject = link->from});
    bn_lit to = eps_encoded_atom(network, (eps_atom){.kind = EPS_HEALTHY, .subject = link->to});
    return bn_and(network->aig, bn_network_flatten(network, closed), bn_and(network->aig, from, to));
}

/* Lists the contactors that no variation took out, with the parts at their ends. */
static void list_contactors(bn_indices *out, const eps_diagram *diagram)
{
    const eps_part *parts = diagram->parts.at;
    BN_EACH (link, diagram->links)
        if (link->contactor != BN_NONE && !eps_is_taken_out(&parts[link->contactor]) &&
            !eps_is_taken_out(&parts[link->from]) && !eps_is_taken_out(&parts[link->to]))
            BN_PUSH(*out, link->contactor);
}

void eps_lint_unsafe_contactors(const eps_lint *lint)
{
    const eps_diagram *diagram = lint->diagram;
    bn_network *network = lint->network;
    bn_indices contactors = {0};
    bn_lits closes = {0};
    list_contactors(&contactors, diagram);
    BN_EACH (contactor, contactors)
        BN_PUSH(closes, closes_usefully(network, &diagram->links.at[diagram->parts.at[*contactor].link]));
    bn_lit safe = bn_network_flatten(network, bn_rules_all(network, &network->safety));
    bn_answer *answers = eps_lint_possible(lint, safe, &closes, "every contactor can safely close");
    for (size_t i = 0; i < contactors.count; i++) {
        const eps_part *part = &diagram->parts.at[contactors.at[i]];
        if (answers[i] == BN_NO)
            bn_warn(lint->messages, eps_lint_place(lint, part->note.line),
                    "contactor '%s' can never safely close while the parts at its ends are healthy",
                    part->id);
    }
    free(answers);
    BN_RELEASE(closes);
    BN_RELEASE(contactors);
}

void eps_lint_idle_contactors(const eps_lint *lint, bn_substitution *loop)
{
    bn_indices contactors = {0};
    bn_lits commands = {0};
    list_contactors(&contactors, lint->diagram);
    BN_EACH (contactor, contactors)
        BN_PUSH(commands, bn_substitute(loop, eps_encoded_command(lint->network, *contactor)));
    bn_answer *answers = eps_lint_possible(lint, BN_TRUE, &commands, "the logic closes every contactor");
    for (size_t i = 0; i < contactors.count; i++) {
        const eps_part *part = &lint->diagram->parts.at[contactors.at[i]];
        if (answers[i] != BN_NO) continue;
        bn_text id = {0};
        bn_text_add_id(&id, part->id);
        bn_warn(lint->messages, eps_lint_place(lint, part->note.line),
                "the synthesised logic never closes contactor '%s'; if it has a use, say when, as in "
                "<prefer>CONDITION implies closed(%s)</prefer>, and check that no rule forbids it",
                part->id, id.at);
        bn_text_free(&id);
    }
    free(answers);
    BN_RELEASE(commands);
    BN_RELEASE(contactors);
}
