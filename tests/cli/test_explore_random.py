"""explore on seeded random diagrams, against brute force."""
import math
import random
from functools import reduce
from operator import and_
from xml.etree import ElementTree

from brute import Diagram, evaluate
from support import NO, YES, TestCase

RATE, HOURS = 0.03, 2


def owner(fault):
    return fault[fault.index("(") + 1:-1]


def with_rates(xml, unrated):
    root = ElementTree.fromstring(xml)
    for part in root.iterfind("*[@fails]"):
        if part.get("id") not in unrated:
            part.set("failure-rate", str(RATE))
    return ElementTree.tostring(root)


class RandomDiagrams(TestCase):
    def compare(self, found, diagram, wins, signal, unrated):
        """Checks one guarantee, given the table of the rows that meet it."""
        scenarios = {frozenset(name for i, name in enumerate(diagram.externals) if row >> i & 1): row
                     for row in range(diagram.scenarios) if diagram.possible >> row & 1}
        scenarios = {names - {"s"}: row for names, row in scenarios.items() if ("s" in names) == signal}
        lost = [faults for faults, row in scenarios.items() if not wins & diagram.first << row]
        cuts = [faults for faults in lost if not any(other < faults for other in lost)]
        every = frozenset().union(*scenarios)
        self.assertEqual(sorted(map(sorted, found["cut_sets"])), sorted(map(sorted, cuts)))
        self.assertEqual((int(found["survivable"]), int(found["scenarios"])),
                         (len(scenarios) - len(lost), len(scenarios)))
        self.assertEqual(found["tolerates"], min(map(len, lost), default=len(every) + 1) - 1)

        fails, parts = 1 - math.exp(-RATE * HOURS), [owner(fault) for fault in every]
        self.assertEqual(set(found["rates_missing"]), unrated & {owner(fault) for cut in cuts for fault in cut})
        lost = [faults for faults in lost if not unrated & set(map(owner, faults))]
        chance = {faults: math.prod(fails / parts.count(owner(fault)) for fault in faults)
                  * (1 - fails) ** (len(set(parts) - unrated) - len(faults)) for faults in lost}
        self.assertAlmostEqual(found["probability"], sum(chance.values()), places=12)
        shares = {share["id"]: share["share"] for share in found["shares"]}
        for part in parts:
            joint = sum(chance[faults] for faults in lost if part in map(owner, faults))
            self.assertAlmostEqual(shares.get(part, 0) * found["probability"], joint, places=12)

    def compare_weakest(self, text, diagram, wins):
        def lookup(atom):
            if atom == "s" or atom.startswith("stuck"):
                return diagram.table[atom]
            faults = [name for name in diagram.externals if name != "s" and owner(name) == owner(atom)]
            healthy = reduce(and_, [~diagram.table[name] for name in faults], diagram.true)
            return healthy if atom.startswith("healthy") else diagram.true ^ healthy

        weakest = evaluate(text, lookup, diagram.true)
        for row in range(diagram.scenarios):
            if diagram.possible >> row & 1:
                self.assertEqual(bool(weakest >> row & 1), bool(wins & diagram.first << row), text)

    def test_agrees_with_brute_force(self):
        protocols = 0
        for seed in range(100):
            with self.subTest(seed=seed):
                diagram = Diagram(random.Random(seed))
                owners = sorted({owner(fault) for fault in diagram.fault_names})
                unrated = set(random.Random(seed).sample(owners, min(seed % 4 // 2 * 2, len(owners))))
                self.write("model.xml", with_rates(diagram.xml, unrated))
                signal = diagram.signal and seed % 2 == 0
                options, rows = ["--hours", HOURS] + ["--signal", "s"] * signal, None
                if seed % 3 == 0 and not self.epsynth("synth", "model.xml", "-o", "p.xml", expect=(YES, NO)).returncode:
                    options += ["--protocol", "p.xml"]
                    rows = diagram.rows_of(ElementTree.parse(self.folder / "p.xml").getroot(), True)
                    protocols += 1
                result = self.json("explore", "model.xml", *options)
                guarantees = [text for _, text in diagram.contracts] + [f"powered({bus})" for bus in diagram.buses]
                findings = result["contracts"] + result["buses"]
                self.assertEqual(len(findings), len(guarantees))
                for found, guarantee in zip(findings, guarantees):
                    wins = reduce(and_, diagram.safety, diagram.value(guarantee))
                    self.compare(found["best"] if rows else found, diagram, wins, signal, unrated)
                    if rows:
                        self.compare(found, diagram, wins & rows, signal, unrated)
                    if "weakest_assumption" in found:
                        self.compare_weakest(found["weakest_assumption"], diagram, wins)
        self.assertGreater(protocols, 3)
