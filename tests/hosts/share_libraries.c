/* A host that uses igraph and libxml2 itself, with its own error handlers. It prints the verdict of each
 * model, then how many errors each handler has heard: only the one that the host provokes. */
#include <epsynth/epsynth.h>
#include <igraph.h>
#include <libxml/parser.h>
#include <stdio.h>

static int graph_errors, xml_errors;

static void on_graph_error(const char *reason, const char *file, int line, igraph_error_t code)
{
    (void)reason, (void)file, (void)line, (void)code;
    graph_errors++;
    IGRAPH_FINALLY_FREE();
}

#if LIBXML_VERSION >= 21200
static void on_xml_error(void *count, const xmlError *error)
#else
static void on_xml_error(void *count, xmlError *error)
#endif
{
    (void)error;
    ++*(int *)count;
}

static void print_verdict(const char *path)
{
    eps_model *model = NULL;
    bn_result *result = NULL;
    bn_status status = eps_model_read(&model, path, NULL);
    if (status == BN_OK) status = bn_synthesise(&result, eps_model_network(model, NULL), NULL, NULL);
    puts(status == BN_OK ? bn_verdict_name(result->verdict) : "refused");
    bn_result_free(result);
    eps_model_free(model);
}

/* The layout needs GLPK, so it does not link if epsynth forces igraph's archive on the host. */
static bool lay_out_ring(igraph_integer_t vertices)
{
    igraph_t ring;
    igraph_matrix_t places;
    if (igraph_ring(&ring, vertices, true, false, true) || igraph_matrix_init(&places, 0, 0)) return false;
    bool done = !igraph_layout_sugiyama(&ring, &places, NULL, NULL, NULL, 1, 1, 10, NULL);
    igraph_matrix_destroy(&places);
    igraph_destroy(&ring);
    return done;
}

static bool is_well_formed(const char *text)
{
    xmlDoc *document = xmlReadDoc((const xmlChar *)text, NULL, NULL, 0);
    bool parsed = document != NULL;
    xmlFreeDoc(document);
    return parsed;
}

int main(int argc, char **argv)
{
    igraph_set_error_handler(on_graph_error);
    xmlSetStructuredErrorFunc(&xml_errors, on_xml_error);
    for (int i = 1; i < argc; i++) print_verdict(argv[i]);
    if (!lay_out_ring(3) || lay_out_ring(-1) || !is_well_formed("<a/>") || is_well_formed("<a/><b/>"))
        return 1;
    printf("igraph %d, libxml2 %d\n", graph_errors, xml_errors);
    return 0;
}
