import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { address, agreesWithSimulate, click, ids, open, page, protocolFor, text } from "./page.js";
import { seeded, shipped, tangle, withProtocol, write } from "./support.js";

async function clickAbout(words, targets, clicks) {
  const below = seeded(clicks);
  await agreesWithSimulate(words);
  for (let i = 0; i < clicks; i++) {
    const earlier = address();
    await click(targets[below(targets.length)]);
    assert.notEqual(address(), earlier);
    await agreesWithSimulate(words);
  }
}

for (const name of ["twin", "case-study", "a320", "a380", "md11"]) {
  test(`clicking faults on ${name} agrees with simulate`, async () => {
    await open([shipped(name)]);
    assert.equal(await text("#verdict"), "realizable");
    await clickAbout(protocolFor([shipped(name)]), await ids(".generator, .battery, .rectifier, .inverter"), 12);
  });
}

test("random diagrams under random logic agree with simulate", async () => {
  for (let seed = 200; seed < 208; seed++) {
    const source = tangle(seed);
    const below = seeded(seed);
    const commands = [...source.matchAll(/<contactor id="(\w+)"/g)].map(
      ([, id]) => `<set id="${id}">${["true", "healthy(P2)", "failed(P2)"][below(3)]}</set>`,
    );
    const protocol = `<protocol version="1"><controller id="K"><input>healthy(P2)</input>${commands.join("")}</controller></protocol>`;
    const unsafe = source.replace("<contract>", "<always>false</always><contract>");
    const words = [write("tangle.xml", unsafe), "--protocol", write("logic.xml", protocol)];
    await open(words, 1);
    await page.click("#reset");
    const fixed = [...source.matchAll(/<contactor id="(\w+)"[^>]*fails="no"/g)].map((match) => match[1]);
    await clickAbout(
      words,
      (await ids('.part[role="button"]')).filter((id) => !fixed.includes(id)),
      6,
    );
  }
});

test("a contactor sticks open, then closed, then is healthy again", async () => {
  await open([shipped("twin"), "--sticking", "both", "--max-failures", "0"]);
  for (const expected of ["#stuck-open=AT", "#stuck-closed=AT", "#none"]) {
    await click("AT");
    assert.equal(address(), expected);
  }
});

test("a contactor that cannot stick is held by hand, and the banner follows", async () => {
  await open([shipped("twin")]);
  assert.match(await text("#banner"), /inside the assumption, guarantee holds.*safety rules hold.*no dark bus/);
  await click("AT");
  assert.match(await text("#banner"), /safety broken.*held by hand/);
  await click("AT");
  await click("G1");
  await click("G2");
  assert.match(
    await text("#banner"),
    /outside the assumption, guarantee not met.*safety rules hold.*dark: AC1, AC2, DC1, DC2/,
  );
  assert.equal(await text('[data-id="AC1"] .status'), "DARK");
});

