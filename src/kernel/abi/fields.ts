// What the host and the kernel tell each other of JSON and logfmt fields.
import { Address } from "./layout.js";
import { Limit } from "./limits.js";
import { Column } from "./lines.js";

export enum FieldRole {
  None,
  Time,
  Level,
  Message,
  Logger,
}

export enum FieldLimit {
  Depth = 64,
  /** How many times longer than its source a pretty record may be. Flattening repeats keys, and could square it. */
  Growth = 32,
  Query = 4 * 1024 * 1024,
  /** The bytes of a frame: the lengths of what stands before and after a time's clock, then those two texts. */
  Frame = 32,
  InputName = 8192,
}

export enum Job {
  /** Given for a query: the level of the line's record; and whether it opens that, when `Matches` is all that is asked. */
  Level,
  OpensRecord,
  /** Given for a composite whose stored line has envelopes: the address of a copy of that line. Otherwise 0. */
  Origin,
  /** Given: whether it is a table's row. */
  IsRow,
  /** Given for a pretty line: whether it is wanted; the address of its time's frame, or 0; and the seconds of its day. */
  IsWanted,
  Frame,
  Seconds,
  /** Answered: `Outcome` flags; where its values end; or where its pretty text ends, and how many lines that has, or 0. */
  Result,
  Height,
  Count,
}

/**
 * What a query or `--pretty` works with. Nothing is being highlighted meanwhile, so all of it lies in `Address.Marks`,
 * past the few marks that reading a stamp leaves there.
 */
export enum Scratch {
  /** The rows of lines.ts, and a job for each. */
  Rows = Address.Marks + 4096,
  Jobs = Rows + 4 * Limit.Rows * Column.Count,
  Frames = Jobs + 4 * Limit.Rows * Job.Count,
  /** `Test`s and their texts, `Wanted` keys and theirs, or the patterns of keys to hide and to show. */
  Query = Frames + Limit.Rows * FieldLimit.Frame,
  /** The dotted key of the field at hand. Spelling out its controls can make it four times as long. */
  Path = Query + FieldLimit.Query,
  /** The text that is written. It takes the rest of the region. */
  Output = Path + 4 * Limit.Text,

  /** These lie in `Address.Extracted`: the input's name; a line's source and its syslog header; CEF's values; its route. */
  InputName = Address.Extracted + Limit.Padding,
  Envelope = InputName + FieldLimit.InputName + Limit.Padding,
  Extensions = Envelope + 2 * Limit.Text,
  Route = Extensions + 2 * Limit.Text,
}

/** What the kernel tells of a record that it describes: addresses, in `Address.Found`. */
export enum Description {
  SourceStart,
  SourceEnd,
  /** The message starts at `Scratch.Output`. This is -1 if there is none. */
  MessageEnd,
  /** A JSON object. */
  FieldsStart,
  FieldsEnd,
  Count,
}

export enum Outcome {
  Matches = 1,
  /** The line is JSON or logfmt. */
  IsStructured = 2,
  /** It has a field that was asked for. */
  HasField = 4,
}

/** One comparison of a query: a row of integers. */
export enum Test {
  Subject,
  KeyStart,
  KeyEnd,
  /** The key's `Implied` bit, or 0. */
  Implied,
  /** `Relation` flags, of which one has to hold. */
  Relation,
  ValueStart,
  ValueEnd,
  /** The `Level` that the value names, or the number of its regex or its TIME. */
  Argument,
  /** The test to go on with, or an `Answer`. */
  IfTrue,
  IfFalse,
  /** `Sighting` flags, which the kernel adds to. */
  Seen,
  Count,
}

export enum Answer {
  Yes = -1,
  No = -2,
}

export enum Subject {
  Field,
  Level,
  Message,
  Time,
}

/** How a field's value stands to a test's. */
export enum Relation {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** The test's is a number or a duration, and the field's is not. */
  Unlike = 8,
  Contains = 16,
  Lacks = 32,
  Matches = 64,
  Differs = 128,
  Exists = 256,
}

export enum Sighting {
  Field = 1,
  Compared = 2,
  NoNumber = 4,
  NoDuration = 8,
}
