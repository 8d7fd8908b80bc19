#include "src/read/xml.h"

#include "src/base/unicode.h"
#include "src/base/xml_guard.h"
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <strings.h>

#define MAX_NESTING 8
#define MAX_FOREIGN_NESTING 256
#define MAX_STRAYS 1000        /* unknown elements, and foreign ones that are warned of */
#define MAX_ATTRIBUTES 256     /* in one tag, of any namespace */
#define ELEMENTS_PER_LOOK 4096 /* at the clock */

typedef struct {
    bn_element *element;
    unsigned line; /* that its text has reached */
    unsigned owed; /* line ends within markup that its text still lacks */
    bool quoted;   /* its text ends inside a quoted id */
} open_element;

typedef struct {
    xmlParserCtxt *parser;
    const char *file;
    bn_messages *messages;
    open_element open[MAX_NESTING];
    const xmlChar *uri; /* of the root */
    const bn_vocabulary *vocabulary;
    bn_work *work;
    size_t depth, foreign_depth;
    size_t elements, counted, unknown, lookalikes;
    char *first_unknown;
    bn_place first_unknown_place;
    unsigned skipped; /* lines before the first tag */
    bool failed, out_of_time;
} reader;

static bn_place here(const reader *r)
{
    return (bn_place){r->file, r->skipped + (unsigned)xmlSAX2GetLineNumber(r->parser)};
}

/* libxml2 is at the end of a start tag, which may span lines. No value in it holds a bare '<'. */
static bn_place start_of_tag(const reader *r)
{
    bn_place place = here(r);
    for (const xmlChar *at = r->parser->input->cur; at > r->parser->input->base && *--at != '<';)
        place.line -= *at == '\n';
    return place;
}

static void stop(reader *r, const char *why)
{
    if (!r->failed) bn_error(r->messages, here(r), "%s", why);
    r->failed = true;
    xmlStopParser(r->parser);
}

/* Without entity substitution, libxml2 hands an ampersand over as a character reference. */
static char *attribute_value(const xmlChar *start, const xmlChar *end)
{
    char *raw = bn_copy_span((const char *)start, (size_t)(end - start)), *to = raw;
    for (const char *from = raw; *from; from += strncmp(from, "&#38;", 5) == 0 ? 5 : 1) *to++ = *from;
    *to = '\0';
    char *value = bn_trim(raw);
    free(raw);
    return value;
}

static bool is_foreign(const reader *r, const xmlChar *uri)
{
    return uri && !xmlStrEqual(uri, r->uri);
}

static bool is_known(const reader *r, const xmlChar *name)
{
    const char *names[] = {r->vocabulary->root, r->vocabulary->children, r->vocabulary->descendants};
    return bn_word_index((const char *)name, names[r->depth < 2 ? r->depth : 2]) != BN_NONE;
}

static void choose_format(reader *r, const xmlChar *root, const xmlChar *uri)
{
    const bn_vocabulary *other = r->vocabulary->other;
    if (other && bn_word_index((const char *)root, other->root) != BN_NONE) r->vocabulary = other;
    r->uri = uri;
}

static void count_unknown(reader *r, const xmlChar *name)
{
    if (!r->unknown++) {
        r->first_unknown = bn_lower((const char *)name);
        r->first_unknown_place = start_of_tag(r);
    }
    if (r->unknown <= MAX_STRAYS) return;
    const bn_element *root = r->open[0].element;
    if (strcmp(root->name, r->vocabulary->root) != 0)
        bn_root_check(root, r->vocabulary->root, r->messages);
    else
        bn_error(r->messages, r->first_unknown_place, "unknown element '%.200s'", r->first_unknown);
    stop(r, "reading stops here, past the limit of 1,000 unknown elements");
}

static void count_element(reader *r, const xmlChar *name)
{
    const bn_vocabulary *vocabulary = r->vocabulary;
    if (!is_known(r, name))
        count_unknown(r, name);
    else if (vocabulary->quota.names &&
             bn_word_index((const char *)name, vocabulary->quota.names) != BN_NONE &&
             ++r->counted > vocabulary->quota.most)
        stop(r, vocabulary->quota.why);
}

static void look_at_clock(reader *r)
{
    if (++r->elements % ELEMENTS_PER_LOOK || r->failed || !r->work || !bn_work_stopped(r->work)) return;
    r->out_of_time = true;
    stop(r, "time ran out with the file read this far; allow a longer timeout");
}

