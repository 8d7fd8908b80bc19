/* Parsing the command line. */
#ifndef CLI_PARSE_H
#define CLI_PARSE_H

#include "run/run.h"

/* Fills run->arguments from the words after the command's name. False, with a message, for bad usage. */
bool cli_parse(cli_run *run, char **words);
/* "; did you mean PREFIXword?", or "" if no word is near. The caller frees it. */
char *cli_suggestion(const char *typed, const bn_strings *words, const char *prefix);

#endif
