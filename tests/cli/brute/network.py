"""Random Boolean networks."""
from .expression import formula
from .game import Game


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
                            for s in range(self.scenarios) if met & self.rows_in(s)] or ["false"])
