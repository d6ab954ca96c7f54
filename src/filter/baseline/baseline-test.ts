import { lineAt } from "../../records/line.js";
import type { Lines } from "../../records/lines.js";
import { Link } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { RecentRecords } from "../../records/recent-records.js";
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
  /** A known record has had a new line, such as another cause. The indented lines below that go with it. */
  NewPart,
  New,
}

/** `--baseline`. A new record is kept whole. Of a known one, only the lines that are new themselves are kept. */
export class BaselineTest implements LineTest {
  readonly needs = Needs.Levels;
  readonly drops = false;
  private readonly reader: MessageReader;
  private readonly statesByInput = new WeakMap<object, RecentRecords>();

  constructor({ known }: BaselineCondition) {
    const set = new HashSet(known);
    this.reader = new MessageReader((message) => !isKnown(set, message));
  }

  match({ lines, input }: Batch): Uint8Array {
    const states = this.statesByInput.get(input) ?? new RecentRecords();
    this.statesByInput.set(input, states);
    const matches = new Uint8Array(lines.count);
    this.reader.load(lines);
    for (let line = 0; line < lines.count; line++) {
      const record = lines.records[line];
      const isFirst = lines.links[line] !== Link.Attached;
      const state = isFirst ? this.judgeFirst(lines, line) : this.judgeAttached(lines, line, states.get(record));
      states.set(record, state);
      matches[line] = Number(state >= State.NewPart);
    }
    return matches;
  }

  private judgeFirst(lines: Lines, line: number): State {
    if (this.reader.ask(line)) return State.New;
    return lineAt(lines, line).hasOwnStamp ? State.KnownWithStamp : State.Known;
  }

  /** A composite was judged whole, by its first line. */
  private judgeAttached(lines: Lines, line: number, state: State): State {
    const { isBlank, isHeading, isMember, isIndented, isFrame } = lineAt(lines, line);
    const hasNoMessage = isBlank || isHeading || isMember || (line === 0 && lines.opensInLine);
    if (hasNoMessage || state === State.New || (state === State.NewPart && isIndented)) return state;
    const known = state === State.KnownWithStamp ? state : State.Known;
    return this.reader.ask(line) && !(state === State.KnownWithStamp && isFrame) ? State.NewPart : known;
  }
}
