"""Ratings against brute force on seeded random diagrams. EPSYNTH_SEEDS sets how many."""
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter

import test_random
from brute.loads import RatedDiagram
from support import NO, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_FIRST_SEED", 0)), int(os.environ.get("EPSYNTH_SEEDS", 150)))


def draw(seed):
    """A diagram in which some rating can be passed. Most seeds look for one that is not plainly lost."""
    rng = random.Random(seed)
    while True:
        game = RatedDiagram(rng)
        if any(fits != game.true for fits in game.fits.values()) and (seed % 4 == 0 or not game.lost()):
            return game


def total_in(totals, row):
    return next(total for total, rows in totals.items() if rows >> row & 1) / 1000


class RatedDiagrams(TestCase):
    synth = test_random.RandomModels.synth
    check_counterexample = test_random.RandomModels.check_counterexample

    def check_simulator(self, game, row):
        true = [name for name in game.externals + game.controls if game.table[name] >> row & 1]
        words = ["--close", ",".join(name for name in true if name in game.controls)]
        words += ["--signal", "s"] * ("s" in true)
        for option, function in (("--fail", "failed"), ("--stuck-open", "stuck_open"),
                                 ("--stuck-closed", "stuck_closed")):
            ids = [name[len(function) + 1:-1] for name in true if name.startswith(function)]
            words += [option, ",".join(ids)] * bool(ids)
        state = self.json("simulate", "model.xml", *words)
        self.assertEqual(state["loads"], {
            name: {"carries": max(total_in(burden, row) for burden in game.burdens(name)),
                   "limit": total_in(game.limits(name), row), "unit": unit}
            for name, (_, unit) in game.ratings.items()}, true)
        self.assertEqual([rule for rule in state["broken"] if "overloaded" in rule],
                         [f"not overloaded({name})" for name, fits in game.fits.items() if not fits >> row & 1])

    def check_encoding(self, game):
        """The exported network's safety rules hold in just the rows in which brute force finds them to."""
        root = ET.fromstring(self.epsynth("export", "model.xml", "--to", "network").stdout)
        safe = game.network_value(root, root.findtext("contract[@name='safety']/guarantee", "true"))
        self.assertFalse((safe ^ game.safe) & game.possible)

    def judge(self, game, rng):
        self.write("model.xml", game.xml)
        rows = [row for row in range(game.true.bit_length()) if game.possible >> row & 1]
        for row in rng.sample(rows, 2) + rng.sample([row for row in rows if not game.safe >> row & 1] or rows, 2):
            self.check_simulator(game, row)
        self.check_encoding(game)
        game.is_realizable = game.realizable()
        results = {method: self.synth(game, method) for method in ("auto", "refined", "exact", "central")}
        self.synth(game, "paper", "--no-goals")
        self.epsynth("export", "model.xml", "--to", "network", "-o", "network.xml")
        self.epsynth("synth", "network.xml", expect=YES if game.is_realizable else NO)
        if game.lost():
            self.check_counterexample(game, results["auto"])
            return "lost"
        self.assertEqual(results["central"]["rows"] & game.possible, game.best_rows())
        return results["auto"]["method"] if game.is_realizable else "architecture"

    def test_diagrams(self):
        outcomes = Counter()
        for seed in self.seeds(SEEDS):
            game = draw(seed)
            with self.subTest(seed=seed, model=game.xml):
                outcomes[self.judge(game, random.Random(seed))] += 1
        self.assertLessEqual({"lost", "paper", "exact"}, set(outcomes))
