#include "json.h"

#include "process/exhaustion.h"
#include "process/status_line.h"
#include "terminal.h"

#include <epsynth/files.h>
#include <stdlib.h>
#include <string.h>

json_t *cli_json_string(const char *string)
{
    if (!string) return json_null();
    json_t *value = json_string(string);
    if (value) return value;
    /* A path need not be UTF-8. */
    char *plain = bn_file_name_as_text(string);
    value = json_string(plain);
    free(plain);
    return value;
}

json_t *cli_json_strings(const bn_strings *strings)
{
    json_t *array = json_array();
    CLI_EACH (string, *strings) json_array_append_new(array, cli_json_string(*string));
    return array;
}

json_t *cli_json_lists(const bn_string_lists *lists)
{
    json_t *array = json_array();
    CLI_EACH (list, *lists) json_array_append_new(array, cli_json_strings(list));
    return array;
}

json_t *cli_json_parse(bn_text *text)
{
    json_t *value = cli_allocated(json_loadb(text->at, text->count, 0, NULL));
    bn_text_free(text);
    return value;
}

/* The character at `at`, in valid UTF-8, with its length in bytes. */
static uint32_t character_at(const char *at, size_t *length)
{
    unsigned char lead = (unsigned char)*at;
    *length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t character = *length == 1 ? lead : lead & 0x7FU >> *length;
    for (size_t i = 1; i < *length; i++) character = character << 6 | ((unsigned char)at[i] & 0x3FU);
    return character;
}

/* DEL, the C1 controls, the separators of lines and the bidirectional marks. Jansson escapes the C0 controls.
 */
static bool steers_a_terminal(uint32_t c)
{
    return (c >= 0x7F && c < 0xA0) || c == 0x61C || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

static void print_json(json_t *object, size_t flags)
{
    char *text = cli_allocated(json_dumps(object, flags | JSON_REAL_PRECISION(15)));
    const char *unprinted = text;
    size_t length = 0;
    cli_status_line_clear();
    for (const char *at = text; *at; at += length) {
        uint32_t character = character_at(at, &length);
        if (!steers_a_terminal(character)) continue;
        fwrite(unprinted, 1, (size_t)(at - unprinted), stdout);
        cli_print(stdout, "\\u%04X", (unsigned)character);
        unprinted = at + length;
    }
    fwrite(unprinted, 1, strlen(unprinted), stdout);
    cli_print(stdout, "\n");
    free(text);
    json_decref(object);
}

void cli_print_json(json_t *object)
{
    print_json(object, JSON_INDENT(2));
}

void cli_print_json_line(json_t *object)
{
    print_json(object, 0);
}
