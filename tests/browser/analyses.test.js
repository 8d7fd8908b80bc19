// Phases, causes, why, transfers, and the sections that show the library's analyses.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { address, click, ids, json, open, page, part, press, protocolFor, rows, text } from "./page.js";
import { epsynth, shipped, stored, write } from "./support.js";

const timedTwin = [shipped("twin-timed"), "--protocol", stored("timed-twin.protocol")];
const pressed = () => page.locator('#inputs [aria-pressed="true"]').allTextContents();
const edited = (file, from, to) => write("edited.xml", fs.readFileSync(file, "utf8").replace(from, to));

test("exactly one phase is true, and the loads follow it", async () => {
  const words = protocolFor([shipped("a320")]);
  await open([shipped("a320")]);
  assert.deepEqual([await pressed(), await ids(".off")], [["before_start"], []]);
  await press("flight");
  await press("flight");
  assert.deepEqual([address(), await pressed(), await ids(".off, .failed")], ["#signal=flight", ["flight"], ["EXT"]]);
  await click("GEN1");
  await click("APU");
  const { cases, worst } = json(["loads", ...words, "--order", "2"]);
  const { shed } = cases.find(({ scenario }) => scenario.join() === "failed(GEN1),failed(APU),flight");
  assert.ok(shed.includes("GALLEY"));
  assert.deepEqual(await ids(".shed"), shed.sort());
  assert.deepEqual(
    (await rows("#worst-loads tbody tr")).map(([id, , , carries]) => [id, parseFloat(carries.replaceAll(",", ""))]),
    worst.map(({ id, carries }) => [id, carries]),
  );
  await page.locator("#worst-loads tbody tr").first().click();
  const [, , , carries] = (await rows("#loads tbody tr")).find(([id]) => id === worst[0].id);
  assert.equal(parseFloat(carries.replaceAll(",", "")), worst[0].carries);
  await page.goto(`${page.url().split("#")[0]}#signal=landing&signal=takeoff`);
  await page.reload();
  assert.deepEqual(await pressed(), ["landing"]);
  assert.match(await text("#banner"), /ignored in the address: signal=takeoff/);
});

test("--signal opens the page, and analyses the faults, in that phase", async () => {
  await open([stored("galley"), "--signal", "cruise"]);
  assert.deepEqual(await pressed(), ["cruise"]);
  assert.match(await text("#cut-sets"), /With cruise true/);
  await page.locator("#fmea tbody tr").first().click();
  assert.deepEqual(await pressed(), ["cruise"]);
  for (const option of [
    ["--signal", "nothing"],
    ["--hours", "0"],
  ])
    assert.equal(epsynth(["report", shipped("twin"), "-o", "-", ...option], { status: 2 }), "");
});

test("targets, contributors and effects are those of explore and the FMEA, and a cause can be clicked", async () => {
  const words = protocolFor([shipped("case-study-safety")]);
  await open([shipped("case-study-safety"), "--hours", "10"]);
  const { contracts } = json(["explore", ...words, "--hours", "10", "--no-buses"]);
  const shown = await rows("#targets > .scroll tbody tr");
  for (const [i, { name, target, shares }] of contracts.entries()) {
    const { chance_per_hour: chance, met, margin } = target;
    const [, perHour, , standing] = shown.find((row) => row[0] === name);
    assert.equal(perHour, chance.toExponential(2));
    assert.equal(standing.split(":")[0], met ? "met" : "missed");
    assert.equal(
      Number(standing.match(/\d[\d,.]*/)[0].replaceAll(",", "")),
      Number((met ? margin : 1 / margin).toPrecision(3)),
    );
    const [id, , share] = (await rows(`.chart:nth-child(${i + 1}) tbody tr`))[0];
    assert.deepEqual([id, share], [shares[0].id, `${(100 * shares[0].share).toFixed(1)}%`]);
  }
  assert.match(await text("#headlines"), /1 of 2 safety targets missed in a flight of 10 h/);
  const faults = epsynth(["export", ...words, "--to", "fmea"]).match(/^\w+\(\w+\)/gm);
  assert.deepEqual(
    (await rows("#fmea tbody tr")).map(([fault]) => fault),
    faults,
  );
  const row = page.locator("#fmea tbody tr", { has: page.getByRole("button", { name: "failed(left_engine)" }) });
  await row.click();
  assert.deepEqual(
    [await pressed(), await ids(".failed"), await ids(".marked")],
    [["left_engine"], ["G1", "G2"], ["G1", "G2"]],
  );
  assert.equal((await rows(".lane.opens")).map(([id]) => id).join(", "), await row.locator("td").nth(1).textContent());
  await press("left_engine");
  assert.deepEqual([address(), await ids(".failed")], ["#none", []]);
});

test("a chance that lacks a rate is marked as a lower bound, and meets no target", async () => {
  const model = write(
    "unrated.xml",
    fs
      .readFileSync(shipped("twin-timed"), "utf8")
      .replace('id="G1"', 'id="G1" failure-rate="1e-9"')
      .replace("<contract>", '<contract severity="minor">'),
  );
  await open([model]);
  assert.match(await text("#targets tbody"), /minor, 1e-3unknownlower bound: no rate for G2/);
  assert.match(await text("#headlines"), /1 of 1 safety targets unknown/);
});

