// Every program counts the same log by one field. Before the race, each has to name the same count for the commonest value.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../src/process/find-program.js";
import { generateLog } from "./logs.js";
import { type Command, MB, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times } from "./measure.js";
import type { Setting } from "./setting.js";

interface Peer {
  name: string;
  program: string | undefined;
  /** It prints the commonest values, each after its count. */
  command(program: string): Command;
}

/** It divides the size of every log, so that none ends in half a line. */
const PIECE_BYTES = 100_000;
const MAX_PIECES = 100;
const TOP = "sort -rn | sed -n 1,20p";

export async function counts(setting: Setting): Promise<void> {
  const access = setting.log(100, "access", generatePieces("access log", setting));
  const json = setting.log(100, "json", generatePieces("JSON lines", setting));
  await raceCounts(`${access.size} access log`, access.path, listAccessPeers(setting, access.path), setting.runs);
  await raceCounts(`${json.size} of JSON`, json.path, listJsonPeers(setting, json.path), setting.runs);

  const others: [string[], string][] = [
    [["-p", "--where", "status >= 500"], access.path],
    [["--count-by", "status", "--stats", "bytes"], access.path],
    [["--fields"], json.path],
  ];
  for (const [args, path] of others) {
    const commands = [args, ["-p"]].map((each) => [...TSPIN, ...each, path]);
    const [ours, printing] = await race(commands, setting.runs);
    report(args.join(" "), `${ms(ours)}; --print ${ms(printing)}: ${times(ours / printing)} its time`);
  }
  for (const { path } of [access, json]) rmSync(path);
  await measureMemory(setting);
}

function listAccessPeers(setting: Setting, path: string): Peer[] {
  const ofLnav = ";SELECT count(*) n, cs_uri_stem FROM access_log GROUP BY 2 ORDER BY 1 DESC LIMIT 20";
  const ofAwk = "{ n[$7]++ } END { for (path in n) print n[path], path }";
  return [
    { name: "lnav", program: setting.peer("lnav"), command: (lnav) => [lnav, "-n", "-c", ofLnav, path] },
    {
      name: "awk",
      program: findProgram("awk"),
      command: (awk) => inShell(`"$0" "$1" "$2" | ${TOP}`, awk, ofAwk, path),
    },
    listAccessDuckDb(setting, path),
  ];
}

function listJsonPeers(setting: Setting, path: string): Peer[] {
  const ofJq = `"$0" -r .path "$1" | sort | uniq -c | ${TOP}`;
  return [
    { name: "jq | sort | uniq -c", program: setting.peer("jq"), command: (jq) => inShell(ofJq, jq, path) },
    listDuckDb(setting, "path", `read_ndjson('${path}')`),
  ];
}

export function listAccessDuckDb(setting: Setting, path: string): Peer {
  const table = `read_csv('${path}', delim = ' ', header = false, all_varchar = true)`;
  return listDuckDb(setting, "split_part(column5, ' ', 2)", table);
}

function listDuckDb(setting: Setting, value: string, table: string): Peer {
  const query = `SELECT count(*), ${value} FROM ${table} GROUP BY 2 ORDER BY 1 DESC LIMIT 20`;
  return {
    name: "DuckDB",
    program: setting.peer("duckdb") ?? findProgram("duckdb"),
    command: (duckdb) => [duckdb, "-csv", "-c", query],
  };
}

/** Sorting by bytes is the quickest. */
function inShell(script: string, ...args: string[]): Command {
  return ["env", "LC_ALL=C", "bash", "-c", script, ...args];
}

async function raceCounts(what: string, path: string, peers: Peer[], runs: number): Promise<void> {
  const found = peers.flatMap(({ name, program, command }) => (program ? { name, command: command(program) } : []));
  const commands = [[...TSPIN, "--count-by", "path", path], ...found.map(({ command }) => command)];
  const highest = commands.map(findHighestCount);
  if (highest.some((count) => count === undefined || count !== highest[0]))
    throw new Error(`${what}: the commonest path is counted ${highest.join(", ")} times`);
  const [ours, ...theirs] = await race(commands, runs);
  report(`${what}, --count-by path`, ms(ours));
  for (const [i, { name }] of found.entries())
    report(`  ${name}`, `${ms(theirs[i])}: tspin has ${times(theirs[i] / ours)} its speed`);
  for (const { name } of peers.filter(({ program }) => !program)) report(`  ${name}`, "not measured: it was not found");
}

function findHighestCount([program, ...args]: Command): string | undefined {
  const output = execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return /^\s*(\d+)[\s,]/m.exec(output)?.[1];
}

/** Each piece is filled up with blanks before its last line's end. */
export function generatePieces(kind: "access log" | "JSON lines", { scale }: Setting): Buffer {
  const pieces = Array.from({ length: Math.ceil(MAX_PIECES * Math.min(1, scale)) }, () => {
    const log = generateLog(kind, PIECE_BYTES).toString();
    const lastLine = log.lastIndexOf("\n", log.lastIndexOf("\n", PIECE_BYTES - 1) - 1) + 1;
    const lines = log.slice(0, log.indexOf("\n", lastLine));
    const padding = " ".repeat(PIECE_BYTES - 1 - lines.length);
    // The blanks go inside the closing quote or brace, where no reader takes them for another column.
    return `${lines.slice(0, -1)}${padding}${lines.slice(-1)}\n`;
  });
  return Buffer.from(pieces.join(""));
}

async function measureMemory({ folder, scale }: Setting): Promise<void> {
  const path = join(folder, "ids.log");
  const fd = openSync(path, "w");
  let records = 0;
  for (let left = 500 * MB * scale; left > 0; ) {
    const write = (id: number): string =>
      `{"level":"info","id":"${String(id).padStart(100, "x")}","took":${id % 9973}}\n`;
    left -= writeSync(fd, Array.from({ length: 1000 }, () => write(records++)).join(""));
  }
  closeSync(fd);
  for (const args of [["--count-by", "id", "--stats", "took"], ["--fields"]]) {
    const peak = await peakMemoryOfRun([...TSPIN, ...args, path]);
    report(`peak memory, ${records} ids, ${args[0]}`, megabytes(peak));
  }
  rmSync(path);
}
