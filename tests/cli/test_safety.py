"""Shorts, causes, latent faults and targets, against known answers."""
import csv
import json
import math
import os
import re

from support import DATA, EPSYNTH, MODELS, NO, ROOT, UNDECIDED, YES, TestCase

SHORT, COMMON_CAUSE = DATA / "short.xml", DATA / "common-cause.xml"
PHASES = """<eps version="2"><phases ids="ground cruise"/><bus id="B" current="ac"/>
  <generator id="G" failure-rate="1e-4"/><generator id="EXT" when="ground" failure-rate="1e-4"/>
  <contactor id="K1" from="G" to="B"/><contactor id="K2" from="EXT" to="B"/>
  <contract name="lit" severity="major"><assume>healthy(G)</assume><guarantee>powered(B)</guarantee></contract></eps>"""


def chance(rate, hours):
    return -math.expm1(-rate * hours)


def batteries(severity, *attributes):
    parts = "".join(f'<battery id="A{i}" {each}/><contactor id="C{i}" from="A{i}" to="B"/>'
                    for i, each in enumerate(attributes))
    return (f'<eps version="2"><bus id="B" current="dc"/>{parts}'
            f'<contract severity="{severity}"><guarantee>powered(B)</guarantee></contract></eps>')


class KnownAnswers(TestCase):
    def test_short(self):
        (found,) = self.json("explore", SHORT, "--hours", 10, expect=NO)["contracts"]
        self.assertEqual((found["survivable"], found["scenarios"]), ("8", "32"))
        self.assertEqual(found["cut_sets"], [["failed(GALLEY)"], ["failed(G1)", "failed(G2)"],
                                             ["failed(G2)", "failed(L)"], ["failed(L)", "stuck_closed(NORM)"]])
        self.assertEqual((found["single_points"], found["latent_cut_sets"]),
                         (["failed(GALLEY)"], found["cut_sets"][3:]))
        self.assertAlmostEqual(found["probability"], 1.15970084029e-5, delta=1e-16)
        self.assertAlmostEqual(found["cut_set_chances"][3], chance(1e-5, 10) * chance(1e-6, 5000), delta=1e-18)
        target = found["target"]
        self.assertEqual((target["severity"], target["per_hour"], target["met"]), ("hazardous", 1e-7, False))
        self.assertAlmostEqual(target["margin"], 1e-7 / 1.15970084029e-6)

    def test_common_cause(self):
        (found,) = self.json("explore", COMMON_CAUSE, "--hours", 1)["contracts"]
        self.assertEqual((found["survivable"], found["scenarios"], len(found["cut_sets"])), ("37", "256", 10))
        self.assertAlmostEqual(found["probability"], 0.0430804, places=7)
        self.assertNotIn("target", found)

    def test_the_weakest_assumption_pastes_back(self):
        own = COMMON_CAUSE.read_text().replace("powered(DC)", "(powered(DC) or failed(fuel)) and not faults(G1)")
        for model in (COMMON_CAUSE, SHORT, MODELS / "case-study-safety.xml", self.write("own.xml", own)):
            for found in self.json("explore", model, "--no-buses", "--order", 0)["contracts"]:
                with self.subTest(model=model.name, contract=found["name"]):
                    self.assertEqual("faults(" in found["weakest_assumption"], model.name == "own.xml")
                    (pasted,) = self.json("explore", model, "--no-buses", "--order", 0, "--contract", found["name"],
                                          "--assume", found["weakest_assumption"])["contracts"]
                    self.assertEqual(pasted["assumption"],
                                     {"too_weak": False, "lost": None, "too_strong": False, "spare": None})

    def test_an_inoperative_cause_takes_its_members(self):
        result = self.json("explore", COMMON_CAUSE, "--inoperative", "fuel")
        self.assertEqual((result["faults"], result["contracts"][0]["cut_sets"]), (4, [[]]))

    def test_the_figures_are_for_one_phase(self):
        model, lost = self.write("phases.xml", PHASES), chance(1e-4, 10)
        for options, phase, survivable, right, code in (([], "ground", "3", lost ** 2, YES),
                                                        (["--signal", "cruise"], "cruise", "2", lost, NO)):
            result = self.json("explore", model, "--hours", 10, *options, expect=code)
            (found,) = result["contracts"]
            self.assertEqual((result["signals"], found["survivable"], found["scenarios"]), ([phase], survivable, "4"))
            self.assertEqual(found["cut_sets"], [["failed(G)"] + ["failed(EXT)"] * (phase == "ground")])
            self.assertAlmostEqual(found["probability"], right, delta=1e-12 * right)
            self.assertIn(f"The figures are for {phase},", self.epsynth("explore", model, *options).stdout)

    def test_signals_do_not_multiply_the_work(self):
        (found,) = self.json("explore", DATA / "twenty-signals.xml", "--signal", "s7")["contracts"]
        self.assertEqual((found["cut_sets"], found["survivable"]), ([["failed(G1)", "failed(G2)"]], "3"))
        self.assertEqual(found["weakest_assumption"].count("any(healthy(G1, G2)) or not s"), 20)

    def test_a_monitor_that_lies(self):
        (found,) = self.json("explore", DATA / "monitor.xml", "--protocol", DATA / "monitor.protocol.xml",
                             "--hours", 10)["contracts"]
        generator, monitor = chance(1e-4, 10), chance(1e-5, 1000)
        self.assertEqual(found["latent_cut_sets"], [["failed(G1)", "failed(MON)"]])
        self.assertAlmostEqual(found["probability"], generator * (1 - (1 - generator) * (1 - monitor)), delta=1e-17)
        self.assertAlmostEqual(found["best"]["probability"], generator ** 2, delta=1e-17)


