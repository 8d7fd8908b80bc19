"""A failed allocation, anywhere, gives exit 3 and leaves the old file whole, or else changes nothing at all.

Each place that allocates, in epsynth or a library, is failed at a few of its calls, evenly spaced.
EPSYNTH_FAILURES_PER_PLACE raises their number. This runs the optimised binary: a sanitizer has its own allocator."""
import os
import re
import struct
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

from support import DATA, MODELS, OPTIMISED, ROOT, UNDECIDED, YES, TestCase

PER_PLACE = int(os.environ.get("EPSYNTH_FAILURES_PER_PLACE", 4))
TWIN, PROTOCOL, NETWORK = MODELS / "twin.xml", MODELS / "twin.protocol.xml", MODELS / "examples" / "example-4.xml"


def spaced(calls):
    return {calls[i * (len(calls) - 1) // (PER_PLACE - 1)] for i in range(PER_PLACE)}


def untimed(output):
    """Without the last column of a sweep, and the times in JSON."""
    return re.sub(r',\d+\.\d{3}$|(?<=": )\d[\d.]*[.e][\d.e-]+', "", output, flags=re.M)


class FailedAllocations(TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="epsynth-")
        cls.addClassCleanup(folder.cleanup)
        cls.library = Path(folder.name) / "fail_allocation.so"
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", ROOT / "tests" / "preload" / "fail_allocation.c",
                        "-o", cls.library], check=True)

    def attempt(self, words, settings, **options):
        """Runs with an old file named `out` in place. Returns the process, and all that it leaves behind."""
        self.write("out", "old")
        done = self.program(OPTIMISED, *words, env={"LD_PRELOAD": str(self.library), **settings}, **options)
        return done, {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def check(self, *words, expect=YES):
        with tempfile.TemporaryFile() as listing:
            normal, written = self.attempt(words, {"LIST_ALLOCATIONS": str(listing.fileno())}, expect=expect,
                                           pass_fds=[listing.fileno()])
            listing.seek(0)
            places = defaultdict(list)
            for number, caller in struct.iter_unpack("QQ", listing.read()):
                places[caller].append(number)
        self.assertEqual(written["out"] != b"old", "out" in words)
        stopped = 0
        for number in sorted(set().union(*map(spaced, places.values()))):
            with self.subTest(words=words, allocation=number):
                done, left = self.attempt(words, {"FAIL_ALLOCATION": str(number)}, expect=(expect, UNDECIDED))
                if done.returncode == UNDECIDED:
                    stopped += 1
                    self.assertIn("out of memory", done.stderr)
                    self.assertEqual(left, {**written, "out": b"old"})
                else:
                    self.assertEqual((left, untimed(done.stdout)), (written, untimed(normal.stdout)))
        self.assertGreater(stopped, 0)

    def test_every_export(self):
        formats = re.search(r"--to takes (.*), not", self.refused("export", TWIN, "--to", "?"))[1]
        formats = re.findall(r"\w+", formats.replace("one of ", "").replace(" or ", " "))
        self.assertLessEqual({"c", "diagram", "openpsa", "svg"}, set(formats))
        for to in formats:
            self.check("export", TWIN, "--to", to, "-o", "out")

    def test_report(self):
        self.check("report", TWIN, "-o", "out")

    def test_synth(self):
        self.check("synth", TWIN, "-o", "out")
        self.check("synth", NETWORK, "-o", "out", "--json")

    def test_netlist(self):
        self.check("export", DATA / "two-sides.net", "--to", "diagram", "-o", "out")

    def test_network(self):
        self.check("export", NETWORK, "--to", "network", "-o", "out")

    def test_protocol(self):
        self.check("export", TWIN, "--protocol", PROTOCOL, "--to", "c", "-o", "out")
        self.check("verify", TWIN, PROTOCOL, "--json")

    def test_assumptions(self):
        self.check("sweep", TWIN, "--assumptions", self.write("list.txt", "# two\nall(healthy(components))\ntrue\n"))

    def test_a_declared_encoding_and_every_kind_of_markup(self):
        text = """<?xml version="1.0" encoding="KOI8-R"?><eps xmlns:e="urn:e" name="Сеть &amp; &#65;"><e:a e:b="c"/>
            <signal id="Да"/><always><![CDATA[Да]]> <!-- или --> or <?note нет?> not Да</always></eps>"""
        self.check("export", self.write("model.xml", text.encode("koi8-r")), "--to", "diagram", "-o", "out")
