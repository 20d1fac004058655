// The maps of the chosen layer, with their colour bar, their borders and the mark of the selection.

import { colourBar, nextLimit, shading } from "./colours.js";
import { byId, clamp } from "./elements.js";
import { MapPanel } from "./map.js";
import { bordersOf, outlineOf } from "./outlines.js";
import { NO_VALUE } from "./view.js";
import { Zoom } from "./zoom.js";

/** @import { State } from "./state.js" */
/** @import { Subjects } from "./subject.js" */
/** @import { View } from "./view.js" */

/** A basin that is fewer pixels across gets a pin, since its outline is too small to find. */
const SMALL_BASIN = 8;

/** The share of the map's width or height that a basin is zoomed to. */
const BASIN_SHARE = 0.65;

/** The most that the map zooms to a basin. */
const BASIN_ZOOM = 6;

export class MapArea {
  /**
   * @param {State} state
   * @param {Maps} maps
   * @param {View[]} views
   * @param {Subjects} subjects
   * @param {BasinEntry[]} entries
   */
  constructor(state, maps, views, subjects, entries) {
    this.state = state;
    this.maps = maps;
    this.views = views;
    this.subjects = subjects;
    this.entries = entries;
    this.zoom = new Zoom(() => this.paintSoon());
    this.isStale = false;
    this.panels = state.now.layer.maps.map((_, i) =>
      new MapPanel(state.now.view, this.zoom, (pixel) => this.describe(pixel, i), (pixel) => this.choose(pixel)));
    byId("panels").append(...this.panels.map((panel) => panel.element));
    byId("panels").classList.toggle("several", this.panels.length > 1);

    state.follow(["view"], ({ view }) => {
      this.panels.forEach((panel) => panel.show(view));
      this.zoom.by(0);
    });
    state.follow(["view", "borders"], ({ view, borders }) => {
      const path = borders ? bordersOf(view, entries, borders.split(" ")) : "";
      this.panels.forEach((panel) => panel.borders.setAttribute("d", path));
    });
    state.follow(["view", "subject"], () => this.mark());
    state.follow(["view", "layer", "epoch", "hatches", "width"], () => this.colour());
    state.follow(["layer", "epoch", "subject"], ({ layer, subject }) => {
      layer.maps.forEach((map, i) => (this.panels[i].title.textContent = map.title));
      byId("map-title").textContent = `${layer.title}, ${this.date()}`;
      byId("map-subject").textContent = `${subject.basin < 0 ? "Pin" : "Outline"}: ${subject.title}`;
    });
  }

  /** That of the map, in words. */
  date() {
    const { layer, epoch } = this.state.now;
    const { name, observed, month } = this.maps.epochs[epoch];
    return layer.span ?? (layer.key === "drought" && month >= 0 ? this.maps.months[month] : name + (observed ? "" : " (unobserved)"));
  }

  /**
   * Selects a basin, and brings it into view.
   * @param {number} basin
   */
  goTo(basin) {
    const view = this.views[this.entries[basin].view];
    const { now } = this.state;
    this.state.set({
      subject: this.subjects.basins[basin],
      ...(now.around.includes(basin) ? {} : { around: [] }),
      ...(now.view === view ? {} : { view }),
    });
    const { path, box } = outlineOf(view, basin);
    const corners = path ? [[box.left, box.top], [box.right, box.bottom]] : [this.spotOf(basin), this.spotOf(basin)];
    const [[left, top], [right, bottom]] = corners.map((corner) => view.shares(corner));
    const isInView = Math.min(left, top) >= 0 && Math.max(right, bottom) <= 1;
    const factor = clamp(BASIN_SHARE / Math.max(right - left, bottom - top), 1, this.views.length > 1 ? BASIN_ZOOM : 1);
    this.zoom.centre(isInView ? factor : 1, [(left + right) / 2, (top + bottom) / 2]);
  }

  /**
   * Steps the colour range of this layer in this view.
   * @param {number} direction
   */
  widen(direction) {
    const { layer, view } = this.state.now;
    const v = this.views.indexOf(view);
    layer.limits[v] = nextLimit(layer.limits[v], direction, this.maps.roundLimits);
    this.colour();
  }

  /** @param {number} basin */
  spotOf(basin) {
    const { view, spot } = this.entries[basin];
    return [spot[0] * this.views[view].width, spot[1] * this.views[view].height];
  }

  /** @param {number} pixel */
  choose(pixel) {
    const { view } = this.state.now;
    if (view.cells[pixel] >= 0) {
      this.state.set({ subject: this.subjects.place(view.cells[pixel]), around: view.basinsAt(pixel) });
    }
  }

  /**
   * @param {number} pixel
   * @param {number} panel
   */
  describe(pixel, panel) {
    const { view, layer, epoch, borders } = this.state.now;
    const cell = view.cells[pixel];
    if (!(cell >= 0)) {
      return cell === NO_VALUE ? "no value" : "";
    }

    const place = this.subjects.place(cell);
    const basin = view.basinsAt(pixel).findLast((one) => borders.split(" ").includes(this.entries[one].kind));
    const where = basin === undefined ? place.title : `${place.title}, in ${this.entries[basin].title}`;
    return `${where}: ${place.reading(layer, layer.maps[panel], epoch) || "no value"}`;
  }

  mark() {
    const { view, subject } = this.state.now;
    if (subject.basin < 0) {
      const pixel = view.pixelOf(subject.cell);
      this.panels.forEach((panel) => panel.mark("", pixel < 0 ? null : view.pointOf(pixel)));
      return;
    }

    const { path, box } = outlineOf(view, subject.basin);
    const isSmall = Math.max(box.right - box.left, box.bottom - box.top) < SMALL_BASIN;
    const isHome = view === this.views[this.entries[subject.basin].view];
    this.panels.forEach((panel) => panel.mark(path, isSmall && isHome ? this.spotOf(subject.basin) : null));
  }

  colour() {
    const { view, layer, epoch, hatches } = this.state.now;
    const scale = { ...layer, limit: layer.limits[this.views.indexOf(view)] };
    const shade = shading(scale, this.maps.missing);
    const row = layer.span ? 0 : layer.key === "drought" ? this.maps.epochs[epoch].month : epoch;
    const isHatched = hatches && layer.key === "trend";
    byId("colour-bar").replaceChildren(...colourBar(scale, shade, layer.legend));
    byId("hatched").hidden = !isHatched;
    this.panels.forEach((panel, i) => {
      const map = layer.maps[i];
      panel.element.hidden = !map;
      if (map) {
        const significant = isHatched && i === 0 ? this.subjects.painted("trend.significant", 0) : null;
        panel.colour(this.subjects.painted(map.table, row, map.part), significant, shade);
      }
    });
    this.paintSoon();
  }

  /** Once for all the changes that one event makes. */
  paintSoon() {
    if (!this.isStale) {
      this.isStale = true;
      queueMicrotask(() => {
        this.isStale = false;
        this.panels.forEach((panel) => panel.paint());
      });
    }
  }
}
