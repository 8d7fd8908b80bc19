/* Options are declared once, in tables that drive parsing, help, completion and the manual page. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <epsynth/base.h>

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
    const char *value;   /* its placeholder in help, such as "FILE"; NULL for a flag */
    const char *help;    /* whole sentences */
    const char *choices; /* for CLI_CHOICE, between spaces; help lists them */
    char letter;         /* of the short form, or 0 */
    bool required;
} cli_option;

enum { CLI_MAX_OPERANDS = 2, CLI_MAX_TABLES = 8, CLI_MAX_OPTIONS = 32 };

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

typedef struct cli_command cli_command;
struct cli_run;

/* The command's options in the order of its tables, with none given. */
cli_arguments cli_options_of(const cli_command *command);
/* Fills run->arguments from the words after the command's name. False, with a message, for bad usage. */
bool cli_parse(struct cli_run *run, char **words);
void cli_arguments_free(cli_arguments *arguments);

const bn_strings *cli_sequence(const struct cli_run *run,
                               const char *name);    /* NULL if the command lacks it */
bn_strings cli_choices_of(const cli_option *option); /* the caller frees them */
/* Whether the text is just a whole number that fits. */
bool cli_parse_count(unsigned *out, const char *text);

#endif
