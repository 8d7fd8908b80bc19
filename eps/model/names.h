/* What ids, groups and sets name in a diagram. */
#ifndef EPS_NAMES_H
#define EPS_NAMES_H

#include "eps/model/diagram.h"

/* What an id names: EPS_NAME_KINDS * its index + its kind. BN_NONE for a set or an unknown id. */
typedef enum { EPS_NAME_PART, EPS_NAME_SIGNAL, EPS_NAME_GROUP, EPS_NAME_LET, EPS_NAME_KINDS } eps_name_kind;
uint32_t eps_name_find(const eps_diagram *diagram, const char *name);

/* The part that a call's arguments name by its id and with nothing beside it, or BN_NONE. */
uint32_t eps_lone_part(const eps_diagram *diagram, const char *const *arguments, size_t count);

/* Appends the distinct parts that one id, group or set names. */
void eps_name_parts(bn_indices *parts, const eps_diagram *diagram, const char *name);

/* Lists the parts that these ids, groups and sets name more than once, also inside a group. */
void eps_find_repeats(bn_indices *out, const eps_diagram *diagram, char *const *names, size_t count);

/* Appends the distinct parts and signals that these ids, groups and sets name. If `signals` is NULL, a signal
 * is an error. */
bn_status eps_names_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                            const char *const *names, size_t count, bn_place place, bn_messages *messages);

/* The same for a list as it is written. */
bn_status eps_list_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                           const char *text, bn_place place, bn_messages *messages);

#endif
