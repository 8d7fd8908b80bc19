/* exported writeHeader, writeExplanation, openingRun */
// The verdict, and the reason for a no.

const LOGIC_SHOWN = {
  synthesised: "The diagram runs the synthesised controllers, proved for every scenario.",
  given: "The diagram runs the given protocol.",
  central: "The diagram runs one central controller, which reads everything.",
  "best effort": "The diagram runs best-effort logic: it keeps the safety rules and powers what it can.",
  none: "There is no logic to run: contactors stay at rest until you click them.",
};

function writeHeader() {
  const { verdict } = model.answer;
  const tones = { realizable: "good", holds: "good", unknown: "warn", unrealizable: "bad", violated: "bad" };
  document.title = `${model.name} \u2013 epsynth report`;
  byId("name").textContent = model.name;
  byId("verdict").className = `badge ${tones[verdict]}`;
  byId("verdict").textContent = verdict;
  byId("summary").textContent =
    LOGIC_SHOWN[model.logic] + (model.defaultContract ? " The file has no contract, so the default one applies." : "");
}

function openingRun() {
  const { counterexample, witnesses, violations } = model.answer;
  const violation = violations?.[0];
  const truths = counterexample ?? witnesses?.[0] ?? violation?.scenario ?? truthsOf(new Set(model.setting));
  return replay((violation?.history.slice(0, -1) ?? []).map(scenarioOf), scenarioOf(truths));
}

/** @param {ScenarioRow} scenarioRow */
function writeExplanation(scenarioRow) {
  const { verdict, counterexample, outside_assumption: outsideAssumption, notes = [] } = model.answer;
  const { conflict = [], witnesses = [], confusions = [], sensors = [], violations = [] } = model.answer;
  const section = byId("explanation");
  const heading = (/** @type {string} */ text) => section.append(element("h2", "", text));
  section.hidden = verdict === "realizable" || verdict === "holds";
  if (section.hidden) return;
  if (counterexample) {
    heading("No setting of the contactors survives this scenario");
    if (outsideAssumption) section.append(note("No contract assumes it: only the safety rules fail."));
    section.append(
      table(["Counterexample"], [counterexample], (truths) => scenarioRow(truths)),
      table(
        ["Cannot be met together", "Part of", "Contract", "Line"],
        conflict,
        ({ rule, source, contract, line }) => ({
          head: rule,
          cells: [code(source), contract ?? "safety", line ? String(line) : ""],
        }),
      ),
    );
  } else if (verdict === "unrealizable") {
    heading(
      model.logic === "central" ? "Only the control architecture is at fault" : "No controllers meet the contract",
    );
    if (witnesses.length) {
      section.append(
        note("No distributed controllers survive all of these scenarios."),
        table(["Scenario", "Looks the same"], witnesses, (truths) => {
          const isThis = (/** @type {string[]} */ other) => JSON.stringify(other) === JSON.stringify(truths);
          const alike = confusions
            .filter(({ scenarios }) => scenarios.some(isThis))
            .map(({ controller, scenarios }) => {
              const others = scenarios.filter((other) => !isThis(other));
              return `to ${controller} as ${others.map((other) => describe(scenarioOf(other))).join(" or ")}`;
            });
          return { ...scenarioRow(truths), cells: [alike.join("; ")] };
        }),
      );
    }
    if (sensors.length) {
      section.append(
        element("h3", "", "Any one of these readings would make it realizable"),
        table(["Controller", "Reading"], sensors, ({ controller, add }) => ({ head: controller, cells: [code(add)] })),
      );
    }
  } else if (violations.length) {
    heading("The protocol breaks these rules");
    const where = hasFeedback ? "Shortest history from cold" : "Smallest scenario";
    section.append(
      table([where, "Rule"], violations, ({ rule, scenario, history }) => ({
        ...scenarioRow(scenario, history.slice(0, -1)),
        cells: [code(rule)],
      })),
    );
  } else {
    heading("Undecided within the limits");
    section.append(...notes.map(note));
  }
}
