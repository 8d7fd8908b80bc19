/* exported pictureOf, paintDiagram, paintPassing, markParts, markAsked, wireDiagram */
// The live single-line diagram. eps/draw gives its classes their looks.

/** @typedef {{run: Run, state: State, shed: Set<Part>, loadings: Map<Part, Loading>}} Picture */

const drawing = /** @type {SVGSVGElement} */ (document.querySelector("svg.diagram"));
const conductors = [...drawing.querySelectorAll("[data-terminal]")];
const figures = [...drawing.querySelectorAll(".part")].map((node) => ({
  node,
  part: model.parts[Number(node.getAttribute("data-part"))],
}));
const causes = model.parts.filter((part) => part.members);

/**
 * @param {Run} run
 * @returns {Picture}
 */
function pictureOf(run) {
  const state = evaluate(run.scenario, run.outcome.commands);
  return { run, state, shed: shedBuses(state), loadings: loadingsOf(state) };
}

/**
 * The origin whose colour a part has.
 * @param {Part} part
 * @param {State} state
 */
function originAt(part, state) {
  if (part.feeder && !state.emitting.has(part)) return undefined;
  if (part.contactor && !state.closed(part)) return undefined;
  if (part.kind === "transformer" && !state.value(part.healthy)) return undefined;
  return part.colour ? part : state.origins(part.input)[0];
}

/**
 * Colours everything, and sets the blades.
 * @param {State} state
 * @param {string} unpowered The class for what has no origin.
 */
function paintPower(state, unpowered) {
  /** @type {(node: Element, origin: Part | undefined) => void} */
  const colour = (node, origin) => {
    node.classList.remove("unlit", unpowered, ...[...node.classList].filter((name) => /^f\d+$/.test(name)));
    node.classList.add(origin?.colour ?? unpowered);
  };
  for (const node of conductors) colour(node, state.origins(Number(node.getAttribute("data-terminal")))[0]);
  for (const { node, part } of figures) {
    colour(node, originAt(part, state));
    node.querySelector(".blade")?.setAttribute("transform", `rotate(${state.closed(part) ? 0 : -32} 0 9)`);
  }
}

/**
 * A moment in a transfer. It changes only the looks: the labels go on telling of the settled state.
 * @param {State} state
 * @param {Part[]} moving
 */
function paintPassing(state, moving) {
  drawing.classList.add("passing");
  paintPower(state, "unlit");
  for (const { node, part } of figures) node.classList.toggle("moving", moving.includes(part));
}

/**
 * @param {Part} bus
 * @param {Picture} picture
 */
function darkWord(bus, { state, shed }) {
  if (bus.shorts && !state.value(bus.healthy)) return "short";
  return shed.has(bus) ? "shed" : "dark";
}

/**
 * @param {Element} status
 * @param {Part} bus
 * @param {Picture} picture
 */
function paintStatus(status, bus, picture) {
  const origins = picture.state.origins(bus.output);
  const letters = [...(origins[0]?.id ?? darkWord(bus, picture).toUpperCase())];
  const others = origins.length > 1 ? ` +${origins.length - 1}` : "";
  const text = /** @type {SVGTextElement} */ (status);
  text.textContent = letters.join("") + others;
  const room = Number(status.getAttribute("data-room"));
  const fontSize = 11; // no letter is wider, and measuring lays the whole drawing out again
  if (text.textContent.length * fontSize <= room) return;
  for (let kept = Math.min(letters.length - 1, room); kept > 0 && text.getComputedTextLength() > room; kept--) {
    text.textContent = `${letters.slice(0, kept).join("")}\u2026${others}`;
  }
}

/** @param {Loading} loading */
const spellLoading = ({ carries, limit, unit }) => `carries ${spellPower(carries, unit)} of ${spellPower(limit, unit)}`;

/**
 * @param {Element} node
 * @param {Loading} loading
 */
function paintGauge(node, loading) {
  const [title, scale, level, reading] = node.querySelectorAll(".gauge > *");
  const width = (Number(scale.getAttribute("width")) * Math.min(percentOf(loading), 100)) / 100;
  level.setAttribute("width", String(Math.ceil(width)));
  reading.textContent = spellPercent(loading);
  title.textContent = spellLoading(loading);
  node.classList.toggle("overloaded", loading.carries > loading.limit);
}

