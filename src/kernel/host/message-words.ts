import { Byte } from "../../support/bytes.js";
import { Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Column } from "../abi/lines.js";
import { MessageField, MessageLimit } from "../abi/words.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";
import { LineTable } from "./line-table.js";
import { loadRules } from "./reading-rules.js";

const ROW = integersAt(kernel.addressOfWordsRow(), Column.Count);

const HEADLINE = kernel.addressOfHeadline();
const DURATION = new Float64Array(ROW.buffer, Address.Found + 4 * MessageField.Duration, 1);

/** What a record has beside its headline. See `MessageField`. */
export interface RecordMeasures {
  duration: number;
  hasUnit: boolean;
  status: number;
  writer: number;
}

/** The headline of one record at a time, cut into words. Between `load` and the last read, nothing else of the kernel may be called. */
export class MessageWords {
  count = 0;
  private readonly facts: RecordMeasures = { duration: Number.NaN, hasUnit: false, status: 0, writer: 0 };
  private table = new LineTable();
  private readonly found = integersAt(Address.Found, MessageField.Count);
  /** Of each word; 0 for a variable. */
  readonly hashes = this.found.subarray(MessageField.Hashes, MessageField.WordStarts);

  /** `text` has no escape sequences, and is what `table` has read. */
  load(text: Uint8Array, table: LineTable): void {
    this.table = table;
    loadRules(table.rules);
    loadText(text);
  }

  read(line: number): void {
    const { rows, composites } = this.table;
    const composite = composites.size > 0 ? composites.get(line) : undefined;
    if (composite) {
      const start = Address.Input + Limit.Padding;
      const end = start + composite.text.copy(BYTES, start, 0, Limit.Line);
      BYTES.fill(Byte.LineFeed, Address.Input, start).fill(Byte.LineFeed, end, end + Limit.Padding);
      this.count = kernel.readWordsOfLine(start, end);
      return;
    }
    const row = line * Column.Count;
    for (let column = 0; column <= Column.StampEnd; column++) ROW[column] = rows[row + column];
    this.count = kernel.readWords();
  }

  /** Takes this text in place of the record's headline. A character stands for a byte. */
  readText(text: string): void {
    const end = HEADLINE + BYTES.write(text, HEADLINE, MessageLimit.Bytes + 1, "latin1");
    BYTES[end] = Byte.LineFeed;
    this.count = kernel.cutWords(HEADLINE, end);
  }

  /** Of the record that was read last. The result is valid until the next call. */
  readFacts(): RecordMeasures {
    const { facts, found } = this;
    kernel.readFacts();
    facts.duration = DURATION[0];
    facts.hasUnit = found[MessageField.HasUnit] !== 0;
    facts.status = found[MessageField.Status];
    facts.writer = found[MessageField.Writer];
    return facts;
  }

  /** What the record's envelopes and fields call its writer. Its headline cannot be had afterwards. */
  readWriterName(): string {
    return BYTES.toString("utf8", Scratch.Route, kernel.writeWriterName());
  }

  /** As much of the headline as is cut into words. A character stands for a byte. */
  get text(): string {
    const start = this.found[MessageField.Start];
    return BYTES.toString("latin1", start, Math.min(this.found[MessageField.End], start + MessageLimit.Bytes));
  }

  /** A hash of all that stands between the words. */
  get frame(): number {
    return this.found[MessageField.Frame];
  }

  /** Gaps and words in turn, with a gap at each end. A variable is empty, and a character stands for a byte. */
  toParts(): string[] {
    const { found, text } = this;
    const parts: string[] = [];
    const start = found[MessageField.Start];
    let at = 0;
    for (let word = 0; word < this.count; word++) {
      const wordStart = found[MessageField.WordStarts + word] - start;
      parts.push(text.slice(at, wordStart));
      at = found[MessageField.WordEnds + word] - start;
      parts.push(this.hashes[word] === 0 ? "" : text.slice(wordStart, at));
    }
    parts.push(text.slice(at));
    return parts;
  }
}
