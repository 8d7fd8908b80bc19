#include "eps/model/atoms.h"

#define MAX_PAIRS 4000000

static bool has_one_terminal(const eps_part *part)
{
    return eps_is_point(part) || eps_is_source(part);
}

static bool can_be_reached(const eps_part *part)
{
    return has_one_terminal(part) || eps_has_two_terminals(part);
}

static bool can_carry(const eps_part *part)
{
    return eps_is_source(part) || eps_has_two_terminals(part) || eps_is_contactor(part);
}

static const eps_operand component = {eps_is_component, "a component"},
                         contactor = {eps_is_contactor, "a contactor"},
                         point = {has_one_terminal, "a bus or a junction"},
                         converter = {eps_has_two_terminals, "a converter"},
                         terminal = {can_be_reached, "a bus, a junction or a converter"},
                         feeder = {eps_is_feeder, "a source or a one-way converter first"},
                         origin = {eps_can_be_origin, "a source, a rectifier or an inverter first"},
                         carrier = {can_carry, "a source, a converter or a contactor first"},
                         partner = {eps_is_feeder, "sources or one-way converters"};

static const eps_function functions[] = {
    {"healthy", EPS_HEALTHY, EPS_OF_FAULTS, .reading = true},
    {"failed", EPS_HEALTHY, EPS_OF_FAULTS, .reading = true, .inverted = true},
    {"stuck_open", EPS_STUCK_OPEN, EPS_OF_FAULTS, .reading = true},
    {"stuck_closed", EPS_STUCK_CLOSED, EPS_OF_FAULTS, .reading = true},
    {"faults", EPS_OWN_FAULT, EPS_OF_FAULTS, .reading = false},
    {"closed", EPS_CLOSED, EPS_OF_STATE, &contactor, .reading = true},
    {"open", EPS_CLOSED, EPS_OF_STATE, &contactor, .reading = true, .inverted = true},
    {"powered", EPS_POWERED, EPS_OF_STATE, &point, .reading = true},
    {"fed", EPS_FED, EPS_OF_STATE, &converter, .reading = true},
    {"isolated", EPS_ISOLATED, EPS_OF_STATE, &component, .reading = true},
    {"feeds", EPS_FEEDS, EPS_OF_STATE, &feeder, &point, .reading = true},
    {"paralleled", EPS_PARALLELED, EPS_OF_STATE, .reading = false},
    {"supplies", EPS_SUPPLIES, EPS_OF_STATE, &feeder, &terminal, .reading = false},
    {"reaches", EPS_REACHES, EPS_OF_STATE, &feeder, &terminal, .reading = false},
    {"origin", EPS_ORIGIN, EPS_OF_STATE, &origin, &point, .reading = false},
    {"backfed", EPS_BACKFED, EPS_OF_STATE, &contactor, .reading = false},
    {"carries", EPS_CARRIES, EPS_OF_STATE, &carrier, &terminal, .reading = false},
    {"carries_back", EPS_CARRIES_BACK, EPS_OF_STATE, &carrier, &terminal, .reading = false},
    {"alongside", EPS_ALONGSIDE, EPS_OF_STATE, &partner, &partner, .reading = false},
    {"overloaded", EPS_OVERLOADED, EPS_OF_STATE, &component, .reading = false}};

const eps_function *eps_function_of(eps_atom_kind kind)
{
    for (size_t i = 0; i < BN_COUNT(functions); i++)
        if (functions[i].kind == kind) return &functions[i];
    return NULL;
}

static const eps_function *find_function(const bn_call *call, bn_messages *messages)
{
    for (size_t i = 0; i < BN_COUNT(functions); i++)
        if (strcmp(functions[i].name, call->function) == 0) return &functions[i];
    bn_text known = {0};
    for (size_t i = 0; i < BN_COUNT(functions); i++) bn_text_format(&known, "%s ", functions[i].name);
    bn_text_add(&known, "all any atleast atmost exactly");
    bn_unknown_word(messages, call->place, "function", call->function, known.at);
    bn_text_free(&known);
    return NULL;
}

