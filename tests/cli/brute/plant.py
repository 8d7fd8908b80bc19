"""The plant of a diagram file, one state at a time: for sizes and faults that the tables of Diagram do not cover."""
import xml.etree.ElementTree as ET

from .wiring import ONE_WAY, SOURCES


class Plant:
    """A scenario is a set of facts such as "failed(G1)", and `closed` is the set of contactors that are in."""

    def __init__(self, xml):
        self.root = ET.fromstring(xml)
        self.parts = {element.get("id"): element for element in self.root if element.get("id")}
        self.buses, self.contactors = self.of("bus"), self.of("contactor")
        self.feeders = self.of(*SOURCES, *ONE_WAY)
        self.links = [(element.get("id"), element.get("from"), self.inlet(element.get("to")))
                      for element in self.root if element.tag in ("contactor", "wire")]

    def of(self, *kinds):
        return [name for name, element in self.parts.items() if element.tag in kinds]

    def inlet(self, name):
        return name + ".in" if self.parts[name].tag in (*ONE_WAY, "transformer") else name

    def positions(self, scenario, wanted):
        return {name for name in self.contactors if f"stuck_closed({name})" in scenario
                or name in wanted and f"stuck_open({name})" not in scenario}

    def failed(self, scenario):
        own = {name for name in self.parts if f"failed({name})" in scenario}
        return own.union(*(self.parts[cause].get("members").split() for cause in own & {*self.of("cause")}))

    def solve(self, scenario, closed):
        """{terminal: the feeders that emit into it}, of the powered terminals."""
        failed = self.failed(scenario)
        shorts = {name for name in failed if self.parts[name].get("fails") == "short"}
        cut = failed & {*self.of("bus", "junction")} - shorts
        edges = [(a, b) for name, a, b in self.links if (not name or name in closed) and not {a, b} & cut]
        edges += [(name, self.inlet(name)) for name in self.of("transformer") if name not in failed]
        island = {}
        for a, b in edges:
            joined = island.get(a, {a}) | island.get(b, {b})
            island.update(dict.fromkeys(joined, joined))
        live, idle = {}, [name for name in self.feeders if name not in failed and not island.get(name, set()) & shorts]
        while ready := [name for name in idle if self.inlet(name) == name or self.inlet(name) in live]:
            for name in ready:
                idle.remove(name)
                for terminal in island.get(name, {name}):
                    live.setdefault(terminal, set()).add(name)
        return live

    def reading(self, text, scenario, live):
        function, _, name = text.rstrip(")").partition("(")
        if function == "healthy":
            return name not in self.failed(scenario) and not {f"stuck_open({name})", f"stuck_closed({name})"} & scenario
        return self.inlet(name) in live if function == "fed" else text in scenario


def waits_of(protocol):
    """{contactor: the others that it waits for}, from the root of a protocol."""
    waits = {line.get("id"): set() for line in protocol.iter("set")}
    for interlock in protocol.iter("interlock"):
        for name in interlock.get("closes").split():
            waits[name] |= set(interlock.get("after").split()) - {name}
    return waits
