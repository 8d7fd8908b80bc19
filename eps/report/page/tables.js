/* exported writeSubsystems, writeLogic, writeFaults, indicesOf */
// The sections on the subsystems, the logic and each single fault.

const MOST_BUS_COLUMNS = 30;
const partById = new Map(model.parts.map((part, index) => [part.id, index]));
/** @param {string[]} ids */
const indicesOf = (ids) => ids.flatMap((id) => partById.get(id) ?? []);

/** @param {Mark} mark */
function writeSubsystems(mark) {
  byId("subsystems").append(
    table(["Subsystem", "Feeders", "Buses", "Contactors"], model.subsystems, ({ id, parts }) => {
      const list = (/** @type {(part: Part) => unknown} */ wanted) =>
        parts
          .map((index) => model.parts[index])
          .filter(wanted)
          .map((part) => part.id)
          .join(", ");
      const lists = [
        list((part) => part.feeder),
        list((part) => part.kind === "bus"),
        list((part) => part.kind === "contactor"),
      ];
      return { head: id, cells: lists, show: () => mark(parts) };
    }),
  );
  if (!isRealLogic) return;
  byId("subsystems").append(
    element("h3", "", "Controllers"),
    table(["Controller", "Reads, and local contract"], model.controllers, ({ id, inputs, lines, contracts }) => {
      /** @type {(word: string, text: string) => HTMLElement} */
      const clause = (word, text) => element("div", "", element("span", "note", `${word} `), code(text));
      const clauses = contracts.flatMap(({ name, assume, guarantee }) => [
        clause(name ? `${name}: assumes` : "assumes", assume),
        clause(name ? `${name}: guarantees` : "guarantees", guarantee),
      ]);
      return {
        head: id,
        cells: [element("div", "", clause("reads", inputs.join(", ") || "nothing"), ...clauses)],
        show: () => mark(lines.flatMap((line) => (line.set ? (partById.get(line.id) ?? []) : []))),
      };
    }),
  );
}

/** @param {Mark} mark */
function writeLogic(mark) {
  const lines = model.controllers.flatMap(({ id, lines }) => lines.map((line) => ({ ...line, controller: id })));
  if (model.logic !== "synthesised") byId("logic").append(note(LOGIC_SHOWN[model.logic]));
  if (!lines.length) return;
  byId("logic").append(
    table(["Line", "Controller", "Closed, or true, when"], lines, ({ set, id, text, controller }) => {
      const part = set ? partById.get(id) : undefined;
      const cells = [element("td", "short", controller), code(text)];
      return { head: set ? id : `let ${id}`, cells, show: part === undefined ? undefined : () => mark([part]) };
    }),
  );
}

/**
 * @param {number[]} signals Those that are true.
 * @param {(scenario: Scenario) => void} show
 */
function writeFaults(signals, show) {
  const faults = model.variables.flatMap(({ part }, index) => (part >= 0 && !isHold(index) ? [[index]] : []));
  const feeding = (/** @type {State} */ state) => {
    const shed = shedBuses(state);
    const origins = buses.map((bus) => state.origins(bus.output).map((origin) => origin.id));
    return buses.map((bus, i) => origins[i].join(", ") || (shed.has(bus) ? "shed" : "dark"));
  };
  const faultless = settle(new Set(signals));
  const normal = faultless.settled ? feeding(evaluate(new Set(signals), faultless.commands)) : [];
  const columns = buses.length <= MOST_BUS_COLUMNS;
  const headings = columns ? buses.map((bus) => bus.id) : ["Changes"];
  byId("fault-table").replaceChildren(
    note(
      "Marked cells differ from the first row. The table follows the signals and the phase above." +
        (hasFeedback ? " Each row starts cold: the same fault after another history may end otherwise." : ""),
    ),
    table(["Fault", "Rules", ...headings], [[], ...faults], (fault) => {
      const scenario = new Set([...signals, ...fault]);
      const row = { head: describe(new Set(fault)), show: () => show(scenario) };
      const { settled, commands, cycle } = settle(scenario);
      if (!settled) {
        const finding = element("td", "bad", cycle.length ? "oscillates" : `unsettled after ${MOST_ROUNDS} rounds`);
        finding.colSpan = 1 + headings.length;
        return { ...row, cells: [finding] };
      }
      const state = evaluate(scenario, commands);
      const now = feeding(state);
      const cells = now.flatMap((text, i) => {
        if (text === normal[i]) return columns ? element("td", "same", text) : [];
        const tone = !state.powered(buses[i].output) && text === "dark" ? "dark" : "changed";
        return columns ? element("td", tone, text) : `${buses[i].id}: ${text}`;
      });
      const rules = brokenRules(state).length ? element("td", "bad", "broken") : element("td", "good", "hold");
      return { ...row, cells: [rules, ...(columns ? cells : [cells.join("; ")])] };
    }),
  );
}
