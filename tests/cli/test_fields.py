"""The library's messages name its own fields, and the command shows them as its flags."""
import re

from support import MODELS, ROOT, TestCase

TOKEN = re.compile(r'''/\*.*?\*/|'(?:\\.|[^'\\])*'|"((?:\\.|[^"\\])*)"''', re.DOTALL)
FIELD = re.compile(r"^((?:variation|scenario|options)\.\w+)$|`([\w.]+)`")
RECORD = "%s--%s %s"  # one option of the variation that a protocol stores
UNSHOWN = {"scenario.facts"}  # no flag sets it: verify passes a proof's own scenario, and takes no messages
TWIN = MODELS / "twin.xml"


def library_strings():
    return [(path.relative_to(ROOT), string)
            for folder in ("src", "eps") for path in sorted((ROOT / folder).rglob("*.[ch]"))
            for string in TOKEN.findall(path.read_text()) if string]


class Fields(TestCase):
    def test_no_string_of_the_library_names_a_flag(self):
        strings = library_strings()
        self.assertIn(RECORD, [string for _, string in strings])
        self.assertEqual([(path, string) for path, string in strings
                          if re.search(r"--[a-z%]", string) and string != RECORD], [])

    def test_every_field_that_the_library_names_has_a_flag(self):
        table = re.findall(r'\{"([\w.]+)", "--', (ROOT / "tools/cli/run/flags.c").read_text())
        named = {whole or ticked for _, string in library_strings() for whole, ticked in FIELD.findall(string)}
        self.assertIn("method", named)
        self.assertEqual(named - {*table, *(field.split(".")[-1] for field in table)} - UNSHOWN, set())

    def test_a_message_points_at_its_flag(self):
        for flag in ("--contract", "--assume", "--inoperative", "--without", "--fail", "--stuck-open",
                     "--stuck-closed", "--signal", "--close", "--after"):
            with self.subTest(flag):
                self.assertRegex(self.refused("simulate", TWIN, flag, "nothing"), f"^{flag}: ")

    def test_a_text_names_flags(self):
        self.assertIn("takes only --contract and --assume",
                      self.refused("check", MODELS / "examples/example-1.xml", "--max-failures", 1))

    def test_a_file_named_like_a_field_keeps_its_name(self):
        self.write("earlier", "<eps")
        self.assertRegex(self.refused("check", "earlier"), "^earlier:")
