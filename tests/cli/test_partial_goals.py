"""Where all scenarios cost too much, the goals are still met in those that the contracts assume."""
import csv
import io
import json
import random
import re
import sys

from support import MODELS, OPTIMISED, RELEASED, ROOT, TestCase


class PartialGoals(TestCase):
    binary = OPTIMISED

    def rows(self, model, *options):
        """The closed contactors, by scenario, of logic that meets its goals in part."""
        result = self.json("synth", model, *options, "--no-interlocks", "-o", "p.xml")
        self.assertEqual(result["goals"], "partial")
        self.assertIn("in every scenario that a contract assumes", " ".join(result["notes"]))
        order = options[options.index("--max-failures") + 1]
        table = self.epsynth("export", model, *options, "--protocol", "p.xml", "--to", "csv", "--order", order).stdout
        return {row["scenario"]: {name for name, cell in row.items() if cell == "closed"}
                for row in csv.DictReader(io.StringIO(table))}

    def compare(self, model, *options, samples):
        """Against the same model where only a scenario's own contactors can stick, which gets all its goals."""
        rows, text = self.rows(model, *options), model.read_text()
        for scenario in random.Random(1).sample(sorted(rows), samples):
            narrow, words = text, []
            for way, name in re.findall(r"(\w+)\(([\w.]+)\)", scenario):
                words += ["--fail" if way == "failed" else "--" + way.replace("_", "-"), name]
                narrow = narrow.replace(f'<contactor id="{name}"', f'<contactor id="{name}" fails="{way[6:]}"', 1)
            for signal in re.findall(r"(?<![\w(.])\w+(?![\w(.])", scenario.replace("no fault", "")):
                words += ["--signal", signal]
            done = self.epsynth("simulate", self.write("narrow.xml", narrow), *options[2:], *words, "--json")
            self.assertNotIn("only in part", done.stderr)
            self.assertEqual(set(json.loads(done.stdout)["closed"]), rows[scenario], scenario)

    def test_the_a380_with_any_contactor_stuck_open(self):
        self.compare(MODELS / "a380.xml", "--sticking", "open", "--max-failures", 1, "--contract", "emergency",
                     samples=6)

    def test_the_case_study_under_two_faults(self):
        for folder in (MODELS, RELEASED):
            self.compare(folder / "case-study.xml", "--sticking", "both", "--max-failures", 2, "--method", "central",
                         samples=12)

    def test_few_scenarios_get_all_goals_however_wide_the_diagram(self):
        mesh = self.program(sys.executable, ROOT / "tools" / "bench" / "families.py", "mesh", 26).stdout
        model = self.write("mesh.xml", mesh)
        self.assertEqual(self.json("synth", model, "--no-interlocks")["goals"], "all")
