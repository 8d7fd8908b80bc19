"""A random diagram with shorts, common causes, rates, latent faults and severities."""
import itertools
import math
from functools import reduce
from operator import and_, or_
from xml.etree import ElementTree

from .diagram import Diagram

TARGETS = {"catastrophic": 1e-9, "hazardous": 1e-7, "major": 1e-5, "minor": 1e-3}


def owner(fault):
    return fault[fault.index("(") + 1:-1]


class Assessed(Diagram):
    """In its tables, failed(X) is the part's own fault, as in a scenario."""

    def switch(self):
        super().switch()
        rng, points = self.rng, self.of("bus", "junction")
        self.shorts = self.some(points, 0, 2)
        others = [name for name in self.failing if name not in self.shorts]
        self.failing = sorted(self.shorts + self.some(others, 3 - len(self.shorts), 3 - len(self.shorts)))
        self.causes = {f"E{i}": self.some(self.feeders * 2 + self.failing + points[:1], 1, 3)
                       for i in range(rng.choice([0, 1, 1, 2]))}
        self.causes = {name: sorted(set(members)) for name, members in self.causes.items()}
        self.fault_names = [f"failed({name})" for name in [*self.failing, *self.causes]] + [
            name for name in self.fault_names if name.startswith("stuck")]
        owners = sorted(set(map(owner, self.fault_names)))
        self.rates = {name: 10 ** -rng.uniform(1, 5) for name in owners}
        self.exposures = {name: rng.choice([20, 300]) for name in owners if self.chance(0.3)}

    def add_rules(self):
        super().add_rules()
        kinder = ["atmost(1, faults(components, causes))", f"all(healthy({', '.join(self.shorts or self.failing)}))"]
        self.contracts = [(self.rng.choice([assumption, *kinder, " and ".join(kinder)]), guarantee)
                          for assumption, guarantee in self.contracts or [("true", "all(powered(vital))")]]
        members = sorted({member for members in self.causes.values() for member in members} & {*self.failing})
        if members and self.chance(0.3):  # rules that tell a member's own fault from one that is passed on
            fault, contactor = f"faults({self.rng.choice(members)})", f"closed({self.rng.choice(self.contactors)})"
            self.contracts.append(self.rng.choice([(fault, contactor), ("true", f"{fault} iff {contactor}"),
                                                   ("true", f"any(failed(causes)) implies {contactor}")]))
        self.severities = [self.rng.choice([None, *TARGETS]) for _ in self.contracts]

    def add_controllers(self):
        super().add_controllers()
        self.declared = [(owns, senses + self.some(list(self.causes), 0, 1)) for owns, senses in self.declared]

    def write(self):
        root = ElementTree.fromstring(super().write())
        for name, members in self.causes.items():
            ElementTree.SubElement(root, "cause", id=name, members=" ".join(members))
        for part in root:
            name = part.get("id")
            if name in self.shorts:
                part.set("fails", "short")
            if name in self.rates:
                part.set("failure-rate", repr(self.rates[name]))
            if name in self.exposures:
                part.set("exposure", f"{self.exposures[name]} h")
        for contract, severity in zip(root.iterfind("contract"), self.severities):
            if severity:
                contract.set("severity", severity)
        return ElementTree.tostring(root, encoding="unicode")

    def expand(self, ids):
        return super().expand([name for each in ids for name in (self.causes if each == "causes" else [each])])

    def own_fault(self, name):
        return reduce(or_, [self.table.get(f"{way}({name})", 0) for way in ("failed", "stuck_open", "stuck_closed")])

    def call(self, function, ids):
        return list(map(self.own_fault, self.expand(ids))) if function == "faults" else super().call(function, ids)

    def settle(self):
        table, true = self.table, self.true
        for name in [*self.kinds, *self.contactors, *self.causes]:
            reasons = [name] + [cause for cause, members in self.causes.items() if name in members]
            table[f"healthy({name})"] = true ^ reduce(or_, map(self.own_fault, reasons))
        self.edges = [("X.in", "X", table["healthy(X)"], 0)] if "X" in self.kinds else []
        for name, a, b in self.links:
            on = true
            if name:
                on = table[name] & ~table.get(f"stuck_open({name})", 0) | table.get(f"stuck_closed({name})", 0)
                table[f"closed({name})"] = on
            breaks = [end for end in (a, b) if end in self.of("bus", "junction") and end not in self.shorts]
            on = reduce(and_, [table[f"healthy({end})"] for end in breaks], on)
            self.edges.append((a, self.inlet(b), on, int(bool(name))))
        self.island = {name: {name: true} for name in self.feeders}
        for reach, _, (a, b, on, _) in itertools.product(self.island.values(), self.edges, self.edges):
            reach[a], reach[b] = reach.get(a, 0) | reach.get(b, 0) & on, reach.get(b, 0) | reach.get(a, 0) & on
        self.emits, self.drives = dict.fromkeys(self.feeders, 0), {}
        for _, name in itertools.product(self.feeders, self.feeders):
            table[f"fed({name})"] = true if self.inlet(name) == name else self.live(self.inlet(name), self.feeders)
            shorted = [self.island[name].get(short, 0) & ~table[f"healthy({short})"] for short in self.shorts]
            self.drives[name] = table[f"healthy({name})"] & table[f"fed({name})"]
            self.emits[name] = self.drives[name] & ~reduce(or_, shorted, 0)
        table.update({f"powered({bus})": self.live(bus, self.feeders) for bus in self.of("bus", "junction")})

    def paralleled(self, among):
        pairs = itertools.combinations([name for name in among if name in self.ac_sources], 2)
        return reduce(or_, [self.drives[a] & self.drives[b] & self.island[a].get(b, 0)
                            for a, b in pairs if {a, b} != {*self.synchronised}], 0)

    def readings(self, parts, among):
        """A controller reads whether a part has failed, and not why."""
        others = [name for name in super().readings(parts, among) if not name.startswith("failed")]
        return others + [f"healthy({name})" for name in parts if name in self.kinds or name in self.causes]

    def central(self):
        return [(self.contactors, self.readings([*self.kinds, *self.causes, *self.contactors, "s"], self.externals))]

    def chance_of(self, fault, hours):
        name = owner(fault)
        ways = sum(owner(other) == name for other in self.fault_names)
        return -math.expm1(-self.rates[name] * self.exposures.get(name, hours)) / ways

    def weight(self, faults, hours):
        """The chance of just these faults."""
        sound = {name: math.exp(-rate * self.exposures.get(name, hours)) for name, rate in self.rates.items()}
        return (math.prod(self.chance_of(fault, hours) for fault in faults)
                * math.prod(sound[name] for name in sound.keys() - set(map(owner, faults))))

    def fault_sets(self):
        """The row of each scenario in which the signal is false."""
        return {faults: row for row in range(self.scenarios) if self.possible >> row & 1
                if "s" not in (faults := frozenset(name for i, name in enumerate(self.externals) if row >> i & 1))}

    def losses(self, guarantee, rows=-1):
        """The sets of faults in which none of these rows meets the guarantee and the safety rules."""
        wins = reduce(and_, self.safety, self.value(guarantee) & rows)
        return [faults for faults, row in self.fault_sets().items() if not wins & self.rows_in(row)]
