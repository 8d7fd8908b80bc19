/* The components that a study varies one at a time, and the contracts that it judges. */
#include "eps/model/model.h"

#include <epsynth/explore.h>

static unsigned selections_of(const eps_part *part)
{
    if (part->kind != EPS_CONTACTOR) return eps_can_fail(part) ? EPS_FALLIBLE : 0;
    return part->fails ? EPS_CONTACTORS | EPS_STICKING : EPS_CONTACTORS;
}

void eps_model_select(bn_strings *ids, bn_strings *spelt, const eps_model *model, unsigned selections)
{
    if (!model->diagram) return;
    BN_EACH (part, model->diagram->parts) {
        if (!(selections_of(part) & selections)) continue;
        bn_text text = {0};
        bn_text_add_id(&text, part->id);
        bn_strings_add(ids, part->id);
        BN_PUSH(*spelt, bn_text_take(&text));
    }
}

void eps_model_contracts(bn_strings *names, const eps_model *model)
{
    if (!model->diagram) return;
    BN_EACH (contract, model->diagram->contracts) bn_strings_add(names, contract->name);
}