class Targets(TestCase):
    def met(self, model, *options, expect):
        (found,) = self.json("explore", self.write("m.xml", model), *options, expect=expect)["contracts"]
        return found["target"]["met"]

    def test_each_severity(self):
        for severity, limit in (("catastrophic", 1e-9), ("hazardous", 1e-7), ("major", 1e-5), ("minor", 1e-3)):
            for factor, code in ((0.9, YES), (1.1, NO)):
                rate = f'failure-rate="{math.sqrt(factor * limit / 2)}"'
                self.assertIs(self.met(batteries(severity, rate, rate), "--hours", 2, expect=code), code == YES)

    def test_a_single_point_misses_a_catastrophic_target_however_rare(self):
        for options in ([], ["--hours", 1], ["--hours", 1, "--order", 0]):
            self.assertIs(self.met(batteries("catastrophic", 'failure-rate="1e-15"'), *options, expect=NO), False)
        self.assertIs(self.met(batteries("hazardous", 'failure-rate="1e-15"'), "--hours", 1, expect=YES), True)
        self.assertIs(self.met(batteries("catastrophic", 'fails="no"'), "--hours", 1, expect=YES), True)

    def test_without_hours_no_chance_is_judged(self):
        for options in ([], ["--hours", 0]):
            self.assertIsNone(self.met(batteries("minor", 'failure-rate="1"'), *options, expect=YES))

    def test_a_missing_rate_can_miss_a_target_but_not_meet_it(self):
        model = batteries("major", 'failure-rate="1e-9"', "")
        self.assertIsNone(self.met(model, "--hours", 1, expect=UNDECIDED))
        self.assertIn("no rate  failed(A0), failed(A1)",
                      self.epsynth("explore", "m.xml", "--hours", 1, expect=UNDECIDED).stdout)
        model = model.replace('current="dc"', 'current="dc" fails="yes" failure-rate="1e-3"')
        self.assertIs(self.met(model, "--hours", 1, expect=NO), False)

    def test_no_time_leaves_it_open(self):
        model = batteries("minor", 'failure-rate="1"')
        self.assertIsNone(self.met(model, "--hours", 1, "--timeout", 1e-9, expect=UNDECIDED))

    def test_the_exit_code_follows_the_protocol(self):
        model = self.write("m.xml", (DATA / "monitor.xml").read_text().replace("major", "hazardous"))
        (found,) = self.json("explore", model, "--protocol", DATA / "monitor.protocol.xml", "--hours", 10,
                             expect=NO)["contracts"]
        self.assertEqual((found["target"]["met"], found["best"]["target"]["met"]), (False, True))


class Synthesis(TestCase):
    def twin(self, model, members, more=""):
        cause = f'<cause id="fire" members="{members}"/>{more}</eps>'
        return self.write("m.xml", (MODELS / model).read_text().replace("</eps>", cause))

    def test_the_known_cases_get_all_their_goals_and_export(self):
        for model in (SHORT, COMMON_CAUSE):
            for method in ("auto", "central"):
                self.assertEqual(self.json("synth", model, "--method", method, "-o", "p.xml")["goals"], "all")
                self.epsynth("verify", model, "p.xml")
                for form in ("c", "verilog", "matlab", "aiger", "csv", "fmea", "svg"):
                    self.assertNotIn("faults(", self.epsynth("export", model, "--protocol", "p.xml", "--to", form,
                                                             errors="replace").stdout)

    def test_algorithm_1_takes_a_cause_across_subsystems(self):
        model = self.twin("twin.xml", "G1 TR1")
        result = self.json("synth", model, "--method", "paper")
        self.assertEqual((result["verdict"], result["goals"]), ("realizable", "all"))
        self.assertEqual(self.json("check", model)["subsystems"], self.json("check", MODELS / "twin.xml")["subsystems"])

    def test_a_reading_to_add_is_a_members_health(self):
        def explanation(model):
            result = self.json("synth", model, expect=NO)
            return sorted((each["controller"], each["add"]) for each in result["sensors"])

        right = explanation(MODELS / "twin-split-blind.xml")
        self.assertTrue(right)
        self.assertEqual(explanation(self.twin("twin-split-blind.xml", "G1 G2")), right)

    def test_no_controller_can_tell_why_a_member_has_failed(self):
        model = self.twin("twin.xml", "G1", '<battery id="X"/><junction id="Y"/>'
                          '<contactor id="K" from="X" to="Y"/><always>faults(G1) iff closed(K)</always>')
        for method in ("auto", "central"):
            printed = self.epsynth("synth", model, "--method", method, expect=NO).stdout
            self.assertIn("central cannot tell apart scenarios 1 and 2", printed)
            self.assertNotIn("Only the architecture", printed)

    def test_a_controller_may_have_any_id(self):
        model = self.twin("twin.xml", "G1", '<controller id="common_causes" owns="DT" senses="TR1 TR2 fire"/>')
        self.epsynth("export", model, "--to", "network", "-o", "n.xml")
        self.assertEqual(self.json("synth", "n.xml")["verdict"], self.json("synth", model)["verdict"])


