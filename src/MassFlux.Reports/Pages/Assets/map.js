// One map: the cells' colours on a canvas, under the coasts. The projection is in the pixels' cell numbers (MapView.cs).

const NO_VALUE = -1;

/** The cell under each pixel; NO_VALUE where there is none, and less than that off the globe. */
function unpackPixels({ width, height, runs }) {
  const cells = new Int32Array(width * height);
  for (let i = 0, at = 0, cell = 0; i < runs.length; at += runs[i + 1], i += 2) {
    cell += runs[i];
    cells.fill(cell, at, at + runs[i + 1]);
  }

  return { width, height, cells };
}

/** The borders between the zones of some pixels, as a path; or only that of one zone. */
function bordersOf({ width, cells }, only) {
  const isBorder = (a, b) => a !== b && (only === undefined ? Math.max(a, b) >= 0 : a === only || b === only);
  const pieces = [];
  for (let i = width; i < cells.length; i++) {
    if (isBorder(cells[i], cells[i - 1]) && i % width > 0) {
      pieces.push(`M${i % width},${Math.floor(i / width)}v1`);
    }

    if (isBorder(cells[i], cells[i - width])) {
      pieces.push(`M${i % width},${Math.floor(i / width)}h1`);
    }
  }

  return pieces.join("");
}

/** A view of PageView.cs, unpacked when it is first shown. */
function openView(view) {
  view.open ??= { ...view, pixels: unpackPixels(view.pixels), basins: unpackPixels(view.basins) };
  view.open.borders ??= bordersOf(view.open.basins);
  return view.open;
}

class MapPanel {
  /** `describe` gives the words for a cell, its value and its basin; `choose` is told of a click on a cell and its basin. */
  constructor(zoom, describe, choose) {
    this.title = html("figcaption");
    this.canvas = html("canvas", { role: "img", "aria-label": "Map" });
    this.borders = svg("path");
    this.chosen = svg("path", { class: "chosen" });
    this.outlines = svg("svg", { class: "outlines", preserveAspectRatio: "none" }, this.borders, this.chosen);
    this.pin = html("div", { class: "pin" });
    this.readout = html("div", { class: "readout", hidden: "" });
    this.sheet = html("div", { class: "sheet" });
    const keys = "Map. Plus and minus zoom, the arrows move it, and Enter chooses its middle.";
    const map = html("div", { class: "map", tabindex: 0, role: "application", "aria-label": keys }, this.sheet);
    this.element = html("figure", {}, this.title, map);

    zoom.attach(map, (event) => {
      const pixel = this.pixelUnder(event);
      if (this.pixels.cells[pixel] >= 0) {
        choose(this.pixels.cells[pixel], this.basins.cells[pixel]);
      }
    });
    this.canvas.addEventListener("pointermove", (event) => {
      const pixel = this.pixelUnder(event);
      const cell = this.pixels.cells[pixel];
      this.readout.hidden = cell < NO_VALUE;
      this.readout.textContent = cell >= 0 ? describe(cell, this.values[cell], this.basins.cells[pixel]) : "no value";
      this.moveTo(this.readout, pixel);
    });
    this.canvas.addEventListener("pointerleave", () => (this.readout.hidden = true));
  }

  show({ name, frame, pixels, basins, borders }) {
    const [left, top, width, height] = frame.map((share) => `${100 * share}%`);
    Object.assign(this, { frame, pixels, basins });
    Object.assign(this.canvas, { width: pixels.width, height: pixels.height });
    [this.canvas, this.outlines].forEach((layer) => Object.assign(layer.style, { left, top, width, height }));
    this.outlines.setAttribute("viewBox", `0 0 ${pixels.width} ${pixels.height}`);
    this.borders.setAttribute("d", borders);
    this.sheet.replaceChildren(this.canvas, this.outlines, byId(`lines-${name}`).content.cloneNode(true), this.pin, this.readout);
  }

  markBasin(basin) {
    this.chosen.setAttribute("d", basin >= 0 ? bordersOf(this.basins, basin) : "");
  }

  pixelUnder(event) {
    const box = this.canvas.getBoundingClientRect();
    const index = (share, count) => Math.min(count - 1, Math.max(0, Math.floor(share * count)));
    return index((event.clientY - box.top) / box.height, this.pixels.height) * this.pixels.width
      + index((event.clientX - box.left) / box.width, this.pixels.width);
  }

  moveTo(element, pixel) {
    const [left, top, width, height] = this.frame;
    element.style.left = `${100 * (left + (width * ((pixel % this.pixels.width) + 0.5)) / this.pixels.width)}%`;
    element.style.top = `${100 * (top + (height * (Math.floor(pixel / this.pixels.width) + 0.5)) / this.pixels.height)}%`;
  }

  /** The pin goes to the middle of the cell's middle row. */
  mark(cell) {
    const { width, cells } = this.pixels;
    const own = [];
    for (let at = cells.indexOf(cell); at >= 0; at = cells.indexOf(cell, at + 1)) {
      own.push(at);
    }

    const middleRow = own.filter((at) => Math.floor(at / width) === Math.floor(own[own.length >> 1] / width));
    this.pin.hidden = own.length === 0;
    this.moveTo(this.pin, middleRow[middleRow.length >> 1]);
  }

  paint(title, values, shade, missing) {
    const { width, height, cells } = this.pixels;
    const colours = Uint32Array.from(values, shade);
    const image = new ImageData(width, height);
    const target = new Uint32Array(image.data.buffer);
    for (let i = 0; i < cells.length; i++) {
      target[i] = cells[i] >= 0 ? colours[cells[i]] : cells[i] === NO_VALUE ? missing : 0;
    }

    this.canvas.getContext("2d").putImageData(image, 0, 0);
    this.title.textContent = title;
    this.values = values;
  }
}
