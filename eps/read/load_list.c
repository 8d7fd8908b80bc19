/* From a spreadsheet to loads. A row with a demand for each phase gives a load for each distinct demand.
 * Errors in a cell are given their place afterwards. */
#include "eps/read/quantity.h"
#include "eps/read/read.h"
#include "eps/read/spreadsheets.h"
#include "src/base/unicode.h"

#define MOST_ROWS 100000
#define MOST_LOADS 1000000
#define DIGITS "0123456789"
#define POWER (1U << EPS_WATTS | 1U << EPS_VOLT_AMPERES | 1U << EPS_AMPERES)

enum { LOAD, BUS, POWER_FACTOR, WHEN, KEY_COUNT };
static const char *const keys[] = {"load", "bus", "power-factor", "when", NULL};

typedef struct {
    uint32_t column;
    uint32_t phase; /* a signal, or BN_NONE for the column `demand` */
    char *unit;     /* of the heading, or NULL */
    eps_quantity in_row;
} demand_column;

typedef struct {
    eps_diagram *diagram;
    const bn_sheet *sheet;
    bn_messages *messages;
    uint32_t column_of[KEY_COUNT];
    BN_LIST(demand_column) demands;
    bool points_may_group; /* 1.500 may be fifteen hundred */
    bn_names *buses, *ids;
} reader;

/* Splits such as "flight (W)" or "demand [kVA]". The caller frees the name, and *unit unless it is NULL. */
static char *split_heading(char **unit, const char *heading)
{
    size_t length = strlen(heading);
    const char *opening = !length                      ? NULL
                          : heading[length - 1] == ')' ? strrchr(heading, '(')
                          : heading[length - 1] == ']' ? strrchr(heading, '[')
                                                       : NULL;
    *unit = opening ? bn_copy_span(opening + 1, strlen(opening) - 2) : NULL;
    char *before = bn_copy_span(heading, opening ? (size_t)(opening - heading) : length);
    char *name = bn_trim(before);
    free(before);
    return name;
}

static const demand_column *find_demand(const reader *r, uint32_t phase)
{
    BN_EACH (demand, r->demands)
        if (demand->phase == phase) return demand;
    return NULL;
}

/* The phase that a heading names, with spaces for its underscores if need be; or BN_NONE. */
static uint32_t find_phase(const bn_names *phases, char *name)
{
    uint32_t phase = bn_names_find(phases, name);
    for (char *gap = name; phase == BN_NONE && (gap = strchr(gap, ' '));) *gap = '_';
    return bn_names_find(phases, name);
}

/* False if the heading is not that of a demand. */
static bool add_demand_column(reader *r, const bn_names *phases, uint32_t column)
{
    const bn_sheet_row *heading = &r->sheet->heading;
    demand_column demand = {.column = column};
    char *name = split_heading(&demand.unit, heading->cells.at[column]);
    demand.phase = find_phase(phases, name);
    bool is_demand = demand.phase != BN_NONE || bn_sheet_is_key(name, "demand");
    const demand_column *earlier = is_demand ? find_demand(r, demand.phase) : NULL;
    if (earlier)
        bn_sheet_error(r->sheet, heading, column, r->messages, "'%.200s' has column %u already; keep one",
                       name, earlier->column + 1);
    if (is_demand && !earlier)
        BN_PUSH(r->demands, demand);
    else
        free(demand.unit);
    free(name);
    return is_demand;
}

static bool is_key_column(reader *r, uint32_t column)
{
    const bn_sheet_row *heading = &r->sheet->heading;
    for (size_t key = 0; key < KEY_COUNT; key++) {
        if (!bn_sheet_is_key(heading->cells.at[column], keys[key])) continue;
        if (column != r->column_of[key])
            bn_sheet_error(r->sheet, heading, column, r->messages, "'%s' has column %u already; keep one",
                           keys[key], r->column_of[key] + 1);
        return true;
    }
    return false;
}

static bool is_filled(const bn_sheet *sheet, uint32_t column)
{
    BN_EACH (row, sheet->rows)
        if (*bn_sheet_cell(row, column)) return true;
    return false;
}

static void report_missing(const reader *r, const char *name, const char *advice, const bn_strings *unused)
{
    bn_strings names = {0};
    BN_EACH (heading, *unused) {
        char *unit = NULL;
        BN_PUSH(names, split_heading(&unit, *heading));
        free(unit);
    }
    const char *likely = bn_likely_word(name, &names);
    bn_place place = {r->sheet->file, r->sheet->heading.line};
    if (likely)
        bn_error(r->messages, place, "there is no column '%s'; is '%s' meant for it?", name, likely);
    else
        bn_error(r->messages, place, "there is no column '%s'; %s", name, advice);
    bn_strings_free(&names);
}

