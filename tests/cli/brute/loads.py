"""A random diagram with loads and every kind of rating, and what each rated part carries in each row."""
import itertools
import re
from collections import defaultdict
from fractions import Fraction
from functools import reduce
from math import ceil
from operator import and_, or_

from .diagram import Diagram
from .wiring import ONE_WAY


def add_up(terms, rows):
    """{total: rows}, for terms of (amount, table)."""
    totals = {0: rows}
    for amount, table in terms:
        before, totals = totals, defaultdict(int)
        for total, where in before.items():
            for more, part in ((0, where & ~table), (amount, where & table)):
                if part:
                    totals[total + more] |= part
    return totals


def thousandths(amount):
    number, unit = amount.split()
    return int(Fraction(number) * 1000 * {"k": 1000, "M": 10 ** 6}.get(unit[0], 1))


def take_sums(text):
    """The text with a name in place of each weighted atmost, and those as (name, bound, terms), inner ones first."""
    sums = []
    while starts := list(re.finditer(r"atmost\([\d.]+ \w+,", text)):
        arguments, depth, end = [""], 0, starts[-1].start() + len("atmost(")
        while depth or text[end] != ")":
            depth += {"(": 1, ")": -1}.get(text[end], 0)
            arguments[-1:] = [arguments[-1], ""] if text[end] == "," and not depth else [arguments[-1] + text[end]]
            end += 1
        terms = [argument.split(" if ", 1) for argument in arguments[1:]]
        sums.append((f"sum{len(sums)}", thousandths(arguments[0]), [(thousandths(a), when) for a, when in terms]))
        text = text[:starts[-1].start()] + sums[-1][0] + text[end + 1:]
    return text, sums


def without_sums(text):
    """The expression with each sum written as the sets of its terms that must not all be true."""
    text, sums = take_sums(text)
    for name, bound, terms in reversed(sums):
        heavy = [" and ".join(f"({when})" for _, when in some) for size in range(len(terms))
                 for some in itertools.combinations(terms, size + 1) if sum(amount for amount, _ in some) > bound]
        text = re.sub(rf"\b{name}\b", f"(not ({' or '.join(heavy)}))", text)
    return text


