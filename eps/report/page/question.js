/* exported wireQuestion, ask, paintAnswer */
// The panel that asks why, and its answer in words.

const subjectList = /** @type {HTMLSelectElement} */ (byId("why-part"));

/** @param {Reason[]} reasons */
function reasonList(reasons) {
  const itemOf = (/** @type {Reason} */ { text, kind, line }) =>
    element("li", "", code(text), " ", element("span", "note", line ? `${kind}, line ${line}` : kind));
  return element("ul", "", ...reasons.map(itemOf));
}

/** @type {(className: string, words: string, reasons: Reason[]) => HTMLElement} */
const finding = (className, words, reasons) => element("div", className, paragraph(words), reasonList(reasons));

/**
 * @param {Why} why
 * @param {string} change Such as "Opening it".
 */
function wordsFor({ outcome, first, kept = [], faults = [] }, change) {
  if (outcome === "powered") return [paragraph("Ask of a contactor on its way, to learn why it takes that way.")];
  if (outcome === "free") return [paragraph(`${change} would lose no rule or goal.`)];
  if (outcome === "no way") {
    const cause = faults.length ? `because of ${faults.join(", ")}` : "even with no fault";
    return [paragraph(`No commands can power it, ${cause}.`)];
  }
  if (!first) return [paragraph("Unknown: the page reached its limit of work. epsynth simulate --why goes further.")];
  if (outcome === "gains") {
    return [
      finding("first", `No rule or goal is the reason. ${change} would lose nothing before it gained`, [first]),
      paragraph(
        "So the logic decides: it does not follow these goals here, or its controller is bound by its local " +
          "contract or by what it can read.",
      ),
    ];
  }
  const loss = finding("first", `${change}, with other contactors moved to suit, would first lose`, [first]);
  if (!kept.length) return [loss];
  return [loss, finding("kept", "for there is no way round that keeps what comes before it:", kept)];
}

/**
 * @param {Reasons} graph
 * @param {Part} part
 * @param {Run} run
 * @param {State} state
 */
function answerFor(graph, part, { scenario, outcome }, state) {
  if (!outcome.settled) return [note("The logic does not settle here, so there is no state to explain.")];
  if ([...scenario].some(isHold)) return [note("A contactor is held by hand. Let it go to ask about the logic.")];
  const why = askWhy(graph, part, scenario, state);
  const closed = state.value(part.contactor?.commanded ?? FALSE);
  const [fact, change] = part.contactor
    ? [`commanded ${closed ? "closed" : "open"}`, closed ? "Opening it" : "Closing it"]
    : [why.outcome === "powered" ? "powered" : "dark", "Powering it"];
  const words = [element("p", "fact", `${part.id} is ${fact}.`), ...wordsFor(why, change)];
  if (why.alone && (why.outcome !== "loses" || why.alone.text !== why.first?.text))
    words.push(finding("alone", `${change} with nothing else moved would first lose`, [why.alone]));
  return words;
}

/**
 * The question stands until another is asked, and is answered again for each scenario.
 * @param {Run} run
 * @param {State} state
 */
function paintAnswer(run, state) {
  if ("leftOut" in model.why) return;
  const part = subjectList.value ? model.parts[Number(subjectList.value)] : undefined;
  markAsked(part);
  byId("why-answer").replaceChildren(...(part ? answerFor(model.why, part, run, state) : []));
}

/**
 * False if this part cannot be asked about.
 * @param {Part} part
 */
function ask(part) {
  if ("leftOut" in model.why || !(part.contactor || isPoint(part))) return false;
  subjectList.value = String(part.index);
  subjectList.dispatchEvent(new Event("change"));
  byId("why").scrollIntoView({ block: "nearest" });
  return true;
}

/** @param {() => void} onChange */
function wireQuestion(onChange) {
  if ("leftOut" in model.why) {
    byId("why").replaceChildren(element("h2", "", "Why"), leftOutNote(model.why, "simulate --why"));
    return;
  }
  for (const [kind, label] of [
    ["bus", "Buses"],
    ["contactor", "Contactors"],
    ["junction", "Junctions"],
  ]) {
    const options = model.parts.flatMap((part) => (part.kind === kind ? new Option(part.id, String(part.index)) : []));
    if (options.length) subjectList.append(Object.assign(element("optgroup", "", ...options), { label }));
  }
  subjectList.addEventListener("change", onChange);
}
