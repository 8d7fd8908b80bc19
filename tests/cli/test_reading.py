"""Ordinary files give the clean result, and doubtful ones are refused with their line."""
import os
import re

from support import DATA, EPSYNTH, MODELS, NO, TestCase

DIAGRAM = """<eps version="1" name="Réseau">
<generator id="Gén" failure-rate="0.001"/>
<bus id="AC" current="ac"/>
<rectifier id="TR"/>
<bus id="DC" current="dc"/>
<contactor id="K" from="Gén" to="AC"/>
<wire from="AC" to="TR"/>
<wire from="TR" to="DC"/>
<contract>
<assume>all(healthy(Gén, TR))</assume>
<guarantee>powered(DC)</guarantee>
</contract>
</eps>
"""
NETWORK = (MODELS / "examples" / "example-4.xml").read_text(encoding="utf-8")
PROTOCOL = (MODELS / "twin.protocol.xml").read_text(encoding="utf-8")
NETLIST = (DATA / "two-sides.net").read_text(encoding="utf-8")


def saved_forms(text):
    for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        yield text.encode(encoding)
    for end in ("\r\n", "\r"):
        yield text.replace("\n", end)
    yield "\n\n" + text.rstrip()
    if text.startswith("<"):
        yield '\n<?xml version="1.0" encoding="UTF-8"?>\n<!-- note -->\n' + text
        yield re.sub(r"</?\w+| [\w-]+=", lambda name: name[0].upper(), text)
        yield text.replace(" version=", ' xmlns="urn:x" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
                           'xsi:schemaLocation="urn:x x.xsd" version=', 1)
        prefixed = re.sub(r" ([\w-]+=)", r" e:\1", re.sub(r"<(/?)(\w)", r"<\1e:\2", text))
        yield prefixed.replace(" e:version=", ' xmlns:e="urn:e" e:version=', 1)
        annotated = re.sub(r"(</\w)", r"<ed:note>false\n<wire/></ed:note>\1", text)
        yield re.sub(r"(<\w+ )", r'\1xmlns:ed="urn:editor" ed:id="x" ed:fails="no" ', annotated)
        yield re.sub(r'="([^"]*)"', '=" \\1\u00a0"', text)
        yield re.sub(r">([^<>\n]+)</", r"><![CDATA[\1]]></", text)


class OrdinaryFiles(TestCase):
    def exported(self, content, to="diagram"):
        return self.epsynth("export", self.write("model", content), "--to", to).stdout

    def test_saved_forms_of_models(self):
        for text, to in ((DIAGRAM, "diagram"), (NETLIST, "diagram"), (NETWORK, "network")):
            clean = self.exported(text, to)
            for form in saved_forms(text):
                with self.subTest(form=form[:80]):
                    self.assertEqual(self.exported(form, to), clean)

    def test_saved_forms_of_a_protocol(self):
        for form in saved_forms(PROTOCOL):
            self.assertEqual(self.json("verify", MODELS / "twin.xml", self.write("p", form))["verdict"], "holds")

    def test_typed_forms(self):
        clean = self.exported(DIAGRAM)
        for old, new in (("0.001", "0,001"), ('from="Gén"', 'from="GÉN"'), ('"dc"', '"DC"')):
            self.assertEqual(self.exported(DIAGRAM.replace(old, new)), clean)

    def test_input_in_another_case_is_still_internal(self):
        typed = NETWORK.replace("<input>y1<", "<input>Y1<")
        self.assertEqual(self.exported(typed, "network"), self.exported(NETWORK, "network"))

    def test_standard_input(self):
        self.assertEqual(self.epsynth("export", "-", "--to", "diagram", input=DIAGRAM).stdout, self.exported(DIAGRAM))

    def test_netlist(self):
        # One of two sources and one of two rectifiers: 3 * 3 of 16 scenarios.
        contract = self.json("explore", DATA / "two-sides.net")["contracts"][0]
        self.assertEqual((contract["survivable"], contract["scenarios"]), ("9", "16"))

    def test_ids_of_other_scripts_in_another_case(self):
        for name in ("Γεννήτρια", "Їжак", "Động", "Գեներատոր"):
            text = DIAGRAM.replace("Gén", name)
            typed = text.replace(f'from="{name}"', f'from="{name.upper()}"')
            self.assertEqual(self.exported(typed), self.exported(text))

    def test_a_declaration_over_several_lines_does_not_decode_twice(self):
        declared = '<?xml\nversion="1.0" encoding="ISO-8859-1"?>' + DIAGRAM
        self.assertEqual(self.exported(declared.encode("latin-1")), self.exported(DIAGRAM))

    def test_many_guarantees_in_a_local_contract(self):
        pair = "<contract>" + "<guarantee>true</guarantee>" * 400 + "</contract></controller>"
        model = self.write("all.xml", re.sub("<contract>.*</contract>", "<contract/>",
                                             (MODELS / "twin.xml").read_text(encoding="utf-8"), flags=re.S))
        protocol = self.write("p", PROTOCOL.rpartition("</controller>")[0] + pair + "</protocol>")
        self.assertEqual(self.json("verify", model, protocol)["local_contracts"], 1)

    def test_a_network_with_no_contract_gets_a_warning(self):
        bare = self.write("bare.xml", re.sub("<contract>.*</contract>", "", NETWORK, flags=re.S))
        self.assertIn("no <contract>", self.json("synth", bare)["warnings"][0])

    def test_long_flat_expression(self):
        text = DIAGRAM.replace("powered(DC)", " and ".join(["powered(DC)"] * 50000))
        self.assertEqual(self.json("synth", self.write("long.xml", text))["verdict"], "realizable")


