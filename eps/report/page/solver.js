/* exported Solver, OutOfWork */
// A small clause-learning solver for a graph of gates. The page may load nothing, so it cannot use PicoSAT.

const MOST_WORK = 40_000_000; // clauses and inputs looked at, by one solver: about a second
const ASSUMED = 1; // the level of all assumptions; decisions come above it

class OutOfWork extends Error {}

class Solver {
  work = 0;
  bump = 1;
  /** @type {Literal[]} What is true, in the order in which it was found. */
  trail = [];
  propagated = 0;
  /** @type {number[]} Where each level begins on the trail. */
  starts = [];

  /**
   * @param {Literal[]} gates
   * @param {(boolean | undefined)[]} inputs The value of each that is fixed.
   */
  constructor(gates, inputs) {
    const slots = 1 + inputs.length + gates.length / 2;
    this.images = new Int32Array(slots).map((_, slot) => 2 * slot);
    this.isTrue = new Uint8Array(2 * slots);
    this.levels = new Int32Array(slots);
    this.activity = new Float64Array(slots);
    this.phases = new Uint8Array(slots).fill(1);
    /** @type {(Literal[] | undefined)[]} By slot: the clause that forced it. */
    this.causes = new Array(slots);
    /** @type {Literal[][][]} By literal: the clauses that have it among their first two. */
    this.watches = new Array(2 * slots);
    this.free = inputs.flatMap((value, i) => (value === undefined ? 1 + i : []));
    this.isTrue[TRUE] = 1;
    inputs.forEach((value, i) => (this.images[1 + i] = value === undefined ? 2 + 2 * i : Number(value)));
    for (let i = 0; i < gates.length; i += 2) this.addGate(1 + inputs.length + i / 2, gates[i], gates[i + 1]);
  }

  /**
   * What a literal has become under the fixed inputs.
   * @param {Literal} literal
   */
  image(literal) {
    return this.images[literal >> 1] ^ (literal & 1);
  }

  /**
   * @param {number} slot
   * @param {Literal[]} operands
   */
  addGate(slot, ...operands) {
    const [low, high] = operands.map((operand) => this.image(operand)).sort((a, b) => a - b);
    if (low === FALSE || low === not(high)) {
      this.images[slot] = FALSE;
    } else if (low === TRUE || low === high) {
      this.images[slot] = high;
    } else {
      this.addClause([not(2 * slot), low]);
      this.addClause([not(2 * slot), high]);
      this.addClause([2 * slot, not(low), not(high)]);
    }
  }

  /** @param {Literal[]} clause */
  addClause(clause) {
    (this.watches[clause[0]] ??= []).push(clause);
    (this.watches[clause[1]] ??= []).push(clause);
  }

  /**
   * @param {Literal} literal
   * @param {Literal[]} [cause]
   */
  assign(literal, cause) {
    this.isTrue[literal] = 1;
    this.levels[literal >> 1] = this.starts.length;
    this.causes[literal >> 1] = cause;
    this.trail.push(literal);
  }

  /** @param {number} level */
  backtrack(level) {
    if (this.starts.length <= level) return;
    for (const literal of this.trail.splice(this.starts[level])) {
      this.isTrue[literal] = 0;
      this.phases[literal >> 1] = literal & 1;
    }
    this.starts.length = level;
    this.propagated = this.trail.length;
  }

  /**
   * Moves a clause's watch off a literal that has become false. False if no other can take it.
   * @param {Literal[]} clause
   * @param {Literal} lost
   */
  moveWatch(clause, lost) {
    if (clause[0] === lost) [clause[0], clause[1]] = [clause[1], lost];
    if (this.isTrue[clause[0]]) return false;
    for (let i = 2; i < clause.length; i++) {
      this.work++;
      if (this.isTrue[not(clause[i])]) continue;
      [clause[1], clause[i]] = [clause[i], lost];
      (this.watches[clause[1]] ??= []).push(clause);
      return true;
    }
    return false;
  }

  /** Returns a clause that is false, if it meets one. */
  propagate() {
    let conflict;
    while (!conflict && this.propagated < this.trail.length) {
      const lost = not(this.trail[this.propagated++]);
      const watching = this.watches[lost] ?? [];
      let kept = 0;
      this.work += watching.length;
      for (const clause of watching) {
        if (this.moveWatch(clause, lost)) continue;
        watching[kept++] = clause;
        if (this.isTrue[not(clause[0])]) conflict ??= clause;
        else if (!this.isTrue[clause[0]]) this.assign(clause[0], clause);
      }
      if (kept < watching.length) watching.length = kept;
    }
    return conflict;
  }

  /**
   * Learns the clause of the first unique implication point, and goes back to where that forces a literal.
   * @param {Literal[]} conflict
   */
  learn(conflict) {
    const seen = new Set();
    const earlier = [];
    let place = this.trail.length;
    let open = 0;
    let clause = conflict;
    do {
      for (const literal of clause) {
        if (seen.has(literal >> 1)) continue;
        seen.add(literal >> 1);
        this.activity[literal >> 1] += this.bump;
        if (this.levels[literal >> 1] === this.starts.length) open++;
        else earlier.push(literal);
      }
      do place--;
      while (!seen.has(this.trail[place] >> 1));
      clause = this.causes[this.trail[place] >> 1] ?? [];
    } while (--open);
    const learnt = [not(this.trail[place]), ...earlier.sort((a, b) => this.levels[b >> 1] - this.levels[a >> 1])];
    this.work += seen.size;
    this.bump++;
    this.backtrack(earlier.length ? this.levels[learnt[1] >> 1] : ASSUMED);
    if (earlier.length) this.addClause(learnt);
    this.assign(learnt[0], learnt);
  }

  /** The most active input that has no value, or 0. The inputs decide every gate. */
  choose() {
    let best = 0;
    this.work += this.free.length;
    for (const slot of this.free) {
      if (this.isTrue[2 * slot] || this.isTrue[2 * slot + 1]) continue;
      if (!best || this.activity[slot] > this.activity[best]) best = slot;
    }
    return best;
  }

  /**
   * Whether some values of the free inputs make all these literals true. It throws OutOfWork past its limit.
   * @param {Literal[]} literals
   */
  allows(literals) {
    this.backtrack(0);
    this.starts.push(0);
    for (const literal of literals.map((wanted) => this.image(wanted))) {
      if (this.isTrue[not(literal)]) return false;
      if (!this.isTrue[literal]) this.assign(literal);
    }
    while (this.work < MOST_WORK) {
      const conflict = this.propagate();
      if (conflict && this.starts.length === ASSUMED) return false;
      if (conflict) {
        this.learn(conflict);
        continue;
      }
      const slot = this.choose();
      if (!slot) return true;
      this.starts.push(this.trail.length);
      this.assign(2 * slot + this.phases[slot]);
    }
    throw new OutOfWork();
  }
}
