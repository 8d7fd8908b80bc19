// Running epsynth, and opening what it writes in Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const folder = fs.mkdtempSync(path.join(os.tmpdir(), "epsynth-browser-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

export const shipped = (name) => path.join(root, "models", `${name}.xml`);
export const stored = (name) => path.join(root, "tests", "data", `${name}.xml`);
export const withProtocol = (name) => [stored(name), "--protocol", stored(`${name}.protocol`)];

/** `status` is the exit code that it must give, or a list of those that it may. */
export function program(command, words, { status = 0, input } = {}) {
  const done = spawnSync(command, words, { cwd: root, encoding: "utf8", input, maxBuffer: 1 << 28 });
  assert.ok(
    [status].flat().includes(done.status),
    `${command} ${words.join(" ")}: ${done.status}\n${done.error ?? done.stderr}`,
  );
  return done.stdout;
}

export const epsynth = (words, options) =>
  program(path.resolve(root, process.env.EPSYNTH ?? "build/epsynth"), words, options);

export function write(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

export function launch() {
  const found = process.env.PATH.split(path.delimiter)
    .map((place) => path.join(place, "chromium"))
    .find(fs.existsSync);
  assert.ok(found, "chromium is not on PATH");
  return chromium.launch({ executablePath: found, args: ["--disable-gpu", "--disable-quic"] });
}

/** A function that gives whole numbers below its argument. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Any parts, linked at random with no regard for sense, with long labels and perhaps with coordinates. */
export function tangle(seed, { placed = false, size = 12 } = {}) {
  const below = seeded(seed);
  const pick = (list) => list[below(list.length)];
  const kinds = [
    ["bus", "ac", "ac", 'current="ac"'],
    ["bus", "dc", "dc", 'current="dc" fails="yes"'],
    ["generator", "ac", "ac", ""],
    ["battery", "dc", "dc", ""],
    ["rectifier", "ac", "dc", ""],
    ["inverter", "dc", "ac", ""],
    ["diode", "dc", "dc", ""],
    ["transformer", "ac", "ac", ""],
    ["junction", "ac", "ac", ""],
    ["junction", "dc", "dc", ""],
    ["generator", "dc", "dc", 'current="dc"'],
    ["generator", "ac", "ac", 'role="standby"'],
  ];
  const extras = () =>
    (below(5) ? "" : ` label="${pick(["WWWWWWWWWW", "Left essential bus tie", "Шина", "i", "long ".repeat(30)])}"`) +
    (placed && below(3) ? ` x="${below(8) * 130}"` : "") +
    (placed && below(3) ? ` y="${below(6) * 110}"` : "");
  const parts = Array.from({ length: 4 + below(size) }, (_, i) => {
    const [kind, input, output, attributes] =
      i < 3 ? kinds[i] : pick([...kinds, kinds[0], kinds[0], kinds[1], kinds[1]]);
    return { id: `P${i}`, input, output, line: `<${kind} id="P${i}" ${attributes}${extras()}/>` };
  });
  const links = Array.from({ length: below(2 * parts.length) + 2 }, (_, i) => {
    const from = pick(parts);
    const to = pick(parts.filter((part) => part !== from && part.input === from.output));
    if (!to) return "";
    const ends = `from="${from.id}" to="${to.id}"`;
    return below(4)
      ? `<contactor id="C${i}" ${ends} fails="${pick(["no", "open", "both"])}"${extras()}/>`
      : `<wire ${ends}/>`;
  });
  return `<eps version="1" name="Tangle ${seed}">\n${[...parts.map((part) => part.line), ...links].join("\n")}
<contract><guarantee>true</guarantee></contract></eps>`;
}

/** A small aircraft with phases, sources that are off, shorts, causes, loads, every kind of rating, and times. */
export function equipped(seed) {
  const below = seeded(seed);
  const pick = (...list) => list[below(list.length)];
  const maybe = (text) => pick("", text);
  const [ac, dc] = [
    ["A0", "A1", "A2"],
    ["D0", "D1", "D2"],
  ];
  const bus = (id, current) =>
    `<bus id="${id}" current="${current}" priority="${1 + below(9)}" ${maybe(`max-break="${10 * below(8)} ms"`)}
      ${pick("", "", 'fails="yes"', 'fails="short"')}/>`;
  const rating = (...units) => `rating="${4 + below(12)} ${pick(...units)}"`;
  const time = (name) => (seed % 3 || below(3) ? `${name}="${(10 + below(60)) / 2} ms"` : "");
  const ends = [
    ...["G0 A0", "G1 A1", "G2 J", "J A0", "J A1", "A1 T", "A0 R0", "BAT D2", "R0 D0", "R1 D1", "D0 D1", "INV A2"],
    ...[`${pick(...ac)} R1`, `${pick(...dc)} INV`, pick("A0 A2", "A0 A1"), pick("D1 D2", "D0 D2")],
  ].map((pair) => pair.split(" "));
  const contactors = ends.map(
    ([from, to], i) => `<contactor id="C${i}" from="${from}" to="${to}" fails="${pick("no", "open", "both")}"
      ${time("opens-in")} ${time("closes-in")} ${pick("", "", rating("kW"))} ${below(8) ? "" : 'backfeed="no"'}/>`,
  );
  const loads = [...ac, ...dc, ...ac, ...dc].map(
    (id, i) => `<load id="L${i}" bus="${id}" demand="${(1 + below(25)) / 10} kW"
      ${ac.includes(id) ? maybe('power-factor="0.85"') : ""} ${maybe(`when="${pick("cruise", "low", "not s")}"`)}/>`,
  );
  return `<eps version="2" name="Equipped ${seed}">
<phases ids="gate climb cruise"/><signal id="s"/><let id="low">gate or climb</let>
<generator id="G0" ${rating("kVA")}/><generator id="G1" ${rating("kVA")} ${maybe('when="not gate"')}/>
<generator id="G2" ${rating("kW", "kVA")} role="standby" when="${pick("gate", "low", "s")}"/>
<battery id="BAT" ${rating("kW")} capacity="900 Wh" ${maybe('when="cruise or s"')}/>
<rectifier id="R0" ${rating("kW")} efficiency="0.9"/><rectifier id="R1" ${rating("kW")}/>
<inverter id="INV" ${rating("kVA")} ${maybe('efficiency="0.8"')}/><transformer id="T" ${rating("kVA")} fails="yes"/>
<diode id="X0"/><diode id="X1"/><junction id="J" ${maybe('fails="short"')}/>
${[...ac.map((id) => bus(id, "ac")), ...dc.map((id) => bus(id, "dc")), bus("FAR", "dc"), ...contactors].join("\n")}
<wire from="T" to="A2"/><wire from="${pick("D0", "D1")}" to="X0"/><wire from="D2" to="X1"/>
<wire from="X0" to="FAR"/><wire from="X1" to="FAR"/>
<cause id="engine" members="G0 ${pick("G1", "R0")}"/><cause id="bay" members="R1 ${pick(...ac, ...dc)}"/>
${maybe('<sharing members="R0 R1"/>')} ${maybe('<synchronised members="G0 G1"/>')}
${loads.join("\n")}
<always>not origin(BAT, D0) or ${pick("s", "failed(R0)")}</always><prefer>not supplies(G2, FAR)</prefer>
<contract severity="major"><assume>not any(faults(components, causes))</assume>
  <guarantee>any(powered(buses)) or gate</guarantee></contract></eps>`;
}
