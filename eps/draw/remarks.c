#include "eps/draw/remarks.h"

char *eps_rating_text(const eps_part *part)
{
    char *number = bn_format_number(part->rating.number);
    char *text = bn_format("%s %s", number, part->rating.unit->symbol);
    free(number);
    return text;
}

void eps_list_remarks(bn_strings *out, const eps_part *part)
{
    if (part->rating.unit) BN_PUSH(*out, eps_rating_text(part));
    if (part->when.text) BN_PUSH(*out, bn_format("on when %s", part->when.text));
    if (part->kind == EPS_BUS && part->priority != EPS_USUAL_PRIORITY)
        BN_PUSH(*out, bn_format("priority %u", part->priority));
    if (part->no_backfeed) bn_strings_add(out, "no backfeed");
    if (eps_shorts(part)) bn_strings_add(out, "can short");
}