/* The reading of one expression, with the lets that it uses. */
typedef struct {
    const eps_meaning *meaning;
    eps_topic allowed, found;
    size_t visible;  /* how many of the lets it may use */
    bn_indices uses; /* the lets that it names */
    bn_map value_of; /* the lets that have been read */
} reading;

static bn_lit read_text(reading *r, const char *text, bn_place place, bn_status *status,
                        bn_messages *messages);

static void add_value(const reading *r, eps_atom atom, bool inverted, bn_values *out)
{
    uint64_t key = atom.kind == EPS_PARALLELED ? BN_NOT_A_READING : eps_atom_key(atom);
    bn_lit formula = r->meaning->formula ? r->meaning->formula(r->meaning->context, atom) : BN_FALSE;
    BN_PUSH(*out, {bn_not_if(formula, inverted), key, inverted});
}

/* Whether the expression may speak of this. `what` is the function or the let that does. */
static bool may_speak(reading *r, eps_topic topic, const bn_call *call, bn_messages *messages)
{
    if (topic > r->found) r->found = topic;
    if (topic <= r->allowed) return true;
    const char *rule = r->allowed == EPS_OF_SIGNALS ? "a when=\"...\" may speak only of signals and phases"
                                                    : "an assumption may speak only of faults and signals";
    if (call->function)
        bn_error(messages, call->place, "%s, not of %s%s(...)", rule,
                 topic == EPS_OF_STATE ? "the output " : "", call->function);
    else
        bn_error(messages, call->place, "%s, and '%s' speaks of more", rule, call->arguments[0]);
    return false;
}

/* Reads the lets that this one rests on, earliest first, so that none is read twice and nothing recurses. */
static bn_lit value_of_let(reading *r, uint32_t index)
{
    const eps_diagram *diagram = r->meaning->diagram;
    bn_indices needed = {0};
    bn_map listed = {0};
    if (!bn_map_has(&r->value_of, index)) BN_PUSH(needed, index);
    for (size_t i = 0; i < needed.count; i++)
        BN_EACH (used, diagram->lets.at[needed.at[i]].uses)
            if (!bn_map_has(&r->value_of, *used) && bn_map_add(&listed, *used)) BN_PUSH(needed, *used);
    bn_indices_sort_unique(&needed);
    BN_EACH (let, needed)
        bn_map_put(&r->value_of, *let,
                   read_text(r, diagram->lets.at[*let].expression.text, (bn_place){0}, NULL, NULL));
    BN_RELEASE(needed);
    bn_map_free(&listed);
    return bn_map_get(&r->value_of, index);
}

static bool resolve_let(reading *r, uint32_t index, const bn_call *call, bn_values *out,
                        bn_messages *messages)
{
    if (index >= r->visible) {
        bn_error(messages, call->place, "'%s' is not defined yet; a <let> may use only earlier ones",
                 call->arguments[0]);
        return false;
    }
    if (!may_speak(r, r->meaning->diagram->lets.at[index].topic, call, messages)) return false;
    BN_PUSH(r->uses, index);
    BN_PUSH(*out, {r->meaning->formula ? value_of_let(r, index) : BN_FALSE, BN_NOT_A_READING, false});
    return true;
}

static bool resolve_name(reading *r, const bn_call *call, bn_values *out, bn_messages *messages)
{
    const eps_diagram *diagram = r->meaning->diagram;
    uint32_t found = eps_name_find(diagram, call->arguments[0]);
    if (found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_LET)
        return resolve_let(r, found / EPS_NAME_KINDS, call, out, messages);
    bn_indices parts = {0}, signals = {0};
    bool valid =
        eps_names_resolve(&parts, &signals, diagram, call->arguments, 1, call->place, messages) == BN_OK;
    if (valid && parts.count)
        bn_error(
            messages, call->place,
            "'%s' is no signal, so it needs a function such as healthy(...), closed(...) or powered(...)",
            call->arguments[0]);
    valid = valid && !parts.count;
    BN_EACH (signal, signals) add_value(r, (eps_atom){.kind = EPS_SIGNAL, .subject = *signal}, false, out);
    BN_RELEASE(parts);
    BN_RELEASE(signals);
    return valid;
}

