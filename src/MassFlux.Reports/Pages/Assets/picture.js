// Paints what a part of the page shows just now: its maps, charts, colour bars and words.

import { html } from "./elements.js";

const PICTURE_SCALE = 2;
const PICTURE_MARGIN = 16;
const STYLED = ":not(defs) > path, svg > g";
const PATH_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "opacity", "display"];

/**
 * An SVG element as an image. That cannot see the page's styles or its font, so the styles are copied in and the text is left out.
 * @param {SVGElement} element
 */
async function imageOf(element) {
  const copy = /** @type {SVGElement} */ (element.cloneNode(true));
  const { width, height } = element.getBoundingClientRect();
  const originals = element.querySelectorAll(STYLED);
  copy.querySelectorAll(STYLED).forEach((path, i) => {
    const style = getComputedStyle(originals[i]);
    path.setAttribute("style", PATH_STYLES.map((name) => `${name}:${style.getPropertyValue(name)}`).join(";"));
  });
  copy.querySelectorAll("text").forEach((text) => text.remove());
  copy.removeAttribute("style");
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

/**
 * Word by word, so that lines break where they do on the page.
 * @param {CanvasRenderingContext2D} context
 * @param {Element} root
 */
function drawTexts(context, root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = walker.nextNode(); node?.parentElement; node = walker.nextNode()) {
    const { fontSize, color } = getComputedStyle(node.parentElement);
    Object.assign(context, { font: `${fontSize} "Built-in Sans", sans-serif`, fillStyle: color, textBaseline: "middle" });
    const words = node.parentElement.closest(".map, .unsaved") ? [] : (node.textContent ?? "").matchAll(/[^\s-]+-?|-/g);
    for (const word of words) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const box = [...range.getClientRects()].findLast((piece) => piece.width > 0);
      if (box) {
        context.fillText(word[0], box.left, box.top + box.height / 2);
      }
    }
  }
}

/**
 * @param {HTMLElement} root
 * @returns {Promise<Blob>}
 */
export async function pictureOf(root) {
  const parts = [...root.querySelectorAll("canvas, svg")].filter((part) => part.getBoundingClientRect().width > 0);
  const images = await Promise.all(parts.map((part) =>
    (part instanceof SVGElement ? imageOf(part) : /** @type {HTMLCanvasElement} */ (part))));
  const whole = root.getBoundingClientRect();
  const [width, height] = [whole.width, whole.height].map((size) => Math.round(PICTURE_SCALE * (size + 2 * PICTURE_MARGIN)));
  const picture = html("canvas", { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.scale(PICTURE_SCALE, PICTURE_SCALE);
  context.translate(PICTURE_MARGIN - whole.left, PICTURE_MARGIN - whole.top);
  parts.forEach((part, i) => {
    const [frame, own] = [part.closest(".map") ?? root, part].map((element) => element.getBoundingClientRect());
    context.save();
    context.beginPath();
    context.rect(frame.x, frame.y, frame.width, frame.height);
    context.clip();
    context.drawImage(images[i], own.x, own.y, own.width, own.height);
    context.restore();
  });
  drawTexts(context, root);
  return new Promise((resolve, reject) => picture.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("No picture was made.")))));
}
