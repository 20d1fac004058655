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

class MapPanel {
  /** `describe` gives the words for a cell and its value; `choose` is told of a click on a cell. */
  constructor(pixels, frame, describe, choose) {
    const [left, top, width, height] = frame.map((share) => `${100 * share}%`);
    Object.assign(this, { pixels, frame });
    this.title = html("figcaption");
    this.canvas = html("canvas", { width: pixels.width, height: pixels.height, role: "img", "aria-label": "Map" });
    Object.assign(this.canvas.style, { left, top, width, height });
    this.pin = html("div", { class: "pin" });
    this.readout = html("div", { class: "readout", hidden: "" });
    const lines = byId("map-lines").content.cloneNode(true);
    this.element = html("figure", {}, this.title, html("div", { class: "map" }, this.canvas, lines, this.pin, this.readout));

    this.canvas.addEventListener("click", (event) => {
      const cell = pixels.cells[this.pixelUnder(event)];
      if (cell >= 0) {
        choose(cell);
      }
    });
    this.canvas.addEventListener("pointermove", (event) => {
      const pixel = this.pixelUnder(event);
      const cell = pixels.cells[pixel];
      this.readout.hidden = cell < NO_VALUE;
      this.readout.textContent = cell >= 0 ? describe(cell, this.values[cell]) : "no value";
      this.moveTo(this.readout, pixel);
    });
    this.canvas.addEventListener("pointerleave", () => (this.readout.hidden = true));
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