class Tables(TestCase):
    def table(self, *words, **options):
        return list(csv.DictReader(self.epsynth(*words, **options).stdout.splitlines()))

    def test_failure_modes_and_effects(self):
        rows = self.table("export", DATA / "monitor.xml", "--to", "fmea", "--protocol", DATA / "monitor.protocol.xml")
        self.assertEqual([list(row.values()) for row in rows], [
            ["failed(G1)", "0.0001", "K1", "K2", "", "ESS: G1 -> G2", "", "", "no", "", "failed(G2)", "essential"],
            ["failed(G2)", "0.0001", "", "", "", "", "", "", "no", "", "failed(G1)", "essential"],
            ["failed(MON)", "1e-05", "", "", "", "", "", "", "yes", "1000", "failed(G1)", "essential"]])

    def test_effects_in_a_phase_and_names_that_look_like_formulas(self):
        model = self.write("phases.xml", PHASES.replace('"lit"', '"=1+1"'))
        row = self.table("export", model, "--to", "fmea", "--signal", "cruise")[0]
        self.assertEqual([row[name] for name in ("buses that go dark", "contracts lost", "severity", "signals")],
                         ["B", "'=1+1", "major", "cruise"])
        self.assertIn("--fail has no effect", self.refused("export", model, "--to", "fmea", "--fail", "G"))

    def test_more_faults_than_one_word_holds(self):
        parts = "".join(f'<battery id="A{i}"/><battery id="Z{i}"/><bus id="B{i}" current="dc"/>'
                        f'<contactor id="C{i}" from="A{i}" to="B{i}"/><contactor id="D{i}" from="Z{i}" to="B{i}"/>'
                        for i in range(70))
        rows = self.table("export", self.write("m.xml", f'<eps version="2">{parts}</eps>'), "--to", "fmea")
        self.assertEqual([row["further fault"] for row in rows],
                         [f"failed({other}{i})" for i in range(70) for other in "ZA"])

    def test_dispatch_agrees_with_explore(self):
        model = self.write("m.xml", COMMON_CAUSE.read_text().replace("<contract>", '<contract severity="minor">'))
        words = ("sweep", model, "--inoperative", "each", "--hours", 0.01)
        rows = self.table(*words)
        self.assertEqual([row["inoperative"] for row in rows][-3:], ["TR3", "fuel", "cooling"])
        for row, line in zip(rows, self.epsynth(*words, "--json").stdout.splitlines(), strict=True):
            (right,) = self.json("explore", model, "--inoperative", row["inoperative"], "--hours", 0.01,
                                 expect=NO)["contracts"]
            self.assertEqual((row["chance: contract 1"], row["target: contract 1"]),
                             (f"{right['probability']:.11e}", "missed"))
            self.assertEqual(json.loads(line)["contracts"],
                             [{name: right[name] for name in ("name", "probability", "rates_missing", "target")}])

    def test_dispatch_in_a_phase_and_with_missing_rates(self):
        model = self.write("phases.xml", PHASES)
        for options, verdict in (([], "met"), (["--signal", "cruise"], "missed")):
            self.assertEqual(self.table("sweep", model, "--hours", 10, *options)[0]["target: lit"], verdict)
        self.assertIn("unknown", self.refused("sweep", model, "--hours", 10, "--signal", "climb"))
        self.assertIn("without --hours", self.refused("sweep", model, "--signal", "cruise"))
        (row,) = self.table("sweep", self.write("m.xml", batteries("major", "")), "--hours", 1, expect=UNDECIDED)
        self.assertEqual((row["chance: contract 1"], row["target: contract 1"]), ("unknown (rates missing)", "unknown"))


class Manual(TestCase):
    def test_the_assessment_prints_what_it_shows(self):
        (self.folder / "models").symlink_to(MODELS)
        environment = {**os.environ, "PATH": f"{EPSYNTH.parent}:{os.environ['PATH']}"}
        sessions = "".join(re.findall(r"```console\n(.*?)```", (ROOT / "docs" / "explore.md").read_text(), re.S))
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.M)
        self.assertEqual(len(steps), 5)
        for command, shown in steps:
            printed = self.program("sh", "-c", command, env=environment, expect=NO if "): missed" in shown else YES)
            pattern = r"(?:.*\n)*".join(re.escape(part) for part in shown.split("...\n"))
            self.assertRegex(printed.stdout, rf"\A{pattern}\Z", command)
