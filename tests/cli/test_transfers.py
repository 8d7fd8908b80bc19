"""The transfers command, against known answers and against a simulation that ticks through each millisecond."""
import csv
import itertools
import os
import random
import xml.etree.ElementTree as ET
from collections import Counter

from brute import evaluate, formula
from brute.plant import Plant, waits_of
from brute.wiring import Wiring
from support import DATA, MODELS, NO, UNDECIDED, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_SEEDS", 150)))
TWIN = (MODELS / "twin-timed.xml").read_text()
LOGIC = ("--protocol", DATA / "timed-twin.protocol.xml")


def breaks_of(step):
    return [(found["bus"], found["ms"], found["needless"], found["too_long"]) for found in step["breaks"]]


class KnownAnswers(TestCase):
    def twin(self, old, new):
        self.assertIn(old, TWIN)
        return self.write("twin.xml", TWIN.replace(old, new))

    def test_timed_twin(self):
        result = self.json("transfers", MODELS / "twin-timed.xml", expect=NO)
        self.assertEqual([(s["from"], s["to"], s["opens"], s["closes"], breaks_of(s)) for s in result["steps"]], [
            ([], ["failed(G1)"], ["GC1"], ["TIE"], [("L", 45, False, False)]),
            (["failed(G1)"], [], ["TIE"], ["GC1"], [("L", 30, True, False)]),
            ([], ["failed(G2)"], ["GC2"], ["TIE"], [("R", 45, False, True)]),
            (["failed(G2)"], [], ["TIE"], ["GC2"], [("R", 30, True, False)])])
        self.assertEqual([(worst["bus"], worst["to"]) for worst in result["worst"]],
                         [("R", ["failed(G2)"]), ("L", ["failed(G1)"])])
        self.assertEqual(result["warnings"], [])

    def test_the_table_and_the_csv_begin_with_the_worst(self):
        text = self.epsynth("transfers", MODELS / "twin-timed.xml", *LOGIC, expect=NO).stdout
        self.assertRegex(text, r"^Bus .*\nR +45 ms +40 ms: TOO LONG +no fault -> failed\(G2\)\nL +45 ms +50 ms: met")
        self.assertIn("opens   TIE at 15 ms\n  closes  GC1 at 45 ms\n  breaks  L for 30 ms (needless)", text)
        text = self.epsynth("transfers", MODELS / "twin-timed.xml", *LOGIC, "--csv", expect=NO).stdout
        self.assertEqual([(r["bus"], r["ms"], r["too_long"], r["worst"]) for r in csv.DictReader(text.splitlines())],
                         [("R", "45", "yes", "yes"), ("L", "45", "no", "yes"), ("L", "30", "no", "no"),
                          ("R", "30", "no", "no")])

    def test_a_break_of_just_its_limit_is_allowed(self):
        self.epsynth("transfers", self.twin("40 ms", "0.045 s"), *LOGIC)
        self.epsynth("transfers", self.twin("40 ms", "44.999 ms"), *LOGIC, expect=NO)

    def test_a_missing_time_leaves_only_its_own_breaks_open(self):
        result = self.json("transfers", self.twin(' closes-in="25 ms"', ""), *LOGIC, expect=UNDECIDED)
        self.assertEqual([breaks_of(step) for step in result["steps"][:2]],
                         [[("L", None, False, None)], [("L", 30, True, False)]])
        self.assertRegex(*result["warnings"], r"twin.xml:8: .*closes-in to TIE$")

    def test_known_times_can_be_too_long_by_themselves(self):
        model = self.write("slow.xml", TWIN.replace(' closes-in="25 ms"', "").replace("20 ms", "41 ms"))
        result = self.json("transfers", model, *LOGIC, expect=NO)
        self.assertEqual(breaks_of(result["steps"][2]), [("R", None, False, True)])

    def test_with_no_times_the_buses_are_still_named(self):
        step = self.json("transfers", MODELS / "twin.xml", "--to", "failed(G1)")["steps"][0]
        self.assertIn("GC1", step["opens"])
        self.assertEqual({found["ms"] for found in step["breaks"]}, {None})

    def test_one_step(self):
        given = ("transfers", MODELS / "twin-timed.xml", *LOGIC)
        (step,) = self.json(*given, "--from", "failed(G1)", "--to", "")["steps"]
        self.assertEqual((step["times"], step["breaks"][0]["dark"]), ({"TIE": [0, 15], "GC1": [15, 45]}, [[15, 45]]))
        self.assertIn("one --from and one --to", self.refused(*given, "--to", "failed(G1)", "--to", "failed(G2)"))

    def test_ids_stay_text(self):
        model = self.twin('"L"', '"=L&#x202E;"')
        self.assertIn(r"=L\u202E for 45 ms", self.epsynth("transfers", model, *LOGIC, expect=NO).stdout)
        self.assertIn(r",'=L\u202E,45,", self.epsynth("transfers", model, *LOGIC, "--csv", expect=NO).stdout)

    def test_phases_signals_and_order(self):
        model = self.twin("<isolate", '<phases ids="gate climb cruise"/><signal id="s"/><isolate')
        steps = self.json("transfers", model, *LOGIC, "--order", 0)["steps"]
        self.assertEqual([(step["from"], step["to"]) for step in steps[::2]],
                         [(["gate"], ["climb"]), (["gate"], ["cruise"]), (["gate"], ["gate", "s"])])
        steps = self.json("transfers", model, *LOGIC, "--signal", "cruise s", expect=NO)["steps"]
        self.assertEqual([step["to"] for step in steps[::2]], [
            ["failed(G1)", "cruise", "s"], ["failed(G2)", "cruise", "s"], ["gate", "s"], ["climb", "s"], ["cruise"]])

    def test_variations(self):
        steps = self.json("transfers", MODELS / "twin-timed.xml", *LOGIC, "--without", "TIE")["steps"]
        self.assertEqual([(step["closes"], step["lost"], step["breaks"]) for step in steps[:2]],
                         [([], ["L"], []), (["GC1"], [], [])])

    def test_logic_with_feedback_remembers_and_says_so(self):
        given = (DATA / "latch.xml", "--protocol", DATA / "latch.protocol.xml")
        result = self.json("transfers", *given)
        self.assertTrue(result["feedback"])
        self.assertIn("the rounds on the way are not timed", result["warnings"][-1])
        self.assertIn("TIE", result["steps"][0]["closes"])
        self.assertNotIn("TIE", result["steps"][1]["opens"])

    def test_logic_that_oscillates_is_not_timed(self):
        logic = LOGIC[1].read_text().replace("<input>", "<input>closed(TIE)</input><input>", 1)
        logic = self.write("p.xml", logic.replace("healthy(G1) xor healthy(G2)", "failed(G1) and open(TIE)"))
        steps = self.json("transfers", MODELS / "twin-timed.xml", "--protocol", logic, expect=UNDECIDED)["steps"]
        self.assertEqual([step["steady"] for step in steps], [False, False, True, True])

    def test_limits_and_bad_usage(self):
        given = (MODELS / "twin-timed.xml", *LOGIC)
        self.assertFalse(self.json("transfers", *given, "--timeout", "0.000000001", expect=UNDECIDED)["complete"])
        many = self.twin("<isolate", "".join(f'<generator id="X{i}"/>' for i in range(30)) + "<isolate")
        self.assertIn("limit of 200,000 steps; lower --order", self.refused("transfers", many, *LOGIC, "--order", 99))
        self.assertRegex(self.refused("transfers", *given, "--to", "failed(G9)"), "^--to: .*G9")
        self.assertIn("not both", self.refused("transfers", *given, "--csv", "--json"))
        self.assertIn("leave out", self.refused("transfers", *given, "--to", "failed(G1)", "--order", 2))
        self.assertIn("needs a diagram", self.refused("transfers", MODELS / "examples" / "example-1.xml"))


