/* XML as a small tree: names in lower case and without namespaces, attribute values trimmed. The namespace
 * of the root is ours, and so is none; what belongs to any other is skipped. */
#ifndef BN_READ_XML_H
#define BN_READ_XML_H

#include "src/base/names.h"
#include "src/base/work.h"

typedef struct {
    char *name;
    bool prefixed;
    unsigned line;
} bn_foreign;

typedef struct bn_element {
    char *name;
    bn_strings attributes; /* name, value, name, ... */
    bn_text text;          /* with the line ends of any markup within it, so that its lines can be counted */
    bn_place place;
    unsigned text_line; /* where the start tag ends */
    BN_LIST(struct bn_element) children;
    BN_LIST(bn_foreign) foreign; /* children that were skipped, though they have names of ours */
} bn_element;

/* What a format may hold, so that a file far from it is refused before it fills the memory. */
typedef struct bn_vocabulary {
    const char *root, *children, *descendants; /* its elements: the root's own, and those further down */
    /* Parsing stops, and says `why`, at more than `most` elements with these names. May be {0}. */
    struct {
        const char *names, *why;
        size_t most;
    } quota;
    const struct bn_vocabulary *other; /* a format that is also taken, told by its root; or NULL */
} bn_vocabulary;

/* Parses decoded text. The tree borrows `file`. Free the root whatever the status. `work` may be NULL; once
 * it has stopped, a long text gives BN_ERR_LIMIT. */
bn_status bn_xml_parse(bn_element *root, const char *file, const char *text, const bn_vocabulary *vocabulary,
                       bn_work *work, bn_messages *messages);
void bn_element_free(bn_element *element);

const char *bn_attribute(const bn_element *element, const char *name); /* NULL if absent */
/* The same, but a missing or empty one is an error, and gives "". */
const char *bn_required(const bn_element *element, const char *name, bn_messages *messages);
/* Reports each attribute and child that is not among these words, and text unless `has_text`. The attributes
 * label and description are always allowed. Warns of a foreign child that is among them. */
void bn_element_check(const bn_element *element, const char *attributes, const char *children, bool has_text,
                      bn_messages *messages);
/* Whether the root has this name and a format version that we read. */
bool bn_root_check(const bn_element *root, const char *name, bn_messages *messages);
/* The trimmed text, which the caller frees. *line gets the line on which it starts. */
char *bn_element_text(const bn_element *element, unsigned *line);

#endif
