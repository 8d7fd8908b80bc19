/* exported writeHeadlines, writeSwitching, writeTargets, writeWorstLoads, writeFmea, writeCutSets */
// The sections that show what epsynth found when it wrote the page.

const LEAST_IMPORTANCE = 0.0005; // of a contributor that is charted

/** @param {number} number */
const scientific = (number) => (number ? number.toExponential(2) : "0");
/** @param {number} number */
const rounded = (number) => Number(number.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });
const setting = truthsOf(new Set(model.setting));

/** Says under which signals the faults were analysed, in a diagram that has any. */
function settingNotes() {
  if (!model.variables.some(({ part }) => part < 0)) return [];
  const which = setting.length ? `With ${setting.join(", ")} true and any other signal` : "With every signal";
  return [note(`${which} false, whatever the diagram above shows; report --signal chooses others.`)];
}

/**
 * Shows the section if its analysis applies, and returns that unless it was left out.
 * @template {object} Found
 * @param {string} id
 * @param {Found | LeftOut | null} analysis
 * @param {string} command That gives it in full.
 */
function openSection(id, analysis, command) {
  byId(id).hidden = !analysis;
  if (!analysis || !("leftOut" in analysis)) return analysis;
  byId(id).append(leftOutNote(analysis, command));
  return null;
}

/** The risk of each contract under the logic, or the best possible where there is no logic. */
function risks() {
  if ("leftOut" in model.assessment) return [];
  return model.assessment.contracts.flatMap(({ name, logic, best }) => (best ? { name, risk: logic ?? best } : []));
}

/** Beside the verdict: what else a reader must not miss. */
function writeHeadlines() {
  const { switching, worstLoads, assessment } = model;
  const badges = [];
  if (switching?.verdict === "safe") badges.push(badge("good", "no switching hazard"));
  if (switching?.verdict === "hazard") badges.push(badge("bad", "switching hazard"));
  if (switching?.verdict === "unknown") badges.push(badge("warn", "switching is not proved safe"));
  if (worstLoads) {
    const verdict = "leftOut" in worstLoads ? "unknown" : worstLoads.verdict;
    if (verdict === "fits") badges.push(badge("good", "loads fit"));
    if (verdict === "overloaded") badges.push(badge("bad", "overload"));
  }
  const verdicts = risks().flatMap(({ risk }) => risk.target?.verdict ?? []);
  if (verdicts.length && !("leftOut" in assessment)) {
    const count = (/** @type {string} */ verdict) => verdicts.filter((other) => other === verdict).length;
    const worst = ["missed", "unknown", "met"].find(count) ?? "met";
    const words = `${count(worst)} of ${verdicts.length} safety targets ${worst} in a flight of ${assessment.hours} h`;
    const tone = worst === "missed" ? "bad" : worst === "met" ? "good" : "warn";
    if (isRealLogic || worst !== "met") badges.push(badge(tone, words));
  }
  byId("headlines").append(...badges);
}

/**
 * @param {Switching} switching
 * @param {ScenarioRow} scenarioRow
 */
function writeHazards({ verdict, remark, hazards }, scenarioRow) {
  const section = byId("hazards");
  section.hidden = verdict === "safe" || !(remark || hazards.length);
  if (!hazards.length) return section.append(paragraph(remark ?? ""));
  const all = table(["Scenario", "Closing", "Breaks", "Out of place", "How"], hazards, (hazard) => ({
    ...scenarioRow(hazard.scenario),
    cells: [hazard.contactor, code(hazard.rule), hazard.misplaced.join(", "), hazard.paths.join(" ")],
  }));
  const [{ scenario, contactor, rule }] = hazards;
  section.append(
    element(
      "p",
      "",
      `With ${describeHistory([scenario])}, ${contactor} can close in mid-transfer and break `,
      code(rule),
      ". The verdict above is of steady states alone.",
    ),
    element(
      "details",
      "",
      element("summary", "", `Each contactor that can close into a hazard (${hazards.length})`),
      all,
    ),
  );
}

/**
 * @param {ScenarioRow} scenarioRow
 * @param {Mark} mark
 */
