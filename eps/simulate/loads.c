#include "eps/simulate/loads.h"

typedef struct {
    const eps_expression *when;
    bool holds;
} condition;

typedef struct {
    uint32_t bus, condition;
    eps_power draws[2];
} load_group;

typedef struct eps_meter {
    BN_LIST(condition) conditions;
    BN_LIST(load_group) groups;
    bool *signals; /* under which the conditions were judged; NULL until they are */
    bn_indices converters;
} eps_meter;

eps_meter *eps_meter_new(const eps_diagram *diagram)
{
    eps_meter *meter = BN_NEW(eps_meter, 1);
    bn_names *texts = bn_names_new();
    bn_map group_of = {0};
    BN_EACH (load, diagram->loads) {
        const char *text = load->when.text ? load->when.text : "true";
        if (bn_names_add(texts, text, (uint32_t)meter->conditions.count))
            BN_PUSH(meter->conditions, {&load->when, false});
        uint32_t when = bn_names_exact(texts, text);
        uint64_t key = (uint64_t)when << 32 | load->bus;
        if (!bn_map_has(&group_of, key)) {
            bn_map_put(&group_of, key, (uint32_t)meter->groups.count);
            BN_PUSH(meter->groups, {load->bus, when, {0, 0}});
        }
        for (size_t unit = 0; unit < BN_COUNT(load->draws); unit++)
            meter->groups.at[bn_map_get(&group_of, key)].draws[unit] += load->draws[unit];
    }
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (eps_is_one_way(&diagram->parts.at[i])) BN_PUSH(meter->converters, i);
    bn_names_free(texts);
    bn_map_free(&group_of);
    return meter;
}

void eps_meter_free(eps_meter *meter)
{
    if (!meter) return;
    BN_RELEASE(meter->conditions);
    BN_RELEASE(meter->groups);
    BN_RELEASE(meter->converters);
    free(meter->signals);
    free(meter);
}

static void judge_conditions(const eps_circuit *c)
{
    eps_meter *meter = c->meter;
    size_t count = c->diagram->signals.count;
    if (meter->signals && memcmp(meter->signals, c->signals, count * sizeof(bool)) == 0) return;
    if (!meter->signals) meter->signals = BN_NEW(bool, count);
    memcpy(meter->signals, c->signals, count * sizeof(bool));
    BN_EACH (each, meter->conditions) each->holds = eps_when_holds(c->diagram, each->when, c->signals);
}

/* Some islands of a circuit, which may be one that lacks a part. */
typedef struct {
    const uint32_t *island;
    bool *marked;
} area;

static area new_area(const eps_circuit *c)
{
    return (area){c->island, BN_NEW(bool, 2 * c->diagram->parts.count)};
}

static bool *mark_of(area a, uint32_t terminal)
{
    return &a.marked[a.island[terminal]];
}

/* Adds what the area reaches through converters that emit. */
static void spread(area a, const eps_circuit *c)
{
    for (bool grew = true; grew;) {
        grew = false;
        BN_EACH (converter, c->meter->converters) {
            bool *beyond = mark_of(a, eps_output_terminal(*converter));
            if (*beyond || !c->parts[*converter].emits ||
                !*mark_of(a, eps_input_terminal(c->diagram, *converter)))
                continue;
            *beyond = grew = true;
        }
    }
}

static area supplied_by_kind(const eps_circuit *c, eps_kind kind)
{
    area a = new_area(c);
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        if (c->diagram->parts.at[i].kind == kind && c->parts[i].emits)
            *mark_of(a, eps_output_terminal(i)) = true;
    spread(a, c);
    return a;
}

static area carried_by_feeder(const eps_circuit *c, uint32_t feeder)
{
    area a = new_area(c);
    *mark_of(a, eps_output_terminal(feeder)) = c->parts[feeder].emits;
    spread(a, c);
    if (c->diagram->parts.at[feeder].kind != EPS_BATTERY) return a;
    area given = supplied_by_kind(c, EPS_GENERATOR);
    for (size_t i = 0; i < 2 * c->diagram->parts.count; i++) a.marked[i] &= !given.marked[i];
    free(given.marked);
    return a;
}

