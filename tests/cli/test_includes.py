"""The check of the include graph passes a sound tree, and finds each kind of fault."""
import sys

from support import ROOT, TestCase

SOUND = {
    "include/epsynth/base.h": "",
    "include/epsynth/model.h": "#include <epsynth/base.h>\nvoid eps_model_free(void);",
    "src/base/text.h": "#include <epsynth/base.h>\n#include <stdio.h>",
    "src/read/xml.h": '#include "src/base/text.h"',
    "src/synth/game/game.h": '#include "src/read/xml.h"',
    "src/synth/goals/goals.h": "",
    "eps/model/model.h": '#include "src/base/text.h"',
    "eps/encode/encode.h": "",
    "eps/simulate/simulate.c": '#include "eps/model/model.h"',
    "tools/cli/print/terminal.h": "#include <epsynth/model.h>",
    "tools/cli/run/files.h": '#include "print/terminal.h"',
    "tools/cli/run/limits.h": '#include "print/terminal.h"',
    "tools/cli/run/files.c": '#include "files.h"\n#include "limits.h"',
}


class Includes(TestCase):
    def check(self, changes, expect):
        for name, text in {**SOUND, **changes}.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text)
        return self.program(sys.executable, "-B", ROOT / "tools" / "check_includes.py", self.folder,
                            expect=expect).stderr

    def finds(self, file, header, words):
        self.assertIn(words, self.check({file: f'#include "{header}"'}, expect=1))

    def test_a_sound_tree(self):
        self.assertEqual(self.check({}, expect=0), "")

    def test_a_circle_of_folders(self):
        self.finds("src/base/text.c", "src/read/xml.h",
                   "a circle: src/base/text.c includes src/read/xml.h; src/read/xml.h includes src/base/text.h")

    def test_a_circle_through_two_subfolders(self):
        self.finds("src/read/xml.c", "src/synth/goals/goals.h", "a circle: src/read/xml.c")

    def test_a_circle_of_the_commands_files(self):
        self.finds("tools/cli/run/limits.c", "files.h", "a circle: tools/cli/run/files.c")

    def test_aircraft_in_the_core(self):
        self.finds("src/read/xml.c", "eps/encode/encode.h", "knows nothing of aircraft")

    def test_a_public_aircraft_header_in_the_core(self):
        self.finds("src/read/xml.c", "epsynth/model.h", "knows nothing of aircraft")

    def test_a_private_header_in_a_tool(self):
        self.finds("tools/manual/manual.c", "../../src/base/text.h", "only the public headers")

    def test_the_encoding_reaches_the_simulator_through_a_header(self):
        self.finds("eps/model/model.h", "eps/encode/encode.h", "eps/simulate/simulate.c depends on eps/encode")

    def test_a_command_that_could_print_unescaped(self):
        self.finds("tools/cli/commands/new.c", "stdio.h", "must include tools/cli/print/terminal.h")
