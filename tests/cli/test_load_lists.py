"""Load lists from spreadsheets: --loads."""
import xml.etree.ElementTree as ET

from support import DATA, NO, YES, TestCase

GALLEY = DATA / "galley.xml"
OWN_LOADS = 5
PLAIN = "load,bus,demand\n"
BY_PHASE = "load,bus,power-factor,ground (kVA),cruise (kVA)\nlamp,L,0.8,1.5,1.5\nheat,R,,2,500 W\nradio,DC,,,2 A\n"
LOADS = [("lamp", "L", "1.5 kVA", "0.8", None), ("heat (ground)", "R", "2 kVA", None, "ground"),
         ("heat (cruise)", "R", "500 W", None, "cruise"), ("radio (cruise)", "DC", "2 A", None, "cruise")]


class LoadLists(TestCase):
    def given(self, text):
        return GALLEY, "--loads", self.write("l.csv", text).name

    def loads(self, text, *more):
        root = ET.fromstring(self.epsynth("export", *self.given(text), *more, "--to", "diagram").stdout)
        return [tuple(map(load.get, ("id", "bus", "demand", "power-factor", "when")))
                for load in root.findall("load")[OWN_LOADS:]]

    def test_what_spreadsheets_save_gives_the_clean_result(self):
        forms = {"clean": BY_PHASE, "decimal commas": BY_PHASE.replace(",", ";").replace(".", ","),
                 "unicode text": ("Load list\n\n" + BY_PHASE.replace(",", "\t")).encode("utf-16"),
                 "headings": BY_PHASE.replace("load,bus,power-factor,ground (kVA)",
                                              'Load,BUS,Power factor,"Ground\n[kva]"'),
                 "notes": BY_PHASE.replace("\n", ',5" wide\n')}
        for name, text in forms.items():
            with self.subTest(name):
                self.assertEqual(self.loads(text), LOADS)
        self.assertEqual(self.loads(BY_PHASE, "--without", "TIE", "--max-failures", 1), LOADS)

    def test_a_condition_joins_the_phase(self):
        self.assertEqual(self.loads("load,bus,when,ground,cruise\na,L,not cruise,1 W,-\n"),
                         [("a (ground)", "L", "1 W", None, "(ground) and (not cruise)")])

    def test_the_loads_count_against_the_ratings(self):
        """In cruise one generator of 40 kVA carries 27.1 kVA of the diagram's own."""
        for demand, verdict in (("12.9 kVA", YES), ("12901 VA", NO)):
            self.epsynth("synth", *self.given(f"{PLAIN}more,L,{demand}\n"), "-o", "p.xml", expect=verdict)
        self.assertEqual(ET.parse(self.folder / "p.xml").getroot().get("variation"), "--loads l.csv")

    def test_unused_columns_are_named(self):
        done = self.epsynth("check", *self.given("load,ATA,bus,demand,,notes\na,24,L,1 W,x,y\n"))
        self.assertIn("l.csv:1: warning: these columns are not used: 'ATA', 'column 5', 'notes'", done.stderr)

    def test_errors_give_the_place_and_the_cause(self):
        for text, message in (
                (PLAIN + "a,GALEY,1 W", "l.csv:2: column 2 (bus): unknown bus 'GALEY'; did you mean 'GALLEY'?"),
                (PLAIN + "Total,,1 W", "l.csv:2: column 2 (bus): this row names no bus"),
                (PLAIN + "fans,L,1 W", "l.csv:2: column 1 (load): duplicate load id 'fans'"),
                (PLAIN + "a,L,100", "l.csv:2: column 3 (demand): the demand '100' is a bare number"),
                (PLAIN + "a,L,", "l.csv:2: column 3 (demand): the demand '' is not a number"),
                (PLAIN + "a,L,-1 W", "is negative"),
                (PLAIN + "a,L,1 A", "l.csv:2: the demand of 'a' on bus 'L' is in amp"),
                (PLAIN + 'a,L,"1,500 W"', "is ambiguous"), ("load;bus;demand (W)\na;L;1.500", "is ambiguous"),
                (PLAIN + "a,L,1,5 kW", "l.csv:2: this row has 4 cells"),
                (BY_PHASE.replace("0.8", "80"), "l.csv:2: column 3 (power-factor): the power factor '80' must be"),
                (BY_PHASE.replace("cruise", "cruse"), "l.csv:1: there is no column 'cruise'; is 'cruse' meant for it?"),
                (BY_PHASE.replace("cruise", "demand"), "not both"), (BY_PHASE.replace("cruise", "ground"), "keep one"),
                ("load,bus,when,demand\na,L,failed(G1),1 W", "l.csv:2: column 3 (when): ")):
            with self.subTest(message):
                self.assertIn(message, self.refused("check", *self.given(text)))

    def test_the_list_is_never_overwritten(self):
        self.assertIn("is also an input", self.refused("synth", *self.given(BY_PHASE), "-o", "l.csv"))
