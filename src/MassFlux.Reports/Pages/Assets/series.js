// The one chart, with the numbers of the selection at the chosen date and what limits them.

import { Chart } from "./chart.js";
import { basinCsv, placeCsv } from "./csv.js";
import { button, byId, clamp, html } from "./elements.js";
import { pictureOf } from "./picture.js";
import { saveAs } from "./save.js";
import { chooseDate } from "./time-controls.js";

/** @import { State } from "./state.js" */

const NO_ROOM = "To keep the page small, it lacks this table. The command series writes it.";

/**
 * @param {State} state
 * @param {Maps} maps
 * @param {Basins} basins
 * @param {BasinFiles} files
 * @param {(basin: number) => void} choose
 */
export function addSeries(state, maps, basins, files, choose) {
  const { epochs } = maps;
  const [saveTable, savePicture] = ["save-table", "save-chart"].map((id) => /** @type {HTMLButtonElement} */ (byId(id)));
  const words = () => [state.now.subject.title, basins.subject];

  /** @type {Chart | null} */
  let chart = null;
  byId("chart").onclick = (event) => chart && chooseDate(state, maps, chart.epochUnder(event));
  savePicture.onclick = async () => saveAs([...words(), epochs[state.now.epoch].name], "png", await pictureOf(byId("series")));
  saveTable.onclick = async () => {
    const { subject } = state.now;
    saveAs(words(), "csv", subject.basin < 0 ? placeCsv(epochs, subject) : await basinCsv(files, subject.basin));
  };

  state.follow(["subject", "width"], ({ subject }) => {
    const width = byId("chart").clientWidth;
    const hasTable = subject.basin < 0 || files.basins.includes(subject.basin);
    chart = subject.column < 0 ? null : new Chart(epochs, subject.series(), width, clamp(Math.round(0.55 * width), 200, 250));
    byId("chart").replaceChildren(...(chart ? [chart.element] : []));
    byId("series-title").textContent = basins.subject === "water" ? subject.title : `${subject.title}: ${basins.subject}`;
    byId("trend").textContent = subject.trend() && `Trend: ${subject.trend()}`;
    byId("caveats").replaceChildren(...subject.caveats.map((caveat) => html("p", { class: "caveat" }, caveat)));
    Object.assign(saveTable, { disabled: !hasTable, title: chart && !hasTable ? NO_ROOM : "" });
    savePicture.disabled = !chart;
  });
  state.follow(["subject", "width", "epoch"], ({ subject, epoch }) => {
    chart?.mark(epoch);
    byId("reading").textContent = chart ? `${epochs[epoch].name}: ${subject.text("value.estimate", epoch)} cm` : "There is no series.";
    byId("usual").textContent = subject.againstUsual(epoch);
  });
  state.follow(["around"], ({ around }) => {
    const offered = around.filter((basin) => basins.entries[basin].kind !== "globe" || around.length <= 2);
    const buttons = offered.map((basin) => button(basins.entries[basin].title, {}, () => choose(basin)));
    byId("around").replaceChildren(...(buttons.length > 0 ? ["Basins here:", ...buttons] : []));
  });
}
