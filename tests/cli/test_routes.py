"""The goals of version 2, and the language that goes with them."""
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter

from brute.routes import RoutedDiagram
from support import DATA, MODELS, NO, RELEASED, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_SEEDS", 300)))


class Cases(TestCase):
    def closed(self, model, *options):
        return self.json("simulate", model, *options)["closed"]

    def test_a_default_ranking_never_overrides_written_sources(self):
        state = self.json("simulate", DATA / "ranking.xml", "--fail", "G2,APU")
        self.assertCountEqual(state["closed"], ["K1", "KE", "KG"])
        self.assertEqual(state["buses"]["R"], ["EXT"])

    def test_power_takes_the_short_way_and_closes_no_ring(self):
        for method in ("paper", "refined", "central", "exact"):
            self.assertCountEqual(self.closed(DATA / "ground-service.xml", "--fail", "G2", "--method", method),
                                  ["EPC", "BTC", "GND"], method)


class Aircraft(TestCase):
    def differences(self, name, cells):
        """The cells in which logic that was synthesised without the table differs from it."""
        model, table = MODELS / f"{name}.xml", MODELS / "tables" / f"{name}.tsv"
        self.assertEqual(self.json("synth", model, "-o", "p.xml")["goals"], "all")
        found = self.json("verify", model, "p.xml", "--table", table, expect=(YES, NO))["table"]
        self.assertEqual(found["cells"], cells)
        return cells - found["matched"]

    def test_the_shipped_models_reproduce_their_tables(self):
        self.assertEqual(self.differences("a320", 140), 0)
        self.assertEqual(self.differences("a380", 486), 1)
        self.assertEqual(self.differences("md11", 312), 1)

    def test_the_a320_takes_the_routes_that_are_flown(self):
        text = (RELEASED / "a320.xml").read_text().replace('<eps version="1"', '<eps version="2"')
        for model in (MODELS / "a320.xml", self.write("upgraded.xml", text)):
            self.assertIn("5PU2", self.json("simulate", model)["closed"])
            closed = set(self.json("simulate", model, "--fail", "GEN2,APU,EXT")["closed"])
            self.assertEqual(closed & {"11XU1", "11XU2", "3XC2"}, {"11XU1", "11XU2"})
        self.epsynth("synth", "upgraded.xml", "-o", "p.xml")
        proof = self.json("verify", "upgraded.xml", "p.xml", "--table", MODELS / "tables" / "a320.tsv")
        self.assertEqual(proof["table"]["matched"], 140)

    def test_the_a320_sheds_its_galley_only_when_it_must(self):
        for failed, phase, fed in (("APU", "flight", True), ("GEN1", "flight", True), ("GEN1,APU", "flight", False),
                                   ("GEN1,APU", "landing", True)):
            state = self.json("simulate", MODELS / "a320.xml", "--fail", failed, "--signal", phase)
            self.assertEqual((bool(state["buses"]["GALLEY"]), state["broken"]), (fed, []), (failed, phase))


class RandomDiagrams(TestCase):
    def commands(self, game, method):
        """The rows that a method's protocol picks, which must all win."""
        result = self.json("synth", "model.xml", "--method", method, "-o", "out.xml", expect=(YES, NO))
        if result["verdict"] != "realizable":
            return 0
        rows = game.rows_of(ET.parse(self.folder / "out.xml").getroot(), True) & game.possible
        self.assertFalse(rows & ~game.wins, method)
        return rows

    def judge(self, game):
        self.write("model.xml", game.xml)
        best = 0 if game.lost() else game.best_rows()
        self.assertEqual(self.commands(game, "central"), best)
        if not best or game.declared or len({game.region[name] for name in game.contactors}) > 1:
            self.commands(game, "auto")
            return "several controllers" if best else "lost"
        # One controller that reads all that matters is as good as a central one, under any method.
        if {*game.units[0][1]} >= {*game.externals}:
            few_faults = sum(game.rows_in(s) for s in range(game.scenarios) if game.faults(s) < 2)
            self.assertEqual(self.commands(game, "exact") & few_faults, best & few_faults)
            return "one controller"
        return "several controllers"

    def test_the_commands_are_those_that_brute_force_picks(self):
        outcomes = Counter()
        for seed in self.seeds(SEEDS):
            rng = random.Random(seed)
            games = (RoutedDiagram(rng) for _ in range(1000))
            game = next(game for game in games if seed % 8 == 0 or not game.lost())
            with self.subTest(seed=seed, model=game.xml):
                outcomes[self.judge(game)] += 1
        self.assertCountEqual(outcomes, ["lost", "one controller", "several controllers"])
