// The switches of the map: its layer, its view, its zoom, its borders and its colour range.

import { button, byId } from "./elements.js";
import { pictureOf } from "./picture.js";
import { saveAs } from "./save.js";
import { NO_VALUE } from "./view.js";

/** @import { MapArea } from "./maps.js" */
/** @import { State } from "./state.js" */

const HOW = "Click the map for the series of a place, and the chart for the map of a date. "
  + "Double-click or hold Ctrl and scroll to zoom, and drag to move.";
const BLENDED = "Small glaciers and narrow lakes are coloured together with the land around them.";

/**
 * @param {State} state
 * @param {MapArea} area
 */
export function addMapControls(state, area) {
  const { layers } = area.maps;
  const views = area.views.length > 1 ? area.views : [];
  const ofLayers = layers.map((layer) => Object.assign(
    button(layer.name, { id: `show-${layer.key}` }, () => state.set({ layer, plays: state.now.plays && !layer.span })),
    { disabled: Boolean(layer.lack), title: layer.lack ?? "" }));
  const ofViews = views.map((view) => button(view.name, { id: `view-${view.name}` }, () => state.set({ view })));
  const borders = /** @type {HTMLSelectElement} */ (byId("borders"));
  byId("layers").append(...ofLayers);
  byId("views").append(...ofViews);

  borders.value = state.now.borders;
  borders.onchange = () => state.set({ borders: borders.value });
  byId("zoom-in").onclick = () => area.zoom.by(2);
  byId("zoom-out").onclick = () => area.zoom.by(0.5);
  byId("narrower").onclick = () => area.widen(-1);
  byId("wider").onclick = () => area.widen(1);
  byId("hatches").onclick = () => state.set({ hatches: !state.now.hatches });
  byId("save-map").onclick = async () => {
    const { layer, view, subject } = state.now;
    saveAs([layer.title, area.date(), view.name, subject.title], "png", await pictureOf(byId("maps")));
  };

  state.follow(["layer", "view", "hatches"], (now) => {
    ofLayers.forEach((own, i) => own.setAttribute("aria-pressed", String(layers[i] === now.layer)));
    ofViews.forEach((own, i) => own.setAttribute("aria-pressed", String(views[i] === now.view)));
    byId("hatches").setAttribute("aria-pressed", String(now.hatches));
    byId("hatches").hidden = now.layer.key !== "trend";
    byId("notes").textContent = [
      HOW,
      `${now.view.projection}.`,
      now.layer.key === "drought" || now.view.cells.includes(NO_VALUE) ? "Grey places have no value." : "",
      now.layer.key === "drought" ? "An index below −0.8 is a drought. On ice it mostly shows the long-term loss." : "",
      area.subjects.hasBlends ? BLENDED : "",
      ...layers.filter((layer) => layer.lack).map((layer) => `No ${layer.name.toLowerCase()}: ${layer.lack}.`),
    ].join(" ");
  });
}
