"""The meaning of a random diagram: its steady state, its architecture and its goals."""
import itertools
from functools import reduce
from operator import and_, or_

from .game import Game
from .wiring import ONE_WAY, SOURCES, Wiring


class Diagram(Wiring, Game):
    def __init__(self, rng):
        super().__init__(rng)
        self.xml = self.write()
        self.start(self.fault_names + ["s"] * self.signal, self.contactors)
        self.settle()
        self.divide()
        self.contracts = self.contracts or [self.default_contract()]
        self.judge()

    def inlet(self, name):
        return name + ".in" if self.kinds[name] in (*ONE_WAY, "transformer") else name

    def settle(self):
        table, true = self.table, self.true
        for name in [*self.kinds, *self.contactors]:
            faults = [table.get(f"{way}({name})", 0) for way in ("failed", "stuck_open", "stuck_closed")]
            table[f"healthy({name})"] = true ^ reduce(or_, faults)
        self.edges = [("X.in", "X", table["healthy(X)"], 0)] if "X" in self.kinds else []
        for name, a, b in self.links:
            on = true
            if name:
                on = table[name] & ~table.get(f"stuck_open({name})", 0) | table.get(f"stuck_closed({name})", 0)
                table[f"closed({name})"] = on
            on = reduce(and_, [table[f"healthy({n})"] for n in (a, b) if self.kinds[n] in ("bus", "junction")], on)
            self.edges.append((a, self.inlet(b), on, int(bool(name))))
        self.island = {name: {name: true} for name in self.feeders}
        for reach, _, (a, b, on, _) in itertools.product(self.island.values(), self.edges, self.edges):
            reach[a], reach[b] = reach.get(a, 0) | reach.get(b, 0) & on, reach.get(b, 0) | reach.get(a, 0) & on
        self.emits = dict.fromkeys(self.feeders, 0)
        for _, name in itertools.product(self.feeders, self.feeders):
            table[f"fed({name})"] = true if self.inlet(name) == name else self.live(self.inlet(name), self.feeders)
            self.emits[name] = table[f"healthy({name})"] & table[f"fed({name})"]
        table.update({f"powered({bus})": self.live(bus, self.feeders) for bus in self.of("bus", "junction")})

    def live(self, terminal, feeders):
        return reduce(or_, [self.emits[name] & self.island[name].get(terminal, 0) for name in feeders], 0)

    def paralleled(self, among):
        pairs = itertools.combinations([name for name in among if name in self.ac_sources], 2)
        return reduce(or_, [self.live(a, [b]) & self.emits[a] for a, b in pairs if {a, b} != {*self.synchronised}], 0)

    def contactors_at(self, part):
        return [name for name, *ends in self.links if name and part in ends]

    def call(self, function, ids):
        names = self.expand(ids)
        if function == "paralleled":
            return [self.paralleled(names)]
        if function == "feeds":
            return [self.live(bus, names[:1]) for bus in names[1:]]
        if function == "isolated":
            return [reduce(and_, self.call("open", self.contactors_at(name)), self.true) for name in names]
        if function in ("failed", "open"):
            return [self.true ^ value for value in self.call({"failed": "healthy", "open": "closed"}[function], ids)]
        return [self.table.get(f"{function}({name})", 0) for name in names]

    def divide(self):
        arcs = {(a, b) for a, b, *_ in self.edges} | {(b, a) for a, b, *_ in self.edges}
        arcs |= {(self.inlet(name), name) for name in self.kinds} | {(name, name) for name in self.kinds}
        terminals = sorted({a for a, _ in arcs})
        for via, a, b in itertools.product(terminals, repeat=3):
            if (a, via) in arcs and (via, b) in arcs:
                arcs.add((a, b))
        self.region = {a: frozenset(b for b in terminals if a == b or {(a, b), (b, a)} <= arcs) for a in terminals}
        self.region.update({name: self.region[a] for name, a, _ in self.links if name})
        self.regions, self.units = sorted(set(self.region.values()), key=sorted), []
        for region in self.regions:
            inside = [name for name in self.contactors if self.region[name] == region]
            fed = [f"fed({name})" for name in self.entering(region)]
            parts = inside + [n for n in self.kinds if n in region or (n in self.isolated and self.inlet(n) in region)]
            self.units.append(([name for name in inside if not any(name in owns for owns, _ in self.declared)],
                               self.readings(parts + ["s"], self.externals) + fed))
            for owns, senses in self.declared:
                if owns[0] in inside:
                    self.units.append((owns, self.readings(senses, self.externals + fed * ({*owns} <= {*inside}))))
        self.units = [unit for unit in self.units if unit[0]]

    def further_readings(self, controls):
        """Any fault or signal, and the feed of a converter that enters the one subsystem of these controls."""
        regions = {self.region[name] for name in controls}
        return self.externals + [f"fed({name})" for name in self.entering(regions.pop()) if not regions]

    @staticmethod
    def readings(parts, among):
        return [name for name in among if name.rstrip(")").split("(")[-1] in parts]

    def entering(self, region):
        return [name for name in self.of(*ONE_WAY) if name in region and self.inlet(name) not in region]

    def default_contract(self):
        lists = [[n for n in self.of(*SOURCES) if n in region] + self.entering(region) for region in self.regions]
        return " and ".join(f"any(healthy({', '.join(names)}))" for names in lists if names), "all(powered(buses))"

    def judge(self):
        table, true = self.table, self.true
        self.safety = [true ^ self.paralleled(self.ac_sources)]
        self.safety += [self.value(f"healthy({part}) or isolated({part})") for part in self.isolated]
        self.safety += [self.value(text) for text in self.always]
        welded = table.get(f"stuck_closed({self.sticky})", 0)
        self.possible = true ^ (welded & table.get(f"stuck_open({self.sticky})", 0))
        self.covered = self.possible & reduce(or_, [self.value(assume) for assume, _ in self.contracts], true ^ welded)
        broken = self.covered & ~reduce(and_, self.safety)
        broken = reduce(or_, [self.value(f"({a}) and not ({g})") for a, g in self.contracts], broken)
        self.wins = true ^ (broken & self.possible)

    def ranked_feeders(self, bus):
        def class_of(name):
            return {"battery": 2, "inverter": 3}.get(self.kinds[name], self.attributes[name].get("role") == "standby")

        far = {bus: 0}
        for _, (a, b, _, cost) in itertools.product(self.edges, self.edges):
            far[a], far[b] = min(far.get(a, 99), far.get(b, 99) + cost), min(far.get(b, 99), far.get(a, 99) + cost)
        listed = self.sources.get(bus, [])
        others = [name for name in self.feeders if far.get(name, 99) < 99 and name not in listed]
        return listed + sorted(others, key=lambda name: (class_of(name), far[name]))

    def goals(self, region=None):
        """Those of a central controller, or of the subsystem on a region if there is no always or prefer."""
        def own(names):
            return [name for name in names if region in (None, self.region[name])]

        goals = [self.true ^ self.paralleled([n for n in self.ac_sources if n in each])
                 for each in self.regions if region in (None, each)]
        goals += [self.table[f"healthy({part})"] | reduce(and_, self.call("open", own(self.contactors_at(part))), -1)
                  for part in self.isolated]
        goals += [self.value(text) for text in self.always + self.prefer]
        goals += [self.table[f"powered({bus})"] for bus in own(self.buses)]
        goals += [self.table[f"fed({name})"] for name in self.of(*ONE_WAY)
                  if self.inlet(name) not in self.region[name] and own([self.inlet(name)])]
        ranked = {bus: self.ranked_feeders(bus) for bus in own(self.buses)}
        goals += [self.live(bus, ranked[bus][:rank + 1]) for rank in range(len(self.feeders)) for bus in ranked]
        return goals + [self.table[name] ^ (0 if self.normally[name] else self.true) for name in own(self.contactors)]

    @staticmethod
    def best(rows, goals):
        return reduce(lambda left, goal: left & goal or left, goals, rows)

    def best_rows(self):
        """The row that the goals pick in each possible scenario, for a central controller."""
        goals = self.goals()
        return sum(self.best(self.wins & self.possible & self.rows_in(s), goals) for s in range(self.scenarios))
