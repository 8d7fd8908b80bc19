/* Logic against a distribution table, and logic as one. eps_model_read_table gives a model its table. */
#ifndef EPSYNTH_TABLE_H
#define EPSYNTH_TABLE_H

#include <epsynth/model.h>

BN_BEGIN_PUBLIC

typedef struct {
    const char *row, *bus, *expected; /* borrowed from the model */
    unsigned line;                    /* in the table */
    char *got;                        /* as a cell spells it, or "unsteady" if the logic oscillates */
} eps_table_difference;

typedef struct {
    size_t cells; /* that are not empty */
    size_t matched;
    size_t unchecked; /* in rows whose scenario cannot occur in the model */
    BN_LIST(eps_table_difference) differences;
} eps_table_comparison;

/* Simulates each row from cold. A model with no table has no cells. On BN_OK the caller owns *out. */
bn_status eps_table_compare(eps_table_comparison **out, const eps_model *model, const bn_protocol *protocol,
                            bn_messages *messages);
void eps_table_comparison_free(eps_table_comparison *comparison); /* accepts NULL */

/* Local contracts that were made under another variation say nothing of the table's rows, so bn_verify would
 * fault them even where every cell matches. This drops them, with a warning, if the model has a table. */
void eps_table_set_aside_contracts(bn_protocol *protocol, const eps_model *model, bn_messages *messages);

/* The line of the table whose row gave the contract of this name; 0 for any other name, and for NULL. */
unsigned eps_table_line(const eps_model *model, const char *contract);

/* Puts a no from bn_synthesise in the table's words, once. A cell in the conflict gets a rule such as "AC1 =
 * GEN1", and its row as the source, with the line in the table. A note names each witness that is a row's
 * scenario. */
void eps_table_restate(bn_result *result, const eps_model *model);

/* A row for each scenario of up to `order` faults with no contactor stuck closed, under each setting of the
 * signals. The separator is a comma, a semicolon or a tab. */
bn_status eps_export_table(bn_text *out, const eps_model *model, const bn_protocol *protocol, unsigned order,
                           char separator, bn_messages *messages);
/* The same, or BN_ERR_LIMIT, with nothing appended, if the time runs out. `limits` may be NULL. */
bn_status eps_export_table_within(bn_text *out, const eps_model *model, const bn_protocol *protocol,
                                  unsigned order, char separator, const bn_limits *limits,
                                  bn_messages *messages);

BN_END_PUBLIC

#endif
