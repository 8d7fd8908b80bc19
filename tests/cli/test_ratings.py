"""Ratings in every command, on cases with known answers."""
import random

from support import DATA, NO, OPTIMISED, YES, TestCase

GALLEY = DATA / "galley.xml"
A320 = [DATA / "a320-rated.xml", "--loads", DATA / "a320-loads.csv"]


def two_stages(rating="10 kVA", rectifier="", more="", guarantee="all(powered(AC, DC))"):
    """A generator with 4 kVA on its bus and a galley of 3 kVA, and behind a rectifier 2 kW and a starter of 9 kW."""
    return f"""<eps version="1"><generator id="G" rating="{rating}" fails="no"/><rectifier id="TR" {rectifier}/>
      <bus id="AC" current="ac"/><bus id="DC" current="dc"/><bus id="GALLEY" current="ac" priority="9"/>
      <bus id="STARTER" current="dc" priority="9"/><wire from="AC" to="TR"/><wire from="TR" to="DC"/>
      <contactor id="GC" from="G" to="AC"/><contactor id="KG" from="AC" to="GALLEY"/>
      <contactor id="KS" from="DC" to="STARTER"/>
      <load id="fans" bus="AC" demand="4 kVA"/><load id="ovens" bus="GALLEY" demand="3 kVA"/>
      <load id="radios" bus="DC" demand="2 kW"/><load id="motor" bus="STARTER" demand="9 kW"/>{more}
      <contract><assume>healthy(TR)</assume><guarantee>{guarantee}</guarantee></contract></eps>"""


class KnownAnswers(TestCase):
    def test_the_galley_is_shed_in_cruise_alone(self):
        for phase, carries, dark in (("ground", 37100, []), ("cruise", 27100, ["GALLEY"])):
            state = self.json("simulate", GALLEY, "--fail", "G1", "--signal", phase)
            self.assertEqual(state["loads"]["G2"], {"carries": carries, "limit": 40000, "unit": "VA"})
            self.assertEqual([bus for bus, feeders in state["buses"].items() if not feeders], dark)

    def test_the_a320_in_flight(self):
        self.assertEqual(self.json("synth", *A320, "-o", "p.xml")["goals"], "all")
        for failed, part, carries in (("GEN2,APU,EXT", "GEN1", 74257.1), ("GEN1,GEN2,APU,EXT", "EMER", 2035.2),
                                      ("GEN1,GEN2,APU,EXT,EMER", "INV", 1010.7)):
            state = self.json("simulate", *A320, "--protocol", "p.xml", "--fail", failed, "--signal", "flight")
            self.assertEqual(state["loads"][part]["carries"], carries)

    def test_a_smaller_inverter_is_named_in_the_conflict(self):
        model = self.write("m.xml", A320[0].read_text().replace('"1.1 kVA"', '"1 kVA"'))
        result = self.json("synth", model, *A320[1:], expect=NO)
        self.assertEqual([rule["rule"] for rule in result["conflict"]], ["powered(AC_ESS)", "not overloaded(INV)"])

    def test_an_apu_of_the_a380_carries_two_buses_but_not_their_galley(self):
        model = [DATA / "a380-rated.xml", "--loads", DATA / "a380-tight-loads.csv"]
        closed = "990XS1,980XU1,980XU2,KG1"
        state = self.json("simulate", *model, "--close", closed)
        self.assertEqual(state["broken"][:1], ["not overloaded(APU1)"])
        state = self.json("simulate", *model, "--close", closed.removesuffix(",KG1"))
        self.assertNotIn("not overloaded(APU1)", state["broken"])

    def test_the_rated_a380_gets_all_its_goals(self):
        self.binary = OPTIMISED
        model = [DATA / "a380-rated.xml", "--loads", DATA / "a380-loads.csv"]
        self.assertEqual(self.json("synth", *model, "--no-interlocks", "-o", "p.xml")["goals"], "all")
        for failed, fed in (("GEN1", 2), ("GEN1,GEN2,GEN3,GEN4", 0)):
            state = self.json("simulate", *model, "--protocol", "p.xml", "--fail", failed + ",EXT1,EXT2,EXT3,EXT4",
                              "--signal", "cruise")
            self.assertEqual((sum(bool(state["buses"][f"GALLEY{n}"]) for n in (1, 2)), state["broken"]), (fed, []))


