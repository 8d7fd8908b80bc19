"""The loads command, on cases that are worked by hand. That other commands respect ratings is checked here too."""
import csv
import io

from support import DATA, MODELS, NO, UNDECIDED, TestCase

GALLEY = DATA / "galley.xml"
A320 = (DATA / "a320-rated.xml", "--loads", DATA / "a320-loads.csv")

# It ties the buses when a generator fails, and never sheds the galley.
CARELESS = """<protocol version="1"><controller id="K"><input>healthy(G1)</input><input>healthy(G2)</input>
  <set id="GC1">healthy(G1)</set><set id="GC2">healthy(G2)</set><set id="KG">true</set>
  <set id="TIE">failed(G1) or failed(G2)</set></controller></protocol>"""

STANDBY = """<eps version="2"><generator id="G" rating="2 kVA"/><rectifier id="TR"/>
  <battery id="BAT" capacity="23 Ah" voltage="24 V"/><bus id="AC" current="ac"/><bus id="DC" current="dc"/>
  <wire from="G" to="AC"/><wire from="AC" to="TR"/><wire from="TR" to="DC"/><contactor id="K" from="BAT" to="DC"/>
  <signal id="night"/><load id="radio" bus="DC" demand="276 W"/><load id="lamp" bus="DC" demand="828 W" when="night"/>
  <contract><assume>healthy(BAT)</assume><guarantee>powered(DC)</guarantee></contract></eps>"""

CONVERTER = """<eps version="2"><generator id="G" rating="{} W"/><rectifier id="TR" rating="1 W" efficiency="{}"/>
  <bus id="AC" current="ac"/><bus id="DC" current="dc"/><contactor id="K" from="G" to="AC"/>
  <wire from="AC" to="TR"/><wire from="TR" to="DC"/><load id="radio" bus="DC" demand="1 kW"/></eps>"""

PARTNERS = """<eps version="2"><generator id="G1"{0}/><generator id="G2"{1}/><generator id="G3"{1}/>
  <bus id="AC" current="ac"/><synchronised members="generators"/><load id="all" bus="AC" demand="100.001 kW"/>
  <contactor id="K1" from="G1" to="AC"/><contactor id="K2" from="G2" to="AC"/><contactor id="K3" from="G3" to="AC"/>
  <contract><assume>atmost(1, failed(generators))</assume><guarantee>powered(AC)</guarantee></contract></eps>"""


def case_of(result, *facts):
    return next(case for case in result["cases"] if set(case["scenario"]) == set(facts))


