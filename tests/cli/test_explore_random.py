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


def random_feedback(diagram, rng):
    """The table of each contactor's command, and the protocol of one controller that gives them."""
    readings = [f"closed({name})" for name in diagram.contactors] + [f"powered({bus})" for bus in diagram.buses]
    readings += sorted({f"healthy({owner(fault)})" for fault in diagram.fault_names})
    commands = {name: f"{rng.choice(['', '', 'not '])}{rng.choice(readings)} {rng.choice(['and', 'or', 'or'])} "
                      f"{rng.choice(readings)}" for name in diagram.contactors}
    lines = [f"<input>{reading}</input>" for reading in readings]
    lines += [f'<set id="{name}">{text}</set>' for name, text in commands.items()]
    return ([diagram.value(text) for text in commands.values()],
            f'<protocol version="1"><controller id="K">{"".join(lines)}</controller></protocol>')


def settled_from_cold(diagram, commands):
    """The table of the row in which each scenario settles, if it does."""
    rows = 0
    for scenario in range(diagram.scenarios):
        row, seen = scenario, []
        while row not in seen:
            seen.append(row)
            row = scenario + diagram.scenarios * sum((table >> row & 1) << i for i, table in enumerate(commands))
        rows |= (row == seen[-1]) << row
    return rows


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

    def test_logic_with_feedback_agrees_with_rounds_played_one_by_one(self):
        oscillating, losing = 0, 0
        for seed in range(40):
            with self.subTest(seed=seed):
                diagram = Diagram(random.Random(seed))
                commands, protocol = random_feedback(diagram, random.Random(seed))
                rows = settled_from_cold(diagram, commands)
                self.write("model.xml", with_rates(diagram.xml, set()))
                self.write("p.xml", protocol)
                result = self.json("explore", "model.xml", "--hours", HOURS, "--protocol", "p.xml")
                for found, (assumption, guarantee) in zip(result["contracts"], diagram.contracts):
                    wins = reduce(and_, diagram.safety, diagram.value(guarantee) & rows)
                    self.compare(found, diagram, wins, False, set())
                    assumed = diagram.value(assumption) & diagram.possible
                    lost = [{name for i, name in enumerate(diagram.externals) if row >> i & 1}
                            for row in range(diagram.scenarios)
                            if assumed >> row & 1 and not wins & diagram.first << row]
                    self.assertEqual(found["loses_assumed"], bool(lost))
                    if lost:
                        self.assertIn(set(found["assumed_loss"]), lost)
                        losing += 1
                oscillating += any("oscillates" in warning for warning in result["warnings"])
        self.assertGreater(min(oscillating, losing, 40 - oscillating), 3)
