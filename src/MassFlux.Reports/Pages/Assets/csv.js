// The series of a place or a basin as a table.

import { middleOf } from "./chart.js";
import { unpackText } from "./unpack.js";

/** @import { Subject } from "./subject.js" */

/** @param {string[]} lines */
const csvOf = (lines) => new Blob([`${lines.join("\n")}\n`], { type: "text/csv" });

/**
 * Joins the cells of BasinFiles.cs, which gives the very table of the command "series".
 * @param {BasinFiles} files
 * @param {number} basin
 */
export async function basinCsv(files, basin) {
  const [times, numbers] = await Promise.all([files.times, files.numbers].map(async (packed) => (await unpackText(packed)).split("\n")));
  const place = files.basins.indexOf(basin);
  return csvOf([files.header, ...times.map((line, k) => {
    const [middle, start, end] = line.split(",");
    return [middle, files.names[place], numbers[place * times.length + k], start, end].join();
  })]);
}

/**
 * With the digits that the page shows.
 * @param {Epoch[]} epochs
 * @param {Subject} place
 */
export function placeCsv(epochs, place) {
  const time = (/** @type {number} */ milliseconds) => new Date(milliseconds).toISOString().slice(0, 19);
  return csvOf(["time,lwe_cm,sigma_cm,start,end", ...epochs.map((epoch, k) => {
    const [value, sigma = ""] = place.text("value.estimate", k).replace("−", "-").split(" ± ");
    return [time(middleOf(epoch)), value, sigma, time(epoch.start), time(epoch.end)].join();
  })]);
}
