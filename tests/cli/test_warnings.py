"""Warnings of what says nothing: small cases, the shipped models, and brute force on seeded random models."""
import os
import random
import re
import xml.etree.ElementTree as ET
from collections import Counter
from functools import reduce
from operator import and_

import brute
from support import DATA, MODELS, NO, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_FIRST_SEED", 0)), int(os.environ.get("EPSYNTH_SEEDS", 150)))
TWIN = (MODELS / "twin.xml").read_text()
ADDED = TWIN[:TWIN.index("<contract>")].count("\n") + 1  # the line at which Cases.twin adds its elements


def by_line(result, words=""):
    """The line and text of each warning that holds these words. The line is 0 if it names none."""
    found = [re.fullmatch(r".*?(?::(\d+))?: warning: (.*)", warning).groups() for warning in result["warnings"]]
    return [(int(line or 0), text) for line, text in found if words in text]


class Cases(TestCase):
    def twin(self, elements):
        return self.write("model.xml", TWIN.replace("<contract>", elements + "\n<contract>"))

    def expect(self, model, wanted, *options, commands=("check", "synth")):
        """The commands give exactly these warnings, each as its line and some of its words."""
        for command in commands:
            found = by_line(self.json(command, model, *options, expect=(YES, NO)))
            self.assertEqual([line for line, _ in found], [line for line, _ in wanted], found)
            for (_, text), (_, words) in zip(found, wanted):
                self.assertIn(words, text)

    def test_rules_that_are_never_false(self):
        self.expect(DATA / "never-false.xml", [(17, "ignores 'TR1' and 'TR2'"), (18, "as in feeds(D, DC)"),
                                               (17, "this <always> false"), (18, "this <always> false")])

    def test_conjuncts_are_the_users_own(self):
        rule = "<always>not (closed(GC1) and closed(GC2) and closed(AT)) and\nall(healthy(AC1), (closed(DT) or\n" \
               "open(DT)),\nnot stuck_open(AT, DT))</always>"
        self.expect(self.twin(rule), [(ADDED + 1, "make healthy(AC1) false"),
                                      (ADDED + 1, "make closed(DT) or open(DT) false"),
                                      (ADDED + 3, "make not stuck_open(AT) and not stuck_open(DT) false")])

    def test_a_conjunct_of_a_rule_that_folds_to_false(self):
        self.expect(self.twin("<contract name='x'><guarantee>false and not all(failed(AC1))</guarantee></contract>"),
                    [(ADDED, "make not all(failed(AC1)) false")])

    def test_only_outer_conjunctions_are_split(self):
        self.expect(self.twin("<always>not (healthy(AC1) and failed(G1) and closed(GC1))</always>"
                              "<always>open(GC1) or (healthy(AC1) and healthy(G1))</always>"), [])

    def test_a_guarantee_of_a_network(self):
        network = """<network version="1"><subsystem id="S"><input>e</input><control>u</control>
            <output id="y">u</output><output id="z">e or not u</output></subsystem>
            <contract><guarantee>y and (y or z)</guarantee></contract></network>"""
        self.expect(self.write("network.xml", network), [(3, "make y or z false")])

    def test_a_rule_that_simulation_cannot_falsify(self):
        signals = [f"s{i}" for i in range(60)]
        pattern = " and ".join("not " * (i % 2) + name for i, name in enumerate(signals))
        self.expect(self.twin("".join(f'<signal id="{name}"/>' for name in signals)
                              + f"<always>{pattern} implies open(GC1) or healthy(G1)</always>"), [], commands=["check"])

    def test_repeats_in_a_count(self):
        self.expect(DATA / "repeated-id.xml", [(line, "'GALLEY' counts once") for line in (10, 11, 12)])
        group = '<group id="left" members="GC1 AT"/><group id="pair" members="left AT"/><group id="up" members="pair"/>'
        for count, words in (("atmost(2, closed(left, GC2, at))", "'AT' counts once"),
                             ("atleast(1, (not closed(left, contactors)))", "'GC1' and 'AT' each count once"),
                             ("atmost(3, closed(left), closed(GC2, AT))", None),
                             ("atmost(1, all(closed(left, AT)), closed(GC2))", None),
                             ("atmost(2, closed(up, GC2))", "'AT' counts once"),
                             ("any(open(left, GC2, AT))", None)):
            self.expect(self.twin(f"{group}<always>{count}</always>"), [(ADDED, words)] if words else [])
        self.expect(MODELS / "twin.xml", [(0, "'G1' counts once")], "--assume", "atleast(4, healthy(G1, components))",
                    commands=["check"])

    def test_senses_with_no_reading(self):
        self.expect(DATA / "senses-a-bus.xml", [(10, "'AC1' and 'AC2' cannot fail")])
        self.assertIn("cannot read powered", self.epsynth("check", DATA / "senses-a-bus.xml").stderr)
        self.expect(self.twin('<controller id="c" owns="DT" senses="TR1 TR2 AT"/>'), [(ADDED, "cannot read closed")])
        self.expect(self.twin('<controller id="c" owns="DT" senses="components"/>'), [])
        self.expect(self.twin('<group id="g" members="TR1 DC1"/><controller id="c" owns="DT" senses="g TR2"/>'), [])

    def test_preferences(self):
        for elements, wanted in (
                ("<prefer>failed(AC1)</prefer>", [(ADDED, "never be met, in any")]),
                ("<prefer>paralleled(G1, G2)</prefer>", [(ADDED, "always rule it out")]),
                ("<prefer>closed(DT)</prefer>\n<prefer>open(DT)</prefer>", [(ADDED + 1, "always rule it out")])):
            self.expect(self.twin(elements), wanted)
        cabin = '<bus id="CABIN" current="dc"/><contactor id="K" from="DC1" to="CABIN"/><signal id="s"/>'
        for wish, wanted in (("s implies healthy(TR2) or open(K)", [(ADDED, "'CABIN' dark with failed(TR2), s, ")]),
                             ("s implies healthy(TR2) or not powered(CABIN)", [])):
            text = self.twin(f"{cabin}<prefer>{wish}</prefer>").read_text()
            self.expect(self.write("model.xml", text.replace("powered(buses)", "powered(DC1, DC2)")), wanted)

    def test_a_contactor_that_is_never_closed(self):
        model = self.twin('<contactor id="SPARE" from="DC1" to="DC2"/>')
        self.expect(model, [(ADDED - 2, "never closes contactor 'DT'")], commands=["synth"])
        self.expect(model, [], "--no-goals", commands=["synth"])
        for options in (["--without", "DT"], ["--inoperative", "SPARE"]):
            self.expect(model, [], *options)

    def test_a_variation_makes_no_rule_empty(self):
        model = self.twin("<always>not (feeds(G1, AC2) and closed(GC2))</always>")
        self.expect(model, [], "--inoperative", "G1")
        self.expect(model, [], "--without", "AT", "--max-failures", 0, commands=["check"])

    def test_the_assumption_under_inoperative(self):
        pasted, rectifiers = DATA / "twin-pasted.xml", "healthy(TR1) or healthy(TR2)"
        self.expect(pasted, [(21, f"'G1' is inoperative but stands alone here, so it reads as healthy, and "
                                  f"'contract 1' assumes {rectifiers};")], "--inoperative", "G1")
        self.expect(MODELS / "twin.xml", [], "--inoperative", "G1")
        self.assertIn(":21: warning: 'G1' is inoperative", self.epsynth("explore", pasted, "--inoperative",
                                                                        "G1").stderr)
        for command, code in (("check", YES), ("synth", NO)):
            self.assertEqual(self.json(command, pasted, "--inoperative", "G1", expect=code)["assumptions_used"],
                             [{"contract": "contract 1", "assume": rectifiers}])
            self.assertIn(f"contract 1: {rectifiers}\n",
                          self.epsynth(command, pasted, "--inoperative", "G1", expect=code).stdout)
            used = self.json(command, MODELS / "twin.xml", "--inoperative", "G1")["assumptions_used"]
            self.assertRegex(used[0]["assume"], r"^healthy\(G2\) and ")
            self.assertIsNone(self.json(command, pasted)["assumptions_used"])

    def test_check_says_what_its_budget_left(self):
        holes = range(11)
        pigeons = [[f"p{pigeon}_{hole}" for hole in holes] for pigeon in range(len(holes) + 1)]
        housed = [f"any({', '.join(row)})" for row in pigeons]
        housed += [f"not ({a[hole]} and {b[hole]})" for hole in holes for a in pigeons for b in pigeons if a < b]
        inputs = "".join(f"<input>{name}</input>" for row in pigeons for name in row)
        model = self.write("pigeons.xml", f'<network version="1"><subsystem id="S">{inputs}</subsystem><contract>'
                           f"<guarantee>not all({', '.join(housed)})</guarantee></contract></network>")
        self.expect(model, [(0, "the budget ran out, so it is unchecked whether every rule")], commands=["check"])

    def test_the_shipped_models_explain_their_warnings(self):
        """A comment on the warning's line names what it is about. One with no line can only be of the budget."""
        models = [path for path in MODELS.rglob("*.xml") if "protocol" not in path.name]
        self.assertGreater(len(models), 10)
        for path in models:
            lines = [path.read_text(), *path.read_text().splitlines()]
            for command in ("check", "synth"):
                for line, text in by_line(self.json(command, path, expect=(YES, NO))):
                    comment = "".join(re.findall("<!--(.*)-->", lines[line]))
                    about = ("Never closed" if "never closes" in text else "budget" if "budget ran out" in text
                             else line and re.findall("'(.*?)'|$", text)[0])
                    self.assertTrue(about and about in comment, f"{path}:{line}: {text}")

    def test_the_checks_leave_the_protocol_as_it_is(self):
        """`export` synthesises with no checks."""
        model = MODELS / "a320.xml"
        self.epsynth("synth", model, "-o", "protocol.xml")
        self.assertEqual(self.epsynth("export", model, "--to", "aiger", encoding=None).stdout,
                         self.epsynth("export", model, "--to", "aiger", "--protocol", "protocol.xml",
                                      encoding=None).stdout)


