/* Reading a protocol's text against a network. */
#include "src/model/logic.h"

typedef struct {
    bn_logic *logic;
    bn_network *network;
    const char *file;
    bn_messages *messages;
    bn_names *controls; /* by id, to the variable's literal */
    bn_map set_at;      /* control to the line that sets it */
    bn_map set_by;      /* control to the last controller that sets it */
    bool failed;
    /* Of the controller being read. */
    bn_bound_controller *controller;
    bn_names *lines;       /* to the step */
    bn_map input_of;       /* by key */
    bn_substitution shown; /* ports to readings */
    bn_value last;
    size_t values;
    bool in_contract;
} binder;

static bool resolve_input(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    binder *b = context;
    size_t before = out->count;
    if (!bn_network_resolve(b->network, call, out, messages)) return false;
    b->values += out->count - before;
    if (out->count > before) b->last = BN_LAST(*out);
    return true;
}

static bn_lit step_value(binder *b, const bn_bound_line *step)
{
    if (!b->in_contract) return step->formula;
    /* A contract speaks of the command itself, so that it can judge other logic too. */
    return step->control != BN_NONE ? step->control : bn_substitute(&b->shown, step->formula);
}

uint32_t bn_find_line(const bn_names *lines, const bn_network *network, const bn_call *call)
{
    if (call->function) return BN_NONE;
    bool is_input = bn_names_exact(network->plain_names, call->arguments[0]) != BN_NONE;
    return (is_input ? bn_names_exact : bn_names_find)(lines, call->arguments[0]);
}

static bool resolve_in_line(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    binder *b = context;
    uint32_t step = bn_find_line(b->lines, b->network, call);
    if (step != BN_NONE) {
        BN_PUSH(*out, {step_value(b, &b->controller->steps.at[step]), BN_NOT_A_READING, false});
        return true;
    }
    if (!call->function && bn_names_exact(b->controls, call->arguments[0]) != BN_NONE) {
        bn_error(messages, call->place, "'%s' is not set by an earlier line of controller '%s'",
                 call->arguments[0], b->controller->source->id);
        return false;
    }
    size_t first = out->count;
    if (!bn_network_resolve(b->network, call, out, messages)) return false;
    for (size_t i = first; !b->in_contract && i < out->count; i++) {
        uint32_t input = bn_map_get(&b->input_of, out->at[i].key);
        if (input == BN_NONE) {
            const char *argument = call->count == out->count - first ? call->arguments[i - first] : "...";
            bn_error(messages, call->place,
                     "controller '%s' reads %s%s%s%s, which is not among its inputs; declare it with <input>",
                     b->controller->source->id, call->function ? call->function : "",
                     call->function ? "(" : "", argument, call->function ? ")" : "");
            return false;
        }
        out->at[i].formula = bn_not_if(b->controller->inputs.at[input].port, out->at[i].inverted);
    }
    return true;
}

static bn_lit read_text(binder *b, const char *text, unsigned line, bn_resolver resolve)
{
    bn_lit formula = BN_FALSE;
    bn_scope scope = {b->network->aig, resolve, b};
    if (bn_expression_read(&formula, text, (bn_place){b->file, line}, &scope, b->messages) == BN_OK)
        return formula;
    b->failed = true;
    return BN_NONE;
}

static void refuse(binder *b, unsigned line, const char *name, const char *why)
{
    bn_error(b->messages, (bn_place){b->file, line}, "'%s' %s", name, why);
    b->failed = true;
}

static void bind_input(binder *b, const bn_line *line)
{
    b->values = 0;
    bn_lit formula = read_text(b, line->text, line->line, resolve_input);
    if (formula == BN_NONE) return;
    if (b->values != 1 || formula != b->last.formula || b->last.key == BN_NOT_A_READING) {
        refuse(b, line->line, line->text, "is not one reading; give each reading an <input> of its own");
        return;
    }
    if (bn_map_has(&b->input_of, b->last.key)) return;
    bn_bound_input input = {line, bn_variable(b->network->aig, BN_NONE), bn_not_if(formula, b->last.inverted),
                            b->last.key, b->last.inverted};
    bn_map_put(&b->input_of, input.key, (uint32_t)b->controller->inputs.count);
    bn_bind(&b->shown, input.port, input.reading);
    BN_PUSH(b->controller->inputs, input);
}

