import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { judge, measure } from "./geometry.js";
import { epsynth, equipped, launch, program, root, shipped, tangle } from "./support.js";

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

test("gauges are clear of everything, at rest and in a state", async () => {
  for (let seed = 0; seed < 6; seed++) await draw(equipped(seed), ...(seed % 2 ? ["--close", "C0"] : []));
  for (let seed = 40; seed < 60; seed++) {
    const rated = /<(generator|battery|rectifier|inverter|transformer|contactor) /g;
    await draw(tangle(seed, { placed: seed >= 50 }).replace(rated, '$&rating="1250 kW" '));
  }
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

test("a bus names its origin in full", async () => {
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

const ids = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.dataset.id).sort());

test("a scenario is drawn as simulate finds it", async () => {
  const options = ["--fail", "G1,TR1,TR2"];
  const state = JSON.parse(epsynth(["simulate", shipped("twin"), "--json", ...options]));
  await draw(read("twin"), ...options);
  assert.deepEqual(await ids(".closed"), state.closed.sort());
  assert.deepEqual(await ids(".failed"), ["G1", "TR1", "TR2"]);
  assert.deepEqual(await ids(".bus.dead"), ["DC1", "DC2"]);
  assert.equal(await page.textContent('[data-id="AC1"] .status'), "G2");
});

test("a source that is off is not drawn as failed, and only a bus that could be powered as shed", async () => {
  const options = ["--fail", "GEN1,APU", "--signal", "flight"];
  const { loads } = JSON.parse(epsynth(["simulate", shipped("a320"), "--json", ...options]));
  const { at } = await draw(read("a320"), ...options);
  assert.deepEqual([await ids(".off"), await ids(".failed")], [["EXT"], ["APU", "GEN1"]]);
  assert.ok(await page.isVisible('[data-id="EXT"] .word'));
  assert.equal(at.GALLEY.status, "SHED");
  for (const [id, { carries, limit }] of Object.entries(loads))
    assert.equal(await page.textContent(`[data-id="${id}"] .reading`), `${Math.ceil((100 * carries) / limit)}%`);
  const stranded = await draw(read("a320"), "--fail", "generators,INV");
  assert.equal(stranded.at.GALLEY.status, "DARK");
});

test("a short is drawn as one, and a cause fails its members", async () => {
  const { at } = await draw(read("case-study-safety"), "--fail", "B2,left_engine", "--close", "C3,C7");
  assert.deepEqual([at.B2.status, at.B1.status], ["SHORT", "DARK"]);
  assert.deepEqual(await ids(".failed"), ["B2", "G1", "G2"]);
  assert.ok(await page.isVisible('[data-id="B2"] .bolt'));
  assert.ok(!(await page.isVisible('[data-id="B1"] .bolt')));
});

test("a bus behind a diode has the name and colour of its origin", async () => {
  const behind = '<diode id="D"/><bus id="FAR" current="dc"/><wire from="DC1" to="D"/><wire from="D" to="FAR"/>';
  const { at } = await draw(diagram([channel(1), behind]), "--close", "GC1");
  const colour = (id) => page.$eval(`[data-id="${id}"]`, (node) => getComputedStyle(node).color);
  assert.equal(at.FAR.status, "TR1");
  assert.deepEqual([await colour("D"), await colour("FAR")], [await colour("TR1"), await colour("TR1")]);
  assert.notEqual(await colour("TR1"), await colour("G1"));
});

test("the pictures in the manual are what its commands draw", () => {
  const manual = fs.readFileSync(path.join(root, "docs", "report.md"), "utf8");
  const commands = [...manual.matchAll(/^epsynth (export .*) -o (docs\/.*\.svg)$/gm)];
  assert.deepEqual(commands.map((match) => match[2]).sort(), ["docs/a320.svg", "docs/case-study.svg"]);
  for (const [, words, file] of commands)
    assert.equal(fs.readFileSync(path.join(root, file), "utf8"), epsynth(words.split(" ")), file);
});

const graphOf = (input) =>
  JSON.parse(program("dot", ["-Tjson"], { input: epsynth(["export", "-", "--to", "dot"], { input }) }));

test("the graph has each cause, with an edge to each member", () => {
  const { objects, edges } = graphOf(read("case-study-safety"));
  const cause = objects.findIndex((object) => object.name === "left_engine");
  const members = edges.filter((edge) => edge.tail === cause).map((edge) => objects[edge.head].name);
  assert.deepEqual(members, ["G1", "G2"]);
});

test("the graph spells out control characters, and keeps such nodes apart", () => {
  const input = diagram(["a&#x202E;b", "a\\u202Eb"].map((id) => `<bus id="${id}" current="ac"/>`));
  const nodes = graphOf(input).objects.filter((object) => !object.nodes);
  assert.deepEqual(
    nodes.map((node) => node._ldraw_.at(-1).text),
    ["a\\u202Eb", "a\\u202Eb"],
  );
  assert.doesNotMatch(epsynth(["export", "-", "--to", "dot"], { input }), /\u202E/);
});

test("Graphviz reads the graph, with a cluster for each subsystem", () => {
  const graph = graphOf(read("case-study"));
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
  const graph = graphOf(input);
  assert.equal(graph.objects.find((object) => object.name === "G1")._ldraw_.at(-1).text, 'a"];\\N &lt; \\');
});

test("a network cannot be drawn", () => {
  for (const format of ["svg", "dot"])
    assert.equal(epsynth(["export", shipped("examples/example-1"), "--to", format], { status: 2 }), "");
});
