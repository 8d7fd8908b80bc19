/* Distribution tables and load lists. `messages` is never NULL here. */
#ifndef EPS_SPREADSHEETS_H
#define EPS_SPREADSHEETS_H

#include "eps/model/table.h"
#include "src/read/sheet.h"

/* table.c. NULL after an error. */
eps_table *eps_table_parse(const eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                           bn_messages *messages);
/* load_list.c. Appends to the diagram's loads, even if it then finds an error. */
bn_status eps_load_list_parse(eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                              bn_messages *messages);

/* bus_cell.c. The ids of the buses, each with its part. The caller frees them. */
bn_names *eps_bus_names(const eps_diagram *diagram);
/* The bus that a cell names, or BN_NONE after an error that has no place yet. */
uint32_t eps_read_bus(const eps_diagram *diagram, const bn_names *buses, const char *text,
                      bn_messages *messages);

#endif
