import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { judge, measure } from "./geometry.js";
import { epsynth, launch, program, root, shipped, tangle } from "./support.js";

let browser;
let page;
before(async () => {
  browser = await launch();
  page = await browser.newPage();
});
after(() => browser.close());

const read = (name) => fs.readFileSync(shipped(name), "utf8");
const leftToRight = (at, ids) => ids.toSorted((a, b) => at[a].x - at[b].x);

/** The measured drawing, once it is known to be clean. */
async function draw(source, ...options) {
  const svg = epsynth(["export", "-", "--to", "svg", ...options], { input: source });
  const drawing = await page.evaluate(measure, [svg, source]);
  const { faults, crossings } = judge(drawing);
  assert.deepEqual(faults, [], `${faults.join("\n")}\n${source.slice(0, 4000)}`);
  return { ...drawing, svg, crossings, at: Object.fromEntries(drawing.parts.map((part) => [part.id, part])) };
}

for (const [name, mostCrossings] of [
  ["twin", 0],
  ["case-study", 8],
  ["a320", 4],
  ["a380", 12],
  ["md11", 12],
]) {
  test(`${name} is clean, with generators on top and AC above DC`, async () => {
    const source = read(name);
    const { parts, at, crossings } = await draw(source, "--close", source.match(/<contactor id="([^"]+)"/)[1]);
    const heights = (current) =>
      [...source.matchAll(new RegExp(`<bus id="([^"]+)" current="${current}"`, "g"))].map((match) => at[match[1]].y);
    const top = Math.min(...parts.map((part) => part.y));
    for (const part of parts) assert.equal(part.y === top, part.kind === "generator", part.id);
    assert.ok(Math.max(...heights("ac")) < Math.min(...heights("dc")));
    assert.ok(crossings <= mostCrossings, `${crossings} crossings`);
    const engines = [...source.matchAll(/<generator id="(GEN\d)"/g)].map((match) => match[1]);
    assert.deepEqual(leftToRight(at, engines), engines);
  });
}

test("the judge sees an overlap, a missing hop and a missing wire", async () => {
  const { svg } = await draw(read("case-study"));
  for (const [spoilt, fault] of [
    [svg.replaceAll("font-size: 10px", "font-size: 40px"), /overlaps/],
    [svg.replace(/L-?\d+ -?\d+A4 4 0 0 \d -?\d+ -?\d+/, ""), /no hop/],
    [svg.replace(/<path class="wire"[^>]*>/, ""), /no wire/],
  ]) {
    assert.match(judge(await page.evaluate(measure, [spoilt, read("case-study")])).faults.join(), fault);
  }
});

test("the benchmark's families are clean", async () => {
  for (const family of ["ring", "mesh", "zones"]) {
    await draw(program("python3", ["-B", "-c", `from tools.bench.families import ${family}; print(${family}(5))`]));
  }
});

test("random diagrams are clean", async () => {
  for (let seed = 0; seed < 30; seed++) await draw(tangle(seed));
});

test("random diagrams with random coordinates are clean", async () => {
  for (let seed = 150; seed < 180; seed++) await draw(tangle(seed, { placed: true }));
});

const diagram = (lines) =>
  `<eps version="1">${lines.flat().join("\n")}<contract><guarantee>true</guarantee></contract></eps>`;

/** A generator, AC bus, rectifier and DC bus. */
const channel = (n) => [
  `<generator id="G${n}"/><bus id="AC${n}" current="ac"/><rectifier id="TR${n}"/><bus id="DC${n}" current="dc"/>`,
  `<contactor id="GC${n}" from="G${n}" to="AC${n}"/><wire from="AC${n}" to="TR${n}"/><wire from="TR${n}" to="DC${n}"/>`,
];

test("channels run in file order, though another order has shorter wires", async () => {
  for (const names of ["123", "231", "4132"].map((order) => [...order])) {
    const ties = names.map((n) => `<contactor id="T${n}" from="AC${n}" to="TIE"/>`);
    const outerTie = `<contactor id="DT" from="DC${names[0]}" to="DC${names.at(-1)}"/>`;
    const { at } = await draw(diagram([...names.map(channel), '<junction id="TIE"/>', ties, outerTie]));
    for (const prefix of ["G", "AC", "DC"]) {
      const ids = names.map((n) => prefix + n);
      assert.deepEqual(leftToRight(at, ids), ids);
    }
  }
});

test("channels leave file order where it would cross wires", async () => {
  const ties = ["AC", "DC"].flatMap((bus) =>
    [1, 2].map((n) => `<contactor id="${bus}T${n}" from="${bus}${n}" to="${bus}3"/>`),
  );
  const { at, crossings } = await draw(diagram([...[1, 2, 3].map(channel), ties]));
  assert.deepEqual(leftToRight(at, ["G1", "G2", "G3"]), ["G1", "G3", "G2"]);
  assert.equal(crossings, 0);
});

