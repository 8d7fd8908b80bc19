/* The library's messages name its own fields. A user of the command knows them as flags. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

/* The flag for a message's `file`, such as "--assume" for "variation.assume"; NULL if that is no field. */
const char *cli_flag_of(const char *field);
/* The text with the flag in place of each field between backticks. The caller frees it. */
char *cli_with_flags(const char *text);

#endif
