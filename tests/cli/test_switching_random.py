"""Interlocks and hazards against brute force on seeded random diagrams. EPSYNTH_SEEDS sets how many."""
import os
import random
import shlex
from collections import Counter
from functools import reduce
from operator import or_

from brute.switching import Motion, Switched
from support import NO, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_FIRST_SEED", 0)), int(os.environ.get("EPSYNTH_SEEDS", 150)))


def draw(seed):
    rng = random.Random(seed)
    while (diagram := Switched(rng)).lost():
        pass
    return diagram


class RandomSwitching(TestCase):
    def check_hazard(self, motion, violation):
        diagram, name = motion.diagram, violation["contactor"]
        scenario = diagram.scenario(violation["scenario"])
        row = (motion.settled[scenario] ^ sum(map(motion.bit, violation["misplaced"]))) & ~motion.bit(name)
        self.assertTrue(motion.hazards(name, motion.after[name]) >> row & 1)
        self.assertEqual(motion.size(name, row), motion.smallest(name))
        self.assertCountEqual(violation["closed"],
                              [other for other in diagram.contactors if diagram.table[f"closed({other})"] >> row & 1])
        return motion.size(name, row)

    def check_replay(self, violation):
        state = self.json(*shlex.split(violation["replay"])[1:])
        self.assertCountEqual(state["closed"], violation["closed"] + [violation["contactor"]])
        if violation["rule"] == "nothing is paralleled" and state["paralleled"]:
            self.assertTrue(violation["paths"])
        elif violation["paths"]:
            self.assertLessEqual({*violation["paths"]}, {*state["breaches"]})
        else:
            self.assertTrue(any(violation["rule"] in line for line in state["broken"] + state["breaches"]), state)

    def check_verify(self, motion):
        """Returns the contactors that have a hazard."""
        proof = self.json("verify", "model.xml", "protocol.xml", "--switching", expect=(YES, NO))
        shown = [violation for violation in proof["violations"] if violation["kind"] == "switching"]
        unsafe = [name for name, after in motion.after.items() if motion.hazards(name, after)]
        self.assertCountEqual([violation["contactor"] for violation in shown], unsafe)
        sizes = [self.check_hazard(motion, violation) for violation in shown]
        self.assertEqual(sizes, sorted(sizes))
        for violation in shown[:1]:
            self.check_replay(violation)
        return unsafe

    def check_list(self, motion, name):
        after = motion.after[name]
        left = motion.hazards(name, after)
        if not motion.hazards(name, set(motion.after) - {name}):
            self.assertFalse(left, f"a wait of {name} could remove a hazard")
        for row in (row for row in range(left.bit_length()) if left >> row & 1):
            late = sum(motion.bit(other) for other in motion.after if motion.late(other) >> row & 1)
            self.assertTrue(left >> (row & ~late) & 1, f"a wait of {name} could remove a hazard")
        for other in after:
            self.assertNotEqual(motion.hazards(name, after - {other}), left, f"{name} need not wait for {other}")

    def test_interlocks_are_enough_and_none_is_spare(self):
        seen = Counter()
        for seed in self.seeds(SEEDS):
            diagram = draw(seed)
            with self.subTest(seed=seed):
                self.write("model.xml", diagram.xml)
                result = self.json("synth", "model.xml", "-o", "protocol.xml", expect=(YES, NO))
                if result["verdict"] != "realizable":
                    continue
                motion = Motion(diagram, (self.folder / "protocol.xml").read_text())
                for name in diagram.contactors:
                    self.check_list(motion, name)
                self.assertEqual(result["interlocks"], "partial" if self.check_verify(motion) else "all")
                wires = {(other, i) for i, turn in enumerate(motion.turns)
                         for other in reduce(or_, [motion.after[name] for name in turn], set()) - set(turn)}
                ids = [subsystem["id"] for subsystem in result["subsystems"]]
                self.assertCountEqual([(wire["contactor"], ids.index(wire["to"])) for wire in result["wires"]], wires)
                if any(motion.after.values()):
                    seen.update(["declared" if diagram.declared else "undeclared"]
                                + ["short"] * len(diagram.shorts) + ["wire"] * bool(wires))
        if len(SEEDS) >= 100:
            self.assertCountEqual(seen, ["declared", "undeclared", "short", "wire"])

    def test_verify_finds_the_hazards_of_any_logic(self):
        seen = Counter()
        for seed in self.seeds(SEEDS):
            diagram = draw(seed)
            with self.subTest(seed=seed):
                self.write("model.xml", diagram.xml)
                protocol = self.write("protocol.xml", diagram.random_protocol()).read_text()
                seen[bool(self.check_verify(Motion(diagram, protocol)))] += 1
        if len(SEEDS) >= 100:
            self.assertGreater(min(seen[True], seen[False]), len(SEEDS) // 10)
