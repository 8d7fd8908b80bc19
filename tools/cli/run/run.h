/* One run of one command: what it was given, and what it has loaded. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "command.h"

#include <epsynth/epsynth.h>

/* main frees all of it, and prints the messages that are left. */
struct cli_run {
    const cli_command *command;
    cli_arguments arguments;
    bn_messages messages;
    size_t messages_printed;
    double started, loaded;      /* by cli_now; loaded is when the network was ready */
    eps_model *model;            /* after cli_load_model */
    bn_network *network;         /* after cli_load_network */
    bn_result *result;           /* after cli_synthesise */
    const bn_protocol *protocol; /* after cli_load_protocol: read_protocol, or the result's */
    bn_protocol *read_protocol;
    bool delivering;  /* after cli_deliver */
    bool steady_only; /* set before synthesis by what has no use for interlocks */
};

void cli_run_free(cli_run *run);

/* Each takes the long name without its dashes. An option that the command lacks is not given. */
bool cli_given(const cli_run *run, const char *name);
const char *cli_text(const cli_run *run, const char *name); /* NULL if not given */
unsigned cli_count(const cli_run *run, const char *name, unsigned otherwise);
double cli_number(const cli_run *run, const char *name, double otherwise);
unsigned cli_choice(const cli_run *run, const char *name); /* its place among the choices; 0 if not given */
const bn_strings *cli_sequence(const cli_run *run, const char *name); /* NULL if the command lacks it */

/* Whether the text is just a value of a CLI_COUNT, or of a CLI_NUMBER. */
bool cli_parse_count(unsigned *out, const char *text);
bool cli_parse_number(double *out, const char *text);

#endif
