import { compileFilter } from "../../src/filter/filter.js";
import { specFromOptions } from "../../src/filter/options.js";
import { createPrettyOptions } from "../../src/format/pretty-options.js";
import { LineProcessor } from "../../src/pipeline/line-processor.js";

/** What comes of a log under these options, with no colour added and times in UTC. */
export function processed(log, { pretty = false, hide = [], show = [], time = "utc", ...filters } = {}) {
  const output = [];
  const settings = {
    ...{ painters: undefined, ansi: "keep", filter: compileFilter(specFromOptions(filters)) },
    ...(pretty && { pretty: createPrettyOptions(true, { hide, show }), timeFormat: time ?? undefined }),
  };
  const processor = new LineProcessor(settings, {
    write: (bytes) => output.push(Buffer.from(bytes)),
    onGap: (isFirst) => isFirst || output.push(Buffer.from("--\n")),
  });
  for (const piece of [log].flat()) processor.push(Buffer.from(piece));
  processor.end();
  return Buffer.concat(output).toString();
}
