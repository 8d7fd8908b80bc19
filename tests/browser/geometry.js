// Judges a drawing by its geometry alone, as Chromium lays it out.

/** Runs in the page. The boxes of all labels and symbols, and the corners of all wires. */
export function measure([svg, source]) {
  document.body.innerHTML = svg;
  const origin = document.querySelector(".paper").getBoundingClientRect();
  const view = document.querySelector("svg").viewBox.baseVal;
  const boxOf = (nodes) => {
    const boxes = [...nodes].map((node) => node.getBoundingClientRect());
    const [dx, dy] = [view.x - origin.x, view.y - origin.y];
    const side = (name, extreme) => extreme(...boxes.map((box) => box[name]));
    return {
      left: side("left", Math.min) + dx,
      right: side("right", Math.max) + dx,
      top: side("top", Math.min) + dy,
      bottom: side("bottom", Math.max) + dy,
    };
  };
  const parts = [...document.querySelectorAll(".part")].map((node) => {
    const { e: x, f: y } = node.transform.baseVal[0].matrix;
    const shapes = node.querySelectorAll(".symbol, .detail, .blade, .bar");
    const labels = [...node.querySelectorAll(".name, .status, .gauge")]
      .filter((label) => label.textContent)
      .map((label) => boxOf([label]));
    return {
      id: node.dataset.id,
      index: Number(node.dataset.part),
      kind: node.classList[1],
      x,
      y,
      labels,
      name: node.querySelector(".name").textContent,
      status: node.querySelector(".status")?.textContent,
      body: shapes.length ? boxOf(shapes) : null,
    };
  });
  const wires = [...document.querySelectorAll(".wire")].map((node) => ({
    terminal: Number(node.dataset.terminal),
    path: node.getAttribute("d"),
  }));
  const dots = [...document.querySelectorAll("circle.joint")].map(
    (node) => `${node.cx.baseVal.value} ${node.cy.baseVal.value}`,
  );
  const links = [...new DOMParser().parseFromString(source, "text/xml").querySelectorAll("[from]")].map((link) =>
    ["id", "from", "to"].map((name) => link.getAttribute(name)),
  );
  return { parts, wires, dots, links, view: boxOf([document.querySelector(".paper")]) };
}

const overlap = (a, b, slack) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) >= slack &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) >= slack;
const grow = (box, by) => ({ left: box.left - by, right: box.right + by, top: box.top - by, bottom: box.bottom + by });
const spot = ([x, y]) => ({ left: x, right: x, top: y, bottom: y });

function trace({ terminal, path }) {
  const corners = [];
  const hops = [];
  for (const [, command, numbers] of path.matchAll(/([MLA])([^MLA]+)/g)) {
    const point = numbers.split(" ").map(Number).slice(-2);
    if (command === "A") hops.push(`${(corners.pop()[0] + point[0]) / 2} ${point[1]}`);
    else corners.push(point);
  }
  const runs = corners.slice(1).map(([x, y], i) => {
    const [fromX, fromY] = corners[i];
    return { left: Math.min(x, fromX), right: Math.max(x, fromX), top: Math.min(y, fromY), bottom: Math.max(y, fromY) };
  });
  return { terminal, hops, runs, ends: [corners[0], corners.at(-1)] };
}

function overlaps({ parts, view }, wires, faults) {
  const boxes = parts.flatMap(({ id, body, labels }) => [
    ...(body ? [{ name: id, box: body, inset: 4.5 }] : []),
    ...labels.map((box) => ({ name: `label of ${id}`, box, inset: 0.5 })),
  ]);
  boxes.forEach(({ name, box, inset }, i) => {
    if (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom)
      faults.push(`${name} is cut off`);
    for (const other of boxes.slice(0, i))
      if (overlap(box, other.box, 0.5)) faults.push(`${name} overlaps ${other.name}`);
    // A wire may end on a bus, at its middle, but not pass through it.
    const middle = (box.top + box.bottom) / 2;
    const thin = box.bottom - box.top < 2 * inset;
    const inner = thin ? { ...grow(box, -1), top: middle, bottom: middle } : grow(box, -inset);
    const hits = (run) =>
      overlap(run, inner, 0) && (!thin || run.top === run.bottom || (run.top < middle - 1 && run.bottom > middle + 1));
    if (wires.some(({ runs }) => runs.some(hits))) faults.push(`a wire runs through ${name}`);
  });
}

