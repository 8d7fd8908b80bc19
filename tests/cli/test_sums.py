"""Weighted sums in the expression language, on network files."""
import itertools
import random
import xml.etree.ElementTree as ET

from support import NO, YES, TestCase


def network(guarantee, count=3, assume="true"):
    """Each y is its control, unless its input stops it."""
    lines = "".join(f'<input>e{i}</input><control>u{i}</control><output id="y{i}">u{i} and not e{i}</output>'
                    for i in range(count))
    return (f'<network version="1"><subsystem id="S">{lines}</subsystem>\n'
            f"<contract><assume>{assume}</assume><guarantee>{guarantee}</guarantee></contract></network>")


class Sums(TestCase):
    def test_a_sum_is_printed_as_it_was_written(self):
        for text in ("atmost(5.6 kW, 4 kW if y0, 1600.5 W if y1 or y2, 1 W if not y2)",
                     "atleast(2.5, 2 if y0, 0.25 if y1, 0.5 if y2)", "not atmost(1.2 MVA, 1 MVA if y0, 900 kVA if y1)"):
            with self.subTest(text):
                model = self.write("n.xml", network(text, assume="not any(e0, e1, e2)"))
                exported = self.epsynth("export", model, "--to", "network").stdout
                self.assertEqual(ET.fromstring(exported).findtext("contract/guarantee"), text)
                result = self.json("synth", model, "-o", "p.xml")
                self.assertEqual(result["subsystems"][0]["contracts"][0]["guarantee"], text)
                self.epsynth("verify", model, "p.xml")

    def test_spacing_prefixes_and_lone_values(self):
        for text, verdict in (("exactly(1500W,1kW if y0,0.0005 MW IF(y1))", YES), ("exactly(3, 2 if y0, y1)", YES),
                              ("exactly(2.5, 2 if y0, y1)", NO), ("atleast(1.5, y0, y1)", YES),
                              ("atleast(2.001, y0, y1)", NO)):
            with self.subTest(text):
                self.epsynth("synth", self.write("n.xml", network(text, assume="not any(e0, e1)")), expect=verdict)

    def test_bad_sums_name_their_cause(self):
        for text, cause in (("atmost(5 kW, 2 kVA if y0)", "same unit"), ("atmost(5, 2 kW if y0)", "same unit"),
                            ("atmost(5 kW, y0)", "an amount in the bound's unit is needed"),
                            ("atmost(5 W, 0.0001 W if y0)", "no finer than a thousandth"),
                            ("atmost(99999999999999999999, 2 if y0)", "at most 10^15"),
                            ("atmost(5, 900000000000000 if y0, 900000000000000 if y1)", "may come to at most"),
                            ("atmost(-5, 2 if y0)", "stray character"), ("atmost(y1, y0)", "a number is needed"),
                            ("atmost(5, " + "2 if y0, " * 20000 + "y1)", "at most 20,000 terms")):
            with self.subTest(text[:60]):
                message = self.refused("check", self.write("n.xml", network(text)))
                self.assertIn("n.xml:2:", message)
                self.assertIn(cause, message)

    def test_random_windows_against_brute_force(self):
        verdicts = set()
        for seed in self.seeds(range(30)):
            rng = random.Random(seed)
            amounts = [rng.randrange(10 ** 11, 10 ** 12) for _ in range(rng.choice([4, 7, 12]))]
            low = sum(amounts) // 3
            high = low + rng.randrange(low >> len(amounts) - 4)
            terms = "".join(f", {amount} W if y{i}" for i, amount in enumerate(amounts))
            fits = [picks for picks in itertools.product((0, 1), repeat=len(amounts))
                    if low <= sum(itertools.compress(amounts, picks)) <= high]
            verdict = YES if all(any(not picks[i] for picks in fits) for i in range(2)) else NO
            stopped = ", ".join(f"e{i}" for i in range(2, len(amounts)))
            model = network(f"atleast({low} W{terms}) and atmost({high} W{terms})", len(amounts),
                            f"atmost(1, e0, e1) and not any({stopped})")
            with self.subTest(seed=seed):
                self.epsynth("synth", self.write("n.xml", model), expect=verdict)
            verdicts.add(verdict)
        self.assertEqual(verdicts, {YES, NO})
