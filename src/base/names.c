#include "src/base/names.h"

#include "src/base/unicode.h"

#define MAX_COMPARED 64 /* bytes of a misspelling */
#define MIN_ABBREVIATION 3

typedef struct {
    char *name, *folded;
    uint32_t value;
    bool ambiguous; /* another name differs from it in letter case alone */
} entry;

struct bn_names {
    BN_LIST(entry) entries;
    bn_map by_name, by_folded;
};

bn_names *bn_names_new(void)
{
    return BN_NEW(bn_names, 1);
}

void bn_names_free(bn_names *names)
{
    if (!names) return;
    BN_EACH (e, names->entries) {
        free(e->name);
        free(e->folded);
    }
    BN_RELEASE(names->entries);
    bn_map_free(&names->by_name);
    bn_map_free(&names->by_folded);
    free(names);
}

/* The entry, or NULL; *key is where it is or would go. Colliding hashes take the next key. */
static entry *locate(const bn_names *names, bool folded, const char *name, uint64_t *key)
{
    *key = 0xCBF29CE484222325U;
    for (const char *at = name; *at; at++) *key = (*key ^ (unsigned char)*at) * 0x100000001B3U;
    for (;; ++*key) {
        uint32_t index = bn_map_get(folded ? &names->by_folded : &names->by_name, *key);
        if (index >= names->entries.count) return NULL;
        entry *e = &names->entries.at[index];
        if (strcmp(folded ? e->folded : e->name, name) == 0) return e;
    }
}

bool bn_names_add(bn_names *names, const char *name, uint32_t value)
{
    uint64_t key = 0, folded_key = 0;
    if (locate(names, false, name, &key)) return false;
    char *folded = bn_fold_case(name);
    entry *alike = locate(names, true, folded, &folded_key);
    bn_map_put(&names->by_name, key, (uint32_t)names->entries.count);
    if (alike)
        alike->ambiguous = true;
    else
        bn_map_put(&names->by_folded, folded_key, (uint32_t)names->entries.count);
    BN_PUSH(names->entries, {bn_copy(name), folded, value, false});
    return true;
}

uint32_t bn_names_exact(const bn_names *names, const char *name)
{
    uint64_t key = 0;
    const entry *e = locate(names, false, name, &key);
    return e ? e->value : BN_NONE;
}

uint32_t bn_names_find(const bn_names *names, const char *name)
{
    uint64_t key = 0;
    const entry *e = locate(names, false, name, &key);
    if (e) return e->value;
    char *folded = bn_fold_case(name);
    e = locate(names, true, folded, &key);
    free(folded);
    return e && !e->ambiguous ? e->value : BN_NONE;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest bytes added, dropped, changed or swapped with a neighbour that make `a` into `b`. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strlen(a), columns = strlen(b), cost[MAX_COMPARED + 1][MAX_COMPARED + 1];
    if (rows > MAX_COMPARED || columns > MAX_COMPARED) return SIZE_MAX;
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (!i || !j) continue;
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

const char *bn_names_suggest(const bn_names *names, const char *name)
{
    char *folded = bn_fold_case(name);
    const char *likely = NULL;
    size_t nearest = strlen(folded) < 3 ? 2 : strlen(folded) < 9 ? 3 : 4;
    BN_EACH (e, names->entries) {
        size_t distance = edit_distance(folded, e->folded);
        if (distance >= nearest) continue;
        nearest = distance;
        likely = e->name;
    }
    free(folded);
    return likely;
}

/* Whether one is the other cut short, as "synth" is of "synthesise". Among ids that would say little. */
static bool is_abbreviation(const char *a, const char *b)
{
    size_t shorter = least(strlen(a), strlen(b));
    return shorter >= MIN_ABBREVIATION && strlen(a) != strlen(b) && strncmp(a, b, shorter) == 0;
}

const char *bn_likely_word(const char *typed, const bn_strings *words)
{
    char *folded = bn_fold_case(typed);
    const char *likely = NULL;
    size_t nearest = strlen(folded) < 5 ? 2 : 3;
    BN_EACH (word, *words) {
        char *candidate = bn_fold_case(*word);
        size_t distance = is_abbreviation(folded, candidate) ? 1 : edit_distance(folded, candidate);
        free(candidate);
        if (distance >= nearest) continue;
        nearest = distance;
        likely = *word;
    }
    free(folded);
    return likely;
}

bn_status bn_unknown(bn_messages *messages, bn_place place, const char *what, const char *name,
                     const bn_names *known)
{
    const char *likely = messages && messages->errors < BN_MAX_ERRORS ? bn_names_suggest(known, name) : NULL;
    return likely ? bn_error(messages, place, "unknown %s '%.200s'; did you mean '%s'?", what, name, likely)
                  : bn_error(messages, place, "unknown %s '%.200s'", what, name);
}

static void each_word(const char *words, bn_names *names)
{
    for (uint32_t index = 0; *words; index++) {
        size_t length = strcspn(words, " ");
        char *word = bn_copy_span(words, length);
        bn_names_add(names, word, index);
        free(word);
        words += length + (words[length] == ' ');
    }
}

bn_status bn_unknown_word(bn_messages *messages, bn_place place, const char *what, const char *word,
                          const char *words)
{
    if (!messages || messages->errors >= BN_MAX_ERRORS) return bn_error(messages, place, "unknown %s", what);
    bn_names *names = bn_names_new();
    each_word(words, names);
    if (bn_names_suggest(names, word))
        bn_unknown(messages, place, what, word, names);
    else
        bn_error(messages, place, "unknown %s '%.200s'; use one of: %s", what, word, words);
    bn_names_free(names);
    return BN_ERR_INPUT;
}

uint32_t bn_word_index(const char *word, const char *words)
{
    for (uint32_t index = 0; *words; index++) {
        const char *at = word;
        for (; *words > ' ' && (*at >= 'A' && *at <= 'Z' ? *at + 32 : *at) == *words; words++) at++;
        if (!*at && *words <= ' ') return index;
        while (*words && *words++ != ' ') {
        }
    }
    return BN_NONE;
}
