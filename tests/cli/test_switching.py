"""Interlocks, hazards and the warning of a returning source, on worked cases."""
import shlex
import sys
from xml.etree import ElementTree

from support import DATA, MODELS, NO, ROOT, TestCase

TWIN = MODELS / "twin-timed.xml"
HOPELESS = DATA / "fed-hopeless.xml"
TWO_SOURCES = """<eps version="2"><generator id="G 1"/><generator id="G2" fails="no"/><bus id="B" current="ac"/>
<contactor id="K 1" from="G 1" to="B"/><contactor id="K2" from="G2" to="B"/>{}
<contract><assume>true</assume><guarantee>powered(B)</guarantee></contract></eps>"""
PROTOCOL = """<protocol><controller id="S0"><input>healthy("G 1")</input><set id="K 1">{}</set>
<set id="K2">failed("G 1")</set>{}</controller></protocol>"""
SAFE = """<interlock closes='"K 1" K2' after='"K 1" K2'/>"""


def waits(result):
    return {name: set(interlock["after"]) - {name} for subsystem in result["subsystems"]
            for interlock in subsystem["interlocks"] for name in interlock["closes"]}


class Synthesis(TestCase):
    def test_timed_twin(self):
        result = self.json("synth", TWIN, "-o", "out.xml")
        self.assertEqual(waits(result), {"TIE": {"GC1", "GC2"}, "GC1": {"TIE", "GC2"}, "GC2": {"TIE", "GC1"}})
        self.assertEqual((result["interlocks"], result["wires"], result["hazard"]), ("all", [], None))
        self.program("xmllint", "--noout", "--schema", ROOT / "schemas/protocol.xsd", "out.xml")

    def test_a_feed_that_drops_in_a_transfer(self):
        self.assertEqual(waits(self.json("synth", DATA / "fed-transfer.xml"))["KB"], {"KT"})

    def test_a_hazard_that_no_wait_removes(self):
        result = self.json("synth", HOPELESS, "-o", "out.xml")
        self.assertEqual((result["verdict"], result["interlocks"]), ("realizable", "partial"))
        self.assertIn("GC2 can close", result["hazard"])
        self.assertEqual(ElementTree.parse(self.folder / "out.xml").getroot().get("hazard"), result["hazard"])
        self.assertIn("\nHAZARD: With failed(G1)", self.epsynth("synth", HOPELESS).stdout)
        self.assertIn("records a hazard", self.epsynth("verify", HOPELESS, "out.xml").stdout)
        self.assertIn("a hazard is left", self.epsynth("export", HOPELESS, "--to", "c").stderr)
        (hazard,) = self.json("verify", HOPELESS, "out.xml", "--switching", expect=NO)["violations"]
        self.assertEqual((hazard["contactor"], hazard["misplaced"]), ("GC2", ["KB"]))

    def test_wires_are_listed(self):
        self.assertIn("from S0 to S1: GC2", self.epsynth("synth", HOPELESS).stdout)

    def test_none_are_written_unless_wanted(self):
        for words in ([TWIN, "--no-interlocks"], [TWIN, "--no-goals"], [MODELS / "examples/example-1.xml"]):
            result = self.json("synth", *words)
            self.assertEqual((result["interlocks"], waits(result)), ("none", {}))

    def test_every_shipped_diagram_has_interlocks_that_hold(self):
        for model in sorted(MODELS.glob("*.xml")):
            if model.name.endswith((".protocol.xml", "-blind.xml")):
                continue
            with self.subTest(model.name):
                result = self.json("synth", model, "-o", "out.xml", expect=(0, NO))
                if result["verdict"] == "realizable":
                    self.assertEqual(result["interlocks"], "all")
                    self.assertNotIn("interlocks", " ".join(result["notes"]))
                    self.epsynth("verify", model, "out.xml", "--switching")

    def test_past_the_budget_the_lists_are_whole(self):
        self.write("mesh.xml", self.program(sys.executable, "-B", ROOT / "tools/bench/families.py", "mesh", 16).stdout)
        result = self.json("synth", "mesh.xml", "-o", "out.xml")
        self.assertEqual(result["interlocks"], "all")
        (subsystem,) = result["subsystems"]
        whole = subsystem["interlocks"][-1]
        self.assertCountEqual(whole["after"], subsystem["controls"])
        self.assertIn(f"so {len(whole['closes'])} contactors wait for whole subsystems", " ".join(result["notes"]))
        self.epsynth("verify", "mesh.xml", "out.xml", "--switching")


