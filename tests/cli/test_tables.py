"""Distribution tables: --table, and export --to table. EPSYNTH_SEEDS sets how many random diagrams."""
import csv
import os
import random
import xml.etree.ElementTree as ET

from brute.routes import RoutedDiagram
from support import DATA, MODELS, NO, YES, TestCase

SEEDS = range(int(os.environ.get("EPSYNTH_SEEDS", 40)))
TWIN, LOGIC = MODELS / "twin.xml", MODELS / "twin.protocol.xml"
HEADING = "scenario,failed,signals,AC1,AC2,DC1,DC2\n"
CLEAN = HEADING + "normal,,,G1,G2,TR1,TR2\nleft é,G2 TR2,,G1,*,,TR1\nnone,G1 G2,,-,-,-,-\n"


class TableCase(TestCase):
    def table(self, text):
        return "--table", self.write("t.csv", text).name

    def comparison(self, *words, **options):
        return self.json("verify", *words, **options)["table"]

    def counts(self, *words, **options):
        table = self.comparison(*words, **options)
        return table["cells"], table["matched"], table["unchecked"]


class Reading(TableCase):
    def contracts(self, text):
        return self.epsynth("export", TWIN, "--to", "diagram", *self.table(text)).stdout

    def test_what_spreadsheets_save_gives_the_clean_result(self):
        clean = self.contracts(CLEAN)
        self.assertIn('name="left é"', clean)
        forms = {"semicolons": CLEAN.replace(",", ";"), "tabs": CLEAN.replace(",", "\t"),
                 "utf-16": CLEAN.encode("utf-16"), "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
                 "mark": CLEAN.encode("utf-8-sig"), "title": 'Scenario, 5" of "it\n\n' + CLEAN,
                 "empty rows": CLEAN.replace("\n", "\n,,,\n\n"), "empty columns": "," + CLEAN.replace("\n", ",,\n,"),
                 "comments": CLEAN.replace("\n", '\n# "a\n"# b,\nc",,\n'), "no last line end": CLEAN.strip(),
                 "case": CLEAN.replace(HEADING, HEADING.swapcase()).replace("TR", "tr"),
                 "quotes": CLEAN.replace("G2 TR2", ' "G2,\nTR2" '), "dashes": CLEAN.replace("-", "–"),
                 "remarks": CLEAN.replace("\n", ",Remarks\n"),
                 "second page": CLEAN.replace("none", HEADING + "Emergencies\nnone")}
        for name, text in forms.items():
            with self.subTest(name):
                self.assertEqual(self.contracts(text), clean)

    def test_errors_give_the_place_and_the_cause(self):
        for text, message in (
                (CLEAN.replace("DC2", "DC22"), "t.csv:1: column 7: unknown bus 'DC22'; did you mean 'DC2'?"),
                (CLEAN.replace("failed", "faild"), "t.csv:1: column 2: unknown bus 'faild'; did you mean 'failed'?"),
                (CLEAN.replace("DC2", "dc1"), "t.csv:1: column 7: bus 'dc1' has column 6 already"),
                (CLEAN.replace("AC1", ""), "t.csv:2: column 4: 'G1' stands under no heading"),
                (CLEAN.replace("AC1", "G1"), "t.csv:1: column 4: 'G1' is a generator, and a bus is needed"),
                (CLEAN.replace(" TR2", " TRR2"), "t.csv:3: column 2 (failed): unknown id 'TRR2'; did you mean 'TR2'?"),
                (CLEAN.replace("*", "AC1"), "t.csv:3: column 5 (AC2): 'AC1' is a bus"),
                (CLEAN.replace("*", "+"), "t.csv:3: column 5 (AC2): '+' names nothing"),
                (HEADING + "a,,G1,*", "t.csv:2: column 3 (signals): 'G1' is not a signal"),
                (HEADING + "a,G1,G2,,*,*,*,*", "t.csv:2: this row has 8 cells"),
                (CLEAN.replace("left", '"left'), "t.csv:3: a cell of this row opens a quote"),
                (CLEAN.replace("left", '"left"'), "t.csv:3: a quoted cell goes on"),
                (HEADING, "t.csv:1: no row follows"), ("", "t.csv:1: no heading was found"),
                (b"PK\3\4", "t.csv: this is a workbook"), (HEADING + "a,,,*\n" * 20001, "limit of 20000 rows")):
            with self.subTest(message):
                self.assertIn(message, self.refused("check", TWIN, *self.table(text)))

    def test_two_rows_for_one_scenario(self):
        done = self.epsynth("check", TWIN, *self.table(CLEAN + "again,generators,,-\n"))
        self.assertIn("t.csv:5: warning: row 'again' speaks of the same scenario as the row on line 4", done.stderr)

    def test_the_table_is_never_overwritten(self):
        self.assertIn("is also an input", self.refused("synth", TWIN, *self.table(CLEAN), "-o", "t.csv"))
        self.assertEqual((self.folder / "t.csv").read_text(), CLEAN)

    def test_a_network_takes_none(self):
        network = MODELS / "examples" / "example-1.xml"
        self.assertIn("takes no table", self.refused("synth", network, *self.table(CLEAN)))