class Wishful(brute.Diagram):
    """A random diagram with more preferences, and a guarantee with a conjunct on each line."""

    def add_rules(self):
        super().add_rules()
        atoms = [f"{way}({name})" for name in self.contactors for way in ("open", "open", "closed")]
        atoms += [f"powered({bus})" for bus in self.buses] + self.fault_names + ["s"] * self.signal
        atoms += [f"feeds({self.rng.choice(self.feeders)}, {bus})" for bus in self.buses]
        self.prefer += [brute.formula(self.rng, atoms, self.rng.randint(1, 2)) for _ in range(self.rng.randint(0, 2))]
        self.conjuncts = [brute.formula(self.rng, atoms, 3) for _ in range(3)]
        self.conjuncts = [f"not ({text} and {self.rng.choice(atoms)})" for text in self.conjuncts]
        self.contracts += [("false", "\nand ".join(self.conjuncts))]


class RandomDiagrams(TestCase):
    def lines_with(self, game, start):
        return [(number, text) for number, text in enumerate(game.xml.splitlines(), 1) if start in text]

    def judge_rules(self, game, result):
        def never(text):
            return not game.value(text) & game.possible

        first = self.lines_with(game, "<assume>false<")[0][0]
        empty = [first + i for i, text in enumerate(game.conjuncts) if never(f"not ({text})")]
        lines = [line for line, _ in by_line(result, "no scenario and setting")]
        self.assertEqual([line for line in lines if line >= first], [first] if len(empty) == 3 else empty)
        for line, text in self.lines_with(game, "<always>"):
            self.assertEqual(line in lines, never(f"not ({ET.fromstring(text).text})"))
        for line, text in by_line(result, "no scenario and setting"):
            if line < first and "<guarantee>" in text:
                whole = ET.fromstring(game.xml.splitlines()[line - 1]).findtext("guarantee")
                part = re.search("make (.*?) false", text)[1]
                self.assertTrue(never(f"not ({whole if part == 'this <guarantee>' else part})"))
        calls = {(line, call) for line, text in self.lines_with(game, "") for call in re.findall(r"feeds\(.*?\)", text)}
        dead = {(line, call) for line, call in calls if never(call)}
        self.assertEqual({(line, text.split(" can never")[0]) for line, text in by_line(result, "never be true")}, dead)
        self.seen.update(empty=len(empty), feeds=len(dead))

    def costs(self, game, chosen, scenario):
        """For each bus that the preferences leave dark, the place of the first that cannot be kept with it."""
        rows = game.rows_in(scenario) & game.possible

        def keeping(left, goals):
            return reduce(and_, [goal for goal in goals if goal & chosen & rows], left)

        rival, wishes = keeping(game.wins & rows, game.goals()[:self.rules(game)]), [*map(game.value, game.prefer)]
        for bus in game.buses:
            powered = game.table[f"powered({bus})"]
            left = keeping(rival & powered, [w for w, text in zip(wishes, game.prefer) if f"{bus})" in text])
            if left and not powered & chosen & rows:
                yield from [(i, bus) for i in range(len(wishes)) if not keeping(left, wishes[:i + 1])][:1]
            rival = keeping(rival, [powered])

    @staticmethod
    def rules(game):
        return len(game.regions) + len(game.isolated) + len(game.always)

    def judge_preferences(self, game, result, chosen):
        lines = [line for line, _ in self.lines_with(game, "<prefer>")]
        never = [line for line, _ in by_line(result, "can never be met")]
        for line, text in zip(lines, game.prefer):
            met = game.value(text) & chosen & game.possible
            self.assertFalse(met and line in never)
            if "complete" in result and chosen:
                self.assertEqual(line in never, not met)
        costs = {s: [*self.costs(game, chosen, s)] for s in range(game.scenarios)}
        warnings = by_line(result, " dark with ")
        self.assertEqual(bool(warnings), any(costs.values()))
        for count, (line, text) in enumerate(warnings):
            buses, when = re.search("leaves (.*) dark with (.*), though", text).groups()
            scenario = game.scenario([] if when == "no fault" else when.split(", "))
            for bus in re.findall("'(.*?)'", buses):
                self.assertIn((lines.index(line), bus), costs[scenario])
            if not count:
                self.assertEqual(game.faults(scenario), min(game.faults(s) for s in costs if costs[s]))
        self.seen.update(unmet=len(never), dark=len(warnings))

    def judge(self, game):
        self.write("model.xml", game.xml)
        checked = self.json("check", "model.xml")
        self.judge_rules(game, checked)
        self.judge_preferences(game, checked, game.best_rows())
        result = self.json("synth", "model.xml", "-o", "out.xml", expect=(YES, NO))
        self.judge_rules(game, result)
        deaf = [name for _, text in by_line(result, "reads nothing")
                for name in re.findall("'(.*?)'", text.split(" cannot fail")[0])]
        reads = {tuple(owns): names for owns, names in game.units}
        self.assertCountEqual(deaf, [name for owns, senses in game.declared for name in senses
                                     if not game.readings([name], reads[tuple(owns)])])
        if result["verdict"] == "realizable":
            chosen = game.rows_of(ET.parse(self.folder / "out.xml").getroot(), False) & game.possible
            self.judge_preferences(game, result, chosen)
            idle = [text.split("'")[1] for _, text in by_line(result, "never closes")]
            self.assertCountEqual(idle, [name for name in game.contactors if not game.table[name] & chosen])
            self.seen.update(idle=len(idle), deaf=len(deaf))

    def test_against_brute_force(self):
        self.seen = Counter()
        for seed in self.seeds(SEEDS):
            game = Wishful(random.Random(seed))
            with self.subTest(seed=seed, model=game.xml):
                self.judge(game)
        self.assertCountEqual(+self.seen, ["empty", "feeds", "unmet", "dark", "idle", "deaf"])
