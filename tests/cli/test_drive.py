"""Exported controllers and drive stages, in their real tools, against contactors that take random times to move."""
import math
import random
import re
import xml.etree.ElementTree as ET

from brute import evaluate
from brute.plant import Plant
from exported import FILES, Exported
from support import DATA, MODELS, TestCase

# A model, its variation, and the most faults at once.
CASES = [(MODELS / "twin-timed.xml", [], 2), (DATA / "fed-transfer.xml", [], 1), (MODELS / "twin-split.xml", [], 2),
         (MODELS / "twin.xml", ["--sticking", "both", "--max-failures", 1], 1), (MODELS / "case-study.xml", [], 3)]
FLIGHTS, CHANGES = 12, 12


class Rig:
    """A plant, and the exported code that runs it."""

    def __init__(self, plant, protocol, code):
        self.plant, self.code, self.controllers = plant, code, protocol.findall("controller")
        stages = code.code.split("Drive stage of controller")[1:]
        self.ports = [re.findall(r'command_\w+, .* "(.*)"', stage) for stage in stages]
        self.isolated = {name for element in plant.root.iter("isolate") for word in element.get("members").split()
                         for name in (plant.of("generator") if word == "generators" else [word])}

    def readings(self, controller, scenario, closed):
        live = self.plant.solve(scenario, closed)
        return {line.text: self.plant.reading(line.text, scenario, live) for line in controller.findall("input")}

    @staticmethod
    def chosen(controller, values):
        return {line.get("id") for line, value in zip(controller.findall("set"), values) if value}

    def commands(self, scenario, closed):
        return set().union(*(self.chosen(each, self.code.call(i, self.readings(each, scenario, closed).values()))
                             for i, each in enumerate(self.controllers)))

    def coils(self, scenario, closed, commands):
        coils = set()
        for i, (controller, names) in enumerate(zip(self.controllers, self.ports, strict=True)):
            inputs = [value for name in names
                      for value in (name in commands, name in closed, f"stuck_closed({name})" in scenario)]
            coils |= self.chosen(controller, self.code.call(len(self.controllers) + i, inputs))
        return coils

    def steady(self, scenario):
        """By the protocol's own text."""
        commands = set()
        for controller in self.controllers:
            known = self.readings(controller, scenario, self.plant.positions(scenario, commands))
            known.update({name.replace("healthy", "failed"): not known[name] for name in known if "healthy" in name})
            for line in controller:
                if line.tag in ("let", "set"):
                    known[line.get("id")] = evaluate(line.text, known.__getitem__, 1)
            commands |= {line.get("id") for line in controller.findall("set") if known[line.get("id")]}
        return self.plant.positions(scenario, commands)

    def broken(self, scenario, closed):
        """The switching rules that these positions break. Each `always` of these models is one."""
        live, generators = self.plant.solve(scenario, closed), {*self.plant.of("generator")}
        rules = {"paralleled"} if any(len(feeders & generators) > 1 for feeders in live.values()) else set()
        rules |= {name for name in self.isolated & self.plant.failed(scenario)
                  if name in live or self.plant.inlet(name) in live}
        return rules | {rule.text for rule in self.plant.root.iter("always")
                        if not evaluate(rule.text, lambda atom: atom[len("closed("):-1] in closed, 1)}


class Drive(TestCase):
    def fly(self, rig, scenarios, rng, driven):
        """Goes through the scenarios, often before a transfer is over. Returns the closings that break a rule."""
        closed, due, now, hazards = set(), {}, 0, []
        for left, scenario in reversed(list(enumerate(scenarios))):
            until = now + rng.uniform(0, 60) if left and rng.random() < 0.6 else math.inf
            closed, steady = rig.plant.positions(scenario, closed), rig.steady(scenario)
            for _ in range(1000):
                coils = commands = rig.commands(scenario, closed)
                if driven:
                    coils = rig.coils(scenario, closed, commands)
                    self.assertTrue(commands & closed <= coils <= commands, "only a closing may be held back")
                due = {name: due.get(name) or now + rng.uniform(1, 40)
                       for name in sorted(closed ^ rig.plant.positions(scenario, coils))}
                if not due or min(due.values()) > until:
                    break
                name = min(due, key=due.get)
                now, before, closed = due.pop(name), rig.broken(scenario, closed), closed ^ {name}
                if name in closed and rig.broken(scenario, closed) - before - rig.broken(scenario, steady):
                    hazards.append((scenario, name))
            if until == math.inf:
                self.assertEqual(closed, steady, scenario)
            else:
                now = until
        return hazards

    def hazards(self, rig, faults, most, driven):
        rng = random.Random(0)
        flights = [[{*rng.sample(faults, rng.randint(0, most))} for _ in range(CHANGES)] for _ in range(FLIGHTS)]
        return [hazard for scenarios in flights for hazard in self.fly(rig, scenarios, rng, driven)]

    def test_only_the_drive_stage_keeps_the_switching_rules(self):
        wires = 0
        for model, variation, most in CASES:
            wires += len(self.json("synth", model, *variation, "-o", "p.xml")["wires"])
            steps = self.json("transfers", model, *variation, "--protocol", "p.xml", expect=(0, 1))["steps"]
            faults = [step["to"][0] for step in steps[::2]]
            for form in FILES:
                with self.subTest(model=model.name, form=form):
                    rig = Rig(Plant(model.read_text()), ET.parse(self.folder / "p.xml").getroot(),
                              Exported(self, form, model, *variation, "--protocol", "p.xml"))
                    self.assertEqual(self.hazards(rig, faults, most, driven=True), [])
                    self.assertNotEqual(self.hazards(rig, faults, most, driven=False), [])
        self.assertGreater(wires, 0)

    def test_a_drive_stage_takes_no_name_of_a_controller_or_contactor(self):
        model = (MODELS / "twin-timed.xml").read_text().replace("GC1", "G.C").replace("GC2", "G_C")
        logic = '''<protocol version="1">
            <controller id="K"><input>healthy(G1)</input><set id="G.C">healthy(G1)</set><set id="TIE">false</set>
            <interlock closes="G.C" after="G_C"/><interlock closes="G.C TIE" after="TIE"/></controller>
            <controller id="K_drive"><input>healthy(G2)</input><set id="G_C">healthy(G2)</set></controller>
            </protocol>'''
        for form in FILES:
            code = Exported(self, form, self.write("model.xml", model), "--protocol", self.write("p.xml", logic))
            self.assertEqual([unit.name for unit in code.units],
                             ["epsynth_K", "epsynth_K_drive", "epsynth_K_drive_2", "epsynth_K_drive_drive"])
            for tie, other, coil in (("000", "000", True), ("010", "000", False), ("000", "010", False),
                                     ("011", "110", True)):
                self.assertEqual(code.call(2, "100" + tie + other)[0], coil)
