/* What a declared controller senses and gets no reading of. */
#include "eps/lint/lint.h"

static void warn_of_silent(const eps_lint *lint, const eps_controller *controller, eps_listing *silent,
                           const char *advice)
{
    bool one = silent->count == 1;
    char *names = eps_listing_take(silent);
    if (*names)
        bn_warn(lint->messages, eps_lint_place(lint, controller->note.line),
                "%s cannot fail, so controller '%s' reads nothing by sensing %s; %s", names, controller->id,
                one ? "it" : "them", advice);
    free(names);
}

static bool names_a_signal(const eps_diagram *diagram, const char *entry)
{
    uint32_t found = eps_name_find(diagram, entry);
    return found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_GROUP &&
           diagram->groups.at[found / EPS_NAME_KINDS].signals.count;
}

static void lint_controller(const eps_lint *lint, const eps_controller *controller, const bn_lits *inputs)
{
    const eps_diagram *diagram = lint->diagram;
    eps_listing contactors = {0}, others = {0};
    bn_map read = {0};
    BN_EACH (input, *inputs) {
        const char *id = bn_var_of(lint->network, *input)->name.id;
        if (id) bn_map_add(&read, eps_name_find(diagram, id));
    }
    BN_EACH (entry, controller->entries) {
        bn_indices parts = {0};
        bool yields = names_a_signal(diagram, *entry);
        eps_name_parts(&parts, diagram, *entry);
        BN_EACH (part, parts)
            yields = yields || eps_is_taken_out(&diagram->parts.at[*part]) ||
                     bn_map_has(&read, *part * EPS_NAME_KINDS + EPS_NAME_PART);
        for (size_t i = 0; !yields && i < parts.count; i++) {
            const eps_part *part = &diagram->parts.at[parts.at[i]];
            eps_listing_add_id(part->kind == EPS_CONTACTOR ? &contactors : &others, part->id);
        }
        BN_RELEASE(parts);
    }
    warn_of_silent(lint, controller, &others,
                   "synthesis reads faults and cannot read powered(...), so sense the feeders upstream that "
                   "can fail");
    warn_of_silent(lint, controller, &contactors,
                   "synthesis reads faults and cannot read closed(...), so sense what the command depends "
                   "on, or say with fails=\"...\" how a contactor sticks");
    bn_map_free(&read);
}

void eps_lint_senses(const eps_lint *lint)
{
    const bn_network *network = lint->network;
    if (!lint->diagram->controllers.count) return;
    bn_names *subsystems = bn_names_new();
    for (uint32_t i = 0; i < network->subsystems.count; i++)
        bn_names_add(subsystems, network->subsystems.at[i].id, i);
    BN_EACH (controller, lint->diagram->controllers) {
        uint32_t subsystem = bn_names_exact(subsystems, controller->id);
        if (subsystem != BN_NONE)
            lint_controller(lint, controller, &network->subsystems.at[subsystem].inputs);
    }
    bn_names_free(subsystems);
}
