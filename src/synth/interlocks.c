#include "src/synth/interlocks.h"

#include "src/prove/hazards.h"
#include "src/switching/derive.h"

#define PROOF_BUDGET 200000000 /* in steps of work */
#define MOST_NAMED 12          /* ids in one sentence */

const char *bn_interlocks_name(bn_interlocks interlocks)
{
    return interlocks == BN_INTERLOCKS_ALL ? "all" : interlocks == BN_INTERLOCKS_PARTIAL ? "partial" : "none";
}

typedef struct {
    bn_protocol *protocol;
    bn_result *result;
    bn_work *work;
    bn_messages *messages;
    bn_switching_scope scope;
    bn_refutations refutations;
    bn_names *owners; /* a control's id to its controller */
    /* What is read of the protocol, which it borrows from. */
    bn_protocol excerpt;
    bn_logic *logic;
    bn_motion motion;
} stage;

static const char *id_of(const stage *s, bn_lit control)
{
    return bn_var_of(s->scope.network, control)->name.id;
}

static uint32_t owner_of(const stage *s, bn_lit control)
{
    return bn_names_exact(s->owners, id_of(s, control));
}

/* Reads the protocol's text up to the last controller that a rule depends on, since none reads what a later
 * one can affect. The local contracts play no part. */
static bn_status start_reading(stage *s)
{
    size_t needed = 0;
    BN_EACH (site, s->scope.sites)
        BN_EACH (control, site->controls)
            if (owner_of(s, *control) >= needed) needed = (size_t)owner_of(s, *control) + 1;
    s->excerpt = (bn_protocol){.file = s->protocol->file};
    for (size_t i = 0; i < needed; i++) {
        BN_PUSH(s->excerpt.controllers, s->protocol->controllers.at[i]);
        BN_LAST(s->excerpt.controllers).contracts.count = 0;
    }
    if (bn_logic_bind(&s->logic, s->scope.network, &s->excerpt, false, s->messages) != BN_OK) {
        BN_RELEASE(s->excerpt.controllers);
        return BN_ERR_INTERNAL;
    }
    bn_motion_start(&s->motion, &s->scope, s->logic, &s->refutations, s->work);
    return BN_OK;
}

static void end_reading(stage *s)
{
    bn_motion_free(&s->motion);
    bn_logic_free(s->logic);
    BN_RELEASE(s->excerpt.controllers);
}

static void write_wait(stage *s, const bn_wait *wait)
{
    bn_interlock interlock = {0};
    BN_EACH (control, wait->closes) bn_strings_add(&interlock.closes, id_of(s, *control));
    BN_EACH (control, wait->after) bn_strings_add(&interlock.after, id_of(s, *control));
    BN_PUSH(s->protocol->controllers.at[owner_of(s, wait->closes.at[0])].interlocks, interlock);
}

static bn_status derive(stage *s)
{
    bn_status status = start_reading(s);
    if (status != BN_OK) return status;
    bn_waits waits = {0};
    bn_derive_waits(&s->motion, &waits);
    end_reading(s);
    size_t whole = 0;
    BN_EACH (wait, waits) {
        write_wait(s, wait);
        if (wait->whole) whole += wait->closes.count;
    }
    if (whole)
        BN_PUSH(s->result->notes,
                bn_format("The shortest interlocks would cost more than the budget, so %zu contactor%s for "
                          "whole subsystems: for all that can matter, which may be more than is needed.",
                          whole, whole == 1 ? " waits" : "s wait"));
    bn_waits_free(&waits);
    return BN_OK;
}

static void add_list(bn_text *text, const bn_strings *items, const char *if_empty)
{
    for (size_t i = 0; i < items->count && i < MOST_NAMED; i++)
        bn_text_format(text, "%s%s", i ? ", " : "", items->at[i]);
    if (items->count > MOST_NAMED) bn_text_format(text, " and %zu more", items->count - MOST_NAMED);
    if (!items->count) bn_text_add(text, if_empty);
}

/* Puts the first hazard into words, and names the contactors of the others. */
static bn_status describe(stage *s, const bn_hazards *hazards)
{
    bn_proof *proof = BN_NEW(bn_proof, 1);
    bn_status status = bn_record_hazard(proof, &s->motion, &hazards->at[0], s->messages);
    const bn_violation *first = &proof->violations.at[0];
    bn_text text = {0};
    bn_text_add(&text, "With ");
    add_list(&text, &first->scenario, "no fault");
    bn_text_format(&text, ", %s can close in mid-transfer and break '%s'. The contactors then in are: ",
                   first->contactor, first->rule);
    add_list(&text, &first->closed, "none");
    bn_text_add(&text,
                ". No wait can prevent it, since a passing reading makes the commands themselves unsafe.");
    bn_strings others = {0};
    for (size_t i = 1; i < hazards->count; i++) bn_strings_add(&others, id_of(s, hazards->at[i].control));
    if (others.count) {
        bn_text_add(&text, " A hazard is also left in closing ");
        add_list(&text, &others, "");
        bn_text_add(&text, ".");
    }
    s->protocol->hazard = bn_text_take(&text);
    bn_strings_free(&others);
    bn_proof_free(proof);
    return status;
}

static bn_status prove(stage *s)
{
    bn_status status = start_reading(s);
    if (status != BN_OK) return status;
    bn_hazards hazards = {0};
    bool decided = bn_find_hazards(&s->motion, &hazards);
    BN_EACH (hazard, hazards) {
        if (!hazard->removable) continue;
        bn_error(s->messages, (bn_place){s->scope.network->file, 0},
                 "internal error: the interlock of %s fails its proof; please report this model",
                 id_of(s, hazard->control));
        status = BN_ERR_INTERNAL;
    }
    if (hazards.count && status == BN_OK)
        status = describe(s, &hazards);
    else if (!decided)
        s->protocol->hazard =
            bn_copy("The proof of the interlocks would cost more than the budget, so a hazard may be left.");
    s->result->interlocks = s->protocol->hazard ? BN_INTERLOCKS_PARTIAL : BN_INTERLOCKS_ALL;
    bn_hazards_free(&hazards);
    end_reading(s);
    return status;
}

bn_status bn_add_interlocks(bn_protocol *protocol, bn_network *network, bn_result *result, bn_work *work,
                            bn_messages *messages)
{
    if (!bn_has_switching_rules(network)) return BN_OK;
    stage s = {
        .protocol = protocol, .result = result, .work = work, .messages = messages, .owners = bn_names_new()};
    for (uint32_t i = 0; i < protocol->controllers.count; i++)
        BN_EACH (line, protocol->controllers.at[i].lines)
            if (line->kind == BN_LINE_SET) bn_names_add(s.owners, line->id, i);
    bn_work_enter(work, BN_STAGE_PROOF);
    work->activity = "the interlocks";
    uint64_t whole = bn_work_allow(work, PROOF_BUDGET);
    bn_switching_scope_find(&s.scope, network, work);
    work->budget_end = whole;
    bn_status status = derive(&s);
    bn_work_allow(work, PROOF_BUDGET);
    if (status == BN_OK) status = prove(&s);
    work->budget_end = whole;
    bn_switching_scope_free(&s.scope);
    bn_refutations_free(&s.refutations);
    bn_names_free(s.owners);
    return status;
}