/** Wires meet only end to wire, as one terminal, or else cross at a hop. Returns the number of crossings. */
function meetings({ dots }, wires, faults) {
  const crossings = new Set();
  wires.forEach((wire, i) => {
    if (wire.runs.some((run) => run.left < run.right && run.top < run.bottom)) faults.push("a wire slants");
    for (const other of wires.slice(0, i + 1)) {
      for (const [a, b] of wire.runs.flatMap((run) =>
        other.runs.filter((next) => overlap(run, next, 0)).map((next) => [run, next]),
      )) {
        if (a === b) continue;
        const [x, y] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
        const inside = (run) => (run.left < x && x < run.right) || (run.top < y && y < run.bottom);
        if (Math.min(a.right, b.right) > x || Math.min(a.bottom, b.bottom) > y)
          faults.push(`wires run together at ${x} ${y}`);
        else if (inside(a) && inside(b)) crossings.add(`${x} ${y}`);
        else if (wire.terminal >> 1 !== other.terminal >> 1 && !(wire.plain || other.plain))
          faults.push(`wires touch at ${x} ${y}`);
        else if ((inside(a) || inside(b)) && !dots.includes(`${x} ${y}`)) faults.push(`no dot at ${x} ${y}`);
      }
    }
  });
  const hops = new Set(wires.flatMap((wire) => wire.hops));
  for (const place of crossings) if (!hops.has(place) || dots.includes(place)) faults.push(`no hop at ${place}`);
  for (const place of hops) if (!crossings.has(place)) faults.push(`a hop over nothing at ${place}`);
  return crossings.size;
}

/** Following the ink from each link's one end must lead to its other, through its contactor. */
function connections({ parts, links }, wires, faults) {
  const byId = new Map(parts.map((part) => [part.id, part]));
  const touches = (wire, part) =>
    part.body
      ? wire.ends.some((end) => overlap(spot(end), grow(part.body, 4), 0))
      : wire.runs.some((run) => overlap(run, spot([part.x, part.y]), 0));
  const joined = (a, b) => a.ends.some((end) => b.runs.some((run) => overlap(spot(end), run, 0)));
  const reaches = (from, to) => {
    const net = new Set(wires.filter((wire) => touches(wire, from)));
    for (const wire of net) {
      if (touches(wire, to)) return true;
      for (const other of wires) if (joined(wire, other) || joined(other, wire)) net.add(other);
    }
    return false;
  };
  for (const [id, from, to] of links) {
    const stops = (id ? [from, id, to] : [from, to]).map((name) => byId.get(name));
    if (!stops.slice(1).every((stop, i) => reaches(stops[i], stop))) faults.push(`no wire from ${from} to ${to}`);
  }
}

export function judge(drawing) {
  const faults = [];
  const index = new Map(drawing.parts.map((part) => [part.id, part.index]));
  const wired = new Set(
    drawing.links.flatMap(([id, from]) => (id ? [] : [2 * index.get(from), 2 * index.get(from) + 1])),
  );
  for (const [id, , to] of drawing.links) if (!id) wired.add(2 * index.get(to)).add(2 * index.get(to) + 1);
  const wires = drawing.wires.map((wire) => ({ ...trace(wire), plain: wired.has(wire.terminal) }));
  overlaps(drawing, wires, faults);
  const crossings = meetings(drawing, wires, faults);
  connections(drawing, wires, faults);
  return { faults, crossings };
}
