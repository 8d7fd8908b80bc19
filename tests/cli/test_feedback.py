"""Logic that is written by hand, reads the plant and so can remember: its proof and its simulation."""
import csv
import random
import shlex
from collections import Counter

import brute
from support import DATA, MODELS, NO, YES, TestCase

LATCH = DATA / "latch.xml", DATA / "latch.protocol.xml"
RELAYS = DATA / "relays.xml", DATA / "relays.protocol.xml"


def protocol(inputs, contract="", **commands):
    lines = [f"<input>{name}</input>" for name in inputs]
    lines += [f'<set id="{name}">{text}</set>' for name, text in commands.items()]
    return f'<protocol version="1"><controller id="K">{"".join(lines)}{contract}</controller></protocol>'


class Cases(TestCase):
    def replay(self, violation):
        return self.json(*shlex.split(violation["replay"])[1:])

    def buzzer(self):
        """With G1 failed, the tie opens as soon as it has powered L."""
        return self.write("buzzer.xml", protocol(["healthy(G1)", "healthy(G2)", "powered(L)"], GC1="healthy(G1)",
                                                 GC2="healthy(G2)",
                                                 TIE="failed(G1) and not powered(L) or failed(G2)"))

    def test_a_latch_parallels_the_generators_when_one_comes_back(self):
        for name in ("latch", "latch-through-fed"):
            proof = self.json("verify", DATA / f"{name}.xml", DATA / f"{name}.protocol.xml", expect=NO)
            (violation,) = proof["violations"]
            self.assertEqual((violation["rule"], violation["scenario"]), ("not paralleled(G1, G2)", []))
            self.assertIn(violation["history"], ([["failed(G1)"], []], [["failed(G2)"], []]))
            self.assertRegex(violation["paths"][0], "G1 and G2 meet through GC1, .*, GC2")
            self.assertEqual(self.replay(violation)["broken"], ["not paralleled(G1, G2)"])

    def test_from_cold_the_latch_is_open(self):
        self.assertEqual(self.json("simulate", LATCH[0], "--protocol", LATCH[1])["closed"], ["GC1", "GC2"])

    def test_relays_hold(self):
        self.assertTrue(self.json("verify", *RELAYS)["feedback"])
        state = self.json("simulate", RELAYS[0], "--protocol", RELAYS[1])
        self.assertEqual((state["closed"], state["steady"]), (["GC1", "GC2", "NORM"], True))

    def test_logic_without_feedback_has_a_history_of_one(self):
        proof = self.json("verify", MODELS / "twin.xml", MODELS / "twin.paralleling.protocol.xml", expect=NO)
        self.assertFalse(proof["feedback"])
        self.assertEqual(proof["violations"][0]["history"], [proof["violations"][0]["scenario"]])

    def test_oscillation_shows_its_cycle(self):
        (violation,) = self.json("verify", LATCH[0], self.buzzer(), expect=NO)["violations"]
        self.assertEqual((violation["kind"], violation["scenario"], violation["parts"]),
                         ("steady", ["failed(G1)"], ["TIE"]))
        self.assertCountEqual(violation["cycle"], [["GC2"], ["GC2", "TIE"]])
        state = self.replay(violation)
        self.assertFalse(state["steady"])
        self.assertCountEqual(state["cycle"], violation["cycle"])
        self.assertIn("GC2, TIE commanded closed", self.epsynth("verify", LATCH[0], self.buzzer(), expect=NO).stdout)

    def test_an_oscillation_on_the_way_gets_a_warning(self):
        state = self.json("simulate", LATCH[0], "--protocol", self.buzzer(), "--after", "failed(G1)")
        self.assertIn("oscillates in the earlier scenario 'failed(G1)'", state["warnings"][0])

    def test_the_table_starts_cold_and_says_so(self):
        done = self.epsynth("export", LATCH[0], "--protocol", self.buzzer(), "--to", "csv")
        self.assertIn("starts cold", done.stderr)
        rows = {row["scenario"]: (row["TIE"], row["from cold"]) for row in csv.DictReader(done.stdout.splitlines())}
        self.assertEqual(rows, {"": ("open", "settles"), "failed(G1)": ("unsteady", "does not settle"),
                                "failed(G2)": ("closed", "settles")})

    def test_a_local_contract_is_proved_after_every_history(self):
        contract = "<contract><assume>all(healthy(generators))</assume><guarantee>not TIE</guarantee></contract>"
        latch = self.write("p.xml", protocol(["healthy(G1)", "healthy(G2)", "closed(TIE)"], contract,
                                             GC1="healthy(G1)", GC2="healthy(G2)", TIE="failed(G1) or closed(TIE)"))
        violations = self.json("verify", LATCH[0], latch, expect=NO)["violations"]
        self.assertEqual([each["history"] for each in violations if each["kind"] == "local"], [[["failed(G1)"], []]])

    def test_a_history_can_be_long(self):
        """A chain of latches, of which each change of the signal sets one more."""
        stages = range(12)
        model = self.write("chain.xml", '<eps version="1"><signal id="s"/><junction id="A"/><junction id="B"/>'
                           + "".join(f'<contactor id="C{i}" from="A" to="B"/>' for i in stages)
                           + f"<always>open(C{stages[-1]})</always></eps>")
        logic = {f"C{i}": f"closed(C{i}) or {'not ' * (i % 2)}s and {f'closed(C{i - 1})' if i else 'true'}"
                 for i in stages}
        latches = self.write("p.xml", protocol(["s", *(f"closed(C{i})" for i in stages)], **logic))
        (violation,) = self.json("verify", model, latches, expect=NO)["violations"]
        self.assertEqual(violation["history"], [["s"], []] * 6)
        self.assertEqual(self.replay(violation)["broken"], ["open(C11)"])

    def test_the_forms_of_an_earlier_scenario(self):
        for text, latched in (("", False), ("no fault", False), ("failed(G1, G2)", False), ("Failed ( g1 ),", True),
                              ('failed("G2")', True), ("failed(generators)", False)):
            state = self.json("simulate", LATCH[0], "--protocol", LATCH[1], "--after", text)
            self.assertEqual("TIE" in state["closed"], latched, text)
        for text, cause in (("G1", "write failed(G1)"), ("failed(G1", "cannot read 'failed(G1'"),
                            ("healthy(G1)", "a scenario lists"), ("failed(G11)", "did you mean 'G1'"),
                            ("stuck_open(G1)", "not a contactor"), ("(", "cannot read"), (")", "an id is needed"),
                            ("stuck_open(TIE) stuck_closed(TIE)", "both ways")):
            self.assertIn(cause, self.refused("simulate", LATCH[0], "--protocol", LATCH[1], "--after", text))
        self.assertIn("no effect", self.refused("simulate", LATCH[0], "--close", "TIE", "--after", ""))


