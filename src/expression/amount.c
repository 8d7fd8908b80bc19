#include "src/expression/amount.h"

#include <inttypes.h>

#define DIGITS "0123456789"
#define SPACES " \t\r\n"

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

static size_t count_letters(const char *at)
{
    size_t count = 0;
    while (is_capital(at[count]) || (at[count] >= 'a' && at[count] <= 'z')) count++;
    return count;
}

const char *bn_amount_condition(const char *end)
{
    end += strspn(end, SPACES);
    bool is_if = (end[0] | 32) == 'i' && (end[1] | 32) == 'f' && end[2] && strchr(SPACES "(!\"", end[2]);
    return is_if ? end + 2 : NULL;
}

static void append_digit(bn_amount *amount, char digit)
{
    if (!amount->fault) amount->thousandths = 10 * amount->thousandths + (uint64_t)(digit - '0');
    if (amount->thousandths > BN_MAX_TOTAL) amount->fault = "an amount may be at most 10^15 of its unit";
}

const char *bn_amount_read(bn_amount *out, const char *text)
{
    *out = (bn_amount){0};
    size_t whole = strspn(text, DIGITS), decimals = text[whole] == '.' ? strspn(text + whole + 1, DIGITS) : 0;
    if (!whole) return NULL;
    const char *end = text + whole + (decimals ? decimals + 1 : 0), *unit = end + strspn(end, SPACES);
    size_t letters = bn_amount_condition(end) ? 0 : count_letters(unit), places = 3;
    if (letters) end = unit + letters;
    if (letters > 1 && (*unit == 'k' || *unit == 'M') && is_capital(unit[1])) {
        places += *unit++ == 'k' ? 3 : 6;
        letters--;
    }
    for (size_t i = 0; i < whole; i++) append_digit(out, text[i]);
    for (size_t i = 0; i < places; i++) append_digit(out, (char)(i < decimals ? text[whole + 1 + i] : '0'));
    for (size_t i = places; i < decimals; i++)
        if (text[whole + 1 + i] != '0')
            out->fault = "an amount may be no finer than a thousandth of its unit";
    if (letters < sizeof out->unit)
        memcpy(out->unit, unit, letters);
    else
        out->fault = "a unit may have at most 15 letters";
    return end;
}

void bn_text_add_amount(bn_text *text, uint64_t thousandths, const char *unit)
{
    static const char *const prefixes[] = {"", "k", "M"};
    uint64_t one = BN_WHOLE;
    int prefix = 0;
    /* A unit such as MX, written kMX, would lose its M if it stood alone. */
    bool needs_prefix = *unit == 'M' && is_capital(unit[1]);
    for (; is_capital(*unit) && prefix < 2; prefix++, one *= 1000) {
        bool reads_better =
            thousandths >= 1000 * one && thousandths % (100 * one) == 0; /* one decimal at most */
        if (!reads_better && (prefix || !needs_prefix)) break;
    }
    bn_text_format(text, "%" PRIu64 "%s", thousandths / one, thousandths % one ? "." : "");
    for (uint64_t rest = thousandths % one; rest; rest %= one) {
        one /= 10;
        bn_text_append(text, &DIGITS[rest / one], 1);
    }
    if (*unit) bn_text_format(text, " %s%s", prefixes[prefix], unit);
}
