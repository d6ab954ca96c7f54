import type { RecordLimit } from "../filter/record-limit.js";
import { withoutSequences } from "../kernel/index.js";
import { HEAD_BYTES, LineEnds } from "../records/line-ends.js";
import type { ReadSettings } from "../records/read-settings.js";
import { DECIDING_LINES, findTable } from "../records/tables/find-table.js";
import { NO_BYTES } from "../support/bytes.js";

/**
 * A search of text needs no records, which makes it quick. In a table it does, to keep the header and whole rows.
 * This holds back an input's first lines until they show which it is.
 */
export class TableWatch {
  private held: Buffer | undefined = NO_BYTES;

  /** `findHead` gives the log's head, if reading starts past it. `onTable` is called before any bytes are returned. */
  constructor(
    private readonly reading: ReadSettings,
    private readonly findHead: () => Buffer | undefined,
    private readonly onTable: () => void,
  ) {}

  get isHolding(): boolean {
    return this.held !== undefined && this.held.length > 0;
  }

  push(chunk: Buffer): Buffer {
    if (this.held === undefined) return chunk;
    this.held = Buffer.concat([this.held, chunk]);
    const lines = this.held.toString("latin1", 0, HEAD_BYTES).split("\n", DECIDING_LINES + 1).length - 1;
    return lines >= DECIDING_LINES || this.held.length >= HEAD_BYTES ? this.release() : NO_BYTES;
  }

  /** Decides on what has come. */
  release(): Buffer {
    const { held } = this;
    if (held === undefined || held.length === 0) return NO_BYTES;
    this.held = undefined;
    const head = (this.findHead() ?? held).subarray(0, HEAD_BYTES);
    const ends = new LineEnds();
    ends.observe(head);
    if (findTable(Buffer.from(withoutSequences(head)), ends.terminator, this.reading)) this.onTable();
    return held;
  }
}

/** The same limit, for an input that is a table: a row counts once, and the header does not count. */
export function countingRows(limit: RecordLimit): RecordLimit {
  return {
    get left() {
      return limit.left;
    },
    set left(left) {
      limit.left = left;
    },
    countsLines: false,
    after: limit.after,
    onLastRecord: () => limit.onLastRecord(),
    onDone: () => limit.onDone(),
  };
}
