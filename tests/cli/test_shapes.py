"""Large and awkward shapes. Work is bounded in solver calls and BDD nodes, never in time."""
import random
import sys

from support import NO, OPTIMISED, ROOT, UNDECIDED, YES, TestCase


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


def ring_of_controllers(size):
    """Each controller owns a generator's contactor and the next tie, and senses that generator and the next."""
    return '<eps version="1">' + "".join(
        f'<generator id="G{i}"/><bus id="B{i}" current="ac"/><contactor id="C{i}" from="G{i}" to="B{i}"/>'
        f'<contactor id="T{i}" from="B{i}" to="B{(i + 1) % size}"/>'
        f'<controller id="K{i}" owns="C{i} T{i}" senses="G{i} G{(i + 1) % size}"/>' for i in range(size)
    ) + ('<isolate members="generators"/><contract><assume>atmost(1, failed(generators))</assume>'
         "<guarantee>all(powered(buses))</guarantee></contract></eps>")


def subsystem(name, inputs, controls):
    return (f'<subsystem id="{name}">' + "".join(f"<input>{one}</input>" for one in inputs)
            + "".join(f"<control>{one}</control>" for one in controls) + "</subsystem>")


def network(subsystems, guarantees):
    return ('<network version="1">' + "".join(subsystems) + "<contract>"
            + "".join(f"<guarantee>{one}</guarantee>" for one in guarantees) + "</contract></network>")


def parity_chain(size, seen_by_last):
    """The guarantee spells out each gate of a parity, and `last` must repeat the result."""
    inputs = [f"e{i}" for i in range(size)]
    gates = [f"g{i}" for i in range(size)]
    rules = ["g0 or not e0", "e0 or not g0", f"last or not {gates[-1]}", f"{gates[-1]} or not last"]
    for gate, before, one in zip(gates[1:], gates, inputs[1:]):
        rules += [f"{gate} or not {before} or {one}", f"{gate} or {before} or not {one}",
                  f"not {gate} or {before} or {one}", f"not {gate} or not {before} or not {one}"]
    return network([subsystem("A", inputs, gates), subsystem("B", inputs[:seen_by_last], ["last"])], rules)


def hard_to_shrink(size):
    """All inputs at once are lost, and each smaller scenario needs a setting of its own."""
    inputs = [f"e{i}" for i in range(size)]
    draw = random.Random(1)
    sums = [" or ".join("(" + " and ".join(draw.sample(inputs, 3)) + ")" for _ in range(4)) for _ in inputs]
    rules = [rule for i, one in enumerate(sums) for rule in (f"not u{i} or {one}", f"u{i} or not ({one})")]
    return network([subsystem("S", inputs, [f"u{i}" for i in range(size)])],
                   rules + ["not (" + " and ".join(inputs) + ")"])


def many_contracts(size):
    """A subsystem for each contract, and one that is in all of them."""
    channels = "".join(f'<subsystem id="S{i}"><input>e{i}</input><control>u{i}</control></subsystem>'
                       for i in range(size))
    contracts = "".join(f'<contract name="c{i}"><assume>e{i}</assume><guarantee>u{i} and v{i}</guarantee></contract>'
                        for i in range(size))
    common = subsystem("T", [f"e{i}" for i in range(size)], [f"v{i}" for i in range(size)])
    return f'<network version="1">{channels}{common}{contracts}</network>'


def random_contracts(seed):
    """A parent and a child, under more contracts than are taken in turn."""
    draw = random.Random(seed)

    def some(names, count, joint):
        return f" {joint} ".join(draw.choice(("", "not ")) + name for name in draw.sample(names.split(), count))

    return ('<network version="1"><subsystem id="A"><input>a</input><input>b</input><control>u</control>'
            '<output id="y">u and a</output></subsystem><subsystem id="B"><input>y</input><input>c</input>'
            '<input>d</input><control>v</control><control>w</control><output id="z">v and y</output></subsystem>'
            + "".join(f'<contract name="c{i}"><assume>{some("a b c d", 3, "and")}</assume>'
                      f'<guarantee>{some("z v w", 2, "or")}</guarantee></contract>' for i in range(10)) + "</network>")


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

    def test_isolated_spares_need_few_rules(self):
        zones = self.family("zones", 30).read_text().replace("<contract>", '<isolate members="rectifiers"/><contract>')
        result = self.json("synth", self.write("spares.xml", zones), "--no-goals", "--method", "central")
        self.assertLess(result["statistics"]["rules"], 30)

    def test_calls_grow_with_the_subsystems(self):
        self.assertLess(self.solver_calls(self.family("zones", 160)), 11 * self.solver_calls(self.family("zones", 16)))

    def test_many_declared_controllers_meet_their_goals(self):
        self.binary = OPTIMISED
        model = self.write("ring.xml", ring_of_controllers(32))
        result = self.json("synth", model, "--no-interlocks")
        self.assertEqual((result["method"], result["goals"]), ("exact", "partial"))
        self.assertLess(result["statistics"]["propagations"], 1000000)
        self.assertEqual(self.json("simulate", model)["buses"], {f"B{i}": [f"G{i}"] for i in range(32)})

    def test_controls_that_the_guarantee_defines_are_not_searched_for(self):
        result = self.json("synth", self.write("sees.xml", parity_chain(24, 24)), "--method", "exact", "--timeout", 60)
        self.assertLess(result["statistics"]["solver_calls"], 100)

    def test_a_definition_uses_only_what_its_controller_reads(self):
        result = self.json("synth", self.write("blind.xml", parity_chain(5, 4)), "--method", "exact", expect=NO)
        self.assertEqual([sensor["id"] for sensor in result["sensors"]], ["e4"])

    def test_an_explanation_says_when_its_budget_ran_out(self):
        self.binary = OPTIMISED
        result = self.json("synth", self.write("hard.xml", hard_to_shrink(40)), "--timeout", 100, expect=NO)
        self.assertEqual((len(result["counterexample"]), result["smallest"]), (40, False))
        self.assertEqual(result["notes"][-1],
                         "The budget for explaining ran out, so a scenario with fewer faults may be lost too.")

    def test_work_grows_with_the_contracts(self):
        self.binary = OPTIMISED
        small, large = (self.json("synth", self.write("many.xml", many_contracts(size)), "--no-goals")["statistics"]
                        for size in (300, 3000))
        self.assertLess(large["propagations"], 11 * small["propagations"])

    def test_many_contracts_get_the_verdict_of_the_exact_method(self):
        verdicts = set()
        for seed in range(40):
            model = self.write("random.xml", random_contracts(seed))
            exact = self.json("synth", model, "--method", "exact", expect=(YES, NO))
            for method in ("paper", "refined", "central"):
                found = self.json("synth", model, "--method", method, expect=(YES, NO, UNDECIDED))["verdict"]
                self.assertIn(found, [exact["central"]] if method == "central" else [exact["verdict"], "unknown"])
                verdicts.add((method, found))
        self.assertLessEqual({("paper", "realizable"), ("refined", "realizable"), ("central", "realizable"),
                              ("central", "unrealizable")}, verdicts)

    def test_goals_give_way_to_the_time_limit(self):
        """The verdict needs little of this limit, and the goals and interlocks would need more than all of it."""
        self.binary = OPTIMISED
        model, protocol = self.family("mesh", 128), self.folder / "protocol.xml"
        result = self.json("synth", model, "--timeout", 3, "-o", protocol)
        self.assertEqual(result["verdict"], "realizable")
        self.assertEqual(self.json("verify", model, protocol)["verdict"], "holds")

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
