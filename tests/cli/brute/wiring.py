"""A random single-line diagram that may use every element, small enough for brute force."""
from .expression import formula

ONE_WAY = ("rectifier", "inverter", "diode")
SOURCES = ("generator", "battery")
SETS = {"buses": ("bus",), "generators": ("generator",), "rectifiers": ("rectifier",), "sources": SOURCES,
        "inverters": ("inverter",)}


class Wiring:
    def __init__(self, rng):
        self.rng, self.kinds, self.attributes, self.ends = rng, {}, {}, []
        self.connect()
        self.buses = self.of("bus")
        self.feeders = self.of(*SOURCES, *ONE_WAY)
        self.ac_sources = [n for n in self.of("generator", "inverter") if self.attributes[n].get("current") != "dc"]
        self.switch()
        self.add_rules()
        self.add_controllers()

    def of(self, *kinds):
        return [name for name, kind in self.kinds.items() if kind in kinds]

    def chance(self, odds):
        return self.rng.random() < odds

    def some(self, items, least, most):
        return self.rng.sample(items, min(len(items), self.rng.randint(least, most)))

    def add(self, name, kind, inlets=(), outlets=(), **attributes):
        self.kinds[name], self.attributes[name] = kind, attributes
        self.ends += [(self.rng.choice(inlets), name)] if inlets else []
        self.ends += [(name, outlet) for outlet in self.some(outlets, 1, 1 + self.chance(0.3))]

    def connect(self):
        rng = self.rng
        ac, dc = ([f"{side}{i}" for i in range(rng.randint(1, 3))] for side in "AD")
        for nodes, current in ((ac, "ac"), (dc, "dc")):
            for i, name in enumerate(nodes):
                junction = i and self.chance(0.25)
                self.add(name, "junction" if junction else "bus", **({} if junction else {"current": current}))
                self.ends += [(rng.choice(nodes[:i]), name) for _ in range(rng.choice([0, 1, 1, 1, 2]) if i else 0)]
        for i in range(rng.choice([1, 2, 2, 2, 3])):
            self.add(f"G{i}", "generator", (), ac, role="standby" if self.chance(0.3) else "main")
        for i in range(rng.randint(1, 2)):
            self.add(f"R{i}", "rectifier", ac, dc)
        for odds, name, kind, inlets, outlets in ((0.25, "I", "inverter", dc, ac), (0.2, "X", "transformer", ac, ac),
                                                  (0.2, "K", "diode", dc, dc), (0.3, "B", "battery", (), dc)):
            if self.chance(odds):
                self.add(name, kind, inlets, outlets)
        if self.chance(0.15):
            self.add("H", "generator", (), dc, current="dc", role=rng.choice(["main", "standby"]))
        self.kinds = dict(rng.sample(list(self.kinds.items()), len(self.kinds)))

    def switch(self):
        """Makes some links contactors, first those of the AC sources, and picks what can fail."""
        rng = self.rng
        order = sorted(range(len(self.ends)), key=lambda i: rng.random() - (self.ends[i][0] in self.ac_sources) * 0.8)
        switched = order[:rng.randint(4, 6)]
        self.links = [(f"C{i}" if i in switched else None, a, b) for i, (a, b) in enumerate(self.ends)]
        self.contactors = [name for name, _, _ in self.links if name]
        self.normally = {name: self.chance(0.2) for name in self.contactors}
        self.failing = sorted({*self.some(self.feeders, 2, 2), rng.choice(list(self.kinds))})
        self.sticky, self.way = rng.choice(self.contactors), rng.choice(["no", "no", "open", "closed", "both"])
        self.signal = self.way != "both" and self.chance(0.3)
        self.fault_names = [f"failed({name})" for name in self.failing]
        self.fault_names += [f"stuck_{way}({self.sticky})" for way in ("open", "closed") if self.way in (way, "both")]

    def add_rules(self):
        rng = self.rng
        self.groups = {"vital": self.some(self.buses, 1, 2), "weak": self.failing + [self.sticky]}
        self.synchronised = self.some(self.ac_sources, 2, 2) if self.chance(0.2) else []
        self.isolated = [name for name in self.failing if self.chance(0.25)]
        self.sources = {bus: self.some(self.feeders, 1, 2) for bus in self.buses if self.chance(0.25)}
        atoms = [f"{rng.choice(['closed', 'open'])}({name})" for name in self.contactors] + ["s"] * 2 * self.signal
        atoms += [f"powered({bus})" for bus in self.buses] + [f"fed({rng.choice(self.of(*ONE_WAY))})"]
        atoms += [f"feeds({rng.choice(self.feeders)}, {rng.choice(self.buses)})", rng.choice(self.fault_names),
                  f"isolated({rng.choice(self.feeders)})", "paralleled(generators)"]
        self.always = [f"open({rng.choice(self.contactors)}) or {formula(rng, atoms, 2)}"] * self.chance(0.25)
        self.prefer = [formula(rng, atoms, 2)] * self.chance(0.3)
        self.contracts = [
            (rng.choice(["atmost(1, failed(components))", "exactly(1, failed(weak))", "all(healthy(sources))",
                         "not " + " and not ".join(self.some(self.fault_names + ["s"] * self.signal, 2, 3))]),
             rng.choice(["all(powered(vital))", "all(powered(vital))", f"powered({rng.choice(self.buses)})",
                         "atleast(2, powered(buses))", formula(rng, atoms, 2)]))
            for _ in range(rng.choice([0, 1, 1, 1, 1, 2, 2]))]

    def add_controllers(self):
        free, self.declared = self.some(self.contactors, 6, 6), []
        for _ in range(self.rng.choice([0, 0, 1, 2])):
            owns = [free.pop() for _ in range(min(len(free), self.rng.randint(1, 2)))]
            sensed = {*self.failing, *self.of("rectifier"), self.sticky, *["s"] * self.signal}
            self.declared += [(owns, self.some(sorted(sensed), 0, 3))] if owns else []

    def expand(self, ids):
        names = []
        for name in ids:
            if name == "components":
                names += list(self.kinds) + self.contactors
            else:
                names += self.groups.get(name) or (self.of(*SETS[name]) if name in SETS else [name])
        return list(dict.fromkeys(names))

    def write(self):
        lines = []
        for name, kind in self.kinds.items():
            attributes = {**self.attributes[name], "fails": "yes" if name in self.failing else "no"}
            attributes.update({"sources": " ".join(self.sources[name])} if name in self.sources else {})
            lines.append(f'<{kind} id="{name}"' + "".join(f' {k}="{v}"' for k, v in attributes.items()) + "/>")
        for name, a, b in self.links:
            own = name and (f'contactor id="{name}" fails="{self.way if name == self.sticky else "no"}" '
                            f'normally="{"closed" if self.normally[name] else "open"}"')
            lines.append(f'<{own or "wire"} from="{a}" to="{b}"/>')
        lines += ['<signal id="s"/>'] * self.signal
        lines += [f'<group id="{name}" members="{", ".join(members)}"/>' for name, members in self.groups.items()]
        lines += [f'<synchronised members="{" ".join(self.synchronised)}"/>'] * bool(self.synchronised)
        lines += [f'<isolate members="{name}"/>' for name in self.isolated]
        lines += [f"<always>{text}</always>" for text in self.always]
        lines += [f"<prefer>{text}</prefer>" for text in self.prefer]
        lines += [f'<controller id="box{i}" owns="{" ".join(owns)}" senses="{" ".join(senses)}"/>'
                  for i, (owns, senses) in enumerate(self.declared)]
        lines += [f"<contract><assume>{a}</assume><guarantee>{g}</guarantee></contract>" for a, g in self.contracts]
        return "\n".join(['<eps version="1">', *lines, "</eps>"])
