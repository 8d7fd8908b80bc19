/* Reading and writing whole files. "-" is standard input or output. */
#ifndef EPSYNTH_FILES_H
#define EPSYNTH_FILES_H

#include <epsynth/base.h>

BN_BEGIN_PUBLIC

/* A regular file is written beside its target and renamed, so a failure or a signal leaves the old one
 * whole. Pipes, devices and open descriptors are written directly. A symbolic link stays, and the file that
 * it names is written, whether or not that exists. */
bn_status bn_file_write(const char *path, const bn_text *text, bn_messages *messages);
/* The path that bn_file_write would write, after symbolic links. The caller frees it. */
char *bn_file_target(const char *path);
/* The descriptor of this process that an output path stands for, as "-", /dev/stdout and /dev/fd/3 do; else
 * -1. */
int bn_file_descriptor(const char *path);
/* A file's name as UTF-8 that any format can hold: other bytes are read as Windows-1252, and control
 * characters become U+FFFD. The caller frees it. */
char *bn_file_name_as_text(const char *path);
/* Appends every line of a text file as UTF-8, blank ones too. */
bn_status bn_file_read_lines(bn_strings *lines, const char *path, bn_messages *messages);

BN_END_PUBLIC

#endif
