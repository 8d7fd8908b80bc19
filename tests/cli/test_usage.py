"""The command line itself: help, bad usage, output files and limits."""
import json
import os
import pty
import re
import resource
import signal
import subprocess
import sys

from support import BAD_INPUT, EPSYNTH, MODELS, OPTIMISED, ROOT, UNDECIDED, TestCase

TWIN = MODELS / "twin.xml"


class Help(TestCase):
    def test_version(self):
        self.assertRegex(self.epsynth("--version").stdout, r"^epsynth \d+\.\d+\.\d+\n$")

    def test_the_manual_has_every_command_and_option(self):
        manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
        commands = re.findall(r"^  ([a-z-]+) ", self.epsynth("--help").stdout, re.M)
        self.assertLessEqual({"check", "synth", "verify", "export", "case-study"}, set(commands))
        for command in commands:
            text = self.epsynth(command, "--help").stdout
            self.assertTrue(text.startswith(f"Usage: epsynth {command}"))
            self.assertEqual(text, self.epsynth("help", command).stdout)
            for word in [f"`{command}", *re.findall(r"^  (?:-., )?(--[a-z-]+)", text, re.M)]:
                self.assertTrue(word in manual, f"docs/ lacks {word}, of {command}")


class BadUsage(TestCase):
    def test_each_mistake_is_named(self):
        for words, message in [
            ([], "usage"),
            (["synthesize", TWIN], "did you mean synth?"),
            (["chekc", TWIN], "did you mean check?"),
            (["synth"], "missing MODEL"),
            (["verify", TWIN], "missing PROTOCOL"),
            (["export", TWIN], "missing --to"),
            (["check", TWIN, TWIN], "too many"),
            (["synth", TWIN, "--max-failure", "2"], "did you mean --max-failures?"),
            (["synth", TWIN, "--method", "centrl"], "did you mean central?"),
            (["synth", TWIN, "--method"], "needs a value"),
            (["synth", TWIN, "-o", "--json"], "needs a value"),
            (["synth", TWIN, "--json=yes"], "takes no value"),
            (["synth", TWIN, "--max-failures", "-1"], "whole number"),
            (["synth", TWIN, "--max-failures", "4294967296"], "whole number"),
            (["synth", TWIN, "--timeout", "nan"], "takes a number"),
            (["synth", TWIN, "--sticking", "open", "--sticking", "none"], "twice"),
            (["export", TWIN, "--to", "diagram", "--no-goals"], "no effect"),
            (["verify", "-", "-"], "only one input"),
            (["check", "absent.xml"], "absent.xml"),
        ]:
            with self.subTest(words):
                self.assertIn(message, self.refused(*words))

    def test_errors_name_file_and_line(self):
        self.write("bad.xml", '<eps version="1">\n<generater id="G"/>\n</eps>')
        self.assertRegex(self.refused("check", "bad.xml"), r"^bad\.xml:2: .*generater")

    def test_options_go_anywhere_and_in_either_form(self):
        self.write("-twin.xml", TWIN.read_bytes())
        self.assertEqual(self.epsynth("synth", "--method=central", "--", "-twin.xml").stdout,
                         self.epsynth("synth", TWIN, "--method", "central").stdout)

    def test_repeated_assumptions_all_hold(self):
        words = ["--assume", "healthy(G1)", "--assume", "healthy(TR2)"]
        self.assertEqual(self.json("synth", TWIN, *words)["verdict"], "realizable")


