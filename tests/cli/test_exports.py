"""Each export in its real tool, against the protocol or the verdict."""
import csv
import re
import xml.etree.ElementTree as ET

import brute
from support import DATA, MODELS, NO, RELEASED, YES, TestCase

AWKWARD = '''<network version="1" name="*/ ??/"><subsystem id="module"><input>int</input><input>3XB.1</input>
<input>3XB_1</input><control>end</control><output id="y">end xor (int and 3XB.1 or not 3XB_1)</output></subsystem>
<contract><guarantee>y</guarantee></contract></network>'''


class Logic(TestCase):
    """Every controller is run on every value of its inputs, which covers every scenario."""

    def controllers(self, form, name):
        """Exports each model, and yields each controller with its commands as a line of digits for each input."""
        for model in (MODELS / "case-study.xml", MODELS / "a320.xml", self.write("awkward.xml", AWKWARD)):
            self.epsynth("synth", model, "-o", "p.xml")
            self.epsynth("export", model, "--protocol", "p.xml", "--to", form, "-o", name)
            for controller in ET.parse(self.folder / "p.xml").getroot():
                game, inputs = brute.Game(), [line.text for line in controller.findall("input")]
                game.start(inputs, [])
                game.table.update({n.replace("healthy", "failed"): game.true ^ game.table[n]
                                   for n in inputs if "healthy" in n})
                for line in controller:
                    if line.tag in ("let", "set"):
                        game.table[line.get("id")] = game.value(line.text)
                tables = [game.table[line.get("id")] for line in controller.findall("set")]
                rows = ["".join(str(table >> row & 1) for table in tables) for row in range(game.scenarios)]
                yield f"epsynth_{controller.get('id')}", len(inputs), rows

    def test_c(self):
        for unit, inputs, rows in self.controllers("c", "logic.c"):
            bits = ", ".join(f"row >> {i} & 1" for i in range(inputs))
            self.write("main.c", f'''#include "logic.c"\n#include <stdio.h>
                int main(void) {{ for (int row = 0; row < {len(rows)}; row++) {{
                    struct {unit}_outputs out = {unit}((struct {unit}_inputs){{{bits}}});
                    for (size_t i = 0; i < sizeof out; i++) {{ putchar('0' + ((bool *)&out)[i]); }}
                    puts(""); }} }}''')
            self.program("gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "main.c", "-o", "main")
            self.assertEqual(self.program("./main").stdout.split(), rows)

    def test_verilog(self):
        for unit, inputs, rows in self.controllers("verilog", "logic.v"):
            ports = [f"row[{i}]" for i in range(inputs)] + [f"out[{i}]" for i in range(len(rows[0]))]
            self.write("bench.v", f'''module bench; reg [31:0] row; wire [0:{len(rows[0]) - 1}] out;
                {unit} unit({", ".join(ports)});
                initial for (row = 0; row < {len(rows)}; row = row + 1) #1 $display("%b", out); endmodule''')
            self.program("iverilog", "-s", "bench", "-o", "bench", "logic.v", "bench.v")
            self.assertEqual(self.program("vvp", "bench").stdout.split(), rows)

    def test_matlab(self):
        for unit, inputs, rows in self.controllers("matlab", "controllers.m"):
            script = f'''units = controllers(); unit = units{{strcmp(cellfun(@func2str, units, "UniformOutput", false),
                "{unit}")}}; out = cell(1, {len(rows[0])}); for row = 0:{len(rows) - 1};
                in = num2cell(bitand(row, 2 .^ (0:{inputs - 1})) > 0); [out{{:}}] = unit(in{{:}});
                disp(char(48 + [out{{:}}])); end'''.replace("\n", " ")
            self.assertEqual(self.program("octave-cli", "--norc", "-H", "--eval", script).stdout.split(), rows)

    def test_aiger(self):
        for model in ("case-study.xml", "a320.xml"):
            self.epsynth("synth", MODELS / model, "-o", "p.xml")
            self.epsynth("export", MODELS / model, "--protocol", "p.xml", "--to", "aiger", "-o", "logic.aig")
            log = self.program("berkeley-abc", "-c", "read logic.aig; print_stats; write_blif logic.blif; dc2; "
                               "print_stats").stdout
            before, after = map(int, re.findall(r"and = *(\d+)", log))
            self.assertGreater(2 * after, before)
            blif = (self.folder / "logic.blif").read_text().replace("\\\n", "")
            gates = {names.split()[-1]: (names.split()[:-1], cover.split("\n")[0].split())
                     for names, cover in re.findall(r"\.names (.*)\n([01 \-\n]*)", blif)}
            for controller in ET.parse(self.folder / "p.xml").getroot():
                game, inputs = brute.Game(), [line.text for line in controller.findall("input")]
                game.start(inputs, [])
                known = dict(game.table)
                game.table.update({n.replace("healthy", "failed"): game.true ^ known[n]
                                   for n in inputs if "healthy" in n})
                for line in controller:
                    if line.tag in ("let", "set"):
                        game.table[line.get("id")] = game.value(line.text)
                    if line.tag == "set":
                        self.assertEqual(gate_value(line.get("id"), gates, known, game.true),
                                         game.table[line.get("id")])

    def test_csv(self):
        self.epsynth("synth", RELEASED / "a320.xml", "-o", "p.xml")
        given = (RELEASED / "a320.xml", "--protocol", "p.xml")
        rows = list(csv.DictReader(self.epsynth("export", *given, "--to", "csv", "--order", 2).stdout.splitlines()))
        self.assertEqual(len({row["scenario"] for row in rows}), 1 + 11 + 55)
        for row in rows:
            state = self.json("simulate", *given, "--fail", " ".join(re.findall(r"\((\w+)\)", row["scenario"])))
            self.assertEqual([name for name in row if row[name] == "closed"], state["closed"])
            self.assertEqual({bus: row[bus].split() for bus in state["buses"]}, state["buses"])
            self.assertEqual({bus: row[f"origins of {bus}"].split() for bus in state["buses"]}, state["origins"])

    def test_abc_finds_verilog_and_aiger_equivalent(self):
        """ABC takes the first module, so each model has one controller."""
        for words in ([MODELS / "a320.xml"], [MODELS / "case-study.xml", "--method", "central"],
                      [self.write("awkward.xml", AWKWARD)]):
            for form, name in (("verilog", "logic.v"), ("aiger", "logic.aig")):
                self.epsynth("export", *words, "--to", form, "-o", name)
            log = self.program("berkeley-abc", "-c", "read logic.v; strash; cec -n logic.aig").stdout
            self.assertIn("Networks are equivalent", log)
        self.epsynth("export", MODELS / "twin.xml", "--to", "verilog", "-o", "logic.v")
        self.assertIn("epsynth_S0 epsynth_S1", self.program("berkeley-abc", "-c", "read logic.v").stdout)

    def test_logic_that_sets_nothing(self):
        model = self.write("wired.xml", """<eps version="1"><generator id="G"/><bus id="B" current="ac"/>
            <wire from="G" to="B"/></eps>""")
        idle = self.write("p.xml", """<protocol version="1"><controller id="deaf"/>
            <controller id="mute"><input>healthy(G)</input></controller></protocol>""")
        for given in ([], ["--protocol", idle]):
            for form, name in (("c", "logic.c"), ("verilog", "logic.v")):
                self.epsynth("export", model, *given, "--to", form, "-o", name)
            self.program("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-c", "logic.c")
            self.program("iverilog", "logic.v")
            self.assertIn("i/o =", self.program("berkeley-abc", "-c", "read logic.v; print_stats").stdout)


class GivenProtocols(TestCase):
    HEADED = ("c", "verilog", "matlab", "aiger")

    def export(self, form, *words):
        """The messages and the file."""
        done = self.epsynth("export", *words, "--to", form, "-o", "out")
        return done.stderr, (self.folder / "out").read_text(encoding="latin-1")

    def test_only_logic_that_is_violated_is_marked(self):
        for form in (*self.HEADED, "csv", "svg"):
            with self.subTest(form):
                given = (MODELS / "twin.xml", "--protocol")
                messages, text = self.export(form, *given, MODELS / "twin.paralleling.protocol.xml")
                self.assertRegex(messages, r"paralleling.protocol.xml: warning: this logic is violated.*paralleled")
                self.assertEqual('WARNING: "this logic is violated' in text, form in self.HEADED)
                messages, text = self.export(form, *given, MODELS / "twin.protocol.xml")
                self.assertEqual(messages, "")
                self.assertNotIn("WARNING", text)

    def test_logic_that_is_not_decided_is_marked(self):
        self.epsynth("synth", MODELS / "a380.xml", "-o", "p.xml")
        messages, text = self.export("c", MODELS / "a380.xml", "--protocol", "p.xml", "--timeout", "0.000001")
        self.assertIn("warning: this logic is not proved", messages)
        self.assertIn('// WARNING: "this logic is not proved', text)

    def test_the_header_says_what_is_known_of_switching(self):
        twin, hopeless = MODELS / "twin-timed.xml", DATA / "fed-hopeless.xml"
        logic = (DATA / "timed-twin.protocol.xml").read_text()
        self.write("weak.xml", logic.replace('after="GC1 GC2 TIE"', 'after="GC1 GC2"'))
        self.write("stale.xml", logic.replace("<protocol", '<protocol hazard="Mended since."'))
        self.epsynth("synth", hopeless, "-o", "partial.xml")
        remarks = ("Switching is proved", "HAZARD: ", "Switching was not checked", "has no interlocks")
        proved, hazard, unchecked, bare = remarks
        for words, expected in (([twin], [proved]), ([twin, "--protocol", "stale.xml"], [proved]),
                                ([hopeless], [hazard]), ([hopeless, "--protocol", "partial.xml"], [hazard]),
                                ([twin, "--protocol", "weak.xml"], [hazard]),
                                ([twin, "--no-interlocks"], [unchecked, bare]),
                                ([MODELS / "twin.xml", "--protocol", MODELS / "twin.protocol.xml"], [unchecked, bare]),
                                ([MODELS / "examples" / "example-1.xml"], [])):
            for form in self.HEADED:
                with self.subTest(words=words, form=form):
                    messages, text = self.export(form, *words)
                    self.assertEqual([remark for remark in remarks if remark in text], expected)
                    self.assertEqual(messages.count("can close in mid-transfer"), hazard in expected)
        self.assertIn("They need drive stages", self.export("aiger", twin)[1])

    def test_the_header_names_the_variation(self):
        self.epsynth("synth", MODELS / "twin.xml", "--max-failures", 1, "-o", "p.xml")
        for form in (*self.HEADED, "cnf"):
            text = self.export(form, MODELS / "twin.xml", "--max-failures", 1)[1]
            self.assertEqual(re.findall(r'(\w+) under the variation "(.*)"', text), [("Made", "--max-failures 1")])
            text = self.export(form, MODELS / "twin.xml", "--protocol", "p.xml", "--max-failures", 0)[1]
            self.assertEqual(re.findall(r'(\w+) under the variation "(.*)"', text),
                             [("Made", "--max-failures 1"), ("Exported", "--max-failures 0")])


def gate_value(name, gates, known, true):
    """The table of a BLIF signal whose cover is one cube."""
    if name not in known:
        operands, cube = gates[name]
        value = true
        for operand, bit in zip(operands, cube[0] if operands else ""):
            value &= gate_value(operand, gates, known, true) ^ (true if bit == "0" else 0)
        known[name] = value if cube[-1:] == ["1"] else true ^ value
    return known[name]


class Models(TestCase):
    CASES = [("twin.xml", [], YES), ("twin.xml", ["--max-failures", 2], NO), ("twin-stuck.xml", [], YES),
             ("twin.xml", ["--without", "AT"], NO), ("twin.xml", ["--sticking", "both", "--max-failures", 1], YES),
             ("case-study.xml", ["--inoperative", "G1 C7"], YES), ("twin.xml", ["--inoperative", "TR1"], YES),
             ("twin.xml", ["--inoperative", "G1", "--max-failures", 1], NO), ("light-dc.xml", [], YES)]

    def test_qdimacs_quantifies_just_the_variables_in_use(self):
        spare = (MODELS / "twin.xml").read_text().replace("<generator", '<signal id="spare"/><generator', 1)
        for model in (self.write("spare.xml", spare), MODELS / "a320.xml"):
            lines = [line.split() for line in self.epsynth("export", model, "--to", "qdimacs").stdout.splitlines()]
            quantified = [word for line in lines if line[0] in "ae" for word in line[1:-1]]
            used = {word.lstrip("-") for line in lines if line[0] not in "pae" for word in line[:-1]}
            self.assertCountEqual(quantified, used)
            self.assertEqual(len(used), int(lines[0][2]))

    def test_exports_keep_the_verdict(self):
        for model, variation, verdict in self.CASES:
            with self.subTest(model=model, variation=variation):
                self.epsynth("synth", MODELS / model, *variation, "--method", "central", expect=verdict)
                for form in ("diagram", "network", "qdimacs"):
                    self.epsynth("export", MODELS / model, *variation, "--to", form, "-o", form)
                self.epsynth("synth", "diagram", expect=verdict)
                self.epsynth("synth", "network", expect=verdict)
                self.program("depqbf", "qdimacs", expect=10 if verdict == YES else 20)
