/* Reading and writing whole files. "-" is standard input or output. */
#ifndef EPSYNTH_FILES_H
#define EPSYNTH_FILES_H

#include <epsynth/base.h>

/* A regular file is written beside its target and renamed, so a failure or a signal leaves the old one
 * whole. Pipes and devices are written directly. */
bn_status bn_file_write(const char *path, const bn_text *text, bn_messages *messages);
/* Appends every line of a text file as UTF-8, blank ones too. */
bn_status bn_file_read_lines(bn_strings *lines, const char *path, bn_messages *messages);

#endif
