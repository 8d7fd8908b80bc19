// The present scenario with its history, and what changes it.

let current = replay([], new Set());
/** @type {string | undefined} The signals for which the table of faults was last written. */
let tabulated;

const signalButtons = model.variables.flatMap(({ part, id }, index) =>
  part < 0 ? { index, button: element("button", "", id) } : [],
);

/**
 * @param {Run} run
 * @param {string[]} ignored
 */
function paint(run, ignored) {
  const { scenario, outcome } = run;
  const state = evaluate(scenario, outcome.commands);
  const signals = signalsOf(scenario);
  current = run;
  markParts([]);
  paintDiagram(run, state);
  paintBanner(run, state, ignored);
  for (const { index, button } of signalButtons) button.setAttribute("aria-pressed", String(scenario.has(index)));
  if (tabulated !== describe(new Set(signals))) writeFaults(signals, reveal);
  tabulated = describe(new Set(signals));
}

/** @param {Run} run */
function choose(run) {
  history.replaceState(null, "", addressOf([...run.earlier, run.scenario]));
  paint(run, []);
}

/** @param {Scenario} scenario */
function goOnTo(scenario) {
  choose(replay([...current.earlier, current.scenario], scenario));
}

/** @param {number[]} parts */
function point(parts) {
  markParts(parts);
  byId("live").scrollIntoView({ block: "nearest" });
  document.querySelector(".marked")?.scrollIntoView({ block: "nearest", inline: "center" });
}

/**
 * @param {Scenario} scenario
 * @param {Scenario[]} earlier
 */
function reveal(scenario, earlier = []) {
  choose(replay(earlier, scenario));
  point([...scenario].map((variable) => model.variables[variable].part));
}

function followAddress() {
  const { earlier, scenario, ignored } = fromAddress(location.hash);
  paint(location.hash ? replay(earlier, scenario) : openingRun(), ignored);
}

function start() {
  /** @type {(truths: string[], earlier?: string[][]) => Row} */
  const scenarioRow = (truths, earlier = []) => ({
    head: describeHistory([...earlier, truths]),
    cells: [],
    show: () => reveal(scenarioOf(truths), earlier.map(scenarioOf)),
  });
  const clear = () => goOnTo(new Set(signalsOf(current.scenario)));
  for (const node of document.querySelectorAll(".feedback")) node.toggleAttribute("hidden", !hasFeedback);
  writeHeader();
  writeExplanation(scenarioRow);
  writeSubsystems(point);
  writeLogic(point);
  writeCutSets(scenarioRow);
  wireDiagram((part) => goOnTo(nextScenario(current, part)));
  if (signalButtons.length) byId("signals").append("Signals:");
  for (const { index, button } of signalButtons) {
    byId("signals").append(button);
    button.addEventListener("click", () => {
      const next = new Set(current.scenario);
      if (!next.delete(index)) next.add(index);
      goOnTo(next);
    });
  }
  byId("reset").addEventListener("click", clear);
  byId("cold").addEventListener("click", () => choose(replay([], current.scenario)));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") clear();
  });
  window.addEventListener("hashchange", followAddress);
  followAddress();
}

start();
