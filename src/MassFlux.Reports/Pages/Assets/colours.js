// Colour scales, as ColourScale.cs defines them: { stops, signed, limit }.

const channelsOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** A colour as the four bytes of an opaque pixel, read as one number. */
const pixelOf = (channels) => new Uint32Array(Uint8ClampedArray.of(...channels, 255).buffer)[0];

const bottomOf = (scale) => (scale.signed ? -scale.limit : 0);

/** The function from a value to its pixel. */
function shading(scale) {
  const SHADES = 512;
  const stops = scale.stops.map(channelsOf);
  const shades = Array.from({ length: SHADES + 1 }, (_, shade) => {
    const position = (shade / SHADES) * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    return pixelOf(stops[below].map((channel, i) => channel + (stops[below + 1][i] - channel) * (position - below)));
  });
  const bottom = bottomOf(scale);
  return (value) => shades[Math.round(SHADES * Math.min(1, Math.max(0, (value - bottom) / (scale.limit - bottom))))];
}

/** The next round limit above (direction 1) or below (−1). */
function nextLimit(limit, direction, roundLimits) {
  const power = 10 ** Math.floor(Math.log10(limit));
  const near = [0.1, 1, 10].flatMap((factor) => roundLimits.map((round) => round * factor * power));
  return direction > 0 ? near.find((other) => other > 1.01 * limit) : near.findLast((other) => other < 0.99 * limit);
}

function colourBar(scale, legend) {
  const bottom = bottomOf(scale);
  const ticks = [0, 1, 2, 3, 4].map((i) => numberText(bottom + (i * (scale.limit - bottom)) / 4));
  ticks[0] = scale.signed ? `≤ ${ticks[0]}` : ticks[0];
  ticks[4] = `≥ ${ticks[4]}`;
  const shades = html("canvas", { class: "shades", width: 256, height: 1 });
  const shade = shading(scale);
  const pixels = Uint32Array.from({ length: shades.width }, (_, i) => shade(bottom + ((i + 0.5) * (scale.limit - bottom)) / shades.width));
  shades.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), shades.width), 0, 0);
  return [
    shades,
    html("div", { class: "ticks" }, ...ticks.map((tick) => html("span", {}, tick))),
    html("div", {}, legend),
  ];
}
