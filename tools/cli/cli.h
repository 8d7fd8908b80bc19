/* What a command is, and what all commands share. */
#ifndef CLI_H
#define CLI_H

#include "options.h"
#include "print.h"

#include <epsynth/epsynth.h>
#include <jansson.h>

/* Steps return CLI_YES to go on, and otherwise the exit code, with the reason in the run's messages. */
typedef enum { CLI_YES, CLI_NO, CLI_BAD_INPUT, CLI_UNDECIDED } cli_exit;

/* One run of one command. main frees all of it, and prints the messages that are left. */
typedef struct cli_run {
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
} cli_run;

struct cli_command {
    const char *name;
    const char *summary;                    /* a phrase for the list of commands */
    const char *description;                /* whole sentences, with "\n" between paragraphs */
    const char *operands[CLI_MAX_OPERANDS]; /* input files, such as "MODEL" */
    /* An option hides any of the same name in a later table. */
    const cli_option *options[CLI_MAX_TABLES];
    const char *example; /* the words after "epsynth " */
    cli_exit (*run)(cli_run *run);
};

/* commands.c */
extern const cli_command *const cli_commands[];
extern const size_t cli_command_count;
extern const cli_command cli_check, cli_synth, cli_verify, cli_simulate, cli_explore, cli_sweep, cli_export,
    cli_report, cli_case_study;

/* Tables of options that several commands take. */
extern const cli_option cli_variation_options[]; /* for cli_variation */
extern const cli_option cli_synthesis_options[]; /* --method, --no-goals, for cli_synthesis */
extern const cli_option cli_protocol_options[];  /* --protocol, for cli_load_protocol */
extern const cli_option cli_timeout_options[];   /* --timeout, for cli_limits */
extern const cli_option cli_json_options[];      /* --json */

/* options.c. Each takes the long name without its dashes. An option that the command lacks is not given. */
bool cli_given(const cli_run *run, const char *name);
const char *cli_text(const cli_run *run, const char *name); /* NULL if not given */
unsigned cli_count(const cli_run *run, const char *name, unsigned otherwise);
double cli_number(const cli_run *run, const char *name, double otherwise);
unsigned cli_choice(const cli_run *run, const char *name); /* its place among the choices; 0 if not given */

/* load.c. Each step does the earlier ones that it needs, once. */
eps_variation cli_variation(const cli_run *run);
bn_synthesis_options cli_synthesis(cli_run *run);
cli_exit cli_load_model(cli_run *run);   /* the first operand, with its variation */
cli_exit cli_load_diagram(cli_run *run); /* the same, but refuses a network file */
cli_exit cli_load_network(cli_run *run);
cli_exit cli_synthesise(cli_run *run); /* CLI_YES for any verdict */
cli_exit cli_read_protocol(cli_run *run, const char *path);
/* Reads --protocol, or else synthesises. If that gives no protocol, says why on standard error. */
cli_exit cli_load_protocol(cli_run *run);
void cli_run_free(cli_run *run);

/* heap.c */
void cli_prepare_heap(void); /* once, before the work; it only makes that faster */

/* messages.c */
cli_exit cli_exit_for(bn_status status);
cli_exit cli_exit_for_verdict(bn_verdict verdict);
/* Prints the message at once, after those of the run, and returns CLI_BAD_INPUT. */
cli_exit cli_refuse(cli_run *run, const char *format, ...) CLI_PRINTF(2, 3);
void cli_print_messages(cli_run *run); /* those not yet printed */

/* progress.c */
double cli_now(void);                   /* seconds on a steady clock */
double cli_timeout(const cli_run *run); /* --timeout or its default; 0 is none */
/* What is left of --timeout, with progress. Ask anew for each call of the library. */
bn_limits cli_limits(cli_run *run);
/* Shows the activity if standard error is a terminal and the run has lasted a second. */
void cli_progress(const cli_run *run, const char *activity);
void cli_progress_clear(void); /* before printing; cli_print_messages does it too */

/* output.c */
cli_exit cli_check_files(cli_run *run); /* before any work: no output is an input, and each can be written */
cli_exit cli_write_file(cli_run *run, const char *path,
                        const bn_text *text); /* NULL or "-": standard output */
FILE *cli_report_stream(const cli_run *run);  /* standard output, unless -o has taken it */
json_t *cli_json_string(const char *string);  /* null for NULL; copes with bytes that are not UTF-8 */
json_t *cli_json_strings(const bn_strings *strings);
json_t *cli_json_warnings(const cli_run *run);            /* each as it is printed */
json_t *cli_json_line(unsigned line);                     /* null for 0 */
json_t *cli_json_model(const cli_run *run, bool vacuous); /* name, default_contract, vacuous, warnings */
void cli_print_json(json_t *object);                      /* indented; takes the reference */
void cli_print_json_line(json_t *object);                 /* the same on one line */

#endif
