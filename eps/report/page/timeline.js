/* exported showTransfer, clearTransfer */
// A transfer as a time line, and played on the diagram.

/** @typedef {{state: State, moving: Part[], caption: string, place: number}} Frame `place` is from 0 to 1. */

const FRAME_MS = 650; // on the screen
const LONGEST_PLAY_MS = 3000;
const MOST_LANES = 100; // of each kind
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** @type {(() => void) | undefined} Ends the playing, and shows the settled state. */
let stopPlaying;

/** @param {number} time */
const inMs = (time) => String(time / 1e6);
/** @param {Move[]} moves */
const areTimed = (moves) => moves.every(({ ends }) => ends.exact);

/**
 * Where a move lies on the time line, from 0 to 1. Without all the times, the line shows only the order.
 * @param {Move[]} moves
 * @returns {(move: Move) => [number, number]}
 */
function scaleOf(moves) {
  const end = Math.max(1, ...moves.map(({ ends }) => ends.least));
  if (areTimed(moves)) return ({ begins, ends }) => [begins.least / end, ends.least / end];
  return ({ sticks, closes, awaited }) => (sticks ? [0, 0] : [awaited.length ? 0.5 : 0, closes ? 1 : 0.5]);
}

/** @type {(kind: string, part: Part, spans: [number, number][], words: string) => HTMLElement} */
function lane(kind, part, spans, words) {
  const track = element("span", "track", ...spans.map(([from, until]) => bar(from, until)));
  return element("div", `lane ${kind}`, element("span", "who", part.id), track, element("span", "figure", words));
}

/**
 * @param {Move} move
 * @param {[number, number]} span
 */
function moveLane({ part, closes, sticks, begins, ends, awaited }, span) {
  const words = sticks ? "sticks" : ends.exact ? `${inMs(begins.least)}\u2013${inMs(ends.least)} ms` : "no time";
  const row = lane(`${closes ? "closes" : "opens"}${ends.exact ? "" : " untimed"}`, part, [span], words);
  if (awaited.length) row.append(element("span", "remark", `after ${some(awaited.map((move) => move.part.id))}`));
  return row;
}

/**
 * @param {Break} found
 * @param {Move[]} moves
 */
function breakLane({ bus, dark, length, needless }, moves) {
  const end = Math.max(1, ...moves.map(({ ends }) => ends.least));
  const timed = areTimed(moves);
  const tooLong = length.least > (bus.maxBreak ?? Infinity);
  const figure = length.least ? `${length.exact ? "" : "at least "}${inMs(length.least)} ms` : "no figure";
  /** @type {[number, number][]} */
  const spans = timed ? dark.map(([from, until]) => [from / end, until / end]) : [[0, 1]];
  const row = lane(`break${timed ? "" : " untimed"}`, bus, spans, figure);
  const remarks = needless ? ["needless: the old commands would have kept it powered"] : [];
  if (bus.maxBreak !== undefined)
    remarks.unshift(`${tooLong ? "too long: " : ""}its limit is ${inMs(bus.maxBreak)} ms`);
  if (remarks.length) row.append(element("span", `remark${tooLong ? " bad" : ""}`, remarks.join("; ")));
  return row;
}

/**
 * @template Item
 * @param {string} heading
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement} laneOf
 */
function lanes(heading, items, laneOf) {
  if (!items.length) return [];
  const rest = items.length > MOST_LANES ? [note(`and ${items.length - MOST_LANES} more`)] : [];
  return [element("h3", "", heading), ...items.slice(0, MOST_LANES).map(laneOf), ...rest];
}

/** @param {Transfer} transfer */
function timeLine({ moves, breaks, lost }) {
  const spanOf = scaleOf(moves);
  const laneOf = (/** @type {Move} */ move) => moveLane(move, spanOf(move));
  const opens = moves.filter((move) => !move.closes);
  const closes = moves.filter((move) => move.closes);
  const timed = areTimed(moves);
  const remarks = [
    !moves.length && "No contactor moves.",
    moves.length && !breaks.length && "No bus that stays powered is interrupted.",
    !timed && "Some of these contactors lack opens-in or closes-in, so the line shows one order, and no times.",
    hasFeedback && "This logic has feedback. Its rounds on the way are not timed, so real breaks may be longer.",
  ];
  return [
    ...lanes("Opens", opens, laneOf),
    ...lanes("Closes", closes, laneOf),
    ...lanes(timed ? "Breaks" : "Breaks that can occur", breaks, (found) => breakLane(found, moves)),
    ...(lost.length ? [element("p", "lost warn", `Goes dark: ${some(lost.map((bus) => bus.id))}`)] : []),
    ...remarks.flatMap((remark) => (typeof remark === "string" ? note(remark) : [])),
  ];
}

/**
 * One for each stretch of the time line in which the contactors stand still.
 * @param {Transfer} transfer
 * @returns {Frame[]}
 */
function framesOf({ after, moves }) {
  const spanOf = scaleOf(moves);
  const places = [...new Set([0, ...moves.map((move) => spanOf(move)[1])])].sort((a, b) => a - b);
  return places.slice(0, -1).map((place) => {
    const pending = moves.filter((move) => spanOf(move)[1] > place);
    const moving = pending.filter((move) => spanOf(move)[0] <= place);
    const verbs = new Set(moving.map(({ closes }) => (closes ? "closing" : "opening")));
    const caption = [...verbs].sort().reverse().join(" and ");
    return { state: stateWith(after, pending), moving: moving.map((move) => move.part), caption, place };
  });
}

/**
 * @param {Transfer} transfer
 * @param {() => void} settled Paints the state in which it ends.
 */
function play(transfer, settled) {
  stopPlaying?.();
  const frames = reducedMotion.matches ? [] : framesOf(transfer);
  const panel = byId("transfer");
  let timer = 0;
  stopPlaying = () => {
    clearTimeout(timer);
    stopPlaying = undefined;
    panel.classList.remove("playing");
    byId("stage").textContent = "";
    if (frames.length) settled();
  };
  const show = (/** @type {number} */ index) => {
    if (index === frames.length) return stopPlaying?.();
    const { state, moving, caption, place } = frames[index];
    paintPassing(state, moving);
    panel.classList.add("playing");
    panel.style.setProperty("--now", `${100 * place}%`);
    byId("stage").textContent = `${caption}\u2026`;
    timer = setTimeout(show, Math.min(FRAME_MS, LONGEST_PLAY_MS / frames.length), index + 1);
  };
  show(0);
}

/** @param {string} words */
function clearTransfer(words) {
  stopPlaying?.();
  byId("replay").hidden = true;
  byId("time-line").replaceChildren(note(words));
}

/**
 * @param {string} title
 * @param {Transfer} transfer
 * @param {() => void} settled
 */
function showTransfer(title, transfer, settled) {
  byId("time-line").replaceChildren(element("p", "fact", title), ...timeLine(transfer));
  byId("replay").hidden = reducedMotion.matches || transfer.moves.every((move) => move.sticks);
  byId("replay").onclick = () => play(transfer, settled);
  play(transfer, settled);
}
