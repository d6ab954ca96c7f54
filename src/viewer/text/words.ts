// The words and values of a line that somebody may want to follow through a log.
import type { Match } from "../search.js";

export interface Word extends Match {
  text: string;
  /** How likely it is to be the one that is wanted. An id is the likeliest. */
  score: number;
}

const MAX_WORDS = 2000;
const LONGEST_WORD = 256;
/** Letters and digits, with the signs that join them into one path, address, name or id. */
const WORD = /\/?[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_.:@/+%-]*[\p{L}\p{M}\p{N}_])?/gu;
const PART = /[^/:]+/g;
const QUOTED = /"((?:[^"\\\n]|\\.)*)"/g;
const STAMP = /\d{4}[-/]\d\d[-/]\d\d|(?:^|\D)\d\d:\d\d:\d\d(?!:)|^\d\d\/\w{3}\/\d{4}/;
/** What follows a key, in JSON and in logfmt. */
const AFTER_KEY = /^(?:\\?"\s*:|=)/;
const AFTER_ID_KEY = /(?:(?:\b|_|[rc])id|Id|ID|trace|req|request|session|txn?)\\?["']?\s*[=:#]?\s*\\?["']?$/;
const AMOUNT = /^[\d.]+[a-z\u00b5%]{1,3}$/i;
const ADDRESS = /^\d{1,3}(?:\.\d{1,3}){3}$|^[^@]+@[^@]+$/;

/** In the order of the line. A path or a quoted text comes before its parts. Keys are left out, unless there is no more. */
export function findWords(line: string): Word[] {
  const toWord = (text: string, from: number): Word => ({
    text,
    from,
    to: from + text.length,
    score: scoreOf(line, text, from),
  });
  const words: Word[] = [];
  for (const { 0: text, index } of line.matchAll(WORD)) {
    if (words.length >= MAX_WORDS) break;
    words.push(toWord(text, index));
    const parts = STAMP.test(text) ? [] : [...text.matchAll(PART)].filter(([part]) => part !== text && part.length > 1);
    words.push(...parts.map((part) => toWord(part[0], index + part.index)));
  }
  for (const { 1: text, index } of line.slice(0, words.at(-1)?.to).concat('"').matchAll(QUOTED))
    if (/\w \S/.test(text) && line[index + 1 + text.length] === '"')
      words.push({ ...toWord(text, index + 1), score: 0 });
  const usable = words.filter(({ text }) => text.length <= LONGEST_WORD);
  const values = usable.filter(({ to }) => !AFTER_KEY.test(line.slice(to, to + 4)));
  return (values.length > 0 ? values : usable).sort((a, b) => a.from - b.from || b.to - a.to);
}

function scoreOf(line: string, word: string, from: number): number {
  if (STAMP.test(word)) return -1;
  const digits = word.replace(/\D/g, "").length;
  const isToken = /^[\w-]+$/.test(word) && !AMOUNT.test(word);
  const before = line.slice(Math.max(0, from - 16), from);
  // Of a request's id and a user's, the request's is the longer.
  const length = Math.min(word.length, 40) / 100;
  if (isToken && digits > 0 && AFTER_ID_KEY.test(before))
    return (/req|trace|corr|\brid/i.test(before) ? 7 : 6) + length;
  if (isToken && word.length >= 8 && /^[\da-f-]+$/i.test(word) && /\d/.test(word) && /[a-f]/i.test(word)) return 5;
  if (isToken && word.length >= 5 && digits >= 2 && /[a-z]/i.test(word)) return 4 + digits / word.length;
  if (ADDRESS.test(word)) return 3;
  return isToken && digits >= 4 ? 2 : Number(digits === 0) * (/^[A-Z]+$/.test(word) ? 0.5 : 1 + length);
}
