/* What follows from a diagram's wiring. */
#include "eps/model/topology.h"
#include "eps/read/read.h"

static eps_current current_at(const eps_diagram *diagram, uint32_t terminal)
{
    return eps_current_at(&diagram->parts.at[terminal / 2], terminal % 2);
}

static uint32_t leader(uint32_t *joined, uint32_t terminal)
{
    while (joined[terminal] != terminal) terminal = joined[terminal] = joined[joined[terminal]];
    return terminal;
}

static const char *side_of(const eps_diagram *diagram, uint32_t terminal)
{
    return !eps_has_two_terminals(&diagram->parts.at[terminal / 2]) ? ""
           : terminal % 2                                           ? "the input of "
                                                                    : "the output of ";
}

/* Link by link, so that the message can name the line that makes the join. */
eps_current *eps_check_currents(const eps_diagram *diagram, bn_messages *messages)
{
    uint32_t *joined = BN_NEW(uint32_t, 2 * diagram->parts.count);
    for (uint32_t t = 0; t < 2 * diagram->parts.count; t++) joined[t] = t;
    BN_EACH (link, diagram->links) {
        uint32_t a = leader(joined, eps_output_terminal(link->from)),
                 b = leader(joined, eps_input_terminal(diagram, link->to));
        eps_current at_a = current_at(diagram, a), at_b = current_at(diagram, b);
        if (at_a == EPS_EITHER_CURRENT)
            joined[a] = b;
        else if (at_b == EPS_EITHER_CURRENT)
            joined[b] = a;
        if (at_a == EPS_EITHER_CURRENT || at_b == EPS_EITHER_CURRENT || at_a == at_b) continue;
        bool converter = *side_of(diagram, a) || *side_of(diagram, b);
        bn_error(messages, (bn_place){diagram->file, link->note.line},
                 "this joins %s at %s'%s' to %s at %s'%s'; %s", at_a == EPS_AC ? "AC" : "DC",
                 side_of(diagram, a), diagram->parts.at[a / 2].id, at_b == EPS_AC ? "AC" : "DC",
                 side_of(diagram, b), diagram->parts.at[b / 2].id,
                 converter
                     ? "is the converter wired backwards? 'to' reaches its input and 'from' leaves its output"
                     : "put a converter between them");
    }
    eps_current *currents = BN_NEW(eps_current, 2 * diagram->parts.count);
    for (uint32_t t = 0; t < 2 * diagram->parts.count; t++)
        currents[t] = current_at(diagram, leader(joined, t));
    free(joined);
    return currents;
}

/* That one of the region's feeders is healthy and not off; NULL if it has none. A source with a `when` stands
 * alone in its call, where an inoperative one would read as healthy, so such a one is left out. */
static char *some_feeder_runs(const eps_diagram *diagram, const eps_region *region)
{
    bn_text always_on = {0}, sometimes_off = {0};
    BN_EACH (index, region->parts) {
        const eps_part *part = &diagram->parts.at[*index];
        if (!eps_is_source(part) && !eps_joins_regions(diagram, *index)) continue;
        if (!part->when.text) {
            bn_text_add(&always_on, always_on.count ? ", " : "healthy(");
            bn_text_add_id(&always_on, part->id);
        } else if (!part->inoperative) {
            bn_text_add(&sometimes_off, ", healthy(");
            bn_text_add_id(&sometimes_off, part->id);
            bn_text_format(&sometimes_off, ") and (%s)", part->when.text);
        }
    }
    char *text = always_on.count
                     ? bn_format("any(%s)%s)", always_on.at, sometimes_off.count ? sometimes_off.at : "")
                 : sometimes_off.count ? bn_format("any(%s)", sometimes_off.at + strlen(", "))
                                       : NULL;
    bn_text_free(&always_on);
    bn_text_free(&sometimes_off);
    return text;
}

eps_contract eps_default_contract(const eps_diagram *diagram)
{
    eps_contract contract = {.name = bn_copy("default")};
    BN_EACH (region, diagram->topology->regions) {
        char *text = some_feeder_runs(diagram, region);
        if (text) BN_PUSH(contract.assume, {.text = text});
    }
    bn_text buses = {0};
    bool shadowed = bn_names_exact(diagram->names, "buses") != BN_NONE;
    BN_EACH (part, diagram->parts) {
        if (!shadowed || part->kind != EPS_BUS) continue;
        bn_text_add(&buses, buses.count ? ", " : "");
        bn_text_add_id(&buses, part->id);
    }
    BN_PUSH(contract.guarantee, {.text = shadowed && !buses.count
                                             ? bn_copy("true")
                                             : bn_format("all(powered(%s))", shadowed ? buses.at : "buses")});
    bn_text_free(&buses);
    return contract;
}
