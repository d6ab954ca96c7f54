import { LineBatcher } from "../../../src/input/line-batcher.js";
import { ReportFeed } from "../../../src/pipeline/report-feed.js";
import { Needs } from "../../../src/records/needs.js";
import { RecordReader } from "../../../src/records/record-reader.js";
import { Digest } from "../../../src/reports/digest/index.js";
import { wordOf } from "../summary/helpers.js";

const RUN = { title: "a.log", isFile: () => true };

/** What `--digest` prints for this log, which is given as its text or as its lines. */
export const digestOf = (...args) => read(...args).writeText(RUN);
export const jsonOf = (...args) => JSON.parse(read(...args).writeJson(RUN));

function read(log, maxBytes = 8192, bytesAtOnce = 1 << 20) {
  const digest = new Digest(maxBytes);
  const feed = new ReportFeed(digest, { name: "a.log", linesBefore: () => 0 });
  const reader = new RecordReader({ needs: Needs.Levels }, (lines) => {
    feed.observe(lines);
    feed.keep(lines, 0, lines.count);
    feed.flush();
  });
  const batcher = new LineBatcher((batch, treatment) => reader.push(batch, treatment));
  const bytes = Buffer.from(Array.isArray(log) ? `${log.join("\n")}\n` : log);
  for (let at = 0; at < bytes.length; at += bytesAtOnce) batcher.push(bytes.subarray(at, at + bytesAtOnce));
  batcher.flush();
  reader.release();
  return digest;
}

export const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Lines that say nothing of failure, of which no two are alike. */
export const chatter = (count, from = 0) =>
  range(count, (i) => `${wordOf(from + i)} has been linked into ${wordOf(i + 7)}`);

/** The line that the heading names. */
export const leadOf = (lines) => lines[/the (?:failure|worst) is at line (\d+)/.exec(digestOf(lines))?.[1] - 1];

/** Without the marks of the list of failures. */
export const firstScreen = (digest) =>
  digest
    .split("\n")
    .slice(0, 24)
    .join("\n")
    .replace(/^[-* ] (?=\d)/gm, "");

/** What follows that list. */
export const passagesOf = (digest) => digest.split("In the log's order:\n").at(-1);

export const travisStep = (command, output, code) => [
  `travis_time:start:0a1b\r\x1b[0K$ ${command}`,
  ...output,
  `travis_time:end:0a1b:start=1,finish=2,duration=1\r\x1b[0K\x1b[${code ? 31 : 32};1mThe command "${command}" exited with ${code}.\x1b[0m`,
];
