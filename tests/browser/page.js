// One page of Chromium for a file of tests, and holding the report on it against epsynth's commands.
import assert from "node:assert/strict";
import path from "node:path";
import { after, afterEach, before } from "node:test";
import { pathToFileURL } from "node:url";
import { epsynth, folder, launch } from "./support.js";

export let page;
let browser;
let reports = 0;
const troubles = [];
before(async () => {
  browser = await launch();
  page = await browser.newPage({ viewport: { width: 1600, height: 1000 }, reducedMotion: "reduce" });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
});
afterEach(() => assert.deepEqual(troubles.splice(0), []));
after(() => browser.close());

export async function open(words, status = 0) {
  const file = path.join(folder, `report-${reports++}.html`);
  epsynth(["report", ...words, "-o", file], { status });
  await page.goto(pathToFileURL(file).href);
}

export const part = (id) => page.locator(`.part[data-id=${JSON.stringify(id)}]`);
export const click = (id, options) =>
  part(id)
    .locator(".reach")
    .click({ force: true, ...options });
export const press = (name) => page.locator("#inputs").getByRole("button", { name, exact: true }).click();
export const ids = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.dataset.id).sort());
export const text = (selector) => page.textContent(selector);
export const address = () => new URL(page.url()).hash;
export const json = (words) => JSON.parse(epsynth([...words, "--json"], { status: [0, 1, 3] }));

/** The text of each child of each element. */
export const rows = (selector) =>
  page.$$eval(selector, (nodes) => nodes.map((node) => [...node.children].map((cell) => cell.textContent)));

export function protocolFor(words) {
  const file = path.join(folder, "protocol.xml");
  epsynth(["synth", ...words, "-o", file]);
  return [...words, "--protocol", file];
}

/** The address ends with the scenario, named by the options of simulate. */
export function scenarioOptions() {
  const scenario = new URLSearchParams(address().slice(1).split("&then&").at(-1));
  return [...scenario].flatMap(([option, id]) => (id ? [`--${option}`, id] : []));
}

/** Runs in the page. What it says of the state, with the fields of simulate. */
function readState() {
  const state = { closed: [], dark: [], buses: {}, origins: {}, loads: {}, broken: [] };
  const number = (digits) => Number(digits.replaceAll(",", ""));
  for (const node of document.querySelectorAll(".part")) {
    const { id } = node.dataset;
    const label = node.getAttribute("aria-label");
    const list = (words) => label.match(`; ${words} ([^;]*)`)?.[1].split(", ");
    const load = label.match(/carries (\S+) \w+ of (\S+) (\w+)/);
    if (load) state.loads[id] = { carries: number(load[1]), limit: number(load[2]), unit: load[3] };
    if (node.matches(".contactor.closed")) state.closed.push(id);
    if (node.matches(".bus.dead")) state.dark.push(id);
    if (!node.matches(".bus")) continue;
    state.buses[id] = list("fed by") ?? [];
    state.origins[id] = list("origin") ?? state.buses[id];
  }
  document.querySelector("#rules .more").click();
  for (const row of document.querySelectorAll("#rules tbody tr")) {
    const [kind, verdict, rule] = [...row.cells].map((cell) => cell.textContent);
    if (verdict === "broken" || (kind === "safety" && verdict !== "holds")) state.broken.push(rule);
  }
  return state;
}

/** simulate names each paralleled pair, and the page each subsystem's rule. */
const comparable = ({ closed, dark, buses, origins, loads, broken }) => ({
  closed: closed.toSorted(),
  dark: dark.toSorted(),
  buses,
  origins,
  loads,
  broken: [...new Set(broken.map((rule) => rule.replace(/^not paralleled\(.*/, "paralleled")))].sort(),
});

export async function agreesWithSimulate(words) {
  const state = JSON.parse(epsynth(["simulate", ...words, ...scenarioOptions(), "--json"]));
  const dark = Object.keys(state.buses).filter((bus) => !state.buses[bus].length);
  assert.deepEqual(comparable(await page.evaluate(readState)), comparable({ ...state, dark }));
  return state;
}
