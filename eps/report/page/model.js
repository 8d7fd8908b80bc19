/* exported model, FALSE, TRUE, not, inputLiteral, isRealLogic, runGraph, runGates */
// What epsynth embeds in the page, and the values of its gates.

/**
 * @typedef {number} Literal 2 * slot + negation. Slot 0 is false; then come the variables, the commands of
 *   `round`, and the gates.
 * @typedef {Set<number>} Scenario The variables that are true.
 * @typedef {boolean[]} Commands One for each entry of `round`.
 * @typedef {{option: string, id: string, text: string, part: number}} Variable
 * @typedef {(literal: Literal) => boolean} Valuation
 * @typedef {object} Part Times are in nanoseconds, and power in thousandths of a W or a VA.
 * @property {string} id
 * @property {number} index Which the page adds.
 * @property {string} kind
 * @property {number} input A terminal. A contactor has those that it joins.
 * @property {number} output
 * @property {Literal} healthy
 * @property {{closed: Literal, commanded: Literal, absent: boolean, opensIn: number | null,
 *   closesIn: number | null}} [contactor]
 * @property {"source" | "converter"} [feeder]
 * @property {string} [colour] The class of an origin.
 * @property {Literal} [off]
 * @property {boolean} [shorts] When it fails.
 * @property {number[]} [members] Of a cause.
 * @property {{limit: number, unit: "W" | "VA", loss: number}} [rating]
 * @property {number} [maxBreak]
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
 */

/**
 * @typedef {{leftOut: string}} LeftOut Why an analysis is missing.
 * @typedef {{text: string, kind: string, line: number, holds: Literal, asNormal: number}} Reason
 *   As in eps/explain/reasons.h.
 * @typedef {object} Reasons A graph of its own, over the faults and signals and then a command for each contactor.
 * @property {Literal[]} gates
 * @property {number[]} contactors
 * @property {Reason[]} reasons
 * @property {Literal} possible The scenario is one that can occur.
 * @property {{part: number, powered: Literal, sources: number[]}[]} points With the switched sources that reach each.
 * @property {{part: number, off: Literal}[]} switched
 * @typedef {object} Switching
 * @property {"safe" | "hazard" | "unknown"} verdict
 * @property {string | null} remark What the protocol itself says of a hazard.
 * @property {{contactor: string, rule: string, scenario: string[], misplaced: string[], paths: string[]}[]} hazards
 * @property {{contactor: string, from: string, to: string}[]} wires
 * @typedef {{exact: boolean, scenario: string[], earlier: string[][]}} Extreme
 * @typedef {object} WorstLoads As in <epsynth/loads.h>, in W or VA.
 * @property {"fits" | "overloaded" | "unknown"} verdict
 * @property {{id: string, carries: number, limit: number, unit: string, where: Extreme}[]} worst
 * @property {{id: string, carries: number, unit: string, hours: number, where: Extreme}[]} endurance
 * @typedef {{fault: string, rate: number | null, exposure: number | null, steady: boolean, opens: string[],
 *   closes: string[], dark: string[], transfers: {bus: string, to: string[]}[], lost: string[],
 *   severity: string | null, furtherFault: string | null, furtherLoss: string | null, furtherKnown: boolean}} FmeaRow
 * @typedef {object} Risk As in <epsynth/explore.h>.
 * @property {number} low The chance of loss in the whole flight lies between these.
 * @property {number} high
 * @property {boolean} exact
 * @property {string[]} ratesMissing
 * @property {{severity: string, perHour: number, verdict: "met" | "missed" | "unknown",
 *   singlePoint: boolean} | null} target
 * @property {{id: string, share: number, fussellVesely: number, birnbaum: number}[]} contributors
 * @typedef {{name: string, note: string, best: Risk | null, logic: Risk | null,
 *   cutSets: {faults: string[], chance: number | null, latent: boolean}[]}} Finding
 */

/**
 * @typedef {object} Model
 * @property {string} name
 * @property {boolean} roughLayout
 * @property {Part[]} parts
 * @property {[number, number, number][]} links Two terminals, and a contactor or -1.
 * @property {Variable[]} variables
 * @property {number[]} phases Variables, the default first.
 * @property {number[]} setting The signals that are true as the page opens, and in the analyses of faults.
 * @property {{bus: number, when: Literal, W: number, VA: number}[]} loads
 * @property {number[][]} sharing
 * @property {{closes: number[], after: number[]}[]} interlocks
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
 * @property {Reasons | LeftOut} why
 * @property {Switching | null} switching
 * @property {WorstLoads | LeftOut | null} worstLoads
 * @property {{lostAnyway: string[], rows: FmeaRow[]} | LeftOut | null} fmea
 * @property {{hours: number, contracts: Finding[]} | LeftOut} assessment
 */

/** @type {Model} */
const model = JSON.parse(document.getElementById("data")?.textContent ?? "");
model.parts.forEach((part, index) => (part.index = index));

const isRealLogic = model.logic === "synthesised" || model.logic === "given";

const FALSE = 0;
const TRUE = 1;
/** @param {Literal} literal */
const not = (literal) => literal ^ 1;
/** @param {number} input */
const inputLiteral = (input) => 2 + 2 * input;

/**
 * @param {Literal[]} gates
 * @param {boolean[]} inputs
 * @returns {Valuation}
 */
function runGraph(gates, inputs) {
  const firstGate = 1 + inputs.length;
  const slots = new Uint8Array(firstGate + gates.length / 2);
  const value = (/** @type {Literal} */ literal) => slots[literal >> 1] !== (literal & 1);
  slots.set(inputs.map(Number), 1);
  for (let i = 0; i < gates.length; i += 2) slots[firstGate + i / 2] = Number(value(gates[i]) && value(gates[i + 1]));
  return value;
}

/**
 * @param {Scenario} scenario
 * @param {Commands} commands
 */
function runGates(scenario, commands) {
  return runGraph(model.gates, [...model.variables.map((_, variable) => scenario.has(variable)), ...commands]);
}