class Namespaces(TestCase):
    MODEL = """<eps xmlns:ed="urn:editor"><generator id="G" fails="no"/><bus id="B" current="ac"/>
        <wire from="G" to="B"/><contract><guarantee>powered(B)</guarantee></contract></eps>"""

    def test_a_foreign_attribute_is_not_ours(self):
        self.epsynth("synth", self.write("model", self.MODEL))
        result = self.json("synth", self.write("model", self.MODEL.replace("fails", "ed:fails")), expect=NO)
        self.assertEqual(result["counterexample"], ["failed(G)"])

    def test_a_foreign_element_with_one_of_our_names_gets_a_warning(self):
        for tag, cure in (("<ed:wire", "prefix"), ('<wire xmlns="urn:editor"', "xmlns")):
            self.write("model", self.MODEL.replace("<wire", tag))
            self.assertRegex(self.epsynth("synth", "model", expect=NO).stderr, f"model:2: warning: .*<wire>.*{cure}")

    def test_other_foreign_elements_are_skipped_in_silence(self):
        self.write("model", self.MODEL.replace("<wire", "<ed:g>" * 20 + "</ed:g>" * 20 + "<wire"))
        self.assertEqual(self.epsynth("export", "model", "--to", "dot").stderr, "")


class Encodings(TestCase):
    def read(self, content):
        """The model's name, and the warnings."""
        result = self.json("check", self.write("model", content).name)
        return result["name"], "\n".join(result["warnings"])

    def test_a_stray_byte_spoils_nothing_else(self):
        for end in (b"\n", b"\r\n", b"\r"):
            content = DIAGRAM.encode().replace(b"<contract>", b"<contract><!-- \x92 -->").replace(b"\n", end)
            name, warnings = self.read(content)
            self.assertEqual(name, "Réseau")
            self.assertRegex(warnings, "^model:9: warning: .*1 stray byte.*0x92")

    def test_a_stray_byte_in_a_netlist_a_protocol_and_assumptions(self):
        for text, words in (("# é\n# ?\n" + NETLIST, ["check"]),
                            ("# é\n# ?\nfalse", ["sweep", MODELS / "twin.xml", "--assumptions"]),
                            ("<!-- é\n? -->" + PROTOCOL[PROTOCOL.index("<protocol"):],
                             ["verify", MODELS / "twin.xml"])):
            self.write("file", text.encode().replace(b"?", b"\xff", 1))
            self.assertRegex(self.epsynth(*words, "file").stderr, "file:2: warning: .*0xFF")

    def test_windows_1252_opens_in_silence(self):
        self.assertEqual(self.read(DIAGRAM.encode("cp1252")), ("Réseau", ""))

    def test_conflicting_signs_get_a_warning(self):
        declaration = '<?xml version="1.0" encoding="{}"?>'.format
        for content, expected in (
                (DIAGRAM.replace("Réseau", "ÉTÉ»").encode("cp1252"), "ÉTÉ»"),  # the last two bytes are valid UTF-8
                ((declaration("UTF-8") + DIAGRAM).encode("cp1252"), "Réseau"),
                (b"\xef\xbb\xbf" + DIAGRAM.encode("cp1252"), "Réseau"),
                ((declaration("ISO-8859-1") + DIAGRAM).encode().replace(b"seau", b"s\xe9"), "RÃ©sé")):
            name, warnings = self.read(content)
            self.assertEqual(name, expected)
            self.assertRegex(warnings, "^model:1: warning: .*UTF-8")

    def test_file_names(self):
        formats = "c verilog matlab aiger csv diagram network qdimacs openpsa svg dot".split()
        commands = [["check"], ["simulate"], ["explore"], ["sweep"], ["report", "-o", "-"], ["synth", "-o", "-"],
                    *(["export", "--to", to] for to in formats)]
        for raw, shown in ((b"r\xe9seau", "réseau"), (b"a\x01b", "a\ufffdb")):
            odd, plain = self.write(os.fsdecode(raw), NETLIST).name, self.write(shown, NETLIST).name
            for words in commands:
                with self.subTest(name=raw, words=words):
                    outputs = [self.epsynth(*words, name, encoding=None).stdout.decode() for name in (odd, plain)]
                    self.assertEqual(*(re.sub(r"\d+\.\d+$", "", output, flags=re.M) for output in outputs))
            self.write(odd, re.sub(' name="[^"]*"', "", NETWORK))
            protocol = os.fsdecode(raw + b".protocol")
            self.assertEqual(self.json("synth", odd, "-o", protocol)["name"], shown)
            self.assertEqual(self.json("verify", odd, protocol)["verdict"], "holds")

    def test_a_replay_finds_a_file_of_any_name(self):
        model = self.write(os.fsdecode(b"r\xe9seau %'.xml"), (MODELS / "twin.xml").read_bytes()).name
        protocol = self.write("p", PROTOCOL.replace("</set>", " or true</set>"))
        replay = self.json("verify", model, protocol, expect=NO)["violations"][0]["replay"]
        self.program("sh", "-c", replay.replace("epsynth", str(EPSYNTH), 1))


