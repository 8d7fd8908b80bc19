"""verify on random logic of the kind that is written by hand, against brute force."""
import random
from collections import Counter

import brute
from support import NO, YES, TestCase


class HandWritten:
    """Controllers that read the state of the plant, and so may be unsteady."""

    def __init__(self, game, rng):
        self.game, self.controllers = game, []
        free = rng.sample(game.controls, len(game.controls))
        while free:
            reads = rng.sample(game.externals, 2) + [f"powered({rng.choice(game.buses)})"] * rng.randint(0, 1)
            reads += [f"closed({rng.choice(game.controls)})"] * (rng.random() < 0.3)
            reads += [f"feeds({rng.choice(game.feeders)}, {rng.choice(game.buses)})"] * (rng.random() < 0.3)
            owns = [free.pop() for _ in range(min(len(free), rng.randint(1, 3)))]
            lines = {name: rng.choice(["false", "false", brute.formula(rng, reads, rng.randint(1, 2))])
                     for name in owns}
            self.controllers.append((reads, lines))

    def xml(self):
        return '<protocol version="1">' + "".join(
            f'<controller id="K{i}">' + "".join(f"<input>{name}</input>" for name in reads)
            + "".join(f'<set id="{name}">{text}</set>' for name, text in lines.items()) + "</controller>"
            for i, (reads, lines) in enumerate(self.controllers)) + "</protocol>"

    def broken_scenarios(self):
        game, variables = self.game, self.game.externals + self.game.controls
        commands = [{name: game.value(text) for name, text in lines.items()} for _, lines in self.controllers]
        steady = game.true
        for tables in commands:
            for name, table in tables.items():
                steady &= ~(table ^ game.table[name])
        for scenario in range(game.scenarios):
            row = scenario
            for tables in commands:
                row += sum((table >> row & 1) << variables.index(name) for name, table in tables.items())
            if (~game.wins | game.covered & ~steady) >> row & 1:
                yield scenario


class RandomLogic(TestCase):
    def test_agrees_with_brute_force(self):
        verdicts = Counter()
        for seed in self.seeds(range(300)):
            rng = random.Random(seed)
            game = brute.Diagram(rng)
            for _ in range(1 + seed % 2 * 30):  # random logic seldom holds
                logic = HandWritten(game, rng)
                broken = list(logic.broken_scenarios())
                if not broken:
                    break
            with self.subTest(seed=seed, model=game.xml, protocol=logic.xml()):
                proof = self.json("verify", self.write("model.xml", game.xml), self.write("p.xml", logic.xml()),
                                  expect=NO if broken else YES)
                shown = [game.scenario(violation["scenario"]) for violation in proof["violations"]]
                self.assertLessEqual(set(shown), set(broken))
                self.assertEqual(min(map(game.faults, shown), default=-1), min(map(game.faults, broken), default=-1))
                verdicts[proof["verdict"]] += 1
        self.assertGreater(min(verdicts["holds"], verdicts["violated"]), 10)
