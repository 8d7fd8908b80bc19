/* A run that ends for want of memory does so with exit 3, and leaves its output files as it found them. */
#ifndef CLI_EXHAUSTION_H
#define CLI_EXHAUSTION_H

/* Makes every failed allocation, in the libraries too, end the run. Once, at the start. */
void cli_watch_memory(void);
_Noreturn void cli_out_of_memory(void);
void *cli_allocated(void *block) __attribute__((returns_nonnull)); /* ends the run on NULL */
/* Before a file is written: memory can still run out afterwards, in the summary or the next file. Only a
 * readable regular file of up to 64 MB is remembered, or that there is none. */
void cli_remember_file(const char *path);

#endif
