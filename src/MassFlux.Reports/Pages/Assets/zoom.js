// The zoom and the shift that all maps of a page share. Places are shares of a map's width and height.

import { clamp } from "./elements.js";

const MOST_ZOOM = 16;

export class Zoom {
  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.factor = 1;
    this.x = 0;
    this.y = 0;
  }

  /**
   * Keeps a place of the window where it is.
   * @param {number} factor
   * @param {number[]} place
   */
  by(factor, [x, y] = [0.5, 0.5]) {
    const change = clamp(this.factor * factor, 1, MOST_ZOOM) / this.factor;
    this.factor *= change;
    this.shift((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  shift(x, y) {
    this.x = clamp(this.x + x, 1 - this.factor, 0);
    this.y = clamp(this.y + y, 1 - this.factor, 0);
    this.changed();
  }

  /**
   * Brings a place of the whole map to the middle, as far as the edges allow.
   * @param {number} factor
   * @param {number[]} place
   */
  centre(factor, [x, y]) {
    this.factor = factor;
    this.shift(0.5 - factor * x - this.x, 0.5 - factor * y - this.y);
  }

  /**
   * From a place of the window to that of the whole map.
   * @param {number[]} place
   */
  under([x, y]) {
    return [(x - this.x) / this.factor, (y - this.y) / this.factor];
  }
}
