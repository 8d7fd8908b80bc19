#include "src/expression/expression.h"
#include "src/read/decode.h"
#include "src/read/xml.h"
#include <epsynth/protocol.h>

/* The children of one kind, joined by and. */
static char *conjunction(const bn_element *contract, const char *kind, bn_messages *messages)
{
    bn_text all = {0};
    size_t count = 0;
    BN_EACH (child, contract->children) count += strcmp(child->name, kind) == 0;
    BN_EACH (child, contract->children) {
        if (strcmp(child->name, kind) != 0) continue;
        unsigned line = 0;
        char *text = bn_element_text(child, &line);
        bn_element_check(child, "", "", true, messages);
        bn_text_format(&all, count == 1 ? "%s%s" : "%s(%s)", all.count ? " and " : "", text);
        free(text);
    }
    return count ? bn_text_take(&all) : bn_copy("true");
}

static bn_strings read_ids(const bn_element *element, const char *attribute, bn_messages *messages)
{
    bn_strings ids = {0};
    const char *text = bn_required(element, attribute, messages);
    if (bn_list_read(&ids, text, element->place, messages) == BN_OK && *text && !ids.count)
        bn_error(messages, element->place, "'%s' of <%s> needs an id", attribute, element->name);
    return ids;
}

static bn_interlock read_interlock(const bn_element *element, bn_messages *messages)
{
    bn_interlock interlock = {.line = element->place.line};
    bn_element_check(element, "closes after", "", false, messages);
    interlock.closes = read_ids(element, "closes", messages);
    interlock.after = read_ids(element, "after", messages);
    return interlock;
}

static void read_controller(bn_protocol *protocol, const bn_element *element, bn_messages *messages)
{
    bn_controller controller = {.id = bn_copy(bn_required(element, "id", messages)),
                                .line = element->place.line};
    bn_element_check(element, "id", "input let set interlock contract", false, messages);
    BN_EACH (child, element->children) {
        uint32_t kind = bn_word_index(child->name, "input let set");
        if (kind != BN_NONE) {
            bool named = kind != BN_LINE_INPUT;
            bn_line line = {.kind = (bn_line_kind)kind,
                            .id = named ? bn_copy(bn_required(child, "id", messages)) : NULL};
            line.text = bn_element_text(child, &line.line);
            bn_element_check(child, named ? "id" : "", "", true, messages);
            BN_PUSH(controller.lines, line);
        } else if (strcmp(child->name, "interlock") == 0) {
            BN_PUSH(controller.interlocks, read_interlock(child, messages));
        } else if (strcmp(child->name, "contract") == 0) {
            bn_element_check(child, "name", "assume guarantee", false, messages);
            BN_PUSH(controller.contracts,
                    {bn_copy(bn_attribute(child, "name")), conjunction(child, "assume", messages),
                     conjunction(child, "guarantee", messages), child->place.line});
        }
    }
    BN_PUSH(protocol->controllers, controller);
}

static bn_status parse(bn_protocol **out, const char *file, const char *bytes, size_t size, bn_work *work,
                       bn_messages *messages)
{
    static const bn_vocabulary vocabulary = {.root = "protocol",
                                             .children = "controller",
                                             .descendants =
                                                 "input let set interlock contract assume guarantee"};
    bn_messages own = {0}, *log = messages ? messages : &own;
    size_t errors = log->errors;
    bn_text text = {0};
    bn_element root = {0};
    bn_protocol *protocol = BN_NEW(bn_protocol, 1);
    bn_names *ids = bn_names_new();
    bn_status status = bn_decode(&text, file, bytes, size, log);
    if (status == BN_OK) status = bn_xml_parse(&root, file, text.at, &vocabulary, work, log);
    if (status == BN_OK && bn_root_check(&root, "protocol", log)) {
        protocol->file = bn_copy(file);
        protocol->name = bn_copy(bn_attribute(&root, "name"));
        const char *variation = bn_attribute(&root, "variation");
        protocol->variation = variation && *variation ? bn_copy(variation) : NULL;
        const char *hazard = bn_attribute(&root, "hazard");
        protocol->hazard = hazard && *hazard ? bn_copy(hazard) : NULL;
        bn_element_check(&root, "version name variation hazard", "controller", false, log);
        BN_EACH (child, root.children) {
            if (strcmp(child->name, "controller") != 0) continue;
            read_controller(protocol, child, log);
            const char *id = BN_LAST(protocol->controllers).id;
            if (!bn_names_add(ids, id, 0)) bn_error(log, child->place, "duplicate controller id '%s'", id);
        }
    }
    if (status == BN_OK && log->errors > errors) status = BN_ERR_INPUT;
    if (status != BN_OK) bn_protocol_free(protocol);
    *out = status == BN_OK ? protocol : NULL;
    bn_names_free(ids);
    bn_element_free(&root);
    bn_text_free(&text);
    bn_messages_free(&own);
    return status;
}

bn_status bn_protocol_parse(bn_protocol **out, const char *file, const char *bytes, size_t size,
                            bn_messages *messages)
{
    return parse(out, file, bytes, size, NULL, messages);
}

bn_status bn_protocol_read_within(bn_protocol **out, const char *path, const bn_limits *limits,
                                  bn_messages *messages)
{
    bn_text bytes = {0};
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "reading";
    *out = NULL;
    bn_status status = bn_read_bytes(&bytes, path, messages);
    if (status == BN_OK) status = parse(out, path, bytes.at, bytes.count, &work, messages);
    bn_text_free(&bytes);
    return status;
}

bn_status bn_protocol_read(bn_protocol **out, const char *path, bn_messages *messages)
{
    return bn_protocol_read_within(out, path, NULL, messages);
}
