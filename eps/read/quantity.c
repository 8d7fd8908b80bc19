#include "eps/read/quantity.h"

#include "src/base/unicode.h"

#include <locale.h>
#include <math.h>
#include <strings.h>

#define DIGITS "0123456789"

bool eps_number_parse(double *out, const char *text)
{
    char *copy = bn_copy(text), *point = strpbrk(copy, ".,"), *end = NULL;
    if (point) *point = *localeconv()->decimal_point;
    *out = strtod(copy, &end);
    bool valid = *text && !text[strspn(text, DIGITS "+-.,eE")] && !*end && isfinite(*out);
    free(copy);
    return valid;
}

/* Copies the number that the text starts with, each kind of space as ' ', and returns what follows it. */
static const char *split_number(bn_text *number, const char *text)
{
    bn_text_add(number, "");
    for (const char *next = text; *text; text = next) {
        uint32_t c = bn_next_character(&next);
        bool exponent = (c == 'e' || c == 'E') && number->count && *next && strchr(DIGITS "+-", *next);
        if (c == 0x2212) c = '-'; /* the minus sign */
        if (bn_is_space(c)) c = ' ';
        if (!exponent && (c > 127 || !strchr(DIGITS "+-., '", (int)c))) break;
        bn_text_add_character(number, c);
    }
    while (number->count && BN_LAST(*number) == ' ') number->at[--number->count] = '\0';
    return text;
}

/* Whether the mark, at its first place in the number, stands where thousands are separated. */
static bool may_group(const char *number, const char *mark)
{
    const char *digits = number + strspn(number, "+-");
    return mark > digits && mark - digits <= 3 && *digits != '0' && strspn(mark + 1, DIGITS) == 3;
}

/* Takes out the marks between thousands. A lone comma or point is the decimal mark. */
static void ungroup(char *number)
{
    char *mark = strpbrk(number, "., '");
    if (!mark || !may_group(number, mark) || (strchr(".,", *mark) && !strpbrk(mark + 1, ".,"))) return;
    for (char separator = *mark; *mark == separator && strspn(mark + 1, DIGITS) == 3; mark += 3)
        memmove(mark, mark + 1, strlen(mark));
}

/* Any letter case will do, but for the M of mega, which would be milli. */
static const eps_unit *find_unit(const char *symbol, unsigned bases)
{
    for (const eps_unit *unit = eps_units; unit->symbol; unit++)
        if (bases >> unit->base & 1 && strcasecmp(symbol, unit->symbol) == 0 &&
            (unit->symbol[0] != 'M' || symbol[0] == 'M'))
            return unit;
    return NULL;
}

static char *list_units(const char *symbol, unsigned bases)
{
    bn_text text = {0};
    bn_text_format(&text, "has the unit '%.40s'; use one of:", symbol);
    for (const eps_unit *unit = eps_units; unit->symbol; unit++)
        if (bases >> unit->base & 1) bn_text_format(&text, " %s", unit->symbol);
    return text.at;
}

char *eps_quantity_parse(eps_quantity *out, const char *text, unsigned bases, const char *example)
{
    bn_text number = {0};
    char *trimmed = bn_trim(text), *fault = NULL;
    const char *symbol = split_number(&number, trimmed);
    ungroup(number.at);
    const char *comma = strchr(number.at, ',');
    bool ambiguous = comma && may_group(number.at, comma);
    *out = (eps_quantity){.unit = find_unit(symbol, bases)};
    if (!eps_number_parse(&out->number, number.at))
        fault = bn_format("is not a number with a unit, such as %s", example);
    else if (!*symbol)
        fault = bn_format("is a bare number; give its unit, as in %s", example);
    else if (!out->unit)
        fault = list_units(symbol, bases);
    else if (out->number < 0)
        fault = bn_copy("is negative; give 0 or more");
    else if (ambiguous)
        fault = bn_format(
            "is ambiguous, as the comma may mark thousands or decimals; write %.*s%s %s or %.*s.%s %s",
            (int)(comma - number.at), number.at, comma + 1, symbol, (int)(comma - number.at), number.at,
            comma + 1, symbol);
    else if (eps_in_base_units(*out) > EPS_MOST_WATTS)
        fault = bn_copy("is past the limit of 1e9 base units");
    if (fault) out->unit = NULL;
    bn_text_free(&number);
    free(trimmed);
    return fault;
}
