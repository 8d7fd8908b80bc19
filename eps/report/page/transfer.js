/* exported findTransfer, stateWith */
// One step in time, as eps/transfers/timeline.c finds it. Times are in whole nanoseconds.

/**
 * @typedef {{least: number, exact: boolean}} Instant It is not exact if it depends on a time that is not given.
 * @typedef {object} Move
 * @property {Part} part
 * @property {boolean} closes
 * @property {boolean} sticks Its own fault moves it, at time 0.
 * @property {Instant} begins
 * @property {Instant} ends
 * @property {Move[]} awaited
 * @typedef {object} Break Of a bus that is powered before and after.
 * @property {Part} bus
 * @property {[number, number][]} dark Whatever the missing times.
 * @property {Instant} length
 * @property {boolean} needless
 * @typedef {{after: State, moves: Move[], breaks: Break[], lost: Part[]}} Transfer
 */

const MOST_TRIED = 10; // moves in doubt beside a short, of which every subset is tried
const AT_ONCE = { least: 0, exact: true };

/** @param {number | null | undefined} time */
const durationOf = (time) => ({ least: time ?? 0, exact: typeof time === "number" });

/**
 * @param {Move} closing
 * @param {Move[]} moves
 */
function timeClosing(closing, moves) {
  const { index, contactor } = closing.part;
  const waits = new Set(model.interlocks.flatMap(({ closes, after }) => (closes.includes(index) ? after : [])));
  const takes = durationOf(contactor?.closesIn);
  closing.awaited = moves.filter((move) => !move.closes && waits.has(move.part.index));
  closing.begins = {
    least: Math.max(0, ...closing.awaited.map(({ ends }) => ends.least)),
    exact: closing.awaited.every(({ ends }) => ends.exact),
  };
  closing.ends = { least: closing.begins.least + takes.least, exact: closing.begins.exact && takes.exact };
}

/**
 * @param {State} before
 * @param {State} after
 */
function findMoves(before, after) {
  /** @type {Move[]} */
  const moves = model.parts.flatMap((part) => {
    const closes = after.closed(part);
    if (closes === before.closed(part)) return [];
    const sticks = !after.value(part.healthy);
    const ends = closes || sticks ? AT_ONCE : durationOf(part.contactor?.opensIn);
    return { part, closes, sticks, begins: AT_ONCE, ends, awaited: [] };
  });
  for (const move of moves) if (move.closes && !move.sticks) timeClosing(move, moves);
  return moves;
}

/**
 * The new scenario while these moves have yet to end.
 * @param {State} after
 * @param {Move[]} pending
 */
function stateWith(after, pending) {
  const unmoved = new Set(pending.map((move) => move.part));
  return flood(after.value, (part) => after.closed(part) !== unmoved.has(part));
}

/**
 * States that between them show all that a bus can be just after this time; none if they are too many. A closed
 * contactor can only add power, so two extremes cover the moves in doubt; but beside a short it can take it away.
 * @param {State} after
 * @param {Move[]} moves
 * @param {number} time
 */
function statesAt(after, moves, time) {
  const isShort = (/** @type {number} */ index) =>
    model.parts[index].shorts && !after.value(model.parts[index].healthy);
  const shorted = new Set(model.subsystems.flatMap(({ parts }) => (parts.some(isShort) ? parts : [])));
  const pending = moves.filter(({ ends }) => time < ends.least);
  const inDoubt = moves.filter(({ ends }) => time >= ends.least && !ends.exact);
  const tried = inDoubt.filter(({ part }) => shorted.has(part.index));
  const others = inDoubt.filter(({ part }) => !shorted.has(part.index));
  const states = [];
  for (let done = 0; tried.length <= MOST_TRIED && done < 1 << tried.length; done++) {
    const undone = tried.filter((_, i) => !((done >> i) & 1));
    if (tried.some((move) => !undone.includes(move) && move.awaited.some((first) => undone.includes(first)))) continue;
    for (const closed of others.length ? [false, true] : [false])
      states.push(stateWith(after, [...pending, ...undone, ...others.filter((move) => move.closes !== closed)]));
  }
  return states;
}

/**
 * @param {Break} found
 * @param {State[]} states
 * @param {[number, number]} interval
 */
function addInterval(found, states, [from, until]) {
  const lit = states.filter((state) => state.powered(found.bus.output)).length;
  if (!states.length || (lit && lit < states.length)) found.length.exact = false;
  if (!states.length || lit) return;
  const last = found.dark.at(-1);
  if (last?.[1] === from) last[1] = until;
  else found.dark.push([from, until]);
  found.length.least += until - from;
}

/**
 * @param {State} before
 * @param {State} after
 * @returns {Transfer}
 */
function findTransfer(before, after) {
  const moves = findMoves(before, after);
  const wasCommanded = (/** @type {Part} */ part) => before.value(part.contactor?.commanded ?? FALSE);
  const kept = flood(after.value, (part) => positionUnder(after.value, part, wasCommanded(part)));
  const wasPowered = buses.filter((bus) => before.powered(bus.output));
  /** @type {Break[]} */
  const breaks = wasPowered
    .filter((bus) => after.powered(bus.output))
    .map((bus) => ({ bus, dark: [], length: { ...AT_ONCE }, needless: kept.powered(bus.output) }));
  const times = [...new Set([0, ...moves.map(({ ends }) => ends.least)])].sort((a, b) => a - b);
  times.forEach((time, i) => {
    const states = statesAt(after, moves, time);
    for (const found of breaks) addInterval(found, states, [time, times[i + 1] ?? time]);
  });
  return {
    after,
    moves,
    breaks: breaks.filter(({ length }) => length.least || !length.exact),
    lost: wasPowered.filter((bus) => !after.powered(bus.output)),
  };
}
