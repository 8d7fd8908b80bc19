/* Tables of users' ids, which forgive letter case and suggest spellings. */
#ifndef BN_NAMES_H
#define BN_NAMES_H

#include "src/base/map.h"
#include "src/base/text.h"

typedef struct bn_names bn_names;

bn_names *bn_names_new(void);
void bn_names_free(bn_names *names); /* accepts NULL */
/* Copies the name. False, and no change, if exactly this name is there already. */
bool bn_names_add(bn_names *names, const char *name, uint32_t value);
uint32_t bn_names_exact(const bn_names *names, const char *name); /* BN_NONE if absent */
/* The exact name, or else the only one that differs from it in letter case alone; BN_NONE otherwise. */
uint32_t bn_names_find(const bn_names *names, const char *name);
/* The likely word for a misspelling, or NULL. Linear, so only for error messages. */
const char *bn_names_suggest(const bn_names *names, const char *name);

/* Reports "unknown WHAT 'NAME'" with the likely word. */
bn_status bn_unknown(bn_messages *messages, bn_place place, const char *what, const char *name,
                     const bn_names *known);

/* The same for a few fixed words, which are in lower case between spaces. Any letter case matches them. */
uint32_t bn_word_index(const char *word, const char *words); /* BN_NONE if absent */
bn_status bn_unknown_word(bn_messages *messages, bn_place place, const char *what, const char *word,
                          const char *words);

#endif
