"""Synthesis against brute force on seeded random models. EPSYNTH_SEEDS sets how many of each kind."""
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter

import brute
from support import NO, UNDECIDED, YES, TestCase

SEEDS = int(os.environ.get("EPSYNTH_SEEDS", 200))


def draw(kind, seed):
    """Most models are plainly lost or easily won, so some seeds look further for a harder one."""
    rng = random.Random(seed)
    for _ in range(40):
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
            result["rows"] = game.rows_of(ET.parse(self.folder / "out.xml").getroot(), method == "central")
            self.assertEqual(result["rows"].bit_count(), game.scenarios, method)
            self.assertFalse(result["rows"] & ~game.wins, method)
        return result

    def check_explanation(self, game, result):
        if game.lost():
            scenario = sum(1 << game.externals.index(name) for name in result["counterexample"])
            self.assertIn(scenario, game.lost())
            self.assertEqual(game.faults(scenario), min(map(game.faults, game.lost())))
            self.assertTrue(result["conflict"])
            return
        mends = [name for i, (sets, reads) in enumerate(game.units) for name in game.externals if name not in reads
                 and game.realizable(game.units[:i] + [(sets, reads + [name])] + game.units[i + 1:])]
        self.assertCountEqual([sensor["add"].replace("healthy", "failed") for sensor in result["sensors"]], mends)

    def judge(self, game):
        """Checks every method, and returns the kind of outcome."""
        self.write("model.xml", game.xml)
        game.is_realizable = game.realizable()
        paper, auto = self.synth(game, "paper", "--no-goals"), self.synth(game, "auto")
        self.synth(game, "refined")
        self.synth(game, "exact")
        central = self.synth(game, "central")
        if isinstance(game, brute.Diagram) and not game.lost():
            self.assertEqual(central["rows"] & game.possible, game.best_rows())
        if self.json("check", "model.xml")["complete"]:
            self.assertNotEqual(paper["verdict"], "unknown")
        if game.is_realizable:
            return "paper" if paper["verdict"] == "realizable" else "beyond paper"
        self.check_explanation(game, auto)
        return "lost" if game.lost() else "architecture"

    def judge_all(self, kind):
        outcomes = Counter()
        for seed in range(SEEDS):
            game = draw(kind, seed)
            with self.subTest(seed=seed, model=game.xml):
                outcomes[self.judge(game)] += 1
        self.assertCountEqual(outcomes, ["paper", "beyond paper", "lost", "architecture"])

    def test_networks(self):
        self.judge_all(brute.Network)

    def test_diagrams(self):
        self.judge_all(brute.Diagram)
