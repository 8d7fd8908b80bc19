"""Diagrams of any size. Usage: families.py ring|stuck|mesh|zones N"""
import sys
from typing import Callable
from xml.etree import ElementTree


class Diagram:
    def __init__(self, name: str) -> None:
        self.root = ElementTree.Element("eps", version="2", name=name)

    def part(self, kind: str, name: str, **attributes: str) -> None:
        ElementTree.SubElement(self.root, kind, {"id": name, **attributes})

    def contactor(self, name: str, start: str, end: str, **attributes: str) -> None:
        self.part("contactor", name, **{"from": start, "to": end}, **attributes)

    def wire(self, start: str, end: str) -> None:
        ElementTree.SubElement(self.root, "wire", {"from": start, "to": end})

    def finish(self, *assumptions: str) -> str:
        """Failed generators are isolated, and every bus must be powered."""
        ElementTree.SubElement(self.root, "isolate", members="generators")
        contract = ElementTree.SubElement(self.root, "contract")
        for assumption in assumptions:
            ElementTree.SubElement(contract, "assume").text = assumption
        ElementTree.SubElement(contract, "guarantee").text = "all(powered(buses))"
        ElementTree.indent(self.root)
        return ElementTree.tostring(self.root, encoding="unicode") + "\n"


ANY_GENERATOR = "any(healthy(generators))"


def tied_channels(name: str, size: int, **tie: str) -> Diagram:
    diagram = Diagram(f"{name} {size}")
    for here in range(1, size + 1):
        diagram.part("generator", f"G{here}")
        diagram.contactor(f"GC{here}", f"G{here}", f"AC{here}")
        diagram.part("bus", f"AC{here}", current="ac")
        diagram.contactor(f"RC{here}", f"AC{here}", f"TR{here}")
        diagram.part("rectifier", f"TR{here}")
        diagram.wire(f"TR{here}", f"DC{here}")
        diagram.part("bus", f"DC{here}", current="dc")
        for side in "AD":
            diagram.contactor(f"{side}T{here}", f"{side}C{here}", f"{side}C{here % size + 1}", **tie)
    return diagram


def ring(size: int) -> str:
    """Channels whose AC buses form one ring and whose DC buses form another."""
    return tied_channels("ring", size).finish(ANY_GENERATOR, "any(healthy(rectifiers))")


def stuck(size: int) -> str:
    """The same rings under any two faults, where a tie may stick open."""
    return tied_channels("stuck", size, fails="open").finish("atmost(2, failed(components))")


def mesh(size: int) -> str:
    """Three rows of buses, tied along and across, with generators in the first and last columns."""
    diagram = Diagram(f"mesh {size}")
    for column in range(1, size + 1):
        for row in range(1, 4):
            place = f"{row}_{column}"
            diagram.part("bus", f"B{place}", current="ac")
            if column in (1, size):
                diagram.part("generator", f"G{place}")
                diagram.contactor(f"GC{place}", f"G{place}", f"B{place}")
            for tie, (near_row, near_column) in (("V", (row - 1, column)), ("H", (row, column - 1))):
                if near_row and near_column:
                    diagram.contactor(tie + place, f"B{near_row}_{near_column}", f"B{place}")
    return diagram.finish(ANY_GENERATOR)


def zones(size: int) -> str:
    """A ring of four AC channels, and DC zones that each draw on two opposite ones."""
    diagram = Diagram(f"zones {size}")
    for here in range(1, 5):
        diagram.part("generator", f"G{here}")
        diagram.part("bus", f"AC{here}", current="ac")
        diagram.contactor(f"GC{here}", f"G{here}", f"AC{here}")
        diagram.contactor(f"AT{here}", f"AC{here}", f"AC{here % 4 + 1}")
    assumptions = [ANY_GENERATOR]
    for zone in range(1, size + 1):
        for index, half in enumerate((f"{zone}A", f"{zone}B")):
            diagram.part("rectifier", f"TR{half}")
            diagram.part("bus", f"DC{half}", current="dc")
            diagram.contactor(f"RC{half}", f"AC{(zone + 2 * index) % 4 + 1}", f"TR{half}")
            diagram.contactor(f"DK{half}", f"TR{half}", f"DC{half}")
        diagram.contactor(f"DT{zone}", f"DC{zone}A", f"DC{zone}B")
        assumptions.append(f"any(healthy(TR{zone}A, TR{zone}B))")
    return diagram.finish(*assumptions)


FAMILIES: dict[str, Callable[[int], str]] = {"ring": ring, "stuck": stuck, "mesh": mesh, "zones": zones}

if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in FAMILIES or not sys.argv[2].isdecimal():
        sys.exit(__doc__)
    sys.stdout.write(FAMILIES[sys.argv[1]](int(sys.argv[2])))
