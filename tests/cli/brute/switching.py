"""Hazards by trying every scenario and every position of the contactors."""
import re
from functools import reduce
from operator import and_, or_
from xml.etree import ElementTree

from .diagram import Diagram
from .expression import evaluate, formula


class Switched(Diagram):
    """A random diagram with more for the switching rules to say, and sometimes a bus that fails as a short.
    In a row of its tables the controls stand for positions."""

    def add_rules(self):
        rng = self.rng
        self.shorts = self.some(self.buses, 1, 1) * self.chance(0.35)
        self.fault_names += [f"failed({name})" for name in self.shorts if name not in self.failing]
        self.failing += [name for name in self.shorts if name not in self.failing]
        super().add_rules()
        self.isolated = [name for name in self.failing if self.chance(0.4)]
        atoms = [f"closed({name})" for name in self.contactors] * 2 + [f"powered({bus})" for bus in self.buses]
        forms = ["not ({} and {})", "not ({} and {})", "all(not ({} and {}), {} or true)", "{} implies {}"]
        self.parts = self.always + [rng.choice(forms).format(*rng.sample(atoms, 3))
                                    for _ in range(rng.choice([0, 1, 1, 2]))]
        self.always = [" and ".join(f"({part})" for part in self.parts)] * bool(self.parts)
        self.contracts = [("atmost(1, failed(components))", "true")] if self.chance(0.6) else self.contracts

    def write(self):
        text = super().write()
        for name in self.shorts:
            text = re.sub(f'( id="{name}" [^>]*fails=)"yes"', r'\1"short"', text)
        return text

    def settle(self):
        """First with no feeder stopped by a short, for the switching rules, and then as the controllers see it."""
        self.flood(trips=False)
        self.rules = [self.true ^ self.paralleled(self.ac_sources)]
        self.rules += [self.table[f"healthy({name})"] | self.true ^ (self.live(name, self.feeders)
                                                                     | self.live(self.inlet(name), self.feeders))
                       for name in {*self.isolated, *self.shorts}]
        self.tentative = [self.value(part) for part in self.parts]
        self.flood(trips=True)

    def flood(self, trips):
        super().settle()
        table, true = self.table, self.true
        joins = {n: table[f"healthy({n})"] for n in self.of("bus", "junction") if n not in self.shorts}
        edges = [("X.in", "X", table["healthy(X)"])] if "X" in self.kinds else []
        edges += [(a, self.inlet(b), table.get(f"closed({name})", true) & joins.get(a, true) & joins.get(b, true))
                  for name, a, b in self.links]
        for reach in self.island.values():
            for a, b, on in edges * len(edges):
                reach[a], reach[b] = reach.get(a, 0) | reach.get(b, 0) & on, reach.get(b, 0) | reach.get(a, 0) & on
        self.emits = dict.fromkeys(self.feeders, 0)
        for name in self.feeders * len(self.feeders):
            table[f"fed({name})"] = true if self.inlet(name) == name else self.live(self.inlet(name), self.feeders)
            shorted = reduce(or_, [self.island[name].get(n, 0) & table[f"failed({n})"] for n in self.shorts * trips], 0)
            self.emits[name] = table[f"healthy({name})"] & table[f"fed({name})"] & ~shorted
        table.update({f"powered({bus})": self.live(bus, self.feeders) for bus in self.of("bus", "junction")})

    def once_closed(self, table, contactor):
        """In each row where the contactor is open, the table's value with it closed."""
        return table >> (self.scenarios << self.controls.index(contactor)) & ~self.table[contactor]

    def switching_rules(self):
        def only_forbids(rule):
            return not any(self.possible & self.once_closed(rule, name) & ~rule for name in self.contactors)

        return self.rules + [rule for rule in self.tentative if only_forbids(rule)]

    def random_protocol(self):
        """Any logic, in two controllers that may read positions and power, with any interlocks."""
        rng = self.rng
        readings = self.externals + [f"fed({name})" for name in self.of("rectifier")]
        if self.chance(0.5):
            readings += [f"powered({bus})" for bus in self.buses] + [f"closed({name})" for name in self.contactors]
        cut, lines = rng.randint(1, len(self.contactors)), []
        for i, names in enumerate([self.contactors[:cut], self.contactors[cut:]]):
            lines += [f'<controller id="c{i}">', *(f"<input>{reading}</input>" for reading in readings)]
            lines += [f'<set id="{name}">{formula(rng, readings, rng.randint(1, 3))}</set>' for name in names]
            lines += [f'<interlock closes="{" ".join(self.some(names, 1, 3))}" '
                      f'after="{" ".join(self.some(self.contactors, 1, 6))}"/>' for _ in names if self.chance(0.5)]
            lines += ["</controller>"]
        return "\n".join(["<protocol>", *lines, "</protocol>"])


class Motion:
    """A protocol at work on a Switched diagram."""

    def __init__(self, diagram, text):
        self.diagram, self.turns, self.after = diagram, [], {name: set() for name in diagram.contactors}
        for controller in ElementTree.fromstring(text).findall("controller"):
            known = {}
            for line in controller:
                if line.tag in ("let", "set"):
                    known[line.get("id")] = evaluate(line.text, {**diagram.table, **known}.__getitem__, diagram.true,
                                                     diagram.call)
                for name in line.get("closes", "").split():
                    self.after[name] |= set(line.get("after").split()) - {name}
            self.turns.append({line.get("id"): known[line.get("id")] for line in controller.findall("set")})
        self.command = {name: table for turn in self.turns for name, table in turn.items()}
        self.settled = {s: row for s in range(diagram.scenarios)
                        if diagram.covered >> s & 1 and (row := self.settle(s)) is not None}
        self.kept = [(rule, sum(diagram.rows_in(s) for s, row in self.settled.items() if rule >> row & 1))
                     for rule in diagram.switching_rules()]

    def bit(self, name):
        return self.diagram.scenarios << self.diagram.controls.index(name)

    def settle(self, row):
        """From cold; None if it oscillates."""
        seen = set()
        while row not in seen:
            seen.add(row)
            before = row
            for turn in self.turns:
                row = (row & ~sum(map(self.bit, turn))) | sum(self.bit(n) for n in turn if turn[n] >> row & 1)
            if row == before:
                return row
        return None

    def late(self, name):
        table = self.diagram.table
        return table[name] & table[f"healthy({name})"] & ~self.command[name]

    def hazards(self, name, after):
        """The rows from which the contactor, having waited for these, closes into a hazard."""
        diagram = self.diagram
        broken = reduce(or_, [kept & rule & ~diagram.once_closed(rule, name) for rule, kept in self.kept])
        return reduce(and_, [~self.late(other) for other in after], broken & self.command[name] & ~diagram.table[name])

    def size(self, name, row):
        """The faults, and the other contactors that are out of place."""
        diagram, scenario = self.diagram, row % self.diagram.scenarios
        moved = [other for other in diagram.contactors
                 if other != name and (row ^ self.settled[scenario]) & self.bit(other)
                 and diagram.table[f"healthy({other})"] >> row & 1]
        return diagram.faults(scenario), len(moved)

    def smallest(self, name):
        rows = self.hazards(name, self.after[name])
        return min((self.size(name, row) for row in range(rows.bit_length()) if rows >> row & 1), default=None)
