/* The weakest assumption as text to paste. An inoperative part drops out of a list, and reads as healthy
 * where it stands alone. So each clause gathers its parts in one any(healthy(...)), which then means what the
 * clause does with that part failed.
 *
 * Where it does not matter why a member of a cause has failed, its own fault stands for its failure by any
 * means, and is written as failed(X). The causes themselves then mostly drop out. */
#include "eps/analyse/study.h"

#include "eps/encode/encode.h"
#include "src/analyse/clauses.h"
#include "src/minimise/minimise.h"
#include "src/write/print.h"

#define MOST_PRINTED_NODES 20000
#define MOST_CLAUSES 200
#define LONGEST_ASSUMPTION 1000000 /* bytes */

typedef struct {
    const eps_study *study;
    bn_map hazard_of; /* by the literal that denies the fault which an inoperative part would have */
    bn_map own_only;  /* the set of members whose own fault matters apart from their causes */
    bn_text text;
    bool in_lists;
} writer;

/* Over the causes: one of them has failed the part. */
static bn_bdd passed_on(const eps_study *study, const eps_part *part)
{
    bn_lit any = BN_FALSE;
    BN_EACH (cause, part->causes) {
        uint32_t event = eps_event_of(study->diagram->events, EPS_MODE_FAILED, *cause);
        if (event < study->faults)
            any = bn_or(study->network->aig, any, eps_encoded_event(study->network, event));
    }
    return bn_bdd_of(study->projector.bdds, any);
}

/* Fills `own_only`. Returns the scenarios of the domain in which every other member has its own fault
 * whenever one of its causes has. */
static bn_bdd merge_causes(writer *w, bn_bdd survivable, bn_bdd domain)
{
    bn_bdds *bdds = w->study->projector.bdds;
    size_t mark = bn_bdd_mark(bdds);
    BN_EACH (hazard, w->study->hazards) {
        const eps_part *part = &w->study->diagram->parts.at[hazard->owner];
        if (!part->causes.count) continue;
        bn_bdd own = bn_bdd_literal(bdds, hazard->ways[0]), caused = passed_on(w->study, part);
        bn_bdd with = bn_bdd_restrict(bdds, survivable, own);
        bn_bdd without = bn_bdd_restrict(bdds, survivable, bn_bdd_not(bdds, own));
        if (bn_bdd_intersects(bdds, caused, bn_bdd_xor(bdds, with, without)))
            bn_map_add(&w->own_only, hazard->owner);
        else
            domain = bn_bdd_and(bdds, domain, bn_bdd_implies(bdds, caused, own));
        bn_bdd_release(bdds, mark, &domain, 1);
    }
    return domain;
}

static void index_hazards(writer *w)
{
    for (uint32_t i = 0; i < w->study->hazards.count; i++) {
        const bn_hazard *hazard = &w->study->hazards.at[i];
        if (eps_study_event(w->study, hazard->ways[0])->mode != EPS_MODE_STUCK_CLOSED &&
            !bn_map_has(&w->own_only, hazard->owner))
            bn_map_put(&w->hazard_of, bn_not(hazard->ways[0]), i);
    }
}

static const bn_hazard *hazard_of(const writer *w, bn_lit literal)
{
    uint32_t index = bn_map_get(&w->hazard_of, literal);
    return index == BN_NONE ? NULL : &w->study->hazards.at[index];
}

static void write_literal(writer *w, bn_lit literal)
{
    const bn_hazard *hazard = hazard_of(w, bn_not(bn_positive(literal)));
    const eps_part *part = hazard ? &w->study->diagram->parts.at[hazard->owner] : NULL;
    if (!part || !part->causes.count) {
        bn_text_add_spelling(&w->text, w->study->network, literal);
        return;
    }
    bn_text_add(&w->text, bn_negated(literal) ? "healthy(" : "failed(");
    bn_text_add_id(&w->text, part->id);
    bn_text_add(&w->text, ")");
}

/* One literal or more, each with a hazard. */
static void write_healthy(writer *w, const char *function, const bn_lits *literals)
{
    if (literals->count > 1) bn_text_format(&w->text, "%s(", function);
    BN_EACH (literal, *literals) {
        bn_text_add(&w->text, literal == literals->at ? "healthy(" : ", ");
        bn_text_add_id(&w->text, w->study->diagram->parts.at[hazard_of(w, *literal)->owner].id);
    }
    bn_text_add(&w->text, literals->count > 1 ? "))" : ")");
}

