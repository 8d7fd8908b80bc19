#include "worker.h"

#include <signal.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

pid_t cli_fork_worker(void)
{
    pid_t parent = getpid(), child = fork();
    if (child != 0) return child;
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) raise(SIGKILL); /* it ended before the request was made */
    return 0;
}
