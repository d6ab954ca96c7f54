import { CUT, cutLine } from "../support/cut-line.js";
import { toSafeJson } from "../support/safe-json.js";

const STRING = /"(?:[^"\\]+|\\.)*"/g;
const SHORTEST_STRING = 64;
/** An object keeps so many members at least, so that a report keeps its shape. */
const MIN_MEMBERS = 16;
/** The members that count what a report's list leaves out. */
const MORE_OF: Record<string, string> = { patterns: "morePatterns", groups: "moreGroups" };

/**
 * An object that is still JSON, of at most so many bytes, with `"cut":true` as its last member. Long strings are cut
 * first, and then long lists and objects. Nothing if the text is no object, or cannot be made that short.
 */
export function cutJson(text: string, maxBytes: number): string | undefined {
  const whole = parseObject(text);
  if (whole === undefined) return undefined;
  const mark = (json: string): string => `${json.trimEnd().slice(0, -1)}${json.includes(":") ? "," : ""}"cut":true}`;
  const fits = (json: string): boolean => Buffer.byteLength(json) <= maxBytes;
  // The text itself is changed where that is enough, since parsing rounds long numbers.
  let shorter = text;
  for (let length = maxBytes / 2; length >= SHORTEST_STRING; length *= 3 / 4) {
    shorter = cutStrings(shorter, length);
    if (fits(mark(shorter))) return mark(shorter);
  }
  const parsed = parseObject(cutStrings(shorter, SHORTEST_STRING)) ?? whole;
  for (let items = Math.floor(maxBytes / 4); items >= 0; items = Math.min(items - 1, Math.floor(items * 0.8))) {
    const json = mark(toSafeJson(cutMembers(parsed, items)));
    if (fits(json)) return json;
  }
  return undefined;
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    return text.startsWith("{") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function cutStrings(json: string, maxBytes: number): string {
  return json.replace(STRING, (string) =>
    string.length > maxBytes + CUT.length ? toSafeJson(cutLine(JSON.parse(string), maxBytes)) : string,
  );
}

function cutMembers(whole: Record<string, unknown>, items: number): Record<string, unknown> {
  const cut = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.slice(0, items).map(cut);
    if (typeof value !== "object" || value === null) return value;
    const members = Object.entries(value).slice(0, Math.max(MIN_MEMBERS, items));
    return Object.fromEntries(members.map(([key, member]) => [key, cut(member)]));
  };
  const top = Object.entries(whole).slice(0, Math.max(MIN_MEMBERS, items));
  const result = Object.fromEntries(top.map(([key, member]) => [key, cut(member)]));
  for (const [key, more] of Object.entries(MORE_OF)) {
    const [list, count] = [whole[key], whole[more]];
    if (Array.isArray(list) && typeof count === "number") result[more] = count + Math.max(0, list.length - items);
  }
  return result;
}
