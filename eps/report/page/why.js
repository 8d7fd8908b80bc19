/* exported askWhy */
// Why a contactor is commanded as it is, or a bus is dark, as eps/explain/why.c answers it. The scenario is fixed,
// and the solver is asked for the change together with ever more of what the state meets.

/**
 * @typedef {object} Why As eps_why in <epsynth/why.h>.
 * @property {"loses" | "gains" | "no way" | "powered" | "free" | "unknown"} outcome
 * @property {Reason} [first]
 * @property {Reason[]} [kept]
 * @property {Reason} [alone]
 * @property {string[]} [faults]
 */

const events = model.variables.filter((_, index) => !isHold(index));

/**
 * By bisection, the largest count below `impossible` that is possible, given that 0 is.
 * @param {(count: number) => boolean} isPossible
 * @param {number} impossible
 */
function lastPossible(isPossible, impossible) {
  let possible = 0;
  while (impossible - possible > 1) {
    const middle = (possible + impossible) >> 1;
    if (isPossible(middle)) possible = middle;
    else impossible = middle;
  }
  return possible;
}

/**
 * The earliest of the candidates that conflict with `fixed`, as all of them together do. Each is needed.
 * @template {{holds: Literal}} Item
 * @param {Solver} solver
 * @param {Literal[]} fixed
 * @param {Item[]} candidates
 */
function leastConflict(solver, fixed, candidates) {
  /** @type {Item[]} */
  const needed = [];
  const isPossible = (/** @type {number} */ count) =>
    solver.allows([...fixed, ...[...needed, ...candidates.slice(0, count)].map((item) => item.holds)]);
  for (let end = candidates.length; end && isPossible(0); needed.unshift(candidates[end]))
    end = lastPossible(isPossible, end);
  return needed;
}

/**
 * A least set of the faults, and of the sources that are off, that cuts the bus off.
 * @param {Reasons} graph
 * @param {Reasons["points"][0]} point
 * @param {Scenario} scenario
 * @param {Valuation} value
 */
function faultsInTheWay(graph, point, scenario, value) {
  const fixed = [point.powered, graph.possible];
  /** @type {{holds: Literal, texts: string[]}[]} */
  const candidates = [];
  events.forEach(({ part, text }, index) => {
    if (part < 0) return;
    if (scenario.has(index)) candidates.push({ holds: inputLiteral(index), texts: [text] });
    else fixed.push(not(inputLiteral(index)));
  });
  for (const holds of new Set(graph.switched.map(({ off }) => off).filter(value))) {
    // Sources may share a condition, so each is named only if it could reach the bus.
    const named = graph.switched.filter(({ part, off }) => off === holds && point.sources.includes(part));
    candidates.push({ holds, texts: named.map(({ part }) => `off(${model.parts[part].id})`) });
  }
  const solver = new Solver(graph.gates, Array.from({ length: events.length + graph.contactors.length }));
  return leastConflict(solver, fixed, candidates).flatMap(({ texts }) => texts);
}

/**
 * @param {Solver} solver
 * @param {Literal} change
 * @param {Reason[]} reasons
 * @param {Valuation} value
 * @returns {Why}
 */
function weigh(solver, change, reasons, value) {
  const metBefore = (/** @type {number} */ end) => reasons.slice(0, end).filter(({ holds }) => value(holds));
  /** @type {(wanted: Literal[], end: number) => boolean} */
  const isPossible = (wanted, end) => solver.allows([...wanted, ...metBefore(end).map(({ holds }) => holds)]);
  const lost = lastPossible((end) => isPossible([change], end), reasons.length + 1);
  const gained = reasons
    .slice(0, lost)
    .find(({ holds }, i) => !value(holds) && isPossible([holds, change], i) && !isPossible([holds, not(change)], i));
  if (gained) return { outcome: "gains", first: gained };
  if (lost === reasons.length) return { outcome: "free" };
  const first = reasons[lost];
  return { outcome: "loses", first, kept: leastConflict(solver, [change, first.holds], metBefore(lost)) };
}

/**
 * The reasons as they stand in the scenario. Beyond the normal state, a contactor is wanted as it is there.
 * @param {Reasons} graph
 * @param {Scenario} scenario
 */
function reasonsIn(graph, scenario) {
  const normal = withPhase(new Set());
  if (describe(scenario) === describe(normal)) return graph.reasons;
  const value = runGates(normal, settle(normal).commands);
  return graph.reasons.map((reason) =>
    value(model.parts[reason.asNormal]?.contactor?.commanded ?? FALSE)
      ? { ...reason, holds: not(reason.holds) }
      : reason,
  );
}

/**
 * @param {Reasons} graph
 * @param {Part} part A contactor, bus or junction.
 * @param {Scenario} scenario
 * @param {State} state
 * @returns {Why}
 */
function askWhy(graph, part, scenario, state) {
  const point = graph.points.find((other) => other.part === part.index);
  if (point && state.powered(part.output)) return { outcome: "powered" };
  const facts = events.map((_, index) => scenario.has(index));
  const commands = graph.contactors.map((index) => state.value(model.parts[index].contactor?.commanded ?? FALSE));
  const place = graph.contactors.indexOf(part.index);
  const change = point?.powered ?? inputLiteral(events.length + place) ^ Number(commands[place]);
  const value = runGraph(graph.gates, [...facts, ...commands]);
  const reversed = runGraph(graph.gates, [...facts, ...commands.map((closed, i) => closed !== (i === place))]);
  const solver = new Solver(graph.gates, [...facts, ...commands.map(() => undefined)]);
  const reasons = reasonsIn(graph, scenario).filter(({ holds }) => solver.image(holds) > TRUE);
  const alone = reasons.find(({ holds }) => value(holds) && !reversed(holds));
  try {
    if (point && !solver.allows([change]))
      return { outcome: "no way", faults: faultsInTheWay(graph, point, scenario, value) };
    return { ...weigh(solver, change, reasons, value), alone };
  } catch (error) {
    if (error instanceof OutOfWork) return { outcome: "unknown", alone };
    throw error;
  }
}