class RandomLogic(TestCase):
    def draw(self, seed):
        """Random logic seldom holds, and seldom needs a history to fail, so most seeds look for such logic."""
        rng = random.Random(seed)
        game = brute.Diagram(rng)
        for _ in range(30):
            logic = brute.HandWritten(game, rng)
            found = logic.violations()
            if [True, not found, any(length > 1 for length, _ in found.values())][seed % 3]:
                break
        return game, logic, found

    def test_agrees_with_an_explicit_search(self):
        seen = Counter()
        for seed in self.seeds(range(300)):
            game, logic, expected = self.draw(seed)
            with self.subTest(seed=seed, model=game.xml, protocol=logic.xml()):
                proof = self.json("verify", self.write("model.xml", game.xml), self.write("p.xml", logic.xml()),
                                  expect=NO if expected else YES)
                shown = {}
                for violation in proof["violations"]:
                    history = [game.scenario(names) for names in violation["history"]]
                    kind = "steady" if violation["kind"] == "steady" else "rule"
                    size = len(history), game.faults(history[-1])
                    shown[kind] = min(shown.get(kind, size), size)
                    self.check_violation(game, logic, violation, history)
                self.assertEqual(shown, expected)
                seen.update([proof["verdict"], *shown, *("history" for length, _ in shown.values() if length > 1)])
        self.assertGreater(min(seen[key] for key in ("holds", "rule", "steady", "history")), 10, seen)

    def check_violation(self, game, logic, violation, history):
        cycle = logic.replay(history)
        state = self.json(*shlex.split(violation["replay"])[1:])
        self.assertEqual(violation["history"][-1], violation["scenario"])
        if violation["kind"] == "steady":
            for rounds in (violation["cycle"], state["cycle"]):
                self.assertCountEqual(map(set, rounds), map(logic.commanded, cycle))
        else:
            (row,) = cycle
            self.assertFalse(game.wins >> row & 1)
            self.assertEqual(state["closed"], [c for c in game.controls if game.table[f"closed({c})"] >> row & 1])
            self.assertTrue(state["broken"])