class Timed:
    """A random diagram with times, perhaps a short and a cause, under random logic with random interlocks."""

    def __init__(self, rng, missing):
        wiring = Wiring(rng)
        root = ET.fromstring(wiring.write())
        self.faults, self.signals = list(wiring.fault_names), ["s"] * wiring.signal
        self.times, self.limits = {}, {bus: rng.randint(2, 12) for bus in wiring.buses}
        short = rng.choice(wiring.buses + [None])
        for element in root:
            name = element.get("id")
            if element.tag == "bus":
                element.set("max-break", f"{self.limits[name]} ms")
            if element.tag == "bus" and name == short:
                element.set("fails", "short")
                self.faults += [f"failed({name})"] * (name not in wiring.failing)
            for way in ("opens-in", "closes-in") * (element.tag == "contactor"):
                self.times[name, way] = time = None if rng.random() < missing else rng.randint(0, 6)
                element.attrib.update({} if time is None else {way: rng.choice([f"{time} ms", f"0.00{time} s"])})
        reads = [name.replace("failed", "healthy") for name in self.faults] + self.signals
        if rng.random() < 0.3:
            ET.SubElement(root, "cause", id="fire", members=" ".join(wiring.failing[:2]))
            self.faults.append("failed(fire)")
        self.xml = ET.tostring(root, "unicode")
        self.plant = Plant(self.xml)
        self.logic = {name: formula(rng, reads, 2) if rng.random() < 0.8 else "true" for name in wiring.contactors}
        self.protocol = ('<protocol version="1"><controller id="K">' + "".join(f"<input>{r}</input>" for r in reads)
                         + "".join(f'<set id="{name}">{text}</set>' for name, text in self.logic.items())
                         + "".join(f'<interlock closes="{name}" after="{" ".join(wiring.some([*self.logic], 1, 5))}"/>'
                                   for name in self.logic) + "</controller></protocol>")
        self.waits = waits_of(ET.fromstring(self.protocol))

    def steps(self):
        """Of order 2."""
        pairs = [((), (name,)) for name in self.faults + self.signals]
        pairs += [((a,), (a, b)) for a, b in itertools.permutations(self.faults, 2)
                  if a.split("(")[1] != b.split("(")[1]]
        return [(frozenset(a), frozenset(b)) for pair in pairs for a, b in (pair, pair[::-1])]

    def commands(self, scenario):
        return {name for name, text in self.logic.items()
                if evaluate(text, lambda reading: int(self.plant.reading(reading, scenario, {})), 1)}

    def powered(self, scenario, commands):
        return {*self.plant.buses} & {*self.plant.solve(scenario, self.plant.positions(scenario, commands))}

    def play(self, before, after, times):
        """The tick at which each contactor moves, and the ticks in which each bus is dark."""
        old = self.plant.positions(before, self.commands(before))
        closed, goal = self.plant.positions(after, old), self.plant.positions(after, self.commands(after))
        ends, driven, dark = dict.fromkeys(old ^ closed, 0), Counter(), {bus: [] for bus in self.plant.buses}
        for tick in itertools.count():
            for name in [*closed - goal, *goal - closed]:
                if name in goal and self.waits[name] & (closed - goal):
                    continue
                if driven[name] == times[name, "closes-in" if name in goal else "opens-in"]:
                    closed, ends[name] = closed ^ {name}, tick
                driven[name] += 1
            if closed == goal:
                return ends, dark
            for bus in {*dark} - self.powered(after, closed):
                dark[bus].append(tick)