/**
 * What the drawing shows of a part, for those who cannot see it.
 * @param {Part} part
 * @param {Picture} picture
 */
function factsOf(part, picture) {
  const { state, loadings } = picture;
  const facts = [];
  if (part.kind === "bus") {
    const lists = [state.feeders(part.output), state.origins(part.output)];
    const [feeders, origins] = lists.map((list) => list.map(({ id }) => id).join(", "));
    facts.push(feeders ? `fed by ${feeders}` : darkWord(part, picture));
    if (origins !== feeders) facts.push(`origin ${origins}`);
  }
  if (state.value(part.off ?? FALSE)) facts.push("off");
  const loading = loadings.get(part);
  if (loading) facts.push(spellLoading(loading));
  for (const cause of causes)
    if (!state.value(cause.healthy) && cause.members?.includes(part.index)) facts.push(`failed with ${cause.id}`);
  return facts;
}

/** @param {Picture} picture */
function paintDiagram(picture) {
  const { run, state, shed, loadings } = picture;
  const oscillating = new Set(movingParts(run.outcome));
  const chosen = new Map([...run.scenario].map((variable) => [model.variables[variable].part, variable]));
  drawing.classList.remove("passing");
  paintPower(state, "dead");
  for (const { node, part } of figures) {
    const variable = chosen.get(part.index);
    const loading = loadings.get(part);
    const classes = {
      failed: !state.value(part.healthy),
      off: state.value(part.off ?? FALSE),
      shed: shed.has(part),
      held: variable !== undefined && isHold(variable),
      closed: state.closed(part),
      oscillating: oscillating.has(part.index),
      moving: false,
    };
    for (const [name, wanted] of Object.entries(classes)) node.classList.toggle(name, wanted);
    if (loading) paintGauge(node, loading);
    const facts = [`${part.kind} ${part.id}`];
    if (part.contactor) facts.push(classes.oscillating ? "oscillating" : classes.closed ? "closed" : "open");
    facts.push(...factsOf(part, picture));
    if (variable !== undefined) facts.push(model.variables[variable].text);
    node.setAttribute("aria-label", facts.join("; "));
    if (modes[part.index].length) node.setAttribute("aria-pressed", String(variable !== undefined));
  }
  for (const { node, part } of figures) {
    const status = node.querySelector(".status");
    if (status) paintStatus(status, part, picture);
  }
}

/**
 * A cause is not drawn, so its members stand for it.
 * @param {number[]} parts
 */
function markParts(parts) {
  const marked = new Set(parts.flatMap((part) => model.parts[part]?.members ?? part));
  for (const { node, part } of figures) node.classList.toggle("marked", marked.has(part.index));
}

/** @param {Part | undefined} asked */
function markAsked(asked) {
  for (const { node, part } of figures) node.classList.toggle("asked", part === asked);
}

/**
 * @param {Element} node
 * @param {(() => void) | undefined} act Fails, mends or holds the part, if it has such a state.
 * @param {() => boolean} askOf False if there is nothing to ask.
 */
function wirePart(node, act, askOf) {
  node.setAttribute("role", act ? "button" : "img");
  if (act) node.setAttribute("tabindex", "0");
  node.addEventListener("click", (event) =>
    act && !(event instanceof MouseEvent && event.shiftKey) ? act() : askOf(),
  );
  node.addEventListener("contextmenu", (event) => askOf() && event.preventDefault());
  node.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || !["Enter", " ", "?"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "?") askOf();
    else act?.();
  });
}

/**
 * @param {(part: number) => void} onClick
 * @param {(part: Part) => boolean} onAsk
 */
function wireDiagram(onClick, onAsk) {
  const canvas = byId("canvas");
  const { width, height } = drawing.viewBox.baseVal;
  const zoom = (/** @type {boolean} */ full) => {
    canvas.classList.toggle("full", full);
    byId("zoom").setAttribute("aria-pressed", String(full));
  };
  canvas.style.setProperty("--width", `${width}px`);
  drawing.style.maxWidth = `${1.5 * width}px`;
  drawing.setAttribute("role", "group");
  zoom(width > 3000 || height > 2000 || canvas.clientWidth < Math.min(600, width / 2));
  byId("zoom").addEventListener("click", () => zoom(!canvas.classList.contains("full")));
  for (const { node, part } of figures)
    wirePart(node, modes[part.index].length ? () => onClick(part.index) : undefined, () => onAsk(part));
}