/* Of a transformer or contactor. It is valid until the next eps_circuit_lacking. */
static area carried_across(const eps_circuit *c, uint32_t index, bool backwards)
{
    const eps_part *part = &c->diagram->parts.at[index];
    uint32_t ends[] = {eps_input_terminal(c->diagram, index), eps_output_terminal(index)};
    bool conducts = !c->parts[index].failed;
    if (eps_is_contactor(part)) {
        ends[0] = eps_output_terminal(c->diagram->links.at[part->link].from);
        ends[1] = eps_input_terminal(c->diagram, c->diagram->links.at[part->link].to);
        conducts = eps_circuit_is(c, EPS_CLOSED, index) && c->island[ends[0]] == c->island[ends[1]];
    }
    if (!conducts || eps_circuit_feeder(c, ends[backwards]) == BN_NONE) return new_area(c);
    const eps_circuit *rest = eps_circuit_lacking(c, index);
    area a = new_area(rest);
    *mark_of(a, ends[!backwards]) = eps_circuit_feeder(rest, ends[backwards]) != BN_NONE;
    spread(a, c);
    return a;
}

/* The caller frees its marks. */
static area carried_by(const eps_circuit *c, uint32_t part, bool backwards)
{
    if (!eps_is_feeder(&c->diagram->parts.at[part])) return carried_across(c, part, backwards);
    return backwards ? new_area(c) : carried_by_feeder(c, part);
}

static eps_power draw_of(area a, const eps_circuit *c, eps_base_unit unit)
{
    eps_power total = 0;
    BN_EACH (group, c->meter->groups)
        if (c->meter->conditions.at[group->condition].holds && *mark_of(a, eps_output_terminal(group->bus)))
            total += group->draws[unit];
    BN_EACH (converter, c->meter->converters)
        if (!c->parts[*converter].failed && *mark_of(a, eps_input_terminal(c->diagram, *converter)))
            total += c->diagram->parts.at[*converter].loss;
    return total;
}

eps_power eps_circuit_carries(const eps_circuit *circuit, uint32_t part)
{
    eps_power most = 0;
    judge_conditions(circuit);
    for (int backwards = 0; backwards < 2; backwards++) {
        area a = carried_by(circuit, part, backwards);
        eps_power total = draw_of(a, circuit, circuit->diagram->parts.at[part].summed);
        if (total > most) most = total;
        free(a.marked);
    }
    return most;
}

static bool are_in_one_set(const eps_sets *sets, uint32_t a, uint32_t b)
{
    BN_EACH (set, *sets)
        if (bn_indices_contain(&set->members, a) && bn_indices_contain(&set->members, b)) return true;
    return false;
}

/* The partner emits into the part's island. */
static bool shares(const eps_circuit *c, uint32_t partner, uint32_t index)
{
    const eps_diagram *diagram = c->diagram;
    const eps_part *part = &diagram->parts.at[index], *other = &diagram->parts.at[partner];
    if (partner == index || other->kind != part->kind || part->kind == EPS_INVERTER || !part->rating.unit ||
        !other->rating.unit)
        return false;
    if (!are_in_one_set(&diagram->sharing, partner, index) &&
        !are_in_one_set(&diagram->synchronised, partner, index))
        return false;
    if (part->kind != EPS_RECTIFIER) return true;
    area inverted = supplied_by_kind(c, EPS_INVERTER);
    bool circular = *mark_of(inverted, eps_input_terminal(diagram, partner));
    free(inverted.marked);
    return !circular;
}

eps_power eps_circuit_limit(const eps_circuit *circuit, uint32_t part)
{
    const eps_part *parts = circuit->diagram->parts.at;
    eps_power limit = parts[part].limit;
    if (!eps_is_feeder(&parts[part])) return limit;
    for (uint32_t other = eps_circuit_feeder(circuit, eps_output_terminal(part)); other != BN_NONE;
         other = circuit->parts[other].next_feeder)
        if (shares(circuit, other, part)) limit += parts[other].limit;
    return limit;
}

bool eps_circuit_holds_of_loads(const eps_circuit *circuit, eps_atom atom)
{
    if (atom.kind == EPS_OVERLOADED)
        return circuit->diagram->parts.at[atom.subject].rating.unit &&
               eps_circuit_carries(circuit, atom.subject) > eps_circuit_limit(circuit, atom.subject);
    area a = carried_by(circuit, atom.subject, atom.kind == EPS_CARRIES_BACK);
    bool carried = *mark_of(a, eps_input_terminal(circuit->diagram, atom.target));
    free(a.marked);
    return carried;
}
