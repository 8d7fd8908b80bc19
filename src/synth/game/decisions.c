/* From decision lists to functions. */
#include "src/synth/game/game.h"

/* The function that equals settings[i] wherever selectors[i] holds; exactly one selector does. It is written
 * as the exceptions to the commoner value. */
static bn_lit function_of(bn_aig *aig, const bn_lits *selectors, const bn_lits *settings)
{
    size_t trues = 0, falses = 0;
    BN_EACH (setting, *settings) {
        trues += *setting != BN_FALSE;
        falses += *setting != BN_TRUE;
    }
    bool mostly_true = falses < trues;
    bn_lit exceptions = BN_FALSE;
    for (size_t i = 0; i < settings->count; i++)
        exceptions =
            bn_or(aig, exceptions, bn_and(aig, selectors->at[i], bn_not_if(settings->at[i], mostly_true)));
    return bn_not_if(exceptions, mostly_true);
}

void bn_decisions_prepend(bn_aig *aig, const bn_decisions *decisions, bn_lits *functions)
{
    bn_lits selectors = {0}, settings = {0};
    bn_lit none = BN_TRUE;
    BN_EACH (decision, *decisions) {
        BN_PUSH(selectors, bn_and(aig, none, decision->guard));
        none = bn_and(aig, none, bn_not(decision->guard));
    }
    BN_PUSH(selectors, none);
    for (size_t i = 0; i < functions->count; i++) {
        bool alike = true;
        settings.count = 0;
        BN_EACH (decision, *decisions) {
            BN_PUSH(settings, decision->setting.at[i]);
            alike = alike && decision->setting.at[i] == functions->at[i];
        }
        BN_PUSH(settings, functions->at[i]);
        if (!alike) functions->at[i] = function_of(aig, &selectors, &settings);
    }
    BN_RELEASE(selectors);
    BN_RELEASE(settings);
}

void bn_game_functions(const bn_game *game, bn_lits *functions)
{
    const bn_decisions *found = &game->decisions;
    bn_aig *aig = game->problem->aig;
    bn_lits guarantees = {0}, support = {0};
    bn_map matters = {0};
    BN_EACH (pair, game->pairs) BN_PUSH(guarantees, pair->guarantee);
    bn_support(aig, guarantees.at, guarantees.count, &support);
    BN_EACH (variable, support) bn_map_add(&matters, *variable);

    /* The rule that comes last needs no guard. */
    bn_decisions ordered = {0};
    for (size_t i = found->count; i-- > 1;) BN_PUSH(ordered, found->at[i]);
    for (size_t i = 0; i < game->controls->count; i++)
        BN_PUSH(*functions, found->count ? found->at[0].setting.at[i] : BN_FALSE);
    bn_decisions_prepend(aig, &ordered, functions);
    for (size_t i = 0; i < game->controls->count; i++)
        if (!bn_map_has(&matters, game->controls->at[i])) functions->at[i] = BN_FALSE;
    BN_RELEASE(ordered);
    BN_RELEASE(guarantees);
    BN_RELEASE(support);
    bn_map_free(&matters);
}
