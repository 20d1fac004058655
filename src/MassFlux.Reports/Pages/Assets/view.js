// One view of the globe: the place and the basins under each pixel. The projection is in those numbers (PageView.cs).

import { clamp } from "./elements.js";
import { unpackIntegers } from "./unpack.js";

/** The cell of a pixel without a value. One off the globe has less. */
export const NO_VALUE = -1;

/**
 * @param {Packed} packed Pairs of the change of zone and the number of pixels.
 * @param {number} count
 */
async function unpackPixels(packed, count) {
  const runs = await unpackIntegers(packed);
  const zones = new Int32Array(count);
  for (let i = 0, at = 0, zone = 0; i < runs.length; at += runs[i + 1], i += 2) {
    zone += runs[i];
    zones.fill(zone, at, at + runs[i + 1]);
  }

  return zones;
}

export class View {
  /**
   * @param {PackedView} packed
   * @param {number[][]} members For each patch, its basins.
   * @param {Int32Array[]} pixels
   */
  constructor(packed, members, [cells, patches]) {
    this.name = packed.name;
    this.projection = packed.projection;
    this.frame = packed.frame;
    this.aspect = packed.aspect;
    this.width = packed.width;
    this.height = packed.height;
    this.members = members;
    this.cells = cells;
    this.patches = patches;
  }

  /**
   * From the coordinates of pixels to shares of the whole map.
   * @param {number[]} point
   */
  shares([x, y]) {
    const [left, top, width, height] = this.frame;
    return [left + (width * x) / this.width, top + (height * y) / this.height];
  }

  /**
   * The column (axis 0) or row (axis 1) of pixels at a share of the whole map; −1 beside them.
   * @param {number} share
   * @param {number} axis
   */
  lineAt(share, axis) {
    const inFrame = (share - this.frame[axis]) / this.frame[axis + 2];
    const count = axis === 0 ? this.width : this.height;
    return inFrame < 0 || inFrame > 1 ? -1 : clamp(Math.floor(inFrame * count), 0, count - 1);
  }

  /**
   * −1 if there is none.
   * @param {number[]} shares
   */
  pixelAt(shares) {
    const [column, row] = shares.map((share, axis) => this.lineAt(share, axis));
    return column < 0 || row < 0 ? -1 : row * this.width + column;
  }

  /** @param {number} pixel */
  pointOf(pixel) {
    return [(pixel % this.width) + 0.5, Math.floor(pixel / this.width) + 0.5];
  }

  /** @param {number} pixel */
  basinsAt(pixel) {
    return this.members[this.patches[pixel]] ?? [];
  }

  /**
   * The pixel in the middle of a cell's middle row; −1 if it is not in view.
   * @param {number} cell
   */
  pixelOf(cell) {
    const own = [];
    for (let at = this.cells.indexOf(cell); at >= 0; at = this.cells.indexOf(cell, at + 1)) {
      own.push(at);
    }

    const middle = Math.floor(own[own.length >> 1] / this.width);
    const row = own.filter((at) => Math.floor(at / this.width) === middle);
    return row[row.length >> 1] ?? -1;
  }
}

/** @param {Maps} maps */
export const unpackViews = (maps) => Promise.all(maps.views.map(async (view) =>
  new View(view, maps.patches, await Promise.all([view.cells, view.patches].map((runs) => unpackPixels(runs, view.width * view.height))))));
