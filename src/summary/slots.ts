// What the words of one shape say of themselves, before it is compared with others.
import { MONTH_NAMES } from "../kernel/index.js";

/** How readily a word is taken for a variable: the number of different ones that have to be seen in its place. */
export enum Doubt {
  /** In lower case, in a sentence. */
  Word = 3,
  /** A name, or what is quoted or follows `=`. Where there are few, they are often states worth seeing. */
  Value = 4,
  /** A key, a verb or the first word. */
  Constant = 12,
}

/** One constant word, or a run of variables. */
export interface Slot {
  /** Empty for variables. */
  text: string;
  /** The word's number in the shape. */
  word: number;
  doubt: Doubt;
}

const HOST = /^[a-z\d-]+(?:\.[a-z\d_-]+){2,}$/i;
const TRUTH = /^(?:true|false|null|nil)$/i;
const UNIT =
  /^(?:[kmgt]i?b|b|bytes?|[mnu]?s|m?secs?|(?:milli)?seconds?|mins?|minutes?|hours?|days?|[ap]m|utc|gmt|[a-z][sd]t)$/i;
const WEEKDAY = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)$/;
const MONTHS = new Set(MONTH_NAMES.map((name) => name.slice(0, 3).toLowerCase()));
const VERB = /^[A-Za-z][a-z]+(?:ed|ing)$/;

export function findSlots(parts: string[]): Slot[] {
  const slots: Slot[] = [];
  for (let at = 1; at < parts.length; at += 2) {
    const word = at >> 1;
    if (!isVariable(parts, at)) slots.push({ text: parts[at], word, doubt: doubtOf(parts, at) });
    else if (slots.at(-1)?.text !== "") slots.push({ text: "", word, doubt: Doubt.Value });
  }
  return slots;
}

function isVariable(parts: string[], at: number): boolean {
  const text = parts[at];
  if (text === "") return true;
  if (/\d/.test(text)) return !isKey(parts, at) || /\d$/.test(text);
  if (text.includes(".")) return isHost(parts, at);
  if (text.length <= 5 && TRUTH.test(text)) return true;
  if (parts[at - 2] === "" && parts[at - 1] === " " && UNIT.test(text)) return !isKey(parts, at);
  if (text.length !== 3) return false;
  return isMonth(parts, at) || (WEEKDAY.test(text) && (parts[at + 2] === "" || isMonth(parts, at + 2)));
}

/** With a port, or of three parts. A class or a constant ends in a capital's word, and a key is no host either. */
function isHost(parts: string[], at: number): boolean {
  const text = parts[at];
  if (parts[at + 1] === ":" && parts[at + 2] === "") return true;
  return HOST.test(text) && /\.[a-z]+$/.test(text) && !parts[at + 1].startsWith("=");
}

function isMonth(parts: string[], at: number): boolean {
  const text = parts[at] ?? "";
  return /^[A-Z]/.test(text) && MONTHS.has(text.toLowerCase()) && parts[at + 2] === "";
}

function isKey(parts: string[], at: number): boolean {
  return /^"? ?[=(]|^":|^::/.test(parts[at + 1]) && !parts[at + 1].startsWith(" (");
}

function doubtOf(parts: string[], at: number): Doubt {
  const [before, text, after] = [parts[at - 1], parts[at], parts[at + 1]];
  if (isKey(parts, at) || at === 1 || (after.startsWith(":") && parts[at + 2] === "")) return Doubt.Constant;
  if (/[="'] ?$/.test(before) && !after.startsWith(" /")) return Doubt.Value;
  if (VERB.test(text) || /[a-z][A-Z]|_/.test(text)) return Doubt.Constant;
  return /^[A-Z]/.test(text) ? Doubt.Value : Doubt.Word;
}
