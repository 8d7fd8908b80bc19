"""Random logic of the kind that is written by hand, and what it does after every history, by explicit search."""
from .expression import formula


class HandWritten:
    """Controllers that read the state of the plant, and so may remember or oscillate. A state is a row."""

    def __init__(self, game, rng):
        self.game, self.controllers = game, []
        free = rng.sample(game.controls, len(game.controls))
        converters = game.of("rectifier", "inverter", "diode")
        while free:
            owns = [free.pop() for _ in range(min(len(free), rng.randint(1, 3)))]
            faults = rng.sample(game.externals, 2)
            reads = faults + [f"powered({rng.choice(game.buses)})"] * rng.randint(0, 1)
            reads += [f"closed({rng.choice(game.controls)})"] * (rng.random() < 0.3)
            reads += [f"fed({rng.choice(converters)})"] * (rng.random() < 0.3)
            reads += [f"feeds({rng.choice(game.feeders)}, {rng.choice(game.buses)})"] * (rng.random() < 0.3)
            lines = {}
            for name in owns:
                latch = f"({formula(rng, faults, 2)}) or closed({name}) and ({formula(rng, reads, 1)})"
                lines[name] = rng.choice(["false", "false", formula(rng, reads, rng.randint(1, 2)), latch])
                reads += [f"closed({name})"] * (lines[name] == latch)
            self.controllers.append((reads, lines))
        variables = game.externals + game.controls
        self.bit = {name: 1 << variables.index(name) for name in game.controls}
        self.tables = [{name: game.value(text) for name, text in lines.items()} for _, lines in self.controllers]

    def xml(self):
        return '<protocol version="1">' + "".join(
            f'<controller id="K{i}">' + "".join(f"<input>{name}</input>" for name in reads)
            + "".join(f'<set id="{name}">{text}</set>' for name, text in lines.items()) + "</controller>"
            for i, (reads, lines) in enumerate(self.controllers)) + "</protocol>"

    def round(self, row):
        for tables in self.tables:
            closing = sum(self.bit[name] for name, table in tables.items() if table >> row & 1)
            row = row & ~sum(self.bit[name] for name in tables) | closing
        return row

    def run(self, row, scenario):
        """The cycle of rows that these commands end in under the scenario: one row if the logic settles."""
        seen = [row - row % self.game.scenarios + scenario]
        while (row := self.round(seen[-1])) not in seen:
            seen.append(row)
        return seen[seen.index(row):]

    def replay(self, history):
        cycle = [0]
        for scenario in history:
            assert len(cycle) == 1 and self.game.covered >> scenario & 1
            cycle = self.run(cycle[0], scenario)
        return cycle

    def commanded(self, row):
        return {name for name, bit in self.bit.items() if row & bit}

    def violations(self):
        """{kind: (the length of a shortest history, the fewest faults at the end of one)}"""
        game, found = self.game, {}
        required = [s for s in range(game.scenarios) if game.covered >> s & 1]
        known, fresh, length = set(), {0}, 0
        while fresh:
            known |= fresh
            ends = [(self.run(row, s), s) for row in fresh for s in required]
            length += 1
            for cycle, s in ends:
                kind = "steady" if len(cycle) > 1 else None if game.wins >> cycle[0] & 1 else "rule"
                found[kind] = min(found.get(kind, (length, game.faults(s))), (length, game.faults(s)))
            fresh = {cycle[0] - s for cycle, s in ends if len(cycle) == 1} - known
        return {kind: size for kind, size in found.items() if kind}
