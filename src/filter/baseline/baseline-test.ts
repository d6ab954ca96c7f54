import { Column, LineFlag } from "../../kernel/index.js";
import { Entries, Entry } from "../../records/entries.js";
import type { Lines } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { RecentRecords } from "../../records/recent-records.js";
import { TROUBLE_FLAGS } from "../../records/record-rules.js";
import type { Batch, LineTest } from "../conditions/line-test.js";
import type { BaselineCondition } from "../spec.js";
import { HashSet } from "./hash-set.js";
import { isKnown } from "./known-messages.js";
import { MessageReader } from "./message-reader.js";

/** What the lines of a record so far mean for its next one. */
enum State {
  /** The next line is judged by itself. */
  Known,
  /** So it is here, but for a stack frame: a known error by another way is no news. */
  KnownWithStamp,
  /** The line is a member of a JSON object whose message is known. */
  KnownObject,
  /** A known record has had a new line, such as another cause. The indented lines below that go with it. */
  NewPart,
  New,
}

/** What is kept of one input from batch to batch. */
interface Memory {
  entries: Entries;
  states: RecentRecords;
  isBelowFrame: boolean;
}

/** `--baseline`. A new record is kept whole. Of a known one, only the lines that are new themselves are kept. */
export class BaselineTest implements LineTest {
  readonly needs = Needs.Levels;
  readonly drops = false;
  private readonly reader: MessageReader;
  private readonly inputs = new WeakMap<object, Memory>();

  constructor({ known }: BaselineCondition) {
    const set = new HashSet(known);
    this.reader = new MessageReader((message) => !isKnown(set, message));
  }

  match({ lines, input }: Batch): Uint8Array {
    const memory = this.inputs.get(input) ?? {
      entries: new Entries(),
      states: new RecentRecords(),
      isBelowFrame: false,
    };
    this.inputs.set(input, memory);
    const { entries, states } = memory;
    const matches = new Uint8Array(lines.count);
    entries.read(lines);
    this.reader.load(lines);
    for (let line = 0; line < lines.count; line++) {
      const record = lines.records[line];
      const flags = lines.table.rows[line * Column.Count + Column.Flags];
      let state: State = states.get(record);
      if (entries.kinds[line] === Entry.Head) state = this.judgeHead(lines, line);
      else if (entries.kinds[line] === Entry.Part) {
        const mayFollow = followsNews(flags, entries.hasHeaders[line] === 1, memory.isBelowFrame);
        state = this.judgePart(lines, line, state >= State.NewPart && !mayFollow ? State.Known : state);
      }
      memory.isBelowFrame = (flags & LineFlag.Frame) !== 0;
      states.set(record, state);
      matches[line] = Number(state >= State.NewPart);
    }
    return matches;
  }

  private judgeHead({ table }: Lines, line: number): State {
    if (this.reader.ask(line)) return State.New;
    const flags = table.rows[line * Column.Count + Column.Flags];
    if (flags & LineFlag.OpensObject) return State.KnownObject;
    return flags & LineFlag.OwnTime ? State.KnownWithStamp : State.Known;
  }

  private judgePart({ table: { rows } }: Lines, line: number, state: State): State {
    const row = line * Column.Count;
    const isIndented = (rows[row + Column.Flags] & LineFlag.Indented) !== 0;
    const closesObject = (rows[row + Column.Flags] & LineFlag.ClosesObject) !== 0;
    if (state === State.New || (state === State.NewPart && isIndented)) return state;
    if (state === State.KnownObject && (isIndented || closesObject)) return state;
    const known = state === State.KnownWithStamp ? state : State.Known;
    if (!this.reader.ask(line)) return known;
    const isFrame = (rows[row + Column.Flags] & LineFlag.Frame) !== 0;
    return state === State.KnownWithStamp && isFrame ? known : State.NewPart;
  }
}

/**
 * Whether a line goes with a new line above it. A trace does. Any other does only in a log with headers, since the
 * tests that pass after a failed one are indented too. A stamp that may be a CI server's is no header.
 */
function followsNews(flags: number, hasHeaders: boolean, isBelowFrame: boolean): boolean {
  const isIndented = (flags & LineFlag.Indented) !== 0;
  const isOfTrace = (flags & (TROUBLE_FLAGS | LineFlag.Caret)) !== 0 || (isBelowFrame && isIndented);
  if (isOfTrace || flags & LineFlag.Continues) return true;
  return hasHeaders && (isIndented || !(flags & LineFlag.MayBeWrapped));
}
