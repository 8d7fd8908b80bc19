"""Ordinary files give the clean result, and doubtful ones are refused with their line."""
import re

from support import DATA, MODELS, TestCase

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
                ('version="1"', 'version="2"', "bad:1: .*newer"),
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
