/* The netlists of EPS-Con/eps-reconfig. Each port is a point: a bus or source on it stands for that point,
 * and where there is none a junction does. */
#include "eps/read/read.h"

#include "src/base/unicode.h"

#define KINDS "generator apu contactor tru bus"
enum { GENERATOR, APU, CONTACTOR, TRU, BUS };

typedef struct {
    bn_strings words;  /* the id, then the ports that are not ground or a return */
    char *return_port; /* of a generator, unless it is ground */
    uint32_t kind;
    bool dc;
    bn_place place;
} entry;

typedef struct {
    bn_element *root;
    BN_LIST(entry) entries;
    bn_names *ids, *ports; /* ports, to their place in `points` */
    bn_strings points;
} netlist;

static void add(netlist *n, const char *name, bn_place place, const char *const *attributes)
{
    bn_element element = {.name = bn_copy(name), .place = place};
    for (; *attributes; attributes++) bn_strings_add(&element.attributes, *attributes);
    BN_PUSH(n->root->children, element);
}
#define ADD(n, name, place, ...) add(n, name, place, (const char *const[]){__VA_ARGS__, NULL})

static void split(bn_strings *words, const char *start, const char *end)
{
    for (const char *at = start; start < end;) {
        const char *here = at;
        if (at < end && !bn_is_space(bn_next_character(&at))) continue;
        if (here > start) BN_PUSH(*words, bn_copy_span(start, (size_t)(here - start)));
        start = at;
    }
}

/* A generator's first port is its return, unless it has no other to feed. */
static void take_return_port(entry *e)
{
    bn_strings *words = &e->words;
    if (words->count < 3) return;
    e->return_port = words->at[1];
    memmove(words->at + 1, words->at + 2, (--words->count - 1) * sizeof *words->at);
}

static void read_entry(entry *e, bn_messages *messages)
{
    bn_strings *words = &e->words;
    uint32_t current = words->count > 2 ? bn_word_index(BN_LAST(*words), "ac dc") : BN_NONE;
    if (current != BN_NONE) free(BN_POP(*words));
    e->dc = current == 1;
    e->kind = words->count > 2 ? bn_word_index(BN_LAST(*words), KINDS) : BN_NONE;
    if (words->count <= 2 || (e->kind != BN_NONE && (e->kind == BUS) != (current != BN_NONE))) {
        bn_error(messages, e->place,
                 "a netlist line is 'ID port... kind', with kind generator, APU, contactor, TRU, bus AC or "
                 "bus DC");
        return;
    }
    if (e->kind == BN_NONE) bn_unknown_word(messages, e->place, "kind", BN_LAST(*words), KINDS);
    free(BN_POP(*words));
    bool grounded = !words->at[1][strspn(words->at[1], "0")];
    size_t kept = 1;
    for (size_t i = 1; i < words->count; i++) {
        char *port = words->at[i];
        if (port[strspn(port, "0123456789")])
            bn_error(messages, e->place, "port '%s' is not a whole number", port);
        memmove(port, port + strspn(port, "0"), strlen(port + strspn(port, "0")) + 1);
        if (*port)
            words->at[kept++] = port;
        else
            free(port);
    }
    words->count = kept;
    if (e->kind <= APU && !grounded) take_return_port(e);
    if ((e->kind == CONTACTOR || e->kind == TRU) && kept != 3)
        bn_error(messages, e->place, "'%s' needs two ports other than ground", words->at[0]);
}

static const char *point_at(netlist *n, const char *port, const char *holder, bn_place place)
{
    uint32_t index = bn_names_exact(n->ports, port);
    if (index < n->points.count) return n->points.at[index];
    bn_text id = {0};
    bn_text_format(&id, "%s%s", holder ? holder : "port", holder ? "" : port);
    while (!holder && !bn_names_add(n->ids, id.at, 0)) bn_text_add(&id, "_");
    if (!holder) ADD(n, "junction", place, "id", id.at);
    bn_names_add(n->ports, port, (uint32_t)n->points.count);
    BN_PUSH(n->points, id.at);
    return id.at;
}

static void claim_ports(netlist *n, const entry *e)
{
    for (size_t i = 1; i < e->words.count; i++) {
        const char *holder = point_at(n, e->words.at[i], e->words.at[0], e->place);
        if (strcmp(holder, e->words.at[0]) != 0)
            ADD(n, "wire", e->place, "from", e->words.at[0], "to", holder);
    }
}