class LineNumbers(TestCase):
    MARKUP = ("<!-- a\nb\n\n-->", "<!--\né\n-\n-->", "<?note\n\na\n?>", '<n xmlns="urn:n"\n>\n<m/></n\n>',
              "<!--\n--><?a\n?>\n")

    def check(self, text, old, new, *words):
        """Markup stands at each @ in `new`, and the message must name the line of NOPE."""
        self.assertIn(old, text)
        for markup in self.MARKUP:
            bad = text.replace(old, new.replace("@", markup), 1)
            self.write("bad", bad)
            with self.subTest(new=new, markup=markup):
                line = bad[:bad.index("NOPE")].count("\n") + 1
                self.assertRegex(self.refused(*words, "bad"), f"^bad:{line}: .*NOPE")

    def test_diagram(self):
        for new in ("@powered(NOPE)", "true and @ powered(NOPE)", "true@ and @powered(NOPE)", "(@powered(NOPE)@)"):
            self.check(DIAGRAM, "powered(DC)", new, "check")
        self.check(DIAGRAM, "</eps>", "@NOPE</eps>", "check")
        self.check(DIAGRAM, "<wire", '@<wire from="AC" to="NOPE"/><wire', "check")

    def test_network(self):
        self.check(NETWORK, "</output>", "@ or @NOPE</output>", "check")
        self.check(NETWORK, "</guarantee>", "@ or @NOPE</guarantee>", "check")

    def test_protocol(self):
        self.check(PROTOCOL, "</set>", "@ or @NOPE</set>", "verify", MODELS / "twin.xml")

    def test_a_comment_splits_no_word(self):
        text = DIAGRAM.replace('"DC"', '"D C"').replace("powered(DC)", 'pow<!--\n-->ered("D <!--\n-->C")')
        self.assertEqual(self.json("synth", self.write("model", text))["verdict"], "realizable")
        self.write("bad", text.replace('C")', 'C") or NOPE'))
        self.assertRegex(self.refused("check", "bad"), "^bad:13: ")


