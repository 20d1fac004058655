// What the reader has chosen. The maps, the chart, the table and the controls all follow this one state.

/** @import { Subject } from "./subject.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} Choices
 * @property {Layer} layer
 * @property {View} view
 * @property {number} epoch
 * @property {Subject} subject The selected place or basin.
 * @property {number[]} around The basins that the last picked place lies in.
 * @property {string} borders The kinds of basin whose borders are drawn.
 * @property {boolean} hatches
 * @property {boolean} plays
 * @property {number} width That of the window.
 */

export class State {
  /** @param {Choices} now */
  constructor(now) {
    this.now = now;

    /** @type {{ keys: (keyof Choices)[], listener: (now: Choices) => void }[]} */
    this.listeners = [];
  }

  /**
   * Calls back now, and whenever one of some choices is made.
   * @param {(keyof Choices)[]} keys
   * @param {(now: Choices) => void} listener
   */
  follow(keys, listener) {
    this.listeners.push({ keys, listener });
    listener(this.now);
  }

  /** @param {Partial<Choices>} changes */
  set(changes) {
    Object.assign(this.now, changes);
    this.listeners.filter(({ keys }) => keys.some((key) => key in changes)).forEach(({ listener }) => listener(this.now));
  }
}
