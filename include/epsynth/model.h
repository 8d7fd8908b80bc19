/* A model is what a user's file holds: a diagram, a netlist or a Boolean network. */
#ifndef EPSYNTH_MODEL_H
#define EPSYNTH_MODEL_H

#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

typedef struct eps_model eps_model;

/* The format is recognised by content; "-" is standard input. On BN_OK the caller owns *out. */
bn_status eps_model_read(eps_model **out, const char *path, bn_messages *messages);
/* The same, or BN_ERR_LIMIT if the time runs out in a long file. `limits` may be NULL. */
bn_status eps_model_read_within(eps_model **out, const char *path, const bn_limits *limits,
                                bn_messages *messages);
/* From memory; `file` names it in messages. */
bn_status eps_model_parse(eps_model **out, const char *file, const char *bytes, size_t size,
                          bn_messages *messages);
void eps_model_free(eps_model *model); /* accepts NULL */

/* {0} changes nothing. Lists of ids are as in files: ids, groups or sets, between spaces or commas. */
typedef struct {
    const char *contract;
    const char *assume;
    bool limit_failures;
    unsigned max_failures;
    const char *sticking; /* "none", "open", "closed" or "both" */
    const char *inoperative;
    const char *without;
} eps_variation;

/* A varied copy, which does not borrow the model. A network takes only `contract` and `assume`. Protocols
 * that are made from the copy record the variation. On BN_OK the caller owns *out. */
bn_status eps_model_derive(eps_model **out, const eps_model *model, const eps_variation *variation,
                           bn_messages *messages);
/* The same in place, at any time. Only this call and the next four change a model, and after an error it is
 * as it was. */
bn_status eps_model_vary(eps_model *model, const eps_variation *variation, bn_messages *messages);

/* Variations from spreadsheets; a diagram takes one of each. A distribution table adds a contract for each
 * row, which `contract`, `assume` and `max_failures` leave alone. A load list adds loads. */
bn_status eps_model_read_table(eps_model *model, const char *path, bn_messages *messages);
bn_status eps_model_read_loads(eps_model *model, const char *path, bn_messages *messages);
/* The same from memory; `file` names it in messages. */
bn_status eps_model_parse_table(eps_model *model, const char *file, const char *bytes, size_t size,
                                bn_messages *messages);
bn_status eps_model_parse_loads(eps_model *model, const char *file, const char *bytes, size_t size,
                                bn_messages *messages);

/* The model's Boolean network. The model owns it, and it follows eps_model_vary. */
bn_network *eps_model_network(eps_model *model, bn_messages *messages);

const char *eps_model_name(const eps_model *model); /* the file's if it has none */
bool eps_model_is_diagram(const eps_model *model);
bool eps_model_has_default_contract(const eps_model *model);

/* Appends a warning for each thing in a model that is legal but unlikely to be meant, and for each check that
 * its budget cut short. */
void eps_model_lint(eps_model *model, const bn_limits *limits, bn_messages *messages);
/* The same after bn_synthesise gave this result for these options, which may be NULL. It judges the protocol
 * too. Its budget is a share of what the synthesis took, and it is silent about what that leaves unchecked.
 */
void eps_model_lint_result(eps_model *model, const bn_result *result, const bn_synthesis_options *options,
                           bn_messages *messages);

/* If some part is inoperative, appends each contract's name and the assumption that is then used. An
 * assumption that is too long to write is NULL. */
void eps_model_assumptions_used(bn_strings *contracts, bn_strings *assumptions, const eps_model *model);

/* The diagram as clean XML, with its variation applied. */
bn_status eps_export_diagram(bn_text *out, const eps_model *model, bn_messages *messages);

BN_END_PUBLIC

#endif
