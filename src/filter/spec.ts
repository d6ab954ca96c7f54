// A filter as plain data, so that it can be compared, listed, and sent to another thread. The command, the viewer, the
// summary and the library all make one of these, and filter.ts compiles it.
import type { Level } from "../kernel/index.js";
import type { TextPattern } from "./text-patterns.js";

/** A line passes if every condition holds. */
export interface FilterSpec {
  conditions: Condition[];
  context?: ContextSize;
}

/** How many lines are shown round those that pass, with `--` between groups. */
export interface ContextSize {
  before: number;
  after: number;
}

export type Condition =
  | LevelCondition
  | TimeCondition
  | QueryCondition
  | TextCondition
  | PatternCondition
  | BaselineCondition
  | InputCondition;

export interface LevelCondition {
  kind: "level";
  /** The lowest that passes. */
  level: Level;
}

export interface TimeCondition {
  kind: "since" | "until";
  /** What messages call the condition: a flag, or an option of the library. */
  option: string;
  /** A TIME as the user wrote it. */
  typed: string;
  /** What `15m` is counted from. */
  now: number;
  /** The log's last time, on whose day `10:30` is meant. Without it, that is today. */
  lastTime?: number;
  /** For `until`: the TIME itself is left out, as in `time < 14:30`. */
  isExclusive?: boolean;
}

export interface QueryCondition {
  kind: "query";
  option: string;
  /** All of them have to hold. */
  queries: string[];
  ignoresCase: boolean;
}

/** A line matches as it is stored, or as `--pretty` and `--time` show it. */
export interface TextCondition {
  kind: "text";
  option: string;
  /** Any of them may match. */
  sources: TextPattern[];
  ignoresCase: boolean;
  drops: boolean;
  /** Whether a match decides for its own line, or for every line of its record. Only the viewer goes by event. */
  scope: "line" | "record" | "event";
}

/** The records of one of the summary's patterns. */
export interface PatternCondition {
  kind: "pattern";
  /** As `packPattern` writes it. */
  packed: string;
  drops: boolean;
  /** A record with a trace may show its pattern only in a later line. */
  scope: "line" | "record";
}

/** What is new: the lines whose pattern another log never has. */
export interface BaselineCondition {
  kind: "baseline";
  /** What the user calls the other log. */
  name: string;
  /** The slots of a `HashSet` of its messages. Their memory is shared, so they are not copied for another thread. */
  known: Float64Array;
}

export interface InputCondition {
  kind: "input";
  /** As the inputs' labels have them. */
  names: string[];
  drops: boolean;
}

export const NO_FILTER: FilterSpec = { conditions: [] };

export function hasCondition({ conditions }: FilterSpec, kind: Condition["kind"]): boolean {
  return conditions.some((condition) => condition.kind === kind);
}

export function isTimeCondition(condition: Condition): condition is TimeCondition {
  return condition.kind === "since" || condition.kind === "until";
}

/** Whether a match in any line decides for the whole record, which only a driver can see. */
export function takesRecords(condition: Condition): condition is TextCondition | PatternCondition {
  return "scope" in condition && condition.scope !== "line";
}