test("the keyboard does what the mouse does, and the address keeps it", async () => {
  const source = fs
    .readFileSync(shipped("twin"), "utf8")
    .replace("<contract>", '<signal id="tie"/><prefer>closed(DT) iff tie</prefer><contract>');
  const model = write("signal.xml", source);
  await open([model]);
  for (const key of ["Tab", "Space", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(address(), "#fail=G1&signal=tie");
  await page.reload();
  assert.equal(await text("#scenario"), "Scenario: failed(G1), tie");
  assert.ok((await agreesWithSimulate([model])).closed.includes("DT"));
  await page.keyboard.press("Escape");
  assert.equal(address(), "#signal=tie");
  await page.goto(`${page.url()}&fail=G9&fail=%E0&fail=G2`);
  await page.reload();
  assert.deepEqual(await ids(".failed"), ["G2"]);
  assert.match(await text("#banner"), /ignored in the address: fail=G9/);
});

test("rows of the tables show on the diagram", async () => {
  await open([shipped("case-study")]);
  const row = page.locator("#faults tr", { hasText: "failed(G2)" });
  await row.click();
  assert.equal(address(), "#fail=G2");
  const { origins } = await agreesWithSimulate([shipped("case-study")]);
  assert.deepEqual(
    (await row.locator("td").allTextContents()).slice(1),
    Object.values(origins).map((list) => list.join(", ")),
  );
  assert.equal(await page.locator("#cut-sets tbody tr").count(), 3);
  await page.locator("#cut-sets tbody tr").first().click();
  assert.deepEqual(await ids(".bus.dead"), ["B5", "B6"]);
  await page.locator("#logic button", { hasText: /^C18$/ }).click();
  assert.deepEqual(await ids(".marked"), ["C18"]);
  assert.match(await text("#subsystems"), /fed\(T1/);
});

test("an unrealizable model opens on its counterexample", async () => {
  await open([shipped("case-study"), "--max-failures", "4"], 1);
  const failed = await ids(".failed");
  assert.ok(["T1,T2,T3,T4", "T5,T6,T7,T8"].includes(failed.join()), failed.join());
  assert.match(await text("#explanation"), /No setting.*powered\(B\d+\).*all\(powered\(buses\)\)/);
  assert.match(await text("#banner"), /guarantee broken/);
  await page.click("#reset");
  await page.reload();
  assert.deepEqual(await ids(".failed, .bus.dead"), []);
});

test("a blind architecture opens on its witnesses and sensors", async () => {
  await open([shipped("twin-split-blind")], 1);
  assert.match(await text("#explanation"), /Only the control architecture.*lefthealthy\(G2\)/);
  assert.deepEqual(await ids(".bus.dead"), []);
});

test("an unknown verdict still gives a live page", async () => {
  await open([shipped("twin-stuck"), "--method", "paper"], 3);
  assert.equal(await text("#verdict"), "unknown");
  await click("G1");
  assert.deepEqual(await ids(".failed"), ["G1"]);
});

test("a protocol that breaks a rule opens on the violation", async () => {
  const words = [shipped("twin"), "--protocol", shipped("twin.paralleling.protocol")];
  await open(words, 1);
  assert.equal(await text("#verdict"), "violated");
  assert.match(await text("#banner"), /safety broken/);
  await agreesWithSimulate(words);
});

test("a latch opens on its history, which the address keeps and a cold start forgets", async () => {
  await open(withProtocol("latch"), 1);
  const latched = async () => {
    assert.deepEqual(await ids(".contactor.closed"), ["GC1", "GC2", "TIE"]);
    assert.match(await text("#banner"), /safety broken/);
    assert.match(await text("#history"), /cold \u2192 failed\(G\d\) \u2192 no fault$/);
  };
  await latched();
  await page.click("#cold");
  assert.deepEqual([address(), await ids(".contactor.closed")], ["#none", ["GC1", "GC2"]]);
  await page.locator("#explanation tbody tr").first().click();
  await latched();
  await page.click("#cold");
  for (const [id, expected] of [
    ["G2", "#fail=G2"],
    ["G2", "#fail=G2&then&none"],
    ["G1", "#fail=G1"], // a cold start gives the same state
    ["G1", "#fail=G1&then&none"],
  ]) {
    await click(id);
    assert.equal(address(), expected);
  }
  await page.reload();
  await latched();
  assert.match(await text("#faults"), /Each row starts cold/);
  await page.locator("#faults tr", { hasText: "no fault" }).click();
  assert.deepEqual(await ids(".contactor.closed"), ["GC1", "GC2"]);
});

test("a history through a hold is said to be beyond the proof", async () => {
  await open(withProtocol("latch"), 1);
  await page.click("#cold");
  await click("TIE");
  await click("TIE");
  assert.equal(address(), "#hold-closed=TIE&then&none");
  assert.match(await text("#banner"), /safety broken.*no proof covers an earlier scenario/);
});

test("relays settle over several rounds", async () => {
  await open(withProtocol("relays"));
  assert.deepEqual(await ids(".contactor.closed"), ["GC1", "GC2", "NORM"]);
  assert.doesNotMatch(await text("#faults"), /broken|oscillates/);
  await click("G2");
  assert.deepEqual([address(), await ids(".contactor.closed")], ["#fail=G2", ["GC1", "NORM"]]);
  await page.click("#reset");
  await page.locator("#faults tr", { hasText: "failed(G1)" }).click();
  assert.deepEqual(await ids(".contactor.closed"), ["ALTN", "GC2"]);
});

for (const [name, status] of Object.entries({ latch: 1, "latch-through-fed": 1, relays: 0 })) {
  test(`clicks on ${name} agree with simulate through the same history`, async () => {
    await open(withProtocol(name), status);
    await page.click("#cold");
    const below = seeded(status);
    const after = [];
    for (let i = 0; i < 10; i++) {
      after.push("--after", (await ids(".failed")).map((id) => `failed(${id})`).join(", "));
      await click(`G${1 + below(2)}`);
      await agreesWithSimulate([...withProtocol(name), ...after]);
    }
  });
}

test("oscillation is shown as such", async () => {
  const [model, option, latch] = withProtocol("latch");
  const buzzer = fs.readFileSync(latch, "utf8").replace(/(<set id="TIE">).*</, "$1failed(G1) and open(TIE)<");
  await open([model, option, write("buzzer.xml", buzzer)], 1);
  await page.locator("#faults tr", { hasText: /failed\(G1\)oscillates/ }).click();
  assert.match(await text("#banner"), /oscillates every 2 rounds, moving TIE/);
  assert.doesNotMatch(await text("#banner"), /hold/);
  assert.deepEqual(await ids(".oscillating"), ["TIE"]);
  assert.deepEqual(await page.locator("#rules td:nth-child(2)").allTextContents(), ["GC2, TIE", "GC2"]);
  await click("G1");
  assert.deepEqual([address(), await ids(".oscillating")], ["#none", []]);
});

test("logic without feedback shows nothing of histories", async () => {
  await open([shipped("twin")]);
  await click("G1");
  await click("G2");
  assert.equal(address(), "#fail=G1&fail=G2");
  assert.doesNotMatch(await page.innerText("body"), /cold|history|feedback/i);
});

test("users' text stays text", async () => {
  const hostile = "</script><img src=x onerror=alert(1)><!--{{data}}&amp;=#%'";
  const escaped = hostile.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const source = fs
    .readFileSync(shipped("twin"), "utf8")
    .replaceAll('"G1"', `"${escaped}"`)
    .replace('name="Twin"', `name="${escaped}"`)
    .replace('id="AC1"', `id="AC1" label="${escaped}" description="${escaped}"`)
    .replace("<contract>", `<contract name="${escaped}">`);
  await open([write("hostile.xml", source)]);
  assert.equal(await text("h1"), hostile);
  await click(hostile);
  await page.reload();
  assert.deepEqual(await ids(".failed"), [hostile]);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
});

test("print hides the buttons and fits the page", async () => {
  await open([shipped("a320")]);
  await page.click("#zoom");
  await page.setViewportSize({ width: 1030, height: 700 });
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.isVisible("#reset"), false);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});
