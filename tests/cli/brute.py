"""Random models, and their right answers by brute force.

A table is an integer with one bit for each row. A row gives a value to every external input (the low bits of its
number) and to every control.
"""
import itertools
import re
from functools import reduce
from operator import and_, or_

BINDING = {"iff": 1, "implies": 2, "or": 3, "xor": 4, "and": 5}


def evaluate(text, lookup, true):
    """The table of an expression; lookup maps "name" or "function(id)" to a table."""
    words = re.findall(r"[\w.]+|\S", text)

    def operand():
        word = words.pop(0)
        if word == "not":
            return [true ^ value for value in operand()]
        if word == "(":
            inner = expression(0)
            words.pop(0)
            return inner
        if words[:1] != ["("]:
            return [true if word == "true" else 0 if word == "false" else lookup(word)]
        if word not in ("all", "any", "atleast", "atmost"):
            end = words.index(")")
            ids, words[:end + 1] = words[1:end:2], []
            return [lookup(f"{word}({name})") for name in ids]
        bound = 0
        if word.startswith("at"):
            bound, words[:2] = int(words[1]), []
        values = []
        while words.pop(0) != ")":
            values += expression(0)
        exactly = [true]
        for value in values:
            exactly = [(a & ~value) | (b & value) for a, b in zip(exactly + [0], [0] + exactly)]
        part = {"all": exactly[-1:], "any": exactly[1:], "atleast": exactly[bound:], "atmost": exactly[:bound + 1]}
        return [reduce(or_, part[word], 0)]

    def expression(tighter):
        left = operand()
        while words and BINDING.get(words[0], 0) > tighter:
            word = words.pop(0)
            (a,), (b,) = left, expression(BINDING[word] - (word == "implies"))
            left = [{"iff": true ^ a ^ b, "implies": (true ^ a) | b, "or": a | b, "xor": a ^ b, "and": a & b}[word]]
        return left

    (result,) = expression(0)
    return result


def formula(rng, atoms, size):
    if size <= 1:
        return rng.choice(["", "", "not "]) + rng.choice(atoms)
    left = rng.randint(1, size - 1)
    word = rng.choice(["and", "and", "or", "or", "or", "xor"])
    return f"({formula(rng, atoms, left)} {word} {formula(rng, atoms, size - left)})"


class Game:
    """Subclasses give `xml`, `wins` (a table) and `units`, a list of (controls, readings)."""

    def start(self, externals, controls):
        self.externals, self.controls = externals, controls
        self.scenarios, rows = 1 << len(externals), 1 << len(externals + controls)
        self.true = (1 << rows) - 1
        self.first = sum(1 << row for row in range(0, rows, self.scenarios))
        self.table = {name: self.true // ((1 << (1 << i)) + 1) << (1 << i)
                      for i, name in enumerate(externals + controls)}

    def value(self, text):
        return evaluate(text, self.table.__getitem__, self.true)

    def faults(self, scenario):
        return sum(scenario >> i & 1 for i, name in enumerate(self.externals) if name != "s")

    def lost(self):
        return [s for s in range(self.scenarios) if not self.wins & self.first << s]

    def realizable(self, units=None):
        """Backtracks over what each controller does at each observation."""
        def look(names, row):
            return tuple(self.table[name] >> row & 1 for name in names)

        def search(choices):
            choices = sorted(choices, key=len)
            if not choices:
                return True
            for move in choices[0]:
                rest = [{m for m in moves if all(a[0] != b[0] or a == b for a, b in zip(m, move))}
                        for moves in choices[1:]]
                if all(rest) and search(rest):
                    return True
            return False

        return search([{tuple((look(reads, row), look(sets, row)) for sets, reads in units or self.units)
                        for row in range(s, self.true.bit_length(), self.scenarios) if self.wins >> row & 1}
                       for s in range(self.scenarios) if (self.true ^ self.wins) & self.first << s])

    def rows_of(self, protocol, central):
        """The rows in which every control is what the protocol commands."""
        rows = self.true
        for controller in protocol.findall("controller"):
            known = {line.text: self.table[line.text] for line in controller.findall("input")}
            sets = {line.get("id") for line in controller.findall("set")}
            read = {name.replace("healthy", "failed") for name in known}
            assert central or any(sets == set(own) and read <= set(may) for own, may in self.units), "oversteps"
            known.update({name.replace("healthy", "failed"): self.true ^ known[name]
                          for name in known if "healthy" in name})
            for line in controller:
                if line.tag in ("let", "set"):
                    known[line.get("id")] = evaluate(line.text, known.__getitem__, self.true)
                if line.tag == "set":
                    rows &= ~(known[line.get("id")] ^ self.table[line.get("id")])
        return rows


