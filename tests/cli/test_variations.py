"""An exported diagram means what the varied model means, and a protocol knows its variation."""
import random
import shlex
import xml.etree.ElementTree as ET
from collections import Counter

import brute
from support import DATA, MODELS, NO, ROOT, UNDECIDED, YES, TestCase

TWIN = (MODELS / "twin.xml").read_text(encoding="utf-8")
ISOLATED = TWIN.replace("<contract", '<isolate members="rectifiers G1"/><contract', 1)
VARIATIONS = (("--inoperative", "G1"), ("--inoperative", "TR1"), ("--inoperative", "AC1"), ("--inoperative", "AT"),
              ("--without", "DT"), ("--without", "GC1", "--max-failures", "0"),
              ("--inoperative", "TR2", "--sticking", "open", "--max-failures", "0"),
              ("--sticking", "both", "--max-failures", "1"))
METHODS = ("auto", "paper", "refined", "exact", "central")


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

    def test_a_protocol_made_without_a_contactor_holds_on_a_stored_export(self):
        self.epsynth("synth", MODELS / "twin.xml", "--without", "DT", "--max-failures", 0, "-o", "p.xml")
        proof = self.json("verify", DATA / "without.xml", "p.xml")
        self.assertEqual((proof["verdict"], proof["violations"], proof["distributed"]), ("holds", [], True))

    def test_random_protocols_hold_on_the_export(self):
        proved = Counter()
        for seed in self.seeds(range(80)):
            rng = random.Random(seed)
            wiring = brute.Diagram(rng)
            option = ("--without", "--inoperative")[seed % 2]
            varied = (self.write("model.xml", wiring.xml), option, ",".join(wiring.some(wiring.contactors, 1, 2)),
                      *["--max-failures", 0] * (seed % 3 == 0))
            if self.epsynth("synth", *varied, "--no-goals", expect=(YES, NO)).returncode == NO:
                continue
            self.epsynth("export", *varied, "--to", "diagram", "-o", "varied.xml")
            for method, goals in ((method, goals) for method in METHODS for goals in ([], ["--no-goals"])):
                with self.subTest(seed=seed, model=wiring.xml, varied=varied, method=method, goals=goals):
                    if self.epsynth("synth", *varied, "--method", method, *goals, "-o", "p.xml",
                                    expect=(YES, UNDECIDED)).returncode == YES:
                        self.assertTrue(self.json("verify", "varied.xml", "p.xml")["distributed"]
                                        or method == "central")
                        proved[option, method] += 1
        self.assertEqual(len(proved), 2 * len(METHODS))


class RecordedVariations(TestCase):
    def recorded(self, model, *variation):
        self.epsynth("synth", MODELS / model, *variation, "-o", "p.xml")
        self.program("xmllint", "--noout", "--schema", ROOT / "schemas" / "protocol.xsd", "p.xml")
        return ET.parse(self.folder / "p.xml").getroot().get("variation")

    def test_one_spelling_for_one_variation(self):
        self.assertIsNone(self.recorded("twin.xml"))
        for words in (("--without", "DT AT", "--max-failures", 0), ("--max-failures", "00", "--without", "at,DT,AT")):
            self.assertEqual(self.recorded("twin.xml", *words), "--max-failures 0 --without AT,DT")

    def test_the_record_can_be_pasted(self):
        for model, *variation in (("a320.xml", "--contract", "normal", "--assume", "all(healthy(components))",
                                   "--max-failures", "1", "--sticking", "open", "--inoperative", "APU"),
                                  ("examples/example-1.xml", "--assume", "false")):
            self.assertEqual(shlex.split(self.recorded(model, *variation)), variation)
            self.assertNotIn("this protocol", self.epsynth("verify", MODELS / model, "p.xml", *variation).stderr)

    def test_every_command_warns_of_another_variation(self):
        self.recorded("twin.xml", "--max-failures", 1)
        for command, *more in (("verify",), ("simulate", "--protocol"), ("explore", "--protocol"),
                               ("export", "--to", "c", "--protocol"), ("report", "-o", "r.html", "--protocol")):
            for variation, warning in (((), "with no variation"), (("--max-failures", 0), "under --max-failures 0"),
                                       (("--max-failures", 1), None)):
                with self.subTest(command=command, variation=variation):
                    done = self.epsynth(command, MODELS / "twin.xml", *more, "p.xml", *variation, expect=(YES, NO))
                    self.assertEqual([line for line in done.stderr.splitlines() if "made under" in line],
                                     ["p.xml: warning: this protocol was made under --max-failures 1, and is used "
                                      f"here {warning}"] * bool(warning))
        self.recorded("twin.xml")
        self.assertIn("records no variation, and is used here under --max-failures 0",
                      self.epsynth("verify", MODELS / "twin.xml", "p.xml", "--max-failures", 0).stderr)
