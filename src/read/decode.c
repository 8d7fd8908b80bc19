#include "src/read/decode.h"

#include "src/base/unicode.h"
#include "src/base/xml_guard.h"
#include <epsynth/files.h>
#include <errno.h>
#include <libxml/encoding.h>
#include <libxml/tree.h>
#include <stdio.h>

#define MAX_BYTES ((size_t)64 << 20)
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

bn_status bn_read_bytes(bn_text *out, const char *path, bn_messages *messages)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    char block[8192];
    size_t size = 0;
    bn_text_add(out, "");
    while (file && out->count <= MAX_BYTES && (size = fread(block, 1, sizeof block, file)) > 0)
        bn_text_append(out, block, size);
    bool failed = !file || ferror(file);
    if (failed && errno == ENOMEM) bn_out_of_memory();
    if (failed) bn_error(messages, (bn_place){path, 0}, "cannot read: %s", strerror(errno));
    if (file && file != stdin) (void)fclose(file);
    return failed ? BN_ERR_IO : BN_OK;
}

static void from_utf16(bn_text *out, const unsigned char *bytes, size_t size, bool big)
{
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t unit = (uint32_t)bytes[i + !big] << 8 | bytes[i + big];
        if (unit >= 0xD800 && unit < 0xDC00 && i + 3 < size) {
            i += 2;
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (bytes[i + !big] & 3U) << 8 | bytes[i + big]);
        }
        bn_text_add_character(out, unit >= 0xD800 && unit < 0xE000 ? 0xFFFD : unit);
    }
}

static uint32_t windows_1252(char byte)
{
    static const uint16_t high[] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                    0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                    0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                    0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    unsigned char code = (unsigned char)byte;
    return code >= 0x80 && code < 0xA0 ? high[code - 0x80] : code;
}

/* Steps over one character of UTF-8, or else over one byte of Windows-1252. */
static uint32_t next_mixed_character(const char **at)
{
    char first = **at;
    uint32_t character = bn_next_character(at);
    return character == BN_NONE ? windows_1252(first) : character;
}

