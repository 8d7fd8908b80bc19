"""Times whole runs of epsynth (start, read, synthesise, prove, write) against DepQBF, which only decides the
central problem. Exits 1 if a target is missed."""
import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from families import FAMILIES
from timing import Timing, measure, peak_megabytes

ROOT = Path(__file__).resolve().parents[2]
EPSYNTH = os.environ.get("EPSYNTH", str(ROOT / "build" / "epsynth"))
DEPQBF_TRUE = 10
MOST_MEGABYTES = 500
MOST_GROWTH = 15


@dataclass(frozen=True)
class Row:
    model: str  # a shipped model, or a family and a size
    goals: bool
    times_faster: int = 0  # the target against DepQBF, or else
    within_seconds: int = 0

    @property
    def name(self) -> str:
        return self.model if self.goals else f"{self.model} --no-goals"


ROWS = [
    Row("case-study", True, 3), Row("case-study", False, 5), Row("a320", True, 5), Row("a380", True, 20),
    Row("zones 16", True, 50), Row("ring 16", False, 50), Row("stuck 16", False, 20),
    *(Row(model, False, within_seconds=5) for model in ("ring 64", "stuck 32", "mesh 64", "zones 640")),
    *(Row(model, True, within_seconds=10) for model in ("ring 32", "stuck 16")),
]
GROWTH = (Row("zones 64", False), Row("zones 640", False))
PAPER_AGAINST_CENTRAL = [Row(model, False) for model in (
    "case-study", "a320", "a380", "ring 16", "stuck 16", "mesh 32", "zones 16", "zones 64")]


def print_row(name: str, *cells: object) -> None:
    print(f"{name:<22}" + "".join(f"{str(cell):>13}" for cell in cells), flush=True)


def show_ratio(slower: Timing, faster: Timing) -> str:
    """A lower bound where the slower was cut off, and nothing where either failed."""
    if not faster.succeeded or not (slower.succeeded or slower.cut_off):
        return ""
    return f"{'> ' if slower.cut_off else ''}{slower.seconds / faster.seconds:.1f}"


