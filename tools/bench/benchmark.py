"""Times whole runs of epsynth: start, read, synthesise, prove and write. Exits 1 if a target is missed."""
import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from families import FAMILIES
from timing import Program, Timing, measure, peak_megabytes

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
FIRST_RELEASE = DATA / "release-0.1.0" / "models"
EPSYNTH = os.environ.get("EPSYNTH", str(ROOT / "build" / "epsynth"))
QBF_TRUE = 10
GOALS_RATIO = 10  # the most that goals and interlocks may cost, against --no-goals
PEER_RATIO = 10
START_UPS = 2  # so short a run need not beat a peer
NOISE = 1.05
MOST_GROWTH = 15


@dataclass(frozen=True)
class Work:
    model: str  # a shipped model, or a family and a size
    options: str = ""
    command: str = "synth"

    def __str__(self) -> str:
        return " ".join(filter(None, [self.command * (self.command != "synth"), self.model, self.options]))

    def plus(self, options: str) -> "Work":
        return Work(self.model, f"{self.options} {options}".strip(), self.command)


@dataclass(frozen=True)
class Limit:
    work: Work
    seconds: float
    megabytes: int = 500
    says: str = ""  # words that its JSON must hold


COMPARED = [Work("case-study"), Work("a320"), Work("a380"), Work("md11"),
            Work("case-study", "--max-failures 2 --sticking open"),
            Work("case-study", "--max-failures 2 --sticking both"),
            Work("ring 16"), Work("stuck 16"), Work("zones 16"), Work("mesh 32")]
ALL_GOALS, ASSUMED_GOALS = '"goals": "all"', '"goals": "all"|in every scenario that a contract assumes'
LIMITS = [Limit(Work("a380"), 0.5, 200, ALL_GOALS), Limit(Work("a320"), 1, says=ALL_GOALS),
          *(Limit(Work(model, "--sticking open --max-failures 1"), 2, says=ASSUMED_GOALS)
            for model in ("a320", "a380")),
          *(Limit(Work(model, "--no-goals"), 5) for model in ("ring 64", "stuck 32", "mesh 64", "zones 640")),
          Limit(Work("ring 32"), 10), Limit(Work("a380-rated", "--loads a380-tight-loads.csv"), 5),
          Limit(Work("a380-rated", "--loads a380-loads.csv"), 5, says=ALL_GOALS),
          Limit(Work("zones 640", "--no-buses", "explore"), 5), Limit(Work("zones 640", "", "explore"), 20)]
GROWTH = [(Work("zones 64", options), Work("zones 640", options)) for options in ("--no-goals", "")]
DISTRIBUTED = [Work(model, "--no-goals") for model in (
    "case-study", "a320", "a380", "mesh 32", "stuck 16", "ring 16", "zones 16", "zones 64")]


def print_row(name: object, *cells: object) -> None:
    print(f"{str(name):<46}" + "".join(f"{str(cell):>12}" for cell in cells), flush=True)


def show_ratio(slower: Timing, faster: Timing) -> str:
    """A lower bound where the slower was cut off, and nothing where either failed."""
    if not faster.succeeded or not (slower.succeeded or slower.cut_off):
        return ""
    return f"{'> ' if slower.cut_off else ''}{slower.seconds / faster.seconds:.1f}"


