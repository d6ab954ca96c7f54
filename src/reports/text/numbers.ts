// Shares and amounts, for a person.
import { writeNumber } from "./plain-text.js";

const DIGITS = 3;
/** Each unit's milliseconds, and from how many of them on it is used. */
const UNITS = [
  { name: "d", size: 86_400_000, from: 3 },
  { name: "h", size: 3_600_000, from: 2 },
  { name: "m", size: 60_000, from: 2 },
  { name: "s", size: 1000, from: 1 },
  { name: "ms", size: 1, from: 1 },
  { name: "us", size: 1e-3, from: 1 },
  { name: "ns", size: 1e-6, from: 0 },
];

/** Only all is 100%, and only none is 0%. */
export function writeShare(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? "0%" : "100%";
  const percent = (100 * part) / whole;
  if (percent < 0.1) return "<0.1%";
  return percent > 99.9 ? ">99.9%" : `${percent.toFixed(1)}%`;
}

/** With three digits, but a number keeps all that stand before its point. A duration is given in milliseconds. */
export function writeAmount(amount: number, isDuration: boolean): string {
  if (amount < 0) return `-${writeAmount(-amount, isDuration)}`;
  const unit = isDuration && amount > 0 ? UNITS.find(({ size, from }) => amount >= from * size) : undefined;
  if (unit) return writeAmount(amount / unit.size, false) + unit.name;
  if (amount > Number.MAX_SAFE_INTEGER) return amount.toExponential(DIGITS - 1);
  return amount >= 10 ** (DIGITS - 1) ? writeNumber(Math.round(amount)) : String(Number(amount.toPrecision(DIGITS)));
}