class Commands(TestCase):
    def test_simulate_marks_an_overload(self):
        text = self.epsynth("simulate", GALLEY, "--close", "GC2,TIE,KG", "--signal", "cruise").stdout
        self.assertRegex(text, r"G2 +42,100 VA +40,000 VA +-- OVERLOADED --")
        self.assertRegex(text, r"BROKEN: +not overloaded\(G2\)")

    def test_verify_finds_the_scenario_that_overloads(self):
        protocol = self.write("p.xml", """<protocol version="1"><controller id="S0">
          <input>healthy(G1)</input><input>healthy(G2)</input><set id="GC1">healthy(G1)</set>
          <set id="GC2">healthy(G2)</set><set id="TIE">GC1 xor GC2</set><set id="KG">true</set>
          </controller></protocol>""")
        proof = self.json("verify", GALLEY, protocol, expect=NO)
        self.assertEqual([(v["rule"], v["scenario"]) for v in proof["violations"]],
                         [("not overloaded(G1)", ["failed(G2)", "cruise"]),
                          ("not overloaded(G2)", ["failed(G1)", "cruise"])])

    def test_explore_counts_an_overload_as_a_loss(self):
        for phase, cut_sets in (("ground", [["TR"], ["G1", "G2"]]), ("cruise", [["G1"], ["G2"], ["TR"]])):
            (contract,) = self.json("explore", GALLEY, "--contract", "comfort", "--signal", phase)["contracts"]
            self.assertEqual(contract["cut_sets"], [[f"failed({name})" for name in names] for names in cut_sets])

    def test_sweep_respects_ratings(self):
        for rating, verdict in (("6 kVA", "realizable"), ("5999 VA", "unrealizable")):
            model = self.write("m.xml", two_stages(rating))
            row = self.json("sweep", model, "--max-failures", "0", expect=(YES, NO))
            self.assertEqual(row["verdict"], verdict)

    def test_overloaded_is_no_reading_and_no_assumption(self):
        self.assertIn("only of faults and signals", self.refused("synth", GALLEY, "--assume", "not overloaded(G1)"))

    def test_many_loads_are_summed_by_bus_and_condition(self):
        rng, text = random.Random(1), GALLEY.read_text()
        shares = [rng.randint(1, 7) for _ in range(1999)]
        ovens = "".join(f'<load id="oven{i}" bus="GALLEY" demand="{share} VA"/>'
                        for i, share in enumerate(shares + [15000 - sum(shares)]))
        split = self.write("m.xml", text.replace('<load id="ovens" bus="GALLEY" demand="15 kVA"/>', ovens))
        self.assertEqual(self.epsynth("synth", split, "-o", "-").stdout,
                         self.epsynth("synth", GALLEY, "-o", "-").stdout)


class Budgets(TestCase):
    def guarantees(self, result):
        return {unit["id"]: " ".join(pair["guarantee"] for pair in unit["contracts"]) for unit in result["subsystems"]}

    def test_a_budget_counts_what_is_behind_a_converter_and_its_loss(self):
        result = self.json("synth", GALLEY)
        self.assertEqual((result["method"], result["goals"]), ("paper", "all"))
        self.assertIn("15 kVA if feeds(G1, GALLEY), 2.1 kVA if supplies(G1, TR))", self.guarantees(result)["S0"])

    def test_a_converter_s_rating_caps_the_budget(self):
        for rating, closed in (("10 kVA", ["GC", "KG"]), ("8 kVA", ["GC"])):
            result = self.json("synth", self.write("m.xml", two_stages(rating, 'rating="2.8 kW"')), "-o", "p.xml")
            self.assertEqual((result["method"], result["goals"]), ("paper", "all"))
            self.assertEqual(self.json("simulate", "m.xml", "--protocol", "p.xml")["closed"], closed)
        guarantees = self.guarantees(result)
        self.assertIn("atmost(8 kVA, 2.8 kVA if supplies(G, TR), ", guarantees["S0"])
        self.assertIn("atmost(2.8 kW, 2 kW if feeds(TR, DC), 9 kW if feeds(TR, STARTER))", guarantees["S1"])

    def test_exact_takes_over_where_no_budget_fits(self):
        model = self.write("m.xml", two_stages())
        self.assertEqual(self.json("synth", model, "-o", "p.xml")["method"], "exact")
        self.assertEqual(self.json("simulate", model, "--protocol", "p.xml")["closed"], ["GC", "KG"])
