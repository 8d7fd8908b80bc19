/* libcsv is fed a line at a time, so that each row knows its line and comments never reach it. */
#include "src/read/sheet.h"

#include "src/base/unicode.h"
#include "src/read/decode.h"
#include <csv.h>
#include <stdio.h>

#define MOST_ROW_BYTES ((size_t)1 << 18)
#define MOST_CELLS 4000000
#define MOST_TITLE_LINES 100 /* that are neither empty nor comments */

typedef struct {
    const char *at;
    unsigned line;
} cursor;

typedef struct {
    bn_sheet_row *row;
    bool ended;
} collector;

static void next_line(cursor *c)
{
    c->at += strcspn(c->at, "\n");
    c->at += *c->at == '\n';
    c->line++;
}

/* False at the end of the text. */
static bool skip_empty_lines(cursor *c)
{
    while (*c->at && strchr("\n", c->at[strspn(c->at, " \t")])) next_line(c);
    return *c->at;
}

/* A spreadsheet quotes a comment that holds its separator. */
static const char *comment_at(const cursor *c)
{
    const char *first = c->at + strspn(c->at, " ");
    first += *first == '"';
    return *first == '#' ? first + 1 : NULL;
}

static void take_cell(void *bytes, size_t size, void *context)
{
    char *raw = bn_copy_span(size ? bytes : "", size), *cell = bn_trim(raw);
    /* The apostrophe that keeps text from being a formula, as bn_export_cell writes it. */
    if (cell[0] == '\'' && cell[1] && strchr("=+-@", cell[1])) memmove(cell, cell + 1, strlen(cell));
    BN_PUSH(((collector *)context)->row->cells, cell);
    free(raw);
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((collector *)context)->ended = true;
}

static void *grow_cell(void *block, size_t size)
{
    return bn_realloc(block, size, 1);
}

/* A quote in the middle of a plain cell, as in 5" display, is text. One that ends a quoted cell early is
 * refused, since a lenient reading would swallow the rows that follow. */
static bool feed(struct csv_parser *parser, const char *text, size_t size, collector *into)
{
    for (size_t done = 0;
         (done += csv_parse(parser, text + done, size - done, take_cell, end_row, into)) < size;) {
        if (parser->quoted) return false;
        csv_set_opts(parser, 0);
        csv_parse(parser, text + done++, 1, take_cell, end_row, into);
        csv_set_opts(parser, CSV_STRICT | CSV_STRICT_FINI);
    }
    return true;
}

/* Steps over one row. Returns NULL, or what is wrong with it. */
static const char *read_row(bn_sheet_row *row, cursor *c, char separator)
{
    struct csv_parser parser;
    collector into = {row, false};
    const char *start = c->at, *fault = NULL;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_realloc_func(&parser, grow_cell);
    csv_set_blk_size(&parser, 1024);
    *row = (bn_sheet_row){.line = c->line};
    while (*c->at && !into.ended && !fault) {
        const char *line = c->at;
        next_line(c);
        if ((size_t)(c->at - start) > MOST_ROW_BYTES)
            fault = "this row is longer than the limit of 256 kB; a closing quote may be missing";
        else if (!feed(&parser, line, (size_t)(c->at - line), &into))
            fault = "a quoted cell goes on after its closing quote; quote the whole cell, and double each "
                    "quote within it";
    }
    if (!fault && csv_fini(&parser, take_cell, end_row, &into) != 0)
        fault = "a cell of this row opens a quote that is never closed";
    csv_free(&parser);
    while (row->cells.count && !*BN_LAST(row->cells)) free(BN_POP(row->cells));
    return fault;
}

bool bn_sheet_is_key(const char *heading, const char *key)
{
    char *lower = bn_lower(heading);
    for (char *gap = lower; (gap = strpbrk(gap, " _\n"));) *gap = '-';
    bool same = strcmp(lower, key) == 0;
    free(lower);
    return same;
}

static uint32_t find_key(const bn_sheet_row *row, const char *key)
{
    for (uint32_t i = 0; i < row->cells.count; i++)
        if (bn_sheet_is_key(row->cells.at[i], key)) return i;
    return BN_NONE;
}

uint32_t bn_sheet_column(const bn_sheet *sheet, const char *key)
{
    return find_key(&sheet->heading, key);
}

/* How many keys the row at the cursor holds, read with this separator. */
static size_t count_keys(cursor c, char separator, const bn_sheet_form *form)
{
    bn_sheet_row row;
    size_t count = 0;
    if (!read_row(&row, &c, separator) && row.cells.count > 1)
        for (const char *const *key = form->keys; *key; key++) count += find_key(&row, *key) != BN_NONE;
    bn_strings_free(&row.cells);
    return count;
}

