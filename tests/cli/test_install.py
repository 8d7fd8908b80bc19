"""An installed copy, moved from its prefix, used as an outside program would use it."""
import os
import shlex

from support import MODELS, OPTIMISED, ROOT, TestCase

EXAMPLES = ROOT / "examples"


class Installed(TestCase):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "moved"
        self.program("cmake", "--install", OPTIMISED.parent, "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.prefix)

    def check_examples(self, folder):
        protocol = self.program(folder / "synthesise_diagram", MODELS / "twin.xml").stdout
        self.epsynth("verify", MODELS / "twin.xml", "-", input=protocol)
        self.assertRegex(self.program(folder / "build_network").stdout, r"(?s)^realizable\n.*valve: assume pressure")

    def test_pkg_config(self):
        (pc,) = self.prefix.rglob("epsynth.pc")
        environment = {**os.environ, "PKG_CONFIG_PATH": str(pc.parent)}
        flags = shlex.split(self.program("pkg-config", "--cflags", "--libs", "epsynth", env=environment).stdout)
        for source in EXAMPLES.glob("*.c"):
            self.program("cc", source, "-o", source.stem, *flags)
        self.check_examples(self.folder)
        self.assertNotIn(" eps_", self.program("nm", "build_network").stdout)

    def test_cmake_package(self):
        self.program("cmake", "-S", EXAMPLES, "-B", "out", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.program("cmake", "--build", "out")
        self.check_examples(self.folder / "out")

    def test_each_header_compiles_alone(self):
        headers = sorted((self.prefix / "include" / "epsynth").glob("*.h"))
        self.assertIn("epsynth.h", [header.name for header in headers])
        self.program("cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", "-I",
                     self.prefix / "include", *headers)

    def test_command_manual_and_completion(self):
        share = self.prefix / "share"
        self.program(self.prefix / "bin" / "epsynth", "synth", share / "epsynth" / "models" / "twin.xml")
        self.assertIn(r"\-\-max\-failures K", (share / "man" / "man1" / "epsynth.1").read_text())
        script = '. "$1"; shift; COMP_WORDS=(epsynth "$@"); COMP_CWORD=$#; _epsynth; echo "${COMPREPLY[@]}"'
        for words, offered in ((["sy"], "synth"), (["synth", "--no"], "--no-goals"),
                               (["synth", "--method", "c"], "central"), (["synth", "tw"], "")):
            done = self.program("bash", "-c", script, "bash", share / "bash-completion/completions/epsynth", *words)
            self.assertEqual(done.stdout.strip(), offered)