/* A phase that was left out would have no load, which errs on the unsafe side. */
static void check_columns(const reader *r, const bn_strings *unused)
{
    const eps_diagram *diagram = r->diagram;
    const demand_column *whole = find_demand(r, BN_NONE);
    for (size_t key = LOAD; key <= BUS; key++)
        if (r->column_of[key] == BN_NONE) report_missing(r, keys[key], "a load list needs one", unused);
    if (!r->demands.count)
        report_missing(r, "demand",
                       diagram->phases.signals.count
                           ? "give one, or a column for each phase of the diagram"
                           : "give one, or declare <phases> in the diagram and give each a column",
                       unused);
    else if (whole && r->demands.count > 1)
        bn_sheet_error(r->sheet, &r->sheet->heading, whole->column, r->messages,
                       "give either 'demand' or a column for each phase, not both");
    BN_EACH (phase, diagram->phases.signals)
        if (r->demands.count && !whole && !find_demand(r, *phase))
            report_missing(r, diagram->signals.at[*phase].id,
                           "each phase needs one, which may be empty if nothing draws then", unused);
}

static void warn_of_unused(const reader *r, const bn_strings *unused)
{
    bn_text list = {0};
    BN_EACH (name, *unused) bn_text_format(&list, "%s'%s'", list.count ? ", " : "", *name);
    if (unused->count)
        bn_warn(r->messages, (bn_place){r->sheet->file, r->sheet->heading.line}, "%s not used: %s",
                unused->count == 1 ? "this column is" : "these columns are", list.at);
    bn_text_free(&list);
}

static int by_phase(const void *a, const void *b)
{
    uint32_t first = ((const demand_column *)a)->phase, second = ((const demand_column *)b)->phase;
    return (first > second) - (first < second);
}

static void read_heading(reader *r)
{
    bn_names *phases = bn_names_new();
    bn_strings unused = {0};
    BN_EACH (phase, r->diagram->phases.signals)
        bn_names_add(phases, r->diagram->signals.at[*phase].id, *phase);
    for (size_t key = 0; key < KEY_COUNT; key++) r->column_of[key] = bn_sheet_column(r->sheet, keys[key]);
    for (uint32_t column = 0; column < r->sheet->heading.cells.count; column++) {
        const char *heading = r->sheet->heading.cells.at[column];
        if (is_key_column(r, column) || add_demand_column(r, phases, column)) continue;
        if (*heading)
            bn_strings_add(&unused, heading);
        else if (is_filled(r->sheet, column))
            BN_PUSH(unused, bn_format("column %u", column + 1));
    }
    if (r->demands.count) qsort(r->demands.at, r->demands.count, sizeof *r->demands.at, by_phase);
    check_columns(r, &unused);
    warn_of_unused(r, &unused);
    bn_strings_free(&unused);
    bn_names_free(phases);
}

/* Whether the number's only mark stands where one between thousands would, as in 1.500. */
static bool looks_grouped(const char *text, char mark)
{
    size_t whole = strspn(text, DIGITS);
    return whole >= 1 && whole <= 3 && *text != '0' && text[whole] == mark &&
           strspn(text + whole + 1, DIGITS) == 3 && !strpbrk(text + whole + 1, ".,");
}

static bool has_decimal_mark(const reader *r, char mark)
{
    BN_EACH (row, r->sheet->rows)
        BN_EACH (demand, r->demands) {
            const char *text = bn_sheet_cell(row, demand->column), *first = strchr(text, mark);
            if (first && !strpbrk(first + 1, ".,") && !looks_grouped(text, mark)) return true;
        }
    return false;
}

/* Gives no unit for a phase in which the load draws nothing, and after an error. */
static eps_quantity read_demand(const reader *r, const bn_sheet_row *row, const demand_column *demand)
{
    const char *text = bn_sheet_cell(row, demand->column);
    eps_quantity quantity = {0};
    if (demand->phase != BN_NONE && (!*text || strcmp(text, "-") == 0)) return quantity;
    bool bare = *text && strchr(DIGITS ".,", text[strlen(text) - 1]);
    char *whole = bare && demand->unit ? bn_format("%s %s", text, demand->unit) : bn_copy(text);
    char *fault = eps_quantity_parse(&quantity, whole, POWER, "1.5 kW");
    if (!fault && r->points_may_group && looks_grouped(text, '.'))
        fault =
            bn_copy("is ambiguous in this file, as the point may mark thousands or decimals; leave it out, "
                    "or add a 0 after the decimals");
    if (fault)
        bn_sheet_error(r->sheet, row, demand->column, r->messages, "the demand '%.100s' %s", whole, fault);
    free(fault);
    free(whole);
    return quantity;
}

static eps_number read_power_factor(const reader *r, const bn_sheet_row *row)
{
    const char *text = bn_sheet_cell(row, r->column_of[POWER_FACTOR]);
    eps_number factor = {.given = *text && strcmp(text, "-") != 0};
    if (factor.given && (!eps_number_parse(&factor.value, text) || factor.value <= 0 || factor.value > 1))
        bn_sheet_error(r->sheet, row, r->column_of[POWER_FACTOR], r->messages,
                       "the power factor '%.100s' must be a number above 0 and at most 1, such as 0.8", text);
    return factor;
}

