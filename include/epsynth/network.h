/* Boolean networks: subsystems with inputs, controls and outputs, under assume-guarantee contracts. */
#ifndef EPSYNTH_NETWORK_H
#define EPSYNTH_NETWORK_H

#include <epsynth/base.h>

BN_BEGIN_PUBLIC

typedef struct bn_network bn_network;

/* "-" is standard input. On BN_OK the caller owns *out. */
bn_status bn_network_read(bn_network **out, const char *path, bn_messages *messages);
/* The same, or BN_ERR_LIMIT if the time runs out in a long file. `limits` may be NULL. */
bn_status bn_network_read_within(bn_network **out, const char *path, const bn_limits *limits,
                                 bn_messages *messages);
void bn_network_free(bn_network *network); /* accepts NULL */

/* Builds a network in code, from the same parts as a network file. All strings are copied. Parts go into
 * the subsystem or contract that was begun last. Mistakes are reported by bn_builder_finish. */
typedef struct bn_builder bn_builder;
bn_builder *bn_builder_new(const char *name);
void bn_builder_subsystem(bn_builder *builder, const char *id);
void bn_builder_input(bn_builder *builder, const char *id);
void bn_builder_control(bn_builder *builder, const char *id);
void bn_builder_let(bn_builder *builder, const char *id, const char *expression);
void bn_builder_output(bn_builder *builder, const char *id, const char *expression);
void bn_builder_contract(bn_builder *builder, const char *name); /* name may be NULL */
void bn_builder_assume(bn_builder *builder, const char *expression);
void bn_builder_guarantee(bn_builder *builder, const char *expression);
/* Frees the builder. On BN_OK the caller owns *out. */
bn_status bn_builder_finish(bn_network **out, bn_builder *builder, bn_messages *messages);

typedef struct {
    char *id;
    bn_strings inputs;   /* readings as a protocol spells them */
    bn_strings controls; /* ids */
    bn_strings outputs;
    bn_strings parents; /* ids of the subsystems that it reads */
} bn_subsystem_info;

typedef struct {
    BN_LIST(bn_subsystem_info) subsystems; /* upstream first */
    size_t external_inputs;
    bool complete;      /* the completeness theorem applies */
    bn_strings reasons; /* why it does not */
    bool vacuous;       /* no scenario meets some contract's assumption */
} bn_description;

/* Warns of each assumption that no scenario meets. The caller owns the result. */
bn_description *bn_network_describe(bn_network *network, const bn_limits *limits, bn_messages *messages);
void bn_description_free(bn_description *description); /* accepts NULL */

BN_END_PUBLIC

#endif