function writeSwitching(scenarioRow, mark) {
  const section = byId("interlocks");
  const switching = openSection("interlocks", model.switching, "verify --switching");
  if (!switching) return;
  writeHazards(switching, scenarioRow);
  const verdicts = {
    safe: "No closing is a hazard, in any order of movement.",
    hazard: "A hazard is left: see the top of the page.",
    unknown: "A limit ended the search for hazards; epsynth verify --switching can go further.",
  };
  section.append(
    note(`${model.interlocks.length ? "" : "The logic has no interlocks. "}${verdicts[switching.verdict]}`),
  );
  if (!model.interlocks.length) return;
  section.append(
    table(["Begins to close", "Once these have opened, if commanded open"], model.interlocks, ({ closes, after }) => ({
      head: idsOf(closes).join(", "),
      cells: [idsOf(after).join(", ")],
      show: () => mark([...closes, ...after]),
    })),
  );
  if (!switching.wires.length) return;
  section.append(
    element("h3", "", "Wires between controllers"),
    note("You must provide each of these. It says that the contactor has yet to open."),
    table(["Contactor", "From", "To"], switching.wires, ({ contactor, from, to }) => ({
      head: contactor,
      cells: [from, to],
      show: () => mark(indicesOf([contactor])),
    })),
  );
}

/**
 * @param {Risk} risk
 * @param {number} hours
 */
function chanceText({ low, high, exact, ratesMissing }, hours) {
  if (ratesMissing.length) return low ? `at least ${scientific(low / hours)}` : "unknown";
  return exact ? scientific(low / hours) : `${scientific(low / hours)} to ${scientific(high / hours)}`;
}

/**
 * @param {Risk} risk
 * @param {number} hours
 */
function standing({ low, high, exact, ratesMissing, target }, hours) {
  if (!target) return "";
  const least = exact && !ratesMissing.length ? "" : "at least ";
  const words = [];
  if (target.singlePoint) words.push("it takes fewer than two faults");
  if (low / hours > target.perHour) words.push(`${least}${rounded(low / hours / target.perHour)} times the target`);
  if (target.verdict === "met" && high)
    words.push(`a margin of ${least}${rounded((target.perHour * hours) / high)} times`);
  const tone = { met: "good", missed: "bad", unknown: "warn" }[target.verdict];
  return element("td", tone, [target.verdict, words.join("; ")].filter(Boolean).join(": "));
}

/**
 * @param {string} name
 * @param {Risk} risk
 * @param {Mark} mark
 */
function contributorChart(name, { contributors: all, ratesMissing }, mark) {
  const contributors = all.filter(({ fussellVesely }, i) => !i || Math.abs(fussellVesely) >= LEAST_IMPORTANCE);
  return element(
    "div",
    "chart",
    element("h3", "", `${name}: largest contributors${ratesMissing.length ? ", of those with a rate" : ""}`),
    table(
      ["Part", "Share", "", "Fussell-Vesely", "Birnbaum"],
      contributors,
      ({ id, share, fussellVesely, birnbaum }) => ({
        head: id,
        cells: [meter(share), `${(100 * share).toFixed(1)}%`, fussellVesely.toFixed(3), scientific(birnbaum)],
        show: () => mark(indicesOf([id])),
      }),
    ),
  );
}

/** @param {Mark} mark */
function writeTargets(mark) {
  if ("leftOut" in model.assessment || !risks().length) return;
  const { hours, contracts } = model.assessment;
  const rows = contracts.flatMap(({ name, logic, best }) => {
    if (!best) return [];
    const differs = !logic || chanceText(logic, hours) !== chanceText(best, hours);
    return [
      ...(logic ? [{ name, risk: logic }] : []),
      ...(differs ? [{ name: `${name}, best possible`, risk: best }] : []),
    ];
  });
  const charts = risks().flatMap(({ name, risk }) =>
    risk.contributors.length ? contributorChart(name, risk, mark) : [],
  );
  byId("targets").hidden = false;
  byId("targets").append(
    note(
      `The chance that a guarantee or a safety rule is lost in a flight of ${hours} h, whatever the contract assumes. ` +
        "The chance per hour grows with the length of the flight: give yours with report --hours.",
    ),
    ...settingNotes(),
    table(["Contract", "Chance per hour", "Target", "Standing", ""], rows, ({ name, risk }) => ({
      head: name,
      cells: [
        chanceText(risk, hours),
        risk.target ? `${risk.target.severity}, ${risk.target.perHour.toExponential()}` : "none",
        standing(risk, hours),
        risk.ratesMissing.length ? element("td", "warn", `lower bound: no rate for ${some(risk.ratesMissing)}`) : "",
      ],
    })),
    element("div", "charts", ...charts),
    ...(charts.length ? [note("A share is the chance that the part has failed, given the loss.")] : []),
  );
}

