#include "eps/model/names.h"

#include <strings.h>

/* A bit for each kind of part in the set of that name; 0 if it is no set. */
static uint32_t kinds_in_set(const char *name)
{
    bool components = strcasecmp(name, "components") == 0, sources = strcasecmp(name, "sources") == 0;
    uint32_t kinds = 0;
    for (eps_kind kind = 0; kind < EPS_KIND_COUNT; kind++) {
        const eps_kind_row *row = &eps_kinds[kind];
        if ((components && row->behaviour != EPS_FAILS_OTHERS) || (sources && row->behaviour == EPS_EMITS) ||
            (row->set && strcasecmp(name, row->set) == 0))
            kinds |= 1U << kind;
    }
    return kinds;
}

uint32_t eps_name_find(const eps_diagram *diagram, const char *name)
{
    uint32_t exact = bn_names_exact(diagram->names, name);
    return exact != BN_NONE || kinds_in_set(name) ? exact : bn_names_find(diagram->names, name);
}

static void keep_distinct(bn_indices *list)
{
    bn_map seen = {0};
    size_t kept = 0;
    if (list->count < 2) return;
    BN_EACH (item, *list)
        if (bn_map_add(&seen, *item)) list->at[kept++] = *item;
    list->count = kept;
    bn_map_free(&seen);
}

bn_status eps_names_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                            const char *const *names, size_t count, bn_place place, bn_messages *messages)
{
    bn_status status = BN_OK;
    bn_indices refused = {0}, *into = signals ? signals : &refused;
    for (size_t i = 0; i < count; i++) {
        uint32_t found = eps_name_find(diagram, names[i]), index = found / EPS_NAME_KINDS;
        if (found == BN_NONE) {
            uint32_t kinds = kinds_in_set(names[i]);
            for (uint32_t part = 0; kinds && part < diagram->parts.count; part++)
                if (kinds >> diagram->parts.at[part].kind & 1) BN_PUSH(*parts, part);
            if (!kinds) status = bn_unknown(messages, place, "id", names[i], diagram->names);
        } else if (found % EPS_NAME_KINDS == EPS_NAME_LET) {
            status = bn_error(messages, place,
                              "'%s' names an expression, which cannot stand in a list of ids", names[i]);
        } else if (found % EPS_NAME_KINDS == EPS_NAME_GROUP) {
            bn_indices_append(parts, &diagram->groups.at[index].members);
            bn_indices_append(into, &diagram->groups.at[index].signals);
        } else {
            bn_indices *list = found % EPS_NAME_KINDS == EPS_NAME_PART ? parts : into;
            BN_PUSH(*list, index);
        }
        if (parts->count > 2 * diagram->parts.count) keep_distinct(parts);
    }
    if (refused.count)
        status = bn_error(messages, place, "'%s' is a signal, and a component is needed here",
                          diagram->signals.at[refused.at[0]].id);
    keep_distinct(parts);
    keep_distinct(into);
    BN_RELEASE(refused);
    return status;
}

uint32_t eps_lone_part(const eps_diagram *diagram, const char *const *arguments, size_t count)
{
    uint32_t found = count == 1 ? eps_name_find(diagram, arguments[0]) : BN_NONE;
    return found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_PART ? found / EPS_NAME_KINDS : BN_NONE;
}

void eps_name_parts(bn_indices *parts, const eps_diagram *diagram, const char *name)
{
    bn_indices signals = {0};
    eps_names_resolve(parts, &signals, diagram, &name, 1, (bn_place){0}, NULL);
    BN_RELEASE(signals);
}

void eps_find_repeats(bn_indices *out, const eps_diagram *diagram, char *const *names, size_t count)
{
    bn_indices parts = {0};
    bn_map seen = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t found = eps_name_find(diagram, names[i]);
        if (found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_GROUP)
            bn_indices_append(out, &diagram->groups.at[found / EPS_NAME_KINDS].repeated);
        parts.count = 0;
        eps_name_parts(&parts, diagram, names[i]);
        BN_EACH (part, parts)
            if (!bn_map_add(&seen, *part)) BN_PUSH(*out, *part);
        if (out->count > 2 * diagram->parts.count) keep_distinct(out);
    }
    keep_distinct(out);
    bn_map_free(&seen);
    BN_RELEASE(parts);
}

bn_status eps_list_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                           const char *text, bn_place place, bn_messages *messages)
{
    bn_strings names = {0};
    bn_status status = bn_list_read(&names, text, place, messages);
    if (status == BN_OK)
        status = eps_names_resolve(parts, signals, diagram, (const char *const *)names.at, names.count, place,
                                   messages);
    bn_strings_free(&names);
    return status;
}