class Network(Game):
    def __init__(self, rng):
        count, tree = rng.randint(2, 3), rng.random() < 0.4
        self.start([f"e{i}" for i in range(count)], [f"u{i}" for i in range(count)])
        self.xml, self.units, outputs = '<network version="1">', [], []
        for i in range(count):
            reads = [f"e{i}"] + rng.sample(outputs, rng.randint(0, min(len(outputs), 1 if tree else 2)))
            if i and not tree and rng.random() < 0.2:
                reads.append("e0")
            self.units.append(([f"u{i}"], reads))
            text = f"({formula(rng, reads, rng.randint(1, 3))}) {rng.choice(['and', 'or', 'xor', 'xor'])} u{i}"
            text = text if rng.random() < 0.8 else formula(rng, reads, 2)
            self.table[f"y{i}"] = self.value(text)
            outputs.append(f"y{i}")
            self.xml += f'<subsystem id="S{i}">' + "".join(f"<input>{name}</input>" for name in reads)
            self.xml += f'<control>u{i}</control><output id="y{i}">{text}</output></subsystem>'
        self.wins = self.true
        for _ in range(1 if tree else rng.randint(1, 2)):
            assume = formula(rng, self.externals, 1 if tree else rng.randint(1, 3))
            guarantee = formula(rng, outputs + self.externals[:rng.randint(0, 2)], rng.randint(2, 4))
            if tree:
                guarantee = "not (" + " or ".join(formula(rng, [name], 1) for name in outputs[1:]) + ")"
            elif rng.random() < 0.6:
                assume = self.weakest_assumption(guarantee)
            self.wins &= self.value(f"({assume}) implies ({guarantee})")
            self.xml += f"<contract><assume>{assume}</assume><guarantee>{guarantee}</guarantee></contract>"
        self.xml += "</network>"

    def weakest_assumption(self, guarantee):
        """Just the scenarios that a central controller survives, which is what projection loses most of."""
        met = self.value(guarantee)
        return " or ".join([" and ".join("not " * (~s >> i & 1) + name for i, name in enumerate(self.externals))
                            for s in range(self.scenarios) if met & self.first << s] or ["false"])