/* BN_NONE, and an error, if the network has none of this id. */
static bn_lit find_control(binder *b, const char *id, unsigned line)
{
    bn_lit control = bn_names_find(b->controls, id);
    if (control != BN_NONE) return control;
    const char *likely =
        b->messages && b->messages->errors < BN_MAX_ERRORS ? bn_names_suggest(b->controls, id) : NULL;
    char *why =
        likely ? bn_format("is unknown: %s has no such control; did you mean '%s'?", b->network->file, likely)
               : bn_format("is unknown: %s has no such control; is this protocol for another model?",
                           b->network->file);
    refuse(b, line, id, why);
    free(why);
    return BN_NONE;
}

static bn_lit claim_control(binder *b, const bn_line *line)
{
    bn_lit control = find_control(b, line->id, line->line);
    if (control == BN_NONE) return BN_NONE;
    bn_map_put(&b->set_by, control, (uint32_t)b->logic->controllers.count - 1);
    if (bn_map_has(&b->set_at, control)) {
        char *why = bn_format("is set twice, first on line %u; keep one", bn_map_get(&b->set_at, control));
        refuse(b, line->line, line->id, why);
        free(why);
    } else {
        bn_map_put(&b->set_at, control, line->line);
    }
    return control;
}

static void bind_step(binder *b, const bn_line *line)
{
    bn_lit formula = read_text(b, line->text, line->line, resolve_in_line);
    bn_lit control = line->kind == BN_LINE_SET ? claim_control(b, line) : BN_NONE;
    bool is_new = bn_names_add(b->lines, line->id, (uint32_t)b->controller->steps.count);
    if (line->kind == BN_LINE_LET && (!is_new || bn_names_exact(b->controls, line->id) != BN_NONE))
        refuse(b, line->line, line->id,
               "is taken by a control or an earlier line; give this <let> another id");
    BN_PUSH(b->controller->steps, {line, formula == BN_NONE ? BN_FALSE : formula, control});
}

static void add_wait(bn_logic *logic, bn_lit control, uint32_t interlock)
{
    if (!bn_map_has(&logic->waiting, control)) {
        bn_map_put(&logic->waiting, control, (uint32_t)logic->interlocks.count);
        BN_PUSH(logic->interlocks, {0});
    }
    BN_PUSH(logic->interlocks.at[bn_map_get(&logic->waiting, control)], interlock);
}

static void bind_interlock(binder *b, const bn_interlock *interlock)
{
    BN_EACH (id, interlock->closes) {
        bn_lit control = find_control(b, *id, interlock->line);
        if (control == BN_NONE) continue;
        if (bn_map_get(&b->set_by, control) == b->logic->controllers.count - 1)
            add_wait(b->logic, control, (uint32_t)b->logic->after.count);
        else
            refuse(b, interlock->line, *id,
                   "is not set by this controller; move its <interlock> to the controller that sets it");
    }
    bn_lits after = {0};
    BN_EACH (id, interlock->after) BN_PUSH(after, find_control(b, *id, interlock->line));
    BN_PUSH(b->logic->after, after);
}

static uint32_t find_subsystem(const binder *b)
{
    bn_network *network = b->network;
    uint32_t subsystem = BN_NONE;
    BN_EACH (step, b->controller->steps) {
        if (step->control == BN_NONE) continue;
        uint32_t owner = bn_var_of(network, step->control)->subsystem;
        if (subsystem != BN_NONE && subsystem != owner) return BN_NONE;
        subsystem = owner;
    }
    bn_lits read = {0};
    BN_EACH (input, b->controller->inputs) bn_support(network->aig, &input->reading, 1, &read);
    BN_EACH (variable, read)
        if (subsystem != BN_NONE && !bn_reads(network, subsystem, *variable)) subsystem = BN_NONE;
    BN_RELEASE(read);
    return subsystem;
}