/* A contactor that sticks both ways joins the list too: not stuck open is healthy or stuck closed. */
static void write_clause(writer *w, const bn_lits *clause, bool bracket)
{
    bn_lits listed = {0}, others = {0};
    BN_EACH (literal, *clause) {
        const bn_hazard *hazard = hazard_of(w, *literal);
        if (hazard) BN_PUSH(listed, *literal);
        if (!hazard) BN_PUSH(others, *literal);
        if (hazard && hazard->way_count == 2) BN_PUSH(others, hazard->ways[1]);
        if (hazard_of(w, bn_not(*literal)))
            w->in_lists = false; /* no spelling is true of an inoperative part */
    }
    if (listed.count == 1) {
        w->in_lists = w->in_lists && clause->count == 1;
        listed.count = others.count = 0;
        bn_indices_append(&others, clause);
    }
    bn_indices_sort_unique(&others);
    bracket = bracket && others.count + (listed.count > 0) > 1;
    if (bracket) bn_text_add(&w->text, "(");
    if (listed.count) write_healthy(w, "any", &listed);
    BN_EACH (literal, others) {
        if (listed.count || literal != others.at) bn_text_add(&w->text, " or ");
        write_literal(w, *literal);
    }
    if (bracket) bn_text_add(&w->text, ")");
    if (!clause->count) bn_text_add(&w->text, "false");
    BN_RELEASE(listed);
    BN_RELEASE(others);
}

static bool needs_one_part(const writer *w, const bn_lits *clause)
{
    const bn_hazard *hazard = clause->count == 1 ? hazard_of(w, clause->at[0]) : NULL;
    return hazard && hazard->way_count == 1;
}

static void write_clauses(writer *w, const bn_clauses *clauses)
{
    bn_lits needed = {0};
    BN_EACH (clause, *clauses)
        if (needs_one_part(w, clause)) BN_PUSH(needed, clause->at[0]);
    if (needed.count) write_healthy(w, "all", &needed);
    BN_EACH (clause, *clauses) {
        if (needs_one_part(w, clause)) continue;
        if (w->text.count) bn_text_add(&w->text, " and ");
        write_clause(w, clause, clauses->count > 1);
    }
    if (!clauses->count) bn_text_add(&w->text, "true");
    BN_RELEASE(needed);
}

/* For what has too many clauses. NULL if it is too long. */
static char *print_minimised(const writer *w, bn_bdd survivable, bn_bdd care)
{
    bn_network *network = w->study->network;
    bn_lit formula = BN_NONE;
    bn_minimise(w->study->projector.bdds, &survivable, 1, care, &formula);
    if (formula == BN_NONE) return NULL;
    bn_substitution merged = {.aig = network->aig};
    BN_EACH (hazard, w->study->hazards)
        if (w->study->diagram->parts.at[hazard->owner].causes.count &&
            !bn_map_has(&w->own_only, hazard->owner))
            bn_bind(&merged, bn_not(hazard->ways[0]),
                    eps_encoded_atom(network, (eps_atom){.kind = EPS_HEALTHY, .subject = hazard->owner}));
    if (merged.image.count) formula = bn_substitute(&merged, formula);
    bn_substitution_free(&merged);
    return bn_print_formula(network, formula, LONGEST_ASSUMPTION);
}

void eps_weakest_write(eps_finding *finding, eps_study *study, bn_bdd survivable, bn_bdd domain)
{
    bn_bdds *bdds = study->projector.bdds;
    if (bn_bdd_size(bdds, &survivable, 1) > MOST_PRINTED_NODES) return;
    bn_lits inputs = {0};
    bn_clauses clauses = {0};
    bn_network_list(study->network, BN_EXTERNAL, &inputs);
    writer w = {.study = study};
    bn_bdd care = merge_causes(&w, survivable, domain);
    if (bn_clauses_find(&clauses, bdds, survivable, care, &inputs, MOST_CLAUSES)) {
        w.in_lists = !w.own_only.count;
        index_hazards(&w);
        write_clauses(&w, &clauses);
        if (w.text.count <= LONGEST_ASSUMPTION) finding->weakest = bn_text_take(&w.text);
        finding->weakest_in_lists = finding->weakest && w.in_lists;
        bn_text_free(&w.text);
        bn_map_free(&w.hazard_of);
    } else if (!bn_bdd_failed(bdds)) {
        finding->weakest = print_minimised(&w, survivable, care);
    }
    bn_map_free(&w.own_only);
    bn_clauses_free(&clauses);
    BN_RELEASE(inputs);
}
