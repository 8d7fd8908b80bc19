/* From a spreadsheet to a distribution table. Errors in a cell are given their place afterwards. */
#include "eps/model/names.h"
#include "eps/read/spreadsheets.h"

#define REMARKS "note notes remark remarks comment comments description" /* columns for people */

enum { SCENARIO, FAILED, SIGNALS, KEY_COUNT };
static const char *const keys[] = {"scenario", "failed", "signals", NULL};

typedef struct {
    const eps_diagram *diagram;
    const bn_sheet *sheet;
    bn_messages *messages;
    uint32_t column_of[KEY_COUNT]; /* BN_NONE for one that is left out */
    bn_indices bus_of;             /* by column; BN_NONE for the others */
    bn_names *contracts;           /* the names that are taken */
    bn_names *scenarios;           /* each with the first line that speaks of it */
} reader;

/* An export shows an id's control characters as bn_escape does. This puts such an id back in the sheet. */
static void restore_id(bn_sheet_row *row, const char *id, const char *shown)
{
    BN_EACH (cell, row->cells) {
        bn_text restored = {0};
        const char *rest = *cell;
        for (const char *found = NULL; (found = strstr(rest, shown)); rest = found + strlen(shown))
            bn_text_format(&restored, "%.*s%s", (int)(found - rest), rest, id);
        bn_text_add(&restored, rest);
        free(*cell);
        *cell = restored.at;
    }
}

static void restore_escaped(bn_sheet *sheet, const char *id)
{
    char *shown = bn_escape(id);
    if (strcmp(shown, id) != 0) {
        restore_id(&sheet->heading, id, shown);
        BN_EACH (row, sheet->rows) restore_id(row, id, shown);
    }
    free(shown);
}

static bool is_key_column(const reader *r, uint32_t column)
{
    return column == r->column_of[SCENARIO] || column == r->column_of[FAILED] ||
           column == r->column_of[SIGNALS];
}

static void read_heading(reader *r)
{
    const bn_sheet_row *heading = &r->sheet->heading;
    bn_names *buses = eps_bus_names(r->diagram);
    bn_map column_of_bus = {0};
    for (size_t key = 0; key < KEY_COUNT; key++) {
        r->column_of[key] = bn_sheet_column(r->sheet, keys[key]);
        /* To be suggested. No heading is this word, so it is never found. */
        if (r->column_of[key] == BN_NONE) bn_names_add(buses, keys[key], 0);
    }
    for (uint32_t column = 0; column < heading->cells.count; column++) {
        const char *text = heading->cells.at[column];
        size_t first = r->messages->count;
        bool is_remark = bn_word_index(text, REMARKS) != BN_NONE && bn_names_find(buses, text) == BN_NONE;
        uint32_t bus = *text && !is_key_column(r, column) && !is_remark
                           ? eps_read_bus(r->diagram, buses, text, r->messages)
                           : BN_NONE;
        BN_PUSH(r->bus_of, bus);
        if (bus != BN_NONE && bn_map_has(&column_of_bus, bus))
            bn_error(r->messages, (bn_place){0}, "bus '%s' has column %u already; keep one", text,
                     bn_map_get(&column_of_bus, bus) + 1);
        else if (bus != BN_NONE)
            bn_map_put(&column_of_bus, bus, column);
        bn_sheet_locate(r->sheet, heading, column, r->messages, first);
    }
    if (!column_of_bus.count && !r->messages->errors)
        bn_error(r->messages, (bn_place){r->sheet->file, heading->line},
                 "this heading names no bus; give each bus that the table speaks of a column");
    bn_map_free(&column_of_bus);
    bn_names_free(buses);
}

/* Spreadsheets and word processors turn a hyphen into any of these. */
static bool is_dash(const char *text)
{
    static const char *const dashes[] = {"-", "\u2010", "\u2011", "\u2013", "\u2014", "\u2212"};
    for (size_t i = 0; i < BN_COUNT(dashes); i++)
        if (strcmp(text, dashes[i]) == 0) return true;
    return false;
}

/* A list of ids, in which + and ; separate too. */
static void read_ids(bn_indices *parts, bn_indices *signals, const reader *r, const char *text)
{
    char *list = bn_copy(text);
    bool quoted = false;
    for (char *at = list; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && strchr("+;", *at)) *at = ' ';
    }
    if (!is_dash(list)) eps_list_resolve(parts, signals, r->diagram, list, (bn_place){0}, r->messages);
    bn_indices_sort_unique(parts);
    free(list);
}

static void read_signals(eps_row *row, const reader *r, const char *text)
{
    const eps_events *events = r->diagram->events;
    bn_indices parts = {0}, signals = {0};
    eps_event_set set = {0};
    read_ids(&parts, &signals, r, text);
    BN_EACH (part, parts)
        bn_error(r->messages, (bn_place){0}, "'%s' is not a signal", r->diagram->parts.at[*part].id);
    BN_EACH (signal, signals) BN_PUSH(set, eps_event_of(events, EPS_MODE_SIGNAL, *signal));
    eps_scenario_complete(&set, events, (bn_place){0}, r->messages);
    BN_EACH (event, set) BN_PUSH(row->signals, events->rows.at[*event].owner);
    BN_RELEASE(parts);
    BN_RELEASE(signals);
    BN_RELEASE(set);
}

