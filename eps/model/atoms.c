#include "eps/model/atoms.h"

#define SETS                                                                                                 \
    "generators batteries buses rectifiers inverters diodes transformers contactors sources components"
#define FUNCTIONS "healthy failed stuck_open stuck_closed closed open powered fed isolated feeds paralleled"
#define MAX_PAIRS 4000000

static bool in_set(uint32_t set, const eps_part *part)
{
    static const eps_kind kinds[] = {EPS_GENERATOR, EPS_BATTERY, EPS_BUS,         EPS_RECTIFIER,
                                     EPS_INVERTER,  EPS_DIODE,   EPS_TRANSFORMER, EPS_CONTACTOR};
    return set < BN_COUNT(kinds) ? part->kind == kinds[set] : set > BN_COUNT(kinds) || eps_is_source(part);
}

uint32_t eps_name_find(const eps_diagram *diagram, const char *name)
{
    uint32_t exact = bn_names_exact(diagram->names, name);
    return exact != BN_NONE || bn_word_index(name, SETS) != BN_NONE ? exact
                                                                    : bn_names_find(diagram->names, name);
}

static void keep_distinct(bn_indices *list)
{
    bn_map seen = {0};
    size_t kept = 0;
    if (list->count < 2) return;
    BN_EACH (item, *list)
        if (bn_map_add(&seen, *item)) list->at[kept++] = *item;
    list->count = kept;
    bn_map_free(&seen);
}

static bn_status expand(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                        const char *const *names, size_t count, bn_place place, bn_messages *messages)
{
    bn_status status = BN_OK;
    bn_indices refused = {0}, *into = signals ? signals : &refused;
    for (size_t i = 0; i < count; i++) {
        uint32_t found = eps_name_find(diagram, names[i]), index = found / EPS_NAME_KINDS;
        if (found == BN_NONE) {
            uint32_t set = bn_word_index(names[i], SETS);
            for (uint32_t part = 0; set != BN_NONE && part < diagram->parts.count; part++)
                if (in_set(set, &diagram->parts.at[part])) BN_PUSH(*parts, part);
            if (set == BN_NONE) status = bn_unknown(messages, place, "id", names[i], diagram->names);
        } else if (found % EPS_NAME_KINDS == EPS_NAME_GROUP) {
            bn_indices_append(parts, &diagram->groups.at[index].members);
            bn_indices_append(into, &diagram->groups.at[index].signals);
        } else {
            bn_indices *list = found % EPS_NAME_KINDS == EPS_NAME_PART ? parts : into;
            BN_PUSH(*list, index);
        }
        if (parts->count > 2 * diagram->parts.count) keep_distinct(parts);
    }
    if (refused.count)
        status = bn_error(messages, place, "'%s' is a signal, and a component is needed here",
                          diagram->signals.at[refused.at[0]].id);
    keep_distinct(parts);
    keep_distinct(into);
    BN_RELEASE(refused);
    return status;
}

uint32_t eps_lone_part(const eps_diagram *diagram, const char *const *arguments, size_t count)
{
    uint32_t found = count == 1 ? eps_name_find(diagram, arguments[0]) : BN_NONE;
    return found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_PART ? found / EPS_NAME_KINDS : BN_NONE;
}

void eps_name_parts(bn_indices *parts, const eps_diagram *diagram, const char *name)
{
    bn_indices signals = {0};
    expand(parts, &signals, diagram, &name, 1, (bn_place){0}, NULL);
    BN_RELEASE(signals);
}

void eps_find_repeats(bn_indices *out, const eps_diagram *diagram, char *const *names, size_t count)
{
    bn_indices parts = {0};
    bn_map seen = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t found = eps_name_find(diagram, names[i]);
        if (found != BN_NONE && found % EPS_NAME_KINDS == EPS_NAME_GROUP)
            bn_indices_append(out, &diagram->groups.at[found / EPS_NAME_KINDS].repeated);
        parts.count = 0;
        eps_name_parts(&parts, diagram, names[i]);
        BN_EACH (part, parts)
            if (!bn_map_add(&seen, *part)) BN_PUSH(*out, *part);
        if (out->count > 2 * diagram->parts.count) keep_distinct(out);
    }
    keep_distinct(out);
    bn_map_free(&seen);
    BN_RELEASE(parts);
}