class Output(TestCase):
    def test_an_input_is_never_overwritten(self):
        model = self.write("twin.xml", TWIN.read_bytes())
        (self.folder / "link.xml").symlink_to(model)
        for name in ("twin.xml", "./twin.xml", "link.xml"):
            self.assertIn("also an input", self.refused("synth", "twin.xml", "-o", name))
        self.assertEqual(model.read_bytes(), TWIN.read_bytes())

    def test_a_missing_folder_is_refused(self):
        self.assertIn("does not exist", self.refused("synth", TWIN, "-o", "nowhere/protocol.xml"))

    def test_a_full_disk_is_an_error(self):
        self.assertIn("/dev/full", self.refused("synth", TWIN, "-o", "/dev/full"))
        with open("/dev/full", "w", encoding="utf-8") as full:
            for words in (["--version"], ["synth", TWIN, "--json"], ["export", TWIN, "--to", "diagram"]):
                self.assertIn("standard output", self.epsynth(*words, stdout=full, expect=BAD_INPUT).stderr)

    def test_a_failed_write_leaves_the_old_file(self):
        old = self.write("protocol.xml", "old")
        self.refused("synth", TWIN, "-o", old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
        self.assertEqual([(path, path.read_text()) for path in self.folder.iterdir()], [(old, "old")])

    def test_descriptors_are_written_and_never_replaced(self):
        drawing = self.epsynth("export", TWIN, "--to", "dot").stdout
        (self.folder / "link").symlink_to("/dev/stdout")
        (self.folder / "descriptors").symlink_to("/dev/fd")
        for mode in "aw":
            with open(self.write("log", ""), mode, encoding="utf-8") as log:
                number, expected = log.fileno(), ""
                for name, stream in (("/dev/stdout", "stdout"), ("/dev/fd/1", "stdout"), ("link", "stdout"),
                                     ("/dev/stderr", "stderr"), (f"/dev/fd/{number}", None),
                                     (f"/proc/self/fd/{number}", None), (f"/proc/thread-self/fd/{number}", None),
                                     (f"descriptors/{number}", None), (f"/proc/{os.getpid()}/fd/{number}", None)):
                    print(name, file=log, flush=True)
                    self.epsynth("export", TWIN, "--to", "dot", "-o", name,
                                 **({stream: log} if stream else {"pass_fds": [number]}))
                    expected += f"{name}\n{drawing}"
                    self.assertEqual((self.folder / "log").read_text(encoding="utf-8"), expected)

    def test_standard_output_by_any_name_holds_one_thing(self):
        for name in ("/dev/stdout", "/dev/fd/1"):
            self.assertEqual(self.epsynth("synth", TWIN, "-o", name).stdout,
                             self.epsynth("synth", TWIN, "-o", "-").stdout)
            self.assertIn("--json needs", self.refused("synth", TWIN, "-o", name, "--json"))

    def test_a_descriptor_must_be_open_for_writing(self):
        with open(self.write("notes", "old"), encoding="utf-8") as notes:
            for name in ("/dev/stdin", "/dev/fd/77"):
                self.assertIn("not open for writing", self.refused("synth", TWIN, "-o", name, stdin=notes))
        self.assertEqual((self.folder / "notes").read_text(), "old")

    def test_links_stay_links(self):
        (self.folder / "sub").mkdir()
        links = {"first": "sub/second", "sub/second": "protocol.xml", "astray": "nowhere/protocol.xml", "loop": "loop"}
        for name, target in links.items():
            (self.folder / name).symlink_to(target)
        for _ in ("dangling", "existing"):
            self.epsynth("synth", TWIN, "-o", "first")
            self.epsynth("verify", TWIN, "sub/protocol.xml")
        self.assertIn("nowhere does not exist", self.refused("synth", TWIN, "-o", "astray"))
        self.assertIn("form a loop", self.refused("synth", TWIN, "-o", "loop"))
        self.assertEqual({name: os.readlink(self.folder / name) for name in links}, links)

    def test_json_spells_out_what_would_steer_a_terminal(self):
        steering = "\x7f\x80\x9b\u061c\u200e\u200f\u2028\u202a\u202e\u2066\u2069"
        name = f"é\\{steering}€\U0001f50c"
        output = self.epsynth("check", self.write("odd.xml", f'<eps name="{name}"/>'), "--json").stdout
        self.assertEqual(json.loads(output)["name"], name)
        self.assertEqual(set(output) & set(steering + "é€"), set("é€"))

    def test_a_protocol_can_be_piped(self):
        self.epsynth("verify", TWIN, "-", input=self.epsynth("synth", TWIN, "-o", "-").stdout)


class Limits(TestCase):
    def pigeons(self):
        """Sixteen pigeons in fifteen holes: no clause-learning solver refutes that in a lifetime."""
        seats = [[f"p{pigeon}h{hole}" for hole in range(15)] for pigeon in range(16)]
        rules = [f"any({', '.join(row)})" for row in seats]
        rules += [f"not ({a} and {b})" for hole in zip(*seats) for i, a in enumerate(hole) for b in hole[:i]]
        controls = "".join(f"<control>{seat}</control>" for row in seats for seat in row)
        return self.write("pigeons.xml", f"""<network version="1"><subsystem id="S">{controls}
            <output id="y">{' and '.join(rules)}</output></subsystem>
            <contract><assume>true</assume><guarantee>y</guarantee></contract></network>""")

    def test_timeout_gives_unknown_and_no_file(self):
        result = self.json("synth", self.pigeons(), "--timeout", "0.2", "-o", "protocol.xml", expect=UNDECIDED)
        self.assertEqual((result["verdict"], result["counterexample"]), ("unknown", None))
        self.assertFalse((self.folder / "protocol.xml").exists())

    def test_a_terminal_shows_progress_and_ctrl_c_leaves_the_old_file(self):
        model, old = self.pigeons(), self.write("protocol.xml", "old")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([EPSYNTH, "synth", model, "-o", old, "--timeout", "60"], stderr=terminal,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            os.close(terminal)
            shown = b""
            while b"Ctrl-C" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual((set(self.folder.iterdir()), old.read_text()), ({model, old}, "old"))

    def test_the_watchdog_ends_a_run_as_undecided(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([EPSYNTH, "synth", self.pigeons(), "--json"], stdout=subprocess.PIPE,
                              stderr=terminal) as process:
            os.close(terminal)
            os.read(screen, 1)  # progress, so the work has begun
            process.send_signal(signal.SIGALRM)
            self.assertEqual(json.load(process.stdout), {"verdict": "unknown"})
        self.assertEqual(process.returncode, UNDECIDED)

    def test_running_out_of_memory_is_undecided(self):
        """On the optimised binary: a sanitizer cannot start in a small address space."""
        zones = self.program(sys.executable, "-B", ROOT / "tools" / "bench" / "families.py", "zones", 10000).stdout
        done = self.program(OPTIMISED, "synth", self.write("zones.xml", zones), expect=UNDECIDED,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (16 << 20, 16 << 20)))
        self.assertIn("out of memory", done.stderr)
