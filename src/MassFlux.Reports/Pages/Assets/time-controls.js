// The slider and the buttons that choose the date.

import { byId } from "./elements.js";

/** @import { State } from "./state.js" */

/** Milliseconds for each map. */
const PLAY_STEP = 200;

/**
 * A map that is fitted to all epochs gives way to that of the date, so a date never changes under a map that stands still.
 * @param {State} state
 * @param {Maps} maps
 * @param {number} epoch
 */
export const chooseDate = (state, maps, epoch) => state.set(state.now.layer.span ? { epoch, layer: maps.layers[0] } : { epoch });

/**
 * @param {State} state
 * @param {Maps} maps
 */
export function addTimeControls(state, maps) {
  const last = maps.epochs.length - 1;
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  const [play, earlier, later] = ["play", "earlier", "later"].map((id) => /** @type {HTMLButtonElement} */ (byId(id)));
  const step = (/** @type {number} */ by) => chooseDate(state, maps, state.now.epoch + by);
  let timer = 0;
  slider.max = String(last);
  slider.oninput = () => chooseDate(state, maps, Number(slider.value));
  earlier.onclick = () => step(-1);
  later.onclick = () => step(1);
  play.disabled = last === 0;
  play.onclick = () => {
    if (!state.now.plays) {
      step(state.now.epoch === last ? -last : 0);
    }

    state.set({ plays: !state.now.plays });
  };

  state.follow(["plays"], ({ plays }) => {
    clearInterval(timer);
    timer = plays ? setInterval(() => (state.now.epoch < last ? step(1) : state.set({ plays: false })), PLAY_STEP) : 0;
    play.textContent = plays ? "Pause" : "Play";
  });
  state.follow(["epoch"], ({ epoch }) => {
    const { name, observed } = maps.epochs[epoch];
    slider.value = String(epoch);
    slider.setAttribute("aria-valuetext", name);
    earlier.disabled = epoch === 0;
    later.disabled = epoch === last;
    byId("date").textContent = name + (observed ? "" : " (unobserved)");
  });
}
