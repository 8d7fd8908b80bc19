#include "src/expression/expression.h"

#include "src/base/unicode.h"
#include "src/expression/amount.h"

#define MAX_COUNTER_GATES 20000000
#define MAX_TERMS 20000
/* In the order of the tokens, loosest operator first. */
#define KEYWORDS "iff implies or xor and not true false"
typedef enum { IFF, IMPLIES, OR, XOR, AND, NOT, TRUE_WORD, FALSE_WORD, OPEN, CLOSE, COMMA, NAME, END } token;

typedef struct {
    const char *at;
    bn_place place;
    const bn_scope *scope;
    bn_messages *messages;
    token token;
    bn_text word; /* the token as it is spelt, unquoted */
    size_t depth;
    bool failed;
    bn_lits values;                     /* a stack */
    const char *token_start, *last_end; /* of this token, and of the one before */
    bn_outline *outline;                /* NULL unless one is wanted */
} parser;

/* Where a part of the expression begins: in the text, on the stack and among the conjuncts. */
typedef struct {
    const char *text;
    unsigned line;
    size_t base, conjunct;
} mark;

static mark here(const parser *p)
{
    return (mark){p->token_start, p->place.line, p->values.count,
                  p->outline ? p->outline->conjuncts.count : 0};
}

/* The part since the mark has become one value, which is a conjunction of what it held or else is whole. */
static void outline_join(parser *p, mark from, bool conjunction)
{
    if (!p->outline) return;
    for (size_t i = from.conjunct; i < p->outline->conjuncts.count; i++)
        p->outline->conjuncts.at[i].joined = true;
    if (conjunction) return;
    p->outline->conjuncts.count = from.conjunct;
    BN_PUSH(p->outline->conjuncts,
            {p->values.at[from.base], from.line, from.text, p->last_end, BN_NONE, 0, false});
}

/* The values since the mark are those of the last call. */
static void outline_call(parser *p, mark from)
{
    for (size_t i = from.base; p->outline && i < p->values.count; i++)
        BN_PUSH(p->outline->conjuncts,
                {p->values.at[i], from.line, from.text, p->last_end, (uint32_t)p->outline->calls.count - 1,
                 (uint32_t)(i - from.base), false});
}

/* The values since the mark have been negated. */
static void outline_negation(parser *p, mark from)
{
    if (!p->outline || p->values.count == from.base) return;
    bn_conjunct *first = p->outline->conjuncts.at + from.conjunct;
    size_t count = p->outline->conjuncts.count - from.conjunct;
    if (!count || first->joined) {
        outline_join(p, from, false);
        return;
    }
    for (bn_conjunct *part = first; part < first + count; part++)
        *part = (bn_conjunct){bn_not(part->formula), from.line, from.text, p->last_end, part->call,
                              part->value,           false};
}

static void outline_count(parser *p, mark from)
{
    for (size_t i = from.conjunct; p->outline && i < p->outline->conjuncts.count; i++) {
        const bn_conjunct *operand = &p->outline->conjuncts.at[i];
        if (!operand->joined && operand->call != BN_NONE) p->outline->calls.at[operand->call].counted = true;
    }
}

static void fail(parser *p, const char *why)
{
    if (!p->failed && p->token == END)
        bn_error(p->messages, p->place, "%s at the end of the expression", why);
    if (!p->failed && p->token != END) bn_error(p->messages, p->place, "%s at '%.60s'", why, p->word.at);
    p->failed = true;
    p->token = END;
}