bn_status eps_list_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                           const char *text, bn_place place, bn_messages *messages)
{
    bn_strings names = {0};
    bn_status status = bn_list_read(&names, text, place, messages);
    if (status == BN_OK)
        status = expand(parts, signals, diagram, (const char *const *)names.at, names.count, place, messages);
    bn_strings_free(&names);
    return status;
}

static void add_value(const eps_meaning *meaning, eps_atom atom, bool inverted, bn_values *out)
{
    uint64_t key = atom.kind == EPS_PARALLELED ? BN_NOT_A_READING : eps_atom_key(atom);
    BN_PUSH(*out, {bn_not_if(meaning->formula(meaning->context, atom), inverted), key, inverted});
}

static bool suits(const eps_diagram *diagram, const bn_call *call, eps_atom_kind kind,
                  const bn_indices *parts, bn_messages *messages)
{
    BN_EACH (index, *parts) {
        const eps_part *part = &diagram->parts.at[*index];
        const char *needed = NULL;
        if (kind == EPS_CLOSED && part->kind != EPS_CONTACTOR) needed = "a contactor";
        if (kind == EPS_POWERED && (part->kind == EPS_CONTACTOR || eps_has_two_terminals(part)))
            needed = "a bus or a junction";
        if (kind == EPS_FED && !eps_has_two_terminals(part)) needed = "a converter";
        if (kind == EPS_FEEDS && !eps_is_feeder(part)) needed = "a source or a one-way converter first";
        if (!needed) continue;
        bn_error(messages, call->place, "%s(...) needs %s, and '%s' is a %s", call->function, needed,
                 part->id, eps_kind_name(part->kind));
        return false;
    }
    return true;
}

static bool resolve_name(const eps_meaning *meaning, const bn_call *call, bn_values *out,
                         bn_messages *messages)
{
    bn_indices parts = {0}, signals = {0};
    bool valid =
        expand(&parts, &signals, meaning->diagram, call->arguments, 1, call->place, messages) == BN_OK;
    if (valid && parts.count)
        bn_error(
            messages, call->place,
            "'%s' is no signal, so it needs a function such as healthy(...), closed(...) or powered(...)",
            call->arguments[0]);
    valid = valid && !parts.count;
    BN_EACH (signal, signals)
        add_value(meaning, (eps_atom){.kind = EPS_SIGNAL, .subject = *signal}, false, out);
    BN_RELEASE(parts);
    BN_RELEASE(signals);
    return valid;
}

static bool resolve_feeds(const eps_meaning *meaning, const bn_call *call, const bn_indices *feeders,
                          bn_values *out, bn_messages *messages)
{
    bn_indices targets = {0};
    bool valid = expand(&targets, NULL, meaning->diagram, call->arguments + 1, call->count - 1, call->place,
                        messages) == BN_OK &&
                 suits(meaning->diagram, call, EPS_POWERED, &targets, messages);
    if (valid && (call->count < 2 || feeders->count * targets.count > MAX_PAIRS)) {
        bn_error(messages, call->place,
                 "feeds(...) needs a feeder and then one or more buses, 4,000,000 pairs at most");
        valid = false;
    }
    for (size_t i = 0; valid && i < feeders->count; i++)
        BN_EACH (target, targets)
            add_value(meaning, (eps_atom){EPS_FEEDS, feeders->at[i], *target, NULL}, false, out);
    BN_RELEASE(targets);
    return valid;
}

