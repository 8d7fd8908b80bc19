/* A run that ends for want of memory does so with exit 3, and leaves its output files as it found them. */
#ifndef CLI_EXHAUSTION_H
#define CLI_EXHAUSTION_H

/* Sends every failed allocation, in the libraries too, to cli_out_of_memory. Once, at the start. */
void cli_watch_memory(void);
/* Before a file is written: memory can still run out afterwards, in the summary or the next file. Only a
 * readable regular file of up to 64 MB is remembered, or that there is none. */
void cli_remember_file(const char *path);
/* Puts back each remembered file, or removes it if it is new. Allocates nothing. */
void cli_restore_files(void);

#endif
