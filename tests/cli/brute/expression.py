"""Expressions over tables."""
import re
from functools import reduce
from operator import or_

BINDING = {"iff": 1, "implies": 2, "or": 3, "xor": 4, "and": 5}


def evaluate(text, lookup, true, call=None):
    """The table of an expression. lookup maps "name" or "function(id)" to a table; call(function, ids), if it is
    given, gives the list of tables for a call."""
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
        if word not in ("all", "any", "atleast", "atmost", "exactly"):
            end = words.index(")")
            ids, words[:end + 1] = words[1:end:2], []
            return call(word, ids) if call else [lookup(f"{word}({name})") for name in ids]
        bound = 0
        if word not in ("all", "any"):
            bound, words[:2] = int(words[1]), []
        values = []
        while words.pop(0) != ")":
            values += expression(0)
        exactly = [true]
        for value in values:
            exactly = [(a & ~value) | (b & value) for a, b in zip(exactly + [0], [0] + exactly)]
        part = {"all": exactly[-1:], "any": exactly[1:], "atleast": exactly[bound:], "atmost": exactly[:bound + 1],
                "exactly": exactly[bound:bound + 1]}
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
