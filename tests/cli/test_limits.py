"""Input past a limit is refused early, and --timeout holds in every step. No test here is timed."""
import json
import select
import subprocess
import sys
import time

from support import EPSYNTH, MODELS, ROOT, UNDECIDED, TestCase

TWIN = MODELS / "twin.xml"
PASSED = "--timeout", "1e-9"
ROOTS = "eps", "network", "protocol"


class FarFromTheFormat(TestCase):
    def refusal(self, root, content):
        path = self.write("bad.xml", f"<{root}>\n{content}</{root}>")
        return self.refused("verify", TWIN, path) if root == "protocol" else self.refused("check", path)

    def test_reading_stops_at_the_limit_of_unknown_elements(self):
        for root in ROOTS:
            with self.subTest(root):
                self.assertNotIn("reading stops", self.refusal(root, "<odd/>\n" * 1000))
                first, last = self.refusal(root, "<odd/>\n" * 5000).splitlines()
                self.assertIn("bad.xml:2: unknown element 'odd'", first)
                self.assertIn("bad.xml:1002: reading stops here, past the limit of 1,000 unknown elements", last)

    def test_an_element_of_another_format_or_level_is_unknown(self):
        for root, name in ("eps", "subsystem"), ("eps", "assume"), ("network", "bus"), ("protocol", "set"):
            self.assertIn("reading stops", self.refusal(root, f"<{name}/>" * 1001))

    def test_a_long_file_of_another_kind_is_named_by_its_root(self):
        self.assertIn("the root element is <svg>, but <eps> is needed", self.refusal("svg", "<g/>" * 5000))

    def test_a_crowded_tag_is_refused_before_it_is_parsed(self):
        for root in ROOTS:
            for name in "a", "xmlns:a":
                with self.subTest(root=root, name=name):
                    attributes = " ".join(f"{name}{i} = '>'" for i in range(257))
                    self.assertIn("bad.xml:2: an element has too many attributes",
                                  self.refusal(root, f"<contract {attributes} unquoted=1/>"))

    def test_what_is_skipped_does_not_count(self):
        attributes = " ".join(f"x:a{i}=\"b='c'\"" for i in range(255))
        skipped = f"<x:note xmlns:x='x' {attributes}>{'<odd/>' * 5000}</x:note><!-- a <b {'''c' ''' * 999} -->"
        text = TWIN.read_text().replace("</eps>", skipped + "<odd xmlns='x'/>" * 5000 + "</eps>")
        self.epsynth("check", self.write("noted.xml", text))


class Timeout(TestCase):
    def zones(self, size):
        script = ROOT / "tools" / "bench" / "families.py"
        model = self.write("zones.xml", self.program(sys.executable, "-B", script, "zones", size).stdout)
        self.epsynth("synth", model, "--no-goals", "-o", "protocol.xml")
        return model, "--protocol", "protocol.xml"

    def test_reading_a_long_file_stops(self):
        model = self.write("long.xml", "<eps>\n" + "".join(f"<bus id='B{i}'/>\n" for i in range(5000)) + "</eps>")
        protocol = self.write("long.protocol.xml", "<protocol>\n" + "<controller/>\n" * 5000 + "</protocol>")
        runs = [(command, model) for command in ("check", "synth", "simulate", "explore", "loads", "transfers")]
        for words in *runs, ("verify", TWIN, protocol):
            with self.subTest(words[0]):
                done = self.epsynth(*words, *PASSED, "--json", expect=UNDECIDED)
                self.assertIn(".xml:4096: time ran out with the file read this far", done.stderr)
                self.assertEqual(json.loads(done.stdout), {"verdict": "unknown"})

    def test_a_long_table_is_given_up_and_the_old_file_kept(self):
        given, old = self.zones(200), self.write("old.csv", "old")
        for to in "csv", "table":
            done = self.epsynth("export", *given, "--to", to, "-o", old, *PASSED, expect=UNDECIDED)
            self.assertIn("time ran out before the table was complete", done.stderr)
            self.assertEqual(old.read_text(), "old")

    def test_a_short_table_is_still_written(self):
        words = "export", *self.zones(2), "--to", "csv"
        self.assertEqual(self.epsynth(*words, *PASSED).stdout, self.epsynth(*words).stdout)

    def start(self, *words):
        return subprocess.Popen([EPSYNTH, *words], cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                stderr=subprocess.DEVNULL)

    def test_input_that_never_comes_ends_as_undecided(self):
        with self.start("synth", "-", "--json", *PASSED) as process:
            self.assertEqual(process.wait(600), UNDECIDED)
            self.assertEqual(json.load(process.stdout), {"verdict": "unknown"})

    def test_a_slow_reader_gets_the_whole_result(self):
        words = "export", *self.zones(40), "--to", "csv"
        with self.start(*words, *PASSED) as process:
            select.select([process.stdout], [], [])
            time.sleep(4.1)  # the pipe is full, and the watchdog's time passes
            self.assertEqual(process.stdout.read().decode(), self.epsynth(*words).stdout)
        self.assertEqual(process.returncode, 0)
