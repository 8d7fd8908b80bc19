"""Each line of a protocol is a statement of exported code, with the same name, shape and value."""
import itertools
import random
from xml.sax.saxutils import escape, quoteattr

from exported import FILES, Exported
from support import TestCase

INPUTS = ["a", "b", "c", "d", "e"]
AWKWARD = ["end", "module", "int", "x.y", "x_y", "x_y_2", "1", "é", "ü", "out", "in", "A", "*/ ??/", "q\\", 'say "%"',
           "part_1", "long" * 20 + "1", "long" * 20 + "2"]
OPERATORS = {"and": all, "or": any, "xor": lambda v: sum(v) % 2 == 1, "implies": lambda v: not all(v[:-1]) or v[-1],
             "iff": lambda v: v.count(False) % 2 == 0}
BOUNDS = {"atleast": int.__ge__, "atmost": int.__le__, "exactly": int.__eq__}


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def expression(rng, names, depth):
    """Random text, and its value as a function of the names' values."""
    if not depth or rng.random() < 0.15:
        name, negated = rng.choice(names + ["true"]), rng.random() < 0.4
        return "not " * negated + (name if name == "true" else quoted(name)), lambda known: known[name] != negated
    texts, parts = zip(*(expression(rng, names, depth - 1) for _ in range(rng.randint(2, 4))))
    word, negated = rng.choice([*OPERATORS, *BOUNDS]), rng.random() < 0.3
    if word in OPERATORS:
        return ("not " * negated + f"({f' {word} '.join(texts)})",
                lambda known: OPERATORS[word]([part(known) for part in parts]) != negated)
    amounts, bound = [1] * len(parts), rng.randint(0, len(parts))
    text = f"{word}({bound}, {', '.join(texts)})"
    if rng.random() < 0.5:
        scale = rng.choice([0.25, 1, 10 ** 13])
        amounts, bound = [rng.randint(0, 9) for _ in parts], rng.randint(0, 15)
        text = f"{word}({bound * scale} W, {', '.join(f'{n * scale} W if {t}' for n, t in zip(amounts, texts))})"
    return ("not " * negated + text,
            lambda known: BOUNDS[word](sum(n for n, part in zip(amounts, parts) if part(known)), bound) != negated)


class Statements(TestCase):
    def files(self, lines):
        """A network and a protocol, from lines of (tag, id, text)."""
        inputs = "".join(f"<input>{name}</input>" for name in INPUTS)
        controls = "".join(f"<control>{name}</control>" for tag, name, _ in lines if tag == "set")
        body = "".join(f"<{tag} id={quoteattr(name)}>{escape(text)}</{tag}>" for tag, name, text in lines)
        return (self.write("n.xml", f'''<network version="1"><subsystem id="S">{inputs}{controls}
                    <output id="y">a</output></subsystem><contract><guarantee>true</guarantee></contract></network>'''),
                "--protocol",
                self.write("p.xml", f'<protocol version="1"><controller id="S">{inputs}{body}</controller></protocol>'))

    def check(self, lines, values):
        for form in FILES:
            code = Exported(self, form, *self.files(lines))
            for row in itertools.product((False, True), repeat=len(INPUTS)):
                known = {**dict(zip(INPUTS, row)), "true": True}
                for (_, name, _), value in zip(lines, values):
                    known[name] = value(known)
                self.assertEqual(code.call(0, row), [known[name] for tag, name, _ in lines if tag == "set"], form)
        self.assertIn("i/o =", self.program("berkeley-abc", "-c", "read logic.v; print_stats").stdout)

    def test_random_lines_under_awkward_names(self):
        rng, names, lines, values = random.Random(0), [], [], []
        heads = [("let", name) for name in AWKWARD] + [("set", f"k{i}") for i in range(150)] + [("let", "unused")]
        for tag, name in heads:
            text, value = expression(rng, INPUTS * 4 + names[:25], rng.randint(0, 3))
            names.append(name)
            lines.append((tag, name, text))
            values.append(value)
        self.check(lines, values)

    def test_deep_and_long_lines(self):
        self.check([("set", "deep", "(a or (b and " * 100 + "c" + "))" * 100),
                    ("set", "parity", " xor ".join(INPUTS * 101)), ("set", "wide", " and ".join("ab" * 200))],
                   [lambda k: k["a"] or k["b"] and k["c"], lambda k: sum(k[name] for name in INPUTS) % 2 == 1,
                    lambda k: k["a"] and k["b"]])

    def test_letter_case_is_forgiven_as_in_the_proof(self):
        self.check([("let", "A", "not a"), ("let", "Both", "a and b"), ("set", "k", "a"), ("set", "l", "A"),
                    ("set", "m", "BOTH or C")],
                   [lambda k: not k["a"], lambda k: k["a"] and k["b"], lambda k: k["a"], lambda k: k["A"],
                    lambda k: k["Both"] or k["c"]])

    def test_a_reviewer_can_follow_the_lines(self):
        lines = [("let", "spare", "(a or b) and not c and d"), ("let", "alias", "spare"),
                 ("set", "k", "(a or b) xor alias"), ("set", "l", "k or atmost(1, a, b, not c)"),
                 ("set", "m", "atleast(50 kW, 30 kW if a, 40 kW if not b, 20 kW if l)")]
        code = self.epsynth("export", *self.files(lines), "--to", "c").stdout
        self.assertEqual([line.strip() for line in code.split("(void)in;\n")[1].splitlines()][1:10:2], [
            "const bool let_spare = (in.i_a || in.i_b) && !in.i_c && in.i_d;",
            "const bool let_alias = let_spare;",
            "out.o_k = ((in.i_a || in.i_b) ^ let_alias);",
            "out.o_l = out.o_k || (in.i_a + in.i_b + !in.i_c <= 1);",
            "out.o_m = 30000LL * in.i_a + 40000LL * !in.i_b + 20000LL * out.o_l >= 50000;"])
        self.assertIn('// let "spare = (a or b) and not c and d"', code)
