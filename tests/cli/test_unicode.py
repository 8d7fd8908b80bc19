"""Letter case in any script, and encodings that go wrong."""
import unicodedata

from support import TestCase


def diagram(ids, references):
    signals = "".join(f'<signal id="{name}"/>' for name in ids)
    rules = "".join(f'<always>"{name}" or not "{name}"</always>' for name in references)
    return f"<eps>{signals}{rules}</eps>"


class LetterCase(TestCase):
    def test_every_letter_finds_what_python_folds_it_to(self):
        # Those of Unicode 3.2, which both Python and utf8proc know, whatever their versions.
        letters = [letter for letter in map(chr, range(0x20000))
                   if unicodedata.ucd_3_2_0.category(letter) in ("Lu", "Ll", "Lt") and letter.casefold() != letter]
        self.assertLessEqual(set("Ÿßςǅ𐐀"), set(letters))
        references = [f"s{number}{letter}" for number, letter in enumerate(letters)]
        self.epsynth("check", self.write("model.xml", diagram(map(str.casefold, references), references)))

    def test_an_id_is_found_only_if_one_fits(self):
        self.epsynth("check", self.write("exact.xml", diagram(["Maß", "Mass"], ["Maß", "Mass"])))
        self.assertIn("'MASS'", self.refused("check", self.write("both.xml", diagram(["Maß", "Mass"], ["MASS"]))))
        self.assertIn("'Y'", self.refused("check", self.write("accent.xml", diagram(["ÿ"], ["Y"]))))


class Silence(TestCase):
    """libxml2 would print these errors itself."""

    def test_bytes_outside_the_declared_encoding(self):
        for encoding in ("Shift_JIS", "EUC-JP", "GB2312", "windows-1251", "ISO-8859-7", "no-such-encoding"):
            self.write("model.xml", f'<?xml version="1.0" encoding="{encoding}"?><eps name="'.encode() + b'\x98\xff"/>')
            with self.subTest(encoding):
                self.assertRegex(self.refused("check", "model.xml"),
                                 r"\Amodel.xml:1: [^\n]*not in the encoding that it declares[^\n]*\n\Z")

    def test_a_second_declaration_does_not_decode_again(self):
        self.write("model.xml", '<?xml version="1.0"?><?xml version="1.0" encoding="EUC-JP"?><eps name="€"/>')
        done = self.epsynth("export", "model.xml", "--to", "diagram")
        self.assertIn('name="€"', done.stdout)
        self.assertEqual(done.stderr, "")
