"""The load analysis and sizing against brute force on seeded random diagrams. EPSYNTH_SEEDS sets how many."""
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter
from fractions import Fraction

from brute.feedback import HandWritten
from support import NO, UNDECIDED, YES, TestCase
from test_ratings_random import draw

SEEDS = range(int(os.environ.get("EPSYNTH_FIRST_SEED", 0)), int(os.environ.get("EPSYNTH_SEEDS", 100)))
STEP = Fraction(1, 1000)


def loadings(game, name):
    """{(carries, limit): rows}, in thousandths, for the worse direction."""
    heaviest, left = {}, game.true
    for total, rows in sorted((pair for burden in game.burdens(name) for pair in burden.items()), reverse=True):
        heaviest[total] = heaviest.get(total, 0) | rows & left
        left &= ~rows
    return {(total, limit): rows & where for total, rows in heaviest.items()
            for limit, where in game.limits(name).items() if rows & where}


def figures(entry):
    return round(entry["carries"] * 1000), round(entry["limit"] * 1000)


def settled_rows(logic):
    """The settled states that some history of required scenarios leads to, and whether one oscillates."""
    game, rows, oscillates, known, fresh = logic.game, 0, False, set(), {0}
    required = [s for s in range(game.scenarios) if game.covered >> s & 1]
    while fresh:
        known |= fresh
        cycles = [logic.run(row, s) for row in fresh for s in required]
        oscillates |= any(len(cycle) > 1 for cycle in cycles)
        settled = {cycle[0] for cycle in cycles if len(cycle) == 1}
        rows |= sum(1 << row for row in settled)
        fresh = {row - row % game.scenarios for row in settled} - known
    return rows, oscillates


class RandomAnalyses(TestCase):
    def check_worst(self, game, result, rows, row_after):
        """`rows` are the states that count, and `row_after` gives the one that a history leads to."""
        self.assertCountEqual([worst["id"] for worst in result["worst"]], game.ratings)
        shares = [Fraction(*figures(worst)) for worst in result["worst"]]
        self.assertEqual(shares, sorted(shares, reverse=True))
        for worst, share in zip(result["worst"], shares):
            possible = {pair: where & rows for pair, where in loadings(game, worst["id"]).items() if where & rows}
            self.assertTrue(worst["exact"])
            self.assertEqual(share, max((Fraction(*pair) for pair in possible), default=0), worst)
            if not share:
                continue
            history = [game.scenario(names) for names in worst["after"] + [worst["scenario"]]]
            reaching = possible[figures(worst)]
            self.assertTrue(reaching >> row_after(history) & 1, worst)
            if not result["feedback"]:
                fewest = min(game.faults(s) for s in range(game.scenarios) if reaching & game.rows_in(s))
                self.assertEqual(game.faults(history[-1]), fewest, worst)
        return max(shares) > 1

    def check_cases(self, game, result, order, cycle_from_cold):
        scenarios = [game.scenario(case["scenario"]) for case in result["cases"]]
        self.assertCountEqual(scenarios, [s for s in range(game.scenarios)
                                          if game.possible >> s & 1 and game.faults(s) <= order])
        expected = {name: loadings(game, name) for name in game.ratings}
        for case, scenario in zip(result["cases"], scenarios):
            row, *others = cycle_from_cold(scenario)
            self.assertEqual((case["steady"], case["required"]), (not others, bool(game.covered >> scenario & 1)))
            if others:
                continue
            for name, by_figures in expected.items():
                self.assertTrue(by_figures.get(figures(case["loads"][name]), 0) >> row & 1, (name, case))
            dark = [bus for bus in game.buses if not game.table[f"powered({bus})"] >> row & 1]
            shed = [bus for bus in dark if game.table[f"powered({bus})"] & game.rows_in(scenario)]
            self.assertCountEqual(case["shed"], shed, case)
            self.assertCountEqual(case["lost"], set(dark) - set(shed), case)

    def test_synthesised_logic(self):
        beyond_the_table = 0
        for seed in self.seeds(SEEDS):
            game = draw(seed)
            if game.lost():
                continue
            with self.subTest(seed=seed, model=game.xml):
                self.write("model.xml", game.xml)
                self.epsynth("synth", "model.xml", "--method", "central", "-o", "logic.xml")
                rows = game.rows_of(ET.parse(self.folder / "logic.xml").getroot(), True)

                def row_in(scenario, rows=rows, game=game):
                    return (rows & game.rows_in(scenario)).bit_length() - 1

                result = self.json("loads", "model.xml", "--method", "central", "--order", seed % 3)
                self.assertFalse(self.check_worst(game, result, rows & game.covered, lambda h: row_in(h[-1])))
                self.check_cases(game, result, seed % 3, lambda scenario: [row_in(scenario)])
                beyond_the_table += any(game.faults(game.scenario(w["scenario"])) > seed % 3 for w in result["worst"])
        self.assertTrue(beyond_the_table)

    def test_hand_written_logic(self):
        verdicts, histories = Counter(), 0
        for seed in self.seeds(SEEDS):
            game = draw(seed)
            logic = HandWritten(game, random.Random(seed))
            with self.subTest(seed=seed, model=game.xml, logic=logic.xml()):
                words = self.write("model.xml", game.xml), "--protocol", self.write("logic.xml", logic.xml())
                result = self.json("loads", *words, "--order", seed % 2, expect=(YES, NO, UNDECIDED))
                rows, oscillates = settled_rows(logic)
                overloaded = self.check_worst(game, result, rows, lambda history: logic.replay(history)[0])
                self.check_cases(game, result, seed % 2, lambda scenario: logic.run(0, scenario))
                verdict, code = ("overloaded", NO) if overloaded else ("unknown", UNDECIDED) if oscillates else (
                    "fits", YES)
                self.assertEqual((result["verdict"], result["oscillates"]), (verdict, oscillates))
                self.epsynth("loads", *words, expect=code)
                verdicts[verdict] += 1
                histories += any(worst["after"] for worst in result["worst"])
        self.assertLessEqual({"overloaded", "fits"}, set(verdicts))
        self.assertTrue(histories)

    def check_size(self, game, ids, method):
        result = self.json("loads", "model.xml", "--size", ",".join(ids), "--method", method, expect=(YES, NO))

        def does(rating):
            game.ratings.update({name: (rating, result["unit"]) for name in ids})
            game.judge()
            return not game.lost() and (method == "central" or game.realizable())

        if result["verdict"] == "unrealizable":
            self.assertFalse([rating for rating in (*range(0, 3000, 300), 10 ** 5) if does(rating)])
            return "none"
        rating = round(result["rating"] * 1000) * STEP
        self.assertTrue(does(rating))
        if not rating:
            return "zero"
        self.assertFalse([i for i in range(6) if does(rating * i // 6)])
        self.assertFalse(does(rating - STEP))
        if game.lost():
            self.assertIn(game.scenario(result["scenario"]), game.lost())
        return "lossy" if any(name in game.efficiency for name in ids) else "plain"

    def test_sizing(self):
        outcomes = Counter()
        for seed in self.seeds(SEEDS):
            game, rng = draw(seed), random.Random(seed)
            unit = game.ratings[rng.choice(list(game.efficiency or game.ratings))][1]
            alike = [name for name, (_, own) in game.ratings.items() if own == unit]
            ids = rng.sample(alike, rng.randint(1, len(alike)))
            with self.subTest(seed=seed, model=game.xml, ids=ids):
                self.write("model.xml", game.xml)
                outcomes[self.check_size(game, ids, ("central", "auto")[seed % 2])] += 1
        self.assertLessEqual({"none", "lossy", "plain"}, set(outcomes))
