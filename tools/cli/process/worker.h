/* Child processes that do not outlive the command. */
#ifndef CLI_WORKER_H
#define CLI_WORKER_H

#include <sys/types.h>

/* As fork, but on Linux the kernel ends the child when its parent ends, even by SIGKILL. */
pid_t cli_fork_worker(void);

#endif
