/* The guarantee is a table with a row for each value of the local variables and a column for each value
 * of the others. With equal rows and equal columns merged, distributions are its maximal bicliques. */
#include "src/synth/decompose/distribute.h"

#include "src/minimise/minimise.h"
#include "src/solve/graph.h"

#define MAX_CLASSES 256
#define MAX_DISTRIBUTIONS 4096
#define MAX_NODES 500000

typedef BN_LIST(bn_bdd) bdd_list;

/* Lists each class of equal rows, and in `contents` the columns in which it is true. False if they are too
 * many. The local variables are on top, so the contents are the nodes just below them. */
static bool find_rows(bn_bdds *bdds, bn_bdd table, const bn_lits *locals, bdd_list *rows, bdd_list *contents)
{
    bn_lits others = {0};
    for (size_t i = locals->count; i < bn_bdd_order(bdds)->count; i++)
        BN_PUSH(others, bn_bdd_order(bdds)->at[i]);
    bn_bdd columns = bn_bdd_cube(bdds, &others), left = bn_bdd_exists(bdds, table, columns);
    BN_RELEASE(others);
    while (left != BN_BDD_FALSE && !bn_bdd_failed(bdds)) {
        if (rows->count == MAX_CLASSES) return false;
        bn_bdd content = bn_bdd_and(bdds, table, left);
        while (bn_bdd_level(bdds, content) < locals->count)
            content = bn_bdd_high(bdds, content) != BN_BDD_FALSE ? bn_bdd_high(bdds, content)
                                                                 : bn_bdd_low(bdds, content);
        bn_bdd differs = bn_bdd_exists(bdds, bn_bdd_xor(bdds, table, content), columns);
        BN_PUSH(*rows, bn_bdd_not(bdds, differs));
        BN_PUSH(*contents, content);
        left = bn_bdd_and(bdds, left, differs);
    }
    return true;
}

/* Lists each class of equal columns. False if they are too many. */
static bool find_columns(bn_bdds *bdds, const bdd_list *contents, bdd_list *columns)
{
    BN_PUSH(*columns, BN_BDD_TRUE);
    BN_EACH (content, *contents)
        for (size_t i = 0, count = columns->count; i < count; i++) {
            bn_bdd inside = bn_bdd_and(bdds, columns->at[i], *content);
            if (inside == BN_BDD_FALSE || inside == columns->at[i]) continue;
            if (columns->count == MAX_CLASSES) return false;
            BN_PUSH(*columns, bn_bdd_and_not(bdds, columns->at[i], *content));
            columns->at[i] = inside;
        }
    return true;
}

/* Appends a distribution for each maximal biclique. With all rows joined to each other, and all columns,
 * these are the maximal cliques that have both. False if they are too many. */
static bool list_bicliques(bn_bdds *bdds, const bdd_list *rows, const bdd_list *contents,
                           const bdd_list *columns, bn_distributions *out)
{
    uint32_t split = (uint32_t)rows->count;
    bn_graph graph = {.vertex_count = split + columns->count};
    for (uint32_t b = 0; b < graph.vertex_count; b++)
        for (uint32_t a = 0; a < b; a++)
            if ((a < split) == (b < split) ||
                bn_bdd_and(bdds, contents->at[a], columns->at[b - split]) != BN_BDD_FALSE)
                bn_graph_add_edge(&graph, a, b);
    bn_indices cliques = {0};
    bool whole = bn_graph_maximal_cliques(&graph, MAX_DISTRIBUTIONS, &cliques);
    bn_bdd sides[2] = {BN_BDD_FALSE, BN_BDD_FALSE};
    BN_EACH (vertex, cliques) {
        if (*vertex != BN_NONE) {
            bool is_column = *vertex >= split;
            sides[is_column] = bn_bdd_or(bdds, sides[is_column],
                                         is_column ? columns->at[*vertex - split] : rows->at[*vertex]);
            continue;
        }
        if (sides[0] != BN_BDD_FALSE && sides[1] != BN_BDD_FALSE && !bn_bdd_failed(bdds)) {
            bn_lit formulas[2];
            bn_minimise(bdds, sides, 2, BN_BDD_TRUE, formulas);
            BN_PUSH(*out, {.local = formulas[0], .rest = formulas[1]});
        }
        sides[0] = sides[1] = BN_BDD_FALSE;
    }
    BN_RELEASE(cliques);
    BN_RELEASE(graph.ends);
    return whole;
}

static bool distribute_coupled(const bn_problem *problem, bn_lit guarantee, const bn_lits *locals,
                               bn_distributions *out)
{
    bn_lits order = {0}, support = {0};
    bn_indices_append(&order, locals);
    bn_network_order(problem->network, &order);
    bn_support(problem->aig, &guarantee, 1, &support);
    bn_network_order(problem->network, &support);
    BN_EACH (variable, support)
        if (!bn_indices_contain(locals, *variable)) BN_PUSH(order, *variable);
    bn_bdds *bdds = bn_bdd_open(problem->aig, &order, MAX_NODES, problem->work);
    bdd_list rows = {0}, contents = {0}, columns = {0};
    bool whole = find_rows(bdds, bn_bdd_of(bdds, guarantee), locals, &rows, &contents) &&
                 find_columns(bdds, &contents, &columns) &&
                 (!rows.count || list_bicliques(bdds, &rows, &contents, &columns, out)) &&
                 !bn_bdd_failed(bdds);
    bn_bdd_close(bdds);
    BN_RELEASE(rows);
    BN_RELEASE(contents);
    BN_RELEASE(columns);
    BN_RELEASE(order);
    BN_RELEASE(support);
    return whole;
}

bn_distributor bn_distributor_start(const bn_problem *problem, uint32_t leaf, bn_is_local *is_local)
{
    return (bn_distributor){
        .problem = problem, .leaf = leaf, .is_local = is_local, .uncoupled = BN_TRUE, .coupled = BN_TRUE};
}

void bn_distributor_add(bn_distributor *distributor, bn_lit conjunct)
{
    const bn_problem *problem = distributor->problem;
    bn_lits support = {0}, locals = {0};
    bn_support(problem->aig, &conjunct, 1, &support);
    BN_EACH (variable, support)
        if (distributor->is_local(problem->network, distributor->leaf, *variable)) BN_PUSH(locals, *variable);
    if (locals.count == support.count) {
        distributor->uncoupled = bn_and(problem->aig, distributor->uncoupled, conjunct);
    } else {
        distributor->coupled = bn_and(problem->aig, distributor->coupled, conjunct);
        bn_indices_append(&distributor->locals, &locals);
    }
    BN_RELEASE(support);
    BN_RELEASE(locals);
}

bool bn_distributor_finish(bn_distributor *distributor, bn_distributions *out)
{
    bool whole = true;
    bn_indices_sort_unique(&distributor->locals);
    if (distributor->coupled == BN_TRUE)
        BN_PUSH(*out, {.local = BN_TRUE, .rest = BN_TRUE});
    else
        whole = distribute_coupled(distributor->problem, distributor->coupled, &distributor->locals, out);
    BN_EACH (distribution, *out) distribution->uncoupled = distributor->uncoupled;
    BN_RELEASE(distributor->locals);
    return whole;
}
