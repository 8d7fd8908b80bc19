#include "src/solve/graph.h"

#include "src/base/heap.h"
#include <igraph.h>

void bn_graph_add_edge(bn_graph *graph, uint32_t from, uint32_t to)
{
    BN_PUSH(graph->ends, from);
    BN_PUSH(graph->ends, to);
}

bn_incidence bn_graph_incidence(const bn_graph *graph, bool both_ends)
{
    bn_incidence incidence = {BN_NEW(uint32_t, graph->vertex_count + 2), BN_NEW(uint32_t, graph->ends.count)};
    size_t step = both_ends ? 1 : 2;
    for (size_t i = 0; i < graph->ends.count; i += step) incidence.first[graph->ends.at[i] + 2]++;
    for (size_t v = 0; v < graph->vertex_count; v++) incidence.first[v + 2] += incidence.first[v + 1];
    for (size_t i = 0; i < graph->ends.count; i += step)
        incidence.edges[incidence.first[graph->ends.at[i] + 1]++] = (uint32_t)(i / 2);
    return incidence;
}

void bn_incidence_free(bn_incidence *incidence)
{
    free(incidence->first);
    free(incidence->edges);
}

/* igraph's own topological sort has no say in ties, and the formats fix how those go. */
void bn_graph_sort(const bn_graph *graph, const uint32_t *key, bn_indices *out)
{
    bn_incidence leaving = bn_graph_incidence(graph, false);
    uint32_t *waiting = BN_NEW(uint32_t, graph->vertex_count);
    bn_heap ready = {0};
    for (size_t i = 1; i < graph->ends.count; i += 2) waiting[graph->ends.at[i]]++;
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        if (!waiting[v]) bn_heap_push(&ready, key ? key[v] : 0, v);
    while (ready.count) {
        uint32_t v = bn_heap_pop(&ready, NULL);
        BN_PUSH(*out, v);
        for (uint32_t i = leaving.first[v]; i < leaving.first[v + 1]; i++) {
            uint32_t next = bn_graph_other_end(graph, leaving.edges[i], v);
            if (--waiting[next] == 0) bn_heap_push(&ready, key ? key[next] : 0, next);
        }
    }
    BN_RELEASE(ready);
    free(waiting);
    bn_incidence_free(&leaving);
}

/* Our graphs are always valid, so igraph can fail only for want of memory. */
static void check(igraph_error_t code)
{
    if (code != IGRAPH_SUCCESS) bn_out_of_memory();
}

/* At once, since igraph's listing of paths would go on with memory that its clean-up has freed. */
static void on_error(const char *reason, const char *file, int line, igraph_error_t code)
{
    (void)reason, (void)file, (void)line;
    check(code);
}

/* An igraph graph with a vector for results. While it is open, igraph neither prints nor aborts. */
typedef struct {
    igraph_t graph;
    igraph_vector_int_t result;
    igraph_error_handler_t *on_error;
    igraph_warning_handler_t *on_warning;
} session;

static void open_session(session *s, const bn_graph *graph, bool directed)
{
    s->on_error = igraph_set_error_handler(on_error);
    s->on_warning = igraph_set_warning_handler(igraph_warning_handler_ignore);
    check(igraph_vector_int_init(&s->result, (igraph_integer_t)graph->ends.count));
    for (size_t i = 0; i < graph->ends.count; i++) VECTOR(s->result)[i] = graph->ends.at[i];
    check(igraph_create(&s->graph, &s->result, (igraph_integer_t)graph->vertex_count, directed));
    igraph_vector_int_clear(&s->result);
}

static void close_session(session *s)
{
    igraph_destroy(&s->graph);
    igraph_vector_int_destroy(&s->result);
    igraph_set_error_handler(s->on_error);
    igraph_set_warning_handler(s->on_warning);
}

static void append_vertices(bn_indices *out, const igraph_vector_int_t *vertices)
{
    for (igraph_integer_t i = 0, count = igraph_vector_int_size(vertices); i < count; i++)
        BN_PUSH(*out, VECTOR(*vertices)[i] < 0 ? BN_NONE : (uint32_t)VECTOR(*vertices)[i]);
}

size_t bn_graph_components(const bn_graph *graph, bool strong, uint32_t *component)
{
    if (!graph->vertex_count) return 0;
    session s;
    igraph_integer_t count = 0;
    open_session(&s, graph, true);
    check(
        igraph_connected_components(&s.graph, &s.result, NULL, &count, strong ? IGRAPH_STRONG : IGRAPH_WEAK));
    for (size_t v = 0; v < graph->vertex_count; v++) component[v] = (uint32_t)VECTOR(s.result)[v];
    close_session(&s);
    return (size_t)count;
}

void bn_graph_simple_paths(const bn_graph *graph, uint32_t from, bn_indices *out)
{
    session s;
    open_session(&s, graph, true);
    check(igraph_get_all_simple_paths(&s.graph, &s.result, from, igraph_vss_all(), -1, IGRAPH_OUT));
    append_vertices(out, &s.result);
    close_session(&s);
}

typedef struct {
    bn_indices *out;
    size_t found, most;
} clique_search;

static igraph_error_t take_clique(const igraph_vector_int_t *clique, void *context)
{
    clique_search *search = context;
    if (++search->found > search->most) return IGRAPH_STOP;
    append_vertices(search->out, clique);
    BN_PUSH(*search->out, BN_NONE);
    return IGRAPH_SUCCESS;
}

bool bn_graph_maximal_cliques(const bn_graph *graph, size_t most, bn_indices *out)
{
    session s;
    clique_search search = {out, 0, most};
    open_session(&s, graph, false);
    igraph_error_t code = igraph_maximal_cliques_callback(&s.graph, take_clique, &search, 0, 0);
    if (code != IGRAPH_STOP) check(code);
    close_session(&s);
    return search.found <= most;
}
