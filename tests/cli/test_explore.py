"""explore, against known answers and closed forms."""
import math
import re
from collections import Counter

from support import DATA, MODELS, NO, RELEASED, UNDECIDED, YES, TestCase

CASE_STUDY = MODELS / "case-study.xml"


def failed(*ids):
    return [f"failed({name})" for name in ids]


def one_bus(count, guarantee="powered(B)", rate="1e-3", extra=""):
    """So many batteries, each with a contactor to one bus."""
    parts = "".join(f'<battery id="A{i}" failure-rate="{rate}"/><contactor id="C{i}" from="A{i}" to="B"/>'
                    for i in range(count))
    return (f'<eps version="1"><bus id="B" current="dc"/>{parts}{extra}'
            f'<contract><guarantee>{guarantee}</guarantee></contract></eps>')


def with_assumption(text, line):
    return re.sub("<assume>.*</assume>", lambda _: line, text)


def protocol_of(inputs, **commands):
    lines = [f"<input>{reading}</input>" for reading in inputs]
    lines += [f'<set id="{name}">{command}</set>' for name, command in commands.items()]
    return f'<protocol version="1"><controller id="S0">{"".join(lines)}</controller></protocol>'


TOO_MANY_FOR_BDDS = "".join(f'<signal id="s{i}"/>' for i in range(12001))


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
        normal, emergency = self.json("explore", RELEASED / "a320.xml")["contracts"]
        self.check(normal, ("1440", "2048"), 1, [2, 4])
        self.assertEqual([sorted(cut) for cut in normal["cut_sets"]],
                         [failed("TR1", "TR2"), failed("APU", "EXT", "GEN1", "GEN2")])
        self.check(emergency, ("1940", "2048"), 4, [5, 6, 7, 7])

    def test_a380(self):
        normal, _ = self.json("explore", RELEASED / "a380.xml", "--no-buses")["contracts"]
        self.check(normal, ("1018080", "1048576"), 5, [6, 8, 8, 8, 9, 9, 9, 9])


class ExploreCase(TestCase):
    def explore(self, text, *options, **more):
        return self.json("explore", self.write("model.xml", text), *options, **more)["contracts"][0]

    def printed(self, *options, **more):
        """The text for the model that was explored last."""
        return self.epsynth("explore", "model.xml", *options, **more).stdout


class Exploring(ExploreCase):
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
        text = one_bus(5, "powered(B) and (healthy(A0) or healthy(A1)) and atmost(3, failed(batteries))", "0.01")
        exact = self.explore(text, "--hours", 1, "--order", 3)
        text = text.replace("<contract>", TOO_MANY_FOR_BDDS + "<contract>")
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
        after = self.explore(with_assumption(text, line))["assumption"]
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


class MissingRates(ExploreCase):
    @staticmethod
    def without_rate(text, name):
        return text.replace(f'id="{name}" failure-rate="1e-3"', f'id="{name}"')

    def test_a_bound_of_zero_is_unknown(self):
        contract = self.explore((MODELS / "twin.xml").read_text(), "--hours", 10)
        self.assertEqual((contract["probability"], contract["rates_missing"]), (0, ["G1", "G2", "TR1", "TR2"]))
        text = self.printed("--hours", 10)
        self.assertNotIn("0.000", text)
        self.assertEqual(text.count("unknown (rates missing)"), 1 + 4)
        self.assertIn("unknown, for want of rates: G1, G2, TR1, TR2", text)

    def test_a_bound_is_marked_with_its_shares(self):
        text = self.without_rate(one_bus(3, "healthy(A0) and any(healthy(A1, A2))"), "A2")
        contract = self.explore(text, "--hours", 1, "--order", 1)
        self.assertEqual((contract["cut_sets"], contract["rates_missing"]), ([failed("A0")], ["A2"]))
        text = self.printed("--hours", 1)
        self.assertIn(f"at least {-math.expm1(-1e-3):.11e} (rates missing)", text)
        self.assertIn("Share of that lower bound alone", text)

    def test_a_fault_in_no_cut_set_needs_no_rate(self):
        text = self.without_rate(one_bus(2, "healthy(A0)"), "A1")
        result = self.json("explore", self.write("model.xml", text), "--hours", 1)
        self.assertEqual([each["rates_missing"] for each in result["contracts"] + result["buses"]], [[], ["A1"]])
        self.assertNotRegex(self.printed("--hours", 1, "--no-buses"), "missing|bound")

    def test_a_rate_of_zero_is_a_rate(self):
        self.assertEqual(self.explore(one_bus(2, rate="0"), "--hours", 1)["rates_missing"], [])

    def test_where_the_bdds_do_not_fit(self):
        text = one_bus(4, "healthy(A0) and any(healthy(A1, A2))", extra=TOO_MANY_FOR_BDDS)
        text = self.without_rate(self.without_rate(text, "A2"), "A3")
        for order, missing in ((1, ["A2", "A3"]), (4, ["A2"])):
            contract = self.explore(text, "--hours", 1, "--order", order, "--no-buses", expect=UNDECIDED)
            self.assertEqual((contract["rates_missing"], contract["probability_bounds"][1]), (missing, 1))
        self.assertNotIn("between", self.printed("--hours", 1, expect=UNDECIDED))