static bool resolve(const eps_meaning *meaning, const bn_call *call, bool assumption, bn_values *out,
                    bn_messages *messages)
{
    static const eps_atom_kind kinds[] = {EPS_HEALTHY,  EPS_HEALTHY, EPS_STUCK_OPEN, EPS_STUCK_CLOSED,
                                          EPS_CLOSED,   EPS_CLOSED,  EPS_POWERED,    EPS_FED,
                                          EPS_ISOLATED, EPS_FEEDS,   EPS_PARALLELED};
    const eps_diagram *diagram = meaning->diagram;
    if (!call->function) return resolve_name(meaning, call, out, messages);
    uint32_t function = bn_word_index(call->function, FUNCTIONS);
    if (function >= BN_COUNT(kinds)) {
        bn_unknown_word(messages, call->place, "function", call->function,
                        FUNCTIONS " all any atleast atmost exactly");
        return false;
    }
    eps_atom_kind kind = kinds[function];
    if (assumption && kind > EPS_STUCK_CLOSED) {
        bn_error(messages, call->place,
                 "an assumption may speak only of faults and signals, not of the output %s(...)",
                 call->function);
        return false;
    }
    bool inverted = function && kinds[function - 1] == kind;
    bn_indices parts = {0}, among = {0};
    bool valid = expand(&parts, NULL, diagram, call->arguments, kind == EPS_FEEDS ? 1 : call->count,
                        call->place, messages) == BN_OK &&
                 suits(diagram, call, kind, &parts, messages);
    for (size_t i = 0; valid && kind != EPS_FEEDS && i < parts.count; i++) {
        const eps_part *part = &diagram->parts.at[parts.at[i]];
        if (kind == EPS_PARALLELED) {
            if (eps_is_ac_source(part)) BN_PUSH(among, parts.at[i]);
        } else if (!assumption || !part->inoperative) {
            add_value(meaning, (eps_atom){.kind = kind, .subject = parts.at[i]}, inverted, out);
        } else if (eps_lone_part(diagram, call->arguments, call->count) != BN_NONE) {
            BN_PUSH(*out, {bn_constant(function == 0), BN_NOT_A_READING, false});
        }
    }
    if (valid && kind == EPS_PARALLELED)
        add_value(meaning, (eps_atom){.kind = kind, .among = &among}, false, out);
    if (valid && kind == EPS_FEEDS) valid = resolve_feeds(meaning, call, &parts, out, messages);
    BN_RELEASE(parts);
    BN_RELEASE(among);
    return valid;
}

bool eps_resolve(void *meaning, const bn_call *call, bn_values *out, bn_messages *messages)
{
    return resolve(meaning, call, false, out, messages);
}

static bool resolve_assumed(void *meaning, const bn_call *call, bn_values *out, bn_messages *messages)
{
    return resolve(meaning, call, true, out, messages);
}

static bn_status read_text(bn_lit *out, eps_meaning meaning, const char *text, bool assumption,
                           bn_place place, bn_messages *messages)
{
    return bn_expression_read(out, text, place,
                              &(bn_scope){meaning.aig, assumption ? resolve_assumed : eps_resolve, &meaning},
                              messages);
}

bn_lit eps_expression_formula(const eps_meaning *meaning, const eps_expression *expression, bool assumption)
{
    bn_lit formula = BN_FALSE;
    read_text(&formula, *meaning, expression->text, assumption, (bn_place){0}, NULL);
    return formula;
}

static bn_lit no_meaning(void *context, eps_atom atom)
{
    (void)context, (void)atom;
    return BN_FALSE;
}

bn_status eps_expression_check(const eps_diagram *diagram, const char *text, bool assumption, bn_place place,
                               bn_messages *messages)
{
    eps_meaning meaning = {diagram, bn_aig_new(), no_meaning, NULL};
    bn_lit formula = BN_FALSE;
    bn_status status = read_text(&formula, meaning, text, assumption, place, messages);
    bn_aig_free(meaning.aig);
    return status;
}

void eps_expression_outline(bn_outline *out, const eps_diagram *diagram, const eps_expression *expression)
{
    eps_meaning meaning = {diagram, bn_aig_new(), no_meaning, NULL};
    bn_outline_read(out, expression->text, expression->note.line,
                    &(bn_scope){meaning.aig, eps_resolve, &meaning});
    bn_aig_free(meaning.aig);
}

void eps_text_add_value(bn_text *text, const eps_diagram *diagram, const bn_written_call *call, size_t value)
{
    eps_atom atom = eps_atom_of_key(call->values.at[value].key);
    if (atom.kind == EPS_SIGNAL) {
        bn_text_add_id(text, diagram->signals.at[atom.subject].id);
        return;
    }
    bn_text_format(text, "%s(", call->function);
    bn_text_add_id(text, diagram->parts.at[atom.subject].id);
    if (eps_atom_has_target(atom)) {
        bn_text_add(text, ", ");
        bn_text_add_id(text, diagram->parts.at[atom.target].id);
    }
    bn_text_add(text, ")");
}