class Benchmark:
    def __init__(self, folder: Path, limit: float, runs: int, encoder: str) -> None:
        self.folder, self.limit, self.runs, self.encoder = folder, limit, runs, shlex.split(encoder)
        self.protocol = str(folder / "protocol.xml")
        self.depqbf_times: dict[str, list[Timing]] = {}
        self.missed = 0

    def path(self, model: str) -> str:
        if " " not in model:
            return str(ROOT / "models" / f"{model}.xml")
        family, size = model.split()
        path = self.folder / f"{family}-{size}.xml"
        path.write_text(FAMILIES[family](int(size)), encoding="utf-8")
        return str(path)

    def command(self, row: Row, *options: str) -> list[str]:
        return [EPSYNTH, "synth", self.path(row.model), "-o", self.protocol, *options,
                *([] if row.goals else ["--no-goals"])]

    def epsynth(self, row: Row, *options: str) -> Timing:
        return measure(self.command(row, *options), max(self.limit, row.within_seconds), self.runs,
                       output=Path(self.protocol))

    def megabytes(self, row: Row, timing: Timing) -> float:
        return peak_megabytes(self.command(row)) if timing.succeeded else float("nan")

    def depqbf(self, model: str) -> list[Timing]:
        """On our own export, and on the other encoder's if there is one."""
        if model not in self.depqbf_times:
            problem = str(self.folder / "central.qdimacs")
            writers = [[EPSYNTH, "export", self.path(model), "--to", "qdimacs", "-o"]]
            writers += [[*self.encoder, self.path(model)]] if self.encoder else []
            self.depqbf_times[model] = []
            for writer in writers:
                subprocess.run([*writer, problem], check=True)
                self.depqbf_times[model].append(measure(["depqbf", problem], self.limit, self.runs, DEPQBF_TRUE))
        return self.depqbf_times[model]

    def on_own_generators(self, model: str) -> bool:
        """Whether, under the protocol just written and with no fault, each ACn is fed by Gn alone."""
        command = [EPSYNTH, "simulate", self.path(model), "--protocol", self.protocol, "--json"]
        buses = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["buses"]
        return all(feeders == [f"G{bus[2:]}"] for bus, feeders in buses.items() if bus.startswith("AC"))

    def judge(self, met: bool) -> str:
        self.missed += not met
        return "met" if met else "MISSED"

    def target(self, row: Row) -> None:
        ours = self.epsynth(row)
        megabytes = self.megabytes(row, ours)
        if row.within_seconds:
            met = ours.succeeded and ours.seconds <= row.within_seconds
            met = met and (self.on_own_generators(row.model) if row.goals else megabytes <= MOST_MEGABYTES)
            blanks = [""] * (4 if self.encoder else 2)
            print_row(row.name, ours, f"{megabytes:.1f} MB", *blanks, f"{row.within_seconds} s", self.judge(met))
            return
        rivals = self.depqbf(row.model)
        fastest = min(rivals, key=lambda timing: timing.seconds)
        ratio = fastest.seconds / ours.seconds
        comparable = ours.succeeded and (fastest.succeeded or fastest.cut_off)
        undecided = comparable and fastest.cut_off and ratio < row.times_faster
        print_row(row.name, ours, f"{megabytes:.1f} MB",
                  *(cell for theirs in rivals for cell in (theirs, show_ratio(theirs, ours))),
                  f"{row.times_faster} times",
                  "raise --limit" if undecided else self.judge(comparable and ratio >= row.times_faster))

    def growth(self) -> None:
        small, large = (self.epsynth(row) for row in GROWTH)
        time = large.seconds / small.seconds
        memory = self.megabytes(GROWTH[1], large) / self.megabytes(GROWTH[0], small)
        print(f"\n{GROWTH[1].name} against {GROWTH[0].name}: {time:.1f} times the time, {memory:.1f} times the "
              f"memory; target {MOST_GROWTH}, {self.judge(time <= MOST_GROWTH and memory <= MOST_GROWTH)}")

    def methods(self, row: Row) -> None:
        paper, central = (self.epsynth(row, "--method", method) for method in ("paper", "central"))
        pays = paper.succeeded and central.seconds > 1.1 * paper.seconds
        print_row(row.name, paper, central, show_ratio(central, paper), "pays" if pays else "does not pay")


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="only the rows whose name holds one of these")
    parser.add_argument("--limit", type=float, default=10, help="seconds before a run is cut off (10)")
    parser.add_argument("--runs", type=int, default=15, help="most runs for each median (15)")
    parser.add_argument("--encoder", default="", metavar="COMMAND",
                        help="also time DepQBF on what 'COMMAND DIAGRAM OUTPUT' writes; the faster time counts")
    options = parser.parse_args()
    if options.limit <= 0 or options.runs < 1:
        parser.error("--limit and --runs must be positive")

    def chosen(rows: list[Row]) -> list[Row]:
        return [row for row in rows if not options.words or any(word in row.name for word in options.words)]

    if not chosen(ROWS + PAPER_AGAINST_CENTRAL):
        parser.error("no row has such a name; try one of: " + ", ".join(row.name for row in ROWS))
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), options.limit, options.runs, options.encoder)
        print(f"Bare start-up: {measure([EPSYNTH, '--version'], options.limit, options.runs)}\n")
        print_row("Work", "epsynth", "Peak memory", "DepQBF", "Ratio",
                  *(["on encoder", "Ratio"] * bool(options.encoder)), "Target")
        for row in chosen(ROWS):
            benchmark.target(row)
        if chosen([GROWTH[1]]):
            benchmark.growth()
        if chosen(PAPER_AGAINST_CENTRAL):
            print()
            print_row("Work", "paper", "central", "Ratio", "Distribution")
        for row in chosen(PAPER_AGAINST_CENTRAL):
            benchmark.methods(row)
        return int(benchmark.missed > 0)


if __name__ == "__main__":
    sys.exit(main())
