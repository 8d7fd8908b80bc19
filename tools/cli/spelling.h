/* The likely word for a misspelt command, option or choice. */
#ifndef CLI_SPELLING_H
#define CLI_SPELLING_H

#include <epsynth/base.h>

/* "; did you mean PREFIXword?", or "" if no word is near. The caller frees it. */
char *cli_suggestion(const char *typed, const bn_strings *words, const char *prefix);

#endif
