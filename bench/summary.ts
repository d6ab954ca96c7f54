// A log that is given as `name.log` is also measured for accuracy if `name.patterns` lies beside it. That has a line for
// each of the log's: the name of its true template, a space, and the column at which its message starts, from 0.
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { basename, join } from "node:path";
import { generateWords } from "./logs.js";
import { MB, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times } from "./measure.js";
import type { Setting } from "./setting.js";

interface Group {
  count: number;
  firstLine: number;
  lastLine: number;
}

/** Enough to fill the table of messages a thousand times over. */
const UNLIKE_MEGABYTES = 300;

export async function summary(setting: Setting): Promise<void> {
  const { path, size } = setting.log(1000, "summary");
  await measure(size, path, setting.runs);
  const words = generateWords(60_001);
  // No two lines have the same two first words, and the others follow from those.
  const word = (line: number, nth: number): string =>
    words[(nth === 1 ? Math.floor(line / words.length) + 7 * line : line * (2 * nth + 1) + nth) % words.length];
  const kinds = {
    "no two lines alike": (line: number) => Array.from({ length: 6 + (line % 5) }, (_, i) => word(line, i)).join(" "),
    "one message, no two names alike": (line: number) =>
      `user ${word(line, 0)}${word(line, 1)} logged in from the office`,
  };
  for (const [kind, makeMessage] of Object.entries(kinds))
    await measure(`${UNLIKE_MEGABYTES * setting.scale} MB, ${kind}`, writeLog(setting, makeMessage), setting.runs);
  reportAccuracy(setting.logPaths);
}

async function measure(what: string, path: string, runs: number): Promise<void> {
  const command = [...TSPIN, "--summary", path];
  const memory = await peakMemoryOfRun(command);
  const [ours, printing] = await race([command, [...TSPIN, "--print", path]], runs);
  report(what, `${ms(ours)}, ${megabytes(memory)}; --print ${ms(printing)}: ${times(ours / printing)} its time`);
  rmSync(path);
}

function writeLog({ folder, scale }: Setting, makeMessage: (line: number) => string): string {
  const path = join(folder, "unlike.log");
  const fd = openSync(path, "w");
  for (let line = 0, left = UNLIKE_MEGABYTES * MB * scale; left > 0; ) {
    const stamp = new Date(1741080000000 + line).toISOString();
    const lines = Array.from(
      { length: 1000 },
      () => `${stamp} ${line % 97 ? "INFO" : "ERROR"} ${makeMessage(line++)}\n`,
    );
    left -= writeSync(fd, lines.join(""));
  }
  closeSync(fd);
  return path;
}

function reportAccuracy(logPaths: string[]): void {
  const scores: number[][] = [];
  const describe = ([bare, raw]: number[]): string => `messages ${bare.toFixed(3)}, raw lines ${raw.toFixed(3)}`;
  for (const path of logPaths) {
    const labelPath = path.replace(/(?:\.log)?$/, ".patterns");
    if (!existsSync(labelPath)) continue;
    const labels = readLines(labelPath).map((label) => label.split(" "));
    const lines = readLines(path);
    if (labels.length !== lines.length)
      throw new Error(`${labelPath}: ${labels.length} labels for ${lines.length} lines`);
    const templates = labels.map(([template]) => template);
    const messages = lines.map((line, i) => line.slice(Number(labels[i][1])));
    const score = [messages, lines].map((texts) => findAccuracy(texts, templates));
    scores.push(score);
    if (score[0] < 1 || score[1] < 1) report(`grouping accuracy, ${basename(path)}`, describe(score));
  }
  const mean = (column: number): number => scores.reduce((sum, score) => sum + score[column], 0) / scores.length;
  if (scores.length === 0)
    report("grouping accuracy", "not measured: no log was given with a .patterns file beside it");
  else report(`grouping accuracy, mean of ${scores.length}`, describe([mean(0), mean(1)]));
}

/** The share of lines whose pattern has their template's lines, going by how many, the first and the last. */
function findAccuracy(lines: string[], templates: string[]): number {
  const [program, ...args] = [...TSPIN, "--summary", "--json", "--top", "0"];
  const output = execFileSync(program, args, { input: `${lines.join("\n")}\n`, maxBuffer: 1e9, stdio: "pipe" });
  const keyOf = ({ count, firstLine, lastLine }: Group): string => `${count} ${firstLine} ${lastLine}`;
  const found = new Set((JSON.parse(output.toString()) as { patterns: Group[] }).patterns.map(keyOf));
  const groups = new Map<string, Group>();
  for (const [i, template] of templates.entries()) {
    const { count = 0, firstLine = i + 1 } = groups.get(template) ?? {};
    groups.set(template, { count: count + 1, firstLine, lastLine: i + 1 });
  }
  return (
    [...groups.values()].reduce((sum, group) => sum + (found.has(keyOf(group)) ? group.count : 0), 0) / lines.length
  );
}

function readLines(path: string): string[] {
  return readFileSync(path, "utf8")
    .replace(/\r?\n$/, "")
    .split(/\r?\n/);
}