const labelled = (source, label, ids = "\\w+") =>
  source.replace(new RegExp(` id="${ids}"`, "g"), (id) => `${id} label="${label}"`);

test("the layout makes room for labels of a few words", async () => {
  const label = "Left essential bus alternate feed, forward bay";
  const { parts } = await draw(labelled(read("twin"), label));
  for (const part of parts) assert.equal(part.name, label, part.id);
});

test("a longer label is cut only where something is in its way", async () => {
  const label = "Transformer rectifier unit in the forward avionics bay, cooled by the extraction fan";
  const { at } = await draw(labelled(read("twin"), label, "TR[12]"));
  assert.match(at.TR1.name, /^Transformer rectifier unit in the forward .*…$/);
  assert.equal(at.TR2.name, label);
});

test("a bus names its feeder in full", async () => {
  const source = read("twin").replace(/\bG2\b/g, "RIGHT_ENGINE_GENERATOR");
  const { at } = await draw(source, "--fail", "G1");
  assert.deepEqual([at.AC1.status, at.AC2.status], ["RIGHT_ENGINE_GENERATOR", "RIGHT_ENGINE_GENERATOR"]);
});

test("an inverter that feeds upwards has an arrow", async () => {
  await draw(read("a320"));
  assert.deepEqual(await page.$$eval(".arrow", (nodes) => nodes.map((node) => node.parentNode.dataset.id)), ["INV"]);
});

const places = {
  G1: [700, 0],
  G2: [100, 0],
  AC1: [700, 150],
  AC2: [100, 150],
  TR1: [700, 300],
  TR2: [100, 300],
  DC1: [700, 420],
  DC2: [100, 420],
  AT: [333, 150],
  GC1: [700, 80],
};
const placedTwin = (unit) =>
  read("twin").replace(/id="(\w+)"/g, (whole, id) =>
    places[id] ? `${whole} x="${places[id][0] / unit}" y="${places[id][1] / unit}"` : whole,
  );

test("x and y put parts exactly there", async () => {
  const { at } = await draw(placedTwin(1));
  for (const [id, place] of Object.entries(places)) assert.deepEqual([at[id].x, at[id].y], place, id);
});

test("coordinates that are too close keep their order and alignment", async () => {
  const { at } = await draw(placedTwin(1000));
  for (const [a, b] of Object.keys(places).flatMap((id) => Object.keys(places).map((other) => [id, other]))) {
    assert.equal(Math.sign(at[a].x - at[b].x), Math.sign(places[a][0] - places[b][0]), `${a} ${b}`);
    assert.equal(Math.sign(at[a].y - at[b].y), Math.sign(places[a][1] - places[b][1]), `${a} ${b}`);
  }
});

test("a scenario is drawn as simulate finds it", async () => {
  const options = ["--fail", "G1,TR1,TR2"];
  const state = JSON.parse(epsynth(["simulate", shipped("twin"), "--json", ...options]));
  await draw(read("twin"), ...options);
  const ids = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.dataset.id).sort());
  assert.deepEqual(await ids(".closed"), state.closed.sort());
  assert.deepEqual(await ids(".failed"), ["G1", "TR1", "TR2"]);
  assert.deepEqual(await ids(".bus.dead"), ["DC1", "DC2"]);
  assert.equal(await page.textContent('[data-id="AC1"] .status'), "G2");
});

test("the picture in the manual is what epsynth draws", () => {
  const svg = epsynth(["export", shipped("case-study"), "--to", "svg", "--fail", "G2,T3"]);
  assert.equal(fs.readFileSync(path.join(root, "docs", "case-study.svg"), "utf8"), svg);
});

test("Graphviz reads the graph, with a cluster for each subsystem", () => {
  const graph = JSON.parse(
    program("dot", ["-Tjson"], { input: epsynth(["export", shipped("case-study"), "--to", "dot"]) }),
  );
  const clusters = graph.objects.filter((object) => object.nodes);
  assert.deepEqual(
    clusters.map((cluster) => [cluster.label, cluster.nodes.length]),
    [
      ["S0", 14],
      ["S1", 6],
      ["S2", 8],
    ],
  );
  assert.equal(graph.edges.length, 40);
});

test("Graphviz shows any label as it was written", () => {
  const input = read("twin").replace('id="G1"', 'id="G1" label="a&quot;];\\N &amp;lt; \\"');
  const graph = JSON.parse(program("dot", ["-Tjson"], { input: epsynth(["export", "-", "--to", "dot"], { input }) }));
  assert.equal(graph.objects.find((object) => object.name === "G1")._ldraw_.at(-1).text, 'a"];\\N &lt; \\');
});

test("a network cannot be drawn", () => {
  for (const format of ["svg", "dot"])
    assert.equal(epsynth(["export", shipped("examples/example-1"), "--to", format], { status: 2 }), "");
});
