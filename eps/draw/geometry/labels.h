/* Names as they are written on a drawing, and the room that they take in any common sans-serif font. */
#ifndef EPS_LABELS_H
#define EPS_LABELS_H

#include "eps/model/diagram.h"

/* A status is the line under a bus that names its origin. */
enum { EPS_STATUS_FONT_SIZE = 9, EPS_STATUS_WIDTH = 52 /* the least that is kept free for it */ };

int eps_text_width(const char *text, int font_size);
/* A copy of the text that is at most `room` wide, with an ellipsis if it is cut. The caller frees it. */
char *eps_shorten(const char *text, int font_size, int room);
/* The part's label or id, cut with an ellipsis if it is wider than `room`. The caller frees it. */
char *eps_label(const eps_part *part, int room);
int eps_label_width(const eps_part *part); /* uncut */
/* A status such as "TR1 +2", for `origins` origins with `name` first, cut to `room`. The caller frees it. */
char *eps_status(const char *name, uint32_t origins, int room);
int eps_status_suffix_width(uint32_t origins); /* of its " +2" */

#endif
