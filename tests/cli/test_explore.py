"""explore, against known answers and closed forms."""
import math
import re
from collections import Counter

from support import MODELS, NO, UNDECIDED, TestCase

CASE_STUDY = MODELS / "case-study.xml"


def failed(*ids):
    return [f"failed({name})" for name in ids]


def one_bus(count, guarantee="powered(B)", rate="1e-3", extra=""):
    """So many batteries, each with a contactor to one bus."""
    parts = "".join(f'<battery id="A{i}" failure-rate="{rate}"/><contactor id="C{i}" from="A{i}" to="B"/>'
                    for i in range(count))
    return (f'<eps version="1"><bus id="B" current="dc"/>{parts}{extra}'
            f'<contract><guarantee>{guarantee}</guarantee></contract></eps>')


class KnownAnswers(TestCase):
    def check(self, contract, counts, tolerates, orders):
        self.assertEqual((contract["survivable"], contract["scenarios"]), counts)
        self.assertEqual(contract["tolerates"], tolerates)
        self.assertEqual([len(cut) for cut in contract["cut_sets"]], orders)
        self.assertTrue(contract["complete"])

    def test_case_study(self):
        contract, = self.json("explore", CASE_STUDY, "--hours", 10)["contracts"]
        self.check(contract, ("14175", "16384"), 3, [4, 4, 6])
        self.assertEqual(contract["cut_sets"], [failed("T1", "T2", "T3", "T4"), failed("T5", "T6", "T7", "T8"),
                                                failed("G1", "G2", "A1", "A2", "G3", "G4")])
        self.assertAlmostEqual(contract["probability"] / 3.18723757149e-11, 1, places=11)
        self.assertEqual([share["id"] for share in contract["shares"][:8]], [f"T{i}" for i in range(1, 9)])
        self.assertEqual(sorted(contract["weakest_assumption"].count(f"T{i}") for i in range(1, 9)), [1] * 8)
        self.assertFalse(contract["assumption"]["too_weak"] or contract["assumption"]["too_strong"])

    def test_sticking(self):
        for how, scenarios in (("open", 2 ** 46), ("both", 2 ** 14 * 3 ** 32)):
            contract, = self.json("explore", CASE_STUDY, "--sticking", how, "--no-buses")["contracts"]
            self.assertEqual((contract["tolerates"], contract["complete_to"], contract["complete"]), (2, 3, False))
            self.assertEqual({len(cut) for cut in contract["cut_sets"]}, {3})
            self.assertEqual(contract["scenarios"], str(scenarios))
            if how == "open":
                self.assertEqual(len(contract["cut_sets"]), 16)

    def test_twin_stuck(self):
        self.check(self.json("explore", MODELS / "twin-stuck.xml")["contracts"][0], ("21", "64"), 1, [2] * 5)

    def test_a320(self):
        normal, emergency = self.json("explore", MODELS / "a320.xml")["contracts"]
        self.check(normal, ("1440", "2048"), 1, [2, 4])
        self.assertEqual([sorted(cut) for cut in normal["cut_sets"]],
                         [failed("TR1", "TR2"), failed("APU", "EXT", "GEN1", "GEN2")])
        self.check(emergency, ("1940", "2048"), 4, [5, 6, 7, 7])

    def test_a380(self):
        normal, _ = self.json("explore", MODELS / "a380.xml", "--no-buses")["contracts"]
        self.check(normal, ("1018080", "1048576"), 5, [6, 8, 8, 8, 9, 9, 9, 9])


