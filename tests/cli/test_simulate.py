"""The simulator, and the warnings of check."""
import random

import brute
from support import MODELS, NO, TestCase


class Simulate(TestCase):
    def test_case_study_with_no_fault(self):
        state = self.json("simulate", MODELS / "case-study.xml")
        expected = {"B1": "G2", "B2": "G2", "B7": "G1", "B9": "G1", "B3": "G3", "B4": "G3", "B8": "G3", "B10": "G4"}
        self.assertEqual({bus: ",".join(state["buses"][bus]) for bus in expected}, expected)
        self.assertFalse({"C3", "C4"} & set(state["closed"]))

    def test_agrees_with_brute_force(self):
        for seed in range(100):
            rng = random.Random(seed)
            game = brute.Diagram(rng)
            row = rng.choice([row for row in range(game.true.bit_length()) if game.possible >> row & 1])
            words = ["--close", " ".join(name for name in game.controls if game.table[name] >> row & 1)]
            for name in game.externals:
                function, _, part = name.rstrip(")").partition("(")
                option = {"s": "--signal", "failed": "--fail"}.get(function, "--" + function.replace("_", "-"))
                words += [option, part or name] * (game.table[name] >> row & 1)
            state = self.json("simulate", self.write("model.xml", game.xml), *words)
            feeders = {bus: [name for name in game.feeders if game.live(bus, [name]) >> row & 1] for bus in game.buses}
            self.assertEqual(state["buses"], feeders, seed)
            self.assertEqual(not state["paralleled"], bool(game.safety[0] >> row & 1), seed)

    def test_verify_names_the_path(self):
        proof = self.json("verify", MODELS / "twin.xml", MODELS / "twin.paralleling.protocol.xml", expect=NO)
        self.assertEqual(proof["violations"][0]["paths"], ["G1 and G2 meet through GC1, AT, GC2"])

    def test_twin_logic_is_short(self):
        text = self.epsynth("synth", MODELS / "twin.xml", "-o", "-").stdout
        self.assertIn('<set id="AT">healthy(G1) xor healthy(G2)</set>', text)
        self.assertRegex(text, r'<set id="DT">.{0,70}</set>')

    def test_signals_alone_are_realizable(self):
        rules = "<contract><assume>s</assume><guarantee>s</guarantee></contract>"
        self.epsynth("synth", self.write("bare.xml", f'<eps version="1"><signal id="s"/>{rules}</eps>'))

    def test_warnings(self):
        model = self.write("odd.xml", """<eps version="1"><generator id="G"/><generator id="H"/><battery id="LONE"/>
            <bus id="A" current="ac" sources="LONE"/><bus id="FAR" current="dc"/><wire from="G" to="A"/>
            <contactor id="C" from="H" to="G"/><isolate members="G"/>
            <contract><assume>healthy(G) and failed(G)</assume></contract></eps>""")
        warnings = "\n".join(self.json("check", model)["warnings"])
        for part in ("'LONE' is connected to nothing", "reach bus 'FAR'", "'C' can never safely close",
                     "keeps 'G' connected", "'LONE' is among the sources", "no scenario meets"):
            self.assertIn(part, warnings)
