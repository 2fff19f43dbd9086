const EXACT = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });
const ROUNDED = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const SHORT = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

const withUnit = (text, unit) => unit ? `${text}\u00a0${unit}` : text;

export const count = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
export const percent = (fraction) => PERCENT.format(fraction);

/** Five digits, or all those of the whole part. */
export const amount = (value, unit) => withUnit((Math.abs(value) < 1e4 ? SHORT : ROUNDED).format(value), unit);
export const exactAmount = (value, unit) => withUnit(EXACT.format(value), unit);

export function distance(value, unit) {
  return amount(unit === "m" && value >= 10 ? Math.round(value) : value, unit);
}
