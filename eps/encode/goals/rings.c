/* Asking for each contactor alone would be quadratic, so all are answered by two passes over the tree of an
 * elimination. A vertex's bag is itself and the neighbours that outlive it. Each conductor is a piece of the
 * bag of its earlier end, and each bag is a piece of its parent's. The pass up finds what each piece joins;
 * the pass down, what all the rest of the region joins. */
#include "eps/encode/goals/rings.h"

#define MAX_GATES 4000000

/* When each two of `size` vertices are joined directly. The cell of i and j, with j < i, is i * size + j. */
typedef struct {
    size_t size;
    bn_lit *cells;
} joins;

typedef struct {
    bn_indices vertices;
    joins inside;
    uint32_t child;     /* the vertex whose bag it is, or BN_NONE for a conductor */
    uint32_t contactor; /* or BN_NONE */
} piece;

typedef struct {
    bn_indices vertices; /* its own is the last */
    BN_LIST(piece) pieces;
    joins outside; /* over the others, by what is in neither this bag nor those below it */
} bag;

static joins new_joins(size_t size)
{
    return (joins){size, BN_NEW(bn_lit, size * size)};
}

static bn_lit *cell(joins of, size_t i, size_t j)
{
    return &of.cells[i > j ? i * of.size + j : j * of.size + i];
}

static joins copy_joins(joins of)
{
    joins copy = new_joins(of.size);
    memcpy(copy.cells, of.cells, of.size * of.size * sizeof *of.cells);
    return copy;
}

static size_t place_in(const bag *b, uint32_t vertex)
{
    size_t place = 0;
    while (b->vertices.at[place] != vertex) place++;
    return place;
}

/* Adds to the bag's joins those that `more` gives among these vertices. */
static void add_joins(bn_aig *aig, const bag *b, joins sum, joins more, const bn_indices *vertices)
{
    for (size_t i = 0; i < more.size; i++)
        for (size_t j = 0; j < i; j++) {
            bn_lit *both = cell(sum, place_in(b, vertices->at[i]), place_in(b, vertices->at[j]));
            *both = bn_or(aig, *both, *cell(more, i, j));
        }
}

/* The joins among the `kept` vertices, directly or through the bag's others. Frees `all`. */
static joins keep_only(bn_aig *aig, const bag *b, joins all, const bn_indices *kept)
{
    for (size_t gone = all.size; gone-- > 0;) {
        if (bn_indices_contain(kept, b->vertices.at[gone])) continue;
        for (size_t i = 0; i < all.size; i++)
            for (size_t j = 0; i != gone && j < i; j++)
                if (j != gone)
                    *cell(all, i, j) =
                        bn_or(aig, *cell(all, i, j), bn_and(aig, *cell(all, i, gone), *cell(all, j, gone)));
        for (size_t i = 0; i < all.size; i++) *cell(all, i, gone) = BN_FALSE;
    }
    joins rest = new_joins(kept->count);
    for (size_t i = 0; i < rest.size; i++)
        for (size_t j = 0; j < i; j++)
            *cell(rest, i, j) = *cell(all, place_in(b, kept->at[i]), place_in(b, kept->at[j]));
    free(all.cells);
    return rest;
}

/* Gives the piece to the bag of its earliest vertex, which has all the others too. */
static void place(bag *bags, const uint32_t *turn, piece added)
{
    uint32_t first = added.vertices.at[0];
    BN_EACH (vertex, added.vertices)
        if (turn[*vertex] < turn[first]) first = *vertex;
    BN_PUSH(bags[first].pieces, added);
}

static void pass_up(bn_aig *aig, bag *bags, const uint32_t *turn, uint32_t vertex)
{
    const bag *b = &bags[vertex];
    if (b->vertices.count < 3) return; /* no ring leaves it */
    piece whole = {.child = vertex, .contactor = BN_NONE};
    bn_indices_append(&whole.vertices, &b->vertices);
    whole.vertices.count--;
    joins sum = new_joins(b->vertices.count);
    BN_EACH (p, b->pieces) add_joins(aig, b, sum, p->inside, &p->vertices);
    whole.inside = keep_only(aig, b, sum, &whole.vertices);
    place(bags, turn, whole);
}

