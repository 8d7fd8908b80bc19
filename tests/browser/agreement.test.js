// The page works out states, transfers and reasons by itself. Here they are held against the commands, on seeded
// random diagrams. EPSYNTH_SEEDS sets how many.
import assert from "node:assert/strict";
import { test } from "node:test";
import { agreesWithSimulate, json, open, page, protocolFor, rows, scenarioOptions, text } from "./page.js";
import { epsynth, equipped, seeded, shipped, write } from "./support.js";

const SEEDS = Number(process.env.EPSYNTH_SEEDS ?? 6);
const seen = new Set();

/** Runs in the page. What a drawing shows of each part: the page's own, or else this one. */
function readLooks(svg) {
  const drawing = svg ? new DOMParser().parseFromString(svg, "image/svg+xml") : document;
  const classesOf = (node) => [...node.classList].filter((name) => name !== "asked").sort();
  return [...drawing.querySelectorAll(".part, [data-terminal]")].map((node) => [
    node.dataset.id,
    ...classesOf(node),
    ...[...node.querySelectorAll(".status, .reading")].map((label) => label.textContent),
    node.querySelector(".level")?.getAttribute("width"),
  ]);
}

async function agreesWithDrawing(words) {
  const svg = epsynth(["export", ...words, ...scenarioOptions(), "--to", "svg"]);
  const looks = await page.evaluate(readLooks);
  assert.deepEqual(looks, await page.evaluate(readLooks, svg));
  for (const word of looks.flat()) seen.add(word);
}

const scenarioShown = async () => (await text("#scenario")).replace(/^Scenario: (no fault,?)?/, "");

async function agreesWithTransfers(words, from) {
  const to = await scenarioShown();
  if (to === from) return;
  const [{ opens, closes, times, breaks, lost }] = json(["transfers", ...words, "--from", from, "--to", to]).steps;
  for (const [kind, moves] of Object.entries({ opens, closes })) {
    const shown = (await rows(`.lane.${kind}`)).map(([id, , figure]) => [id, figure.replace("sticks", "0–0 ms")]);
    const expected = moves.map((id) => [id, times[id][1] === null ? "no time" : `${times[id].join("–")} ms`]);
    assert.deepEqual(shown, expected);
  }
  const shown = (await rows(".lane.break")).map(([bus, , figure, remark = ""]) => ({
    bus,
    ms: /^\d/.test(figure) ? parseFloat(figure) : null,
    needless: remark.includes("needless"),
    tooLong: remark.includes("too long"),
  }));
  const expected = breaks.map(({ bus, ms, needless, too_long }) => ({ bus, ms, needless, tooLong: Boolean(too_long) }));
  assert.deepEqual(shown, expected);
  assert.equal((await text("#time-line")).includes(`Goes dark: ${lost.slice(0, 8).join(", ")}`), lost.length > 0);
  for (const found of shown) seen.add(found.ms === null ? "untimed break" : found.tooLong ? "long break" : "break");
}

const OUTCOMES = {
  loses: /moved to suit, would first lose/,
  gains: /would lose nothing before it gained/,
  no_way: /No commands can power it/,
  powered: /is powered\.Ask/,
  free: /would lose no rule or goal/,
};

async function agreesWithWhy(words, id) {
  await page.selectOption("#why-part", { label: id });
  const { why } = json(["simulate", ...words, ...scenarioOptions(), "--why", id]);
  const answer = await text("#why-answer");
  const spelt = (reason) => (reason ? [[reason.text, reason.kind + (reason.line ? `, line ${reason.line}` : "")]] : []);
  const repeats = why.outcome === "loses" && why.alone?.text === why.first.text;
  assert.match(answer, OUTCOMES[why.outcome]);
  if (why.commanded) assert.ok(answer.startsWith(`${id} is commanded ${why.commanded}.`), answer);
  assert.deepEqual(await rows("#why .first li"), spelt(why.first));
  assert.deepEqual(await rows("#why .alone li"), repeats ? [] : spelt(why.alone));
  assert.deepEqual(await rows("#why .kept li"), why.kept.flatMap(spelt));
  assert.deepEqual(answer.match(/because of (.*)\.$/)?.[1].split(", ") ?? [], why.faults);
  seen.add(why.outcome);
}

/** Clicks faults, causes, signals and phases, and after each click asks why of a contactor and of a bus. */
async function walk(words, seed, clicks) {
  const below = seeded(seed);
  const pick = (list) => list[below(list.length)];
  const idsOf = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.dataset.id));
  const buttons = await page.$$("#inputs button");
  const targets = [...(await page.$$('.part[role="button"]')), ...buttons, ...buttons];
  for (let i = 0; i < clicks; i++) {
    const from = await scenarioShown();
    const target = i % 5 === 4 ? await page.$("#reset") : pick(targets);
    await target.dispatchEvent("click");
    if ((await scenarioShown()).includes("held")) {
      await target.dispatchEvent("click");
      continue;
    }
    const state = await agreesWithSimulate(words);
    if (state.broken.length) seen.add("broken");
    await agreesWithDrawing(words);
    await agreesWithTransfers(words, from);
    const dark = await idsOf(".bus.dead");
    await agreesWithWhy(words, pick(await idsOf(".contactor")));
    await agreesWithWhy(words, pick(dark.length ? dark : await idsOf(".bus")));
  }
}

function randomLogic(source, seed) {
  const below = seeded(seed);
  const inputs = ["healthy(G0)", "healthy(R1)", "cruise", "s"];
  const choices = ["true", "true", "true", "false", ...inputs, ...inputs.map((input) => `not ${input}`)];
  const contactors = [...source.matchAll(/<contactor id="(\w+)"/g)].map((match) => match[1]);
  const lines = [
    ...inputs.map((input) => `<input>${input}</input>`),
    ...contactors.map((id) => `<set id="${id}">${choices[below(choices.length)]}</set>`),
    ...contactors.map(
      (id) => `<interlock closes="${id}" after="${contactors.filter((_, i) => !i || below(2)).join(" ")}"/>`,
    ),
  ];
  return `<protocol version="1"><controller id="K">${lines.join("\n")}</controller></protocol>`;
}

for (let seed = 0; seed < SEEDS; seed++) {
  test(`diagram ${seed} under ${seed % 2 ? "synthesised" : "random"} logic`, async () => {
    const model = write("equipped.xml", equipped(seed));
    const words =
      seed % 2 ? protocolFor([model]) : [model, "--protocol", write("logic.xml", randomLogic(equipped(seed), seed))];
    await open(words, seed % 2 ? 0 : [0, 1]);
    await page.click("#reset");
    await walk(words, seed, 10);
  });
}

for (const name of ["a320", "case-study-safety"]) {
  test(name, async () => {
    const words = protocolFor([shipped(name)]);
    await open(words);
    await walk(words, 1, 5);
  });
}

test("those walks met each kind of state and answer", () => {
  const kinds = ["off", "SHED", "SHORT", "DARK", "overloaded", "broken", "break", "long break", "untimed break"];
  assert.deepEqual(
    [...kinds, "loses", "gains", "no_way"].filter((kind) => !seen.has(kind)),
    [],
  );
});
