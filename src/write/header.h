/* The comments of exported logic. */
#ifndef BN_HEADER_H
#define BN_HEADER_H

#include "src/base/unicode.h"
#include "src/model/network.h"
#include <epsynth/export.h>

/* One line: the mark that starts a comment, a label, and users' text in quotes. */
void bn_write_comment(bn_text *out, const char *mark, const char *label, const char *text);
/* Comments on which model the logic is for, and under which variation. `warning` may be NULL. */
void bn_write_header(bn_text *out, const char *mark, const bn_network *network, const bn_protocol *protocol,
                     const char *warning);
/* Comments on what is known of the logic while contactors move, and on whether the file has a drive stage. */
void bn_write_switching(bn_text *out, const char *mark, const bn_protocol *protocol,
                        const bn_export_remarks *remarks, bool interlocked, bool has_drive);

#endif
