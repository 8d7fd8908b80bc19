/* The failure modes and effects table: what each single fault does under a protocol. */
#ifndef EPSYNTH_FMEA_H
#define EPSYNTH_FMEA_H

#include <epsynth/model.h>
#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

typedef struct {
    const char *signals; /* those that are true, as a list of ids; may be NULL */
    bn_limits limits;
} eps_fmea_options;

/* A bus that stays powered, from other sources, rectifiers or inverters. */
typedef struct {
    char *bus;
    bn_strings from, to;
} eps_transfer;

/* The logic settles from cold, and its state is compared with that for no fault. Lists are in file order. */
typedef struct {
    char *fault; /* as a scenario lists it: "failed(G1)" */
    char *id;    /* of its component or cause */
    bool has_rate;
    double rate; /* per hour, of this way of failing */
    bool latent;
    double exposure; /* in hours, if it is latent */

    bool steady;              /* if not, the logic oscillates, and the next four are empty */
    bn_strings opens, closes; /* contactors */
    bn_strings dark;          /* buses that go dark */
    BN_LIST(eps_transfer) transfers;

    /* The contracts whose guarantee or a safety rule is broken, whatever they assume. */
    bn_strings lost;
    const char *severity; /* the worst of theirs, a constant; NULL if none has one */

    /* A second fault with which one more contract is lost, and that contract; NULL if there is none. One that
     * is survived alone is preferred, then the worse severity, then the higher rate. */
    char *further_fault, *further_loss;
    bool further_known; /* false if the time ran out first */
} eps_fmea_row;

typedef struct {
    BN_LIST(eps_fmea_row) rows; /* in file order */
    bn_strings signals;         /* those that are true, the phase among them */
    bn_strings lost_anyway;     /* the contracts that are lost with no fault */
} eps_fmea;

/* The model must be a diagram, and options may be NULL. On BN_OK the caller owns *out. BN_ERR_LIMIT if the
 * time runs out before each row has all but its further fault. */
bn_status eps_fmea_find(eps_fmea **out, eps_model *model, const bn_protocol *protocol,
                        const eps_fmea_options *options, bn_messages *messages);
void eps_fmea_free(eps_fmea *fmea); /* accepts NULL */
/* Appends the table as CSV. */
void eps_export_fmea(bn_text *out, const eps_fmea *fmea);

BN_END_PUBLIC

#endif