/* The parts that some of the call's arguments name, if they suit the operand, which may be NULL. */
static bool list_operands(bn_indices *parts, const eps_diagram *diagram, const bn_call *call, size_t first,
                          size_t count, const eps_operand *operand, bn_messages *messages)
{
    if (eps_names_resolve(parts, NULL, diagram, call->arguments + first, count, call->place, messages) !=
        BN_OK)
        return false;
    BN_EACH (index, *parts) {
        const eps_part *part = &diagram->parts.at[*index];
        if (!operand || operand->suits(part)) continue;
        bn_error(messages, call->place, "%s(...) needs %s, and '%s' is a %s", call->function, operand->needs,
                 part->id, eps_kind_name(part->kind));
        return false;
    }
    return true;
}

static bool add_pairs(const reading *r, const eps_function *function, const bn_call *call,
                      const bn_indices *subjects, bn_values *out, bn_messages *messages)
{
    bn_indices targets = {0};
    bool valid =
        list_operands(&targets, r->meaning->diagram, call, 1, call->count - 1, function->target, messages);
    if (valid && (call->count < 2 || subjects->count * targets.count > MAX_PAIRS)) {
        bn_error(messages, call->place,
                 "%s(...) needs a feeder and then one or more buses, 4,000,000 pairs at most",
                 function->name);
        valid = false;
    }
    for (size_t i = 0; valid && i < subjects->count; i++)
        BN_EACH (target, targets)
            add_value(r, (eps_atom){function->kind, subjects->at[i], *target, NULL}, false, out);
    BN_RELEASE(targets);
    return valid;
}

static void add_paralleled(const reading *r, const bn_indices *parts, bn_values *out)
{
    bn_indices among = {0};
    BN_EACH (part, *parts)
        if (eps_is_ac_source(&r->meaning->diagram->parts.at[*part])) BN_PUSH(among, *part);
    add_value(r, (eps_atom){.kind = EPS_PARALLELED, .among = &among}, false, out);
    BN_RELEASE(among);
}

static void add_each(const reading *r, const eps_function *function, const bn_call *call,
                     const bn_indices *parts, bn_values *out)
{
    const eps_diagram *diagram = r->meaning->diagram;
    BN_EACH (part, *parts) {
        if (r->allowed != EPS_OF_FAULTS || !diagram->parts.at[*part].inoperative)
            add_value(r, (eps_atom){.kind = function->kind, .subject = *part}, function->inverted, out);
        else if (eps_lone_part(diagram, call->arguments, call->count) != BN_NONE)
            BN_PUSH(*out, {bn_constant(function->kind == EPS_HEALTHY && !function->inverted),
                           BN_NOT_A_READING, false});
    }
}

static bool resolve(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    reading *r = context;
    if (!call->function) return resolve_name(r, call, out, messages);
    const eps_function *function = find_function(call, messages);
    if (!function || !may_speak(r, function->topic, call, messages)) return false;
    bn_indices parts = {0};
    bool valid = list_operands(&parts, r->meaning->diagram, call, 0, function->target ? 1 : call->count,
                               function->subject, messages);
    if (valid && function->target)
        valid = add_pairs(r, function, call, &parts, out, messages);
    else if (valid && function->kind == EPS_PARALLELED)
        add_paralleled(r, &parts, out);
    else if (valid)
        add_each(r, function, call, &parts, out);
    BN_RELEASE(parts);
    return valid;
}

static bn_lit read_text(reading *r, const char *text, bn_place place, bn_status *status,
                        bn_messages *messages)
{
    bn_lit formula = BN_FALSE;
    bn_status result =
        bn_expression_read(&formula, text, place, &(bn_scope){r->meaning->aig, resolve, r}, messages);
    if (status) *status = result;
    return formula;
}

static reading start(const eps_meaning *meaning, eps_topic allowed)
{
    return (reading){.meaning = meaning, .allowed = allowed, .visible = meaning->diagram->lets.count};
}

static void finish(reading *r)
{
    BN_RELEASE(r->uses);
    bn_map_free(&r->value_of);
}