class RandomDiagrams(TestCase):
    def steps(self, missing):
        """Yields each step with its game and the buses that are powered before and after."""
        for seed in self.seeds(SEEDS):
            game = Timed(random.Random(seed), missing)
            done = self.json("transfers", self.write("model.xml", game.xml), "--protocol",
                             self.write("p.xml", game.protocol), "--order", 2, expect=(YES, NO, UNDECIDED))
            self.assertCountEqual([(frozenset(s["from"]), frozenset(s["to"])) for s in done["steps"]], game.steps())
            for step in done["steps"]:
                before, after = (game.powered({*step[end]}, game.commands({*step[end]})) for end in ("from", "to"))
                self.assertCountEqual(step["lost"], before - after, seed)
                yield seed, game, step, before & after

    def test_every_time_is_given(self):
        seen = Counter()
        for seed, game, step, buses in self.steps(missing=0):
            before, after = {*step["from"]}, {*step["to"]}
            ends, dark = game.play(before, after, game.times)
            closed = game.plant.positions(after, game.commands(after))
            kept = game.powered(after, game.commands(before))
            self.assertEqual({name: end for name, (_, end) in step["times"].items()}, ends, seed)
            self.assertEqual(({*step["opens"]}, {*step["closes"]}), ({*ends} - closed, {*ends} & closed), seed)
            breaks = [(bus, ms, bus in kept, ms > game.limits[bus]) for bus in buses if (ms := len(dark[bus]))]
            self.assertCountEqual(breaks_of(step), breaks, seed)
            for found in step["breaks"]:
                self.assertEqual([tick for span in found["dark"] for tick in range(*span)], dark[found["bus"]], seed)
                seen[found["needless"]] += 1
        self.assertEqual({*seen}, {False, True})

    def test_a_figure_holds_whatever_the_missing_times(self):
        seen, rng = Counter(), random.Random(0)
        for seed, game, step, buses in self.steps(missing=0.3):
            gaps = [(name, way) for way, moving in (("opens-in", step["opens"]), ("closes-in", step["closes"]))
                    for name in moving if game.times[name, way] is None]
            guesses = [*itertools.product((0, 14), repeat=len(gaps)), [rng.randint(0, 9) for _ in gaps]]
            plays = [game.play({*step["from"]}, {*step["to"]}, {**game.times, **dict(zip(gaps, guess))})[1]
                     for guess in guesses]
            figures = {**dict.fromkeys(buses, 0), **{found["bus"]: found["ms"] for found in step["breaks"]}}
            for bus, figure in figures.items():
                if figure is None:
                    self.assertGreater(len({tuple(dark[bus]) for dark in plays}), 1, (seed, step))
                else:
                    self.assertEqual({len(dark[bus]) for dark in plays}, {figure}, (seed, step))
                seen[figure and True] += bool(gaps)
        self.assertEqual({*+seen}, {None, 0, True})
