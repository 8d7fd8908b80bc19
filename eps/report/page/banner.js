/* exported paintBanner, brokenRules, idsOf, loadingCells */
// Whether the scenario is inside each assumption, whether each rule holds, and what each rated part carries.

/**
 * The rules that the scenario breaks, of those that are required in it.
 * @param {State} state
 */
function brokenRules({ value }) {
  const required = model.contracts.flatMap((contract) => (value(contract.assumed) ? contract.guarantees : []));
  return required.concat(value(model.covered) ? model.safety : []).filter((rule) => !value(rule.holds));
}

/** @param {State} state */
function ruleTable({ value }) {
  /** @type {(kind: string, rule: Rule, required: boolean) => Row} */
  const rowOf = (kind, { text, holds }, required) => {
    const [tone, word] = required ? ["bad", "broken"] : ["warn", "not met, not required"];
    const verdict = value(holds) ? element("td", "short good", "holds") : element("td", `short ${tone}`, word);
    return { head: kind, cells: [verdict, code(text)] };
  };
  const rows = model.contracts.flatMap(({ name, assume, assumed, guarantees }) => [
    {
      head: `${name} assumes`,
      cells: [
        value(assumed) ? element("td", "short good", "inside") : element("td", "short warn", "outside"),
        code(assume.map((text) => (assume.length > 1 ? `(${text})` : text)).join(" and ") || "true"),
      ],
    },
    ...guarantees.map((rule) => rowOf(`${name} guarantees`, rule, value(assumed))),
  ]);
  const safety = model.safety.map((rule) => rowOf("safety", rule, value(model.covered)));
  return table(["Kind", "State", "Rule"], rows.concat(safety), (row) => row);
}

/** @param {Picture} picture */
function ruleBadges({ state, shed }) {
  const { value } = state;
  const failing = (/** @type {Rule[]} */ rules) => rules.filter((rule) => !value(rule.holds)).map((rule) => rule.text);
  const badges = model.contracts.map(({ name, assumed, guarantees }) => {
    const lost = some(failing(guarantees));
    if (!value(assumed))
      return badge("warn", `${name}: outside the assumption, guarantee ${lost ? "not met" : "still holds"}`);
    if (lost) return badge("bad", `${name}: inside the assumption, guarantee broken: ${lost}`);
    return badge("good", `${name}: inside the assumption, guarantee holds`);
  });
  const unsafe = some(failing(model.safety));
  if (!unsafe) badges.push(badge("good", "safety rules hold"));
  else if (value(model.covered)) badges.push(badge("bad", `safety broken: ${unsafe}`));
  else badges.push(badge("warn", `safety not met, and not required here: ${unsafe}`));
  const dark = buses.filter((bus) => !state.powered(bus.output) && !shed.has(bus)).map((bus) => bus.id);
  if (dark.length) badges.push(badge("warn", `dark: ${some(dark)}`));
  if (shed.size) badges.push(badge("warn", `shed: ${some([...shed].map((bus) => bus.id))}`));
  if (!dark.length && !shed.size) badges.push(badge("good", "no dark bus"));
  return badges;
}

/** @param {number[]} parts */
const idsOf = (parts) => parts.map((part) => model.parts[part].id);

/**
 * @param {Outcome} outcome
 * @param {boolean} required
 */
function unsettledBadges(outcome, required) {
  const finding = outcome.cycle.length
    ? `the logic oscillates every ${outcome.cycle.length} rounds, moving ${some(idsOf(movingParts(outcome)))}`
    : `the logic has not settled after ${MOST_ROUNDS} rounds`;
  return [
    required ? badge("bad", finding) : badge("warn", `${finding}; it is not required to settle here`),
    badge("warn", "the diagram shows one round; the next click goes on from the last settled state"),
  ];
}

/** @param {Run} run */
function cycleTable({ scenario, outcome }) {
  if (!outcome.cycle.length) return note("There is no settled state to judge.");
  return table(["Round of the cycle", "Closed", "Rules"], outcome.cycle, (commands, index) => {
    const state = evaluate(scenario, commands);
    const closed = model.round.flatMap(({ part }) => (state.closed(model.parts[part]) ? part : []));
    const broken = some(brokenRules(state).map((rule) => rule.text));
    return {
      head: String(index + 1),
      cells: [idsOf(closed).join(", ") || "none", broken ? element("td", "bad", `broken: ${broken}`) : "none broken"],
    };
  });
}

/** @param {Loading} loading */
function loadingCells(loading) {
  const { carries, limit, unit } = loading;
  return [
    meter(carries ? carries / limit : 0),
    element("td", carries > limit ? "short bad" : "short", spellPercent(loading)),
    element("td", "short", spellPower(carries, unit)),
    element("td", "short", spellPower(limit, unit)),
  ];
}

/** @param {Picture["loadings"]} loadings */
function loadTable(loadings) {
  return table(["Part", "Load", "", "Carries", "Limit"], [...loadings], ([part, loading]) => ({
    head: part.id,
    cells: loadingCells(loading),
  }));
}

/**
 * @param {Picture} picture
 * @param {string[]} ignored Parts of the address.
 */
function paintBanner(picture, ignored) {
  const { run, state, loadings } = picture;
  const { earlier, scenario, outcome } = run;
  const badges = outcome.settled ? ruleBadges(picture) : unsettledBadges(outcome, state.value(model.covered));
  const isProved = (/** @type {Scenario} */ step) => ![...step].some(isHold) && runGates(step, COLD)(model.covered);
  if ([...scenario].some(isHold))
    badges.push(badge("warn", "held by hand: no controller is told, and no proof covers it"));
  if (!earlier.every(isProved)) badges.push(badge("warn", "no proof covers an earlier scenario of this history"));
  if (ignored.length) badges.push(badge("bad", `ignored in the address: ${some(ignored)}`));
  byId("banner").replaceChildren(...badges);
  byId("scenario").textContent = `Scenario: ${describe(scenario)}`;
  byId("history").textContent = earlier.length
    ? `History: cold \u2192 ${describeHistory([...earlier, scenario].map(truthsOf))}`
    : "As from a cold start, with every contactor commanded open.";
  byId("rule-table").replaceChildren(outcome.settled ? ruleTable(state) : cycleTable(run));
  byId("loads").hidden = !loadings.size || !outcome.settled;
  byId("load-table").replaceChildren(loadTable(loadings));
}