/* The first row with two keys, or else the first with one. It also tells the separator. */
static bool find_heading(cursor *heading, char *separator, const bn_sheet_form *form)
{
    size_t best = 0, tried = 0;
    for (cursor c = *heading; best < 2 && tried <= MOST_TITLE_LINES && skip_empty_lines(&c); next_line(&c)) {
        if (comment_at(&c)) continue;
        tried++;
        for (const char *candidate = "\t;,"; *candidate; candidate++) {
            size_t keys = count_keys(c, *candidate, form);
            if (keys <= best) continue;
            best = keys;
            *heading = c;
            *separator = *candidate;
        }
    }
    return best > 0;
}

static bool says_something(const bn_sheet *sheet, const bn_sheet_row *row)
{
    if (row->cells.count != sheet->heading.cells.count) return row->cells.count > 0;
    for (size_t i = 0; i < row->cells.count; i++)
        if (strcmp(row->cells.at[i], sheet->heading.cells.at[i]) != 0) return true;
    return false;
}

/* A quoted comment may span lines. */
static void skip_comment(const bn_sheet *sheet, cursor *c, bn_messages *messages)
{
    const char *text = comment_at(c);
    if (*text >= '0' && *text <= '9')
        bn_warn(messages, (bn_place){sheet->file, c->line},
                "this line starts with #, so it is skipped as a comment; if it is a row, start it otherwise");
    cursor after = *c;
    bn_sheet_row row = {0};
    if (c->at[strspn(c->at, " ")] == '"' && !read_row(&row, &after, sheet->separator))
        *c = after;
    else
        next_line(c);
    bn_strings_free(&row.cells);
}

static bn_status read_rows(bn_sheet *sheet, cursor c, size_t most_rows, bn_messages *messages)
{
    size_t cells = 0;
    while (skip_empty_lines(&c)) {
        if (comment_at(&c)) {
            skip_comment(sheet, &c, messages);
            continue;
        }
        bn_sheet_row row;
        const char *fault = read_row(&row, &c, sheet->separator);
        bn_place place = {sheet->file, row.line};
        if (!fault && !says_something(sheet, &row)) {
            bn_strings_free(&row.cells);
            continue;
        }
        BN_PUSH(sheet->rows, row);
        if (fault) return bn_error(messages, place, "%s", fault);
        if (row.cells.count > sheet->heading.cells.count)
            return bn_error(messages, place,
                            "this row has %zu cells, and the heading only %zu; quote any cell that holds the "
                            "separator",
                            row.cells.count, sheet->heading.cells.count);
        if (sheet->rows.count > most_rows)
            return bn_error(messages, place, "the file has more than the limit of %zu rows", most_rows);
        if ((cells += sheet->heading.cells.count) > MOST_CELLS)
            return bn_error(messages, place, "the file has more than the limit of %d cells", MOST_CELLS);
    }
    if (sheet->rows.count) return BN_OK;
    return bn_error(messages, (bn_place){sheet->file, sheet->heading.line}, "no row follows this heading");
}

bn_status bn_sheet_parse(bn_sheet *out, const char *file, const char *bytes, size_t size,
                         const bn_sheet_form *form, bn_messages *messages)
{
    *out = (bn_sheet){.file = file};
    if (size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0))
        return bn_error(messages, (bn_place){file, 0}, "this is a workbook; save the sheet as CSV");
    bn_text text = {0};
    bn_status status = bn_decode(&text, file, bytes, size, messages);
    cursor c = {text.at, 1};
    if (status == BN_OK && !find_heading(&c, &out->separator, form))
        status = bn_error(messages, (bn_place){file, 1},
                          "no heading was found; %s, between commas, semicolons or tabs", form->needs);
    if (status == BN_OK) {
        read_row(&out->heading, &c, out->separator);
        status = read_rows(out, c, form->most_rows, messages);
    }
    bn_text_free(&text);
    return status;
}

void bn_sheet_free(bn_sheet *sheet)
{
    bn_strings_free(&sheet->heading.cells);
    BN_EACH (row, sheet->rows) bn_strings_free(&row->cells);
    BN_RELEASE(sheet->rows);
}

const char *bn_sheet_cell(const bn_sheet_row *row, uint32_t column)
{
    return column < row->cells.count ? row->cells.at[column] : "";
}

void bn_sheet_locate(const bn_sheet *sheet, const bn_sheet_row *row, uint32_t column, bn_messages *messages,
                     size_t first)
{
    const char *heading = row == &sheet->heading ? "" : bn_sheet_cell(&sheet->heading, column);
    for (size_t i = first; i < messages->count; i++) {
        bn_message *message = &messages->at[i];
        char *text = *heading ? bn_format("column %u (%s): %s", column + 1, heading, message->text)
                              : bn_format("column %u: %s", column + 1, message->text);
        free(message->text);
        free(message->file);
        *message = (bn_message){message->severity, bn_copy(sheet->file), row->line, text};
    }
}

bn_status bn_sheet_error(const bn_sheet *sheet, const bn_sheet_row *row, uint32_t column,
                         bn_messages *messages, const char *format, ...)
{
    char text[1024];
    size_t first = messages->count;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    bn_error(messages, (bn_place){0}, "%s", text);
    bn_sheet_locate(sheet, row, column, messages, first);
    return BN_ERR_INPUT;
}
