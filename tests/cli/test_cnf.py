"""CaDiCaL repeats the proof from export --to cnf."""
import random
import re
import xml.etree.ElementTree as ET
from collections import Counter

import brute
from support import MODELS, TestCase

SATISFIABLE, UNSATISFIABLE = 10, 20
TWIN = MODELS / "twin.xml"


def random_logic(game, rng):
    """One controller that reads faults and signals alone, so that it has no feedback."""
    inputs = "".join(f"<input>{name}</input>" for name in game.externals)
    sets = "".join(f'<set id="{name}">{rng.choice(["false", brute.formula(rng, game.externals, 2)])}</set>'
                   for name in game.controls)
    return f'<protocol version="1"><controller id="all">{inputs}{sets}</controller></protocol>'


class Cnf(TestCase):
    def solve(self, *words):
        """The scenario in which the solver breaks the logic, or None."""
        self.epsynth("export", *words, "--to", "cnf", "-o", "proof.cnf")
        done = self.program("cadical", "--strict", "-q", "proof.cnf", expect=(SATISFIABLE, UNSATISFIABLE))
        if done.returncode == UNSATISFIABLE:
            return None
        names = re.findall(r"(?m)^c input (\d+) (.*)$", (self.folder / "proof.cnf").read_text())
        return [name for number, name in names if number in done.stdout.split()]

    def test_a_yes(self):
        self.assertIsNone(self.solve(TWIN, "--protocol", MODELS / "twin.protocol.xml"))
        for name in ("case-study", "a320", "twin-split", "examples/example-2"):
            self.assertIsNone(self.solve(MODELS / f"{name}.xml"), name)

    def test_a_no_names_its_scenario(self):
        given = (TWIN, "--protocol", MODELS / "twin.protocol.xml", "--sticking", "open", "--max-failures", 1)
        (fault,) = self.solve(*given)
        state = self.json("simulate", *given, "--stuck-open", re.fullmatch(r"stuck_open\((\w+)\)", fault)[1])
        self.assertIn([], state["buses"].values())

    def test_feedback_is_refused(self):
        text = (MODELS / "twin.protocol.xml").read_text().replace("<input>", "<input>closed(AT)</input><input>", 1)
        self.assertIn("has feedback", self.refused("export", TWIN, "--protocol", self.write("p.xml", text),
                                                   "--to", "cnf"))

    def test_random_logic_against_brute_force(self):
        verdicts = Counter()
        for seed in self.seeds(range(120)):
            rng = random.Random(seed)
            game = (brute.Diagram, brute.Network)[seed % 2](rng)
            for _ in range(1 + seed // 2 % 2 * 30):  # random logic seldom holds
                logic = random_logic(game, rng)
                broken = game.rows_of(ET.fromstring(logic), True) & ~game.wins
                if not broken:
                    break
            with self.subTest(seed=seed, model=game.xml, protocol=logic):
                scenario = self.solve(self.write("model.xml", game.xml), "--protocol", self.write("p.xml", logic))
                self.assertEqual(scenario is None, not broken)
                if broken:
                    self.assertTrue(broken & game.rows_in(game.scenario(scenario)))
                verdicts[type(game), not broken] += 1
        self.assertEqual(len(verdicts), 4)
