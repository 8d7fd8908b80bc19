/* A spreadsheet that was saved as text: a heading, and the rows below it. */
#ifndef BN_SHEET_H
#define BN_SHEET_H

#include "src/base/text.h"

typedef struct {
    unsigned line;    /* on which it starts */
    bn_strings cells; /* trimmed, and without the empty ones at the end */
} bn_sheet_row;

typedef struct {
    const char *file; /* borrowed */
    char separator;
    bn_sheet_row heading;
    BN_LIST(bn_sheet_row) rows; /* none is empty, or longer than the heading */
} bn_sheet;

typedef struct {
    const char *const *keys; /* names of columns by which the heading is known, then NULL */
    const char *needs;       /* follows "no heading was found; " */
    size_t most_rows;
} bn_sheet_form;

/* Takes commas, semicolons or tabs, and any encoding of bn_decode. Skips what stands above the heading, empty
 * rows, repeats of the heading and lines that start with #. Free the sheet whatever the status. */
bn_status bn_sheet_parse(bn_sheet *out, const char *file, const char *bytes, size_t size,
                         const bn_sheet_form *form, bn_messages *messages);
void bn_sheet_free(bn_sheet *sheet);

/* Whether a heading is this key, in any letter case, and with a space or an underscore for a hyphen. */
bool bn_sheet_is_key(const char *heading, const char *key);
uint32_t bn_sheet_column(const bn_sheet *sheet, const char *key);    /* the first, or BN_NONE */
const char *bn_sheet_cell(const bn_sheet_row *row, uint32_t column); /* "" if there is none */

/* Makes the messages from `first` on point at this cell: its line, and its column by number and heading. */
void bn_sheet_locate(const bn_sheet *sheet, const bn_sheet_row *row, uint32_t column, bn_messages *messages,
                     size_t first);
/* An error that points at the cell. */
bn_status bn_sheet_error(const bn_sheet *sheet, const bn_sheet_row *row, uint32_t column,
                         bn_messages *messages, const char *format, ...) BN_PRINTF(5, 6);

#endif