class Verify(TestCase):
    def verify(self, command, interlocks, rules="", **options):
        self.write("model.xml", TWO_SOURCES.format(rules))
        self.write("protocol.xml", PROTOCOL.format(command, interlocks))
        return self.json("verify", "model.xml", "protocol.xml", "--switching", **options)

    def test_a_hazard_has_paths_and_a_replay(self):
        (hazard,) = self.verify('healthy("G 1")', "", expect=NO)["violations"]
        self.assertEqual([hazard[field] for field in ("kind", "contactor", "closed", "scenario", "paths")],
                         ["switching", "K 1", ["K2"], [], ["G 1 and G2 meet through K 1, K2"]])
        self.assertEqual(self.json(*shlex.split(hazard["replay"])[1:])["paralleled"], [["G 1", "G2"]])

    def test_interlocks_remove_it(self):
        proof = self.verify('healthy("G 1")', SAFE)
        self.assertEqual((proof["verdict"], proof["switching"], proof["warnings"]), ("holds", True, []))

    def test_plain_verify_says_that_it_did_not_look(self):
        self.verify('healthy("G 1")', "", expect=NO)
        self.assertFalse(self.json("verify", "model.xml", "protocol.xml")["switching"])
        self.assertIn("Switching was not checked", self.epsynth("verify", "model.xml", "protocol.xml").stdout)

    def test_the_default_phase_is_preferred(self):
        (hazard,) = self.verify('healthy("G 1")', "", '<phases ids="ground climb cruise"/>', expect=NO)["violations"]
        self.assertEqual(hazard["scenario"], ["ground"])

    def test_closing_onto_a_short(self):
        self.write("model.xml", TWO_SOURCES.format('<bus id="S" current="ac" fails="short"/>'
                                                   '<contactor id="KS" from="B" to="S"/>'))
        self.assertIn("KS", waits(self.json("synth", "model.xml"))["K2"])
        self.json("synth", "model.xml", "--no-interlocks", "-o", "out.xml")
        proof = self.json("verify", "model.xml", "out.xml", "--switching", expect=NO)
        (hazard,) = [violation for violation in proof["violations"] if violation["contactor"] == "K2"]
        self.assertEqual(hazard["paths"], ["G2 reaches the short at S through K2, KS"])
        self.assertIn("UNSAFE:   " + hazard["paths"][0], self.epsynth(*shlex.split(hazard["replay"])[1:]).stdout)

    def test_a_returning_source(self):
        self.assertIn("""<isolate members='"G 1"'/>""", self.verify("true", SAFE)["warnings"][0])
        self.assertEqual(self.verify("true", SAFE, "<synchronised members='generators'/>")["warnings"], [])
        for rules, warned in (("", True), ("<isolate members='generators'/>", False)):
            self.write("model.xml", TWO_SOURCES.format('<prefer>closed("K 1")</prefer>' + rules))
            self.assertEqual("recovery would parallel" in self.epsynth("synth", "model.xml").stderr, warned)

    def test_bad_interlocks_are_refused(self):
        self.write("model.xml", TWO_SOURCES.format(""))
        for interlock, cause in (('<interlock closes="K2" after="K9"/>', "'K9' is unknown"),
                                 ('<interlock closes="K2"/>', "needs the attribute 'after'"),
                                 ('<interlock closes="," after="K2"/>', "needs an id"),
                                 ('</controller><controller id="B"><interlock closes="K2" after="K2"/>',
                                  "'K2' is not set by this controller")):
            self.write("protocol.xml", PROTOCOL.format("true", interlock))
            self.assertRegex(self.refused("verify", "model.xml", "protocol.xml"), f"^protocol.xml:2: .*{cause}")

    def test_it_needs_a_whole_diagram(self):
        network = MODELS / "examples/example-1.xml"
        self.epsynth("synth", network, "-o", "out.xml")
        self.assertIn("--switching needs a diagram", self.refused("verify", network, "out.xml", "--switching"))
        self.assertIn("cannot go with --controller",
                      self.refused("verify", MODELS / "twin.xml", MODELS / "twin.protocol.xml", "--switching",
                                   "--controller", "S0"))
