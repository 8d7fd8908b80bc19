/* Making and printing JSON. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <epsynth/synthesis.h>
#include <jansson.h>

json_t *cli_json_string(const char *string); /* null for NULL; copes with bytes that are not UTF-8 */
json_t *cli_json_strings(const bn_strings *strings);
json_t *cli_json_lists(const bn_string_lists *lists);
json_t *cli_json_parse(bn_text *text); /* what the library wrote; frees the text */

void cli_print_json(json_t *object);      /* indented; takes the reference */
void cli_print_json_line(json_t *object); /* the same on one line */

#endif
