"""check, synth, verify and case-study on models whose right answers are known."""
import re
import shlex
from xml.etree import ElementTree

from support import MODELS, NO, UNDECIDED, YES, TestCase

TWIN = MODELS / "twin.xml"
CASE_STUDY = MODELS / "case-study.xml"
PAPER_SOLVES = {"example-1": True, "example-2": False, "example-3": True, "example-4": True,
                "example-3-uncontrolled": False, "example-4-uncontrolled": False}


class Verdicts(TestCase):
    def proved(self, model, *variation):
        result = self.json("synth", model, *variation, "-o", "protocol.xml")
        self.assertEqual(result["verdict"], "realizable")
        proof = self.json("verify", model, "protocol.xml", *variation)
        self.assertEqual((proof["verdict"], proof["violations"], proof["distributed"]), ("holds", [], True))

    def test_examples(self):
        for name, solves in PAPER_SOLVES.items():
            with self.subTest(name):
                model = MODELS / "examples" / f"{name}.xml"
                result = self.json("synth", model, "--method", "paper", expect=YES if solves else UNDECIDED)
                self.assertEqual(result["verdict"], "realizable" if solves else "unknown")
                self.proved(model)

    def test_diagrams_beyond_algorithm_1(self):
        text = TWIN.read_text().replace("</eps>", '<isolate members="rectifiers"/></eps>')
        isolated = self.write("isolated.xml", text)
        for words in ([MODELS / "twin-stuck.xml"], [isolated], [CASE_STUDY, "--sticking", "open", "--max-failures", 2]):
            with self.subTest(words):
                self.epsynth("synth", *words, "--method", "paper", expect=UNDECIDED)
                self.assertFalse(self.json("check", *words)["complete"])
                self.proved(*words)

    def test_contactors_that_stick_both_ways(self):
        self.proved(CASE_STUDY, "--sticking", "both", "--max-failures", 2)
        for controller in ElementTree.parse(self.folder / "protocol.xml").getroot():
            guarantees = [pair.findtext("guarantee") for pair in controller.findall("contract")]
            self.assertTrue(guarantees and all(len(text) < 1000 for text in guarantees), controller.get("id"))

    def test_shipped_diagrams(self):
        for name in ("twin", "twin-split", "case-study", "case-study-transformers", "light-dc", "a320", "a380", "md11"):
            with self.subTest(name):
                self.proved(MODELS / f"{name}.xml")

    def test_the_same_input_gives_the_same_bytes(self):
        first, second = (self.epsynth("synth", CASE_STUDY, "-o", "-").stdout for _ in range(2))
        self.assertEqual(first, second)

    def test_the_default_contract_is_announced(self):
        bare = self.write("bare.xml", re.sub(r"<contract>.*</contract>", "", TWIN.read_text(), flags=re.S))
        self.assertIn("default contract", self.epsynth("synth", bare).stdout)
        self.assertEqual([self.json("check", model)["default_contract"] for model in (bare, TWIN)], [True, False])

    def test_a_vacuous_assumption_is_announced(self):
        for command in ("check", "synth"):
            result = self.json(command, TWIN, "--assume", "healthy(G1) and failed(G1)")
            self.assertTrue(result["vacuous"] and result["warnings"], command)


