// Unpacks the data of a report, and sets its maps, its chart, its table and its controls to follow one state.

import { addTable } from "./basin-table.js";
import { byId } from "./elements.js";
import { addMapControls } from "./map-controls.js";
import { MapArea } from "./maps.js";
import { addSearch } from "./search.js";
import { addSeries } from "./series.js";
import { State } from "./state.js";
import { unpackSubjects } from "./subject.js";
import { addTimeControls } from "./time-controls.js";
import { unpackViews } from "./view.js";

/**
 * @param {Maps} maps
 * @param {Basins} basins
 * @param {BasinFiles} files
 */
async function explore(maps, basins, files) {
  const { entries } = basins;
  const [subjects, views] = await Promise.all([unpackSubjects(maps, entries), unpackViews(maps)]);
  const state = new State({
    layer: maps.layers[0],
    view: views[0],
    epoch: maps.epochs.length - 1,
    subject: subjects.place(maps.places.first),
    around: views[0].basinsAt(views[0].pixelOf(maps.places.first)),
    borders: "country",
    hatches: true,
    plays: false,
    width: innerWidth,
  });
  const area = new MapArea(state, maps, views, subjects, entries);
  const choose = (/** @type {number} */ basin) => {
    area.goTo(basin);
    byId("stage").scrollIntoView({ block: "nearest" });
  };
  addMapControls(state, area);
  addTimeControls(state, maps);
  addSearch(entries, choose);
  addSeries(state, maps, basins, files, choose);
  addTable(state, maps, subjects.basins.filter((_, basin) => entries[basin].listed), choose);
  addEventListener("resize", () => innerWidth !== state.now.width && state.set({ width: innerWidth }));

  const first = entries.findIndex((entry) => entry.chosen && entry.column >= 0);
  if (first >= 0) {
    area.goTo(first);
  }

  byId("explorer").setAttribute("aria-busy", "false");
}

/** @param {string} id */
const dataOf = (id) => JSON.parse(byId(id).textContent ?? "");

await explore(dataOf("map-data"), dataOf("basin-data"), dataOf("file-data"));