/* What surrounds a piece is the bag's outside, the pieces before it and the pieces after it. */
static void pass_down(bn_aig *aig, bag *bags, uint32_t vertex, bn_lit *rings)
{
    const bag *b = &bags[vertex];
    joins *before = BN_NEW(joins, b->pieces.count + 1);
    joins after = new_joins(b->vertices.count);
    before[0] = new_joins(b->vertices.count);
    add_joins(aig, b, before[0], b->outside, &b->vertices);
    for (size_t i = 0; i < b->pieces.count; i++) {
        before[i + 1] = copy_joins(before[i]);
        add_joins(aig, b, before[i + 1], b->pieces.at[i].inside, &b->pieces.at[i].vertices);
    }
    free(before[b->pieces.count].cells);
    for (size_t i = b->pieces.count; i-- > 0;) {
        const piece *p = &b->pieces.at[i];
        add_joins(aig, b, before[i], after, &b->vertices);
        joins around = keep_only(aig, b, before[i], &p->vertices);
        add_joins(aig, b, after, p->inside, &p->vertices);
        if (p->contactor != BN_NONE)
            rings[p->contactor] = bn_and(aig, *cell(p->inside, 1, 0), *cell(around, 1, 0));
        if (p->child != BN_NONE)
            bags[p->child].outside = around;
        else
            free(around.cells);
    }
    free(after.cells);
    free(before);
}

static void place_conductors(const eps_encoder *e, const eps_conductors *conductors, bag *bags,
                             const uint32_t *turn, bn_lit *rings)
{
    BN_EACH (conductor, *conductors) {
        uint32_t from = e->vertex_of[conductor->from], to = e->vertex_of[conductor->to];
        uint32_t part = conductor->part;
        if (part != BN_NONE && !eps_is_contactor(&e->diagram->parts.at[part])) part = BN_NONE;
        if (from == to && part != BN_NONE) rings[part] = conductor->conducts;
        if (from == to || conductor->conducts == BN_FALSE) continue;
        piece added = {.inside = new_joins(2), .child = BN_NONE, .contactor = part};
        BN_PUSH(added.vertices, from);
        BN_PUSH(added.vertices, to);
        *cell(added.inside, 1, 0) = conductor->conducts;
        place(bags, turn, added);
    }
}

static void free_bag(bag *b)
{
    BN_EACH (p, b->pieces) {
        BN_RELEASE(p->vertices);
        free(p->inside.cells);
    }
    BN_RELEASE(b->pieces);
    BN_RELEASE(b->vertices);
    free(b->outside.cells);
}

static void pass_over_tree(eps_encoder *e, const eps_reach *tree, const eps_conductors *conductors,
                           bn_lit *rings)
{
    bag *bags = BN_NEW(bag, tree->vertex_count);
    uint32_t *turn = BN_NEW(uint32_t, tree->vertex_count);
    for (uint32_t i = 0; i < tree->order.count; i++) {
        uint32_t vertex = tree->order.at[i];
        turn[vertex] = i;
        BN_EACH (neighbour, tree->near[vertex]) BN_PUSH(bags[vertex].vertices, neighbour->vertex);
        BN_PUSH(bags[vertex].vertices, vertex);
    }
    place_conductors(e, conductors, bags, turn, rings);
    BN_EACH (vertex, tree->order) pass_up(e->network->aig, bags, turn, *vertex);
    for (size_t i = tree->order.count; i-- > 0;) pass_down(e->network->aig, bags, tree->order.at[i], rings);
    for (size_t vertex = 0; vertex < tree->vertex_count; vertex++) free_bag(&bags[vertex]);
    free(bags);
    free(turn);
}

bool eps_find_rings(eps_encoder *encoder, uint32_t region, bn_lit *rings)
{
    eps_conductors conductors = {0};
    eps_reach *tree = eps_reach_new(encoder->network->aig, encoder->plants[region].vertex_count);
    eps_list_conductors(encoder, region, &conductors);
    /* Only the shape of the elimination is needed, which constants give without making a gate. */
    BN_EACH (conductor, conductors)
        eps_reach_add(tree, encoder->vertex_of[conductor->from], encoder->vertex_of[conductor->to], BN_TRUE,
                      BN_TRUE);
    eps_reach_finish(tree, 0, EPS_REACH_ELIMINATION);
    size_t widest = 0;
    for (size_t vertex = 0; vertex < tree->vertex_count; vertex++)
        if (tree->near[vertex].count > widest) widest = tree->near[vertex].count;
    bool fits = (double)conductors.count * (double)(widest * widest * widest) / 3 <= MAX_GATES;
    if (fits) pass_over_tree(encoder, tree, &conductors, rings);
    eps_reach_free(tree);
    BN_RELEASE(conductors);
    return fits;
}
