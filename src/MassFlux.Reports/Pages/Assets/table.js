// Reads the tables that PackedRows.cs writes.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const DIGIT_OF_CODE = Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));

/** A table with a single row, such as a trend, has that row at every time. */
function valueAt(table, row, column) {
  const at = table.digits * (column * table.rows + Math.min(row, table.rows - 1));
  const first = DIGIT_OF_CODE[table.levels.charCodeAt(at)];
  const level = table.digits === 1 ? first : 64 * first + DIGIT_OF_CODE[table.levels.charCodeAt(at + 1)];
  return table.lows[column] + table.steps[column] * level;
}

const rowOf = (table, row) => table.lows.map((_, column) => valueAt(table, row, column));

const columnOf = (table, column) => table && Array.from({ length: table.rows }, (_, row) => valueAt(table, row, column));
