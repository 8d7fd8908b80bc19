// The present scenario with its history, and what changes it.

let current = pictureOf(replay([], new Set()));
/** @type {string | undefined} The signals for which the table of faults was last written. */
let tabulated;

/** @type {Map<number, HTMLButtonElement>} By variable: for the phases, signals and causes, which are not drawn. */
const buttons = new Map();

/**
 * @param {Run} run
 * @param {string[]} ignored
 */
function paint(run, ignored) {
  const { scenario } = run;
  const signals = signalsOf(scenario);
  clearTransfer("Click a part to see which contactors move, and which buses are interrupted.");
  current = pictureOf(run);
  markParts([]);
  paintDiagram(current);
  paintBanner(current, ignored);
  paintAnswer(run, current.state);
  for (const [variable, button] of buttons) button.setAttribute("aria-pressed", String(scenario.has(variable)));
  if (tabulated !== describe(new Set(signals))) writeFaults(signals, reveal);
  tabulated = describe(new Set(signals));
}

/** @param {Run} run */
function choose(run) {
  history.replaceState(null, "", addressOf([...run.earlier, run.scenario]));
  paint(run, []);
}

/**
 * @param {Run} from
 * @param {State} before
 */
function playFrom(from, before) {
  const { run, state } = current;
  if (!isRealLogic || describe(from.scenario) === describe(run.scenario)) return;
  if (!from.outcome.settled || !run.outcome.settled) return clearTransfer("Logic that does not settle is not timed.");
  if ([...from.scenario, ...run.scenario].some(isHold)) return clearTransfer("A move by hand is not timed.");
  const title = describeHistory([from.scenario, run.scenario].map(truthsOf));
  showTransfer(title, findTransfer(before, state), () => paintDiagram(current));
}

/** @param {Scenario} scenario */
function goOnTo(scenario) {
  const { run, state } = current;
  choose(replay([...run.earlier, run.scenario], scenario));
  playFrom(run, state);
}

/** @param {number[]} parts */
function point(parts) {
  markParts(parts);
  byId("live").scrollIntoView({ block: "nearest" });
  document.querySelector(".marked")?.scrollIntoView({ block: "nearest", inline: "center" });
}

/**
 * Shows the scenario of a row. A single fault is played, as a click on its part would be.
 * @param {Scenario} scenario
 * @param {Scenario[]} earlier
 */
function reveal(scenario, earlier = []) {
  choose(replay(earlier, scenario));
  point([...scenario].map((variable) => model.variables[variable].part));
  const faultless = replay([], new Set(signalsOf(scenario)));
  if (hasFeedback || scenario.size !== signalsOf(scenario).length + 1) return;
  playFrom(faultless, evaluate(faultless.scenario, faultless.outcome.commands));
}

function followAddress() {
  const { earlier, scenario, ignored } = fromAddress(location.hash);
  paint(location.hash ? replay(earlier, scenario) : openingRun(), ignored);
}

/**
 * @param {string} label
 * @param {number[]} variables
 * @param {(variable: number) => Scenario} next
 */
function addButtons(label, variables, next) {
  if (!variables.length) return;
  const group = element("span", "buttons", `${label}:`);
  group.setAttribute("role", "group");
  group.setAttribute("aria-label", label);
  for (const variable of variables) {
    const button = group.appendChild(element("button", "", model.variables[variable].id));
    button.addEventListener("click", () => goOnTo(next(variable)));
    buttons.set(variable, button);
  }
  byId("inputs").append(group);
}

function wireToolbar() {
  const signals = signalsOf(new Set(model.variables.keys())).filter((signal) => !model.phases.includes(signal));
  const flipped = (/** @type {number} */ signal) => withSignal(current.run.scenario, signal);
  const clear = () => goOnTo(new Set(signalsOf(current.run.scenario)));
  addButtons("Phase", model.phases, flipped);
  addButtons("Signals", signals, flipped);
  addButtons(
    "Causes",
    causes.flatMap((cause) => modes[cause.index]),
    (fault) => nextScenario(current.run, model.variables[fault].part),
  );
  byId("reset").addEventListener("click", clear);
  byId("cold").addEventListener("click", () => choose(replay([], current.run.scenario)));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !(event.target instanceof HTMLSelectElement)) clear();
  });
}

/** Buttons, since the address is taken by the scenario. */
function writeContents() {
  for (const heading of document.querySelectorAll("nav ~ section:not([hidden]) > h2")) {
    const button = byId("contents").appendChild(element("button", "", heading.textContent ?? ""));
    button.addEventListener("click", () => heading.parentElement?.scrollIntoView());
  }
}

function start() {
  /** @type {ScenarioRow} */
  const scenarioRow = (truths, earlier = []) => ({
    head: describeHistory([...earlier, truths]),
    cells: [],
    show: () => reveal(scenarioOf(truths), earlier.map(scenarioOf)),
  });
  for (const node of document.querySelectorAll(".feedback")) node.toggleAttribute("hidden", !hasFeedback);
  document.querySelector(".rated")?.toggleAttribute("hidden", !hasRatings);
  byId("rough").hidden = !model.roughLayout;
  byId("transfer").hidden = !isRealLogic;
  writeHeader();
  writeHeadlines();
  writeExplanation(scenarioRow);
  writeTargets(point);
  writeWorstLoads(scenarioRow);
  writeFmea(scenarioRow);
  writeCutSets(scenarioRow);
  writeSwitching(scenarioRow, point);
  writeSubsystems(point);
  writeLogic(point);
  wireDiagram((part) => goOnTo(nextScenario(current.run, part)), ask);
  wireQuestion(() => paintAnswer(current.run, current.state));
  wireToolbar();
  window.addEventListener("hashchange", followAddress);
  followAddress();
  writeContents();
}

start();
