/* exported MOST_ROUNDS, COLD, hasFeedback, settle, replay, movingParts */
// Logic with feedback runs in rounds until it settles, and may remember the scenarios before.

/**
 * @typedef {object} Outcome
 * @property {boolean} settled
 * @property {Commands} commands Where it settled, or else after some round.
 * @property {Commands[]} cycle If it oscillates: after each round, from `commands` on. Else empty.
 * @typedef {object} Run
 * @property {Scenario[]} earlier The history that leads here from cold. The logic settles in each.
 * @property {Scenario} scenario
 * @property {Outcome} outcome
 */

const MOST_ROUNDS = 1024;
const hasFeedback = model.round.length > 0;
const COLD = model.round.map(() => false);

/** @param {Commands} commands */
const keyOf = (commands) => commands.map(Number).join("");

/**
 * @param {Scenario} scenario
 * @param {Commands} commands
 * @returns {Outcome}
 */
function settle(scenario, commands = COLD) {
  if (!hasFeedback) return { settled: true, commands, cycle: [] };
  /** @type {Map<string, Commands>} */
  const seen = new Map();
  while (!seen.has(keyOf(commands))) {
    if (seen.size === MOST_ROUNDS) return { settled: false, commands, cycle: [] };
    seen.set(keyOf(commands), commands);
    const value = runGates(scenario, commands);
    commands = model.round.map(({ next }) => value(next));
  }
  const cycle = [...seen.values()].slice([...seen.keys()].indexOf(keyOf(commands)));
  return { settled: cycle.length === 1, commands, cycle: cycle.length === 1 ? [] : cycle };
}

/**
 * Settles from cold through each scenario in turn. One in which the logic does not settle leaves no trace, and
 * the history is cut where the rest of it makes no difference to the state.
 * @param {Scenario[]} before
 * @param {Scenario} scenario
 * @returns {Run}
 */
function replay(before, scenario) {
  const earlier = [];
  const states = [COLD];
  scenario = withPhase(scenario);
  for (const step of before.map(withPhase)) {
    const { settled, commands } = settle(step, states[earlier.length]);
    if (!settled) continue;
    earlier.push(step);
    states.push(commands);
  }
  const outcome = settle(scenario, states[earlier.length]);
  const leadsHere = (/** @type {Commands} */ from) => {
    const { settled, commands } = settle(scenario, from);
    return settled && keyOf(commands) === keyOf(outcome.commands);
  };
  const needed = outcome.settled ? states.findIndex(leadsHere) : earlier.length;
  return { earlier: earlier.slice(0, needed), scenario, outcome };
}

/**
 * The contactors whose commands change within the cycle.
 * @param {Outcome} outcome
 */
function movingParts({ cycle }) {
  return model.round.flatMap(({ part }, i) => (cycle.some((commands) => commands[i] !== cycle[0][i]) ? part : []));
}