static void read_cell(eps_row *row, const reader *r, uint32_t bus, const char *text)
{
    eps_cell cell = {.bus = bus, .text = bn_copy(text), .any = strcmp(text, "*") == 0};
    size_t errors = r->messages->errors;
    if (!cell.any) read_ids(&cell.origins, NULL, r, text);
    BN_EACH (origin, cell.origins) {
        const eps_part *part = &r->diagram->parts.at[*origin];
        if (!eps_can_be_origin(part))
            bn_error(r->messages, (bn_place){0},
                     "'%s' is a %s; name the source, rectifier or inverter that the power comes from",
                     part->id, eps_kind_name(part->kind));
    }
    if (!cell.any && !cell.origins.count && !is_dash(text) && r->messages->errors == errors)
        bn_error(r->messages, (bn_place){0}, "'%.200s' names nothing; write - for a dark bus", text);
    BN_PUSH(row->cells, cell);
}

/* By its number and not its line, which a title or an empty row would move. */
static char *unique_name(reader *r, const char *wanted, size_t number)
{
    char *name = *wanted ? bn_copy(wanted) : bn_format("row %zu", number);
    while (!bn_names_add(r->contracts, name, 0)) {
        char *longer = bn_format("%s (row %zu)", name, number);
        free(name);
        name = longer;
    }
    return name;
}

static void warn_of_repeat(reader *r, const eps_row *row)
{
    bn_text key = {0};
    BN_EACH (part, row->failed) bn_text_format(&key, "%u ", *part);
    bn_text_add(&key, "/");
    BN_EACH (signal, row->signals) bn_text_format(&key, " %u", *signal);
    if (!bn_names_add(r->scenarios, key.at, row->line))
        bn_warn(r->messages, (bn_place){r->sheet->file, row->line},
                "row '%s' speaks of the same scenario as the row on line %u, and both must hold; merge them, "
                "or correct its faults and signals",
                row->name, bn_names_exact(r->scenarios, key.at));
    bn_text_free(&key);
}

static eps_row read_row(reader *r, const bn_sheet_row *source, size_t number)
{
    size_t errors = r->messages->errors;
    eps_row row = {.name = unique_name(r, bn_sheet_cell(source, r->column_of[SCENARIO]), number),
                   .line = source->line};
    if (r->column_of[SIGNALS] == BN_NONE) read_signals(&row, r, "");
    for (uint32_t column = 0; column < r->bus_of.count; column++) {
        const char *text = bn_sheet_cell(source, column);
        size_t first = r->messages->count;
        if (column == r->column_of[FAILED])
            read_ids(&row.failed, NULL, r, text);
        else if (column == r->column_of[SIGNALS])
            read_signals(&row, r, text);
        else if (*text && r->bus_of.at[column] != BN_NONE)
            read_cell(&row, r, r->bus_of.at[column], text);
        else if (*text && !*r->sheet->heading.cells.at[column])
            bn_error(r->messages, (bn_place){0}, "'%.200s' stands under no heading; name its bus", text);
        bn_sheet_locate(r->sheet, source, column, r->messages, first);
    }
    if (r->messages->errors == errors) warn_of_repeat(r, &row);
    return row;
}

/* Such as "On the ground", above a group of rows. */
static bool is_caption(const reader *r, const bn_sheet_row *row)
{
    for (uint32_t column = 0; column < row->cells.count; column++)
        if (*row->cells.at[column] && column != r->column_of[SCENARIO]) return false;
    return true;
}

eps_table *eps_table_parse(const eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                           bn_messages *messages)
{
    static const bn_sheet_form form = {
        keys, "a table has the columns scenario, failed and signals, then buses", EPS_MOST_TABLE_ROWS};
    bn_sheet sheet;
    size_t errors = messages->errors;
    reader r = {diagram, &sheet, messages, .contracts = bn_names_new(), .scenarios = bn_names_new()};
    eps_table *table = BN_NEW(eps_table, 1);
    *table = (eps_table){.file = bn_copy(file), .owners = 1};
    BN_EACH (contract, diagram->contracts) bn_names_add(r.contracts, contract->name, 0);
    if (bn_sheet_parse(&sheet, file, bytes, size, &form, messages) == BN_OK) {
        BN_EACH (part, diagram->parts) restore_escaped(&sheet, part->id);
        BN_EACH (signal, diagram->signals) restore_escaped(&sheet, signal->id);
        read_heading(&r);
        BN_EACH (row, sheet.rows)
            if (!is_caption(&r, row)) BN_PUSH(table->rows, read_row(&r, row, table->rows.count + 1));
        if (!table->rows.count)
            bn_error(messages, (bn_place){file, sheet.heading.line}, "no row below this heading has a cell");
    }
    bn_sheet_free(&sheet);
    BN_RELEASE(r.bus_of);
    bn_names_free(r.contracts);
    bn_names_free(r.scenarios);
    if (messages->errors == errors) return table;
    eps_table_free(table);
    return NULL;
}
