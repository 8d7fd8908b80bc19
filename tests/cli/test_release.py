"""What was built on the first release, or stored with it, still works."""
from installed import HOSTS, InstalledTestCase
from support import DATA

RELEASE = DATA / "release-0.1.0"


class FirstRelease(InstalledTestCase):
    def values(self, expressions, include):
        """The value of each C expression under the headers in this folder."""
        prints = "".join(f'printf("%zu\\n", (size_t){expression});\n' for expression in expressions)
        source = self.write("values.c", f"{self.includes(include)}#include <stdio.h>\nint main(void) {{\n{prints}}}\n")
        self.program("cc", "-I", include, source, "-o", "values")
        return dict(zip(expressions, self.program("./values").stdout.split(), strict=True))

    def check_unchanged(self, expressions):
        self.assertEqual(self.values(expressions, self.include), self.values(expressions, RELEASE / "include"))

    def test_its_examples_build_and_run(self):
        self.build_examples(RELEASE / "examples", "epsynth")
        self.check_examples(self.folder)

    def test_its_functions_are_exported(self):
        functions = self.interface(RELEASE / "include").functions
        self.assertIn("eps_model_vary", functions)
        self.assertEqual(functions - self.exports(), set())

    def test_its_members_and_enumerators_keep_their_places(self):
        released = self.interface(RELEASE / "include")
        self.assertLessEqual({("bn_result", "statistics"), ("eps_state", "steady")}, set(released.members))
        self.assertIn("BN_EXACT", released.enumerators)
        offsets = [f"offsetof({struct}, {member})" for struct, member in released.members]
        self.check_unchanged(offsets + [name for name in released.enumerators if not name.endswith("_COUNT")])

    def test_its_protocols_open_whole_and_hold(self):
        self.program("c++", HOSTS / "rewrite_protocol.cpp", "-o", "rewrite", *self.flags("epsynth"))
        protocols = set(RELEASE.glob("models/*.protocol.xml"))
        models = set(RELEASE.glob("models/*")) - protocols
        self.assertEqual((len(models), len(protocols)), (15, 15))
        for model in sorted(models):
            with self.subTest(model.name):
                protocol = model.with_suffix(".protocol.xml")
                self.epsynth("verify", model, protocol)
                text = protocol.read_text(encoding="utf-8")
                self.assertEqual(self.program("./rewrite", input=text).stdout, text)
