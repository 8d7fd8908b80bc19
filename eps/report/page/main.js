// The present scenario, and what changes it.

/** @type {Scenario} */
let current = new Set();
/** @type {string | undefined} The signals for which the table of faults was last written. */
let tabulated;

const signalButtons = model.variables.flatMap(({ part, id }, index) =>
  part < 0 ? { index, button: element("button", "", id) } : [],
);

/**
 * @param {Scenario} scenario
 * @param {string[]} ignored
 */
function paint(scenario, ignored) {
  const state = evaluate(scenario);
  const signals = signalsOf(scenario);
  current = scenario;
  markParts([]);
  paintDiagram(scenario, state);
  paintBanner(scenario, state, ignored);
  for (const { index, button } of signalButtons) button.setAttribute("aria-pressed", String(scenario.has(index)));
  if (tabulated !== describe(new Set(signals))) writeFaults(signals, reveal);
  tabulated = describe(new Set(signals));
}

/** @param {Scenario} scenario */
function choose(scenario) {
  history.replaceState(null, "", addressOf(scenario));
  paint(scenario, []);
}

/** @param {number[]} parts */
function point(parts) {
  markParts(parts);
  byId("live").scrollIntoView({ block: "nearest" });
  document.querySelector(".marked")?.scrollIntoView({ block: "nearest", inline: "center" });
}

/** @param {Scenario} scenario */
function reveal(scenario) {
  choose(scenario);
  point([...scenario].map((variable) => model.variables[variable].part));
}

function followAddress() {
  const { scenario, ignored } = fromAddress(location.hash);
  paint(location.hash ? scenario : openingScenario(), ignored);
}

function start() {
  /** @type {(truths: string[]) => Row} */
  const scenarioRow = (truths) => ({
    head: truths.join(", ") || "no fault",
    cells: [],
    show: () => reveal(scenarioOf(truths)),
  });
  const clear = () => choose(new Set(signalsOf(current)));
  writeHeader();
  writeExplanation(scenarioRow);
  writeSubsystems(point);
  writeLogic(point);
  writeCutSets(scenarioRow);
  wireDiagram((part) => choose(nextScenario(current, part)));
  if (signalButtons.length) byId("signals").append("Signals:");
  for (const { index, button } of signalButtons) {
    byId("signals").append(button);
    button.addEventListener("click", () => {
      const next = new Set(current);
      if (!next.delete(index)) next.add(index);
      choose(next);
    });
  }
  byId("reset").addEventListener("click", clear);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") clear();
  });
  window.addEventListener("hashchange", followAddress);
  followAddress();
}

start();
