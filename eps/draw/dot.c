/* The diagram as a graph for Graphviz. */
#include "eps/draw/geometry/picture.h"
#include "eps/draw/remarks.h"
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
    [EPS_CAUSE] = "shape=note, color=firebrick, fontcolor=firebrick",
};

/* Graphviz reads backslashes and entities in labels, and takes only so much between two quotes. Returns
 * whether some character was not fit to show, and was spelt out. */
static bool add_text(bn_text *out, const char *text)
{
    size_t run = 0;
    char *shown = bn_escape(text);
    for (const char *at = shown; *at; at++) {
        if (++run > 2000 && ((unsigned char)*at & 0xC0) != 0x80) {
            bn_text_add(out, "\" + \"");
            run = 0;
        }
        if (*at == '"' || *at == '\\') bn_text_add(out, "\\");
        bn_text_append(out, at, 1);
        if (*at == '&') bn_text_add(out, "amp;");
    }
    bool changed = strcmp(shown, text) != 0;
    free(shown);
    return changed;
}

/* An id that was spelt out could equal another, so it gets a number after a lone backslash, which no id
 * gives. */
static void add_name(bn_text *out, const eps_diagram *diagram, uint32_t part)
{
    bn_text_add(out, "\"");
    if (add_text(out, diagram->parts.at[part].id)) bn_text_format(out, "\\#%u", part);
    bn_text_add(out, "\"");
}

static void add_label(bn_text *out, const eps_part *part)
{
    bn_strings remarks = {0};
    eps_list_remarks(&remarks, part);
    bn_text_add(out, "label=\"");
    add_text(out, part->note.label && *part->note.label ? part->note.label : part->id);
    BN_EACH (remark, remarks) {
        bn_text_add(out, "\\n");
        add_text(out, *remark);
    }
    bn_text_add(out, "\"");
    bn_strings_free(&remarks);
}

static void add_node(bn_text *out, const eps_diagram *diagram, uint32_t index, const char *indent)
{
    const eps_part *part = &diagram->parts.at[index];
    bn_text_add(out, indent);
    add_name(out, diagram, index);
    bn_text_add(out, " [");
    add_label(out, part);
    bn_text_format(out, ", %s];\n", looks[part->kind]);
}

static void begin_edge(bn_text *out, const eps_diagram *diagram, uint32_t tail, uint32_t head)
{
    bn_text_add(out, "  ");
    add_name(out, diagram, tail);
    bn_text_add(out, " -> ");
    add_name(out, diagram, head);
}

/* A cause lies in no subsystem, and points at its members. */
static void add_cause(bn_text *out, const eps_diagram *diagram, uint32_t cause)
{
    add_node(out, diagram, cause, "  ");
    BN_EACH (member, diagram->parts.at[cause].members) {
        begin_edge(out, diagram, cause, *member);
        bn_text_add(out, " [style=dotted, color=firebrick, arrowhead=open];\n");
    }
}

static void add_cluster(bn_text *out, const eps_diagram *diagram, const eps_region *region, size_t number)
{
    bn_text_format(out, "  subgraph cluster_S%zu {\n    label=\"S%zu\";\n    color=gray60;\n", number,
                   number);
    BN_EACH (index, region->parts)
        if (!eps_is_contactor(&diagram->parts.at[*index])) add_node(out, diagram, *index, "    ");
    bn_text_add(out, "  }\n");
}

static void add_link(bn_text *out, const eps_diagram *diagram, const eps_link *link)
{
    const eps_part *from = &diagram->parts.at[link->from];
    const eps_part *to = &diagram->parts.at[link->to];
    /* Graphviz puts an edge's tail above its head. */
    bool swap = eps_is_source(to) && !eps_is_feeder(from);
    begin_edge(out, diagram, swap ? link->to : link->from, swap ? link->from : link->to);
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
    bn_text_add(out, "digraph \"");
    add_text(out, diagram->name);
    bn_text_add(out, "\" {\n  fontname=Helvetica;\n  node [fontname=Helvetica, fontsize=11];\n"
                     "  edge [fontname=Helvetica, fontsize=9];\n");
    for (size_t i = 0; i < topology->regions.count; i++)
        add_cluster(out, diagram, &topology->regions.at[i], i);
    BN_EACH (link, diagram->links) add_link(out, diagram, link);
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (eps_is_cause(&diagram->parts.at[i])) add_cause(out, diagram, i);
    bn_text_add(out, "}\n");
    return BN_OK;
}
