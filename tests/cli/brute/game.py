"""What controllers can and do achieve, by trying every row."""
from collections import Counter

from .expression import evaluate


def keep(choices, allowed):
    return [{move for move in moves if all(setting in allowed.get((unit, seen), [setting])
                                           for unit, (seen, setting) in enumerate(move))} for moves in choices]


def search(choices):
    """Whether one move can be picked for each scenario, so that no controller acts in two ways on one observation.
    A move holds an observation and a setting for each controller."""
    while all(choices):
        allowed, shared = {}, Counter()
        for moves in choices:
            for unit, pairs in enumerate(zip(*moves)):
                if len({seen for seen, _ in pairs}) == 1:
                    key, settings = (unit, pairs[0][0]), {setting for _, setting in pairs}
                    allowed[key] = allowed.get(key, settings) & settings
                    shared[key] += 1
        narrowed = keep(choices, allowed)
        if narrowed != choices:
            choices = narrowed
            continue
        # Once the controllers upstream are settled, so is what the next one sees.
        key = max((key for key in allowed if len(allowed[key]) > 1), key=shared.get, default=None)
        return key is None or any(search(keep(choices, {key: [setting]})) for setting in sorted(allowed[key]))
    return False


class Game:
    """Subclasses give `xml`, `wins` (a table) and `units`, a list of (controls, readings)."""

    def start(self, externals, controls):
        self.externals, self.controls = externals, controls
        self.scenarios, rows = 1 << len(externals), 1 << len(externals + controls)
        self.true = (1 << rows) - 1
        self.first = sum(1 << row for row in range(0, rows, self.scenarios))
        self.table = {name: self.true // ((1 << (1 << i)) + 1) << (1 << i)
                      for i, name in enumerate(externals + controls)}

    call = None

    def value(self, text, lines=None):
        return evaluate(text, {**self.table, **(lines or {})}.__getitem__, self.true, self.call)

    def scenario(self, names):
        return sum(1 << self.externals.index(name) for name in names)

    def rows_in(self, scenario):
        return self.first << scenario

    def faults(self, scenario):
        return sum(scenario >> i & 1 for i, name in enumerate(self.externals) if name != "s")

    def further_readings(self, controls):
        return self.externals

    def lost(self):
        return [s for s in range(self.scenarios) if not self.wins & self.rows_in(s)]

    def realizable(self, units=None, scenarios=None):
        """Backtracks over what each controller does at each observation."""
        def look(names, row):
            return tuple(self.table[name] >> row & 1 for name in names)

        return search([{tuple((look(reads, row), look(sets, row)) for sets, reads in units or self.units)
                        for row in range(s, self.true.bit_length(), self.scenarios) if self.wins >> row & 1}
                       for s in scenarios or range(self.scenarios) if ~self.wins & self.rows_in(s)])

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
