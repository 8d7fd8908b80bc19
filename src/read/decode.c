#include "src/read/decode.h"

#include "src/base/unicode.h"
#include <epsynth/files.h>
#include <errno.h>
#include <libxml/encoding.h>
#include <libxml/tree.h>
#include <stdio.h>

#define MAX_BYTES ((size_t)64 << 20)

bn_status bn_read_bytes(bn_text *out, const char *path, bn_messages *messages)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    char block[8192];
    size_t size = 0;
    bn_text_add(out, "");
    while (file && out->count <= MAX_BYTES && (size = fread(block, 1, sizeof block, file)) > 0)
        bn_text_append(out, block, size);
    bool failed = !file || ferror(file);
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

static void from_windows_1252(bn_text *out, const unsigned char *bytes, size_t size)
{
    static const uint16_t high[] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                    0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                    0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                    0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    for (size_t i = 0; i < size; i++)
        bn_text_add_character(out, bytes[i] >= 0x80 && bytes[i] < 0xA0 ? high[bytes[i] - 0x80] : bytes[i]);
}

/* The encoding that an XML declaration names, unless it is one of our own. The caller frees it. */
static char *declared_encoding(const char *text)
{
    const char *start = text + strspn(text, " \t\r\n"), *end = strstr(start, "?>");
    const char *name = strncmp(start, "<?xml", 5) == 0 && end ? strstr(start, "encoding") : NULL;
    if (!name || name > end) return NULL;
    name += 8 + strspn(name + 8, " =\"'");
    char *copy = bn_copy_span(name, strcspn(name, "\"'?")), *lower = bn_lower(copy);
    free(copy);
    if (!strstr(lower, "utf") && !strstr(lower, "1252") && !strstr(lower, "ascii") &&
        strcmp(lower, "iso-8859-1") != 0)
        return lower;
    free(lower);
    return NULL;
}

static bool from_declared(bn_text *out, const char *encoding, const bn_text *raw)
{
    xmlCharEncodingHandler *handler = xmlFindCharEncodingHandler(encoding);
    if (!handler) return false;
    xmlBuffer *from = xmlBufferCreate(), *to = xmlBufferCreate();
    if (!from || !to || xmlBufferAdd(from, (const xmlChar *)raw->at, (int)raw->count)) bn_out_of_memory();
    while (xmlBufferLength(from) && xmlCharEncInFunc(handler, to, from) > 0) {
    }
    bool whole = !xmlBufferLength(from);
    bn_text_append(out, (const char *)xmlBufferContent(to), (size_t)xmlBufferLength(to));
    xmlBufferFree(from);
    xmlBufferFree(to);
    xmlCharEncCloseFunc(handler);
    return whole;
}

static bool convert(bn_text *out, const bn_text *raw)
{
    const unsigned char *bytes = (const unsigned char *)raw->at;
    bool big = raw->count > 1 && ((bytes[0] == 0xFE && bytes[1] == 0xFF) || !bytes[0]);
    if (big || (raw->count > 1 && ((bytes[0] == 0xFF && bytes[1] == 0xFE) || !bytes[1]))) {
        from_utf16(out, bytes, raw->count, big);
        return true;
    }
    bool valid = true;
    for (const char *at = raw->at; valid && at < raw->at + raw->count;)
        valid = bn_next_character(&at) != BN_NONE;
    char *encoding = valid ? NULL : declared_encoding(raw->at);
    bool done = !encoding || from_declared(out, encoding, raw);
    if (valid) bn_text_append(out, raw->at, raw->count);
    if (!valid && !encoding) from_windows_1252(out, bytes, raw->count);
    free(encoding);
    return done;
}

bn_status bn_decode(bn_text *out, const char *file, const char *bytes, size_t size, bn_messages *messages)
{
    if (size > MAX_BYTES)
        return bn_error(messages, (bn_place){file, 0}, "the file is larger than the limit of 64 MB");
    bn_text raw = {0};
    bn_text_append(&raw, bytes, size);
    bn_text_add(out, "");
    bool converted = convert(out, &raw);
    bn_text_free(&raw);
    if (!converted)
        return bn_error(messages, (bn_place){file, 1},
                        "the file is not in the encoding that it declares; save it as UTF-8");
    size_t kept = 0;
    unsigned line = 1;
    for (size_t i = strncmp(out->at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; i < out->count; i++) {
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
