// What the words of one masked message say of themselves, before it is compared with others. `parts` holds separators
// and words in turn, so a word has an odd index, and a masked word is empty:  ["", "took", " ", "", " ", "ms", ""]
import { MONTH_NAMES } from "../kernel/index.js";
import { isOutcome } from "./outcomes.js";

/** How many different words have to be seen in a word's position before it is taken for a variable. */
export enum MinVariants {
  /** In lower case, in a sentence. */
  Word = 3,
  /** A name, or what is quoted or follows `=`. Where there are few, they are often states worth seeing. */
  Value = 4,
  /** A key, a verb or the first word. */
  Constant = 12,
  /** A part of a request's route. Only so many show that it holds data, such as the titles of articles. */
  Segment = 32,
}

/** One constant word, or a run of variables. */
export interface Token {
  /** Empty for variables. */
  text: string;
  /** The word's number in the message. */
  word: number;
  minVariants: MinVariants;
  /** It never becomes a variable. */
  isOutcome: boolean;
}

const HOST = /^[a-z\d-]+(?:\.[a-z\d_-]+){2,}$/i;
const BOOLEAN = /^(?:true|false)$/i;
const NULL = /^(?:null|nil)$/i;
const UNIT =
  /^(?:[kmgt]i?b|b|bytes?|[mnu]?s|m?secs?|(?:milli)?seconds?|mins?|minutes?|hours?|days?|[ap]m|utc|gmt|[a-z][sd]t)$/i;
const WEEKDAY = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)$/;
const MONTHS = new Set(MONTH_NAMES.map((name) => name.slice(0, 3).toLowerCase()));
const VERB = /^[A-Za-z][a-z]+(?:ed|ing)$/;
const IDENTIFIER = /[a-z][A-Z]|_/;

export function findTokens(parts: string[]): Token[] {
  const tokens: Token[] = [];
  let isInRoute = isRequest(parts);
  for (let at = 1; at < parts.length; at += 2) {
    const word = at >> 1;
    isInRoute &&= word === 0 || parts[at - 1].endsWith("/");
    if (isInRoute && parts[at] !== "")
      tokens.push({ text: parts[at], word, minVariants: MinVariants.Segment, isOutcome: word === 0 });
    else if (!isVariable(parts, at))
      tokens.push({
        text: parts[at],
        word,
        minVariants: minVariantsOf(parts, at),
        isOutcome: statesOutcome(parts, at),
      });
    else if (tokens.at(-1)?.text !== "")
      tokens.push({ text: "", word, minVariants: MinVariants.Value, isOutcome: false });
  }
  return tokens;
}

/** The kernel makes one word of a request's status and method, and no other word has a space. */
export function isRequest(parts: string[]): boolean {
  return parts.length > 1 && parts[1].includes(" ");
}

function isVariable(parts: string[], at: number): boolean {
  const text = parts[at];
  if (text === "") return true;
  if (/\d/.test(text)) return !isKey(parts, at) || /\d$/.test(text);
  if (text.includes(".")) return isHost(parts, at) && !isOutcome(text);
  if (BOOLEAN.test(text) || NULL.test(text)) return !statesOutcome(parts, at);
  const followsNumber = parts[at - 2] === "" && parts[at - 1] === " ";
  if (followsNumber && UNIT.test(text)) return !isKey(parts, at);
  if (text.length !== 3) return false;
  return isMonth(parts, at) || isWeekday(parts, at);
}

/** As in `status failed`, and in `success=false`. */
function statesOutcome(parts: string[], at: number): boolean {
  const text = parts[at];
  return BOOLEAN.test(text) ? isOutcome(parts[at - 2] ?? "") : isOutcome(text);
}

/** It has a port, or three parts. The last part of a class or a constant has a capital, and a key is no host either. */
function isHost(parts: string[], at: number): boolean {
  const text = parts[at];
  if (parts[at + 1] === ":" && parts[at + 2] === "") return true;
  return HOST.test(text) && /\.[a-z]+$/.test(text) && !parts[at + 1].startsWith("=");
}

function isMonth(parts: string[], at: number): boolean {
  const text = parts[at] ?? "";
  return /^[A-Z]/.test(text) && MONTHS.has(text.toLowerCase()) && parts[at + 2] === "";
}

function isWeekday(parts: string[], at: number): boolean {
  return WEEKDAY.test(parts[at]) && (parts[at + 2] === "" || isMonth(parts, at + 2));
}

/** As in `key=`, `"key":`, `call(` and `module::`. */
function isKey(parts: string[], at: number): boolean {
  const after = parts[at + 1];
  return /^"? ?[=(]|^":|^::/.test(after) && !after.startsWith(" (");
}

function minVariantsOf(parts: string[], at: number): MinVariants {
  const before = parts[at - 1];
  const text = parts[at];
  const after = parts[at + 1];
  const labelsNumber = after.startsWith(":") && parts[at + 2] === "";
  if (at === 1 || labelsNumber || isKey(parts, at)) return MinVariants.Constant;
  const isQuotedOrAssigned = /[="'] ?$/.test(before) && !after.startsWith(" /");
  if (isQuotedOrAssigned) return MinVariants.Value;
  if (VERB.test(text) || IDENTIFIER.test(text)) return MinVariants.Constant;
  return /^[A-Z]/.test(text) ? MinVariants.Value : MinVariants.Word;
}
