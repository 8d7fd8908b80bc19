/* exported buses, paintDiagram, markParts, wireDiagram */
// The live single-line diagram.

const buses = model.parts.filter((part) => part.kind === "bus");
const drawing = /** @type {SVGSVGElement} */ (document.querySelector("svg.diagram"));
const conductors = [...drawing.querySelectorAll("[data-terminal]")];
const figures = [...drawing.querySelectorAll(".part")].map((node) => ({
  node,
  index: Number(node.getAttribute("data-part")),
}));

/**
 * @param {Element} node
 * @param {Part | undefined} feeder
 */
function colour(node, feeder) {
  node.classList.remove("dead", ...[...node.classList].filter((name) => /^f\d+$/.test(name)));
  node.classList.add(feeder?.colour ?? "dead");
}

/**
 * @param {Element} status
 * @param {Part[]} feeders
 */
function nameFeeders(status, feeders) {
  const letters = [...(feeders[0]?.id ?? "DARK")];
  const others = feeders.length > 1 ? ` +${feeders.length - 1}` : "";
  const text = /** @type {SVGTextElement} */ (status);
  text.textContent = letters.join("") + others;
  const room = Number(status.getAttribute("data-room"));
  for (let kept = Math.min(letters.length - 1, room); kept > 0 && text.getComputedTextLength() > room; kept--) {
    text.textContent = `${letters.slice(0, kept).join("")}\u2026${others}`;
  }
}

/**
 * @param {Run} run
 * @param {State} state
 */
function paintDiagram({ scenario, outcome }, state) {
  const moving = new Set(movingParts(outcome));
  const chosen = new Map([...scenario].map((variable) => [model.variables[variable].part, variable]));
  for (const node of conductors) colour(node, state.feeders(Number(node.getAttribute("data-terminal")))[0]);
  for (const { node, index } of figures) {
    const part = model.parts[index];
    const on = state.value(part.on);
    const variable = chosen.get(index);
    const feeders = part.colour ? [part] : state.feeders(part.output);
    const facts = [`${part.kind} ${part.id}`];
    colour(node, on || !(part.colour || part.kind === "contactor") ? feeders[0] : undefined);
    node.classList.toggle("failed", !state.value(part.healthy));
    node.classList.toggle("held", variable !== undefined && isHold(variable));
    if (part.kind === "contactor") {
      node.classList.toggle("closed", on);
      node.querySelector(".blade")?.setAttribute("transform", `rotate(${on ? 0 : -32} 0 9)`);
      node.classList.toggle("oscillating", moving.has(index));
      facts.push(moving.has(index) ? "oscillating" : on ? "closed" : "open");
    }
    if (part.kind === "bus") {
      facts.push(feeders.length ? `fed by ${feeders.map((feeder) => feeder.id).join(", ")}` : "dark");
    }
    if (variable !== undefined) facts.push(model.variables[variable].text);
    node.setAttribute("aria-label", facts.join("; "));
    if (modes[index].length) node.setAttribute("aria-pressed", String(variable !== undefined));
  }
  for (const { node, index } of figures) {
    const status = node.querySelector(".status");
    if (status) nameFeeders(status, state.feeders(model.parts[index].output));
  }
}

/** @param {number[]} parts */
function markParts(parts) {
  const marked = new Set(parts);
  for (const { node, index } of figures) node.classList.toggle("marked", marked.has(index));
}

/** @param {(part: number) => void} onClick */
function wireDiagram(onClick) {
  const canvas = byId("canvas");
  const { width, height } = drawing.viewBox.baseVal;
  const zoom = (/** @type {boolean} */ full) => {
    canvas.classList.toggle("full", full);
    byId("zoom").setAttribute("aria-pressed", String(full));
  };
  canvas.style.setProperty("--width", `${width}px`);
  drawing.style.maxWidth = `${1.5 * width}px`;
  drawing.setAttribute("role", "group");
  zoom(width > 3000 || height > 2000);
  byId("zoom").addEventListener("click", () => zoom(!canvas.classList.contains("full")));
  for (const { node, index } of figures) {
    node.setAttribute("role", modes[index].length ? "button" : "img");
    if (!modes[index].length) continue;
    node.setAttribute("tabindex", "0");
    node.addEventListener("click", () => onClick(index));
    node.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      onClick(index);
    });
  }
}
