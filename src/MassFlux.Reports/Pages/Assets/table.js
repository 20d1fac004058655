// Reads the tables that NumberTable.cs writes. Their numbers come rounded, and are only spelt here.

import { readIntegers, unpackBytes } from "./unpack.js";

/** @typedef {Record<string, Table | undefined>} Tables */
/** @typedef {ArrayLike<number>[]} Rows */

const POWERS = [1, 1e1, 1e2, 1e3, 1e4];

/**
 * Adds to each number the sum of the changes up to its place.
 * @param {Int32Array} row
 * @param {Int32Array} changes
 * @returns {number} The bits that the largest number needs, as a mask.
 */
function addChanges(row, changes) {
  let bits = 0;
  for (let i = 0, change = 0; i < row.length; i++) {
    change += changes[i];
    row[i] += change;
    bits |= Math.abs(row[i]);
  }

  return bits;
}

/**
 * Each number is stored less the one before it in its row, and each row less the row before. Fresh memory is the slowest part of opening
 * a page, so each row gets the narrowest type that holds it.
 * @param {Packed | number} packed A number stands for all.
 * @param {PackedTable} table
 * @returns {Promise<Rows>}
 */
async function unpackRows(packed, { rows, columns }) {
  const row = new Int32Array(columns);
  if (typeof packed === "number") {
    return Array(rows).fill(row.fill(packed));
  }

  const bytes = await unpackBytes(packed);
  const changes = new Int32Array(columns);
  let at = 0;
  return Array.from({ length: rows }, () => {
    at = readIntegers(bytes, at, changes);
    const bits = addChanges(row, changes);
    return bits < 2 ** 7 ? new Int8Array(row) : bits < 2 ** 15 ? new Int16Array(row) : row.slice();
  });
}

export class Table {
  /** @param {Rows[]} parts */
  constructor([digits, sigmas, decimals]) {
    this.digits = digits;
    this.sigmas = sigmas;
    this.decimals = decimals;
  }

  /**
   * NaN where there is none, as in a row or a column of −1.
   * @param {number} row
   * @param {number} column
   * @param {LayerMap["part"]} part
   */
  number(row, column, part = "value") {
    const decimals = this.decimals[row]?.[column] ?? -1;
    if (decimals < 0 || (part === "sigma" && this.sigmas[row][column] < 0)) {
      return NaN;
    }

    const digits = (part === "sigma" ? this.sigmas : this.digits)[row][column];
    return (part === "size" ? Math.abs(digits) : digits) / POWERS[decimals];
  }

  /**
   * Such as "−36 ± 31", or only the sigma; empty where there is no number.
   * @param {number} row
   * @param {number} column
   * @param {LayerMap["part"]} part
   */
  text(row, column, part = "value") {
    return [this.number(row, column, part), part === "value" ? this.number(row, column, "sigma") : NaN]
      .filter((number) => !Number.isNaN(number))
      .map((number) => number.toFixed(this.decimals[row][column]).replace("-", "−"))
      .join(" ± ");
  }
}

/**
 * @param {Record<string, PackedTable>} packed
 * @returns {Promise<Tables>}
 */
export async function unpackTables(packed) {
  return Object.fromEntries(await Promise.all(Object.entries(packed).map(async ([name, table]) => {
    const parts = [table.digits, table.sigmas, table.decimals].map((part) => unpackRows(part, table));
    return [name, new Table(await Promise.all(parts))];
  })));
}
