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
