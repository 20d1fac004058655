// Traces the borders of basins through the patches of a view, in the coordinates of its pixels.

/** @import { View } from "./view.js" */

/** @type {WeakMap<View, number[]>} */
const squaresOfViews = new WeakMap();

/**
 * The squares of two by two pixels that a border may run through, each by its upper left pixel.
 * @param {View} view
 */
function mixedSquares(view) {
  const { width, patches } = view;
  let squares = squaresOfViews.get(view);
  if (!squares) {
    squares = [];
    for (let i = 0; i < patches.length - width - 1; i++) {
      const own = patches[i];
      if ((own !== patches[i + 1] || own !== patches[i + width] || own !== patches[i + width + 1]) && (i + 1) % width > 0) {
        squares.push(i);
      }
    }

    squaresOfViews.set(view, squares);
  }

  return squares;
}

/**
 * Marching squares: a border crosses each side of a square in its middle.
 * @param {View} view
 * @param {(members: number[]) => number} labelOf
 * @param {(one: number, other: number) => boolean} isBorder
 */
function trace(view, labelOf, isBorder) {
  const { width, patches } = view;
  const labels = view.members.map(labelOf);
  const outside = labelOf([]);
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  let path = "";
  for (const i of mixedSquares(view)) {
    const a = labels[patches[i]] ?? outside;
    const b = labels[patches[i + 1]] ?? outside;
    const c = labels[patches[i + width]] ?? outside;
    const d = labels[patches[i + width + 1]] ?? outside;
    if (a !== b || a !== c || a !== d) {
      const [x, y] = [(i % width) + 1, Math.floor(i / width) + 1];
      const crossings = [
        isBorder(a, b) && `${x},${y - 0.5}`,
        isBorder(c, d) && `${x},${y + 0.5}`,
        isBorder(a, c) && `${x - 0.5},${y}`,
        isBorder(b, d) && `${x + 0.5},${y}`,
      ].filter(Boolean);
      path += crossings.length === 2 ? `M${crossings.join(" ")}` : crossings.map((end) => `M${x},${y} ${end}`).join("");
      box.left = Math.min(box.left, x);
      box.right = Math.max(box.right, x);
      box.top = Math.min(box.top, y);
      box.bottom = Math.max(box.bottom, y);
    }
  }

  return { path, box };
}

/**
 * The whole outline of one basin, whatever others overlap it, and the box around it.
 * @param {View} view
 * @param {number} basin
 */
export const outlineOf = (view, basin) => trace(view, (members) => Number(members.includes(basin)), (one, other) => one !== other);

/**
 * The borders between the basins of some kinds. Of two that overlap, the first kind counts. The coasts are drawn anyway.
 * @param {View} view
 * @param {BasinEntry[]} entries
 * @param {string[]} kinds
 */
export function bordersOf(view, entries, kinds) {
  const labelOf = (/** @type {number[]} */ members) =>
    kinds.flatMap((kind) => members.filter((basin) => entries[basin].kind === kind))[0] ?? -1;
  const coversLand = kinds.includes("country");
  return trace(view, labelOf, (one, other) => one !== other && (!coversLand || Math.min(one, other) >= 0)).path;
}