class Diagram(Game):
    """Two AC channels over two DC buses, with random ties, faults, rules, a power loop and controllers."""

    def __init__(self, rng):
        self.kinds = {"G1": "generator", "G2": "generator", "A1": "bus", "A2": "bus", "R1": "rectifier",
                      "R2": "rectifier", "D1": "bus", "D2": "bus"}
        ends = [("G1", "A1"), ("G2", "A2"), ("A1", "R1"), ("A2", "R2"), ("R1", "D1"), ("R2", "D2"), ("D1", "D2")]
        extras = [({"X": "transformer"}, [("A1", "X"), ("X", "A2")]) if rng.random() < 0.3 else ({}, [("A1", "A2")])]
        extras += [extra for extra in [({"I": "inverter"}, [("D1", "I"), ("I", "A2")]),
                                       ({"B": "battery", "K": "diode"}, [("B", "K"), ("K", "D2")]),
                                       ({"J": "junction"}, [("A2", "J"), ("J", "A1")])] if rng.random() < 0.25]
        for kinds, links in extras:
            self.kinds.update(kinds)
            ends += links
        switched = sorted({rng.randrange(2), 7, *rng.sample(range(len(ends)), 3)})
        self.links = [(f"C{i}" if i in switched else None, a, b) for i, (a, b) in enumerate(ends)]
        controls = [name for name, _, _ in self.links if name]
        self.failing = sorted({"G1", *rng.sample(sorted(self.kinds), 1), rng.choice(["G2", "R1", "R2"])})
        self.sticky, self.way = rng.choice(controls), rng.choice(["no", "no", "open", "closed", "both"])
        self.signal, self.synchronised = rng.random() < 0.25, rng.random() < 0.2
        self.isolated = [name for name in self.failing if self.kinds[name] != "bus" and rng.random() < 0.25]
        self.normally = {name: rng.random() < 0.2 for name in controls}
        self.start([f"failed({name})" for name in self.failing] + ["s"] * self.signal +
                   [f"stuck_{way}({self.sticky})" for way in ("open", "closed") if self.way in (way, "both")], controls)
        self.buses = ["A1", "A2", "D1", "D2"]
        self.sources = rng.sample(["G1", "G2"], rng.randint(0, 2))
        self.settle()
        atoms = [f"closed({name})" for name in controls] + [f"powered({bus})" for bus in self.buses]
        atoms += ["s"] * self.signal
        self.always = [f"not closed({controls[0]}) or {formula(rng, atoms, 2)}"] * (rng.random() < 0.25)
        self.prefer = [formula(rng, atoms, 2)] * (rng.random() < 0.3)
        faults = [name for name in self.externals if name != "s"]
        self.contracts = [(rng.choice([f"atmost(1, {', '.join(faults)})",
                                       "not " + " and not ".join(rng.sample(faults, 2))]),
                           f"all(powered({', '.join(rng.sample(self.buses, rng.randint(1, 2)))}))")
                          for _ in range(rng.choice([1, 1, 2]))]
        self.declared = []
        if rng.random() < 0.5:
            self.declared = [(rng.sample(controls, rng.randint(1, 2)), rng.sample(self.failing, rng.randint(0, 1)))]
        self.judge()
        self.divide()
        self.write()

    def inlet(self, name):
        return name + ".in" if self.kinds[name] in ("rectifier", "inverter", "diode", "transformer") else name

    def settle(self):
        table, true = self.table, self.true
        for name in self.kinds:
            table[f"healthy({name})"] = true ^ table.get(f"failed({name})", 0)
        self.edges = [("X.in", "X", table["healthy(X)"], 0)] if "X" in self.kinds else []
        for name, a, b in self.links:
            on = true
            if name:
                on = table[name] & ~table.get(f"stuck_open({name})", 0) | table.get(f"stuck_closed({name})", 0)
                table[f"closed({name})"] = on
            on = reduce(and_, [table[f"healthy({n})"] for n in (a, b) if self.kinds[n] in ("bus", "junction")], on)
            self.edges.append((a, self.inlet(b), on, int(bool(name))))
        self.feeders = [name for name, kind in self.kinds.items() if kind not in ("bus", "junction", "transformer")]
        self.island = {name: {name: true} for name in self.feeders}
        for reach, _, (a, b, on, _) in itertools.product(self.island.values(), self.edges, self.edges):
            reach[a], reach[b] = reach.get(a, 0) | reach.get(b, 0) & on, reach.get(b, 0) | reach.get(a, 0) & on
        self.emits = dict.fromkeys(self.feeders, 0)
        for _, name in itertools.product(self.feeders, self.feeders):
            table[f"fed({name})"] = true if self.inlet(name) == name else self.live(self.inlet(name), self.feeders)
            self.emits[name] = table[f"healthy({name})"] & table[f"fed({name})"]
        table.update({f"powered({bus})": self.live(bus, self.feeders) for bus in self.buses})

    def live(self, terminal, feeders):
        return reduce(or_, [self.emits[name] & self.island[name].get(terminal, 0) for name in feeders], 0)

    def judge(self):
        table, true = self.table, self.true
        pairs = [("G1", "G2")] * (not self.synchronised) + [("G1", "I"), ("G2", "I")] * ("I" in self.kinds)
        self.safety = [true ^ reduce(or_, [self.live(a, [b]) & self.emits[a] for a, b in pairs], 0)]
        self.safety += [reduce(and_, [table[f"healthy({part})"] | true ^ table[f"closed({name})"]
                                      for name, *ends in self.links if name and part in ends], true)
                        for part in self.isolated]
        self.safety += [self.value(text) for text in self.always]
        welded = table.get(f"stuck_closed({self.sticky})", 0)
        self.possible = true ^ (welded & table.get(f"stuck_open({self.sticky})", 0))
        broken = reduce(or_, [self.value(assume) for assume, _ in self.contracts], true ^ welded)
        broken &= ~reduce(and_, self.safety)
        broken = reduce(or_, [self.value(f"({a}) and not {g}") for a, g in self.contracts], broken)
        self.wins = true ^ (broken & self.possible)

    def divide(self):
        arcs = {(a, b) for a, b, *_ in self.edges} | {(b, a) for a, b, *_ in self.edges}
        arcs |= {(self.inlet(name), name) for name in self.kinds} | {(name, name) for name in self.kinds}
        terminals = sorted({a for a, _ in arcs})
        for via, a, b in itertools.product(terminals, repeat=3):
            if (a, via) in arcs and (via, b) in arcs:
                arcs.add((a, b))
        self.region = {a: frozenset(b for b in terminals if (a, b) in arcs and (b, a) in arcs) for a in terminals}
        self.units = []
        for region in sorted(set(self.region.values()), key=sorted):
            inside = [name for name, a, _ in self.links if name and a in region]
            fed = [f"fed({name})" for name in self.feeders if name in region and self.inlet(name) not in region]
            parts = inside + [n for n in self.kinds if n in region or (n in self.isolated and self.inlet(n) in region)]
            reads = [name for name in self.externals if name == "s" or name[name.index("(") + 1:-1] in parts]
            self.units.append(([name for name in inside if not any(name in owns for owns, _ in self.declared)],
                               reads + fed))
            for owns, senses in self.declared:
                if owns[0] in inside:
                    sensed = [f"fed({name})" for name in senses if set(owns) <= set(inside) and f"fed({name})" in fed]
                    self.units.append((owns, [f"failed({name})" for name in senses] + sensed))
        self.units = [unit for unit in self.units if unit[0]]

    def ranked_feeders(self, bus):
        far = {bus: 0}
        for _, (a, b, _, cost) in itertools.product(self.edges, self.edges):
            far[a], far[b] = min(far.get(a, 99), far.get(b, 99) + cost), min(far.get(b, 99), far.get(a, 99) + cost)
        listed = self.sources if bus == "A1" else []
        others = [name for name in self.feeders if far.get(name, 99) < 99 and name not in listed]
        return listed + sorted(others, key=lambda name: ({"B": 2, "I": 3}.get(name, 0), far[name]))

    def best_rows(self):
        """The row that the goals pick in each possible scenario, for a central controller."""
        goals = self.safety + [self.value(text) for text in self.prefer]
        goals += [self.table[f"powered({b})"] for b in self.buses]
        goals += [self.table[f"fed({name})"] for name in self.feeders if self.inlet(name) not in self.region[name]]
        goals += [self.live(bus, self.ranked_feeders(bus)[:rank]) for rank in (1, 2, 3) for bus in self.buses]
        goals += [self.table[name] if self.normally[name] else self.true ^ self.table[name] for name in self.controls]
        return sum(reduce(lambda rows, goal: rows & goal or rows, goals, self.wins & self.possible & self.first << s)
                   for s in range(self.scenarios))

    def write(self):
        lines = []
        for name, kind in self.kinds.items():
            extra = f' current="{"ac" if name[0] == "A" else "dc"}"' if kind == "bus" else ""
            extra += f' sources="{" ".join(self.sources)}"' if name == "A1" and self.sources else ""
            lines.append(f'<{kind} id="{name}" fails="{"yes" if name in self.failing else "no"}"{extra}/>')
        for name, a, b in self.links:
            own = name and (f'contactor id="{name}" fails="{self.way if name == self.sticky else "no"}" '
                            f'normally="{"closed" if self.normally[name] else "open"}"')
            lines.append(f'<{own or "wire"} from="{a}" to="{b}"/>')
        lines += ['<signal id="s"/>'] * self.signal + ['<synchronised members="G1 G2"/>'] * self.synchronised
        lines += [f'<isolate members="{name}"/>' for name in self.isolated]
        lines += [f"<always>{text}</always>" for text in self.always]
        lines += [f"<prefer>{text}</prefer>" for text in self.prefer]
        lines += [f'<controller id="box" owns="{" ".join(owns)}" senses="{" ".join(senses)}"/>'
                  for owns, senses in self.declared]
        lines += [f"<contract><assume>{a}</assume><guarantee>{g}</guarantee></contract>" for a, g in self.contracts]
        self.xml = "\n".join(['<eps version="1">', *lines, "</eps>"])
