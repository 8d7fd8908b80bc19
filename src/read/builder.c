/* A network built in code is the tree of a network file, so both go through one reader. */
#include "src/read/network.h"

struct bn_builder {
    bn_element root;
};

static void add(bn_element *parent, const char *name, const char *key, const char *value, const char *text)
{
    bn_element element = {.name = bn_copy(name)};
    if (value) {
        bn_strings_add(&element.attributes, key);
        bn_strings_add(&element.attributes, value);
    }
    bn_text_add(&element.text, text ? text : "");
    BN_PUSH(parent->children, element);
}

/* With no such parent the part lands in the root, where the reader refuses it. */
static bn_element *latest(bn_builder *builder, const char *name)
{
    for (size_t i = builder->root.children.count; i-- > 0;)
        if (strcmp(builder->root.children.at[i].name, name) == 0) return &builder->root.children.at[i];
    return &builder->root;
}

bn_builder *bn_builder_new(const char *name)
{
    bn_builder *builder = BN_NEW(bn_builder, 1);
    builder->root.name = bn_copy("network");
    bn_strings_add(&builder->root.attributes, "name");
    bn_strings_add(&builder->root.attributes, name ? name : "");
    return builder;
}

void bn_builder_subsystem(bn_builder *builder, const char *id)
{
    add(&builder->root, "subsystem", "id", id, NULL);
}

void bn_builder_input(bn_builder *builder, const char *id)
{
    add(latest(builder, "subsystem"), "input", NULL, NULL, id);
}

void bn_builder_control(bn_builder *builder, const char *id)
{
    add(latest(builder, "subsystem"), "control", NULL, NULL, id);
}

void bn_builder_let(bn_builder *builder, const char *id, const char *expression)
{
    add(latest(builder, "subsystem"), "let", "id", id, expression);
}

void bn_builder_output(bn_builder *builder, const char *id, const char *expression)
{
    add(latest(builder, "subsystem"), "output", "id", id, expression);
}

void bn_builder_contract(bn_builder *builder, const char *name)
{
    add(&builder->root, "contract", "name", name, NULL);
}

void bn_builder_assume(bn_builder *builder, const char *expression)
{
    add(latest(builder, "contract"), "assume", NULL, NULL, expression);
}

void bn_builder_guarantee(bn_builder *builder, const char *expression)
{
    add(latest(builder, "contract"), "guarantee", NULL, NULL, expression);
}

bn_status bn_builder_finish(bn_network **out, bn_builder *builder, bn_messages *messages)
{
    bn_messages own = {0};
    *out = bn_network_from_xml(&builder->root, messages ? messages : &own);
    bn_messages_free(&own);
    bn_element_free(&builder->root);
    free(builder);
    return *out ? BN_OK : BN_ERR_INPUT;
}
