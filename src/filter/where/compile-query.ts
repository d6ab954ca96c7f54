// Turns queries into the kernel's tests, each of which says where to go on if it holds, and where if not.

import {
  Answer,
  type FieldTest,
  findFieldKey,
  LEVEL_NAMES,
  LEVEL_WORDS,
  Level,
  Relation,
  Subject,
} from "../../kernel/index.js";
import { parseTimeSpan, type TimeSpan } from "../../records/time/time-span.js";
import { adoptRegExp, compilePattern } from "../../regex/compile-pattern.js";
import type { Pattern } from "../../regex/pattern.js";
import { describeUnknown } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { type AddressRange, parseAddressRange } from "./address-range.js";
import { type Comparison, faultAt, type Operator, parseQuery, type Query } from "./parse-query.js";

export interface CompiledQuery {
  tests: FieldTest[];
  /** The tests that the host runs: regexes, and ranges of addresses. */
  regexes: ({ source: string; pattern: Pattern } | { source: string; range: AddressRange })[];
  spans: TimeSpan[];
}

const RELATIONS: Record<Operator, Relation> = {
  "=": Relation.Equal,
  "!=": Relation.Less | Relation.Greater | Relation.Unlike,
  "<": Relation.Less,
  "<=": Relation.Less | Relation.Equal,
  ">": Relation.Greater,
  ">=": Relation.Greater | Relation.Equal,
  "~=": Relation.Contains,
  "!~=": Relation.Lacks,
  "~~=": Relation.Matches,
  "!~~=": Relation.Differs,
  exists: Relation.Exists,
};
/** Numbers and durations, which have no case. */
const AMOUNT = /^[-+]?(?:[\d.]+[eE][-+]?\d+|(?:[\d.]+ ?(?:min|sec|[\xb5\u03bcmnu]?s|[mhdw]))+)$/;

/** All of `texts` have to hold. */
export function compileQueries(texts: readonly string[], ignoresCase: boolean): CompiledQuery {
  const compiled: CompiledQuery = { tests: [], regexes: [], spans: [] };
  const { tests } = compiled;
  // From the last test to the first, so that each knows those that it leads to.
  const add = (text: string, query: Query, ifTrue: number, ifFalse: number): number => {
    if (query.kind === "not") return add(text, query.part, ifFalse, ifTrue);
    const ofClass = query.kind === "test" ? expandStatusClass(query) : undefined;
    if (ofClass) return add(text, ofClass, ifTrue, ifFalse);
    if (query.kind === "test")
      return tests.push({ ...compileTest(text, query, ignoresCase, compiled), ifTrue, ifFalse }) - 1;
    return query.kind === "and"
      ? query.parts.reduceRight((next, part) => add(text, part, next, ifFalse), ifTrue)
      : query.parts.reduceRight((next, part) => add(text, part, ifTrue, next), ifFalse);
  };
  texts.reduceRight<number>((next, text) => add(text, parseQuery(text), next, Answer.No), Answer.Yes);
  const turn = (target: number): number => (target < 0 ? target : tests.length - 1 - target);
  for (const test of tests.reverse()) Object.assign(test, { ifTrue: turn(test.ifTrue), ifFalse: turn(test.ifFalse) });
  return compiled;
}

/** `status = 5xx` holds for 500 to 599, and for that very text. */
function expandStatusClass(comparison: Comparison): Query | undefined {
  const { operator, value } = comparison;
  if ((operator !== "=" && operator !== "!=") || !/^[1-5]xx$/i.test(value)) return undefined;
  const compare = (by: Operator, text: string): Comparison => ({ ...comparison, operator: by, value: text });
  const inRange: Query = { kind: "and", parts: [compare(">=", `${value[0]}00`), compare("<=", `${value[0]}99`)] };
  const isText: Query = { kind: "and", parts: [compare(">=", value), compare("<=", value)] };
  const equals: Query = { kind: "or", parts: [inRange, isText] };
  return operator === "=" ? equals : { kind: "and", parts: [compare("exists", ""), { kind: "not", part: equals }] };
}

function compileTest(
  text: string,
  comparison: Comparison,
  ignoresCase: boolean,
  { regexes, spans }: CompiledQuery,
): Omit<FieldTest, "ifTrue" | "ifFalse"> {
  const { key, operator, value } = comparison;
  const test = { ...findFieldKey(key, comparison.isLiteral), relation: RELATIONS[operator], value, argument: 0 };
  const span = findTimeSpan(comparison);
  if (span) return { ...test, subject: Subject.Time, argument: spans.push(span) - 1 };
  const range = operator === "=" || operator === "!=" ? parseAddressRange(value) : undefined;
  const relation = operator.startsWith("!") ? Relation.Differs : Relation.Matches;
  if (range) return { ...test, relation, argument: regexes.push({ source: value, range }) - 1 };
  try {
    const level = test.subject === Subject.Level ? readLevel(comparison) : Level.None;
    const pattern = level === Level.None ? findPattern(comparison, ignoresCase) : undefined;
    if (pattern === undefined) return { ...test, argument: level };
    return { ...test, relation, argument: regexes.push({ source: value, pattern }) - 1 };
  } catch (error) {
    throw error instanceof ConfigError ? faultAt(text, comparison.place, error.message) : error;
  }
}

/** `time` is the record's own where it is compared with a date or a clock. A number or a duration is a field's. */
function findTimeSpan({ key, isLiteral, operator, value }: Comparison): TimeSpan | undefined {
  const isTime = key === "time" && !isLiteral && RELATIONS[operator] < Relation.Contains;
  if (!isTime || !/\d:\d|\d[-/.]\w+[-/.]\d|^(?:today|yesterday)/.test(value)) return undefined;
  try {
    return parseTimeSpan(value);
  } catch {
    return undefined;
  }
}

/** Any word may equal a level as it is written, but only a known one has a rank. */
function readLevel({ operator, value }: Comparison): Level {
  if (RELATIONS[operator] >= Relation.Contains) return Level.None;
  if (Object.hasOwn(LEVEL_WORDS, value.toUpperCase())) return LEVEL_WORDS[value.toUpperCase()];
  if (/[<>]/.test(operator) && !/^\d+$/.test(value))
    throw new ConfigError(describeUnknown("level", value, LEVEL_NAMES));
  return Level.None;
}

/** The kernel compares bytes, so it takes a regex to ignore case. */
function findPattern({ operator, value }: Comparison, ignoresCase: boolean): Pattern | undefined {
  if (operator.includes("~~")) return compilePattern(value, { dialect: "rust", ignoresCase }).pattern;
  if (!ignoresCase || /[<>]/.test(operator) || value.toLowerCase() === value.toUpperCase()) return undefined;
  const source = value.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");
  if (operator.includes("~")) return adoptRegExp(new RegExp(source, "u"), true);
  return AMOUNT.test(value) ? undefined : adoptRegExp(new RegExp(`^${source}$`, "u"), true);
}