class Analysis(TestCase):
    def test_galley(self):
        result = self.json("loads", GALLEY)
        ground, cruise = (case_of(result, "failed(G1)", phase) for phase in ("ground", "cruise"))
        self.assertEqual((ground["loads"]["G2"]["carries"], ground["shed"], ground["lost"]), (37100, [], []))
        self.assertEqual((cruise["loads"]["G2"]["carries"], cruise["shed"], cruise["lost"]), (27100, ["GALLEY"], []))
        self.assertEqual(result["worst"][1], {"id": "G2", "carries": 37100, "limit": 40000, "unit": "VA",
                                              "scenario": ["failed(G1)", "ground"], "after": [], "exact": True})
        text = self.epsynth("loads", GALLEY).stdout
        self.assertRegex(text, r"G2 +37,100 VA +40,000 VA +92.8% +failed\(G1\), ground")
        self.assertRegex(text, r"(?s)Phase ground.*Phase cruise.*failed\(G1\) +shed GALLEY")

    def test_a_bus_with_no_source_is_not_shed(self):
        case = case_of(self.json("loads", GALLEY, "--order", 2), "failed(G1)", "failed(G2)", "ground")
        self.assertEqual((case["shed"], case["lost"]), ([], ["GALLEY", "L", "R", "DC"]))

    def test_a_bus_behind_a_short_is_not_shed(self):
        model = self.write("short.xml", GALLEY.read_text().replace('id="R"', 'id="R" fails="short"').replace(
            "any(healthy(generators))", "any(healthy(generators)) and healthy(R)"))
        logic = self.write("open.xml", '<protocol version="1"><controller id="K">' + "".join(
            f'<set id="{name}">false</set>' for name in ("GC1", "GC2", "TIE", "KG")) + "</controller></protocol>")
        case = case_of(self.json("loads", model, "--protocol", logic), "failed(R)", "ground")
        self.assertEqual((case["shed"], case["lost"]), (["L", "DC"], ["GALLEY", "R"]))

    def test_a320(self):
        result = self.json("loads", *A320, "--assume", "flight and all(healthy(batteries, INV, rectifiers))",
                           "--contract", "emergency", "--order", 5)
        engines = [f"failed({name})" for name in ("GEN2", "APU", "EXT", "GEN1", "EMER")]
        for failed, part, carries in ((3, "GEN1", 74257.1), (4, "EMER", 2035.2), (5, "INV", 1010.7)):
            self.assertEqual(case_of(result, *engines[:failed], "flight")["loads"][part]["carries"], carries)
        worst = self.json("loads", *A320, "--order", 0)["worst"]
        self.assertEqual([(one["id"], one["carries"]) for one in worst[:2]], [("INV", 1010.7), ("GEN1", 74257.1)])
        self.assertCountEqual(worst[1]["scenario"], engines[:3] + ["flight"])

    def test_overload_beyond_the_table(self):
        words = "loads", GALLEY, "--protocol", self.write("careless.xml", CARELESS), "--order", 0
        result = self.json(*words, expect=NO)
        self.assertEqual((result["verdict"], result["worst"][0]["carries"]), ("overloaded", 42100))
        self.assertRegex(self.epsynth(*words, expect=NO).stdout, r"105.3% +failed\(G2\), cruise +-- OVERLOADED --")

    def test_variation(self):
        self.assertEqual(self.json("loads", GALLEY, "--max-failures", 0, "--without", "TIE")["worst"][0]["carries"],
                         25000)

    def test_endurance(self):
        result = self.json("loads", self.write("standby.xml", STANDBY), "--order", 1)
        self.assertEqual([(one["id"], one["hours"], one["scenario"]) for one in result["endurance"]],
                         [("BAT", 0.5, ["failed(G)", "night"])])
        self.assertEqual(case_of(result, "failed(TR)")["endurance"]["BAT"]["hours"], 2)
        self.assertEqual(case_of(result, "night")["endurance"], {})
        self.assertRegex(self.epsynth("loads", "standby.xml").stdout, r"BAT +1,104 W +552 Wh +30.0 min")

    def test_csv(self):
        model = self.write("standby.xml", STANDBY.replace('id="AC"', 'id="=AC"').replace('"AC"', '"=AC"'))
        rows = list(csv.DictReader(io.StringIO(self.epsynth("loads", model, "--csv").stdout)))
        self.assertTrue(all(None not in row and None not in row.values() for row in rows))
        self.assertEqual([[row[key] for key in ("row", "scenario", "part", "carries", "percent", "hours")]
                          for row in rows[:2]],
                         [["worst", "night", "G", "1104", "55.2", ""],
                          ["endurance", "failed(G) night", "BAT", "1104", "", "0.5"]])
        self.assertEqual({row["lost"] for row in rows if row["scenario"] == "failed(G)"}, {'"=AC"'})

    def test_out_of_time(self):
        words = "loads", GALLEY, "--protocol", self.write("careless.xml", CARELESS), "--timeout", "1e-9"
        result = self.json(*words, expect=UNDECIDED)
        self.assertEqual((result["verdict"], result["complete"]), ("unknown", False))
        self.assertFalse(any(worst["exact"] for worst in result["worst"]))
        self.assertIn("an overload is not ruled out", self.epsynth(*words, expect=UNDECIDED).stdout)

    def test_nothing_to_analyse(self):
        done = self.epsynth("loads", MODELS / "case-study.xml")
        self.assertIn("nothing is checked", done.stdout)
        self.assertRegex(done.stderr, "(?s)no part has a rating.*there are no loads")

    def test_refusals(self):
        self.assertIn("lower --order", self.refused("loads", *A320, "--sticking", "open", "--order", 9, "--no-goals",
                                                    "--max-failures", 0))
        self.assertIn("not both", self.refused("loads", GALLEY, "--csv", "--json"))
        self.assertIn("leave out --order", self.refused("loads", GALLEY, "--size", "G1", "--order", 1))
        self.assertIn("--size: 'L' is a bus", self.refused("loads", GALLEY, "--size", "L"))
        self.assertIn("size them apart", self.refused("loads", GALLEY, "--size", "G1,TR"))


