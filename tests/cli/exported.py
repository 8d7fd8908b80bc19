"""Exported code, running in its real tool. A test calls its units through a pipe: a line holds a unit's number and a
digit for each input, and the answer has a digit for each output."""
import re
import subprocess
from collections import namedtuple

FILES = {"c": "logic.c", "verilog": "logic.v", "matlab": "controllers.m"}
Unit = namedtuple("Unit", "name inputs outputs")


def units_in(form, code):
    if form == "c":
        found = re.findall(r"^struct (\w+)_inputs \{(.*?)\};\nstruct \w+ \{(.*?)\};", code, re.M | re.S)
        return [Unit(name, *(re.findall(r"bool (\w+)", side) for side in sides)) for name, *sides in found]
    if form == "verilog":
        return [Unit(name, *(re.findall(rf"^ +{side} (\w+);", body, re.M) for side in ("input", "output")))
                for name, body in re.findall(r"^module (\w+)(.*?)^endmodule", code, re.M | re.S)]
    return [Unit(name, re.findall(r"\w+", inputs), re.findall(r"\w+", outputs))
            for outputs, name, inputs in re.findall(r"^function \[(.*)\] = (epsynth\w+)\((.*)\)", code, re.M)]


def build_c(test, units):
    cases = ""
    for number, (name, inputs, outputs) in enumerate(units):
        members = ", ".join(f".{port} = in[{i}] == '1'" for i, port in enumerate(inputs))
        cases += (f"if (unit == {number}) {{ struct {name}_outputs out = {name}((struct {name}_inputs){{{members}}});"
                  + "".join(f"putchar('0' + out.{port});" for port in outputs) + "}\n")
    test.write("main.c", f'''#include "logic.c"\n#include <stdio.h>
        int main(void) {{ int unit; char in[1000];
            while (scanf("%d %999s", &unit, in) == 2) {{\n{cases} puts(""); fflush(stdout); }} }}''')
    test.program("gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "main.c", "-o", "main")
    return ["./main"]


def build_verilog(test, units):
    instances = cases = ""
    for number, (name, inputs, outputs) in enumerate(units):
        ports = [f".{port}(in[{len(inputs) - 1 - i}])" for i, port in enumerate(inputs)]
        ports += [f".{port}(out{number}[{i}])" for i, port in enumerate(outputs)]
        instances += f"wire [0:{len(outputs) - 1}] out{number}; {name} unit{number}({', '.join(ports)});\n"
        cases += f'if (unit == {number}) $display("%b", out{number});\n'
    test.write("bench.v", f'''module bench; integer unit; reg [999:0] in; {instances}
        initial while ($fscanf(32'h8000_0000, "%d %b", unit, in) == 2) begin #1; {cases} $fflush; end endmodule''')
    test.assertEqual(test.program("iverilog", "-Wimplicit", "-s", "bench", "-o", "bench", "logic.v", "bench.v").stderr,
                     "")
    return ["vvp", "bench"]


def build_matlab(test, units):
    drives = any(unit.outputs[0].startswith("coil_") for unit in units)
    test.write("bench.m", f'''{"[a, b] = controllers(); units = [a, b];" if drives else "units = controllers();"}
        widths = {[len(unit.outputs) for unit in units]};
        while true
            [unit, count] = fscanf(stdin, "%d", "C"); if count != 1, break; end
            in = num2cell(fscanf(stdin, "%s", "C") == "1"); out = cell(1, widths(unit + 1));
            [out{{:}}] = units{{unit + 1}}(in{{:}}); disp(char(48 + [out{{:}}])); fflush(stdout);
        end''')
    return ["octave-cli", "--norc", "-H", "bench.m"]


class Exported:
    """The controllers in the protocol's order, then their drive stages. The tool ends with the test."""

    def __init__(self, test, form, *words):
        test.epsynth("export", *words, "--to", form, "-o", FILES[form])
        self.code = (test.folder / FILES[form]).read_text()
        self.units, self.known = units_in(form, self.code), {}
        command = {"c": build_c, "verilog": build_verilog, "matlab": build_matlab}[form](test, self.units)
        self.tool = subprocess.Popen(command, cwd=test.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                     encoding="ascii")
        test.addCleanup(self.tool.communicate, timeout=60)

    def call(self, unit, inputs):
        line = f"{unit} {''.join(str(int(value)) for value in inputs)}\n"
        if line not in self.known:
            self.tool.stdin.write(line)
            self.tool.stdin.flush()
            self.known[line] = [{"0": False, "1": True}[digit] for digit in self.tool.stdout.readline().strip()]
        assert len(self.known[line]) == len(self.units[unit].outputs)
        return self.known[line]
