"""Large and awkward shapes. Work is bounded in solver calls and BDD nodes, never in time."""
import sys

from support import OPTIMISED, ROOT, TestCase


def star(size):
    parts = "".join(f'<generator id="G{i}"/><contactor id="C{i}" from="G{i}" to="B"/>' for i in range(size))
    return f'<eps version="1"><bus id="B" current="ac"/>{parts}</eps>'


def wired_ring(size):
    """No generator can be switched off, so every scenario needs its own setting of the ties."""
    return '<eps version="1">' + "".join(
        f'<generator id="G{i}"/><bus id="B{i}" current="ac"/><wire from="G{i}" to="B{i}"/>'
        f'<contactor id="T{i}" from="B{i}" to="B{(i + 1) % size}"/>' for i in range(size)) + "</eps>"


def chain(size):
    return '<eps version="1"><generator id="B0"/>' + "".join(
        f'<bus id="B{i + 1}" current="ac"/><contactor id="C{i}" from="B{i}" to="B{i + 1}"/>'
        for i in range(size)) + "</eps>"


class Shapes(TestCase):
    def family(self, name, size):
        script = ROOT / "tools" / "bench" / "families.py"
        return self.write(f"{name}.xml", self.program(sys.executable, "-B", script, name, size).stdout)

    def solver_calls(self, model):
        return self.json("synth", model, "--no-goals")["statistics"]["solver_calls"]

    def test_generators_that_need_no_isolation(self):
        self.assertLess(self.solver_calls(self.write("star.xml", star(60))), 4 * 60)

    def test_a_setting_for_each_scenario(self):
        self.assertLess(self.solver_calls(self.write("ring.xml", wired_ring(24))), 2000)

    def test_any_two_faults_need_few_rules(self):
        self.assertLess(self.json("synth", self.family("stuck", 32), "--no-goals")["statistics"]["rules"], 64)

    def test_calls_grow_with_the_subsystems(self):
        self.assertLess(self.solver_calls(self.family("zones", 160)), 11 * self.solver_calls(self.family("zones", 16)))

    def test_a_long_chain(self):
        model = self.write("chain.xml", chain(15000))
        self.assertEqual(self.json("check", model)["warnings"], [])
        self.assertEqual(self.json("simulate", model)["buses"]["B15000"], ["B0"])

    def test_many_zones_are_explored_exactly(self):
        """Each zone needs one of two rectifiers, and all need one of four generators."""
        self.binary = OPTIMISED
        for size in (64, 304):
            found = self.json("explore", self.family("zones", size), "--no-buses", "--timeout", 60)
            self.assertEqual(int(found["contracts"][0]["survivable"]), 15 * 3**size)

    def test_partial_goals_keep_each_bus_on_its_own_generator(self):
        self.binary = OPTIMISED
        for name, size in (("ring", 32), ("stuck", 16)):
            buses = self.json("simulate", self.family(name, size))["buses"]
            self.assertEqual(buses, {f"{side}{i}": [f"{feeder}{i}"] for i in range(1, size + 1)
                                     for side, feeder in (("AC", "G"), ("DC", "TR"))})
