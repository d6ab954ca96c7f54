import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { generateLog } from "./logs.js";
import { type Command, MB, megabytes, ms, peakMemoryOfRun, race, report, start, TSPIN, times } from "./measure.js";
import type { Setting } from "./setting.js";

const LINES_PER_FILE = 200;
/** What most systems give a shell. */
const USUAL_DESCRIPTORS = 1024;
const TABLE_REPEATS = 50;
const LEVEL_FILTER = ["--level", "error"];

export async function inputs(setting: Setting): Promise<void> {
  for (const files of [1000, 10_000]) await manyFiles(setting, Math.ceil(files * setting.scale));
  await sorting(setting);
  await jsonArray(setting);
  await table(setting);
  await bundles(setting);
}

async function manyFiles({ folder, runs }: Setting, count: number): Promise<void> {
  const logs = join(folder, `many-${count}`);
  mkdirSync(logs, { recursive: true });
  for (let file = 0; file < count; file++) {
    // The files take turns at every line, which is a merge's worst case.
    const lineAt = (_: unknown, line: number): string =>
      `${new Date(Date.UTC(2025, 2, 4) + line * count + file).toISOString()} INFO worker ${file} took ${line}ms\n`;
    writeFileSync(join(logs, `${file}.log`), Array.from({ length: LINES_PER_FILE }, lineAt).join(""));
  }
  const limited = ["bash", "-c", `cd "$0" && ulimit -n ${USUAL_DESCRIPTORS} && exec "$@"`, logs];
  const print = [...limited, ...TSPIN, ...readdirSync(logs)];
  const merge = [...print, "--merge"];
  const [printed, merged] = await race([print, merge], runs);
  const memory = megabytes(await peakMemoryOfRun(merge));
  report(
    `--merge, ${count} files of ${LINES_PER_FILE} lines`,
    `${ms(merged)}: ${times(merged / printed)} the time of printing them, in ${memory}`,
  );
  report("  the slowest answer to Ctrl+C", ms(await timeInterrupts(merge, merged)));
  rmSync(logs, { recursive: true });
}

async function sorting(setting: Setting): Promise<void> {
  // Its times are at random within a day.
  const { path, size } = setting.log(1000, "unordered", generateLog("application", 20 * MB * setting.scale));
  const sort = [...TSPIN, "--sort", path];
  const [printed, sorted] = await race([[...TSPIN, path], sort], 1);
  const memory = megabytes(await peakMemoryOfRun(sort));
  report(`--sort, ${size}`, `${ms(sorted)}: ${times(sorted / printed)} the time of printing it, in ${memory}`);
  report("  the slowest answer to Ctrl+C", ms(await timeInterrupts(sort, sorted)));
  rmSync(path);
}

async function jsonArray(setting: Setting): Promise<void> {
  const records = generateLog("JSON lines", MB * setting.scale);
  const { path: plain, size } = setting.log(1000, "records", records);
  const elements = records.toString().replaceAll("\n", ",");
  const array = join(setting.folder, "array.json");
  writeFileSync(array, "[");
  for (let megabyte = 0; megabyte < 1000; megabyte++) appendFileSync(array, elements);
  appendFileSync(array, "{}]");
  const filter = (path: string): Command => [...TSPIN, ...LEVEL_FILTER, path];
  const [ofLines, ofArray] = await race([filter(plain), filter(array)], 1);
  const memory = megabytes(await peakMemoryOfRun(filter(array)));
  report(
    `${LEVEL_FILTER.join(" ")}, a JSON array of ${size} on one line`,
    `${ms(ofArray)}: ${times(ofArray / ofLines)} the time of the same as lines, in ${memory}`,
  );
  for (const path of [plain, array]) rmSync(path);
}

async function table(setting: Setting): Promise<void> {
  const columns = ["time", "level", "user", "took", "message"];
  const rows = Array.from({ length: Math.ceil(10_000 * setting.scale) }, (_, row) => {
    const time = new Date(Date.UTC(2025, 2, 4) + row).toISOString();
    return [time, row % 50 === 0 ? "error" : "info", `user${row % 97}`, row % 2000, `served, from cache /items/${row}`];
  });
  const toRow = (cells: unknown[]): string => `${cells.slice(0, -1).join(",")},"${cells.at(-1)}"\n`;
  const toLine = (cells: unknown[]): string =>
    `${JSON.stringify(Object.fromEntries(columns.map((name, column) => [name, cells[column]])))}\n`;
  const [csv, plain] = ["table.csv", "table.jsonl"].map((name) => join(setting.folder, name));
  writeFileSync(csv, toRow(columns) + rows.map(toRow).join("").repeat(TABLE_REPEATS));
  writeFileSync(plain, rows.map(toLine).join("").repeat(TABLE_REPEATS));
  const filter = (path: string): Command => [...TSPIN, ...LEVEL_FILTER, path];
  const [ofLines, ofTable] = await race([filter(plain), filter(csv)], setting.runs);
  report(
    `${LEVEL_FILTER.join(" ")}, ${rows.length * TABLE_REPEATS} rows of CSV`,
    `${ms(ofTable)}: ${times(ofTable / ofLines)} the time of the same as JSON lines`,
  );
  for (const path of [csv, plain]) rmSync(path);
}

async function bundles(setting: Setting): Promise<void> {
  const { path, size } = setting.log(100);
  const bundle = join(setting.folder, "bundle.tar.gz");
  execFileSync("tar", ["-czPf", bundle, path]);
  const viaTar = ["bash", "-c", 'tar -xzPOf "$0" | "$@"', bundle, ...TSPIN, ...LEVEL_FILTER];
  const [ours, piped] = await race([[...TSPIN, ...LEVEL_FILTER, bundle], viaTar], setting.runs);
  report(
    `${LEVEL_FILTER.join(" ")}, ${size} in a .tar.gz`,
    `${ms(ours)}: ${times(ours / piped)} the time of tar | tspin`,
  );
}

/** Interrupts a command at several points of a run that takes `duration`. */
async function timeInterrupts(command: Command, duration: number): Promise<number> {
  let slowest = 0;
  for (const share of [0.1, 0.3, 0.5, 0.8]) {
    const child = start(command);
    const exited = once(child, "exit");
    child.stdout.resume();
    await sleep(share * duration);
    const sentAt = performance.now();
    child.kill("SIGINT");
    await exited;
    slowest = Math.max(slowest, performance.now() - sentAt);
  }
  return slowest;
}