char *bn_file_name_as_text(const char *path)
{
    bn_text text = {0};
    while (*path) {
        uint32_t c = next_mixed_character(&path);
        bn_text_add_character(&text, c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
    }
    return bn_text_take(&text);
}

/* The encoding that an XML declaration names, in lower case, or NULL. The caller frees it. */
static char *declared_encoding(const char *text)
{
    const char *start = text + strspn(text, " \t\r\n"), *end = strstr(start, "?>");
    const char *name = strncmp(start, "<?xml", 5) == 0 && end ? strstr(start, "encoding") : NULL;
    if (!name || name > end) return NULL;
    name += 8 + strspn(name + 8, " =\"'");
    char *copy = bn_copy_span(name, strcspn(name, "\"'?")), *lower = bn_lower(copy);
    free(copy);
    return lower;
}

static bool from_declared(bn_text *out, const char *encoding, const bn_text *raw)
{
    errno = 0;
    xmlCharEncodingHandler *handler = xmlFindCharEncodingHandler(encoding);
    if (errno == ENOMEM) bn_out_of_memory(); /* in iconv, which has its own allocations */
    if (!handler) return false;
    xmlBuffer *from = xmlBufferCreate(), *to = xmlBufferCreate();
    if (!from || !to || xmlBufferAdd(from, (const xmlChar *)raw->at, (int)raw->count)) bn_out_of_memory();
    for (int left = xmlBufferLength(from); left; left = xmlBufferLength(from)) {
        xmlCharEncInFunc(handler, to, from);
        if (xmlBufferLength(from) == left) break;
    }
    bool whole = !xmlBufferLength(from);
    bn_text_append(out, (const char *)xmlBufferContent(to), (size_t)xmlBufferLength(to));
    xmlBufferFree(from);
    xmlBufferFree(to);
    xmlCharEncCloseFunc(handler);
    return whole;
}

/* How well bytes fit UTF-8. */
typedef struct {
    size_t characters, strays; /* those of several bytes, and the bytes that belong to none */
    unsigned stray_line;       /* of the first */
    unsigned char stray;
} utf8_fit;

static utf8_fit fit_to_utf8(const bn_text *raw)
{
    utf8_fit fit = {0};
    unsigned line = 1;
    for (const char *at = raw->at; at < raw->at + raw->count;) {
        uint32_t c = bn_next_character(&at);
        line += c == '\n' || (c == '\r' && *at != '\n');
        fit.characters += c >= 0x80 && c != BN_NONE;
        if (c != BN_NONE || fit.strays++) continue;
        fit.stray_line = line;
        fit.stray = (unsigned char)at[-1];
    }
    return fit;
}

/* For bytes that are not all UTF-8. A code page makes a character of UTF-8 only by rare chance, so unless one
 * is declared the majority decides. Where the signs conflict, a warning says which reading was taken. */
static bool from_other_bytes(bn_text *out, const bn_text *raw, utf8_fit fit, const char *file,
                             bn_messages *messages)
{
    char *declared = declared_encoding(raw->at);
    bool says_utf = declared && strstr(declared, "utf");
    const char *code_page = declared && !says_utf && !strstr(declared, "ascii") ? declared : NULL;
    bool mostly_utf8 = fit.characters >= fit.strays || strncmp(raw->at, BYTE_ORDER_MARK, 3) == 0;
    bool mixed = mostly_utf8 && !code_page, done = true;
    if (code_page && !strstr(code_page, "1252") && strcmp(code_page, "iso-8859-1") != 0) {
        bn_xml_guard();
        done = from_declared(out, code_page, raw);
        bn_xml_unguard();
    } else {
        for (const char *at = raw->at; at < raw->at + raw->count;)
            bn_text_add_character(out, mixed ? next_mixed_character(&at) : windows_1252(*at++));
    }
    bn_place place = {file, fit.stray_line};
    if (mixed)
        bn_warn(
            messages, place,
            "the file is UTF-8 but for %zu stray byte%s, read as Windows-1252; retype the character of byte "
            "0x%02X on this line",
            fit.strays, fit.strays == 1 ? "" : "s", fit.stray);
    else if (mostly_utf8 || says_utf || (fit.characters && !code_page))
        bn_warn(messages, place,
                "byte 0x%02X is not UTF-8, so the whole file is read as %s, though it %s; check its accented "
                "letters and save it as UTF-8",
                fit.stray, code_page ? code_page : "Windows-1252",
                says_utf ? "declares Unicode" : "looks like UTF-8 in part");
    free(declared);
    return done;
}

static bool convert(bn_text *out, const bn_text *raw, const char *file, bn_messages *messages)
{
    const unsigned char *bytes = (const unsigned char *)raw->at;
    bool big = raw->count > 1 && ((bytes[0] == 0xFE && bytes[1] == 0xFF) || !bytes[0]);
    if (big || (raw->count > 1 && ((bytes[0] == 0xFF && bytes[1] == 0xFE) || !bytes[1]))) {
        from_utf16(out, bytes, raw->count, big);
        return true;
    }
    utf8_fit fit = fit_to_utf8(raw);
    if (fit.strays) return from_other_bytes(out, raw, fit, file, messages);
    bn_text_append(out, raw->at, raw->count);
    return true;
}

bn_status bn_decode(bn_text *out, const char *file, const char *bytes, size_t size, bn_messages *messages)
{
    if (size > MAX_BYTES)
        return bn_error(messages, (bn_place){file, 0}, "the file is larger than the limit of 64 MB");
    bn_text raw = {0};
    bn_text_append(&raw, bytes, size);
    bn_text_add(out, "");
    bool converted = convert(out, &raw, file, messages);
    bn_text_free(&raw);
    if (!converted)
        return bn_error(messages, (bn_place){file, 1},
                        "the file is not in the encoding that it declares; save it as UTF-8");
    size_t kept = 0;
    unsigned line = 1;
    for (size_t i = strncmp(out->at, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0; i < out->count; i++) {
        char c = out->at[i];
        if (c == '\r' && out->at[i + 1] == '\n') continue;
        if (c == '\r') c = '\n';
        if (c >= 0 && c < ' ' && c != '\n' && c != '\t')
            return bn_error(messages, (bn_place){file, line}, "a control character: this is not a text file");
        line += c == '\n';
        out->at[kept++] = c;
    }
    out->at[out->count = kept] = '\0';
    return BN_OK;
}

bn_status bn_read_text(bn_text *out, const char *path, bn_messages *messages)
{
    bn_text bytes = {0};
    bn_status status = bn_read_bytes(&bytes, path, messages);
    if (status == BN_OK) status = bn_decode(out, path, bytes.at, bytes.count, messages);
    bn_text_free(&bytes);
    return status;
}

bn_status bn_file_read_lines(bn_strings *lines, const char *path, bn_messages *messages)
{
    bn_text text = {0};
    bn_status status = bn_read_text(&text, path, messages);
    for (size_t at = 0; status == BN_OK && at < text.count; at += strlen(BN_LAST(*lines)) + 1)
        BN_PUSH(*lines, bn_copy_span(text.at + at, strcspn(text.at + at, "\n")));
    bn_text_free(&text);
    return status;
}
