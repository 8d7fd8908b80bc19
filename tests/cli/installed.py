"""What the tests of an installed library share."""
import json
import os
import shlex
from typing import NamedTuple

from support import MODELS, OPTIMISED, ROOT, TestCase

HOSTS = ROOT / "tests" / "hosts"


class Interface(NamedTuple):
    functions: set
    members: list  # (struct, member)
    enumerators: list


def children(node, kind):
    return [child for child in node.get("inner", []) if child.get("kind") == kind]


def is_ours(node):
    return node.get("name", "").lower().startswith(("bn_", "eps_"))


def public_structs(unit):
    """The name and definition of each struct that a typedef of ours defines."""
    records = {record["id"]: record for record in children(unit, "RecordDecl")}
    for typedef in filter(is_ours, children(unit, "TypedefDecl")):
        record = records.get(typedef["inner"][0].get("ownedTagDecl", {}).get("id"))
        if record:
            yield typedef["name"], record


class InstalledTestCase(TestCase):
    """Each test has a copy in self.prefix, moved there from where it was installed."""

    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "moved"
        self.program("cmake", "--install", OPTIMISED.parent, "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.prefix)
        self.include = self.prefix / "include"
        (self.shared_library,) = self.prefix.rglob("libepsynth.so")

    def flags(self, *modules):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.shared_library.parent / "pkgconfig")}
        return shlex.split(self.program("pkg-config", "--cflags", "--libs", *modules, env=environment).stdout)

    def build_with_cmake(self, project):
        self.program("cmake", "-S", project, "-B", "out", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.program("cmake", "--build", "out")
        return self.folder / "out"

    def build_examples(self, folder, module):
        for source in folder.glob("*.c"):
            self.program("cc", "-Wall", "-Wextra", "-Werror", source, "-o", source.stem, *self.flags(module))

    def check_examples(self, folder):
        protocol = self.program(folder / "synthesise_diagram", MODELS / "twin.xml").stdout
        self.epsynth("verify", MODELS / "twin.xml", "-", input=protocol)
        self.assertRegex(self.program(folder / "build_network").stdout, r"(?s)^realizable\n.*valve: assume pressure")

    def exports(self):
        return set(self.program("nm", "-Dj", "--defined-only", self.shared_library).stdout.split())

    @staticmethod
    def includes(include):
        """C that includes every header under this folder."""
        return "".join(f"#include <epsynth/{header.name}>\n" for header in sorted(include.glob("epsynth/*.h")))

    def interface(self, include):
        """What the headers under this folder declare, as clang reads them."""
        unit = json.loads(self.program("clang", "-xc", "-fsyntax-only", "-Xclang", "-ast-dump=json", "-I", include, "-",
                                       input=self.includes(include)).stdout)
        return Interface(
            {function["name"] for function in filter(is_ours, children(unit, "FunctionDecl"))},
            [(name, field["name"]) for name, record in public_structs(unit) for field in children(record, "FieldDecl")],
            [constant["name"] for enum in children(unit, "EnumDecl")
             for constant in filter(is_ours, children(enum, "EnumConstantDecl"))])
