import { createHighlightStream } from "../../src/index.js";
import { LineBatcher } from "../../src/input/line-batcher.js";
import { LEVEL_NAMES } from "../../src/kernel/index.js";
import { Needs } from "../../src/records/needs.js";
import { RecordReader } from "../../src/records/record-reader.js";
import { uncolor } from "./colors.js";

/** What the reader says of each line of the pieces. */
export function readRecords(pieces, { zone = "UTC", modifiedAt = Date.UTC(2025, 2, 5, 12) } = {}) {
  const found = [];
  const reader = new RecordReader(
    { needs: Needs.Times, reading: { zoneName: zone }, modifiedAt: () => modifiedAt },
    (lines) => {
      for (let line = 0; line < lines.count; line++) {
        found.push({
          text: lines.bytes.toString("latin1", lines.ends[line - 1] ?? 0, lines.ends[line]),
          level: LEVEL_NAMES[lines.levels[line] - 1] ?? "none",
          time: lines.times[line],
          record: lines.records[line],
        });
      }
    },
  );
  const batcher = new LineBatcher((batch, treatment) => reader.push(batch, treatment));
  for (const piece of pieces) batcher.push(Buffer.from(piece));
  batcher.flush();
  reader.release();
  return found;
}

/** The output of the library's stream, without colours. */
export async function streamed(pieces, options) {
  const stream = createHighlightStream(options);
  // A stream that has more waiting is not live, so it learns from the whole head.
  stream.cork();
  for (const piece of [pieces].flat()) stream.write(piece);
  return uncolor(Buffer.concat(await stream.end().toArray()).toString("latin1"));
}
