/* What a part's symbol does not show, in words. */
#ifndef EPS_REMARKS_H
#define EPS_REMARKS_H

#include "eps/model/diagram.h"

char *eps_rating_text(const eps_part *part); /* as the diagram gives it; the caller frees it */
/* Appends a short line for each thing, such as "90 kVA" or "can short". */
void eps_list_remarks(bn_strings *out, const eps_part *part);

#endif
