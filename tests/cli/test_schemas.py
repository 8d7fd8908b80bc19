"""The XML Schemas, judged by xmllint."""
from xml.etree import ElementTree

from support import DATA, MODELS, ROOT, TestCase

INVALID = 3


class Schemas(TestCase):
    def validate(self, path, expect=0):
        root = ElementTree.parse(path).getroot().tag
        schema = ROOT / "schemas" / f"{'diagram' if root == 'eps' else root}.xsd"
        self.program("xmllint", "--noout", "--schema", schema, path, expect=expect)

    def test_shipped_models(self):
        paths = sorted(MODELS.rglob("*.xml"))
        self.assertTrue(paths)
        for path in paths:
            self.validate(path)

    def test_written_files(self):
        for words in (("synth", MODELS / "twin.xml"),
                      ("export", MODELS / "twin.xml", "--to", "network"),
                      ("export", MODELS / "a320.xml", "--to", "diagram"),
                      ("export", DATA / "two-sides.net", "--to", "diagram")):
            self.epsynth(*words, "-o", "written.xml")
            self.validate(self.folder / "written.xml")

    def test_other_namespaces_are_allowed_everywhere(self):
        for path in (MODELS / "a320.xml", MODELS / "twin-split.xml", MODELS / "examples" / "example-4.xml"):
            root = ElementTree.parse(path).getroot()
            for element in list(root.iter()):
                element.set("{urn:editor}fails", "maybe")
                ElementTree.SubElement(element, "{urn:editor}note").text = "moved"
            annotated = self.write("annotated.xml", ElementTree.tostring(root))
            self.validate(annotated)
            self.assertEqual(self.json("check", annotated)["subsystems"], self.json("check", path)["subsystems"])

    def test_mistakes(self):
        for text in ('<eps><contactor id="C" from="A"/></eps>',
                     '<eps><generator id="G" failure-rate="-1"/></eps>',
                     '<eps><bus id="B" current="three-phase"/></eps>',
                     '<eps><generator id="G" colour="red"/></eps>',
                     '<eps><always>true<note/></always></eps>',
                     '<eps><bus id="B"/></eps>',
                     '<eps><controller id="K"/></eps>',
                     '<network version="2"/>',
                     '<protocol><controller id="S"><set>true</set></controller></protocol>'):
            self.validate(self.write("wrong.xml", text), expect=INVALID)
