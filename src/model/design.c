#include "src/model/design.h"

void bn_design_free(bn_design *design)
{
    BN_EACH (unit, *design) {
        BN_RELEASE(unit->inputs);
        BN_RELEASE(unit->controls);
        BN_RELEASE(unit->functions);
        BN_RELEASE(unit->contract);
    }
    BN_RELEASE(*design);
}