class Meaning(TableCase):
    def test_synth_reproduces_what_the_goals_would_not_give(self):
        table = self.table(HEADING + "crossed,,,G2,G2,TR1+TR2,TR2+TR1\n")
        self.epsynth("synth", TWIN, *table, "-o", "p.xml")
        self.assertEqual(ET.parse(self.folder / "p.xml").getroot().get("variation"), "--table t.csv")
        self.assertEqual(self.json("simulate", TWIN, "--protocol", "p.xml")["buses"],
                         {"AC1": ["G2"], "AC2": ["G2"], "DC1": ["TR1", "TR2"], "DC2": ["TR1", "TR2"]})
        self.assertEqual(self.counts(TWIN, "p.xml", *table), (4, 4, 0))

    def test_a_no_names_the_cells(self):
        table = self.table(CLEAN + "swapped,TR1,,g2,G1,*,*\n")
        for more in ((), ("--max-failures", 0), ("--assume", "healthy(TR1)"), ("--contract", "contract 1")):
            conflict = self.json("synth", TWIN, *table, *more, expect=NO)["conflict"]
            self.assertEqual([(cell["contract"], cell["rule"]) for cell in conflict],
                             [("swapped", "AC1 = g2"), ("swapped", "AC2 = G1")])
        self.assertRegex(self.epsynth("synth", TWIN, *table, expect=NO).stdout,
                         r"AC1 = g2 +t\.csv:5 +part of row 'swapped'")

    def test_a_no_of_the_architecture_names_the_rows(self):
        table = self.table(HEADING + "normal,,,G1,G2\nfar fault,TR1,,G1,G1\n")
        notes = " ".join(self.json("synth", TWIN, *table, expect=NO)["notes"])
        self.assertIn("is row 'normal' at t.csv:2", notes)
        self.assertIn("is row 'far fault' at t.csv:3", notes)

    def test_verify_lists_the_cells_that_differ(self):
        table = self.table(HEADING + "normal,,,G1,G1,-,\nnone,G1 G2,,*\n")
        found = self.comparison(TWIN, LOGIC, *table, expect=NO)
        self.assertEqual((found["cells"], found["matched"]), (4, 1))
        rows = [[str(value) for value in difference.values()] for difference in found["differences"]]
        self.assertEqual(rows, [["2", "normal", "AC2", "G1", "G2"], ["2", "normal", "DC1", "-", "TR1"],
                                ["3", "none", "AC1", "*", "-"]])
        shown = self.epsynth("verify", TWIN, LOGIC, *table, expect=NO).stdout
        self.assertEqual([line.split() for line in shown.splitlines()[-3:]], rows)

    def test_logic_that_was_made_without_the_table_may_match_it(self):
        self.epsynth("synth", TWIN, "-o", "p.xml")
        self.assertEqual(self.counts(TWIN, "p.xml", *self.table(CLEAN)), (11, 11, 0))

    def test_a_row_that_cannot_occur_is_never_counted_as_met(self):
        table = self.table(HEADING + "tie,AT G1,,-,G2\n")
        for more, cause in (((), "'AT' cannot stick open"), (("--sticking", "closed"), "'AT' cannot stick open"),
                            (("--sticking", "open", "--without", "AT"), "'AT' is taken out"),
                            (("--sticking", "open", "--inoperative", "TR1"), "'TR1' is inoperative")):
            result = self.json("verify", TWIN, LOGIC, *table, *more, expect=(YES, NO))
            self.assertTrue(result["vacuous"])
            self.assertEqual((result["table"]["matched"], result["table"]["unchecked"]), (0, 2))
            self.assertIn(f"t.csv:2: warning: row 'tie' cannot occur, so it is not checked: {cause}",
                          " ".join(result["warnings"]))
        for more in (("--sticking", "open"), ("--sticking", "both"), ("--inoperative", "AT")):
            self.assertEqual(self.counts(TWIN, LOGIC, *table, *more, expect=(YES, NO)), (2, 2, 0))

    def test_a_cause_is_another_scenario_than_its_members(self):
        model = DATA / "common-cause.xml"
        self.epsynth("synth", model, *self.table("scenario,failed,DC\na,fuel,-\nb,TR1,TR2\nc,TR1 G1,TR3\n"))
        result = self.json("synth", model, *self.table("scenario,failed,DC\na,cooling,*\n"), expect=NO)
        self.assertEqual(result["counterexample"], ["failed(cooling)"])

    def test_the_first_phase_is_the_default(self):
        model, heading = DATA / "galley.xml", "scenario,failed,signals,L\n"
        for signals, phase in (("", "ground"), ("Cruise", "cruise")):
            result = self.json("synth", model, *self.table(f"{heading}a,,{signals},-\n"), expect=NO)
            self.assertEqual(result["counterexample"], [phase])
        self.assertIn("both phases", self.refused("check", model, *self.table(heading + "a,,ground cruise,*\n")))

    def test_a_sweep_keeps_the_rows(self):
        lines = self.epsynth("sweep", TWIN, *self.table(CLEAN), "--without", "each", "--max-failures", 0).stdout
        verdicts = {row["without"]: row["verdict"] for row in csv.DictReader(lines.splitlines())}
        self.assertEqual([name for name, verdict in verdicts.items() if verdict == "realizable"], [])
        lines = self.epsynth("sweep", TWIN, "--without", "AT", "--max-failures", 0).stdout
        self.assertEqual(next(csv.DictReader(lines.splitlines()))["verdict"], "realizable")

    def test_an_exported_diagram_keeps_the_rows(self):
        for cell, verdict in (("G2", YES), ("G1", NO)):
            self.epsynth("export", TWIN, "--to", "diagram", *self.table(f"{HEADING}a,G1,,{cell}\n"), "-o", "d.xml")
            self.epsynth("synth", "d.xml", expect=verdict)