static void bind_controller(binder *b, bn_bound_controller *controller)
{
    b->controller = controller;
    b->lines = bn_names_new();
    b->in_contract = false;
    BN_EACH (line, controller->source->lines)
        if (line->kind == BN_LINE_INPUT) bind_input(b, line);
    BN_EACH (line, controller->source->lines)
        if (line->kind != BN_LINE_INPUT) bind_step(b, line);
    BN_EACH (interlock, controller->source->interlocks) bind_interlock(b, interlock);
    b->in_contract = true;
    BN_EACH (pair, controller->source->contracts) {
        bn_lit assumption = read_text(b, pair->assume, pair->line, resolve_in_line);
        BN_PUSH(controller->contracts,
                {pair, assumption, read_text(b, pair->guarantee, pair->line, resolve_in_line)});
    }
    controller->subsystem = find_subsystem(b);
    bn_names_free(b->lines);
    bn_map_free(&b->input_of);
    bn_substitution_free(&b->shown);
}

bn_status bn_logic_bind(bn_logic **out, bn_network *network, const bn_protocol *protocol, bool whole,
                        bn_messages *messages)
{
    binder b = {.network = network,
                .file = protocol->file,
                .messages = messages,
                .controls = bn_names_new(),
                .shown.aig = network->aig};
    BN_EACH (variable, network->variables)
        if (variable->role == BN_CONTROL) bn_names_add(b.controls, variable->name.id, variable->lit);
    bn_logic *logic = b.logic = BN_NEW(bn_logic, 1);
    logic->network = network;
    BN_EACH (source, protocol->controllers) {
        BN_PUSH(logic->controllers, {.source = source});
        bind_controller(&b, &BN_LAST(logic->controllers));
    }
    unsigned line = protocol->controllers.count ? BN_LAST(protocol->controllers).line : 1;
    BN_EACH (variable, network->variables)
        if (whole && variable->role == BN_CONTROL && !bn_map_has(&b.set_at, variable->lit))
            refuse(&b, line, variable->name.id, "is never set; add a <set> line for it");
    bn_names_free(b.controls);
    bn_map_free(&b.set_at);
    bn_map_free(&b.set_by);
    if (b.failed) bn_logic_free(logic);
    *out = b.failed ? NULL : logic;
    return b.failed ? BN_ERR_INPUT : BN_OK;
}

const bn_indices *bn_logic_interlocks(const bn_logic *logic, bn_lit control)
{
    static const bn_indices none;
    uint32_t place = bn_map_get(&logic->waiting, control);
    return place == BN_NONE ? &none : &logic->interlocks.at[place];
}

void bn_logic_waits(const bn_logic *logic, bn_lit control, bn_lits *out)
{
    out->count = 0;
    BN_EACH (interlock, *bn_logic_interlocks(logic, control))
        BN_EACH (other, logic->after.at[*interlock])
            if (*other != control) BN_PUSH(*out, *other);
    bn_indices_sort_unique(out);
}

bool bn_sets_anything(const bn_bound_controller *controller)
{
    BN_EACH (step, controller->steps)
        if (step->control != BN_NONE) return true;
    return false;
}

void bn_logic_free(bn_logic *logic)
{
    if (!logic) return;
    BN_EACH (controller, logic->controllers) {
        BN_RELEASE(controller->inputs);
        BN_RELEASE(controller->steps);
        BN_RELEASE(controller->contracts);
    }
    BN_EACH (after, logic->after) BN_RELEASE(*after);
    BN_EACH (interlocks, logic->interlocks) BN_RELEASE(*interlocks);
    BN_RELEASE(logic->controllers);
    BN_RELEASE(logic->after);
    BN_RELEASE(logic->interlocks);
    bn_map_free(&logic->waiting);
    free(logic);
}
