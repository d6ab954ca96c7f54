import { Address } from "../abi/layout.js";
import { Column, Evidence } from "../abi/lines.js";
import { MessageField, MessageLimit } from "../abi/words.js";
import { loadFieldKeys } from "./field-keys.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";
import { LineTable } from "./line-table.js";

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
    loadFieldKeys(table.keys);
    loadText(text);
  }

  read(line: number): void {
    const { table } = this;
    const { rows } = table;
    const row = line * Column.Count;
    const levelStart = rows[row + Column.Evidence] === Evidence.Stated ? rows[row + Column.LevelStart] : -1;
    const objectEnd = table.findObjectEnd(line);
    this.count = kernel.readWords(rows[row + Column.BodyStart], rows[row + Column.StampEnd], levelStart, objectEnd);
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
