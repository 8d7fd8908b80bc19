"""A random diagram with priorities, sources that are off, phases, backfeeds and lets, and the goals of version 2."""
import itertools
from functools import reduce
from operator import and_, or_

from .diagram import Diagram
from .expression import formula
from .wiring import ONE_WAY, SOURCES


def spread(seeds, arcs):
    """{terminal: rows} that the seeds reach along arcs of (start, end, rows)."""
    reached = dict(seeds)
    for _, (start, end, rows) in itertools.product(arcs, arcs):
        reached[end] = reached.get(end, 0) | reached.get(start, 0) & rows
    return reached


def both_ways(edges):
    return [arc for a, b, on, _ in edges for arc in ((a, b, on), (b, a, on))]


class RoutedDiagram(Diagram):
    """Where there are phases, they are the signal s and its opposite, p."""

    def add_rules(self):
        super().add_rules()
        rng = self.rng
        self.version = rng.choice([1, 2, 2, 2])
        self.phases = rng.choice([[], ["p", "s"], ["s", "p"]]) if self.signal else []
        self.said = {name: self.normally[name] or self.chance(0.15) for name in self.contactors}
        self.one_way = self.some(self.contactors, 1, 1) * self.chance(0.3)
        for bus in self.buses:
            self.attributes[bus].update({"priority": rng.choice("1379")} if self.chance(0.4) else {})
        for source in self.of(*SOURCES) * self.signal:
            self.attributes[source].update({"when": rng.choice(["s", "not s"])} if self.chance(0.4) else {})
        atoms = [f"{function}({rng.choice(feeders)}, {rng.choice(self.buses)})"
                 for function, feeders in (("supplies", self.feeders), ("origin", self.of(*SOURCES, "rectifier")))]
        self.let = formula(rng, atoms + [f"backfed({rng.choice(self.contactors)})"] + self.phases, 2)
        self.prefer += ["wish"] * self.chance(0.3)
        self.always += [f"wish or open({rng.choice(self.contactors)})"] * self.chance(0.15)
        self.contracts = self.contracts or [("all(healthy(sources))", f"wish or powered({rng.choice(self.buses)})")]

    def write(self):
        lines = super().write().split("\n")
        for i, line in enumerate(lines):
            name = line.split('"')[1] if line.startswith("<contactor") else None
            if name and not self.said[name]:
                lines[i] = line = line.replace(' normally="open"', "")
            if name in self.one_way:
                lines[i] = line.replace("/>", ' backfeed="no"/>')
            if line.startswith("<signal") and self.phases:
                lines[i] = f'<phases ids="{" ".join(self.phases)}"/>'
            if line.startswith("<controller") and self.phases:
                lines[i] = line.replace('s"/>', 's p"/>') if line.endswith((' s"/>', '"s"/>')) else line
        return "\n".join([f'<eps version="{self.version}">', f'<let id="wish">{self.let}</let>', *lines[1:]])

    def running(self, name):
        return self.table[f"healthy({name})"] & self.value(self.attributes[name].get("when", "true"))

    def passages(self, *kinds):
        return [(self.inlet(name), name, self.table[f"healthy({name})"]) for name in self.of(*kinds)]

    def power(self, edges):
        return spread({name: self.running(name) for name in self.of(*SOURCES)},
                      both_ways(edges) + self.passages(*ONE_WAY))

    def settle(self):
        super().settle()
        self.table.update({"p": self.true ^ self.table["s"]} if self.phases else {})
        live = self.power(self.edges)
        for name in self.feeders:
            self.table[f"fed({name})"] = live.get(self.inlet(name), 0) if name in self.of(*ONE_WAY) else self.true
            self.emits[name] = self.running(name) & self.table[f"fed({name})"]
        self.table.update({f"powered({bus})": live.get(bus, 0) for bus in self.of("bus", "junction")})
        switched = zip(self.links, self.edges[len(self.edges) - len(self.links):])
        self.edge_of = {name: edge for (name, _, _), edge in switched if name}
        for name, edge in self.edge_of.items():
            self.table[f"backfed({name})"] = live.get(edge[0], 0) & ~self.power(self.without(name)).get(edge[0], 0)
        self.table["wish"] = self.value(self.let)

    def without(self, contactor):
        return [edge for edge in self.edges if edge is not self.edge_of[contactor]]

    def reaches(self, feeder, bus, *kinds):
        return spread({feeder: self.emits[feeder]}, both_ways(self.edges) + self.passages(*kinds)).get(bus, 0)

    def call(self, function, ids):
        if function == "supplies":
            return [self.reaches(ids[0], ids[1], *ONE_WAY)]
        if function == "origin":
            chargers = self.of("generator", "rectifier", "inverter") * (self.kinds[ids[0]] == "battery")
            charged = reduce(or_, [self.reaches(name, ids[1], "diode") for name in chargers], 0)
            return [self.reaches(ids[0], ids[1], "diode") & ~charged]
        return super().call(function, ids)

    def judge(self):
        self.always += [f"not backfed({name})" for name in self.one_way]
        super().judge()

    def priority(self, bus):
        return int(self.attributes[bus].get("priority", 5))

    def best_priority_behind(self, converter):
        arcs = [(a, b, 1) for a, b, _ in both_ways(self.edges) + self.passages(*ONE_WAY)]
        return min((self.priority(bus) for bus in self.buses if spread({converter: 1}, arcs).get(bus)), default=5)

    def ranked_feeders(self, bus):
        if self.version == 1:
            return super().ranked_feeders(bus)
        far = {bus: (0, 0)}
        for _, (a, b, _, cost) in itertools.product(self.edges, self.edges):
            for near, other in ((a, b), (b, a)):
                if near in far:
                    way = (far[near][0] + (near in self.buses), far[near][1] + cost)
                    far[other] = min(far.get(other, way), way)
        listed = self.sources.get(bus, [])
        classes = {name: {"battery": 2, "inverter": 3}.get(self.kinds[name], attributes.get("role") == "standby")
                   for name, attributes in self.attributes.items()}
        return listed + sorted((name for name in self.feeders if name in far and name not in listed),
                               key=lambda name: (classes[name], far[name]))

    def feeder_goals(self, lists):
        return [self.live(bus, lists[bus][:rank + 1]) for rank in range(len(self.feeders)) for bus in lists]

    def route_goals(self, buses):
        onward = [arc for arc in both_ways(self.edges) if arc[0] not in self.buses]
        goals, reached = [], {}
        for _ in range(4):
            seeds = dict(self.emits)
            for start, end, rows in both_ways(self.edges):
                seeds[end] = seeds.get(end, 0) | (reached.get(start, 0) & rows if start in self.buses else 0)
            reached = spread(seeds, onward)
            goals += [reached.get(bus, 0) for bus in buses]
        return goals

    def rings(self, contactor):
        a, b, conducts, _ = self.edge_of[contactor]
        return spread({a: conducts}, both_ways(self.without(contactor))).get(b, 0)

    def position_goals(self, names, closed):
        return [self.table[name] ^ (0 if closed(name) else self.true) for name in names]

    def goals(self, region=None):
        """Those of a central controller."""
        buses = sorted(self.buses, key=self.priority)
        goals = super().goals()[:len(self.regions) + len(self.isolated + self.always + self.prefer)]
        power = [(self.priority(bus), f"powered({bus})") for bus in buses]
        power += [(self.best_priority_behind(name), f"fed({name})") for name in self.of(*ONE_WAY)
                  if self.inlet(name) not in self.region[name]]
        goals += [self.table[atom] for _, atom in sorted(power, key=lambda pair: pair[0])]
        ranking = self.feeder_goals({bus: self.ranked_feeders(bus) for bus in buses})
        if self.version == 1:
            return goals + ranking + self.position_goals(self.contactors, self.normally.get)
        goals += self.feeder_goals({bus: self.sources.get(bus, []) for bus in buses}) + ranking
        goals += [self.running(name) | reduce(and_, self.call("open", self.contactors_at(name)), self.true)
                  for name in self.of("generator", "bus", "junction")]
        goals += self.position_goals(sorted(filter(self.said.get, self.contactors), key=self.normally.get),
                                     self.normally.get)
        goals += [self.true ^ self.rings(name) for name in self.contactors] + self.route_goals(buses)
        normal = self.best(self.wins & self.rows_in(self.scenario(["s"] * (self.phases[:1] == ["s"]))),
                           goals + self.position_goals(self.contactors, lambda name: False))
        return goals + self.position_goals(self.contactors, lambda name: self.table[name] & normal)
