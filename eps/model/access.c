/* What a host may read of a diagram. */
#include "eps/model/atoms.h"
#include "eps/model/attributes.h"
#include "eps/model/model.h"
#include "eps/model/topology.h"
#include <epsynth/diagram.h>

size_t eps_part_count(const eps_model *model)
{
    return model->diagram ? model->diagram->parts.count : 0;
}

size_t eps_part_find(const eps_model *model, const char *id)
{
    uint32_t part = model->diagram ? eps_lone_part(model->diagram, &id, 1) : BN_NONE;
    return part == BN_NONE ? EPS_NO_PART : part;
}

static const eps_part *part_at(const eps_model *model, size_t part)
{
    return part < eps_part_count(model) ? &model->diagram->parts.at[part] : NULL;
}

const char *eps_part_id(const eps_model *model, size_t part)
{
    return part_at(model, part) ? part_at(model, part)->id : NULL;
}

const char *eps_part_kind(const eps_model *model, size_t part)
{
    return part_at(model, part) ? eps_kind_name(part_at(model, part)->kind) : NULL;
}

unsigned eps_part_line(const eps_model *model, size_t part)
{
    return part_at(model, part) ? part_at(model, part)->note.line : 0;
}

size_t eps_part_subsystem(const eps_model *model, size_t part)
{
    uint32_t region = part_at(model, part) ? eps_region_of(model->diagram, (uint32_t)part) : BN_NONE;
    return region == BN_NONE ? EPS_NO_PART : region;
}

bool eps_part_attribute(bn_text *out, const eps_model *model, size_t part, const char *name)
{
    const eps_part *found = part_at(model, part);
    if (!found) return false;
    char *value = bn_copy(strcmp(name, "id") == 0            ? found->id
                          : strcmp(name, "label") == 0       ? found->note.label
                          : strcmp(name, "description") == 0 ? found->note.description
                                                             : NULL);
    EPS_EACH_ATTRIBUTE (attribute, found->kind)
        if (!value && strcmp(attribute->name, name) == 0)
            value = eps_attribute_spell(found, attribute, model->diagram, NULL);
    bool given = value;
    if (given) bn_text_add(out, value);
    free(value);
    return given;
}

size_t eps_link_count(const eps_model *model)
{
    return model->diagram ? model->diagram->links.count : 0;
}

size_t eps_link_from(const eps_model *model, size_t link)
{
    return link < eps_link_count(model) ? model->diagram->links.at[link].from : EPS_NO_PART;
}

size_t eps_link_to(const eps_model *model, size_t link)
{
    return link < eps_link_count(model) ? model->diagram->links.at[link].to : EPS_NO_PART;
}

size_t eps_link_contactor(const eps_model *model, size_t link)
{
    uint32_t contactor = link < eps_link_count(model) ? model->diagram->links.at[link].contactor : BN_NONE;
    return contactor == BN_NONE ? EPS_NO_PART : contactor;
}
