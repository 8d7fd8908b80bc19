"""Times whole processes."""
import os
import select
import signal
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

ENOUGH_SECONDS = 3.0  # a slow program is not repeated beyond this


@dataclass(frozen=True)
class Program:
    command: list[str]
    success: int = 0  # its exit code


@dataclass(frozen=True)
class Timing:
    seconds: float  # the median; the limit if it was cut off
    cut_off: bool
    succeeded: bool

    def __str__(self) -> str:
        if not self.cut_off and not self.succeeded:
            return "failed"
        amount = f"{self.seconds * 1000:.1f} ms" if self.seconds < 1 else f"{self.seconds:.2f} s"
        return f"> {amount}" if self.cut_off else amount


def run_once(command: list[str], limit: float, success: int) -> Timing:
    silent = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    started = time.perf_counter()
    process = os.posix_spawnp(command[0], command, os.environ, file_actions=silent)
    # subprocess polls when it has a timeout, which would blur times of a few milliseconds.
    ended = os.pidfd_open(process)
    finished = bool(select.select([ended], [], [], limit)[0])
    seconds = time.perf_counter() - started
    os.close(ended)
    if not finished:
        os.kill(process, signal.SIGKILL)
    code = os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])
    return Timing(seconds if finished else limit, not finished, code == success)


def measure(programs: list[Program], limit: float, runs: int, output: Path) -> list[Timing]:
    """The programs take turns, so that a change in the machine's speed does not pass for a ratio."""
    timings: list[list[Timing]] = [[] for _ in programs]
    for _ in range(runs):
        for program, own in zip(programs, timings):
            if sum(timing.seconds for timing in own) < ENOUGH_SECONDS and all(timing.succeeded for timing in own):
                output.unlink(missing_ok=True)  # replacing a file would time the disk
                own.append(run_once(program.command, limit, program.success))
    return [Timing(statistics.median(timing.seconds for timing in own), cut_off=False, succeeded=True)
            if own[-1].succeeded else own[-1] for own in timings]


def peak_megabytes(command: list[str]) -> float:
    """Through GNU time: a direct child's figure would include the memory of this interpreter."""
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=False)
    return int(done.stderr.split()[-1]) * 1024 / 1e6
