// `--failures FOLDER` gives labelled builds. Each is a folder with `fail.log.gz`, perhaps `pass.log.gz`, and
// `evidence.json`: a list of signals, each a list of texts of which one has to be printed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { generateLog } from "./logs.js";
import { MB, median, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times } from "./measure.js";
import type { Log, Setting } from "./setting.js";

/** Colours and white space do not count. */
const IGNORED = /\x1b?\[[\d;?]*[mK]|[\0-\x20]/g;
const TAIL_LINES = 200;

export async function digest(setting: Setting): Promise<void> {
  await measure("the sample", setting.log(300, "digest"), setting.runs);
  await measure(
    "coloured lines",
    setting.log(100, "digest-coloured", generateLog("already coloured", MB)),
    setting.runs,
  );
  const cases = setting.failureFolders.map(findCases);
  const builds = cases.flat().map((folder) => gunzipSync(readFileSync(join(folder, "fail.log.gz"))));
  if (builds.length === 0) return report("share of the labelled cause", "not measured: no --failures folder was given");
  await measure("the labelled builds", setting.log(300, "digest-builds", Buffer.concat(builds)), setting.runs);
  for (const [i, folder] of setting.failureFolders.entries()) reportScores(basename(folder), cases[i]);
}

async function measure(what: string, { path, size }: Log, runs: number): Promise<void> {
  const command = [...TSPIN, "--digest", path];
  const memory = await peakMemoryOfRun(command);
  const [ours, printing] = await race([command, [...TSPIN, "--print", path]], runs);
  const result = `${ms(ours)}, ${megabytes(memory)}; --print ${ms(printing)}: ${times(ours / printing)} its time`;
  report(`${size} of ${what}`, result);
  rmSync(path);
}

function findCases(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const cases = names.filter((name) => basename(name) === "evidence.json").map((name) => join(folder, dirname(name)));
  if (cases.length === 0) throw new Error(`--failures: ${folder} has no evidence.json`);
  return cases.sort();
}

function reportScores(name: string, cases: string[]): void {
  const pairs = cases.filter((folder) => existsSync(join(folder, "pass.log.gz")));
  const ways: [string, string[], (folder: string) => string][] = [
    ["--digest", cases, (folder) => runTspin(folder, "--digest")],
    [`the last ${TAIL_LINES} lines`, cases, (folder) => runTspin(folder, "--lines", String(TAIL_LINES))],
    ["--baseline", pairs, (folder) => runTspin(folder, "--baseline", "pass.log.gz")],
  ];
  for (const [way, folders, print] of ways) {
    if (folders.length === 0) continue;
    const scores = folders.map((folder) => score(print(folder), folder));
    const recall = mean(scores.map((each) => each.recall)).toFixed(3);
    const precision = mean(scores.map((each) => each.precision)).toFixed(3);
    const bytes = median(scores.map((each) => each.bytes));
    report(
      `${name}, ${folders.length} builds: ${way}`,
      `recall ${recall}, precision ${precision}, median ${bytes} bytes`,
    );
  }
}

function runTspin(folder: string, ...flags: string[]): string {
  const [program, ...args] = [...TSPIN, "--print", "--color", "never", ...flags, "fail.log.gz"];
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`${folder}: ${stderr}`);
  return stdout;
}

/** Recall is the share of the signals that were printed, and precision that of the printed lines that hold one. */
function score(output: string, folder: string): { recall: number; precision: number; bytes: number } {
  const strip = (text: string): string => text.replace(IGNORED, "");
  const signals: string[][] = JSON.parse(readFileSync(join(folder, "evidence.json"), "utf8"));
  const lines = output
    .split(/[\r\n]/)
    .map(strip)
    .filter(Boolean);
  const printed = lines.join("");
  const found = signals.map((texts) => texts.map(strip).filter((text) => printed.includes(text)));
  const foundTexts = [...new Set(found.flat())];
  return {
    recall: mean(found.map(({ length }) => Number(length > 0))),
    precision: mean(lines.map((line) => Number(foundTexts.some((text) => line.includes(text))))),
    bytes: Buffer.byteLength(output),
  };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}
