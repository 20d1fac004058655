// Lets the pointer and the keyboard move a map and pick a place. Places are shares of its window.

import { clamp, html } from "./elements.js";

/** @import { Zoom } from "./zoom.js" */
/** @typedef {{ point: (place: number[] | null) => void, pick: (place: number[]) => void }} Listener */

const KEY_STEP = 0.025;

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {HTMLElement} map
 * @param {Zoom} zoom
 * @param {Listener} listener
 */
export function followPointer(map, zoom, { point, pick }) {
  const placeOf = (/** @type {MouseEvent} */ event) => {
    const box = map.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
  };
  let last = [0, 0];
  let dragged = 0;
  map.onpointerdown = (event) => {
    last = placeOf(event);
    dragged = 0;
    map.classList.remove("keyed");
  };
  map.onpointermove = (event) => {
    const [x, y] = placeOf(event);
    if (event.buttons) {
      dragged += Math.hypot(x - last[0], y - last[1]);
      zoom.shift(x - last[0], y - last[1]);
    }

    last = [x, y];
    point(last);
  };
  map.onpointerleave = () => point(null);
  map.onclick = (event) => dragged < 0.01 && pick(placeOf(event));
  map.ondblclick = (event) => zoom.by(2, placeOf(event));

  // A bare wheel always scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl.
  map.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      zoom.by(event.deltaY < 0 ? 1.25 : 0.8, placeOf(event));
    }
  }, { passive: false });
}

/**
 * The arrows move a cross, which marks what Enter picks. Near an edge they move the map under it.
 * @param {HTMLElement} map
 * @param {Zoom} zoom
 * @param {Listener} listener
 */
export function followKeys(map, zoom, { point, pick }) {
  const cross = html("div", { class: "cross" });
  let place = [0.5, 0.5];
  const show = () => {
    map.classList.add("keyed");
    Object.assign(cross.style, { left: `${100 * place[0]}%`, top: `${100 * place[1]}%` });
    point(place);
  };
  const move = (/** @type {number[]} */ arrow) => {
    const before = [zoom.x, zoom.y];
    const [x, y] = arrow.map((sign, i) => (sign * (place[i] - 0.5) > 0.3 ? -sign * KEY_STEP : 0));
    zoom.shift(x, y);
    place = [zoom.x, zoom.y].map((after, i) => clamp(place[i] + arrow[i] * KEY_STEP + after - before[i], 0.005, 0.995));
  };
  map.append(cross);
  map.onfocus = () => map.matches(":focus-visible") && show();
  map.onblur = () => {
    map.classList.remove("keyed");
    point(null);
  };
  map.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    const action = arrow ? () => move(arrow)
      : event.key === "Enter" ? () => pick(place)
      : event.key === "+" || event.key === "=" ? () => zoom.by(2, place)
      : event.key === "-" ? () => zoom.by(0.5, place)
      : null;
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
      show();
    }
  };
}