class Assumptions(ExploreCase):
    @staticmethod
    def assuming(assumption):
        text = one_bus(2, extra='<signal id="low"/><signal id="a"/><signal id="b"/>')
        return text.replace("<contract>", f"<contract><assume>{assumption}</assume>")

    def test_a_tie_of_a_signal_to_faults_is_named(self):
        for assumption, tied in (("low iff failed(A0)", ["low"]),
                                 ("(a xor b) and (failed(A0) implies low)", ["low"]),
                                 ("(a iff failed(A0)) and (b iff failed(A1))", ["a, b"]),
                                 ("(a or b) and not low and any(healthy(batteries))", []),
                                 ("(a and healthy(A0)) or (b and healthy(A0))", [])):
            with self.subTest(assumption):
                warnings = self.json("explore", self.write("model.xml", self.assuming(assumption)))["warnings"]
                self.assertEqual(re.findall("model.xml:1: .* ties (.*) to faults", "\n".join(warnings)), tied)

    def test_whether_a_protocol_loses_an_assumed_scenario(self):
        text = self.assuming("(low iff failed(A0)) and any(healthy(batteries))")
        right = self.write("right.xml", protocol_of(["low"], C0="not low", C1="low"))
        contract = self.explore(text, "--protocol", right)
        self.assertEqual((contract["tolerates"], contract["loses_assumed"], contract["assumed_loss"]), (0, False, None))
        self.assertIn("The protocol loses no assumed scenario", self.printed("--protocol", right))
        wrong = self.write("wrong.xml", protocol_of(["low"], C0="not low", C1="not low"))
        contract = self.explore(text, "--protocol", wrong)
        self.assertEqual((contract["tolerates"], contract["loses_assumed"], contract["assumed_loss"]),
                         (1, True, ["failed(A0)", "low"]))
        self.assertIn("loses an assumed scenario: failed(A0), low", self.printed("--protocol", wrong))
        contract = self.explore(text, "--protocol", wrong, "--timeout", "1e-9", expect=UNDECIDED)
        self.assertIsNone(contract["loses_assumed"])

    def paste(self, text):
        self.assertTrue(self.explore(text)["weakest_in_lists"])
        line = re.search("<assume>.*</assume>", self.printed())[0]
        return with_assumption(text, line)

    def test_the_pasted_twin_can_be_dispatched(self):
        pasted = self.paste((MODELS / "twin.xml").read_text())
        self.assertIn("any(healthy(G1, G2))", pasted)
        self.epsynth("synth", self.write("pasted.xml", pasted), "--inoperative", "G1", expect=YES)

    def test_the_pasted_assumption_stays_the_weakest_without_any_one_part(self):
        text = (MODELS / "twin-stuck.xml").read_text()
        for way in ("open", "both"):
            pasted = self.paste(text.replace('fails="open"', f'fails="{way}"'))
            for part in ("G1", "TR2", "RC1"):
                with self.subTest(way=way, part=part):
                    found = self.explore(pasted, "--inoperative", part)["assumption"]
                    self.assertFalse(found["too_weak"] or found["too_strong"])

    def test_what_does_not_fit_the_list_form_says_so(self):
        for text in (one_bus(2, "healthy(A0) or test", extra='<signal id="test"/>'),
                     one_bus(12, "atmost(2, failed(batteries))")):
            self.assertFalse(self.explore(text)["weakest_in_lists"])
            self.assertIn("does not fit the list form", self.printed())


class Feedback(ExploreCase):
    def case(self, name):
        return DATA / f"{name}.xml", "--protocol", DATA / f"{name}.protocol.xml"

    def test_relays_are_judged_once_they_have_settled(self):
        result = self.json("explore", *self.case("relays"))
        contract, = result["contracts"]
        self.assertEqual((contract["cut_sets"], contract["loses_assumed"]), ([failed("G1", "G2")], False))
        self.assertEqual((result["starts_cold"], result["feedback"], result["warnings"]), (True, True, []))

    def test_a_latch_is_said_to_start_cold(self):
        text = self.epsynth("explore", *self.case("latch")).stdout
        self.assertIn("it starts cold in each scenario; verify covers every history", text)
        self.assertIn("From cold, the protocol loses no assumed scenario", text)

    def test_logic_without_feedback_has_no_such_note(self):
        words = "explore", MODELS / "twin.xml", "--protocol", MODELS / "twin.protocol.xml"
        self.assertFalse(self.json(*words)["feedback"])
        self.assertNotIn("cold", self.epsynth(*words).stdout)

    def test_a_scenario_that_oscillates_is_lost(self):
        buzzer = self.write("buzzer.xml", protocol_of(["healthy(A1)", "closed(C1)"], C0="true",
                                                      C1="failed(A1) and open(C1)"))
        for extra, code in (("", YES), (TOO_MANY_FOR_BDDS, UNDECIDED)):
            model = self.write("model.xml", one_bus(2, "true", extra=extra))
            result = self.json("explore", model, "--protocol", buzzer, "--no-buses", expect=code)
            contract, = result["contracts"]
            self.assertEqual((contract["cut_sets"], contract["assumed_loss"]), ([failed("A1")], failed("A1")))
            self.assertIn("from cold it oscillates with failed(A1)", result["warnings"][-1])

    def test_logic_that_counts_for_too_long_is_unknown(self):
        bits = [f"closed(C{i})" for i in range(11)]
        counter = protocol_of(bits, **{f"C{i}": f"{bit} xor ({' and '.join(['true'] + bits[:i])})"
                                       for i, bit in enumerate(bits)})
        contract = self.explore(one_bus(11), "--protocol", self.write("counter.xml", counter), expect=UNDECIDED)
        self.assertEqual([contract[key] for key in ("tolerates", "survivable", "loses_assumed")], [None] * 3)
        self.assertEqual(contract["best"]["tolerates"], 10)
