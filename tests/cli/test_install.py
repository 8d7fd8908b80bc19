"""An installed copy, moved from its prefix, used as an outside program would use it."""
import re
import sys

from installed import HOSTS, InstalledTestCase
from support import BAD_INPUT, MODELS, ROOT

EXAMPLES = ROOT / "examples"
TWIN = MODELS / "twin.xml"
STRICT = ("-Wall", "-Wextra", "-Wpedantic", "-Werror")


class Installed(InstalledTestCase):
    def check_host_that_shares_libraries(self, host):
        misdeclared = self.write("misdeclared.xml", b'<?xml version="1.0" encoding="Shift_JIS"?><eps name="\x81"/>')
        done = self.program(host, TWIN, misdeclared, self.write("cut.xml", "<eps>"))
        self.assertEqual((done.stdout, done.stderr), ("realizable\nrefused\nrefused\nigraph 1, libxml2 1\n", ""))

    def test_pkg_config(self):
        for module, shared in (("epsynth", True), ("epsynth-static", False)):
            with self.subTest(module):
                self.build_examples(EXAMPLES, module)
                self.check_examples(self.folder)
                self.assertEqual("libepsynth.so" in self.program("readelf", "-d", "build_network").stdout, shared)
                self.assertNotIn(" eps_", self.program("nm", "build_network").stdout)

    def test_cmake_package(self):
        self.check_examples(self.build_with_cmake(EXAMPLES))

    def test_pkg_config_beside_the_hosts_igraph_and_libxml2(self):
        theirs = self.flags("igraph", "libxml-2.0")
        self.program("cc", "-c", HOSTS / "share_libraries.c", "-o", "host.o", *self.flags("epsynth"), *theirs)
        for ours in (self.flags("epsynth"), self.flags("epsynth-static")):
            for flags in (ours + theirs, theirs + ours):
                with self.subTest(flags):
                    self.program("cc", "host.o", "-o", "host", *flags)
                    self.check_host_that_shares_libraries("./host")

    def test_cmake_package_beside_the_hosts_igraph_and_libxml2(self):
        built = self.build_with_cmake(HOSTS)
        for host in ("epsynth_first", "epsynth_last", "static_first", "static_last"):
            with self.subTest(host):
                self.check_host_that_shares_libraries(built / host)

    def test_the_soname_is_installed(self):
        soname = re.search(r"soname: \[(.*)\]", self.program("readelf", "-d", self.shared_library).stdout)[1]
        self.assertRegex(soname, r"^libepsynth\.so\.\d+\.\d+$")
        self.assertTrue(self.shared_library.with_name(soname).samefile(self.shared_library))

    def test_exports_are_what_the_headers_declare(self):
        self.assertEqual(self.exports(), self.interface(self.include).functions,
                         "a public header puts its declarations between BN_BEGIN_PUBLIC and BN_END_PUBLIC")

    def test_the_archive_links_into_a_shared_object(self):
        self.program("cc", "-shared", "-o", "plugin.so", "-Wl,-z,text,-z,defs,--whole-archive",
                     self.shared_library.with_suffix(".a"), "-Wl,--no-whole-archive", *self.flags("epsynth-static"))

    def test_each_header_compiles_alone(self):
        headers = sorted(self.include.glob("epsynth/*.h"))
        self.assertIn("epsynth.h", [header.name for header in headers])
        for compiler in (("cc", "-std=c11", "-xc"), ("c++", "-std=c++11", "-xc++")):
            self.program(*compiler, *STRICT, "-fsyntax-only", "-I", self.include, *headers)

    def test_every_function_has_c_linkage(self):
        functions = self.interface(self.include).functions
        uses = "".join(f"auto use_{name} = &{name};\n" for name in functions)
        self.program("c++", "-c", "-I", self.include, self.write("uses.cpp", self.includes(self.include) + uses))
        self.assertEqual(set(self.program("nm", "-uj", "uses.o").stdout.split()), functions)

    def test_a_cpp_host_reads_a_protocol_from_memory(self):
        self.program("c++", "-std=c++11", *STRICT, HOSTS / "rewrite_protocol.cpp", "-o", "host", *self.flags("epsynth"))
        protocol = self.epsynth("synth", TWIN, "-o", "-").stdout
        self.assertEqual(self.program("./host", input=protocol).stdout, protocol)
        self.assertEqual(self.program("./host", input=protocol.encode("utf-16"), encoding=None).stdout.decode(),
                         protocol)
        for text, message in (("", "memory:1: the file is empty\n"),
                              ("<protocol>\n<controller/></protocol>",
                               "memory:2: <controller> needs the attribute 'id'\n")):
            self.assertEqual(self.program("./host", input=text, expect=BAD_INPUT).stderr, message)

    def test_python_example(self):
        example = (sys.executable, EXAMPLES / "print_verdict.py", self.shared_library)
        self.assertEqual(self.program(*example, TWIN).stdout, "realizable\n")
        self.assertEqual(self.program(*example, MODELS / "twin-split-blind.xml").stdout, "unrealizable\n")
        self.write("bad.xml", "<eps>\n<buss/></eps>")
        self.assertIn("bad.xml:2: unknown element 'buss'", self.program(*example, "bad.xml", expect=BAD_INPUT).stderr)

    def test_command_manual_and_completion(self):
        share = self.prefix / "share"
        self.program(self.prefix / "bin" / "epsynth", "synth", share / "epsynth" / "models" / "twin.xml")
        self.assertIn(r"\-\-max\-failures K", (share / "man" / "man1" / "epsynth.1").read_text())
        script = '. "$1"; shift; COMP_WORDS=(epsynth "$@"); COMP_CWORD=$#; _epsynth; echo "${COMPREPLY[@]}"'
        for words, offered in ((["sy"], "synth"), (["synth", "--no"], "--no-goals --no-interlocks"),
                               (["synth", "--method", "c"], "central"), (["synth", "tw"], "")):
            done = self.program("bash", "-c", script, "bash", share / "bash-completion/completions/epsynth", *words)
            self.assertEqual(done.stdout.strip(), offered)
