"""sweep: its rows, its shards, and the recipe for GNU parallel in the manual."""
import csv
import json
import os
import re
import resource
import select
import signal
import subprocess
from pathlib import Path

from support import EPSYNTH, MODELS, NO, ROOT, UNDECIDED, YES, TestCase

TWIN = MODELS / "twin.xml"
GRID = ("--max-failures", "0..2", "--sticking", "none,open", "--without", "each")


def untimed(text):
    return [row[:-1] for row in csv.reader(text.splitlines())]


class Sweep(TestCase):
    def rows(self, *words, **options):
        return [json.loads(line) for line in self.epsynth("sweep", *words, "--json", **options).stdout.splitlines()]

    def test_rows_agree_with_synth(self):
        rows = self.rows(TWIN, "--max-failures", "0..1,2", "--sticking", "none,open")
        self.assertEqual([tuple(row["variation"].values()) for row in rows],
                         [(k, how) for k in range(3) for how in ("none", "open")])
        for row in rows:
            alone = self.json("synth", TWIN, "--max-failures", row["variation"]["max_failures"],
                              "--sticking", row["variation"]["sticking"], expect=(YES, NO))
            self.assertEqual(row["verdict"], alone["verdict"])
            self.assertEqual(len(row["counterexample"] or []), len(alone.get("counterexample") or []))
        self.assertEqual({row["verdict"] for row in rows}, {"realizable", "unrealizable"})

    def test_dispatch_with_each_defect(self):
        rows = self.rows(MODELS / "case-study.xml", "--inoperative", "each", "--max-failures", 3, "--jobs", 2)
        self.assertEqual([row["variation"]["inoperative"] for row in rows if row["verdict"] == "realizable"],
                         ["G1", "G2", "A1", "A2", "G3", "G4"])
        self.assertEqual(len(rows), 14)

    def test_a_central_controller_would_do(self):
        row, = self.rows(MODELS / "twin-split-blind.xml")
        self.assertEqual((row["verdict"], row["central"]), ("unrealizable", "realizable"))

    def test_assumptions(self):
        self.write("list.txt", "# two\r\nall(healthy(components))\r\n\r\nfalse\r\ntrue".encode("utf-16"))
        self.assertEqual([row["verdict"] for row in self.rows(TWIN, "--assumptions", "list.txt")],
                         ["realizable", "vacuous", "unrealizable"])
        self.write("list.txt", "true\n\nhealthy(G9)\n")
        self.assertIn("list.txt:3:", self.refused("sweep", TWIN, "--assumptions", "list.txt"))

    def test_ids_stay_text(self):
        text = TWIN.read_text()
        for old, new in (("GC1", "=1+1"), ("GC2", "@a,&quot;b"), ("AT", "-x"), ("DT", "+y")):
            text = text.replace(f'"{old}"', f'"{new}"')
        rows = untimed(self.epsynth("sweep", self.write("odd.xml", text), "--without", "each").stdout)
        self.assertLessEqual({"'=1+1", "'@a,\"b", "'-x", "'+y"}, {row[1] for row in rows})

    def test_a_timeout_is_a_row(self):
        rows = self.rows(MODELS / "a380.xml", "--max-failures", "4..5", "--timeout", "1e-9", expect=UNDECIDED)
        self.assertEqual([(row["verdict"], row["note"]) for row in rows], [("unknown", "timed out")] * 2)

    def hard_sweep(self):
        """The first variation hides thirteen pigeons in twelve holes, and the second is easy."""
        pigeons, holes = range(13), range(12)
        signals = "".join(f'<signal id="p{p}h{h}"/>' for p in pigeons for h in holes)
        clauses = ["(" + " or ".join(f"p{p}h{h}" for h in holes) + ")" for p in pigeons]
        clauses += [f"not (p{p}h{h} and p{q}h{h})" for h in holes for p in pigeons for q in range(p)]
        self.write("list.txt", " and ".join(clauses) + "\nall(healthy(components))\n")
        model = self.write("hard.xml", TWIN.read_text().replace("</eps>", signals + "</eps>"))
        return model, "--assumptions", self.folder / "list.txt", "--jobs", "2"

    def test_workers_end_with_their_sweep(self):
        for number in (signal.SIGTERM, signal.SIGKILL):
            model, *words = self.hard_sweep()
            hard, easy = (self.folder / "list.txt").read_text().splitlines()
            self.write("list.txt", f"{easy}\n{hard}\n")
            with subprocess.Popen([EPSYNTH, "sweep", model, *words, "--json"], stdout=subprocess.PIPE) as sweep:
                sweep.stdout.readline()  # the easy row, so only the hard one's worker is left
                worker = os.pidfd_open(int(Path(f"/proc/{sweep.pid}/task/{sweep.pid}/children").read_text()))
                self.addCleanup(os.close, worker)
                sweep.send_signal(number)
            if not select.select([worker], [], [], 20)[0]:
                signal.pidfd_send_signal(worker, signal.SIGKILL)
                self.fail(f"a worker outlived {number.name}")

    def test_a_crash_is_a_row(self):
        """The hard variation meets a limit on processor time."""
        rows = self.rows(*self.hard_sweep(), expect=UNDECIDED,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (2, 2)))
        self.assertEqual([(row["verdict"], row["note"]) for row in rows],
                         [("crashed", f"ended by signal {signal.SIGKILL.value}"), ("realizable", None)])

    def test_shards_and_jobs_add_up_to_the_whole(self):
        heading, *whole = untimed(self.epsynth("sweep", TWIN, *GRID).stdout)
        for shard in range(5):
            part = self.epsynth("sweep", TWIN, *GRID, "--shard", f"{shard + 1}/5", "--jobs", 3).stdout
            self.assertEqual(untimed(part), [heading] + whole[shard::5])
        self.assertEqual(untimed(self.epsynth("sweep", TWIN, *GRID, "--shard", "99/99").stdout), [heading])

    def test_the_recipe_for_gnu_parallel(self):
        recipe = re.search(r"```sh\n(parallel .*?)```", (ROOT / "docs" / "explore.md").read_text(), re.S)[1]
        self.write("aircraft.xml", TWIN.read_text())
        (self.folder / "epsynth").symlink_to(EPSYNTH)
        self.program("sh", "-ec", recipe, env={**os.environ, "HOME": str(self.folder), "PARALLEL": "--jobs 2",
                                               "PATH": f"{self.folder}:{os.environ['PATH']}"})
        whole = self.epsynth("sweep", TWIN, "--max-failures", "1..3", "--without", "each").stdout
        self.assertEqual(untimed((self.folder / "study.csv").read_text()), untimed(whole))

    def test_bad_usage_writes_no_row(self):
        for option, value in (("--shard", "0/2"), ("--shard", "3/2"), ("--shard", "2"), ("--jobs", 0),
                              ("--max-failures", "3..1"), ("--max-failures", "1.."), ("--sticking", "open,shut"),
                              ("--inoperative", "nothing"), ("--without", "G1"), ("--contract", "other"),
                              ("--assumptions", "missing.txt")):
            with self.subTest(option=option, value=value):
                self.assertTrue(self.refused("sweep", TWIN, option, value))
