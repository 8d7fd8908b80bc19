/* exported byId, element, code, note, paragraph, badge, some, bar, meter, leftOutNote, table */
// Building the page. Strings become text nodes, never markup.

/**
 * @typedef {Node | string} Content
 * @typedef {{head: string, cells: (Content | HTMLTableCellElement)[], show?: () => void}} Row
 * @typedef {(truths: string[], earlier?: string[][]) => Row} ScenarioRow A row that shows a scenario.
 * @typedef {(parts: number[]) => void} Mark
 */

const FIRST_ROWS = 40;
const ROWS_AT_A_TIME = 200;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Content[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} text */
const code = (text) => element("code", "", text);
/** @param {string} text */
const note = (text) => element("p", "note", text);
/** @param {string} text */
const paragraph = (text) => element("p", "", text);

/** @type {(analysis: LeftOut, command: string) => HTMLElement} */
const leftOutNote = ({ leftOut }, command) => note(`This is left out: ${leftOut}. See epsynth ${command}.`);

/**
 * @param {"good" | "warn" | "bad"} tone
 * @param {string} text
 */
function badge(tone, text) {
  return element("span", `badge ${tone}`, `${{ good: "\u2713", warn: "\u25B3", bad: "\u2717" }[tone]} ${text}`);
}

/** @param {string[]} names */
function some(names) {
  const most = 8;
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}

/**
 * A stretch of a track, whose length is 1.
 * @param {number} from
 * @param {number} until
 */
function bar(from, until) {
  const made = element("span", "stretch");
  made.style.left = `${100 * from}%`;
  made.style.width = `${100 * (until - from)}%`;
  return made;
}

/** @param {number} share */
const meter = (share) => element("span", `track meter${share > 1 ? " over" : ""}`, bar(0, Math.min(share, 1)));

/** @param {Row} row */
function tableRow({ head, cells, show }) {
  const header = element("th", "", show ? element("button", "", head) : head);
  header.scope = "row";
  const row = element("tr", show ? "active" : "", header);
  for (const cell of cells) row.append(cell instanceof HTMLTableCellElement ? cell : element("td", "", cell));
  if (show) row.addEventListener("click", show);
  return row;
}

/**
 * Rows are made only when they are shown, since a large diagram has thousands.
 * @template Item
 * @param {string[]} headings
 * @param {Item[]} items
 * @param {(item: Item, index: number) => Row} rowOf
 */
function table(headings, items, rowOf) {
  const head = element("thead", "", element("tr", "", ...headings.map((text) => element("th", "", text))));
  const body = element("tbody", "");
  const count = element("span", "note");
  const more = element("button", "more", "Show more");
  const footer = element("p", "", count, more);
  const extend = () => {
    const first = body.rows.length;
    const end = first ? first + ROWS_AT_A_TIME : FIRST_ROWS;
    items.slice(first, end).forEach((item, i) => body.append(tableRow(rowOf(item, first + i))));
    count.textContent = `${body.rows.length} of ${items.length} rows are shown. `;
    footer.hidden = body.rows.length === items.length;
  };
  more.addEventListener("click", extend);
  extend();
  return element("div", "scroll", element("table", "", head, body), footer);
}
