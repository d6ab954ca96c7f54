import { PrettyWriter } from "../../format/pretty.js";
import { Needs } from "../../records/needs.js";
import { type ReaderOptions, RecordReader } from "../../records/record-reader.js";
import { Byte } from "../../support/bytes.js";
import { once } from "../../support/once.js";
import { withoutLabels } from "../store/labels.js";
import type { Log } from "../store/log.js";
import type { ViewerSetup } from "../viewer.js";
import type { LineFormat } from "./line-painter.js";

/** `--pretty` for one line at a time, wherever in the log it stands. */
export function createPrettyFormat(log: Log, { pretty, timeFormat, isColored }: ViewerSetup): LineFormat {
  const { reading, hasLabels } = log.store.extent;
  const writer = new PrettyWriter(pretty ?? { hidden: [] }, timeFormat, isColored);
  const options: ReaderOptions = {
    needs: Needs.Times,
    modifiedAt: () => log.store.extent.modifiedAt,
    reading,
  };
  // The log's head shows how the rest is to be read.
  const habits = once(() => {
    const reader = new RecordReader(options, () => {});
    reader.push(hasLabels ? withoutLabels(log.head) : log.head);
    reader.release();
    return reader.habits;
  });
  return {
    name: "pretty",
    rewrite(line) {
      let shown = line;
      const reader = new RecordReader({ ...options, habits: habits() }, (lines) => {
        const { bytes, heights } = writer.format(lines);
        if (heights[0] > 0) shown = Buffer.from(bytes.subarray(0, -1));
      });
      reader.push(Buffer.concat([line, Buffer.of(Byte.LineFeed)]));
      return shown;
    },
  };
}
