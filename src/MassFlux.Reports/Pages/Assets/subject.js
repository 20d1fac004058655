// A place or a basin that can be selected, with its numbers in words.

import { unpackTables } from "./table.js";
import { unpackIntegers } from "./unpack.js";

/** @import { Tables } from "./table.js" */

export class Subject {
  /**
   * @param {Maps} maps
   * @param {Tables} tables
   * @param {{ title: string, column: number, caveats: string[], facts?: Facts, cell?: number, basin?: number }} own
   */
  constructor(maps, tables, { title, column, caveats, facts = {}, cell = -1, basin = -1 }) {
    this.maps = maps;
    this.tables = tables;
    this.title = title;
    this.column = column;
    this.caveats = caveats;
    this.facts = facts;
    this.cell = cell;
    this.basin = basin;
  }

  /**
   * Empty if it has no such number.
   * @param {string} table
   * @param {LayerMap["part"]} part
   */
  text(table, row = 0, part = "value") {
    return this.tables[table]?.text(row, this.column, part) ?? "";
  }

  /**
   * One number for each epoch; undefined if it has none.
   * @param {string} name
   * @param {LayerMap["part"]} part
   * @param {(k: number) => number} rowOf
   */
  overTime(name, part = "value", rowOf = (k) => k) {
    const table = this.tables[name];
    const numbers = table && this.maps.epochs.map((_, k) => table.number(rowOf(k), this.column, part));
    return numbers?.some(Number.isFinite) ? numbers : undefined;
  }

  /** What a chart draws. */
  series() {
    const season = (/** @type {number} */ k) => this.maps.epochs[k].season;
    return {
      values: this.overTime("value.estimate") ?? [],
      sigmas: this.overTime("value.estimate", "sigma"),
      truths: this.overTime("value.truth"),
      lows: this.overTime("usual.low", "value", season),
      highs: this.overTime("usual.high", "value", season),
    };
  }

  /**
   * Such as "−1.4, severe drought". One tile is too fine to be given a class.
   * @param {number} k
   */
  drought(k) {
    const { month } = this.maps.epochs[k];
    const index = this.text("drought.estimate", month);
    const kind = this.maps.droughtClasses[this.tables["drought.class"]?.number(month, this.column) ?? 0];
    return index && kind ? `${index}, ${kind} drought` : index;
  }

  /**
   * How an epoch's month compares with that month of all years.
   * @param {number} k
   */
  againstUsual(k) {
    const { month, season } = this.maps.epochs[k];
    if (!this.drought(k)) {
      return "";
    }

    const name = this.maps.months[month];
    return `The usual ${name.split(" ")[0]} has ${this.text("usual.low", season)} to ${this.text("usual.high", season)} cm. `
      + `Drought index of ${name}: ${this.drought(k)}.`;
  }

  trend() {
    const height = this.text("trend.estimate");
    const remarks = [this.facts.mass && `${this.facts.mass} Gt/yr`, this.text("trend.significant") === "0" && "not significant"];
    const aside = remarks.filter(Boolean).join(", ");
    return height && `${height} cm/yr${aside && ` (${aside})`}`;
  }

  /**
   * What a map of a layer shows of it, with the unit.
   * @param {Layer} layer
   * @param {LayerMap} map
   * @param {number} k
   */
  reading(layer, map, k) {
    if (map.table === "drought.estimate") {
      return this.drought(k);
    }

    if (map.table === "trend.estimate") {
      return this.trend();
    }

    const number = this.text(map.table, layer.span ? 0 : k, map.part);
    return number && `${number} ${layer.unit}`;
  }
}

/**
 * All places and basins of a page.
 * @param {Maps} maps
 * @param {BasinEntry[]} entries
 */
export async function unpackSubjects(maps, entries) {
  const { places } = maps;
  const [[ofPlaces, ofBlends, ofBasins], [longitudes, latitudes, blends, caveats]] = await Promise.all([
    Promise.all([maps.tables.places, maps.tables.blends, maps.tables.basins].map(unpackTables)),
    Promise.all([places.longitudes, places.latitudes, places.blends, places.caveats].map(unpackIntegers)),
  ]);
  const angle = (/** @type {number} */ tenths, /** @type {string} */ sides) =>
    `${(Math.abs(tenths) / 10).toFixed(1)}°${sides[tenths < 0 ? 1 : 0]}`;
  return {
    basins: entries.map((entry, basin) => new Subject(maps, ofBasins, { ...entry, basin })),

    /** @param {number} cell */
    place: (cell) => new Subject(maps, ofPlaces, {
      title: `Around ${angle(latitudes[cell], "NS")} ${angle(longitudes[cell], "EW")}`,
      column: cell,
      caveats: [places.sentences[caveats[cell]]].filter(Boolean),
      cell,
    }),

    hasBlends: blends.some((blend) => blend >= 0),

    /**
     * For each place, the number that it is painted with: its own, or that of its blend (Blends.cs).
     * @param {string} name
     * @param {number} row
     * @param {LayerMap["part"]} part
     */
    painted: (name, row, part = "value") => Float64Array.from(blends, (blend, cell) =>
      (blend >= 0 ? ofBlends[name]?.number(row, blend, part) : ofPlaces[name]?.number(row, cell, part)) ?? NaN),
  };
}

/** @typedef {Awaited<ReturnType<typeof unpackSubjects>>} Subjects */