class Sizing(TestCase):
    def size(self, model, ids, *more, **options):
        result = self.json("loads", self.write("model.xml", model), "--size", ids, *more, **options)
        return result["rating"], result["unit"]

    def test_galley(self):
        result = self.json("loads", GALLEY, "--size", "generators")
        self.assertEqual((result["rating"], result["unit"]), (27100, "VA"))
        self.assertIn(result["scenario"], [["failed(G1)", "cruise"], ["failed(G2)", "cruise"]])
        self.assertIn("Smallest rating of G1, G2: 27,100 VA", self.epsynth("loads", GALLEY, "--size", "G1,G2").stdout)

    def test_a320(self):
        result = self.json("loads", *A320, "--size", "INV")
        self.assertEqual(result["rating"], 1010.7)
        self.assertIn("not overloaded(INV)", [conflict["rule"] for conflict in result["refusal"]["conflict"]])

    def test_unrated_parts(self):
        self.assertEqual(self.size(GALLEY.read_text(), "TIE"), (17100, "VA"))
        self.assertEqual(self.size(STANDBY, "K"), (1104, "W"))

    def test_partners(self):
        self.assertEqual(self.size(PARTNERS.format("", ""), "generators"), (50000.5, "VA"))
        self.assertEqual(self.size(PARTNERS.format("", ' rating="60 kW"'), "G1"), (40001, "W"))

    def test_a_window_of_ratings(self):
        """Above 1,200 W the converter's loss overloads the generator."""
        self.assertEqual(self.size(CONVERTER.format(1300, 0.8), "TR"), (1000, "W"))
        self.assertEqual(self.size(CONVERTER.format(1249, 0.8), "TR", expect=NO), (None, "W"))

    def test_a_part_that_carries_the_loss(self):
        """The least R with R >= 1,000 + R / 4, rounded up."""
        self.assertEqual(self.size(CONVERTER.format(1, 0.8), "G,TR"), (1333.334, "W"))
        self.assertEqual(self.size(CONVERTER.format(1, 0.4), "G,TR", expect=NO), (None, "W"))

    def test_unknown_is_no_minimum(self):
        """At this efficiency each watt of rating adds a watt of loss, so the search never ends."""
        for efficiency, more in ((0.5, []), (0.8, ["--timeout", "1e-9"])):
            self.assertEqual(self.size(CONVERTER.format(1, efficiency), "G,TR", *more, expect=UNDECIDED), (None, "W"))
        self.assertIn("unknown", self.epsynth("loads", "model.xml", "--size", "G", *more, expect=UNDECIDED).stdout)


class OtherCommands(TestCase):
    """At 26 kVA one generator cannot carry both flight buses in cruise."""

    def setUp(self):
        super().setUp()
        self.small = self.write("small.xml", GALLEY.read_text().replace("40 kVA", "26 kVA"))

    def test_verify(self):
        proof = self.json("verify", GALLEY, self.write("careless.xml", CARELESS), expect=NO)
        self.assertEqual({(one["rule"], *one["scenario"]) for one in proof["violations"]},
                         {("not overloaded(G1)", "failed(G2)", "cruise"),
                          ("not overloaded(G2)", "failed(G1)", "cruise")})

    def test_explore(self):
        def cut_sets(model, phase):
            result = self.json("explore", model, "--contract", "flight", "--signal", phase)
            return result["contracts"][0]["cut_sets"]

        self.assertEqual(cut_sets(GALLEY, "cruise"), [["failed(G1)", "failed(G2)"]])
        self.assertEqual(cut_sets(self.small, "ground"), [["failed(G1)", "failed(G2)"]])
        self.assertEqual(cut_sets(self.small, "cruise"), [["failed(G1)"], ["failed(G2)"]])

    def test_sweep(self):
        def verdicts(model):
            table = self.epsynth("sweep", model, "--contract", "flight", "--max-failures", "0..1").stdout
            return [row["verdict"] for row in csv.DictReader(io.StringIO(table))]

        self.assertEqual(verdicts(GALLEY), ["realizable", "realizable"])
        self.assertEqual(verdicts(self.small), ["realizable", "unrealizable"])
