/* Names as they are written on a drawing, and the room that they take in any common sans-serif font. */
#ifndef EPS_LABELS_H
#define EPS_LABELS_H

#include "eps/model/diagram.h"

/* The part's label or id, shortened if it is long. The caller frees it. */
char *eps_label(const eps_part *part);
int eps_label_width(const eps_part *part);
/* At most `room` wide, with an ellipsis if need be. The caller frees it. */
char *eps_shorten(const char *text, int font_size, int room);
int eps_text_width(const char *text, int font_size);

#endif
