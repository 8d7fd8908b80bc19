"""simulate --why: small cases, and brute force on seeded random diagrams."""
import random
import re
from collections import Counter
from functools import reduce
from operator import and_

from brute.routes import RoutedDiagram
from support import MODELS, TestCase

TWIN, A320 = MODELS / "twin.xml", MODELS / "a320.xml"


def line_of(model, words):
    return next(number for number, line in enumerate(model.read_text().splitlines(), 1) if words in line)


class Cases(TestCase):
    def why(self, model, part, *options):
        return self.json("simulate", model, "--why", part, *options)["why"]

    def test_a_contactor_names_the_goal_and_what_comes_before_it(self):
        why = self.why(TWIN, "AT")
        self.assertEqual((why["commanded"], why["outcome"]), ("open", "loses"))
        self.assertEqual((why["first"]["text"], why["first"]["line"]), ("AC2 is fed by G2", line_of(TWIN, 'id="AC2"')))
        self.assertEqual([reason["text"] for reason in why["kept"]], ["not paralleled(G1, G2)", "AC1 is fed by G1"])
        self.assertEqual(why["alone"]["text"], "not paralleled(G1, G2)")
        self.assertIn(f"AC2 is fed by G2  [default ranking, {TWIN}:{why['first']['line']}]",
                      re.sub(r"\n +", " ", self.epsynth("simulate", TWIN, "--why", "AT").stdout))

    def test_a_dark_bus_names_the_faults_or_the_rating(self):
        self.assertEqual(self.why(TWIN, "DC1", "--fail", "G1,G2,TR1")["faults"], ["failed(G1)", "failed(G2)"])
        shed = self.why(A320, "GALLEY", "--fail", "GEN1,APU", "--signal", "flight")
        self.assertIn(("not overloaded(GEN2)", line_of(A320, 'id="GEN2"')),
                      [(reason["text"], reason["line"]) for reason in shed["kept"]])
        self.assertEqual(self.why(TWIN, "DC1")["outcome"], "powered")

    def test_a_source_that_is_off_is_no_fault(self):
        model = self.write("m.xml", '<eps><signal id="on"/><generator id="G" when="on"/><bus id="B" current="ac"/>'
                                    '<generator id="H" when="on"/><contactor id="C" from="G" to="B"/></eps>')
        self.assertEqual(self.why(model, "B")["faults"], ["off(G)"])

    def test_logic_that_ignores_the_goals_is_not_given_a_reason(self):
        why = self.why(TWIN, "AC1", "--close", "GC2")
        self.assertEqual((why["outcome"], why["first"]["text"]), ("gains", "powered(AC1)"))

    def test_a_cell_is_named_in_its_table(self):
        table = self.write("t.csv", "scenario,failed,signals,AC1\nodd,,,G2\n")
        why = self.why(TWIN, "AT", "--table", table)
        self.assertEqual([why["first"][key] for key in ("text", "file", "line")], ["AC1 = G2", str(table), 2])

    def test_what_cannot_be_asked(self):
        self.assertIn("not one contactor or bus", self.refused("simulate", TWIN, "--why", "G1"))
        self.assertRegex(self.refused("simulate", TWIN, "--why", "ATT"), "--why.*'AT'")
        self.assertIn("does not let 'AT' fail", self.refused("simulate", TWIN, "--why", "DT", "--stuck-open", "AT"))


def rows_meeting(game, reason, normal):
    """A reason's words, read back. `normal` is the normal state's row, or 0 in the normal scenario."""
    readings = {
        r"(\w+) is (powered|fed)": lambda part, word: game.table[f"{word}({part})"],
        r"(\w+) is fed across (?:no|at most (\d)) other bus\w*":
            lambda bus, count: game.route_goals([bus])[int(count or 0)],
        r"(\w+) is fed by (.*)": lambda bus, feeders: game.live(bus, re.split(", | or ", feeders)),
        r"(\w+) is isolated .*": lambda part: game.running(part) | game.value(f"isolated({part})"),
        r"(\w+) is normally (\w+)": lambda name, word: game.value(name if word == "closed" else f"not {name}"),
        r"(\w+) closes no ring": lambda name: game.true ^ game.rings(name),
        r"(\w+) is as in .*": lambda name: game.value(name if game.table[name] & normal else f"not {name}"),
        r"(.*)": game.value}
    return next(read(*match.groups()) for words, read in readings.items()
                if (match := re.fullmatch(words, reason["text"])))


class RandomDiagrams(TestCase):
    def judge(self, game, rng):
        scenario = rng.choice([s for s in range(game.scenarios) if game.possible & game.rows_in(s)])
        facts = [name for i, name in enumerate(game.externals) if scenario >> i & 1]
        options = ["--signal", "s" if "s" in facts else "p"] * bool("s" in facts or game.phases)
        for function, name in (fact.rstrip(")").split("(") for fact in facts if fact != "s"):
            options += ["--fail" if function == "failed" else "--" + function.replace("_", "-"), name]
        rows, goals = game.rows_in(scenario), game.goals()
        row = game.best(rows & game.wins, goals)
        part = rng.choice(game.contactors + [bus for bus in game.buses if not row & game.table[f"powered({bus})"]])
        change = rows & game.table.get(part, game.table.get(f"powered({part})"))
        change ^= rows if row & change else 0
        model = self.write("m.xml", game.xml)
        why = self.json("simulate", model, "--method", "central", "--why", part, *options)["why"]
        self.assertEqual(why["outcome"], "loses" if change else "no_way")
        if not change:
            return "no way"
        default = game.scenario(["s"] * (game.phases[:1] == ["s"]))
        normal = game.best(game.rows_in(default) & game.wins, goals) * (scenario != default)
        first, *kept = (rows_meeting(game, reason, normal) for reason in [why["first"], *why["kept"]])
        self.assertTrue(reduce(and_, kept, row & first))
        self.assertFalse(reduce(and_, kept, change & first))
        for left_out in range(len(kept)):
            self.assertTrue(reduce(and_, kept[:left_out] + kept[left_out + 1:], change & first), "not needed")
        if not change & game.wins:
            self.assertRegex(why["first"]["kind"], "^(safety|guarantee)")
            return "rule"
        other = game.best(change & game.wins, goals)
        if scenario != default and "safety" not in why["first"]["kind"]:
            self.assertEqual(first & rows, rows & next(goal for goal in goals if goal & row and not goal & other))
        return "goal"

    def test_the_answer_is_the_first_loss_that_brute_force_finds(self):
        outcomes = Counter()
        for seed in self.seeds(range(200)):
            rng = random.Random(seed)
            game = next(game for game in (RoutedDiagram(rng) for _ in range(1000)) if not game.lost())
            with self.subTest(seed=seed, model=game.xml):
                outcomes[self.judge(game, rng)] += 1
        self.assertCountEqual(outcomes, ["no way", "rule", "goal"])
