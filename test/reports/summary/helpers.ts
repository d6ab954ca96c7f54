import { ReportFeed } from "../../../src/pipeline/report-feed.js";
import { Needs } from "../../../src/records/needs.js";
import { RecordReader } from "../../../src/records/record-reader.js";
import { Tally } from "../../../src/reports/summary/tally.js";
import { writeJson } from "../../../src/reports/summary/write-json.js";

/** What `--summary --json --top 0` gives for these lines. */
export function summarize(lines, linesAtOnce = 1000) {
  const tally = new Tally();
  const feed = new ReportFeed(tally, { name: "a.log", linesBefore: () => 0 });
  const reader = new RecordReader({ needs: Needs.Times }, (batch) => {
    feed.observe(batch);
    feed.keep(batch, 0, batch.count);
    feed.flush();
  });
  for (let at = 0; at < lines.length; at += linesAtOnce)
    reader.push(Buffer.from(`${lines.slice(at, at + linesAtOnce).join("\n")}\n`));
  reader.release();
  return JSON.parse(writeJson(tally, Number.POSITIVE_INFINITY, false));
}

/** Each as `count text`. */
export function patternsOf(lines) {
  return summarize(lines).patterns.map(({ count, pattern }) => `${count} ${pattern}`);
}

/** A word of small letters for each number. */
export function wordOf(number) {
  return `q${number.toString(20).replace(/./g, (digit) => "ghijklmnopqrstuvwxyz"[Number.parseInt(digit, 20)])}o`;
}
