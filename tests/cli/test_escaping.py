"""Users' text cannot act on a terminal, or on whoever reads exported code."""
import csv
import os
import re

from support import BAD_INPUT, MODELS, NO, YES, TestCase

ACTIVE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]")
MARK = "&#x202E;&#x9B;&#13;&#10;FORGED"
SHOWN = r"\u202E\u009B\x0D\nFORGED"
MODEL = f'''<eps version="1" name="plane{MARK}"><generator id="G{MARK}" failure-rate="1e-5"/><generator id="H"/>
<bus id="B{MARK}" current="ac"/><signal id="s{MARK}"/><contactor id="C{MARK}" from="G{MARK}" to="B{MARK}"/>
<contactor id="K" from="H" to="B{MARK}"/><controller id="box{MARK}" owns="contactors" senses="generators"/>
<contract name="c{MARK}"><assume>any(healthy(generators))</assume><guarantee>powered("B{MARK}")</guarantee></contract>
</eps>'''
PARALLELING = f'''<protocol version="1" variation="v{MARK}"><controller id="box{MARK}"><set id="C{MARK}">true</set>
<set id="K">true</set></controller></protocol>'''


class Escaping(TestCase):
    def setUp(self):
        super().setUp()
        self.model = self.write("m\x1b[2J\nFORGED.xml", MODEL).name
        self.write("p.xml", PARALLELING)

    def shown(self, *words, expect=YES):
        """All that a command prints, once it is known to be harmless."""
        done = self.epsynth(*words, expect=expect, encoding=None)
        text = (done.stdout + done.stderr).decode()
        self.assertNotRegex(text, ACTIVE)
        self.assertNotRegex(text, r"(?m)^\s*FORGED")
        return text

    def test_every_command(self):
        for code, command, *more in ((YES, "check"), (YES, "synth"), (NO, "synth", "--max-failures", 2),
                                     (NO, "verify", "p.xml"), (YES, "simulate", "--protocol", "p.xml"),
                                     ((YES, NO), "explore", "--hours", 1), (YES, "sweep", "--without", "each"),
                                     (NO, "report", "--protocol", "p.xml", "-o", "r.html")):
            with self.subTest(command=command, more=more):
                self.assertIn(SHOWN, self.shown(command, self.model, *more, expect=code))

    def test_messages(self):
        text = self.shown("check", self.model, "--assume", 'failed("\x1b]0;x\x07\nFORGED")', expect=BAD_INPUT)
        self.assertIn(r"\x1B]0;x\x07\nFORGED", text)
        self.assertIn(r"\x1B[31m", self.shown("\x1b[31m", expect=BAD_INPUT))
        self.assertIn(r"caf\xE9.xml", self.shown("check", os.fsdecode(b"caf\xe9.xml"), expect=BAD_INPUT))
        self.assertIn(r"m\x1B[2J\nFORGED.xml:4", self.shown("synth", self.model, "--max-failures", 2, expect=NO))

    def test_exports(self):
        for form in ("c", "verilog", "matlab", "cnf", "csv"):
            with self.subTest(form):
                self.assertIn(SHOWN, self.shown("export", self.model, "--to", form, "--protocol", "p.xml"))
        heading = next(csv.reader(self.epsynth("export", self.model, "--to", "csv").stdout.splitlines()))
        self.assertEqual(heading, ["scenario", "C" + SHOWN, "K", "B" + SHOWN, "origins of B" + SHOWN])
        self.epsynth("export", self.model, "--to", "aiger", "--protocol", "p.xml", "-o", "logic.aig")
        text = (self.folder / "logic.aig").read_bytes().decode()
        self.assertIn(f"o0 C{SHOWN}\no1 K\nc\n", text)
        self.assertNotRegex(text, ACTIVE)

    def test_other_text_is_left_alone(self):
        twin = (MODELS / "twin.xml").read_text().replace('name="Twin"', r'name="Ελλάς 100%s \n תא"')
        model = self.write("twin.xml", twin.replace("all(powered(buses))", "powered(AC1) or\n      powered(AC2)"))
        text = self.shown("synth", model, "--max-failures", 2, expect=NO)
        self.assertIn(r"Ελλάς 100%s \n תא: unrealizable", text)
        self.assertIn("powered(AC1) or powered(AC2)", text)
