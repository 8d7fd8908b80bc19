/* exported model, evaluate, runGates */
// What epsynth embeds in the page, and the state of the diagram in one scenario under given commands.

/**
 * @typedef {number} Literal 2 * slot + negation. Slot 0 is false; then come the variables, the commands of
 *   `round`, and the gates.
 * @typedef {Set<number>} Scenario The variables that are true.
 * @typedef {boolean[]} Commands One for each entry of `round`.
 * @typedef {{option: string, id: string, text: string, part: number}} Variable
 * @typedef {{id: string, kind: string, input: number, output: number, colour: string | null,
 *   healthy: Literal, on: Literal}} Part `on`: a feeder emits, a contactor is closed.
 * @typedef {{text: string, holds: Literal}} Rule
 * @typedef {{name: string, assume: string[], assumed: Literal, guarantees: Rule[]}} Contract
 * @typedef {{id: string, inputs: string[], lines: {set: boolean, id: string, text: string}[],
 *   contracts: {name: string | null, assume: string, guarantee: string}[]}} Controller
 * @typedef {object} Answer What the page uses of a result or a proof, as <epsynth/json.h> writes them.
 * @property {"realizable" | "unrealizable" | "unknown" | "holds" | "violated"} verdict
 * @property {string[]} [notes]
 * @property {string[] | null} [counterexample]
 * @property {boolean} [outside_assumption]
 * @property {{rule: string, source: string, contract: string | null, line: number | null}[]} [conflict]
 * @property {string[][]} [witnesses]
 * @property {{controller: string, scenarios: string[][]}[]} [confusions]
 * @property {{controller: string, add: string}[]} [sensors]
 * @property {{rule: string, scenario: string[], history: string[][]}[]} [violations]
 * @typedef {object} Model
 * @property {string} name
 * @property {Part[]} parts
 * @property {[number, number, number][]} links Two terminals, and a contactor or -1.
 * @property {Variable[]} variables
 * @property {{part: number, next: Literal}[]} round Each contactor's command after one more round. Empty for logic
 *   without feedback, whose commands are among the gates.
 * @property {Literal[]} gates Two operands each.
 * @property {Contract[]} contracts
 * @property {boolean} defaultContract
 * @property {Rule[]} safety
 * @property {Literal} covered The safety rules are required.
 * @property {{id: string, parts: number[]}[]} subsystems
 * @property {Answer} answer
 * @property {"synthesised" | "given" | "central" | "best effort" | "none"} logic
 * @property {Controller[]} controllers
 * @property {{name: string, note: string, sets: string[][]}[]} cutSets
 * @typedef {{value: (literal: Literal) => boolean, feeders: (terminal: number) => Part[]}} State
 */

/** @type {Model} */
const model = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * @param {Scenario} scenario
 * @param {Commands} commands
 */
function runGates(scenario, commands) {
  const { gates, variables } = model;
  const firstGate = 1 + variables.length + commands.length;
  const slots = new Uint8Array(firstGate + gates.length / 2);
  const value = (/** @type {Literal} */ literal) => slots[literal >> 1] !== (literal & 1);
  for (const variable of scenario) slots[1 + variable] = 1;
  slots.set(commands.map(Number), 1 + variables.length);
  for (let i = 0; i < gates.length; i += 2) slots[firstGate + i / 2] = Number(value(gates[i]) && value(gates[i + 1]));
  return value;
}

/**
 * The gates give every contactor, feeder and rule; islands then say which feeder reaches what.
 * @param {Scenario} scenario
 * @param {Commands} commands
 * @returns {State}
 */
function evaluate(scenario, commands) {
  const { parts } = model;
  const value = runGates(scenario, commands);
  const parent = Uint32Array.from({ length: 2 * parts.length }, (_, terminal) => terminal);
  const island = (/** @type {number} */ terminal) => {
    for (; parent[terminal] !== terminal; terminal = parent[terminal]) parent[terminal] = parent[parent[terminal]];
    return terminal;
  };
  const conducts = (/** @type {number} */ terminal) => {
    const part = parts[terminal >> 1];
    return (part.kind !== "bus" && part.kind !== "junction") || value(part.healthy);
  };
  for (const [from, to, contactor] of model.links) {
    const closed = contactor < 0 || value(parts[contactor].on);
    if (closed && conducts(from) && conducts(to)) parent[island(from)] = island(to);
  }
  for (const part of parts) {
    if (part.kind === "transformer" && value(part.healthy)) parent[island(part.input)] = island(part.output);
  }

  /** @type {Map<number, Part[]>} */
  const feeders = new Map();
  // A bus is named after its first feeder, and a battery beside another feeder is only being charged.
  const batteriesLast = [...parts].sort((a, b) => Number(a.kind === "battery") - Number(b.kind === "battery"));
  for (const part of batteriesLast) {
    if (!part.colour || !value(part.on)) continue;
    const list = feeders.get(island(part.output)) ?? [];
    list.push(part);
    feeders.set(island(part.output), list);
  }
  return { value, feeders: (terminal) => feeders.get(island(terminal)) ?? [] };
}