class Exploring(TestCase):
    def explore(self, text, *options, **more):
        return self.json("explore", self.write("model.xml", text), *options, **more)["contracts"][0]

    def test_counts_and_chances_past_doubles(self):
        contract = self.explore(one_bus(90), "--hours", 1)
        self.assertEqual((contract["survivable"], contract["scenarios"]), (str(2 ** 90 - 1), str(2 ** 90)))
        self.assertEqual((contract["tolerates"], contract["cut_sets"], contract["complete_to"]), (89, [], 89))
        self.assertAlmostEqual(contract["probability"] / (-math.expm1(-1e-3)) ** 90, 1, places=11)

    def test_all_subsets_of_a_cut_set_survive(self):
        contract = self.explore(one_bus(3, "not (failed(A0) xor failed(A1) xor failed(A2))"))
        self.assertEqual(contract["cut_sets"], [failed("A0"), failed("A1"), failed("A2")])

    def test_always_and_never_lost(self):
        for guarantee, expected in (("false", (-1, [[]], "0", 1)), ("true", (2, [], "4", 0))):
            contract = self.explore(one_bus(2, guarantee), "--hours", 1)
            self.assertEqual(tuple(contract[key] for key in ("tolerates", "cut_sets", "survivable", "probability")),
                             expected)

    def test_signals(self):
        text = one_bus(2, extra='<signal id="test"/><always>test implies open(C0)</always>')
        self.assertEqual(self.explore(text)["cut_sets"], [failed("A0", "A1")])
        self.assertEqual(self.explore(text, "--signal", "test")["cut_sets"], [failed("A1")])
        self.assertIn("test", self.explore(text)["weakest_assumption"])
        self.assertIn("not a signal", self.refused("explore", "model.xml", "--signal", "A0"))

    def test_inoperative_parts_are_in_no_cut_set(self):
        contract = self.explore(one_bus(3), "--inoperative", "A1")
        self.assertEqual((contract["cut_sets"], contract["scenarios"]), ([failed("A0", "A2")], "4"))

    def test_too_many_cut_sets(self):
        contract = self.explore(one_bus(60, "atmost(3, failed(batteries))"), "--order", 4, "--no-buses",
                                expect=UNDECIDED)
        self.assertEqual((contract["tolerates"], contract["complete_to"], len(contract["cut_sets"])), (3, 3, 100000))
        self.assertEqual(int(contract["survivable"]), sum(math.comb(60, k) for k in range(4)))

    def test_bounds_where_the_bdds_do_not_fit(self):
        spare = "".join(f'<signal id="s{i}"/>' for i in range(12001))
        text = one_bus(5, "powered(B) and (healthy(A0) or healthy(A1)) and atmost(3, failed(batteries))", "0.01")
        exact = self.explore(text, "--hours", 1, "--order", 3)
        text = text.replace("<contract>", spare + "<contract>")
        bounded = self.explore(text, "--hours", 1, "--order", 3, expect=UNDECIDED)
        self.assertEqual((bounded["survivable"], bounded["probability"]), (None, None))
        for key in ("cut_sets", "tolerates", "complete_to"):
            self.assertEqual(bounded[key], exact[key])
        low, high = bounded["probability_bounds"]
        self.assertTrue(0.9 * exact["probability"] < low < exact["probability"] < high < 1.1 * exact["probability"])
        self.assertIn("between", self.epsynth("explore", "model.xml", "--hours", 1, expect=UNDECIDED).stdout)
        whole = self.explore(text, expect=UNDECIDED)
        self.assertEqual((Counter(map(len, whole["cut_sets"])), whole["complete"]), ({2: 1, 4: 2}, True))

    def test_timeout_claims_nothing(self):
        contract, = self.json("explore", CASE_STUDY, "--timeout", "1e-9", "--hours", 1, expect=UNDECIDED)["contracts"]
        self.assertEqual((contract["tolerates"], contract["survivable"], contract["probability_bounds"]),
                         (None, None, [0, 1]))

    def test_missing_rates_are_named(self):
        done = self.epsynth("explore", CASE_STUDY, "--hours", 1)
        self.assertEqual(done.stderr, "")
        done = self.epsynth("explore", MODELS / "twin-stuck.xml", "--hours", 1)
        self.assertIn("never failing: G1, G2, TR1, TR2, RC1, RC2", done.stderr)

    def test_the_weakest_assumption_can_be_pasted(self):
        text = (MODELS / "twin-stuck.xml").read_text().replace('"G1"', '"G&lt;&amp; 1"')
        before = self.explore(text)["assumption"]
        self.assertEqual((before["too_weak"], before["too_strong"], len(before["spare"])), (False, True, 2))
        line = re.search("<assume>.*</assume>", self.epsynth("explore", "model.xml").stdout)[0]
        after = self.explore(re.sub("<assume>.*</assume>", lambda _: line, text))["assumption"]
        self.assertFalse(after["too_weak"] or after["too_strong"])
        weak = self.explore(text, "--max-failures", 2)["assumption"]
        self.assertEqual((weak["too_weak"], len(weak["lost"])), (True, 2))
        self.epsynth("synth", "model.xml", "--max-failures", 2, expect=NO)

    def test_each_bus_alone(self):
        buses = self.json("explore", MODELS / "twin-stuck.xml")["buses"]
        self.assertEqual([(bus["name"], bus["survivable"]) for bus in buses],
                         [("AC1", "48"), ("AC2", "48"), ("DC1", "21"), ("DC2", "21")])

    def test_a_protocol_beside_the_best(self):
        protocol = self.write("first.xml", '<protocol version="1"><controller id="S0"><set id="C0">true</set>'
                                           '<set id="C1">false</set></controller></protocol>')
        contract = self.explore(one_bus(2), "--protocol", protocol)
        self.assertEqual((contract["cut_sets"], contract["survivable"]), ([failed("A0")], "2"))
        self.assertEqual((contract["best"]["cut_sets"], contract["best"]["survivable"]), ([failed("A0", "A1")], "3"))
        self.assertIn("best possible", self.epsynth("explore", "model.xml", "--protocol", protocol).stdout)

    def test_a_network_is_refused(self):
        self.assertIn("needs a diagram", self.refused("explore", MODELS / "examples" / "example-1.xml"))
