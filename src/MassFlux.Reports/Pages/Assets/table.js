// Reads the tables that NumberTable.cs writes. Their numbers come rounded, and are only spelt here.

import { unpackIntegers } from "./unpack.js";

/** @typedef {Record<string, Table | undefined>} Tables */

const POWERS = [1, 1e1, 1e2, 1e3, 1e4];

/**
 * Each number is stored less the one before it in its row, and each row less the row before.
 * @param {Packed | number} packed A number stands for all.
 * @param {PackedTable} table
 */
async function unpackRows(packed, { rows, columns }) {
  if (typeof packed === "number") {
    return new Int32Array(rows * columns).fill(packed);
  }

  const numbers = await unpackIntegers(packed);
  for (let start = 0; start < numbers.length; start += columns) {
    for (let i = start + 1; i < start + columns; i++) {
      numbers[i] += numbers[i - 1];
    }
  }

  for (let i = columns; i < numbers.length; i++) {
    numbers[i] += numbers[i - columns];
  }

  return numbers;
}

export class Table {
  /**
   * @param {number} columns
   * @param {Int32Array[]} parts
   */
  constructor(columns, [digits, sigmas, decimals]) {
    this.columns = columns;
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
    const at = row * this.columns + column;
    if (row < 0 || column < 0 || this.decimals[at] < 0 || (part === "sigma" && this.sigmas[at] < 0)) {
      return NaN;
    }

    const digits = part === "sigma" ? this.sigmas[at] : this.digits[at];
    return (part === "size" ? Math.abs(digits) : digits) / POWERS[this.decimals[at]];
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
      .map((number) => number.toFixed(this.decimals[row * this.columns + column]).replace("-", "−"))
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
    return [name, new Table(table.columns, await Promise.all(parts))];
  })));
}