class EachKindOfNo(TestCase):
    def test_a_scenario_that_nothing_survives(self):
        result = self.json("synth", CASE_STUDY, "--max-failures", 4, expect=NO)
        sides = [[f"failed(T{first + i})" for i in range(4)] for first in (1, 5)]
        self.assertIn(sorted(result["counterexample"]), sides)
        (conflict,) = result["conflict"]
        self.assertRegex(conflict["rule"], r"^powered\(B(5|6|11|12|13|14)\)$")
        self.assertIn("all(powered(buses))", CASE_STUDY.read_text().splitlines()[conflict["line"] - 1])
        text = self.epsynth("synth", CASE_STUDY, "--max-failures", 4, expect=NO).stdout
        for fact in [*result["counterexample"], conflict["rule"]]:
            self.assertIn(fact, text)

    def test_a_rule_is_shown_whole_where_a_part_would_mislead(self):
        """G cannot feed DC, which lies behind a rectifier, so the rule comes to failed(G)."""
        rule = "feeds(G, DC) or failed(G)"
        self.write("p.xml", '<protocol version="1"/>')
        for guarantee, shown in ((rule, rule), (f"({rule}) and powered(DC)", f"({rule}) and powered(DC)"),
                                 ("healthy(DC) and failed(G) and powered(DC)", "failed(G)")):
            model = self.write("model.xml", f"""<eps version="1"><generator id="G"/><rectifier id="R" fails="no"/>
                <bus id="DC" current="dc"/><wire from="G" to="R"/><wire from="R" to="DC"/>
                <contract><assume>healthy(G)</assume><guarantee>{guarantee}</guarantee></contract></eps>""")
            self.assertEqual([part["rule"] for part in self.json("synth", model, expect=NO)["conflict"]], [shown])
            self.assertEqual(self.json("verify", model, "p.xml", expect=NO)["violations"][0]["parts"], [shown])

    def test_an_architecture_that_reads_too_little(self):
        blind = MODELS / "twin-split-blind.xml"
        result = self.json("synth", blind, expect=NO)
        self.assertEqual((result["central"], result["counterexample"]), ("realizable", None))
        self.assertEqual({(sensor["controller"], sensor["add"]) for sensor in result["sensors"]},
                         {("left", "healthy(G2)"), ("right", "healthy(G1)")})
        self.assertIn("left reads healthy(G2)", self.epsynth("synth", blind, expect=NO).stdout)
        self.epsynth("synth", blind, "--method", "central")

    def test_paper_hands_over_to_exact_where_safety_alone_asks_something_of_a_parent(self):
        model = self.write("blind.xml", """<eps version="1"><generator id="G"/><bus id="A" current="ac"/>
            <contactor id="C" from="G" to="A"/><isolate members="G"/><controller id="box" owns="C"/>
            <rectifier id="R" fails="no"/><bus id="D" current="dc"/><wire from="A" to="R"/>
            <contactor id="K" from="R" to="D" fails="closed"/></eps>""")
        self.assertTrue(self.json("check", model)["complete"])
        result = self.json("synth", model, "--method", "paper", expect=NO)
        self.assertEqual((result["method"], result["central"]), ("exact", "realizable"))

    def test_a_sensor_is_never_the_feed_of_another_subsystem(self):
        model = self.write("apart.xml", """<eps version="1"><generator id="G"/><generator id="H" fails="no"/>
            <rectifier id="R" fails="no"/><rectifier id="Q" fails="no"/><bus id="D" current="dc"/>
            <wire from="G" to="R"/><contactor id="C" from="H" to="Q"/><wire from="Q" to="D"/>
            <contactor id="K" from="R" to="D"/><controller id="box" owns="K"/>
            <contract><guarantee>failed(G) iff closed(C)</guarantee></contract></eps>""")
        self.assertEqual([sensor["add"] for sensor in self.json("synth", model, expect=NO)["sensors"]], ["healthy(G)"])

    def test_an_export_of_no_logic_writes_nothing(self):
        done = self.epsynth("export", TWIN, "--max-failures", 2, "--to", "c", "-o", "logic.c", expect=NO)
        self.assertIn("unrealizable", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


class Verify(TestCase):
    def test_logic_written_by_hand(self):
        self.assertEqual(self.json("verify", TWIN, MODELS / "twin.protocol.xml")["verdict"], "holds")

    def test_a_violation_replays(self):
        model = self.write("it's a twin.xml", TWIN.read_bytes())
        proof = self.json("verify", model, MODELS / "twin.paralleling.protocol.xml", expect=NO)
        (violation,) = (found for found in proof["violations"] if found["kind"] == "safety")
        self.assertEqual(violation["scenario"], [])
        self.assertTrue(self.json(*shlex.split(violation["replay"])[1:])["paralleled"])

    def test_a_replay_keeps_faults_and_variations(self):
        proof = self.json("verify", TWIN, MODELS / "twin.protocol.xml", "--sticking", "open", "--max-failures", 1,
                          expect=NO)
        (violation,) = proof["violations"]
        self.assertRegex(" ".join(violation["scenario"]), r"^stuck_open\(\w+\)$")
        self.assertIn([], self.json(*shlex.split(violation["replay"])[1:])["buses"].values())

    def test_a_local_contract_on_a_shared_plant_is_proved_in_the_loop(self):
        split = MODELS / "twin-split.xml"
        text = self.epsynth("synth", split, "-o", "-").stdout
        for guarantee, code in (("powered(AC1)", YES), ("not powered(AC1)", NO)):
            pair = f"<contract><assume>healthy(G1)</assume><guarantee>{guarantee}</guarantee></contract></controller>"
            self.write("p.xml", text.replace("</controller>", pair, 1))
            broken = self.json("verify", split, "p.xml", expect=(YES, NO))["violations"]
            self.assertEqual(any(violation["kind"] == "local" for violation in broken), code == NO)
        self.assertIn("cannot be checked alone", self.refused("verify", split, "p.xml", "--controller", "left"))

    def test_a_supplier_replaces_one_controller(self):
        self.epsynth("synth", TWIN, "-o", "whole.xml")
        whole = ElementTree.parse(self.folder / "whole.xml")
        supplied = whole.find("controller[@id='S1']")
        part = ElementTree.Element("protocol", version="1")
        part.append(supplied)
        for tie, code in (("true", YES), ("false", NO)):
            supplied.find("set[@id='DT']").text = tie
            self.epsynth("verify", TWIN, self.write("part.xml", ElementTree.tostring(part)), "--controller", "S1",
                         expect=code)
            whole.write(self.folder / "whole.xml")
            self.epsynth("verify", TWIN, "whole.xml", expect=code)


class CaseStudy(TestCase):
    def test_subsystems(self):
        result = self.json("check", CASE_STUDY)
        self.assertEqual([(part["id"], len(part["controls"]), len(part["inputs"])) for part in result["subsystems"]],
                         [("S0", 25, 6), ("S1", 1, 8), ("S2", 6, 8)])
        self.assertTrue(result["complete"])

    def test_each_dc_subsystem_assumes_its_rectifiers_fed(self):
        subsystems = self.json("synth", CASE_STUDY, "--method", "paper")["subsystems"]
        for subsystem, rectifiers in zip(subsystems[1:], ("T1, T2, T3, T4", "T5, T6, T7, T8"), strict=True):
            self.assertIn(f"all(fed({rectifiers}))",
                          " ".join(contract["assume"] for contract in subsystem["contracts"]))

    def test_the_command_needs_no_files_and_writes_proved_protocols(self):
        text = self.epsynth("case-study", "-o", "study").stdout
        for name, solves in PAPER_SOLVES.items():
            self.assertRegex(text, rf"{name} +{'realizable' if solves else 'unknown'} +realizable")
        self.assertRegex(text, r"(?s) 42 s\n.* 336 s\n")
        for name in [*PAPER_SOLVES, "case-study"]:
            self.epsynth("verify", f"study/{name}.xml", f"study/{name}.protocol.xml")
        self.assertFalse(self.json("verify", CASE_STUDY, "study/case-study.central.protocol.xml")["distributed"])