class Benchmark:
    def __init__(self, folder: Path, options: argparse.Namespace) -> None:
        self.folder, self.limit, self.runs = folder, float(options.limit), int(options.runs)
        self.peers = [["depqbf"], *map(shlex.split, options.peer)]
        self.baseline: str = options.baseline
        self.protocol = folder / "protocol.xml"
        self.missed = 0

    def path(self, model: str, version: int = 2) -> str:
        family, _, size = model.partition(" ")
        folders = [FIRST_RELEASE] * (version == 1) + [ROOT / "models", DATA]
        files = (file for folder in folders if (file := folder / f"{model}.xml").exists())
        text = FAMILIES[family](int(size)) if size else next(files).read_text(encoding="utf-8")
        path = self.folder / f"{family}{size}-{version}.xml"
        path.write_text(text.replace('<eps version="2"', f'<eps version="{version}"'), encoding="utf-8")
        return str(path)

    def command(self, work: Work, program: str = EPSYNTH, version: int = 2) -> list[str]:
        output = ["-o", str(self.protocol)] * (work.command == "synth")
        options = [str(DATA / word) if word.endswith(".csv") else word for word in work.options.split()]
        return [program, work.command, self.path(work.model, version), *options, *output]

    def time(self, *commands: list[str], limit: float = 0) -> list[Timing]:
        return measure([Program(command) for command in commands], max(self.limit, limit), self.runs, self.protocol)

    def judge(self, met: bool) -> str:
        self.missed += not met
        return "met" if met else "MISSED"

    def goals(self, work: Work) -> None:
        bare, full = self.time(self.command(work.plus("--no-goals")), self.command(work))
        met = bare.succeeded and full.succeeded and full.seconds <= GOALS_RATIO * bare.seconds
        print_row(work, bare, full, show_ratio(full, bare), self.judge(met))

    def against_peers(self, work: Work) -> None:
        """The peers only decide the central problem. The target is held against the first, DepQBF."""
        problem = str(self.folder / "central.qdimacs")
        export = self.command(Work(work.model, work.options, "export"))
        subprocess.run([*export, "--to", "qdimacs", "-o", problem], check=True, stderr=subprocess.DEVNULL)
        programs = [Program([EPSYNTH, "--version"]), Program(self.command(work.plus("--no-goals"))),
                    *(Program([*peer, problem], QBF_TRUE) for peer in self.peers)]
        start_up, ours, *theirs = measure(programs, self.limit, self.runs, self.protocol)
        faster = bool(show_ratio(theirs[0], ours)) and theirs[0].seconds >= PEER_RATIO * ours.seconds
        met = faster or (ours.succeeded and ours.seconds <= START_UPS * start_up.seconds)
        print_row(work, start_up, ours, *(cell for peer in theirs for cell in (peer, show_ratio(peer, ours))),
                  "raise --limit" if theirs[0].cut_off and not met else self.judge(met))

    def against_baseline(self, work: Work) -> None:
        """On version 1 diagrams and with no interlocks, which is what the first release computed."""
        then, now = self.time(self.command(work, self.baseline, 1),
                              self.command(work.plus("--no-interlocks"), EPSYNTH, 1))
        met = now.succeeded and now.seconds <= NOISE * then.seconds
        print_row(work, then, now, show_ratio(now, then), self.judge(met))

    def within(self, limit: Limit) -> None:
        command = self.command(limit.work)
        (timing,) = self.time(command, limit=limit.seconds)
        megabytes = peak_megabytes(command) if timing.succeeded else float("nan")
        met = timing.succeeded and timing.seconds <= limit.seconds and megabytes <= limit.megabytes
        if met and limit.says:
            result = subprocess.run([*command, "--json"], check=True, capture_output=True, text=True).stdout
            met = any(words in result for words in limit.says.split("|"))
        print_row(limit.work, timing, f"{megabytes:.0f} MB", f"{limit.seconds} s", self.judge(met))

    def growth(self, small: Work, large: Work) -> None:
        times = self.time(self.command(small), self.command(large))
        memory = [peak_megabytes(self.command(work)) if timing.succeeded else float("nan")
                  for work, timing in zip((small, large), times)]
        met = times[1].seconds <= MOST_GROWTH * times[0].seconds and memory[1] <= MOST_GROWTH * memory[0]
        print_row(large, *times, show_ratio(times[1], times[0]), f"{memory[1] / memory[0]:.1f}", self.judge(met))

    def methods(self, work: Work) -> None:
        paper, central = self.time(*(self.command(work.plus(f"--method {method}")) for method in ("paper", "central")))
        print_row(work, paper, central, show_ratio(central, paper))


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="only the rows whose name holds one of these")
    parser.add_argument("--limit", type=float, default=10, help="seconds before a run is cut off (10)")
    parser.add_argument("--runs", type=int, default=15, help="most runs for each median (15)")
    parser.add_argument("--peer", action="append", default=[], metavar="COMMAND",
                        help="also time 'COMMAND FILE', a QBF solver that exits 10 for true; may be repeated")
    parser.add_argument("--baseline", default="", metavar="PROGRAM", help="also time this earlier build of epsynth")
    options = parser.parse_args()
    if options.limit <= 0 or options.runs < 1:
        parser.error("--limit and --runs must be positive")
    names = [str(work) for work in (*COMPARED, *DISTRIBUTED, *(limit.work for limit in LIMITS))]
    if options.words and not any(word in name for word in options.words for name in names):
        parser.error("no row has such a name; try one of: " + ", ".join(names))
    return options


def main() -> int:
    options = parse_options()

    def is_chosen(work: Work) -> bool:
        return not options.words or any(word in str(work) for word in options.words)

    def heading(rows: object, *cells: str) -> None:
        if rows:
            print()
            print_row(*cells)

    compared, distributed = list(filter(is_chosen, COMPARED)), list(filter(is_chosen, DISTRIBUTED))
    limits = [limit for limit in LIMITS if is_chosen(limit.work)]
    growth = [pair for pair in GROWTH if is_chosen(pair[1])]
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), options)
        heading(compared, "Goals and interlocks", "--no-goals", "With them", "Ratio", f"<= {GOALS_RATIO}")
        for work in compared:
            benchmark.goals(work)
        peers = [cell for peer in benchmark.peers for cell in (Path(peer[0]).name, "Ratio")]
        heading(compared, "Against peers", "Start-up", "--no-goals", *peers, f">= {PEER_RATIO}")
        for work in compared:
            benchmark.against_peers(work)
        heading(compared and options.baseline, "Version 1, --no-interlocks", "Baseline", "Now", "Ratio", "<= 1")
        for work in compared if options.baseline else []:
            benchmark.against_baseline(work)
        heading(limits, "Limits", "Time", "Memory", "At most")
        for limit in limits:
            benchmark.within(limit)
        heading(growth, "Growth", "A tenth", "Whole", "Time", "Memory", f"<= {MOST_GROWTH}")
        for small, large in growth:
            benchmark.growth(small, large)
        heading(distributed, "Distributed against central", "paper", "central", "Ratio")
        for work in distributed:
            benchmark.methods(work)
        return int(benchmark.missed > 0)


if __name__ == "__main__":
    sys.exit(main())
