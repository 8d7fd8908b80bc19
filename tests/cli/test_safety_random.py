"""Seeded random diagrams with shorts, causes and latent faults, against brute force."""
import csv
import random
from functools import reduce
from operator import and_
from xml.etree import ElementTree

from brute.safety import TARGETS, Assessed, owner
from support import NO, UNDECIDED, YES, TestCase

HOURS = 3


class RandomFaults(TestCase):
    def diagrams(self, count):
        for seed in self.seeds(range(count)):
            diagram = Assessed(random.Random(seed))
            self.write("model.xml", diagram.xml)
            yield seed, diagram

    def close(self, found, right, scale=0.0):
        self.assertAlmostEqual(found, right, delta=1e-9 * abs(right) + 1e-13 * scale)

    def compare_importance(self, found, diagram, lost):
        chance, shares = found["probability"], {share["id"]: share for share in found["shares"]}
        for name in diagram.rates:
            fails = sum(diagram.chance_of(fault, HOURS) for fault in diagram.fault_names if owner(fault) == name)
            joint = sum(diagram.weight(faults, HOURS) for faults in lost if name in map(owner, faults))
            if_sound = sum(diagram.weight(faults, HOURS) for faults in lost if name not in map(owner, faults))
            self.assertEqual(name in shares, joint > 0)
            if joint and fails < 0.999:
                if_sound /= 1 - fails
                self.close(shares[name]["share"], joint / chance)
                self.close(shares[name]["fussell_vesely"], 1 - if_sound / chance, 100)
                self.close(shares[name]["birnbaum"], joint / fails - if_sound, 100 * chance)

    def compare(self, found, diagram, guarantee):
        lost = diagram.losses(guarantee)
        cuts = {faults for faults in lost if not any(other < faults for other in lost)}
        scenarios = len(diagram.fault_sets())
        self.assertCountEqual(map(frozenset, found["cut_sets"]), cuts)
        self.assertEqual((int(found["survivable"]), int(found["scenarios"])), (scenarios - len(lost), scenarios))
        self.assertCountEqual(found["single_points"], [min(cut) for cut in cuts if len(cut) == 1])
        self.assertCountEqual(map(frozenset, found["latent_cut_sets"]),
                              [cut for cut in cuts if len(cut) > 1 >= len(set(map(owner, cut)) - {*diagram.exposures})])
        for cut, chance in zip(found["cut_sets"], found["cut_set_chances"], strict=True):
            self.close(chance, reduce(lambda product, fault: product * diagram.chance_of(fault, HOURS), cut, 1))
        chance = sum(diagram.weight(faults, HOURS) for faults in lost)
        self.close(found["probability"], chance)
        self.compare_importance(found, diagram, lost)
        return chance, min(map(len, cuts), default=2)

    def test_explore(self):
        verdicts = []
        for seed, diagram in self.diagrams(100):
            with self.subTest(seed=seed):
                result = self.json("explore", "model.xml", "--hours", HOURS, expect=(YES, NO))
                for found, bus in zip(result["buses"], diagram.buses, strict=True):
                    self.compare(found, diagram, f"powered({bus})")
                for found, (_, guarantee), severity in zip(result["contracts"], diagram.contracts, diagram.severities):
                    chance, least = self.compare(found, diagram, guarantee)
                    met = severity and chance / HOURS <= TARGETS[severity] and (severity != "catastrophic" or least > 1)
                    self.assertEqual(found.get("target", {}).get("met"), met)
                    verdicts.append(met)
                    wins = reduce(and_, diagram.safety, diagram.value(guarantee))
                    weakest = diagram.value(found["weakest_assumption"])
                    self.assertEqual([row for row in range(diagram.scenarios) if diagram.possible >> row & 1
                                      and bool(weakest >> row & 1) != bool(wins & diagram.rows_in(row))], [])
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), 3)

    def check_protocol(self, diagram, central):
        protocol = ElementTree.parse(self.folder / "p.xml").getroot()
        self.assertEqual(diagram.rows_of(protocol, True) & ~diagram.wins, 0)
        self.assertNotIn("faults(", " ".join(line.text for line in protocol.iter("input")))
        self.assertTrue(self.json("verify", "model.xml", "p.xml")["distributed"] or central)

    def test_verdicts(self):
        verdicts = []
        for seed, diagram in self.diagrams(40):
            right = {True: diagram.realizable(diagram.central())}
            right[False] = right[True] and diagram.realizable()
            verdicts.append(right[False])
            for method in ("auto", "paper", "refined", "exact", "central"):
                with self.subTest(seed=seed, method=method):
                    codes = (YES if right[method == "central"] else NO,)
                    codes += (UNDECIDED,) * (method in ("paper", "refined"))
                    done = self.epsynth("synth", "model.xml", "--method", method, "-o", "p.xml", expect=codes)
                    self.assertNotRegex(done.stdout + done.stderr, "common_causes")
                    if done.returncode == YES:
                        self.check_protocol(diagram, method == "central")
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), 8)

    def check_row(self, row, diagram, rows):
        def state(names, faults):
            there = rows & diagram.rows_in(diagram.scenario(faults))
            return {name[name.index("(") + 1:-1] for name in names if diagram.table[name] & there}

        fault, closed = row["fault"], [f"closed({name})" for name in diagram.contactors]
        powered = [f"powered({bus})" for bus in diagram.buses]
        self.assertEqual(set(row["contactors that open"].split()), state(closed, []) - state(closed, [fault]))
        self.assertEqual(set(row["contactors that close"].split()), state(closed, [fault]) - state(closed, []))
        self.assertEqual(set(row["buses that go dark"].split()), state(powered, []) - state(powered, [fault]))
        self.assertEqual(row["latent"], "yes" if owner(fault) in diagram.exposures else "no")
        losses = {f"contract {i}": diagram.losses(text, rows) for i, (_, text) in enumerate(diagram.contracts, 1)}
        lost = [name for name in losses if {fault} in losses[name]]
        self.assertEqual(row["contracts lost"], "; ".join(lost))
        severities = [severity for name, severity in zip(losses, diagram.severities) if severity and name in lost]
        self.assertEqual(row["severity"], min(severities, key=TARGETS.get, default=""))
        further = {(other, name) for other in diagram.fault_names for name in losses
                   if name not in lost and {fault, other} in losses[name]}
        further = {(other, name) for other, name in further if {other} not in losses[name]} or further
        self.assertIn((row["further fault"], row["would lose"]), further or {("", "")})

    def test_failure_modes_and_effects(self):
        tables = 0
        for seed, diagram in self.diagrams(40):
            with self.subTest(seed=seed):
                if self.epsynth("synth", "model.xml", "-o", "p.xml", expect=(YES, NO)).returncode == NO:
                    continue
                tables += 1
                rows = diagram.rows_of(ElementTree.parse(self.folder / "p.xml").getroot(), True)
                text = self.epsynth("export", "model.xml", "--to", "fmea", "--protocol", "p.xml").stdout
                table = list(csv.DictReader(text.splitlines()))
                self.assertCountEqual([row["fault"] for row in table], diagram.fault_names)
                for row in table:
                    self.check_row(row, diagram, rows)
        self.assertGreater(tables, 8)
