#include "eps/load_analysis/sized_parts.h"

#include "eps/model/names.h"

/* A contactor has no current of its own, so this looks along the links for a part that has. */
static bool is_on_dc(const eps_diagram *diagram, uint32_t index)
{
    const eps_part *part = &diagram->parts.at[index];
    bn_indices terminals = {0};
    eps_current current = EPS_EITHER_CURRENT;
    BN_PUSH(terminals,
            eps_output_terminal(eps_is_contactor(part) ? diagram->links.at[part->link].from : index));
    for (size_t i = 0; i < terminals.count && current == EPS_EITHER_CURRENT; i++) {
        uint32_t at = terminals.at[i];
        current = eps_current_at(&diagram->parts.at[at / 2], at != eps_output_terminal(at / 2));
        BN_EACH (link, diagram->links) {
            uint32_t from = eps_output_terminal(link->from), to = eps_input_terminal(diagram, link->to);
            uint32_t next = from == at ? to : to == at ? from : at;
            if (next != at && !bn_indices_contain(&terminals, next)) BN_PUSH(terminals, next);
        }
    }
    BN_RELEASE(terminals);
    return current == EPS_DC;
}

/* A generator that gains a rating pools it with those that it is synchronised with. */
static void add_partners(bn_indices *out, const eps_diagram *diagram, uint32_t part)
{
    BN_EACH (set, diagram->synchronised) {
        if (diagram->parts.at[part].kind != EPS_GENERATOR || !bn_indices_contain(&set->members, part))
            continue;
        BN_EACH (member, set->members)
            if (diagram->parts.at[*member].kind == EPS_GENERATOR) BN_PUSH(*out, *member);
    }
}

static bn_status choose_unit(eps_base_unit *unit, const eps_diagram *diagram, const bn_indices *parts,
                             bn_place place, bn_messages *messages)
{
    bn_indices bound = {0};
    const eps_part *first = NULL, *other = NULL;
    bn_indices_append(&bound, parts);
    BN_EACH (part, *parts) add_partners(&bound, diagram, *part);
    BN_EACH (index, bound) {
        const eps_part *part = &diagram->parts.at[*index];
        if (!part->rating.unit) continue;
        if (!first) first = part;
        if (!other && part->summed != first->summed) other = part;
    }
    BN_RELEASE(bound);
    if (other)
        return bn_error(messages, place,
                        "'%s' is rated in %s and '%s' in %s, so no rating is common to them; size them apart",
                        first->id, eps_power_symbol(first->summed), other->id,
                        eps_power_symbol(other->summed));
    *unit = first ? first->summed : EPS_VOLT_AMPERES;
    BN_EACH (part, *parts)
        if (!first && is_on_dc(diagram, *part)) *unit = EPS_WATTS;
    return BN_OK;
}

bn_status eps_read_sized_parts(bn_indices *parts, eps_base_unit *unit, const eps_diagram *diagram,
                               const char *ids, bn_messages *messages)
{
    bn_place place = {"sizing.ids", 0};
    bn_status status = eps_list_resolve(parts, NULL, diagram, ids, place, messages);
    if (status == BN_OK && !parts->count) status = bn_error(messages, place, "this names no part to size");
    BN_EACH (index, *parts) {
        const eps_part *part = &diagram->parts.at[*index];
        if (eps_is_point(part) || eps_is_cause(part))
            status = bn_error(messages, place,
                              "'%s' is a %s; only a source, converter, transformer or contactor has a rating",
                              part->id, eps_kind_name(part->kind));
    }
    return status == BN_OK ? choose_unit(unit, diagram, parts, place, messages) : status;
}
