/* Pieces of the warnings' sentences. */
#include "eps/lint/lint.h"

void eps_lint_unchecked(const eps_lint *lint, const char *question)
{
    if (lint->owns_up)
        bn_warn(lint->messages, eps_lint_place(lint, 0), "the %s ran out, so it is unchecked whether %s",
                lint->work->timed_out ? "time" : "budget", question);
}

bn_text *eps_listing_next(eps_listing *listing)
{
    size_t place = listing->count++;
    listing->hidden.count = 0;
    return place < BN_COUNT(listing->shown) ? &listing->shown[place] : &listing->hidden;
}

void eps_listing_add_id(eps_listing *listing, const char *id)
{
    bn_text_format(eps_listing_next(listing), "'%s'", id);
}

char *eps_listing_take(eps_listing *listing)
{
    bn_text text = {0};
    size_t shown = listing->count < BN_COUNT(listing->shown) ? listing->count : BN_COUNT(listing->shown);
    for (size_t i = 0; i < shown; i++) {
        if (i) bn_text_add(&text, i + 1 == listing->count ? " and " : ", ");
        bn_text_add(&text, listing->shown[i].at);
        bn_text_free(&listing->shown[i]);
    }
    if (shown < listing->count) bn_text_format(&text, " and %zu more", listing->count - shown);
    bn_text_free(&listing->hidden);
    listing->count = 0;
    return bn_text_take(&text);
}
