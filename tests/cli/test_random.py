"""Synthesis against brute force on seeded random models. EPSYNTH_SEEDS sets how many of each kind."""
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter
from functools import reduce
from operator import and_

import brute
from support import NO, UNDECIDED, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_FIRST_SEED", 0)), int(os.environ.get("EPSYNTH_SEEDS", 300)))


def draw(kind, seed):
    """Most models are plainly lost or easily won, so some seeds look further for a harder one."""
    rng = random.Random(seed)
    for _ in range(60):
        game = kind(rng)
        if seed % 5 == 0 or (not game.lost() and (seed % 5 > 1 or not game.realizable())):
            break
    return game


class RandomModels(TestCase):
    def synth(self, game, method, *more):
        """Runs one method, and checks its verdict and its protocol."""
        result = self.json("synth", "model.xml", "--method", method, "-o", "out.xml", *more,
                           expect=(YES, NO, UNDECIDED))
        truth = not game.lost() if method == "central" else game.is_realizable
        allowed = ["realizable" if truth else "unrealizable"] + ["unknown"] * (method in ("paper", "refined"))
        self.assertIn(result["verdict"], allowed, method)
        if result["verdict"] == "realizable":
            result["protocol"] = ET.parse(self.folder / "out.xml").getroot()
            result["rows"] = game.rows_of(result["protocol"], method == "central")
            self.assertEqual(result["rows"].bit_count(), game.scenarios, method)
            self.assertFalse(result["rows"] & ~game.wins, method)
        return result

    def check_counterexample(self, game, result):
        scenario = game.scenario(result["counterexample"])
        self.assertIn(scenario, game.lost())
        self.assertEqual(game.faults(scenario), min(map(game.faults, game.lost())))
        rules = [game.value(conflict["rule"]) for conflict in result["conflict"]]
        self.assertFalse(reduce(and_, rules, game.rows_in(scenario)))
        for i in range(len(rules)):
            self.assertTrue(reduce(and_, rules[:i] + rules[i + 1:], game.rows_in(scenario)), "not minimal")

    def check_architecture(self, game, result):
        witnesses = [game.scenario(names) for names in result["witnesses"]]
        self.assertFalse(game.realizable(scenarios=witnesses))
        for left_out in witnesses:
            self.assertTrue(game.realizable(scenarios=[s for s in witnesses if s != left_out]), "not minimal")
        mends = [name for i, (sets, reads) in enumerate(game.units) for name in game.further_readings(sets)
                 if name not in reads
                 and game.realizable(game.units[:i] + [(sets, reads + [name])] + game.units[i + 1:])]
        self.assertCountEqual([sensor["add"].replace("healthy", "failed") for sensor in result["sensors"]], mends)

    def check_local_goals(self, game, result):
        """With the other controllers' commands kept, each picks the best setting inside its local contract."""
        for controller in result["protocol"].findall("controller"):
            own = [line.get("id") for line in controller.findall("set")]
            goals = game.goals(game.region[own[0]])
            inside, lines = game.possible, {}
            for line in controller.findall("let"):
                lines[line.get("id")] = game.value(line.text, lines)
            for pair in controller.findall("contract"):
                inside &= game.value(f"({pair.findtext('assume')}) implies ({pair.findtext('guarantee')})", lines)
            for scenario in range(game.scenarios):
                row = result["rows"] & game.possible & game.rows_in(scenario)
                others = [game.table[name] if game.table[name] & row else ~game.table[name]
                          for name in game.controls if name not in own]
                self.assertEqual(game.best(reduce(and_, others, inside & game.rows_in(scenario)), goals), row)

    def check_theorem(self, game, paper):
        """Where the theorem applies, Algorithm 1 itself must answer. The one corner in which it may hand over, to
        `central` for a lost scenario and else to `exact`, is a diagram with a contactor that can stick closed: safety
        then has an assumption of its own, and may ask more of a parent than is needed."""
        self.assertNotEqual(paper["verdict"], "unknown")
        corner = any(name.startswith("stuck_closed") for name in game.externals)
        self.assertIn(paper["method"], ["paper"] + ["central" if game.lost() else "exact"] * corner)
        self.by_theorem[paper["verdict"]] += paper["method"] == "paper"

    def judge(self, game):
        """Checks every method, and returns the kind of outcome."""
        self.write("model.xml", game.xml)
        game.is_realizable = game.realizable()
        paper, auto = self.synth(game, "paper", "--no-goals"), self.synth(game, "auto")
        refined, central = self.synth(game, "refined"), self.synth(game, "central")
        self.synth(game, "exact")
        if isinstance(game, brute.Diagram) and not game.lost():
            self.assertEqual(central["rows"] & game.possible, game.best_rows())
            for result in (auto, refined):
                if result["goals"] == "all" and not (game.always or game.prefer or game.declared):
                    self.check_local_goals(game, result)
        if self.json("check", "model.xml")["complete"]:
            self.check_theorem(game, paper)
        if game.is_realizable:
            return "paper" if paper["verdict"] == "realizable" else "beyond paper"
        (self.check_counterexample if game.lost() else self.check_architecture)(game, auto)
        return "lost" if game.lost() else "architecture"

    def judge_all(self, kind):
        outcomes, self.by_theorem = Counter(), Counter()
        for seed in self.seeds(SEEDS):
            game = draw(kind, seed)
            with self.subTest(seed=seed, model=game.xml):
                outcomes[self.judge(game)] += 1
        self.assertCountEqual(outcomes, ["paper", "beyond paper", "lost", "architecture"])
        self.assertCountEqual(+self.by_theorem, ["realizable", "unrealizable"])

    def test_networks(self):
        self.judge_all(brute.Network)

    def test_diagrams(self):
        self.judge_all(brute.Diagram)