test("why is asked without failing or holding anything, and follows the scenario", async () => {
  await open([shipped("twin")]);
  await click("AT", { button: "right" });
  assert.match(await text("#why-answer"), /^AT is commanded open/);
  await click("GC1", { modifiers: ["Shift"] });
  assert.match(await text("#why-answer"), /^GC1 is commanded closed/);
  await part("DT").press("?");
  assert.deepEqual([address(), await ids(".asked")], ["", ["DT"]]);
  await click("AC1");
  await click("G1");
  await click("G2");
  assert.equal(await text("#why-answer"), "AC1 is dark.No commands can power it, because of failed(G1), failed(G2).");
  await click("AT");
  assert.match(await text("#why-answer"), /held by hand/);
});

test("a question that is too hard is answered as unknown", async () => {
  const [pigeons, holes] = [[...Array(12).keys()], [...Array(11).keys()]];
  const closed = (list) => `closed(${list.join(", ")})`;
  const seated = pigeons.map((pigeon) => `any(${closed(holes.map((hole) => `C${pigeon}_${hole}`))})`);
  const alone = holes.map((hole) => `atmost(1, ${closed(pigeons.map((pigeon) => `C${pigeon}_${hole}`))})`);
  const all = ["X", ...pigeons.flatMap((pigeon) => holes.map((hole) => `C${pigeon}_${hole}`))];
  const model = `<eps version="1"><bus id="A" current="dc"/><bus id="B" current="dc"/>
    ${all.map((id) => `<contactor id="${id}" from="A" to="B"/>`).join("\n")}
    <always>open(X) or (${[...seated, ...alone].join(" and ")})</always><contract><guarantee>true</guarantee></contract></eps>`;
  const logic = `<protocol version="1"><controller id="K">${all.map((id) => `<set id="${id}">false</set>`).join("")}</controller></protocol>`;
  await open([write("pigeons.xml", model), "--protocol", write("logic.xml", logic)]);
  await page.selectOption("#why-part", { label: "X" });
  assert.match(
    await text("#why-answer"),
    /Unknown: the page reached its limit.*with nothing else moved would first lose/,
  );
});

test("a transfer plays the openings and then the closings, unless motion is reduced", async () => {
  await open([shipped("twin-timed")]);
  await click("G1");
  assert.equal(await page.locator(".passing, #replay:visible").count(), 0);
  assert.deepEqual(await rows(".lane"), [
    ["GC1", "", "0–20 ms"],
    ["TIE", "", "20–45 ms", "after GC1"],
    ["L", "", "45 ms", "its limit is 50 ms"],
  ]);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await click("G1");
  const frames = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const seen = [];
        const ids = (selector) => [...document.querySelectorAll(selector)].map((node) => node.dataset.id);
        const look = () => {
          seen.push([ids(".moving"), ids(".bus.unlit")]);
          if (!document.querySelector(".passing")) resolve(seen);
        };
        document.querySelector('[data-id="G2"]').dispatchEvent(new MouseEvent("click"));
        look();
        new MutationObserver(look).observe(document.querySelector("#stage"), { childList: true });
      }),
  );
  await page.emulateMedia({ reducedMotion: "reduce" });
  assert.deepEqual(frames, [
    [["GC2"], ["R"]],
    [["TIE"], ["R"]],
    [[], []],
  ]);
  assert.match(await text("#time-line"), /R45 mstoo long: its limit is 40 ms/);
});

test("with no times a transfer says so, and still names the buses", async () => {
  await open([shipped("twin")]);
  await click("G1");
  assert.match(await text("#time-line"), /AC1no figure.*lack opens-in or closes-in/);
});

test("the interlocks and their wires are those of synth", async () => {
  const { subsystems, wires } = json(["synth", shipped("twin-split")]);
  await open([shipped("twin-split")]);
  assert.ok(wires.length);
  assert.deepEqual(await rows("#interlocks tbody tr"), [
    ...subsystems.flatMap(({ interlocks }) =>
      interlocks.map(({ closes, after }) => [closes.join(", "), after.join(", ")]),
    ),
    ...wires.map(({ contactor, from, to }) => [contactor, from, to]),
  ]);
  assert.match(await text("#headlines"), /no switching hazard/);
  assert.ok(!(await page.isVisible("#hazards")));
});

test("a hazard that is left stands above the diagram", async () => {
  const [model, option, protocol] = timedTwin;
  for (const words of [
    [stored("fed-hopeless")],
    [model, "--no-interlocks"],
    [model, option, edited(protocol, /<interlock[^>]*>/g, "")],
  ]) {
    await open(words);
    assert.match(await text("#headlines"), /✗ switching hazard/);
    assert.match(await page.innerText("#hazards"), /can close in mid-transfer and break/);
    const top = async (selector) => (await page.locator(selector).boundingBox()).y;
    assert.ok((await top("#hazards")) < (await top("#live")));
  }
});

test("with no time left the page still comes, and says what it leaves out", async () => {
  await open([...timedTwin, "--timeout", "0.000001"], [0, 3]);
  for (const section of ["#why", "#fmea", "#cut-sets"]) assert.match(await text(section), /left out: the time ran out/);
  assert.match(await text("#headlines"), /switching is not proved safe/);
  await click("G1");
  assert.deepEqual(await ids(".contactor.closed"), ["GC2", "TIE"]);
});

test("a narrow screen does not scroll sideways", async () => {
  await page.setViewportSize({ width: 390, height: 800 });
  await open([stored("galley")]);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});
