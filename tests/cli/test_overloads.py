"""What synthesis says when ratings are tight: needless shedding, the figures of a no, and meshes."""
import random

from support import NO, YES, TestCase
from test_ratings import A320, two_stages


def mesh(width, demands, ratings):
    """A grid of buses with a source in two corners."""
    count = len(demands)
    links = [(i, i + 1) for i in range(count) if (i + 1) % width] + [(i, i + width) for i in range(count - width)]
    lines = [f'<generator id="G{i}" rating="{rating} W" fails="no"/><contactor id="K{i}" from="G{i}" to="B{bus}"/>'
             for i, (rating, bus) in enumerate(zip(ratings, (0, count - 1)))]
    lines += [f'<bus id="B{i}" current="ac"/><load id="L{i}" bus="B{i}" demand="{demand} W"/>'
              for i, demand in enumerate(demands)]
    lines += [f'<contactor id="C{a}_{b}" from="B{a}" to="B{b}"/>' for a, b in links]
    return "\n".join(['<eps version="1">', *lines, "</eps>"])


def ladder_splits(demands):
    """What the first source can carry in a ladder: some buses from the start of each rail."""
    rails = demands[0::2], demands[1::2]
    return {sum(rails[0][:a]) + sum(rails[1][:b]) for a in range(1, len(rails[0]) + 1) for b in range(len(rails[1]))}


class Shedding(TestCase):
    def test_goals_are_partial_where_a_budget_sheds_without_need(self):
        for rating, goals, closed in (("16 kVA", "partial", ["GC"]), ("18 kVA", "all", ["GC", "KG"])):
            model = self.write("m.xml", two_stages(rating, more="<prefer>open(KS)</prefer>"))
            result = self.json("synth", model, "-o", "p.xml")
            self.assertEqual((result["method"], result["goals"]), ("paper", goals))
            self.assertEqual(any("could draw" in note for note in result["notes"]), goals == "partial")
            self.assertEqual(self.json("simulate", model, "--protocol", "p.xml")["closed"], closed)

    def test_goals_are_all_where_the_budget_is_drawn(self):
        model = self.write("m.xml", two_stages("16 kVA").replace('"dc" priority="9"', '"dc"'))
        self.assertEqual(self.json("synth", model, "-o", "p.xml")["goals"], "all")
        self.assertEqual(self.json("simulate", model, "--protocol", "p.xml")["closed"], ["GC", "KS"])


class Figures(TestCase):
    def test_the_inverter_and_its_loads(self):
        model = self.write("m.xml", A320[0].read_text().replace('"1.1 kVA"', '"1 kVA"'))
        figures = ("INV may carry 1 kVA. With the other rules of the conflict met, at best it carries 1010.7 VA: "
                   r"AC_ESS_load.* 875.7 VA, AC_STAT_INV_load.* 135 VA.")
        self.assertRegex(self.json("synth", model, *A320[1:], expect=NO)["notes"][-1], figures)
        self.assertRegex(" ".join(self.epsynth("synth", model, *A320[1:], expect=NO).stdout.split()), figures)

    def test_a_loss_is_listed_with_the_loads(self):
        model = self.write("m.xml", two_stages("6 kVA", 'rating="2 kW" efficiency="0.8"'))
        self.assertIn("at best it carries 6.5 kVA: fans 4 kVA, radios 2 kVA, the loss of TR 500 VA.",
                      self.json("synth", model, expect=NO)["notes"][-1])


class Meshes(TestCase):
    def test_a_ladder_at_its_least_rating_and_a_watt_below(self):
        for seed in range(2):
            rng = random.Random(seed)
            demands = [rng.randrange(10000, 150000) for _ in range(26)]
            least = min(max(first, sum(demands) - first) for first in ladder_splits(demands))
            for rating, verdict in ((least, YES), (least - 1, NO)):
                self.epsynth("synth", self.write("m.xml", mesh(2, demands, [rating] * 2)), "--no-goals", expect=verdict)

    def test_a_grid_with_almost_no_spare_capacity(self):
        rng = random.Random(1)
        demands = [rng.randrange(10000, 150000) for _ in range(70)]
        self.epsynth("synth", self.write("m.xml", mesh(7, demands, [sum(demands) // 2 + 500] * 2)), "--no-goals")

    def test_a_grid_whose_spare_capacity_fits_no_load(self):
        for ratings, verdict in (([1250, 1299], NO), ([1300, 1200], YES)):
            self.epsynth("synth", self.write("m.xml", mesh(5, [100] * 25, ratings)), "--no-goals", expect=verdict)
