// JSON as a person reads it: a row for each value, with escapes decoded, and with the JSON inside a string opened too.
import { isJson, listTokens } from "../../format/indent-json.js";

export interface OutlineRow {
  depth: number;
  /** A member's key, or an item's index. */
  name: string;
  /** It may have several lines. It is empty where the members follow, one level deeper. */
  value: string;
}

/** What lies deeper is shown as it is written. */
const MAX_DEPTH = 16;
const OPENS_JSON = /^\s*(?:\{\s*"|\[\s*["{[])/;

/** The members of an object, or the items of an array. Numbers stay as they are written. */
export function outlineJson(json: string, depth = 0): OutlineRow[] {
  return isJson(json) ? outlineMembers(listTokens(json), depth) : [];
}

/** A text that is itself JSON is opened. */
export function outlineText(name: string, text: string, depth = 0): OutlineRow[] {
  const members = depth < MAX_DEPTH && OPENS_JSON.test(text) ? outlineJson(text, depth + 1) : [];
  const value = members.length > 0 ? "" : text.trimEnd() || JSON.stringify(text);
  return [{ depth, name, value }, ...members];
}

function outlineMembers(tokens: string[], depth: number): OutlineRow[] {
  const isObject = tokens[0] === "{";
  return splitMembers(tokens).flatMap((member, index) =>
    isObject ? outlineValue(JSON.parse(member[0]), member.slice(2), depth) : outlineValue(`[${index}]`, member, depth),
  );
}

function outlineValue(name: string, tokens: string[], depth: number): OutlineRow[] {
  const [first] = tokens;
  if (first.startsWith('"')) return outlineText(name, JSON.parse(first), depth);
  const isListOfScalars = first === "[" && !tokens.slice(1).some((token) => /^["{[]/.test(token));
  if (tokens.length === 1 || isListOfScalars || depth >= MAX_DEPTH) return [{ depth, name, value: tokens.join("") }];
  return [{ depth, name, value: "" }, ...outlineMembers(tokens, depth + 1)];
}

/** The tokens between the outermost brackets, cut at the commas of that level. */
function splitMembers(tokens: string[]): string[][] {
  const members: string[][] = [[]];
  let nesting = 0;
  for (const token of tokens.slice(1, -1)) {
    if (token === "{" || token === "[") nesting++;
    if (token === "}" || token === "]") nesting--;
    if (token === "," && nesting === 0) members.push([]);
    else members[members.length - 1].push(token);
  }
  return members.filter(({ length }) => length > 0);
}
