/* The diagram as a graph for Graphviz. */
#include "eps/draw/geometry/picture.h"
#include "eps/model/model.h"
#include "eps/model/topology.h"
#include <epsynth/drawing.h>

static const char *const looks[EPS_KIND_COUNT] = {
    [EPS_GENERATOR] = "shape=circle",
    [EPS_BATTERY] = "shape=cylinder",
    [EPS_BUS] = "shape=box, style=filled, fillcolor=black, fontcolor=white, width=1.4, height=0.2",
    [EPS_JUNCTION] = "shape=plaintext, height=0.2",
    [EPS_RECTIFIER] = "shape=invtrapezium",
    [EPS_INVERTER] = "shape=trapezium",
    [EPS_DIODE] = "shape=invtriangle",
    [EPS_TRANSFORMER] = "shape=doublecircle",
};

/* Graphviz reads backslashes and entities in labels, and takes only so much between two quotes. */
static void add_string(bn_text *out, const char *text)
{
    size_t run = 0;
    bn_text_add(out, "\"");
    for (; *text; text++) {
        if (++run > 2000 && ((unsigned char)*text & 0xC0) != 0x80) {
            bn_text_add(out, "\" + \"");
            run = 0;
        }
        if (*text == '"' || *text == '\\') bn_text_add(out, "\\");
        bn_text_append(out, text, 1);
        if (*text == '&') bn_text_add(out, "amp;");
    }
    bn_text_add(out, "\"");
}

static void add_label(bn_text *out, const eps_part *part)
{
    bn_text_add(out, "label=");
    add_string(out, part->note.label && *part->note.label ? part->note.label : part->id);
}

static void add_cluster(bn_text *out, const eps_diagram *diagram, const eps_region *region, size_t number)
{
    bn_text_format(out, "  subgraph cluster_S%zu {\n    label=\"S%zu\";\n    color=gray60;\n", number,
                   number);
    BN_EACH (index, region->parts) {
        const eps_part *part = &diagram->parts.at[*index];
        if (part->kind == EPS_CONTACTOR) continue;
        bn_text_add(out, "    ");
        add_string(out, part->id);
        bn_text_add(out, " [");
        add_label(out, part);
        bn_text_format(out, ", %s];\n", looks[part->kind]);
    }
    bn_text_add(out, "  }\n");
}

static void add_link(bn_text *out, const eps_diagram *diagram, const eps_link *link)
{
    const eps_part *from = &diagram->parts.at[link->from];
    const eps_part *to = &diagram->parts.at[link->to];
    /* Graphviz puts an edge's tail above its head. */
    bool swap = eps_is_source(to) && !eps_is_feeder(from);
    bn_text_add(out, "  ");
    add_string(out, swap ? to->id : from->id);
    bn_text_add(out, " -> ");
    add_string(out, swap ? from->id : to->id);
    bn_text_format(out, " [dir=%s", eps_is_one_way(from) || eps_is_one_way(to) ? "forward" : "none");
    if (link->contactor != BN_NONE) {
        bn_text_add(out, ", style=dashed, ");
        add_label(out, &diagram->parts.at[link->contactor]);
    }
    bn_text_add(out, "];\n");
}

bn_status eps_export_dot(bn_text *out, const eps_model *model, bn_messages *messages)
{
    bn_status status = eps_need_diagram(model, messages);
    if (status != BN_OK) return status;
    const eps_diagram *diagram = model->diagram;
    const eps_topology *topology = diagram->topology;
    bn_text_add(out, "digraph ");
    add_string(out, diagram->name);
    bn_text_add(out, " {\n  fontname=Helvetica;\n  node [fontname=Helvetica, fontsize=11];\n"
                     "  edge [fontname=Helvetica, fontsize=9];\n");
    for (size_t i = 0; i < topology->regions.count; i++)
        add_cluster(out, diagram, &topology->regions.at[i], i);
    BN_EACH (link, diagram->links) add_link(out, diagram, link);
    bn_text_add(out, "}\n");
    return BN_OK;
}
