/* exported buses, isPoint, positionUnder, flood, evaluate, shedBuses */
// Where the power goes, as eps/simulate/circuit.c finds it.

/**
 * @typedef {object} State The diagram in one scenario, with its contactors in some positions.
 * @property {Valuation} value The scenario's gates.
 * @property {(contactor: Part) => boolean} closed
 * @property {(terminal: number) => number} island
 * @property {(terminal: number) => boolean} shorted
 * @property {(terminal: number) => boolean} powered
 * @property {(terminal: number) => Part[]} feeders Those that emit into its island, in file order.
 * @property {(terminal: number) => Part[]} origins
 * @property {Set<Part>} emitting
 */

const buses = model.parts.filter((part) => part.kind === "bus");
const hasRatings = model.parts.some((part) => part.rating);

/** @param {Part} part */
const isPoint = (part) => part.kind === "bus" || part.kind === "junction";
/** @type {(a: Part, b: Part) => number} */
const inFileOrder = (a, b) => a.index - b.index;

/**
 * Whether a contactor is closed under a command other than its own.
 * @param {Valuation} value
 * @param {Part} part
 * @param {boolean} command
 */
function positionUnder(value, { healthy, contactor }, command) {
  if (!contactor || contactor.absent) return false;
  return value(healthy) ? command : value(contactor.closed);
}

/**
 * @param {Valuation} value
 * @param {State["closed"]} closed
 * @param {Part} [without] A contactor or transformer that conducts nothing.
 */
function findIslands(value, closed, without) {
  const { parts } = model;
  const parent = new Uint32Array(2 * parts.length).map((_, terminal) => terminal);
  const island = (/** @type {number} */ terminal) => {
    for (; parent[terminal] !== terminal; terminal = parent[terminal]) parent[terminal] = parent[parent[terminal]];
    return terminal;
  };
  const blocks = (/** @type {Part} */ part) => isPoint(part) && !part.shorts && !value(part.healthy);
  for (const [from, to, contactor] of model.links) {
    if (contactor >= 0 && (parts[contactor] === without || !closed(parts[contactor]))) continue;
    if (!blocks(parts[from >> 1]) && !blocks(parts[to >> 1])) parent[island(from)] = island(to);
  }
  for (const part of parts) {
    if (part.kind !== "transformer" || part === without || !value(part.healthy)) continue;
    parent[island(part.input)] = island(part.output);
  }
  return island;
}

/**
 * Through diodes alone. A battery beside an origin of another kind is only on charge.
 * @param {number} terminal
 * @param {State["feeders"]} feeders
 */
function traceOrigins(terminal, feeders) {
  const reached = new Set(feeders(terminal));
  for (const part of reached) if (part.kind === "diode") feeders(part.input).forEach((next) => reached.add(next));
  const origins = [...reached].filter((part) => part.kind !== "diode").sort(inFileOrder);
  const others = origins.filter((part) => part.kind !== "battery");
  return others.length ? others : origins;
}

/**
 * @template Item
 * @param {Map<number, Item[]>} lists
 * @param {number} key
 */
function listAt(lists, key) {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

/**
 * Power spreads from the sources alone, which gives the least solution of any loop.
 * @param {Valuation} value
 * @param {State["closed"]} closed
 * @param {Part} [without]
 * @returns {State}
 */
function flood(value, closed, without) {
  const island = findIslands(value, closed, without);
  const shorts = new Set();
  /** @type {Part[]} */
  const driving = [];
  /** @type {Map<number, Part[]>[]} By island: converters that wait for power there, feeders, and origins. */
  const [waiting, fedBy, traced] = [new Map(), new Map(), new Map()];
  for (const part of model.parts) {
    if (!value(part.healthy)) {
      if (part.shorts) shorts.add(island(part.output));
    } else if (part.feeder === "converter") {
      listAt(waiting, island(part.input)).push(part);
    } else if (part.feeder && !value(part.off ?? FALSE)) {
      driving.push(part);
    }
  }
  const emitting = new Set();
  for (const part of driving) {
    const fed = island(part.output);
    if (shorts.has(fed)) continue;
    emitting.add(part);
    if (!fedBy.has(fed)) waiting.get(fed)?.forEach((converter) => driving.push(converter));
    listAt(fedBy, fed).push(part);
  }
  for (const list of fedBy.values()) list.sort(inFileOrder);
  const feeders = (/** @type {number} */ terminal) => fedBy.get(island(terminal)) ?? [];
  const origins = (/** @type {number} */ terminal) => {
    if (!traced.has(island(terminal))) traced.set(island(terminal), traceOrigins(terminal, feeders));
    return listAt(traced, island(terminal));
  };
  const shorted = (/** @type {number} */ terminal) => shorts.has(island(terminal));
  return { value, closed, island, shorted, powered: (end) => fedBy.has(island(end)), feeders, origins, emitting };
}

/**
 * @param {Scenario} scenario
 * @param {Commands} commands
 */
function evaluate(scenario, commands) {
  const value = runGates(scenario, commands);
  return flood(value, (part) => value(part.contactor?.closed ?? FALSE));
}

/**
 * The dark buses that other commands would power, as in the load analysis. Closing a contactor darkens nothing
 * unless it joins a short, so closing all the others powers every bus that can be powered.
 * @param {State} state
 * @returns {Set<Part>}
 */
function shedBuses({ value, powered }) {
  if (!hasRatings) return new Set();
  const { shorted } = flood(value, (part) => positionUnder(value, part, false));
  const most = flood(value, (part) => positionUnder(value, part, !shorted(part.input) && !shorted(part.output)));
  return new Set(buses.filter((bus) => !powered(bus.output) && most.powered(bus.output)));
}