class Netlists(TestCase):
    MODEL = "G1 {} generator\nG2 {} APU\nC1 1 3 contactor\nC2 2 4 contactor\nB1 3 4 bus AC\n"

    def exported(self, text):
        done = self.epsynth("export", self.write("model", text).name, "--to", "diagram")
        return done.stdout, done.stderr

    def test_the_return_joins_nothing(self):
        clean, _ = self.exported(self.MODEL.format("0 1", "0 2"))
        for ports in (("9 1", "9 2"), ("1", "2"), ("1 0", "2 00"), ("9 0 1", "09 2 0")):
            self.assertEqual(self.exported(self.MODEL.format(*ports)), (clean, ""))
        self.assertEqual(self.json("synth", "model")["verdict"], "realizable")
        diagram, warnings = self.exported(self.MODEL.format("0 1", "3 2"))
        self.assertEqual(diagram, clean)
        self.assertRegex(warnings, "^model:2: warning: port 3 is the return of 'G2'")

    def test_lines_after_the_end(self):
        text = self.MODEL.format(1, 2)
        clean, _ = self.exported(text)
        self.assertEqual(self.exported(text + ".end # here\n\n# a note\n.END\n"), (clean, ""))
        for tail, expected in ((".end\n\nB2 4 bus AC\n# a note\nanything", "^model:8: warning: 2 lines .*line 6; move"),
                               (".end B2 4 bus AC", "^model:6: warning: 1 line is")):
            diagram, warnings = self.exported(text + tail)
            self.assertEqual(diagram, clean)
            self.assertRegex(warnings, expected)


class Refusals(TestCase):
    def messages(self, text):
        self.write("bad", text)
        return self.refused("check", "bad")

    def test_diagrams(self):
        for old, new, expected in (
                ("<contactor", "<contacter", "bad:6: .*'contactor'"),
                ("failure-rate", "failure_rate", "bad:2: .*'failure-rate'"),
                ('<bus id="DC"', '<bus id="AC"', "bad:5: .*'AC'"),
                ('from="Gén"', 'from="Gen"', "bad:6: .*'Gén'"),
                ('to="AC"', 'to="DC"', "bad:6: .*DC"),
                ('to="AC"', 'to="Gén"', "bad:6: .*itself"),
                ('from="AC" to="TR"', 'from="TR" to="AC"', "bad:7: .*TR"),
                ("0.001", "-1", "bad:2: .*rate"),
                ("<contract>", '<group id="g" members="g"/><contract>', "bad:9: .*itself"),
                ("all(healthy(Gén, TR))", "powered(AC)", "bad:10: .*assumption"),
                ("powered(DC)", "powered(buses)", "bad:11: .*all"),
                ("powered(DC)", "(" * 300 + "true" + ")" * 300, "bad:11: .*256"),
                ('version="1"', 'version="3"', "bad:1: .*newer"),
                ("<eps", "<!DOCTYPE eps><eps", "bad:1: .*DOCTYPE"),
                ("</eps>\n", "", "bad:13: .*cut short")):
            with self.subTest(new=new[:40]):
                self.assertRegex(self.messages(DIAGRAM.replace(old, new)), expected)

    def test_a_tag_over_several_lines_is_named_by_its_first(self):
        self.assertRegex(self.messages(DIAGRAM.replace(' from="Gén" to="AC"', '\nfrom="Gen"\nto="AC"')), "^bad:6: ")

    def test_a_contract_name_used_twice_in_a_network(self):
        twice = '<contract name="a"/>\n<contract name="a"/></network>'
        self.assertIn("duplicate contract name 'a'", self.messages(NETWORK.replace("</network>", twice)))

    def test_several_errors_in_one_run(self):
        messages = self.messages(DIAGRAM.replace("0.001", "-1").replace("<wire", "<wyre"))
        self.assertLessEqual({"2", "7", "8"}, set(re.findall(r"bad:(\d+):", messages)))

    def test_cycle_of_subsystems(self):
        self.assertRegex(self.messages(NETWORK.replace("<input>e1<", "<input>y2<")), "cycle.*(S1.*S2|S2.*S1)")

    def test_netlist(self):
        self.assertRegex(self.messages(NETLIST.replace("3 contactor", "3 contacter")), "bad:4: .*'contactor'")

    def test_protocol_for_another_diagram(self):
        self.assertIn("'Gén'", self.refused("verify", MODELS / "twin.xml", self.write(
            "p", PROTOCOL.replace("G1", "Gén"))))

    def test_limits(self):
        self.assertIn("64 MB", self.messages(b" " * (64 * 2**20 + 1)))
        parts = "".join(f'<junction id="J{i}"/>' for i in range(100001))
        self.assertRegex(self.messages(f"<eps>{parts}</eps>"), "100,?000")
        self.assertRegex(self.messages("".join(f"B{i} {i} bus AC\n" for i in range(100001))), "bad:100001: .*100,?000")
