// Colour scales, as ColourScale.cs defines them.

import { clamp, html, numberText } from "./elements.js";

const SHADES = 512;

/** @param {string} hex */
const channelsOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/**
 * A colour as the four bytes of an opaque pixel, read as one number.
 * @param {number[]} channels
 */
const pixelOf = (channels) => new Uint32Array(Uint8ClampedArray.of(...channels, 255).buffer)[0];

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} share
 */
const mixed = (from, to, share) => from.map((channel, i) => channel + (to[i] - channel) * share);

/** @param {ColourScale} scale */
const bottomOf = (scale) => (scale.signed ? -scale.limit : 0);

/**
 * The functions from a value to its pixel: plain, and on and between the lines of hatching (MapFigure.cs).
 * @param {ColourScale} scale
 * @param {string} missing
 */
export function shading(scale, missing) {
  const stops = scale.stops.map(channelsOf);
  const shades = Array.from({ length: SHADES + 1 }, (_, shade) => {
    const position = (shade / SHADES) * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    return mixed(stops[below], stops[below + 1], position - below);
  });
  const bottom = bottomOf(scale);
  const grey = pixelOf(channelsOf(missing));
  const towards = (/** @type {string} */ hex, /** @type {number} */ share) => {
    const pixels = shades.map((shade) => pixelOf(mixed(shade, channelsOf(hex), share)));
    return (/** @type {number} */ value) => pixels[Math.round(SHADES * clamp((value - bottom) / (scale.limit - bottom), 0, 1))] ?? grey;
  };
  return { plain: towards("#ffffff", 0), onLine: towards("#59636e", 0.6), offLine: towards("#ffffff", 0.25), grey };
}

/** @typedef {ReturnType<typeof shading>} Shading */

/**
 * The next round limit above (direction 1) or below (−1).
 * @param {number} limit
 * @param {number} direction
 * @param {number[]} roundLimits
 */
export function nextLimit(limit, direction, roundLimits) {
  const power = 10 ** Math.floor(Math.log10(limit));
  const near = [0.1, 1, 10].flatMap((factor) => roundLimits.map((round) => round * factor * power));
  return (direction > 0 ? near.find((other) => other > 1.01 * limit) : near.findLast((other) => other < 0.99 * limit)) ?? limit;
}

/**
 * @param {ColourScale} scale
 * @param {Shading} shade
 * @param {string} legend
 */
export function colourBar(scale, shade, legend) {
  const valueAt = (/** @type {number} */ share) => bottomOf(scale) + share * (scale.limit - bottomOf(scale));
  const ticks = [0, 1, 2, 3, 4].map((i) => numberText(valueAt(i / 4)));
  ticks[0] = scale.signed ? `≤ ${ticks[0]}` : ticks[0];
  ticks[4] = `≥ ${ticks[4]}`;
  const bar = html("canvas", { class: "shades", width: 256, height: 1 });
  const pixels = Uint32Array.from({ length: bar.width }, (_, i) => shade.plain(valueAt((i + 0.5) / bar.width)));
  bar.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), bar.width), 0, 0);
  return [bar, html("div", { class: "ticks" }, ...ticks.map((tick) => html("span", {}, tick))), html("div", {}, legend)];
}
