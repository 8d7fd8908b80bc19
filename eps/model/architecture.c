#include "eps/model/architecture.h"

eps_controller eps_region_controller(const eps_diagram *diagram, uint32_t region, const char *suffix)
{
    const eps_region *inside = &diagram->topology->regions.at[region];
    bn_text id = {0};
    bn_text_format(&id, "S%u%s", region, suffix);
    BN_EACH (declared, diagram->controllers)
        if (strcmp(declared->id, id.at) == 0) bn_text_add(&id, "_rest");

    eps_controller controller = {.id = id.at};
    BN_EACH (index, inside->parts) {
        const eps_part *part = &diagram->parts.at[*index];
        BN_PUSH(controller.senses, *index);
        if (eps_is_contactor(part) && !part->owned) BN_PUSH(controller.owns, *index);
    }
    BN_EACH (converter, inside->leaving)
        if (diagram->parts.at[*converter].isolate) BN_PUSH(controller.senses, *converter);
    for (uint32_t i = 0; i < diagram->signals.count; i++) BN_PUSH(controller.signals, i);
    return controller;
}

uint32_t eps_controller_home(const eps_diagram *diagram, const eps_controller *controller)
{
    uint32_t home = controller->owns.count ? eps_region_of(diagram, controller->owns.at[0]) : BN_NONE;
    BN_EACH (contactor, controller->owns)
        if (eps_region_of(diagram, *contactor) != home) return BN_NONE;
    return home;
}

void eps_list_feeds_read(bn_indices *out, const eps_diagram *diagram, const eps_controller *controller,
                         uint32_t region)
{
    BN_EACH (part, controller->senses)
        if (eps_region_of(diagram, *part) == region && eps_joins_regions(diagram, *part))
            BN_PUSH(*out, *part);
    bn_indices_sort_unique(out);
}
