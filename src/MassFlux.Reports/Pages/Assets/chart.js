// Draws a series over time: { values, sigmas, truths }, of which the last two may be missing.

const DAY = 86400e3;
const MARGIN = { left: 54, right: 14, top: 24, bottom: 22 };

const middleOf = (epoch) => (epoch.start + epoch.end) / 2;

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((digit) => digit * power >= 0.999 * least);
}

function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Round days, months or years as [time, text], as many as a width has room for. */
function dateTicks(from, to, width) {
  const daysFor = (labelWidth) => ((to - from) / DAY) * (labelWidth / width);
  const tick = (time, letters) => [time, new Date(time).toISOString().slice(0, letters)];
  const days = [1, 2, 7, 14].find((step) => step >= daysFor(95));
  if (days) {
    return multiples(from, to, days * DAY).map((time) => tick(time, 10));
  }

  const months = [1, 2, 3, 6].find((step) => 30 * step >= daysFor(75)) ?? 12 * roundStep(Math.max(1, daysFor(50) / 365));
  const monthOf = (time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  return multiples(monthOf(from - 1) + 1, monthOf(to), months)
    .map((month) => tick(Date.UTC(Math.floor(month / 12), month % 12), months < 12 ? 7 : 4));
}

/** The numbers of the epochs between one gap and the next. */
function stretchesOf(epochs) {
  const stretches = [];
  epochs.forEach((epoch, k) => (k === 0 || epoch.afterGap ? stretches.push([k]) : stretches.at(-1).push(k)));
  return stretches;
}

class Chart {
  constructor(epochs, series, width, height = 220) {
    const reach = series.values.flatMap((value, k) => [-1, 1].map((side) => value + side * (series.sigmas?.[k] ?? 0)))
      .concat(series.truths ?? []);
    const low = reach.reduce((a, b) => Math.min(a, b));
    const high = reach.reduce((a, b) => Math.max(a, b));
    const room = 0.05 * (high - low) || 1;
    Object.assign(this, { epochs, width, height, low: low - room, high: high + room, from: epochs[0].start, to: epochs.at(-1).end });
    this.cursor = svg("path", { class: "cursor" });
    this.element = svg(
      "svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Water height over time" },
      this.unobserved(), ...this.axes(), ...this.legend(series),
      ...(series.sigmas ? this.band(series.values, series.sigmas) : []),
      svg("g", { class: "estimate" }, ...this.line(series.values)),
      svg("g", { class: "truth" }, ...(series.truths ? this.line(series.truths) : [])),
      this.cursor);
  }

  x(time) {
    return MARGIN.left + ((time - this.from) / (this.to - this.from)) * (this.width - MARGIN.left - MARGIN.right);
  }

  y(value) {
    return MARGIN.top + ((this.high - value) / (this.high - this.low)) * (this.height - MARGIN.top - MARGIN.bottom);
  }

  point(k, value) {
    return `${this.x(middleOf(this.epochs[k])).toFixed(1)},${this.y(value).toFixed(1)}`;
  }

  upright(time) {
    return `M${this.x(time)},${this.y(this.high)}V${this.y(this.low)}`;
  }

  /** Marks an epoch, or none. */
  mark(k) {
    this.cursor.setAttribute("d", k === undefined ? "" : this.upright(middleOf(this.epochs[k])));
  }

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
    const dates = dateTicks(this.from, this.to, this.width - MARGIN.left).flatMap(([time, text]) => [
      svg("path", { class: "grid", d: this.upright(time) }),
      svg("text", { x: Math.min(this.x(time), this.width - 4 * text.length), y: this.height - 6, "text-anchor": "middle" }, text),
    ]);
    return [...levels, ...dates, svg("text", { x: MARGIN.left - 6, y: 13, "text-anchor": "end" }, "cm")];
  }

  legend(series) {
    const stroke = () => svg("path", { class: "line", d: "M0,9h18" });
    const patch = (kind) => svg("path", { class: kind, d: "M0,3h18v12h-18z" });
    const entries = [
      series.sigmas && ["estimate ± 1σ", patch("band"), stroke()],
      series.truths && ["truth", svg("g", { class: "truth" }, stroke())],
      this.epochs.some((epoch) => !epoch.observed) && ["no observations", patch("unobserved")],
    ].filter(Boolean);
    let left = MARGIN.left + 12;
    return entries.map(([text, ...swatch]) => {
      const entry = svg("g", { transform: `translate(${left})` }, ...swatch, svg("text", { x: 23, y: 13 }, text));
      left += 40 + 6.5 * text.length;
      return entry;
    });
  }

  unobserved() {
    const strip = (epoch) => `${this.upright(epoch.start)}H${this.x(epoch.end)}V${this.y(this.high)}z`;
    return svg("path", { class: "unobserved", d: this.epochs.filter((epoch) => !epoch.observed).map(strip).join("") });
  }

  /** An epoch with a gap on each side has no line and no band, and gets a dot and a whisker. */
  paths(joinedClass, aloneClass, outline) {
    const stretches = stretchesOf(this.epochs);
    const path = (kind, chosen) => svg("path", { class: kind, d: chosen.map((stretch) => `M${outline(stretch).join(" ")}h0`).join("") });
    return [path(joinedClass, stretches.filter((one) => one.length > 1)), path(aloneClass, stretches.filter((one) => one.length === 1))];
  }

  line(values) {
    return this.paths("line", "dot", (stretch) => stretch.map((k) => this.point(k, values[k])));
  }

  band(values, sigmas) {
    const edge = (stretch, side) => stretch.map((k) => this.point(k, values[k] + side * sigmas[k]));
    return this.paths("band", "whisker", (stretch) => [...edge(stretch, 1), ...edge(stretch, -1).reverse()]);
  }
}

/** Calls back now, and whenever an element's width has changed. */
function onWidth(element, draw) {
  let width = element.clientWidth;
  addEventListener("resize", () => {
    if (width !== element.clientWidth) {
      width = element.clientWidth;
      draw();
    }
  });
  draw();
}
