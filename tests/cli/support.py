"""What the end-to-end tests share. CTest names the binary in EPSYNTH; by hand it is build/epsynth."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "models"
DATA = ROOT / "tests" / "data"
RELEASED = DATA / "release-0.1.0" / "models"  # version 1 diagrams, which never change
EPSYNTH = Path(os.environ.get("EPSYNTH", ROOT / "build" / "epsynth")).resolve()
OPTIMISED = Path(os.environ.get("EPSYNTH_OPTIMISED", ROOT / "build" / "epsynth")).resolve()  # never sanitized
SANITIZED_SEEDS = 60
YES, NO, BAD_INPUT, UNDECIDED = range(4)

# A sanitizer's own exit code, 1, would pass for a proved "no".
SANITIZER_EXIT = 99
for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[name] = f"{os.environ.get(name, '')}:exitcode={SANITIZER_EXIT}"


class TestCase(unittest.TestCase):
    """Each test runs its programs in an empty folder of its own, self.folder."""

    maxDiff = None
    binary = EPSYNTH

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="epsynth-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes text or bytes into the folder and returns the path."""
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def program(self, *words, expect=0, **options):
        """Runs any program and checks its exit code: one code, or a tuple of them. Options go to subprocess.run."""
        defaults = {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE,
                    "encoding": "utf-8", "timeout": 600}
        if "input" not in options:
            defaults["stdin"] = subprocess.DEVNULL
        done = subprocess.run([str(word) for word in words], check=False, **{**defaults, **options})
        self.assertIn(done.returncode, expect if isinstance(expect, tuple) else (expect,),
                      f"{done.args}\n{done.stdout}\n{done.stderr}")
        return done

    def seeds(self, seeds):
        """The first seeds run under the sanitizers, and the rest on the optimised binary, which starts far sooner."""
        for count, seed in enumerate(seeds):
            self.binary = EPSYNTH if count < SANITIZED_SEEDS else OPTIMISED
            yield seed

    def epsynth(self, *words, **options):
        return self.program(self.binary, *words, **options)

    def json(self, *words, **options):
        """Runs a command with --json and returns the object."""
        return json.loads(self.epsynth(*words, "--json", **options).stdout)

    def refused(self, *words, **options):
        """Checks for exit 2 with nothing on standard output, and returns the messages."""
        done = self.epsynth(*words, expect=BAD_INPUT, **options)
        self.assertFalse(done.stdout)
        return done.stderr