/** @param {ScenarioRow} scenarioRow */
function writeWorstLoads(scenarioRow) {
  const found = openSection("worst-loads", model.worstLoads, "loads");
  if (!found) return;
  /** @type {(id: string, where: Extreme, cells: Content[]) => Row} */
  const rowAt = (id, { scenario, earlier, exact }, cells) => {
    const { head, show } = scenarioRow(scenario, earlier);
    const doubt = element("td", "warn", exact ? "" : "a limit was reached: there may be a worse case");
    return { head: id, cells: [...cells, head, doubt], show };
  };
  const ratings = table(["Part", "Load", "", "Carries", "Limit", "Scenario", ""], found.worst, (worst) => {
    const [carries, limit] = [worst.carries, worst.limit].map((power) => Math.round(1000 * power));
    return rowAt(worst.id, worst.where, loadingCells({ carries, limit, unit: worst.unit }));
  });
  const batteries = table(["Battery", "Lasts", "Carrying", "Scenario", ""], found.endurance, (least) =>
    rowAt(least.id, least.where, [`${rounded(60 * least.hours)} min`, spellPower(1000 * least.carries, least.unit)]),
  );
  byId("worst-loads").append(
    note("Over every phase, and every scenario in which the safety rules are required."),
    ...(found.worst.length ? [ratings] : []),
    ...(found.endurance.length ? [element("h3", "", "Shortest endurance"), batteries] : []),
  );
}

/** @param {FmeaRow} row */
function effectCells(row) {
  const lost = row.lost.join(", ") + (row.severity ? ` (${row.severity})` : "");
  const further = row.furtherFault ? `${row.furtherFault} loses ${row.furtherLoss}` : "none";
  return [
    row.steady ? row.opens.join(", ") : element("td", "bad", "the logic oscillates"),
    row.closes.join(", "),
    element("td", "warn", row.dark.join(", ")),
    row.transfers.map(({ bus, to }) => `${bus} to ${to.join("+")}`).join(", "),
    element("td", "bad", lost),
    row.furtherKnown ? further : "unknown",
  ];
}

/** @param {ScenarioRow} scenarioRow */
function writeFmea(scenarioRow) {
  const found = openSection("fmea", model.fmea, "export --to fmea");
  if (!found) return;
  const headings = [
    "Fault",
    "Rate per hour",
    "Opens",
    "Closes",
    "Goes dark",
    "Changes origin",
    "Loses",
    "A further fault",
  ];
  byId("fmea").append(
    ...settingNotes(),
    ...(found.lostAnyway.length ? [element("p", "bad", `Lost with no fault: ${found.lostAnyway.join(", ")}`)] : []),
    table(headings, found.rows, (row) => {
      const rate = row.rate === null ? "no rate" : scientific(row.rate);
      const cell = element("td", "short", row.exposure === null ? rate : `${rate}, latent ${row.exposure} h`);
      return { ...scenarioRow([row.fault, ...setting]), head: row.fault, cells: [cell, ...effectCells(row)] };
    }),
  );
}

/** @param {ScenarioRow} scenarioRow */
function writeCutSets(scenarioRow) {
  const section = byId("cut-sets");
  const found = openSection("cut-sets", model.assessment, "explore");
  if (!found) return;
  section.append(
    note("Smallest sets of faults under which no commands at all meet a contract's guarantee and the safety rules."),
    ...settingNotes(),
  );
  if (hasFeedback) section.append(note("A click on a row starts cold."));
  for (const { name, note: extent, best, cutSets } of found.contracts) {
    section.append(element("h3", "", name), note(extent));
    if (!cutSets.length) continue;
    section.append(
      table(["Faults", "Order", ...(best ? [`Chance in ${found.hours} h`] : []), ""], cutSets, (set) => ({
        ...scenarioRow([...set.faults, ...setting]),
        head: describeHistory([set.faults]),
        cells: [
          String(set.faults.length),
          ...(best ? [set.chance === null ? "no rate" : scientific(set.chance)] : []),
          element(
            "td",
            "warn",
            set.faults.length === 1 ? "single point of failure" : set.latent ? "at most one is not latent" : "",
          ),
        ],
      })),
    );
  }
}
