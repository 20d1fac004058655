// Draws a series over time, with its sigmas, its usual range and the chosen date.

import { numberText, svg } from "./elements.js";
import { dateTicks, multiples, roundStep } from "./ticks.js";

/** @typedef {{ values: number[], sigmas?: number[], truths?: number[], lows?: number[], highs?: number[] }} Series */

const MARGIN = { left: 46, right: 10, top: 24, bottom: 22 };

/** @param {Epoch} epoch */
export const middleOf = (epoch) => (epoch.start + epoch.end) / 2;

/**
 * The numbers of the epochs that have a value, between one gap and the next.
 * @param {Epoch[]} epochs
 * @param {number[]} values
 */
function stretchesOf(epochs, values) {
  /** @type {number[][]} */
  const stretches = [];
  epochs.forEach((epoch, k) => {
    if (epoch.afterGap || !Number.isFinite(values[k - 1])) {
      stretches.push([]);
    }

    if (Number.isFinite(values[k])) {
      stretches.at(-1)?.push(k);
    }
  });
  return stretches;
}

export class Chart {
  /**
   * @param {Epoch[]} epochs
   * @param {Series} series
   * @param {number} width
   * @param {number} height
   */
  constructor(epochs, series, width, height) {
    const { values, sigmas, truths, lows, highs } = series;
    const [under, over] = [-1, 1].map((side) => values.map((value, k) => value + side * (sigmas?.[k] ?? 0)));
    const reach = [under, over, truths ?? [], lows ?? [], highs ?? []].flat().filter(Number.isFinite);
    const low = reach.reduce((a, b) => Math.min(a, b));
    const high = reach.reduce((a, b) => Math.max(a, b));
    const room = 0.05 * (high - low) || 1;
    this.epochs = epochs;
    this.values = values;
    this.width = width;
    this.height = height;
    this.low = low - room;
    this.high = high + room;
    this.from = epochs[0].start;
    this.to = epochs[epochs.length - 1].end;
    this.cursor = svg("path", { class: "cursor" });
    this.spot = svg("path", { class: "spot" });
    this.element = svg(
      "svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The series over time" },
      this.unobserved(),
      ...this.axes(),
      ...this.legend(series),
      svg("g", { class: "usual" }, ...(lows && highs ? this.band(lows, highs) : [])),
      svg("g", { class: "estimate" }, ...(sigmas ? this.band(under, over) : []), ...this.line(values)),
      svg("g", { class: "truth" }, ...(truths ? this.line(truths) : [])),
      this.cursor,
      this.spot);
  }

  /** @param {number} time */
  x(time) {
    return MARGIN.left + ((time - this.from) / (this.to - this.from)) * (this.width - MARGIN.left - MARGIN.right);
  }

  /** @param {number} value */
  y(value) {
    return MARGIN.top + ((this.high - value) / (this.high - this.low)) * (this.height - MARGIN.top - MARGIN.bottom);
  }

  /**
   * @param {number} k
   * @param {number} value
   */
  point(k, value) {
    return `${this.x(middleOf(this.epochs[k])).toFixed(1)},${this.y(value).toFixed(1)}`;
  }

  /** @param {number} time */
  upright(time) {
    return `M${this.x(time)},${this.y(this.high)}V${this.y(this.low)}`;
  }

  /** @param {number} k */
  mark(k) {
    this.cursor.setAttribute("d", this.upright(middleOf(this.epochs[k])));
    this.spot.setAttribute("d", `M${this.point(k, this.values[k])}h0`);
  }

  /** @param {MouseEvent} event */
  epochUnder(event) {
    const box = this.element.getBoundingClientRect();
    const x = ((event.clientX - box.left) * this.width) / box.width;
    const distances = this.epochs.map((epoch) => Math.abs(this.x(middleOf(epoch)) - x));
    return distances.reduce((best, distance, k) => (distance < distances[best] ? k : best), 0);
  }

  axes() {
    const levels = multiples(this.low, this.high, roundStep(((this.high - this.low) * 30) / this.height)).flatMap((value) => [
      svg("path", { class: value === 0 ? "zero" : "grid", d: `M${MARGIN.left},${this.y(value)}H${this.x(this.to)}` }),
      svg("text", { x: MARGIN.left - 6, y: this.y(value) + 4, "text-anchor": "end" }, numberText(value, 8)),
    ]);
    const dates = dateTicks(this.from, this.to, this.width - MARGIN.left).flatMap(({ time, text }) => [
      svg("path", { class: "grid", d: this.upright(time) }),
      svg("text", { x: Math.min(this.x(time), this.width - 4 * text.length), y: this.height - 6, "text-anchor": "middle" }, text),
    ]);
    return [...levels, ...dates, svg("text", { x: MARGIN.left - 6, y: 13, "text-anchor": "end" }, "cm")];
  }

  /** @param {Series} series */
  legend(series) {
    const stroke = () => svg("path", { class: "line", d: "M0,9h16" });
    const patch = (/** @type {string} */ kind) => svg("path", { class: kind, d: "M0,3h16v12h-16z" });
    const entries = [
      { shows: series.sigmas, text: "± 1σ", swatch: svg("g", {}, patch("band"), stroke()) },
      { shows: series.lows, text: "usual range", swatch: svg("g", { class: "usual" }, patch("band")) },
      { shows: series.truths, text: "truth", swatch: svg("g", { class: "truth" }, stroke()) },
      { shows: this.epochs.some((epoch) => !epoch.observed), text: "unobserved", swatch: patch("unobserved") },
    ];
    let left = MARGIN.left + 6;
    return entries.filter(({ shows }) => shows).map(({ text, swatch }) => {
      const entry = svg("g", { class: "legend", transform: `translate(${left})` }, swatch, svg("text", { x: 20, y: 13 }, text));
      left += 32 + 6.5 * text.length;
      return entry;
    });
  }

  unobserved() {
    const strip = (/** @type {Epoch} */ epoch) => `${this.upright(epoch.start)}H${this.x(epoch.end)}V${this.y(this.high)}z`;
    return svg("path", { class: "unobserved", d: this.epochs.filter((epoch) => !epoch.observed).map(strip).join("") });
  }

  /**
   * An epoch with a gap on each side has no line and no band, and gets a dot and a whisker.
   * @param {string[]} classes Of the joined epochs, and of the lone ones.
   * @param {number[]} values
   * @param {(stretch: number[]) => string[]} outline
   */
  paths(classes, values, outline) {
    const stretches = stretchesOf(this.epochs, values);
    return [stretches.filter((one) => one.length > 1), stretches.filter((one) => one.length === 1)].map((chosen, i) =>
      svg("path", { class: classes[i], d: chosen.map((stretch) => `M${outline(stretch).join(" ")}h0`).join("") }));
  }

  /** @param {number[]} values */
  line(values) {
    return this.paths(["line", "dot"], values, (stretch) => stretch.map((k) => this.point(k, values[k])));
  }

  /**
   * @param {number[]} lows
   * @param {number[]} highs
   */
  band(lows, highs) {
    return this.paths(["band", "whisker"], lows, (stretch) =>
      [...stretch.map((k) => this.point(k, highs[k])), ...stretch.map((k) => this.point(k, lows[k])).reverse()]);
  }
}
