// Finds a basin by any of its names, whatever their case, accents and punctuation.

import { byId, html } from "./elements.js";

const MOST_MATCHES = 10;

/** @param {string} text */
const keyOf = (text) => text.normalize("NFD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/**
 * The title comes first, then other whole names, then beginnings, and then any part.
 * @param {string[]} names
 * @param {string} key
 */
const rankOf = (names, key) => [
  names[0] === key, names.includes(key), names.some((name) => name.startsWith(key)), names.some((name) => name.includes(key)),
].indexOf(true);

/**
 * @param {BasinEntry[]} entries
 * @param {(basin: number) => void} choose
 */
export function addSearch(entries, choose) {
  const input = /** @type {HTMLInputElement} */ (byId("search"));
  const list = byId("matches");
  const names = entries.map(({ title, kind, keys }) =>
    [keyOf(title), ...keys].flatMap((key) => [key, `${key}${kind}`, `${kind}${key}`]));

  /** @type {number[]} */
  let matches = [];
  let active = 0;
  const open = (/** @type {boolean} */ isOpen) => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  };
  const take = (/** @type {number} */ basin) => {
    input.value = "";
    open(false);
    choose(basin);
  };
  const show = () => {
    const options = matches.map((basin, i) => Object.assign(
      html(
        "li", { id: `match-${i}`, role: "option", "aria-selected": String(i === active) },
        entries[basin].title,
        html("span", {}, entries[basin].title.endsWith(`(${entries[basin].kind})`) ? "" : entries[basin].kind)),
      { onclick: () => take(basin) }));
    list.replaceChildren(...(options.length > 0 ? options : [html("li", {}, "No basin has this name.")]));
    input.setAttribute("aria-activedescendant", `match-${active}`);
    open(input.value.trim() !== "");
  };

  input.oninput = input.onfocus = () => {
    const key = keyOf(input.value);
    const ranked = names.map((own, basin) => ({ basin, rank: rankOf(own, key) })).filter(({ rank }) => key && rank >= 0);
    matches = ranked.sort((a, b) => a.rank - b.rank).slice(0, MOST_MATCHES).map(({ basin }) => basin);
    active = 0;
    show();
  };
  input.onblur = () => open(false);

  // The field keeps the focus, so that the list is still there for the click.
  list.onmousedown = (event) => event.preventDefault();
  input.onkeydown = (event) => {
    if (event.key === "Escape") {
      open(false);
    } else if (event.key === "Enter" && !list.hidden && matches.length > 0) {
      take(matches[active]);
    } else if ((event.key === "ArrowDown" || event.key === "ArrowUp") && matches.length > 0) {
      event.preventDefault();
      active = (active + (event.key === "ArrowDown" ? 1 : matches.length - 1)) % matches.length;
      show();
    }
  };
}
