/* From a user's file to UTF-8 with plain line ends. */
#ifndef BN_DECODE_H
#define BN_DECODE_H

#include "src/base/text.h"

/* Stops just past the size limit, which bn_decode reports. "-" is standard input. */
bn_status bn_read_bytes(bn_text *out, const char *path, bn_messages *messages);
/* Takes UTF-8, UTF-16, an encoding that an XML declaration names, or else Windows-1252. Warns of a file that
 * is UTF-8 only in part. */
bn_status bn_decode(bn_text *out, const char *file, const char *bytes, size_t size, bn_messages *messages);
bn_status bn_read_text(bn_text *out, const char *path, bn_messages *messages); /* both */

#endif
