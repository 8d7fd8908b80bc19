/* exported loadingsOf, percentOf, spellPercent, spellPower */
// What each rated part carries, as eps/simulate/loads.c sums it: in whole thousandths of a W or a VA.

/**
 * @typedef {{carries: number, limit: number, unit: string}} Loading
 * @typedef {(terminal: number) => boolean} Area
 */

const converters = model.parts.filter((part) => part.feeder === "converter");

/**
 * The islands of these terminals, and what they reach through the converters that emit in the state.
 * @param {number[]} terminals
 * @param {State} state
 * @returns {Area}
 */
function spread(terminals, state, island = state.island) {
  const reached = new Set(terminals.map(island));
  for (let before = 0; reached.size > before;) {
    before = reached.size;
    for (const part of converters)
      if (state.emitting.has(part) && reached.has(island(part.input))) reached.add(island(part.output));
  }
  return (terminal) => reached.has(island(terminal));
}

/**
 * @param {string} kind
 * @param {State} state
 */
function suppliedByKind(kind, state) {
  const outputs = [...state.emitting].flatMap((part) => (part.kind === kind ? part.output : []));
  return spread(outputs, state);
}

/**
 * One area for a feeder, and one for each direction in which a contactor or transformer is judged.
 * @param {Part} part
 * @param {State} state
 * @returns {Area[]}
 */
function carriedBy(part, state) {
  const { input, output } = part;
  if (part.feeder) {
    if (!state.emitting.has(part)) return [];
    const supplied = spread([output], state);
    if (part.kind !== "battery") return [supplied];
    const given = suppliedByKind("generator", state);
    return [(terminal) => supplied(terminal) && !given(terminal)];
  }
  const conducts = part.contactor ? state.closed(part) : state.value(part.healthy);
  if (!conducts || state.island(input) !== state.island(output) || !state.powered(input)) return [];
  const rest = flood(state.value, state.closed, part);
  return [
    [input, output],
    [output, input],
  ].flatMap(([near, far]) => (rest.powered(near) ? spread([far], state, rest.island) : []));
}

/**
 * @param {Area} area
 * @param {Valuation} value
 * @param {"W" | "VA"} unit
 */
function drawOf(area, value, unit) {
  let total = 0;
  for (const load of model.loads) if (value(load.when) && area(model.parts[load.bus].output)) total += load[unit];
  for (const { rating, healthy, input } of converters)
    if (rating && value(healthy) && area(input)) total += rating.loss;
  return total;
}

/**
 * The ratings of the partners that share with a feeder now.
 * @param {Part} part
 * @param {State} state
 */
function sharedWith(part, state) {
  if (!part.feeder || part.kind === "inverter") return 0;
  const partners = new Set(model.sharing.filter((set) => set.includes(part.index)).flat());
  let total = 0;
  for (const other of state.feeders(part.output)) {
    if (other === part || other.kind !== part.kind || !partners.has(other.index)) continue;
    if (part.kind !== "rectifier" || !suppliedByKind("inverter", state)(other.input)) total += other.rating?.limit ?? 0;
  }
  return total;
}

/** @param {State} state */
function loadingsOf(state) {
  /** @type {Map<Part, Loading>} */
  const loadings = new Map();
  for (const part of model.parts) {
    if (!part.rating) continue;
    const { limit, unit } = part.rating;
    const carries = Math.max(0, ...carriedBy(part, state).map((area) => drawOf(area, state.value, unit)));
    loadings.set(part, { carries, limit: limit + sharedWith(part, state), unit });
  }
  return loadings;
}

/**
 * Rounded up, so that an overload never shows as 100.
 * @param {Loading} loading
 */
const percentOf = ({ carries, limit }) => (carries ? Math.ceil((100 * carries) / limit) : 0);

/** @param {Loading} loading */
const spellPercent = (loading) => (percentOf(loading) > 999 ? ">999%" : `${percentOf(loading)}%`);

/**
 * @param {number} thousandths
 * @param {string} unit
 */
const spellPower = (thousandths, unit) => `${(thousandths / 1000).toLocaleString("en")} ${unit}`;
