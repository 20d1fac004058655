// The round numbers and dates that are marked along an axis.

const DAY = 86400e3;

/** @param {number} least */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= 0.999 * least) ?? 10);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
export function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * Round days, months or years, as many as a width has room for.
 * @param {number} from
 * @param {number} to
 * @param {number} width
 */
export function dateTicks(from, to, width) {
  const daysFor = (/** @type {number} */ labelWidth) => ((to - from) / DAY) * (labelWidth / width);
  const tick = (/** @type {number} */ time, /** @type {number} */ letters) =>
    ({ time, text: new Date(time).toISOString().slice(0, letters) });
  const days = [1, 2, 7, 14].find((step) => step >= daysFor(95));
  if (days) {
    return multiples(from, to, days * DAY).map((time) => tick(time, 10));
  }

  const months = [1, 2, 3, 6].find((step) => 30 * step >= daysFor(75)) ?? 12 * roundStep(Math.max(1, daysFor(50) / 365));
  const monthOf = (/** @type {number} */ time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  return multiples(monthOf(from - 1) + 1, monthOf(to), months)
    .map((month) => tick(Date.UTC(Math.floor(month / 12), month % 12), months < 12 ? 7 : 4));
}
