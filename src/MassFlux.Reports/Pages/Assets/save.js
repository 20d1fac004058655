// Hands a file to the reader.

import { html } from "./elements.js";

/**
 * @param {string[]} words Those of the file's name. They say what it holds, so that no other view has the same.
 * @param {string} ending
 * @param {Blob} blob
 */
export function saveAs(words, ending, blob) {
  const name = words.join(" ").toLowerCase().match(/[\p{L}\p{N}]+(\.\d+)?/gu)?.join("-");
  const link = html("a", { href: URL.createObjectURL(blob), download: `${name}.${ending}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60e3);
}