class RatedDiagram(Diagram):
    """With `phased`, the signal s is one of two phases, and p is the other."""

    def add_rules(self):
        super().add_rules()
        rng = self.rng
        self.phased = self.signal and self.chance(0.6)
        conditions = ["true"] + ["s", "not s"] * self.signal + ["p"] * self.phased
        self.loads = [(bus, rng.randint(1, 6) * 100, "W" if self.is_dc(bus) else rng.choice(["W", "VA"]),
                       "1" if self.is_dc(bus) else rng.choice(["1", "0.8", "0.7"]), rng.choice(conditions))
                      for bus in self.buses for _ in range(rng.choice([0, 1, 1, 2]))]
        self.ratings, self.sharing, unit = {}, [], rng.choice(["W", "VA"])
        for name in self.feeders + self.of("transformer") + self.contactors:
            if self.chance(0.3 if name in self.contactors else 0.6):
                self.ratings[name] = rng.randint(2, 16) * 100, "W" if self.is_dc(name) else unit
        for kind in ("generator", "rectifier"):
            alike = [name for name in self.of(kind) if name in self.ratings and name != "H"]
            self.sharing += [alike] * (len(alike) > 1 and self.chance(0.5))
        self.efficiency = {name: rng.choice(["0.8", "0.9"]) for name in self.of(*ONE_WAY)
                           if name in self.ratings and self.chance(0.5)}

    def is_dc(self, name):
        """Of a part's output."""
        start = next((a for contactor, a, _ in self.links if contactor == name), name)
        return start[0] in "DRKBH"

    def write(self):
        xml = super().write().removesuffix("</eps>")
        for name, (rating, unit) in self.ratings.items():
            efficiency = f' efficiency="{self.efficiency[name]}"' if name in self.efficiency else ""
            xml = xml.replace(f' id="{name}"', f' id="{name}" rating="{rating} {unit}"{efficiency}')
        for i, (bus, demand, unit, factor, when) in enumerate(self.loads):
            factor = f' power-factor="{factor}"' * (factor != "1")
            xml += f'<load id="L{i}" bus="{bus}" demand="{demand} {unit}"{factor} when="{when}"/>\n'
        xml += "".join(f'<sharing members="{" ".join(members)}"/>\n' for members in self.sharing)
        return (xml.replace('<signal id="s"/>', '<phases ids="p s"/>') if self.phased else xml) + "</eps>"

    def scenario(self, names):
        return super().scenario([name for name in names if name != "p"])

    def divide(self):
        super().divide()
        if self.phased:
            self.table["p"] = self.true ^ self.table["s"]
            self.units = [(sets, reads + ["p"] * ("s" in reads)) for sets, reads in self.units]

    def spread(self, seeds, edges, passes):
        """{terminal: rows} that power gets to from the seeds, over the edges and where each converter passes it."""
        reach = defaultdict(int, seeds)
        arcs = [(a, b, on) for x, y, on, _ in edges for a, b in ((x, y), (y, x))]
        arcs += [(self.inlet(name), name, passes[name]) for name in self.of(*ONE_WAY)]
        while grown := [(b, reach[a] & on) for a, b, on in arcs if reach[a] & on & ~reach[b]]:
            for terminal, rows in grown:
                reach[terminal] |= rows
        return reach

    def supplied(self, feeders):
        return self.spread({name: self.emits[name] for name in feeders}, self.edges, self.emits)

    def demands(self, unit):
        """(terminal, milliwatts, rows)"""
        for bus, demand, own, factor, when in self.loads:
            scale = 1 if own == unit else Fraction(factor) if unit == "W" else 1 / Fraction(factor)
            yield bus, ceil(demand * 1000 * scale), self.value(when)
        for name, efficiency in self.efficiency.items():
            lost = self.ratings[name][0] * 1000 * (1 / Fraction(efficiency) - 1)
            yield self.inlet(name), ceil(lost), self.table[f"healthy({name})"]

    def served(self, name):
        """For each direction, {terminal: the rows in which the part carries its loads}."""
        if name in self.feeders:
            given = self.supplied(self.of("generator") * (self.kinds[name] == "battery"))
            return [{terminal: rows & ~given[terminal] for terminal, rows in self.supplied([name]).items()}]
        place = 0 if name == "X" else ("X" in self.kinds) + [link[0] for link in self.links].index(name)
        (a, b, on, _), rest = self.edges[place], self.edges[:place] + self.edges[place + 1:]
        healthy = {part: self.table[f"healthy({part})"] for part in self.feeders}
        live = self.spread({part: healthy[part] for part in self.of("generator", "battery")}, rest, healthy)
        return [self.spread({far: on & live[near]}, rest, self.emits) for near, far in ((a, b), (b, a))]

    def burdens(self, name):
        """For each direction, {milliwatts: rows}."""
        demands = list(self.demands(self.ratings[name][1]))
        return [add_up([(amount, rows & served.get(terminal, 0)) for terminal, amount, rows in demands], self.true)
                for served in self.served(name)]

    def limits(self, name):
        partners = {other for members in self.sharing + [self.synchronised] if name in members for other in members
                    if other != name and other in self.ratings and self.kinds[other] == self.kinds[name] != "inverter"}
        inverted = self.supplied(self.of("inverter"))
        helps = [(self.ratings[other][0] * 1000,
                  self.live(name, [other]) & ~(inverted[self.inlet(other)] if other[0] == "R" else 0))
                 for other in partners]
        return add_up([(self.ratings[name][0] * 1000, self.true)] + helps, self.true)

    def overloaded(self, name):
        limits = self.limits(name) if name in self.ratings else {}
        return reduce(or_, [rows & where for limit, where in limits.items() for burden in self.burdens(name)
                            for total, rows in burden.items() if total > limit], 0)

    def call(self, function, ids):
        if function == "overloaded":
            return [self.overloaded(name) for name in self.expand(ids)]
        if function == "supplies":
            return [self.supplied(ids[:1])[bus] for bus in ids[1:]]
        return super().call(function, ids)

    def judge(self):
        super().judge()
        self.fits = {name: self.true ^ self.overloaded(name) for name in [*self.kinds, *self.contactors]
                     if name in self.ratings}
        self.safe = reduce(and_, self.safety + list(self.fits.values()))
        self.wins &= self.safe | ~self.covered

    def goals(self, region=None):
        goals, rules = super().goals(region), len(self.regions) + len(self.isolated) + len(self.always)
        return goals[:rules] + list(self.fits.values()) + goals[rules:]

    def rows_of(self, protocol, central):
        for line in protocol.findall("controller/*"):
            line.text = without_sums(line.text or "")
        return super().rows_of(protocol, central)

    def network_value(self, network, text):
        """The table of an expression over an exported network."""
        known = dict(self.table)

        def plain(name):
            return "_" + name.encode().hex()

        def value(text):
            text, sums = take_sums(re.sub(r'"([^"]*)"', lambda quoted: plain(quoted[1]), text))
            for name, bound, terms in sums:
                totals = add_up([(amount, self.value(when, known)) for amount, when in terms], self.true)
                known[name] = reduce(or_, [rows for total, rows in totals.items() if total <= bound], 0)
            return self.value(text, known)

        known.update({plain(name): self.table[name] for name in self.externals})
        for line in network.findall("subsystem/*[@id]"):
            known[line.get("id")] = known[plain(line.get("id"))] = value(line.text)
        return value(text)
