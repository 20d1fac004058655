// The table of the listed basins and of the selection, at the chosen date.

import { button, byId, html } from "./elements.js";

/** @import { State } from "./state.js" */
/** @import { Subject } from "./subject.js" */

/** @type {[string, (subject: Subject, k: number) => string | null | undefined][]} */
const COLUMNS = [
  ["Area (km²)", (subject) => subject.facts.area],
  ["At the date (cm)", (subject, k) => subject.text("value.estimate", k)],
  ["Drought index", (subject, k) => subject.drought(k)],
  ["Trend (cm/yr)", (subject) => subject.text("trend.estimate")],
  ["Trend (Gt/yr)", (subject) => subject.facts.mass],
  ["Annual amplitude (cm)", (subject) => subject.text("amplitude.estimate")],
  ["Peak (day of year)", (subject) => subject.facts.peak],
];

/**
 * @param {State} state
 * @param {Maps} maps
 * @param {Subject[]} listed
 * @param {(basin: number) => void} choose
 */
export function addTable(state, maps, listed, choose) {
  state.follow(["subject", "epoch"], ({ subject, epoch }) => {
    const subjects = listed.includes(subject) ? listed : [subject, ...listed];
    const columns = COLUMNS.filter(([, cell]) => subjects.some((one) => cell(one, epoch)));
    const rowsOf = (/** @type {Subject} */ one) => html(
      "tbody", one === subject ? { class: "selected" } : {},
      html(
        "tr", {},
        html("td", {}, one.basin < 0 ? one.title : button(one.title, { class: "link" }, () => choose(one.basin))),
        ...columns.map(([name, cell]) => html("td", { "data-name": name }, cell(one, epoch) ?? ""))),
      ...one.caveats.map((caveat) => html("tr", {}, html("td", { class: "caveat", colspan: columns.length + 1 }, caveat))));
    const hadFocus = document.activeElement?.matches("#basins button");
    byId("basins").replaceChildren(html(
      "table", {},
      html("caption", {}, `The date is ${maps.epochs[epoch].name}. Trends and seasons are fitted to all dates.`),
      html("thead", {}, html("tr", {}, html("th", {}, "Basin"), ...columns.map(([name]) => html("th", {}, name)))),
      ...subjects.map(rowsOf)));
    if (hadFocus) {
      /** @type {HTMLElement | null} */ (byId("basins").querySelector(".selected button"))?.focus({ preventScroll: true });
    }
  });
}
