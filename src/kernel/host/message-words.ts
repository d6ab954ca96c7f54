import { Byte } from "../../support/bytes.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Column } from "../abi/lines.js";
import { MessageField, MessageLimit } from "../abi/words.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";
import { LineTable } from "./line-table.js";
import { loadRules } from "./reading-rules.js";

const ROW = integersAt(kernel.addressOfWordsRow(), Column.Count);

/** The message of one record at a time, cut into words. Between `load` and the last read, nothing else of the kernel may be called. */
export class MessageWords {
  count = 0;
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

  /** A hash of all that stands between the words. */
  get frame(): number {
    return this.found[MessageField.Frame];
  }

  /** Gaps and words in turn, with a gap at each end. A variable is empty, and a character stands for a byte. */
  toParts(): string[] {
    const { found } = this;
    const parts: string[] = [];
    const start = found[MessageField.Start];
    const text = BYTES.toString("latin1", start, Math.min(found[MessageField.End], start + MessageLimit.Bytes));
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