static void skip_element(reader *r, const xmlChar *name, const xmlChar *prefix)
{
    if (r->foreign_depth == MAX_FOREIGN_NESTING) stop(r, "elements are nested too deep");
    if (r->foreign_depth++ || !is_known(r, name) || ++r->lookalikes > MAX_STRAYS) return;
    BN_PUSH(r->open[r->depth - 1].element->foreign,
            {bn_lower((const char *)name), prefix != NULL, start_of_tag(r).line});
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count, int defaulted,
                     const xmlChar **attributes)
{
    reader *r = context;
    (void)namespace_count, (void)namespaces, (void)defaulted;
    look_at_clock(r);
    if (r->failed) {
        xmlStopParser(r->parser); /* it goes on after some errors */
        return;
    }
    if (!r->depth) choose_format(r, name, uri);
    if (r->depth && (r->foreign_depth || is_foreign(r, uri))) {
        skip_element(r, name, prefix);
        return;
    }
    if (r->depth == MAX_NESTING)
        stop(r, "elements are nested too deep");
    else
        count_element(r, name);
    if (r->failed) return;
    bn_element *element = r->open[r->depth ? r->depth - 1 : 0].element;
    if (r->depth) {
        BN_PUSH(element->children, {0});
        element = &BN_LAST(element->children);
    }
    element->name = bn_lower((const char *)name);
    element->place = start_of_tag(r);
    element->text_line = here(r).line;
    r->open[r->depth++] = (open_element){.element = element, .line = element->text_line};
    for (const xmlChar **a = attributes; a && a < attributes + 5 * (size_t)attribute_count; a += 5) {
        if (is_foreign(r, a[2])) continue;
        char *key = bn_lower((const char *)a[0]);
        bool twice = bn_attribute(element, key);
        BN_PUSH(element->attributes, key);
        BN_PUSH(element->attributes, attribute_value(a[3], a[4]));
        if (!twice && element->attributes.count <= 64) continue;
        stop(r, twice ? "an attribute is given twice" : "an element has too many attributes");
        return;
    }
}

static void after_markup(reader *r)
{
    if (!r->depth || r->failed) return;
    open_element *open = &r->open[r->depth - 1];
    unsigned line = here(r).line;
    open->owed = line > open->line ? line - open->line : 0;
}

static void on_comment(void *context, const xmlChar *text)
{
    (void)text;
    after_markup(context);
}

static void on_instruction(void *context, const xmlChar *target, const xmlChar *data)
{
    (void)target, (void)data;
    after_markup(context);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    reader *r = context;
    (void)name, (void)prefix, (void)uri;
    if (r->foreign_depth)
        r->foreign_depth--;
    else if (r->depth)
        r->depth--;
    after_markup(r);
}

/* Whether a line end before `next` would leave the words of an expression as they are. */
static bool is_between_words(const open_element *open, char next)
{
    static const char separators[] = " \t\n(),!&|^";
    const bn_text *text = &open->element->text;
    return !open->quoted && (!text->count || strchr(separators, BN_LAST(*text)) || strchr(separators, next));
}

static void on_text(void *context, const xmlChar *bytes, int length)
{
    reader *r = context;
    if (!r->depth || r->foreign_depth || r->failed) return;
    open_element *open = &r->open[r->depth - 1];
    bn_text *text = &open->element->text;
    for (const char *at = (const char *)bytes, *end = at + length; at < end; at++) {
        for (; open->owed && is_between_words(open, *at); open->owed--, open->line++) bn_text_add(text, "\n");
        bn_text_append(text, at, 1);
        open->line += *at == '\n';
        open->quoted ^= *at == '"';
    }
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *external, const xmlChar *system)
{
    (void)name, (void)external, (void)system;
    stop(context, "a DOCTYPE is not allowed; remove it");
}

static void on_error(void *context, bn_xml_error *error)
{
    reader *r = context;
    if (error->code == XML_ERR_NO_MEMORY) bn_out_of_memory();
    if (r->failed || error->level < XML_ERR_ERROR) return;
    char *cause = bn_trim(error->message ? error->message : "");
    cause[strcspn(cause, "\n")] = '\0';
    bn_error(r->messages, (bn_place){r->file, r->skipped + (unsigned)error->line},
             "not well-formed XML: %s%s", cause,
             r->parser->input && !*r->parser->input->cur ? "; is the file cut short?" : "");
    free(cause);
    r->failed = true;
}

/* The first tag with too many attributes, or NULL. libxml2 compares each pair of them before we hear of any.
 */
static const char *find_crowded_tag(const char *text)
{
    for (const char *tag = strchr(text, '<'); tag; tag = strchr(tag + 1, '<')) {
        if (tag[1] == '!' || tag[1] == '?') continue;
        size_t values = 0;
        char quote = '\0', last = '\0';
        for (const char *at = tag + 1; *at && *at != '<' && (quote || *at != '>'); at++) {
            if (*at == quote) {
                quote = '\0';
            } else if (!quote && last == '=' && (*at == '"' || *at == '\'')) {
                quote = *at;
                if (++values > MAX_ATTRIBUTES) return tag;
            }
            if (*at > ' ') last = *at;
        }
    }
    return NULL;
}

