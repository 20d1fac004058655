// One map: the places' colours on a canvas, under the coasts, the borders and the mark of the selection.

import { byId, clamp, html, svg } from "./elements.js";
import { followKeys, followPointer } from "./gestures.js";
import { NO_VALUE } from "./view.js";

/** @import { Shading } from "./colours.js" */
/** @import { View } from "./view.js" */
/** @import { Zoom } from "./zoom.js" */

/** Pixels of the canvas for each of the page. */
const DENSITY = 2;

/** Pixels of the canvas from one line of hatching to the next. */
const HATCHING = 10;

const KEYS = "Map. The arrows move a cross, Enter picks the place under it, and plus and minus zoom.";

export class MapPanel {
  /**
   * @param {View} view
   * @param {Zoom} zoom
   * @param {(pixel: number) => string} describe
   * @param {(pixel: number) => void} choose
   */
  constructor(view, zoom, describe, choose) {
    this.view = view;
    this.zoom = zoom;
    this.title = html("figcaption");
    this.canvas = html("canvas");
    this.borders = svg("path", { class: "borders" });
    this.outline = ["halo", "outline"].map((kind) => svg("path", { class: kind }));
    this.pin = ["pin-halo", "pin"].map((kind) => svg("path", { class: kind }));
    this.marks = svg("svg", { class: "marks", preserveAspectRatio: "none" }, this.borders, ...this.outline, ...this.pin);
    this.readout = html("div", { class: "readout", role: "status", hidden: "" });
    this.sheet = html("div", { class: "sheet" });
    this.map = html("div", { class: "map", tabindex: 0, role: "application", "aria-label": KEYS }, this.canvas, this.sheet, this.readout);
    this.element = html("figure", {}, this.title, this.map);
    this.colours = { offLine: new Uint32Array(), onLine: new Uint32Array(), grey: 0 };

    const pixelAt = (/** @type {number[]} */ place) => this.view.pixelAt(zoom.under(place));
    const listener = {
      point: (/** @type {number[] | null} */ place) => this.tell(place ?? [], place ? describe(pixelAt(place)) : ""),
      pick: (/** @type {number[]} */ place) => choose(pixelAt(place)),
    };
    followPointer(this.map, zoom, listener);
    followKeys(this.map, zoom, listener);
  }

  /** @param {View} view */
  show(view) {
    const [left, top, width, height] = view.frame.map((share) => `${100 * share}%`);
    const lines = /** @type {HTMLTemplateElement} */ (byId(`lines-${view.name}`));
    this.view = view;
    this.element.style.setProperty("--aspect", String(view.aspect));
    Object.assign(this.marks.style, { left, top, width, height });
    this.marks.setAttribute("viewBox", `0 0 ${view.width} ${view.height}`);
    this.sheet.replaceChildren(lines.content.cloneNode(true), this.marks);
  }

  /**
   * @param {string} outline
   * @param {number[] | null} point
   */
  mark(outline, point) {
    this.outline.forEach((path) => path.setAttribute("d", outline));
    this.pin.forEach((path) => path.setAttribute("d", point ? `M${point.join()}h0` : ""));
  }

  /**
   * Above a place of the window, or else below it, and always inside.
   * @param {number[]} place
   * @param {string} text
   */
  tell([x, y], text) {
    const { clientWidth, clientHeight } = this.map;
    Object.assign(this.readout, { hidden: !text, textContent: text });
    const { offsetWidth, offsetHeight } = this.readout;
    const above = y * clientHeight - offsetHeight - 14;
    this.readout.style.left = `${clamp(x * clientWidth - offsetWidth / 2, 0, clientWidth - offsetWidth)}px`;
    this.readout.style.top = `${above >= 0 ? above : y * clientHeight + 20}px`;
  }

  /**
   * @param {Float64Array} values One for each place.
   * @param {Float64Array | null} significant Zero for a place to hatch.
   * @param {Shading} shade
   */
  colour(values, significant, shade) {
    const pixels = (/** @type {(value: number) => number} */ hatched) =>
      Uint32Array.from(values, (value, cell) => (significant?.[cell] === 0 ? hatched : shade.plain)(value));
    this.colours = { offLine: pixels(shade.offLine), onLine: pixels(shade.onLine), grey: shade.grey };
  }

  /** The canvas stays with the window, so hatching keeps its size at any zoom. */
  paint() {
    const { view, zoom, map } = this;
    const { offLine, onLine, grey } = this.colours;
    const [width, height] = [DENSITY * map.clientWidth, DENSITY * map.clientHeight];
    if (width === 0 || height === 0) {
      return;
    }

    map.classList.toggle("zoomed", zoom.factor > 1);
    map.style.setProperty("--zoom", String(zoom.factor));
    map.style.setProperty("--pixel", `${view.width / (view.frame[2] * map.clientWidth * zoom.factor)}px`);
    this.sheet.style.transform = `translate(${100 * zoom.x}%, ${100 * zoom.y}%) scale(${zoom.factor})`;

    const [columns, rows] = [width, height].map((count, axis) =>
      Int32Array.from({ length: count }, (_, i) => view.lineAt(zoom.under([(i + 0.5) / count, (i + 0.5) / count])[axis], axis)));
    const image = new ImageData(width, height);
    const target = new Uint32Array(image.data.buffer);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width && rows[y] >= 0; x++) {
        const cell = columns[x] < 0 ? NO_VALUE - 1 : view.cells[rows[y] * view.width + columns[x]];
        target[y * width + x] = cell >= 0 ? ((x + y) % HATCHING < 2 ? onLine : offLine)[cell] : cell === NO_VALUE ? grey : 0;
      }
    }

    Object.assign(this.canvas, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
  }
}
