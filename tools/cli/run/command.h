/* What a command is. Its options are declared once, in tables that drive parsing, help, completion and the
 * manual page. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "print/terminal.h"
#include "process/exit.h"

typedef enum {
    CLI_FLAG,
    CLI_TEXT,
    CLI_IDS,        /* may be repeated: the lists are joined */
    CLI_EXPRESSION, /* may be repeated: all of them hold */
    CLI_SEQUENCE,   /* may be repeated, and empty: each is kept, in order */
    CLI_COUNT,      /* a whole number, 0 or more */
    CLI_NUMBER,     /* finite, 0 or more */
    CLI_CHOICE,
    CLI_INPUT,  /* a file to read */
    CLI_OUTPUT, /* a file to write; refused before any work if it is an input or cannot be written */
    CLI_FOLDER
} cli_kind;

/* A table ends with {0}. */
typedef struct {
    const char *name; /* without its dashes */
    cli_kind kind;
    const char *value;                   /* its placeholder in help, such as "FILE"; NULL for a flag */
    const char *help;                    /* whole sentences */
    const char *(*choice)(size_t place); /* for CLI_CHOICE: each word, then NULL */
    char letter;                         /* of the short form, or 0 */
    bool required;
} cli_option;

enum { CLI_MAX_OPERANDS = 2, CLI_MAX_TABLES = 16, CLI_MAX_OPTIONS = 64 };

/* The options of one command, each with the value that it was given. */
typedef struct {
    struct {
        const cli_option *option;
        char *value;       /* NULL if not given; "" for a flag */
        bn_strings values; /* all that a CLI_SEQUENCE was given */
    } at[CLI_MAX_OPTIONS];
    size_t count;
    const char *operands[CLI_MAX_OPERANDS];
} cli_arguments;

typedef struct cli_run cli_run;

typedef struct {
    const char *name;
    const char *summary;                    /* a phrase for the list of commands */
    const char *description;                /* whole sentences, with "\n" between paragraphs */
    const char *operands[CLI_MAX_OPERANDS]; /* input files, such as "MODEL" */
    /* An option hides any of the same name in a later table. */
    const cli_option *options[CLI_MAX_TABLES];
    const char *example; /* the words after "epsynth " */
    cli_exit (*run)(cli_run *run);
    bool times_each_job; /* so --timeout is no limit on the run */
} cli_command;

/* The command's options in the order of its tables, with none given. */
cli_arguments cli_options_of(const cli_command *command);
/* Where the option is among the arguments; their count if it is not. */
size_t cli_place_of(const cli_arguments *arguments, const char *name);
void cli_arguments_free(cli_arguments *arguments);
bn_strings cli_choices_of(const cli_option *option); /* the caller frees them */

#endif