bn_status bn_xml_parse(bn_element *root, const char *file, const char *text, const bn_vocabulary *vocabulary,
                       bn_work *work, bn_messages *messages)
{
    *root = (bn_element){0};
    reader r = {.file = file,
                .messages = messages,
                .vocabulary = vocabulary,
                .work = work,
                .open = {{.element = root}}};
    for (const char *next = text; *next && bn_is_space(bn_next_character(&next)); text = next)
        r.skipped += *text == '\n';
    if (!*text) return bn_error(messages, (bn_place){file, 1}, "the file is empty");
    /* The text is UTF-8 by now, whatever its declaration says. */
    const char *end = strncasecmp(text, "<?xml", 5) == 0 && text[5] != '-' ? strstr(text, "?>") : NULL;
    for (; end && text < end + 2; text++) r.skipped += *text == '\n';
    const char *crowded = find_crowded_tag(text);
    for (; crowded && text < crowded; text++) r.skipped += *text == '\n';
    if (crowded)
        return bn_error(messages, (bn_place){file, r.skipped + 1}, "an element has too many attributes");

    bn_xml_guard();
    r.parser = xmlNewParserCtxt();
    if (!r.parser) bn_out_of_memory();
    *r.parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                     .startElementNs = on_start,
                                     .endElementNs = on_end,
                                     .characters = on_text,
                                     .ignorableWhitespace = on_text,
                                     .cdataBlock = on_text,
                                     .comment = on_comment,
                                     .processingInstruction = on_instruction,
                                     .internalSubset = on_doctype,
                                     .serror = on_error};
    r.parser->userData = &r;
    xmlFreeDoc(xmlCtxtReadMemory(r.parser, text, (int)strlen(text), NULL, NULL,
                                 XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC));
    xmlFreeParserCtxt(r.parser);
    bn_xml_unguard();
    free(r.first_unknown);
    if (r.out_of_time) return BN_ERR_LIMIT;
    if (!r.failed && !root->name)
        return bn_error(messages, (bn_place){file, 1}, "the file has no element; is it cut short?");
    return r.failed ? BN_ERR_INPUT : BN_OK;
}

void bn_element_free(bn_element *element)
{
    BN_EACH (child, element->children) bn_element_free(child);
    BN_RELEASE(element->children);
    BN_EACH (child, element->foreign) free(child->name);
    BN_RELEASE(element->foreign);
    bn_strings_free(&element->attributes);
    bn_text_free(&element->text);
    free(element->name);
}

const char *bn_attribute(const bn_element *element, const char *name)
{
    for (size_t i = 0; i + 1 < element->attributes.count; i += 2)
        if (strcmp(element->attributes.at[i], name) == 0) return element->attributes.at[i + 1];
    return NULL;
}

const char *bn_required(const bn_element *element, const char *name, bn_messages *messages)
{
    const char *value = bn_attribute(element, name);
    if (!value || !*value)
        bn_error(messages, element->place, "<%s> needs the attribute '%s'", element->name, name);
    return value ? value : "";
}

char *bn_element_text(const bn_element *element, unsigned *line)
{
    const char *text = element->text.at ? element->text.at : "";
    *line = element->text_line;
    for (const char *next = text; *next && bn_is_space(bn_next_character(&next)); text = next)
        *line += *text == '\n';
    return bn_trim(text);
}

void bn_element_check(const bn_element *element, const char *attributes, const char *children, bool has_text,
                      bn_messages *messages)
{
    for (size_t i = 0; i < element->attributes.count; i += 2) {
        const char *name = element->attributes.at[i];
        if (bn_word_index(name, attributes) != BN_NONE || bn_word_index(name, "label description") != BN_NONE)
            continue;
        char *known = bn_format("%s%slabel description", attributes, *attributes ? " " : "");
        bn_unknown_word(messages, element->place, "attribute", name, known);
        free(known);
    }
    BN_EACH (child, element->children) {
        if (!*children)
            bn_error(messages, child->place, "<%s> cannot stand inside <%s>", child->name, element->name);
        else if (bn_word_index(child->name, children) == BN_NONE)
            bn_unknown_word(messages, child->place, "element", child->name, children);
    }
    BN_EACH (child, element->foreign)
        if (*children && bn_word_index(child->name, children) != BN_NONE)
            bn_warn(messages, (bn_place){element->place.file, child->line},
                    "this <%s> is skipped, as it is in another namespace than the root; remove its %s to "
                    "have it read",
                    child->name, child->prefixed ? "prefix" : "xmlns");
    if (has_text || !element->text.count) return;
    bn_place place = element->place;
    char *text = bn_element_text(element, &place.line);
    if (*text)
        bn_error(messages, place, "stray text '%.*s' in <%s>", (int)strcspn(text, "\n"), text, element->name);
    free(text);
}

bool bn_root_check(const bn_element *root, const char *name, bn_messages *messages)
{
    const char *version = bn_attribute(root, "version");
    if (strcmp(root->name, name) != 0)
        bn_error(messages, root->place, "the root element is <%s>, but <%s> is needed here", root->name,
                 name);
    else if (version && bn_word_index(version, "1 1.0") == BN_NONE)
        bn_error(messages, root->place, "format version '%s' is not 1; a newer epsynth may read it", version);
    else
        return true;
    return false;
}
