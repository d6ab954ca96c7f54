// --against COMMIT: races an earlier tspin on every kind of log, so that a step back cannot pass unseen.
import { execFileSync, spawnSync } from "node:child_process";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateLog, generateRecords, KINDS } from "./logs.js";
import { type Command, MB, ms, race, report, TSPIN, times, writeRepeated } from "./measure.js";
import type { Log, Setting } from "./setting.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** The benchmark empties the home folder, where npm keeps its settings. */
const USERS_ENVIRONMENT = { ...process.env };
const TOLERATED = 1.1;

export async function earlier(setting: Setting): Promise<void> {
  const commit = setting.earlierCommit;
  if (commit === undefined) throw new Error("this section needs --against COMMIT");
  const theirs = [process.execPath, join(isAbsolute(commit) ? commit : build(commit, setting.folder), "bin/tspin.js")];
  const oneLine = writeRepeated(setting.folder, "one.log", generateLog("application", 1), 120);
  await raceBoth("one line", theirs, [], oneLine, 8 * setting.runs);

  const logs: [string, Log][] = [["sample", setting.log(100)]];
  for (const kind of KINDS) logs.push([kind, setting.log(100, kind, generateLog(kind, 3 * MB))]);
  const pino = setting.log(100, "pino", generateRecords());
  const rows: [string, Log, string[]][] = [
    ...logs.map(([kind, log]): [string, Log, string[]] => [kind, log, []]),
    ...logs.map(([kind, log]): [string, Log, string[]] => [kind, log, ["--level", "error"]]),
    ["sample", setting.log(100), ["--grep", "refused"]],
    ["sample", setting.log(100), ["--since", "1h"]],
    ["sample", setting.log(100), ["--summary"]],
    ["pino", pino, ["--level", "error"]],
    ["pino", pino, ["--pretty"]],
    ["pino", pino, ["--json"]],
    ["pino", pino, ["--where", "res.statusCode >= 500"]],
  ];
  for (const [kind, { path, size }, flags] of rows) {
    const what = `${size}, ${kind} ${flags.join(" ")}`;
    const hasFlags = spawnSync(theirs[0], [...theirs.slice(1), "-p", ...flags, oneLine]).status === 0;
    if (hasFlags) await raceBoth(what, theirs, flags, path, setting.runs);
    else report(what, "the earlier commit cannot do this");
  }
}

async function raceBoth(what: string, theirs: Command, flags: string[], path: string, runs: number): Promise<void> {
  const args = ["-p", ...flags, path];
  const [now, before] = await race(
    [TSPIN, theirs].map((command) => [...command, ...args]),
    runs,
  );
  const verdict = now > TOLERATED * before ? "  SLOWER" : "";
  report(what, `${ms(now)}; earlier ${ms(before)}: ${times(now / before)} its time${verdict}`);
}

/** Returns the folder of a clone in which that commit is built. */
function build(commit: string, folder: string): string {
  const clone = join(folder, "earlier");
  const run = (program: string, args: string[], cwd: string): string =>
    execFileSync(program, args, { cwd, env: USERS_ENVIRONMENT, encoding: "utf8" });
  const id = run("git", ["rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`], ROOT).trim();
  run("git", ["clone", "--quiet", "--no-checkout", ROOT, clone], folder);
  run("git", ["checkout", "--quiet", id], clone);
  run("npm", ["ci", "--silent"], clone);
  return clone;
}
