/* Each interlock is one statement, which all of its closings share. Its list may hold the closing contactor
 * itself: that one is commanded closed, so it is never due to open. */
#include "src/write/code/drive.h"

#include "src/write/code/language.h"

/* The strings but the id are operands. */
typedef struct {
    bn_lit control;
    const char *id;
    char *command, *closed, *stuck;
    char *coil;      /* NULL if it is another controller's */
    const char *due; /* NULL until an interlock waits for it */
} contactor;

typedef struct {
    bn_unit unit;
    const bn_logic *logic;
    BN_LIST(contactor) contactors;
    bn_map place_of;             /* by control */
    bn_indices interlocks;       /* the controller's, by their places in the logic */
    BN_LIST(const char *) clear; /* the operand of each */
    bn_map clear_of;
} writer;

void bn_write_drive_legend(bn_text *out, bn_logic_format format)
{
    static const char *const lines[] = {
        "The drive stages. Drive each coil from coil_ID, and never straight from the command o_ID.",
        "command_ID is that command, closed_ID the contactor's position feedback, and stuck_ID is true",
        "if it is stuck closed. An opening never waits. A closing waits until none that its interlocks",
        "name is due to open, and a contactor that has closed stays in for as long as it is commanded."};
    bn_text_add(out, "\n");
    for (size_t i = 0; i < BN_COUNT(lines); i++)
        bn_text_format(out, "%s%s\n", bn_languages[format].comment, lines[i]);
}

static void add_contactor(writer *w, bn_lit control, const char *id, bool own)
{
    if (bn_map_has(&w->place_of, control)) return;
    contactor made = {.control = control, .id = id};
    made.command = bn_unit_add_input(&w->unit, "command_", id);
    made.closed = bn_unit_add_input(&w->unit, "closed_", id);
    made.stuck = bn_unit_add_input(&w->unit, "stuck_", id);
    if (own) made.coil = bn_unit_add_output(&w->unit, "coil_", id);
    char *const *names = &BN_LAST(w->unit.inputs) - 2;
    char *label = bn_format("%s, %s, %s, %s", names[0], names[1], names[2],
                            own ? BN_LAST(w->unit.outputs) : "by wire from the controller of");
    bn_unit_comment(&w->unit, label, id);
    free(label);
    bn_map_put(&w->place_of, control, (uint32_t)w->contactors.count);
    BN_PUSH(w->contactors, made);
}

static void add_ports(writer *w, const bn_bound_controller *controller)
{
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE) continue;
        add_contactor(w, step->control, step->line->id, true);
        bn_indices_append(&w->interlocks, bn_logic_interlocks(w->logic, step->control));
    }
    bn_indices_sort_unique(&w->interlocks);
    BN_EACH (interlock, w->interlocks)
        BN_EACH (control, w->logic->after.at[*interlock])
            add_contactor(w, *control, bn_var_of(w->logic->network, *control)->name.id, false);
}

static contactor *contactor_of(const writer *w, bn_lit control)
{
    return &w->contactors.at[bn_map_get(&w->place_of, control)];
}

/* Adds an operand to a conjunction. */
static void conjoin(const writer *w, const char *operand, bool negated, bool first)
{
    if (!first) bn_unit_operator(&w->unit, w->unit.language->conjunction);
    bn_unit_operand(&w->unit, operand, negated);
}

static void define_due(writer *w, contactor *awaited)
{
    if (awaited->due) return;
    awaited->due = bn_unit_define_local(&w->unit, "due_to_open_", awaited->id);
    conjoin(w, awaited->command, true, true);
    conjoin(w, awaited->closed, false, false);
    conjoin(w, awaited->stuck, true, false);
    bn_unit_end_definition(&w->unit);
}

static void define_interlock(writer *w, uint32_t interlock)
{
    const bn_lits *after = &w->logic->after.at[interlock];
    char *number = bn_format("%zu", w->clear.count + 1);
    bn_map_put(&w->clear_of, interlock, (uint32_t)w->clear.count);
    BN_PUSH(w->clear, bn_unit_define_local(&w->unit, "interlock_clear_", number));
    BN_EACH (control, *after) conjoin(w, contactor_of(w, *control)->due, true, control == after->at);
    if (!after->count) bn_text_add(w->unit.out, w->unit.language->constants[true]);
    bn_unit_end_definition(&w->unit);
    free(number);
}

static void define_coil(const writer *w, const contactor *own)
{
    const bn_indices *interlocks = bn_logic_interlocks(w->logic, own->control);
    bn_unit_define_output(&w->unit, own->coil);
    conjoin(w, own->command, false, true);
    if (interlocks->count) {
        bn_unit_operator(&w->unit, w->unit.language->conjunction);
        bn_text_format(w->unit.out, "(%s", own->closed);
        bn_unit_operator(&w->unit, w->unit.language->disjunction);
        bn_text_add(w->unit.out, interlocks->count > 1 ? "(" : "");
        BN_EACH (interlock, *interlocks)
            conjoin(w, w->clear.at[bn_map_get(&w->clear_of, *interlock)], false, interlock == interlocks->at);
        bn_text_add(w->unit.out, interlocks->count > 1 ? "))" : ")");
    }
    bn_unit_end_definition(&w->unit);
}

void bn_write_drive(bn_text *out, bn_logic_format format, const bn_logic *logic,
                    const bn_bound_controller *controller, const char *name)
{
    writer w = {.unit = bn_unit_start(out, format), .logic = logic};
    bn_unit_comment(&w.unit, "Drive stage of controller", controller->source->id);
    add_ports(&w, controller);
    bn_unit_open(&w.unit, name);
    BN_EACH (interlock, w.interlocks)
        BN_EACH (control, logic->after.at[*interlock]) define_due(&w, contactor_of(&w, *control));
    BN_EACH (interlock, w.interlocks) define_interlock(&w, *interlock);
    BN_EACH (one, w.contactors) {
        if (one->coil) define_coil(&w, one);
        free(one->command);
        free(one->closed);
        free(one->stuck);
        free(one->coil);
    }
    bn_unit_close(&w.unit);
    BN_RELEASE(w.contactors);
    BN_RELEASE(w.interlocks);
    BN_RELEASE(w.clear);
    bn_map_free(&w.place_of);
    bn_map_free(&w.clear_of);
}
