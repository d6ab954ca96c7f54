// What the other cores and the shortcuts gain on one large file.
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { gzipSync } from "node:zlib";
import { against, commandsOf, type Peer } from "./compare.js";
import { generatePieces, listAccessDuckDb } from "./counts.js";
import { generateLog } from "./logs.js";
import { MB, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times } from "./measure.js";
import type { Log, Setting } from "./setting.js";

export async function threads(setting: Setting): Promise<void> {
  // One line in 300 is an error.
  let errors = 0;
  const text = generateLog("application", 3 * MB).toString();
  const calm = Buffer.from(text.replace(/ ERROR /g, (word) => (errors++ % 40 === 0 ? word : " INFO ")));
  const java = setting.log(500, "calm", calm);
  const access = setting.log(500, "access", generatePieces("access log", setting));
  const short = setting.log(100, "calm", calm);
  const rg = (pattern: string, { path }: Log): Peer => ({
    name: "rg",
    program: setting.peer("rg"),
    args: [pattern, path],
  });
  const duckDb = listAccessDuckDb(setting, access.path);
  const rows: [string, Log, string[], Peer?][] = [
    ["application", java, ["-p"], { name: "tailspin", program: setting.tailspin, args: ["-p", java.path] }],
    ["application", java, ["--level", "error"], rg("ERROR", java)],
    ["access log", access, ["--level", "warn"], rg('" 404 ', access)],
    ["application", java, ["--since", "2025-03-05T09:00Z"]],
    ["access log", access, ["--count-by", "path"], { ...duckDb, args: duckDb.command("").slice(1) }],
    ["application", short, ["--json"]],
  ];
  for (const [kind, { path, size }, flags, peer] of rows) {
    const ours = [[], ["--threads", "1"]].map((count) => [...TSPIN, ...count, ...flags, path]);
    const [all, one, theirs] = await race([...ours, ...(peer ? commandsOf(peer) : [])], setting.runs);
    const gain = `${times(one / all)} as fast as one thread, so ${findSerialShare(one / all)} is not shared`;
    report(`${size} ${kind}, ${flags[0]}`, `${ms(all)}: ${gain}${peer ? against(peer.name, all, theirs) : ""}`);
  }

  const filter = [...TSPIN, "--threads", "1", "--level", "error"];
  const packed = `${short.path}.gz`;
  writeFileSync(packed, Buffer.concat(Array(Math.ceil(33 * setting.scale)).fill(gzipSync(calm))));
  const [quick, plain, ofGzip] = await race(
    [
      [...filter, short.path],
      ["env", "TSPIN_SHORTCUTS=off", ...filter, short.path],
      [...filter, packed],
    ],
    setting.runs,
  );
  report(
    `${short.size}, --level, one thread`,
    `${ms(quick)}: ${times(plain / quick)} as fast as with no shortcut; from gzip ${ms(ofGzip)}`,
  );
  const peaks: string[] = [];
  for (const count of ["1", "2", "4"])
    peaks.push(megabytes(await peakMemoryOfRun([...TSPIN, "--threads", count, "-p", java.path])));
  report("peak memory with 1, 2 and 4 threads", peaks.join(", "));
  for (const path of [java.path, access.path, short.path, packed]) rmSync(path);
}

/** By Amdahl's law. It includes start-up, and whatever the cores take from each other. */
function findSerialShare(gain: number): string {
  const cores = Math.max(2, Math.min(availableParallelism(), 8));
  return `${Math.round(100 * Math.min(Math.max((cores / gain - 1) / (cores - 1), 0), 1))}%`;
}
