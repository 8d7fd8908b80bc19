"""Follows docs/tutorial.md: saves its files, runs its commands and compares what they print."""
import os
import re

from support import EPSYNTH, NO, ROOT, YES, TestCase


class Tutorial(TestCase):
    def run_session(self, session):
        environment = {**os.environ, "PATH": f"{EPSYNTH.parent}:{os.environ['PATH']}"}
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            code = NO if re.match(r".*: (unrealizable|violated)\n", shown) else YES
            printed = self.program("sh", "-c", command, env=environment, expect=code).stdout
            pattern = r"(?:.*\n)*".join(re.escape(part) for part in shown.split("...\n"))
            self.assertRegex(printed, rf"\A{pattern}\Z", command)

    def test_tutorial(self):
        page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        for name, block in re.findall(r"(?:as `(\S+)`:\n\n)?```\w+\n(.*?)```", page, re.S):
            if name:
                self.write(name, block)
            else:
                self.run_session(block)
        self.assertTrue((self.folder / "logic.o").exists())
