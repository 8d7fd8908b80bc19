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
export const withProtocol = (name) => {
  const stem = path.join(root, "tests", "data", name);
  return [`${stem}.xml`, "--protocol", `${stem}.protocol.xml`];
};

export function program(command, words, { status = 0, input } = {}) {
  const done = spawnSync(command, words, { cwd: root, encoding: "utf8", input, maxBuffer: 1 << 28 });
  assert.equal(done.status, status, `${command} ${words.join(" ")}\n${done.error ?? done.stderr}`);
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
