/* Numbers and quantities as people type them. */
#ifndef EPS_QUANTITY_H
#define EPS_QUANTITY_H

#include "eps/model/units.h"

/* With a decimal point or comma, whatever the locale. */
bool eps_number_parse(double *out, const char *text);

/* Reads such as "90kVA", "5,6 kW" or "1 500 W". `bases` has a bit for each base unit that will do, and
 * `example` shows one. Returns NULL, or else what is wrong, to follow the text in a sentence; the caller
 * frees that. */
char *eps_quantity_parse(eps_quantity *out, const char *text, unsigned bases, const char *example);

#endif