/* What the loads of one row have in common. It borrows its strings from the row. */
static eps_load read_common(reader *r, const bn_sheet_row *row)
{
    const char *when = bn_sheet_cell(row, r->column_of[WHEN]), *bus = bn_sheet_cell(row, r->column_of[BUS]);
    eps_load load = {.id = (char *)bn_sheet_cell(row, r->column_of[LOAD]),
                     .power_factor = read_power_factor(r, row),
                     .when.text = *when ? (char *)when : NULL};
    if (!*load.id)
        bn_sheet_error(r->sheet, row, r->column_of[LOAD], r->messages, "this load has no name; give it one");
    else if (!bn_names_add(r->ids, load.id, 0))
        bn_sheet_error(r->sheet, row, r->column_of[LOAD], r->messages,
                       "duplicate load id '%.200s'; give each load its own", load.id);
    size_t first = r->messages->count;
    if (*bus)
        load.bus = eps_read_bus(r->diagram, r->buses, bus, r->messages);
    else
        bn_error(r->messages, (bn_place){0}, "this row names no bus; if it is no load, start it with #");
    bn_sheet_locate(r->sheet, row, r->column_of[BUS], r->messages, first);
    first = r->messages->count;
    if (*when) eps_expression_check(r->diagram, when, EPS_OF_SIGNALS, (bn_place){0}, r->messages);
    bn_sheet_locate(r->sheet, row, r->column_of[WHEN], r->messages, first);
    return load;
}

/* Lists the phases that have this demand, and clears it in each. NULL if all have it. */
static char *take_phases(reader *r, eps_quantity wanted)
{
    bn_text phases = {0};
    size_t count = 0;
    BN_EACH (demand, r->demands) {
        if (demand->in_row.unit != wanted.unit || demand->in_row.number != wanted.number) continue;
        demand->in_row.unit = NULL;
        if (count++) bn_text_add(&phases, " or ");
        if (demand->phase != BN_NONE) bn_text_add_id(&phases, r->diagram->signals.at[demand->phase].id);
    }
    if (count == r->demands.count) bn_text_free(&phases);
    return phases.at;
}

static void add_load(reader *r, eps_load load, bn_place place)
{
    char *phases = take_phases(r, load.demand);
    const char *when = load.when.text;
    load.when.text =
        when && phases ? bn_format("(%s) and (%s)", phases, when) : bn_copy(when ? when : phases);
    load.id = phases ? bn_format("%s (%s)", load.id, phases) : bn_copy(load.id);
    if (phases && !bn_names_add(r->ids, load.id, 0))
        bn_error(r->messages, place, "duplicate load id '%s'; give each load its own", load.id);
    BN_PUSH(r->diagram->loads, load);
    free(phases);
}

static void read_row(reader *r, const bn_sheet_row *row)
{
    size_t errors = r->messages->errors;
    bn_place place = {r->sheet->file, row->line};
    eps_load load = read_common(r, row);
    BN_EACH (demand, r->demands) demand->in_row = read_demand(r, row, demand);
    BN_EACH (demand, r->demands) {
        if (!demand->in_row.unit || r->messages->errors > errors) continue;
        load.demand = demand->in_row;
        eps_load_resolve(&load, r->diagram, place, r->messages);
        add_load(r, load, place);
    }
}

bn_status eps_load_list_parse(eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                              bn_messages *messages)
{
    static const bn_sheet_form form = {
        keys, "a load list has the columns load, bus, and either demand or one for each phase", MOST_ROWS};
    bn_sheet sheet;
    size_t errors = messages->errors;
    reader r = {diagram, &sheet, messages, .buses = eps_bus_names(diagram), .ids = bn_names_new()};
    BN_EACH (load, diagram->loads) bn_names_add(r.ids, load->id, 0);
    if (bn_sheet_parse(&sheet, file, bytes, size, &form, messages) == BN_OK) read_heading(&r);
    if (messages->errors == errors && sheet.rows.count * r.demands.count > MOST_LOADS)
        bn_error(messages, (bn_place){file, 0}, "the file has more than the limit of %d demands", MOST_LOADS);
    if (messages->errors == errors) {
        r.points_may_group =
            has_decimal_mark(&r, ',') || (sheet.separator == ';' && !has_decimal_mark(&r, '.'));
        BN_EACH (row, sheet.rows) read_row(&r, row);
    }
    BN_EACH (demand, r.demands) free(demand->unit);
    BN_RELEASE(r.demands);
    bn_names_free(r.buses);
    bn_names_free(r.ids);
    bn_sheet_free(&sheet);
    return messages->errors == errors ? BN_OK : BN_ERR_INPUT;
}
