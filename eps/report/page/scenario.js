/* exported scenarioOf, truthsOf, describe, describeHistory, addressOf, fromAddress, nextScenario, withSignal */
/* exported signalsOf, isHold, withPhase */
// Scenarios and histories as text, in the address, and under the user's clicks.

const variableByText = new Map(model.variables.map((variable, index) => [variable.text, index]));
const variableByOption = new Map(model.variables.map(({ option, id }, index) => [`${option}=${id}`, index]));

/** @param {number} variable */
const isHold = (variable) => model.variables[variable].option.startsWith("hold");

/** @param {Scenario} scenario */
const signalsOf = (scenario) => [...scenario].filter((variable) => model.variables[variable].part < 0);

/**
 * Exactly one phase is true: the first, unless the scenario has another.
 * @param {Scenario} scenario
 */
function withPhase(scenario) {
  return model.phases.some((phase) => scenario.has(phase))
    ? scenario
    : new Set([...scenario, ...model.phases.slice(0, 1)]);
}

/**
 * The scenario with a signal flipped, or in another phase.
 * @param {Scenario} scenario
 * @param {number} signal
 */
function withSignal(scenario, signal) {
  const next = new Set(scenario);
  if (model.phases.includes(signal)) model.phases.forEach((phase) => next.delete(phase));
  if (!next.delete(signal)) next.add(signal);
  return next;
}

/**
 * What each part's clicks go through. A contactor is held by hand only where it cannot stick, or where no
 * real logic exists to hold it to.
 * @type {number[][]}
 */
const modes = model.parts.map(() => []);
model.variables.forEach(({ part }, index) => {
  if (part < 0) return;
  if (!isHold(index) || !isRealLogic || modes[part].every(isHold)) modes[part].push(index);
});

/** @param {string[]} truths Such as "failed(G1)". */
function scenarioOf(truths) {
  return new Set(truths.flatMap((text) => variableByText.get(text) ?? []));
}

/** @param {Scenario} scenario */
function inOrder(scenario) {
  return [...scenario].sort((a, b) => a - b).map((index) => model.variables[index]);
}

/** @param {Scenario} scenario */
const truthsOf = (scenario) => inOrder(scenario).map((variable) => variable.text);

/** @param {Scenario} scenario */
const describe = (scenario) => describeHistory([truthsOf(scenario)]);

/** @param {string[][]} steps The truths of each scenario. */
function describeHistory(steps) {
  const areSignals = (/** @type {string[]} */ truths) => signalsOf(scenarioOf(truths)).length === truths.length;
  return steps.map((truths) => (areSignals(truths) ? ["no fault", ...truths] : truths).join(", ")).join(" \u2192 ");
}

/** @param {Scenario[]} scenarios A history from cold. */
function addressOf(scenarios) {
  const steps = scenarios.map((scenario) =>
    inOrder(scenario)
      .map(({ option, id }) => `${option}=${encodeURIComponent(id)}`)
      .join("&"),
  );
  return `#${steps.map((step) => step || "none").join("&then&")}`;
}

/**
 * A part takes one state at most, and a scenario one phase. What this diagram does not have is returned apart.
 * @param {string} address
 */
function fromAddress(address) {
  const earlier = [];
  /** @type {Scenario} */
  let scenario = new Set();
  const ignored = [];
  const taken = new Set();
  for (const [option, id] of new URLSearchParams(address.slice(1))) {
    if (option === "none" && !id) continue;
    const index = variableByOption.get(`${option}=${id}`);
    const owner = index !== undefined && model.phases.includes(index) ? model.phases : id;
    if (option === "then" && !id) {
      earlier.push(scenario);
      scenario = new Set();
      taken.clear();
    } else if (index === undefined || taken.has(owner)) {
      ignored.push(`${option}=${id}`);
    } else {
      scenario.add(index);
      taken.add(owner);
    }
  }
  return { earlier, scenario, ignored };
}

/**
 * The scenario after a click on a part. A hold moves the contactor, and the next click lets it go.
 * @param {Run} run
 * @param {number} part
 */
function nextScenario({ scenario, outcome }, part) {
  const next = new Set([...scenario].filter((variable) => model.variables[variable].part !== part));
  const closed = runGates(next, outcome.commands)(model.parts[part].contactor?.closed ?? FALSE);
  const idle = closed ? "hold-closed" : "hold-open";
  const cycle = modes[part].filter((variable) => model.variables[variable].option !== idle);
  const present = [...scenario].find((variable) => !next.has(variable));
  if (present === undefined) return next.add(cycle[0]);
  const place = cycle.indexOf(present);
  return place >= 0 && place + 1 < cycle.length ? next.add(cycle[place + 1]) : next;
}
