"""SCRAM reads the exported fault trees, and must agree with explore."""
import random
from xml.etree import ElementTree

from brute.safety import Assessed
from support import DATA, MODELS, NO, YES, TestCase

AWKWARD = """<eps version="1" name="a &lt;b&gt;">
  <generator id="G.1" failure-rate="0.02"/><generator id="é &amp; -" failure-rate="0.03"/><generator id="spare"/>
  <bus id="B" current="ac"/>
  <contactor id="9X" from="G.1" to="B" fails="both" failure-rate="0.05"/>
  <contactor id="part-1" from="é &amp; -" to="B" fails="both" failure-rate="0.04"/>
  <contract name="lit &amp; safe"><guarantee>powered(B)</guarantee></contract>
  <contract name="odd"><guarantee>powered(B) and (healthy(G.1) iff healthy(spare))</guarantee></contract>
  <contract name="never lost but for safety"><guarantee>true</guarantee></contract>
</eps>"""


class OpenPsa(TestCase):
    def agree(self, model, *options):
        """Returns the warnings of the export."""
        warnings = self.epsynth("export", model, "--to", "openpsa", "-o", "tree.xml", *options).stderr
        self.program("scram", "--bdd", "--probability", "true", "--mission-time", 10, "-o", "out.xml", "tree.xml")
        labels = {element.get("name"): element.findtext("label")
                  for element in ElementTree.parse(self.folder / "tree.xml").iter()
                  if element.tag in ("define-basic-event", "define-gate")}
        results = {labels[result.get("name")]: result
                   for result in ElementTree.parse(self.folder / "out.xml").iter("sum-of-products")}
        contracts = self.json("explore", model, "--hours", 10, "--no-buses", "--order", 99, *options,
                              expect=(YES, NO))["contracts"]
        self.assertEqual(len(results), len(contracts))
        trees = ElementTree.parse(self.folder / "tree.xml").findall("define-fault-tree")
        for contract, tree in zip(contracts, trees):
            marks = [mark.get("value") for mark in tree.iterfind("define-gate/attributes/*[@name='rates_missing']")]
            self.assertEqual(marks, [", ".join(contract["rates_missing"])] if contract["rates_missing"] else [])
            self.assertEqual("lower bound" in tree.findtext("label", ""), bool(marks))
            result = results[contract["name"]]
            self.assertEqual(sorted(sorted(labels[event.get("name")] for event in product.iter("basic-event"))
                                    for product in result.iter("product")),
                             sorted(map(sorted, contract["cut_sets"])))
            # SCRAM prints six digits.
            self.assertAlmostEqual(float(result.get("probability")), contract["probability"],
                                   delta=1e-5 * contract["probability"])
        return warnings

    def test_case_study(self):
        self.assertEqual(self.agree(MODELS / "case-study.xml"), "")

    def test_shorts_and_exposure_times(self):
        self.agree(DATA / "short.xml")
        self.agree(MODELS / "case-study-safety.xml")

    def test_causes(self):
        self.agree(DATA / "common-cause.xml")
        fuel = ElementTree.parse(self.folder / "tree.xml").find("*/define-basic-event[@name='failed-fuel']")
        self.assertEqual(fuel.find("attributes/*[@name='members']").get("value"), "G1, G2, G3")

    def test_random_diagrams(self):
        for seed in range(20):
            with self.subTest(seed=seed):
                self.agree(self.write("model.xml", Assessed(random.Random(seed)).xml))

    def test_two_contracts_with_no_rates(self):
        self.agree(DATA / "release-0.1.0" / "models" / "a320.xml")
        events = ElementTree.parse(self.folder / "tree.xml").findall("model-data/define-basic-event")
        self.assertEqual([event.find("attributes/attribute").get("name") for event in events], ["rates_missing"] * 11)

    def test_awkward_ids_both_ways_of_sticking_and_faults_that_help(self):
        self.assertIn("the tree of 'odd' has negations", self.agree(self.write("awkward.xml", AWKWARD)))

    def test_always_and_never_lost(self):
        self.agree(self.write("awkward.xml", AWKWARD.replace(">powered(B)<", ">false<")), "--sticking", "none")
