import { writeCount, writeNumber } from "../../reports/text/plain-text.js";

export function count(amount: number, noun = ""): string {
  return noun === "" ? writeNumber(amount) : writeCount(amount, noun);
}

export function percent(share: number): string {
  return `${Math.floor(100 * share)}%`;
}