static bool starts_name(const char *at)
{
    uint32_t c = bn_next_character(&at);
    if (c >= 0x80) return c != BN_NONE && !bn_is_space(c);
    return ((c | 32) >= 'a' && (c | 32) <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '.';
}

static const char *end_of_name(const char *at)
{
    while (starts_name(at) || (*at == '-' && starts_name(at + 1))) bn_next_character(&at);
    return at;
}

static uint32_t keyword_of(const char *name)
{
    /* Most ids hold a digit, and no keyword does. */
    for (const char *at = name; *at; at++)
        if (*at < 'A') return BN_NONE;
    return bn_word_index(name, KEYWORDS);
}

static void read_quoted(parser *p)
{
    p->token = NAME;
    for (p->at++; *p->at != '"' || p->at[1] == '"'; p->at += *p->at == '"' ? 2 : 1) {
        if (!*p->at) {
            fail(p, "a closing quote is missing");
            return;
        }
        bn_text_append(&p->word, p->at, 1);
    }
    p->at++;
}

static void advance(parser *p)
{
    static const char *const symbols[] = {"<->", "->", "|", "^", "&", "!", "", "", "(", ")", ","};
    p->last_end = p->at;
    for (const char *next = p->at; *next && bn_is_space(bn_next_character(&next)); p->at = next)
        if (*p->at == '\n' && p->place.line) p->place.line++;
    p->token_start = p->at;
    p->word.count = 0;
    bn_text_add(&p->word, "");
    p->token = END;
    if (p->failed || !*p->at) return;
    if (*p->at == '"') {
        read_quoted(p);
        return;
    }
    const char *start = p->at;
    bool known = starts_name(start);
    p->token = NAME;
    if (known) p->at = end_of_name(start);
    for (size_t i = 0; !known && i < BN_COUNT(symbols); i++) {
        known = *symbols[i] == *start && strncmp(start, symbols[i], strlen(symbols[i])) == 0;
        if (known) p->at += strlen(symbols[i]);
        if (known) p->token = (token)i;
    }
    if (!known) bn_next_character(&p->at);
    bn_text_append(&p->word, start, (size_t)(p->at - start));
    if (!known) fail(p, "put this id in double quotes, or remove the stray character");
    uint32_t keyword = p->token == NAME ? keyword_of(p->word.at) : BN_NONE;
    if (keyword != BN_NONE) p->token = (token)keyword;
}

static bool take(parser *p, token wanted)
{
    if (p->token != wanted) return false;
    advance(p);
    return true;
}

/* Nothing but an id can stand in a list, so a keyword is one there. */
static bool at_id(const parser *p)
{
    return p->token == NAME || (p->token < OPEN && starts_name(p->word.at));
}

static void need_one(parser *p, size_t base)
{
    if (!p->failed && p->values.count != base + 1)
        fail(p, "a list stands where one value is needed; wrap it in all(...) or any(...)");
    p->values.count = base < p->values.count ? base + 1 : base;
    if (p->values.count == base) BN_PUSH(p->values, BN_FALSE);
}

static void resolve(parser *p, const char *function, const bn_strings *arguments, bn_place place)
{
    bn_values values = {0};
    bn_call call = {function, (const char *const *)arguments->at, arguments->count, place};
    if (!p->failed && !p->scope->resolve(p->scope->context, &call, &values, p->messages)) {
        p->failed = true;
        p->token = END;
    }
    BN_EACH (value, values) BN_PUSH(p->values, value->formula);
    if (!p->outline) {
        BN_RELEASE(values);
        return;
    }
    bn_written_call written = {.function = bn_copy(function), .values = values, .line = place.line};
    BN_EACH (argument, *arguments) bn_strings_add(&written.arguments, *argument);
    BN_PUSH(p->outline->calls, written);
}

static void parse(parser *p, token level);

/* The functions that join all the values of their arguments. */
#define COUNTS "all any atleast atmost exactly"
enum { ALL, ANY, ATLEAST, ATMOST, EXACTLY };

/* Goes on after an amount, which is no token. */
static void skip_to(parser *p, const char *end)
{
    for (p->at = p->token_start; p->at < end; p->at++)
        if (*p->at == '\n' && p->place.line) p->place.line++;
    advance(p);
}

/* Reads the bound of a count or sum. A count may have any whole number, so a fault is left for a sum to find.
 */
static bn_amount parse_bound(parser *p, bool *is_whole)
{
    bn_amount bound = {0};
    *is_whole = p->token == NAME && p->word.count && strspn(p->word.at, "0123456789") == p->word.count;
    const char *end = p->token == NAME ? bn_amount_read(&bound, p->token_start) : NULL;
    if (!end && *is_whole) { /* in quotes */
        bn_amount_read(&bound, p->word.at);
        end = p->at;
    }
    if (!end || end < p->at) fail(p, "a number is needed");
    *is_whole = *is_whole && end == p->at;
    if (bound.fault && !*is_whole) fail(p, bound.fault);
    if (!p->failed) skip_to(p, end);
    return bound;
}

/* Reads one argument of a count or sum, and appends a term for each value. False if it has no amount, so that
 * each counts as one. */
static bool parse_terms(parser *p, bn_sum *sum)
{
    bn_amount amount = {0};
    const char *end = p->token == NAME ? bn_amount_read(&amount, p->token_start) : NULL;
    const char *condition = end ? bn_amount_condition(end) : NULL;
    if (!condition) amount = (bn_amount){.thousandths = BN_WHOLE};
    if (amount.fault) fail(p, amount.fault);
    if (strcmp(amount.unit, sum->unit) != 0)
        fail(p, condition ? "this amount needs the same unit as the bound"
                          : "an amount in the bound's unit is needed, as in '2 kW if x',");
    if (condition) skip_to(p, condition);
    size_t first = p->values.count;
    parse(p, IFF);
    for (size_t i = first; i < p->values.count; i++)
        BN_PUSH(sum->terms, {amount.thousandths, p->values.at[i]});
    return condition;
}

static bn_lit count_of(parser *p, uint32_t which, size_t bound, const bn_lits *operands)
{
    bn_aig *aig = p->scope->aig;
    size_t spare = bound < operands->count ? operands->count - bound : 0;
    if (bound * spare > MAX_COUNTER_GATES)
        fail(p, "this count is too large: K times the values beyond K may be at most 20,000,000");
    if (p->failed) return BN_TRUE;
    bn_lit enough = which == ATMOST ? BN_TRUE : bn_atleast(aig, bound, operands);
    return which == ATLEAST ? enough : bn_and(aig, enough, bn_atmost(aig, bound, operands));
}

static bn_lit sum_of(parser *p, uint32_t which, bn_sum *sum)
{
    uint64_t total = 0;
    BN_EACH (term, sum->terms)
        if (total <= BN_MAX_TOTAL) total += term->amount;
    if (total > BN_MAX_TOTAL) fail(p, "the amounts of a sum may come to at most 10^15 of their unit");
    if (sum->terms.count > MAX_TERMS) fail(p, "a sum may have at most 20,000 terms");
    if (p->failed) return BN_TRUE;
    sum->at_least = true;
    bn_lit enough = which == ATMOST ? BN_TRUE : bn_sum_formula(p->scope->aig, sum);
    sum->at_least = false;
    return which == ATLEAST ? enough : bn_and(p->scope->aig, enough, bn_sum_formula(p->scope->aig, sum));
}

/* The arguments of atleast, atmost or exactly. With a unit or an amount among them it is a sum. */
static bn_lit parse_bounded(parser *p, uint32_t which)
{
    size_t base = p->values.count;
    bool is_count = false;
    bn_amount bound = parse_bound(p, &is_count);
    bn_sum sum = {.bound = bound.thousandths};
    memcpy(sum.unit, bound.unit, sizeof sum.unit);
    while (take(p, COMMA))
        if (parse_terms(p, &sum)) is_count = false;
    if (bound.fault && !is_count) fail(p, bound.fault);
    bn_lits operands = {p->values.at + base, p->values.count - base, 0};
    bn_lit result =
        is_count ? count_of(p, which, bound.thousandths / BN_WHOLE, &operands) : sum_of(p, which, &sum);
    BN_RELEASE(sum.terms);
    return result;
}

static bn_lit parse_all_or_any(parser *p, uint32_t which)
{
    size_t base = p->values.count;
    for (bool more = p->token != CLOSE; more; more = take(p, COMMA)) parse(p, IFF);
    bn_lits operands = {p->values.at + base, p->values.count - base, 0};
    return which == ALL ? bn_all(p->scope->aig, &operands) : bn_any(p->scope->aig, &operands);
}

/* One of COUNTS, after the opening parenthesis. */
static void parse_count(parser *p, uint32_t which)
{
    size_t base = p->values.count;
    bn_lit result = which <= ANY ? parse_all_or_any(p, which) : parse_bounded(p, which);
    p->values.count = base;
    BN_PUSH(p->values, result);
}

static void parse_name(parser *p)
{
    bn_strings arguments = {0};
    bn_place place = p->place;
    mark start = here(p);
    bn_strings_add(&arguments, p->word.at);
    advance(p);
    if (!take(p, OPEN)) {
        resolve(p, NULL, &arguments, place);
        outline_call(p, start);
        bn_strings_free(&arguments);
        return;
    }
    char *function = bn_lower(arguments.at[0]);
    uint32_t which = bn_word_index(function, COUNTS);
    bn_strings_free(&arguments);
    if (which != BN_NONE) parse_count(p, which);
    for (bool more = which == BN_NONE; more; more = take(p, COMMA)) {
        if (!at_id(p)) fail(p, "an id is needed");
        bn_strings_add(&arguments, p->word.at);
        advance(p);
        if (p->token == OPEN) break;
    }
    /* An unknown function says more than the parenthesis after its first argument. */
    if (which == BN_NONE) resolve(p, function, &arguments, place);
    if (!take(p, CLOSE)) fail(p, "',' or ')' is needed");
    if (which == BN_NONE) {
        outline_call(p, start);
    } else {
        if (which > ANY) outline_count(p, start);
        outline_join(p, start, which == ALL);
    }
    bn_strings_free(&arguments);
    free(function);
}

static void parse_operand(parser *p)
{
    mark start = here(p);
    bool negate = false;
    while (take(p, NOT)) negate = !negate;
    if (p->depth++ > BN_MAX_DEPTH) fail(p, "the expression is nested more than 256 deep");
    if (p->token == NAME) {
        parse_name(p);
    } else if (take(p, OPEN)) {
        parse(p, IFF);
        if (!take(p, CLOSE)) fail(p, "')' is needed");
    } else {
        BN_PUSH(p->values, bn_constant(p->token == TRUE_WORD));
        if (!take(p, TRUE_WORD) && !take(p, FALSE_WORD)) fail(p, "a name, a function or '(' is needed");
        outline_join(p, start, false);
    }
    p->depth--;
    if (!negate) return;
    for (size_t i = start.base; i < p->values.count; i++) p->values.at[i] = bn_not(p->values.at[i]);
    outline_negation(p, start);
}

/* Pushes the values of the operators from `level` on. */
static void parse(parser *p, token level)
{
    static bn_lit (*const join[])(bn_aig *, bn_lit, bn_lit) = {bn_iff, bn_implies, bn_or, bn_xor, bn_and};
    if (level > AND) {
        parse_operand(p);
        return;
    }
    mark start = here(p);
    size_t base = start.base;
    parse(p, level + 1);
    if (p->token != level) return;
    need_one(p, base);
    while (take(p, level)) {
        size_t next = p->values.count;
        parse(p, level + 1);
        need_one(p, next);
    }
    bn_lit *values = p->values.at + base;
    size_t count = p->values.count - base;
    for (size_t i = 1; i < count; i++) {
        if (level == IMPLIES)
            values[count - 1 - i] = bn_implies(p->scope->aig, values[count - 1 - i], values[count - i]);
        else
            values[0] = join[level](p->scope->aig, values[0], values[i]);
    }
    p->values.count = base + 1;
    outline_join(p, start, level == AND);
}

static bn_lit parse_whole(parser *p)
{
    BN_RESERVE(p->values, 1);
    advance(p);
    parse(p, IFF);
    if (p->token != END) fail(p, "an operator is needed");
    need_one(p, 0);
    bn_lit formula = p->failed ? BN_FALSE : p->values.at[0];
    BN_RELEASE(p->values);
    bn_text_free(&p->word);
    return formula;
}

bn_status bn_expression_read(bn_lit *out, const char *text, bn_place place, const bn_scope *scope,
                             bn_messages *messages)
{
    parser p = {.at = text, .place = place, .scope = scope, .messages = messages};
    *out = parse_whole(&p);
    return p.failed ? BN_ERR_INPUT : BN_OK;
}

void bn_outline_read(bn_outline *out, const char *text, unsigned line, const bn_scope *scope)
{
    parser p = {.at = text, .place.line = line, .scope = scope, .outline = out};
    *out = (bn_outline){0};
    out->formula = parse_whole(&p);
}

void bn_outline_free(bn_outline *outline)
{
    BN_EACH (call, outline->calls) {
        free(call->function);
        bn_strings_free(&call->arguments);
        BN_RELEASE(call->values);
    }
    BN_RELEASE(outline->calls);
    BN_RELEASE(outline->conjuncts);
}

bn_status bn_list_read(bn_strings *out, const char *text, bn_place place, bn_messages *messages)
{
    parser p = {.at = text, .place = place, .messages = messages};
    for (advance(&p); p.token != END; advance(&p)) {
        if (at_id(&p))
            bn_strings_add(out, p.word.at);
        else if (p.token != COMMA)
            fail(&p, "an id is needed");
    }
    bn_text_free(&p.word);
    return p.failed ? BN_ERR_INPUT : BN_OK;
}

void bn_text_add_id(bn_text *text, const char *id)
{
    if (starts_name(id) && !*end_of_name(id) && keyword_of(id) == BN_NONE) {
        bn_text_add(text, id);
        return;
    }
    bn_text_add(text, "\"");
    for (; *id; id++) bn_text_append(text, *id == '"' ? "\"\"" : id, *id == '"' ? 2 : 1);
    bn_text_add(text, "\"");
}
