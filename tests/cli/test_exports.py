"""Each export in its real tool, against the protocol or the verdict."""
import csv
import re
import xml.etree.ElementTree as ET

import brute
from support import MODELS, NO, YES, TestCase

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
        self.epsynth("synth", MODELS / "a320.xml", "-o", "p.xml")
        given = (MODELS / "a320.xml", "--protocol", "p.xml")
        rows = list(csv.DictReader(self.epsynth("export", *given, "--to", "csv", "--order", 2).stdout.splitlines()))
        self.assertEqual(len({row["scenario"] for row in rows}), 1 + 11 + 55)
        for row in rows:
            state = self.json("simulate", *given, "--fail", " ".join(re.findall(r"\((\w+)\)", row["scenario"])))
            self.assertEqual([name for name in row if row[name] == "closed"], state["closed"])
            self.assertEqual({bus: row[bus].split() for bus in state["buses"]}, state["buses"])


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

    def test_exports_keep_the_verdict(self):
        for model, variation, verdict in self.CASES:
            with self.subTest(model=model, variation=variation):
                self.epsynth("synth", MODELS / model, *variation, "--method", "central", expect=verdict)
                for form in ("diagram", "network", "qdimacs"):
                    self.epsynth("export", MODELS / model, *variation, "--to", form, "-o", form)
                self.epsynth("synth", "diagram", expect=verdict)
                self.epsynth("synth", "network", expect=verdict)
                self.program("depqbf", "qdimacs", expect=10 if verdict == YES else 20)
