"""An exported diagram means what the varied model means."""
from support import MODELS, NO, YES, TestCase

TWIN = (MODELS / "twin.xml").read_text(encoding="utf-8")
ISOLATED = TWIN.replace("<contract", '<isolate members="rectifiers G1"/><contract', 1)
VARIATIONS = (("--inoperative", "G1"), ("--inoperative", "TR1"), ("--inoperative", "AC1"), ("--inoperative", "AT"),
              ("--without", "DT"), ("--without", "GC1", "--max-failures", "0"),
              ("--inoperative", "TR2", "--sticking", "open", "--max-failures", "0"),
              ("--sticking", "both", "--max-failures", "1"))


class ExportedVariations(TestCase):
    def outcome(self, *words):
        verdict = self.json("synth", *words, expect=(YES, NO))["verdict"]
        contract = self.json("explore", *words, expect=(YES, NO))["contracts"][0]
        return verdict, [contract[field] for field in ("tolerates", "cut_sets", "survivable", "scenarios")]

    def test_same_verdict_and_cut_sets(self):
        verdicts = set()
        for text in (TWIN, ISOLATED):
            model = self.write("model.xml", text)
            for variation in VARIATIONS:
                with self.subTest(isolated=text is ISOLATED, variation=variation):
                    self.epsynth("export", model, *variation, "--to", "diagram", "-o", "varied.xml")
                    outcome = self.outcome(model, *variation)
                    self.assertEqual(self.outcome("varied.xml"), outcome)
                    verdicts.add(outcome[0])
        self.assertEqual(verdicts, {"realizable", "unrealizable"})

    def test_a_protocol_for_the_variation_fits_the_export(self):
        """Without its inverter the A320 has no power loop, yet one controller still sets everything."""
        for model, part in (("a320.xml", "INV"), ("a320.xml", "AC_STAT_INV"), ("twin.xml", "TR1")):
            variation = (MODELS / model, "--inoperative", part, "--assume", "all(healthy(components))",
                         *(["--contract", "normal"] if model == "a320.xml" else []))
            self.epsynth("synth", *variation, "-o", "p.xml")
            self.epsynth("export", *variation, "--to", "diagram", "-o", "varied.xml")
            self.assertTrue(self.json("verify", "varied.xml", "p.xml")["distributed"], part)

    def test_fed_and_isolated_of_an_inoperative_converter(self):
        rules = "<always>fed(TR1) iff closed(RC1) and powered(AC1)</always><always>isolated(TR1) iff open(RC1)</always>"
        model = self.write("model.xml", TWIN.replace("<contract", rules + "<contract", 1))
        self.epsynth("export", model, "--inoperative", "TR1", "--max-failures", 0, "--to", "diagram",
                     "-o", "varied.xml")
        self.write("closed.xml", '<protocol version="1"><controller id="all">' + "".join(
            f'<set id="{name}">{"true" if name in ("RC1", "RC2", "DT", "GC1", "GC2") else "false"}</set>'
            for name in ("GC1", "GC2", "AT", "RC1", "RC2", "DT")) + "</controller></protocol>")
        broken = self.json("verify", "varied.xml", "closed.xml", expect=(YES, NO))["violations"]
        self.assertEqual([violation["rule"] for violation in broken if "RC1" in violation["rule"]], [])
