#include "src/analyse/natural.h"

#include "src/base/text.h"

#define BASE 1000000000U

void bn_natural_add(uint32_t *sum, const uint32_t *term, size_t width)
{
    uint32_t carry = 0;
    for (size_t i = 0; i < width; i++) {
        uint32_t digit = sum[i] + term[i] + carry;
        sum[i] = digit % BASE;
        carry = digit / BASE;
    }
}

void bn_natural_multiply(uint32_t *number, uint32_t factor, size_t width)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < width; i++) {
        carry += (uint64_t)number[i] * factor;
        number[i] = (uint32_t)(carry % BASE);
        carry /= BASE;
    }
}

void bn_natural_divide(uint32_t *number, uint32_t divisor, size_t width)
{
    uint64_t rest = 0;
    for (size_t i = width; i-- > 0;) {
        rest = rest * BASE + number[i];
        number[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
}

char *bn_natural_decimal(const uint32_t *number, size_t width)
{
    bn_text text = {0};
    while (width > 1 && !number[width - 1]) width--;
    bn_text_format(&text, "%u", number[--width]);
    while (width) bn_text_format(&text, "%09u", number[--width]);
    return bn_text_take(&text);
}