def is_implied(game, protocol):
    """Whether the model's rules hold in every row that the controllers' promises allow."""
    allowed = game.true
    for controller in protocol:
        lines = {}
        for line in controller.findall("let"):
            lines[line.get("id")] = game.value(line.text, lines)
        pairs = controller.findall("contract")
        for pair in pairs:
            allowed &= game.value(f"({pair.findtext('assume')}) implies ({pair.findtext('guarantee')})", lines)
        for line in [] if pairs else controller.findall("set"):
            allowed &= ~(game.table[line.get("id")] ^ game.value(line.text, lines))
    return not allowed & ~game.wins


class WeakenedContracts(TestCase):
    """The logic stays right and keeps its weaker promise, so only the proof of composition can object."""

    def judge_all(self, kind):
        outcomes = Counter()
        for seed in self.seeds(range(100)):
            rng, game = random.Random(seed), draw(kind, 5 * seed + 2)
            done = self.epsynth("synth", self.write("model.xml", game.xml), "--no-goals", "-o", "-", expect=(YES, NO))
            protocol = ET.fromstring(done.stdout or "<protocol/>")
            pairs = protocol.findall("controller/contract")
            if not pairs:
                continue
            side, word = rng.choice([("assume", "and"), ("guarantee", "or")])
            weakened = rng.choice(pairs).find(side)
            weakened.text = f"({weakened.text}) {word} {brute.formula(rng, game.externals, rng.randint(1, 2))}"
            implied = is_implied(game, protocol)
            with self.subTest(seed=seed, model=game.xml, protocol=ET.tostring(protocol)):
                proof = self.json("verify", "model.xml", self.write("p.xml", ET.tostring(protocol)),
                                  expect=YES if implied else NO)
                kinds = {violation["kind"] for violation in proof["violations"]}
                self.assertEqual(kinds, set() if implied else {"composition"})
                outcomes[implied] += 1
        self.assertGreater(min(outcomes[True], outcomes[False]), 5)

    def test_networks(self):
        self.judge_all(brute.Network)

    def test_diagrams(self):
        self.judge_all(brute.Diagram)