static void add_part(netlist *n, const entry *e)
{
    const char *id = e->words.at[0];
    if (e->kind == BUS) ADD(n, "bus", e->place, "id", id, "current", e->dc ? "dc" : "ac");
    if (e->kind <= APU) ADD(n, "generator", e->place, "id", id, "role", e->kind == APU ? "standby" : "main");
    if (e->kind != CONTACTOR && e->kind != TRU) return;
    const char *from = point_at(n, e->words.at[1], NULL, e->place),
               *to = point_at(n, e->words.at[2], NULL, e->place);
    if (e->kind == CONTACTOR) {
        ADD(n, "contactor", e->place, "id", id, "from", from, "to", to);
        return;
    }
    ADD(n, "rectifier", e->place, "id", id);
    ADD(n, "wire", e->place, "from", from, "to", id);
    ADD(n, "wire", e->place, "from", id, "to", to);
}

static void check_return_port(const netlist *n, const entry *e, bn_messages *messages)
{
    if (e->return_port && bn_names_exact(n->ports, e->return_port) != BN_NONE)
        bn_warn(messages, e->place,
                "port %s is the return of '%s', so it does not join the other parts there; to feed them, put "
                "0 first",
                e->return_port, e->words.at[0]);
}

/* Appends the words of the line at *text, without its comment, and steps to the next line. */
static void read_line(bn_strings *words, const char **text)
{
    split(words, *text, *text + strcspn(*text, "#\n"));
    *text += strcspn(*text, "\n");
    *text += **text == '\n';
}

static bool is_end(const bn_strings *words)
{
    return words->count && bn_word_index(words->at[0], ".end") == 0;
}

/* `text` starts with the line of .end, at `place`. */
static void check_after_end(const char *text, bn_place place, bn_messages *messages)
{
    unsigned end = place.line, first = 0, count = 0;
    for (unsigned line = end; *text; line++) {
        bn_strings words = {0};
        read_line(&words, &text);
        if (words.count > (is_end(&words) ? 1U : 0U) && !count++) first = line;
        bn_strings_free(&words);
    }
    if (count)
        bn_warn(
            messages, (bn_place){place.file, first},
            "%u line%s ignored from here on, after the .end on line %u; move .end to a last line of its own, "
            "or make comments with #",
            count, count == 1 ? " is" : "s are", end);
}

bn_status eps_netlist_parse(bn_element *root, const char *file, const char *text, bn_messages *messages)
{
    *root = (bn_element){.name = bn_copy("eps"), .place = {file, 1}};
    netlist n = {.root = root, .ids = bn_names_new(), .ports = bn_names_new()};
    size_t errors = messages->errors;
    for (unsigned line = 1; *text && n.entries.count <= EPS_MOST_COMPONENTS; line++) {
        entry e = {.place = {file, line}};
        const char *start = text;
        read_line(&e.words, &text);
        if (!e.words.count) continue;
        if (is_end(&e.words)) {
            check_after_end(start, e.place, messages);
            bn_strings_free(&e.words);
            break;
        }
        read_entry(&e, messages);
        bn_names_add(n.ids, e.words.at[0], 0);
        BN_PUSH(n.entries, e);
        if (n.entries.count > EPS_MOST_COMPONENTS) bn_error(messages, e.place, EPS_TOO_MANY_COMPONENTS);
    }
    if (!n.entries.count)
        bn_error(messages, root->place, "the file is empty: it holds no diagram, netlist or network");
    if (messages->errors == errors) {
        BN_EACH (e, n.entries)
            if (e->kind == BUS) claim_ports(&n, e);
        BN_EACH (e, n.entries)
            if (e->kind <= APU) claim_ports(&n, e);
        BN_EACH (e, n.entries) add_part(&n, e);
        BN_EACH (e, n.entries) check_return_port(&n, e, messages);
    }
    BN_EACH (e, n.entries) {
        bn_strings_free(&e->words);
        free(e->return_port);
    }
    BN_RELEASE(n.entries);
    bn_strings_free(&n.points);
    bn_names_free(n.ids);
    bn_names_free(n.ports);
    return messages->errors == errors ? BN_OK : BN_ERR_INPUT;
}
