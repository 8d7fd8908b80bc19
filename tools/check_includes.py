"""Checks that the folders depend one way, as docs/architecture.md says. Usage: check_includes.py [ROOT]"""
import graphlib
import os
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

Graph = dict[str, set[str]]  # a file, named from the root, to the project's files that it includes

INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)[">]', re.MULTILINE)
SOURCE_FOLDERS = ("include", "src", "eps", "tools")
INCLUDE_PATH = (".", "include", "tools/cli")
TERMINAL = "tools/cli/print/terminal.h"


def read_graph(root: Path) -> Graph:
    files = {str(path.relative_to(root)) for folder in SOURCE_FOLDERS for path in (root / folder).rglob("*.[ch]")}
    graph: Graph = {}
    for file in sorted(files):
        graph[file] = set()
        for bracket, name in INCLUDE.findall((root / file).read_text(encoding="utf-8")):
            folders = INCLUDE_PATH if bracket == "<" else (os.path.dirname(file), *INCLUDE_PATH)
            places = (os.path.normpath(f"{folder}/{name}") for folder in folders)
            graph[file].update([place for place in places if place in files][:1])
    return graph


def reached_from(graph: Graph, file: str) -> set[str]:
    reached: set[str] = set()
    waiting = [file]
    while waiting:
        new = graph[waiting.pop()] - reached
        reached |= new
        waiting.extend(new)
    return reached


def circle_among(graph: Graph, group_of: Callable[[str], str]) -> Iterator[str]:
    """One circle among groups of files, if there is any, with the includes that make it."""
    groups: dict[str, dict[str, str]] = {}
    for file, headers in graph.items():
        for header in sorted(headers):
            if group_of(header) != group_of(file):
                groups.setdefault(group_of(file), {})[group_of(header)] = f"{file} includes {header}"
    try:
        graphlib.TopologicalSorter(groups).prepare()
    except graphlib.CycleError as error:
        circle = error.args[1][::-1]
        yield "a circle: " + "; ".join(sorted(groups[a][b] for a, b in zip(circle, circle[1:])))


def circles(graph: Graph) -> Iterator[str]:
    """Among folders at each depth, where a folder counts with all below it, and among the command's files."""
    for depth in range(1, max(file.count("/") for file in graph) + 1):
        yield from circle_among(graph, lambda file: "/".join(file.split("/")[:-1][:depth]))
    command = {file: headers for file, headers in graph.items() if file.startswith("tools/cli/")}
    yield from circle_among(command, lambda file: os.path.splitext(file)[0])


def trespasses(graph: Graph, root: Path) -> Iterator[str]:
    """What a file must not include, even through other headers."""
    public_eps = tuple(file for file in graph
                       if file.startswith("include/") and re.search(r"\beps_", (root / file).read_text("utf-8")))
    rules = (("src/", ("eps/", *public_eps), "src/ knows nothing of aircraft"),
             ("tools/", ("src/", "eps/"), "tools/ uses only the public headers"),
             ("eps/simulate/", ("eps/encode/",), "the simulator shares no code with the encoding"))
    for folder, forbidden, reason in rules:
        for file in (file for file in graph if file.startswith(folder)):
            for header in sorted(reached_from(graph, file)):
                if header.startswith(forbidden):
                    yield f"{file} depends on {header}, but {reason}"


def unguarded_printing(graph: Graph) -> Iterator[str]:
    """Every source of the command, above its two lowest folders, must have stdio's printing poisoned."""
    for file in graph:
        if re.fullmatch(r"tools/cli/(?!process/|print/).*\.c", file) and TERMINAL not in reached_from(graph, file):
            yield f"{file} must include {TERMINAL}, so that it cannot print users' text unescaped"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
    graph = read_graph(root)
    faults = sorted({*circles(graph), *trespasses(graph, root), *unguarded_printing(graph)})
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
