/* A cell of a spreadsheet that names a bus. */
#include "eps/model/names.h"
#include "eps/read/spreadsheets.h"

bn_names *eps_bus_names(const eps_diagram *diagram)
{
    bn_names *buses = bn_names_new();
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (diagram->parts.at[i].kind == EPS_BUS) bn_names_add(buses, diagram->parts.at[i].id, i);
    return buses;
}

uint32_t eps_read_bus(const eps_diagram *diagram, const bn_names *buses, const char *text,
                      bn_messages *messages)
{
    uint32_t bus = bn_names_find(buses, text);
    if (bus != BN_NONE) return bus;
    uint32_t other = eps_lone_part(diagram, &text, 1);
    if (other == BN_NONE)
        bn_unknown(messages, (bn_place){0}, "bus", text, buses);
    else
        bn_error(messages, (bn_place){0}, "'%s' is a %s, and a bus is needed here", text,
                 eps_kind_name(diagram->parts.at[other].kind));
    return BN_NONE;
}