class Export(TableCase):
    def rows(self, *words, name="t.csv"):
        self.epsynth("export", *words, "--to", "table", "-o", name)
        with open(self.folder / name, encoding="utf-8", newline="") as file:
            return list(csv.reader(file, delimiter="\t" if name.endswith(".tsv") else ","))

    def test_no_contactor_is_stuck_closed(self):
        rows = self.rows(TWIN, "--protocol", LOGIC, "--sticking", "both", name="t.tsv")
        self.assertEqual([row[1] for row in rows[1:]], ["", *"G1 G2 TR1 TR2 GC1 GC2 AT RC1 RC2 DT".split()])

    def test_inoperative_parts_are_in_every_row(self):
        rows = self.rows(TWIN, "--inoperative", "G1")
        self.assertEqual([row[1] for row in rows[1:]], ["G1", "G2 G1", "TR1 G1", "TR2 G1"])
        self.epsynth("synth", TWIN, "--inoperative", "G1", "--table", "t.csv", "-o", "p.xml")
        self.assertEqual(self.counts(TWIN, "p.xml", "--inoperative", "G1", "--table", "t.csv"), (16, 16, 0))

    def test_awkward_ids_stay_text_and_read_back(self):
        text = TWIN.read_text()
        for old, new in (("G1", "=1+1"), ("G2", "#2, &quot;b&quot;"), ("TR1", "-"), ("TR2", "T&#x202E;"),
                         ("AC1", "@A;"), ("AC2", "failed"), ("DC1", "D&#10;1")):
            text = text.replace(f'"{old}"', f'"{new}"')
        model = self.write("m.xml", text)
        for row in self.rows(model):
            self.assertFalse([cell for cell in row if cell != "-" and cell.startswith(tuple("=+-@"))])
        self.epsynth("synth", model, "--table", "t.csv", "-o", "p.xml")
        self.assertEqual(self.counts(model, "p.xml", "--table", "t.csv"), (20, 20, 0))

    def round_trip(self, game, rng):
        rows = self.rows("m.xml", "--protocol", "first.xml", "--order", 2)
        cells = (len(rows) - 1) * len(game.buses)
        self.epsynth("synth", "m.xml", "--table", "t.csv", "--no-goals", "-o", "second.xml")
        self.assertEqual(self.counts("m.xml", "second.xml", "--table", "t.csv"), (cells, cells, 0))
        self.assertEqual(self.rows("m.xml", "--protocol", "second.xml", "--order", 2), rows)

        # The proof must see any one cell changed, as the simulator does.
        row, column = rng.choice(rows[1:]), rng.randrange(3, len(rows[0]))
        origins = set(row[column].split("+")) - {"-"}
        origins ^= {rng.choice([name for name in game.feeders if game.kinds[name] != "diode"])}
        row[column] = "+".join(sorted(origins)) or "-"
        result = self.json("verify", "m.xml", "first.xml", *self.table("\n".join(map(",".join, rows))), expect=NO)
        self.assertEqual([violation["owner"] for violation in result["violations"]], [row[0]])
        self.assertEqual(result["table"]["matched"], cells - 1)

    def test_the_table_of_a_random_diagram_is_realizable_and_reproduced(self):
        for seed in self.seeds(SEEDS):
            rng = random.Random(seed)
            while True:
                game = RoutedDiagram(rng)
                cause = f'<cause id="common" members="{" ".join(game.failing[:2])}"/>' * (seed % 3 == 0)
                self.write("m.xml", game.write().replace("</eps>", cause + "</eps>"))
                if game.lost():
                    continue
                if self.epsynth("synth", "m.xml", "-o", "first.xml", expect=(YES, NO)).returncode == YES:
                    break
            with self.subTest(seed=seed):
                self.round_trip(game, rng)