bool eps_resolve(void *meaning, const bn_call *call, bn_values *out, bn_messages *messages)
{
    reading r = start(meaning, EPS_OF_STATE);
    size_t first = out->count;
    bool valid = resolve(&r, call, out, messages);
    const eps_function *function = valid && call->function ? find_function(call, NULL) : NULL;
    for (size_t i = first; function && !function->reading && i < out->count; i++)
        out->at[i].key = BN_NOT_A_READING;
    finish(&r);
    return valid;
}

bn_lit eps_expression_formula(const eps_meaning *meaning, const eps_expression *expression, bool assumption)
{
    reading r = start(meaning, assumption ? EPS_OF_FAULTS : EPS_OF_STATE);
    bn_lit formula = read_text(&r, expression->text, (bn_place){0}, NULL, NULL);
    finish(&r);
    return formula;
}

/* Reads the text with no meaning for its atoms. If it is that of a let, fills in what the let speaks of. */
static bn_status check(const eps_diagram *diagram, const char *text, eps_topic allowed, eps_let *let,
                       bn_place place, bn_messages *messages)
{
    eps_meaning meaning = {.diagram = diagram, .aig = bn_aig_new()};
    reading r = start(&meaning, allowed);
    bn_status status = BN_OK;
    if (let) r.visible = (size_t)(let - diagram->lets.at);
    read_text(&r, text, place, &status, messages);
    if (let) {
        let->topic = r.found;
        bn_indices_append(&let->uses, &r.uses);
    }
    finish(&r);
    bn_aig_free(meaning.aig);
    return status;
}

bn_status eps_expression_check(const eps_diagram *diagram, const char *text, eps_topic allowed,
                               bn_place place, bn_messages *messages)
{
    return check(diagram, text, allowed, NULL, place, messages);
}

bn_status eps_let_check(const eps_diagram *diagram, eps_let *let, bn_messages *messages)
{
    return check(diagram, let->expression.text, EPS_OF_STATE, let,
                 (bn_place){diagram->file, let->expression.note.line}, messages);
}

static bn_lit signal_value(void *signals, eps_atom atom)
{
    return bn_constant(((const bool *)signals)[atom.subject]);
}

bool eps_when_holds(const eps_diagram *diagram, const eps_expression *when, const bool *signals)
{
    if (!when->text) return true;
    eps_meaning meaning = {diagram, bn_aig_new(), signal_value, (void *)signals};
    bool holds = eps_expression_formula(&meaning, when, false) == BN_TRUE;
    bn_aig_free(meaning.aig);
    return holds;
}

void eps_expression_outline(bn_outline *out, const eps_diagram *diagram, const eps_expression *expression)
{
    eps_meaning meaning = {.diagram = diagram, .aig = bn_aig_new()};
    reading r = start(&meaning, EPS_OF_STATE);
    bn_outline_read(out, expression->text, expression->note.line, &(bn_scope){meaning.aig, resolve, &r});
    finish(&r);
    bn_aig_free(meaning.aig);
}

static void add_call(bn_text *text, const eps_diagram *diagram, const char *function, eps_atom atom)
{
    if (atom.kind == EPS_SIGNAL) {
        bn_text_add_id(text, diagram->signals.at[atom.subject].id);
        return;
    }
    bn_text_format(text, "%s(", function);
    bn_text_add_id(text, diagram->parts.at[atom.subject].id);
    if (eps_atom_has_target(atom)) {
        bn_text_add(text, ", ");
        bn_text_add_id(text, diagram->parts.at[atom.target].id);
    }
    bn_text_add(text, ")");
}

char *eps_atom_spell(const eps_diagram *diagram, eps_atom atom)
{
    bn_text text = {0};
    add_call(&text, diagram, atom.kind == EPS_SIGNAL ? NULL : eps_function_of(atom.kind)->name, atom);
    return text.at;
}

void eps_text_add_value(bn_text *text, const eps_diagram *diagram, const bn_written_call *call, size_t value)
{
    if (call->values.at[value].key == BN_NOT_A_READING) /* a let */
        bn_text_add_id(text, call->arguments.at[0]);
    else
        add_call(text, diagram, call->function, eps_atom_of_key(call->values.at[value].key));
}
