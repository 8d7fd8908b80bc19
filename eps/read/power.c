/* From ratings and demands as they are written to whole milliwatts. */
#include "eps/read/read.h"

/* Amperes become watts. NULL, or what is wrong. */
static const char *to_power(double *out, eps_quantity amount, eps_current current, eps_quantity voltage)
{
    *out = eps_in_base_units(amount);
    if (amount.unit->base != EPS_AMPERES) return NULL;
    if (current == EPS_AC) return "is in amperes, which are for DC only; give it in VA or W";
    if (!voltage.unit) return "is in amperes, and needs a voltage, such as voltage=\"28 V\"; or give it in W";
    *out *= eps_in_base_units(voltage);
    return *out > EPS_MOST_WATTS ? "is past the limit of 1e9 W" : NULL;
}

void eps_load_resolve(eps_load *load, const eps_diagram *diagram, bn_place place, bn_messages *messages)
{
    const eps_part *bus = &diagram->parts.at[load->bus];
    double amount = 0, factor = load->power_factor.given ? load->power_factor.value : 1;
    const char *fault = to_power(&amount, load->demand, eps_current_at(bus, false), bus->voltage);
    if (bus->dc && factor != 1) {
        bn_warn(messages, place, "'%s' is on the DC bus '%s', so its power factor is taken as 1", load->id,
                bus->id);
        factor = 1;
    }
    bool apparent = load->demand.unit->base == EPS_VOLT_AMPERES;
    if (!fault && !apparent && amount / factor > EPS_MOST_WATTS) fault = "is past the limit of 1e9 VA";
    if (fault) {
        bn_error(messages, place, "the demand of '%s' on bus '%s' %s", load->id, bus->id, fault);
        return;
    }
    load->draws[EPS_WATTS] = eps_power_at_least(apparent ? amount * factor : amount);
    load->draws[EPS_VOLT_AMPERES] = eps_power_at_least(apparent ? amount : amount / factor);
}

static void resolve_rating(eps_part *part, eps_current current, bn_place place, bn_messages *messages)
{
    double rating = 0;
    const char *fault = to_power(&rating, part->rating, current, part->voltage);
    double loss = part->efficiency.given ? rating * (1 / part->efficiency.value - 1) : 0;
    if (!fault && loss > EPS_MOST_WATTS) fault = "gives a loss past the limit of 1e9 W at this efficiency";
    if (fault) {
        bn_error(messages, place, "the rating of '%s' %s", part->id, fault);
        return;
    }
    part->summed = part->rating.unit->base == EPS_VOLT_AMPERES ? EPS_VOLT_AMPERES : EPS_WATTS;
    part->limit = eps_power_at_most(rating);
    part->loss = eps_power_at_least(loss);
}

static void check_partners(const eps_diagram *diagram, const eps_set *set, bool declared,
                           bn_messages *messages)
{
    bn_place place = {diagram->file, set->note.line};
    const eps_part *first = NULL;
    BN_EACH (member, set->members) {
        const eps_part *part = &diagram->parts.at[*member];
        if (declared && !part->rating.unit)
            bn_error(messages, place, "'%s' has no rating to share; give it one", part->id);
        if (!part->rating.unit || (!declared && part->kind != EPS_GENERATOR)) continue;
        if (!first) first = part;
        if (part->kind != first->kind)
            bn_error(messages, place, "'%s' is a %s and '%s' a %s; only parts of one kind share", first->id,
                     eps_kind_name(first->kind), part->id, eps_kind_name(part->kind));
        else if (part->summed != first->summed)
            bn_error(messages, place, "'%s' and '%s' pool their ratings, so give both in W or both in VA",
                     first->id, part->id);
    }
}

void eps_resolve_power(eps_diagram *diagram, const eps_current *currents, bn_messages *messages)
{
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        eps_part *part = &diagram->parts.at[i];
        bn_place place = {diagram->file, part->note.line};
        uint32_t at = eps_is_contactor(part) ? diagram->links.at[part->link].from : i;
        if (part->rating.unit) resolve_rating(part, currents[eps_output_terminal(at)], place, messages);
        if (part->efficiency.given && !part->rating.unit)
            bn_error(messages, place,
                     "the efficiency of '%s' gives its loss at full load, so it needs a rating", part->id);
        if (part->capacity.unit && part->capacity.unit->base == EPS_AMPERE_HOURS && !part->voltage.unit)
            bn_error(messages, place,
                     "the capacity of '%s' is in Ah, and needs a voltage, such as voltage=\"24 V\"",
                     part->id);
    }
    BN_EACH (load, diagram->loads)
        eps_load_resolve(load, diagram, (bn_place){diagram->file, load->note.line}, messages);
    BN_EACH (set, diagram->sharing) check_partners(diagram, set, true, messages);
    BN_EACH (set, diagram->synchronised) check_partners(diagram, set, false, messages);
}
