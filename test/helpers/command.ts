import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { uncolor } from "./colors.js";
import { folder, ROOT } from "./files.js";

export const BIN = join(ROOT, "bin/tspin.js");
/** For a shell's command line. */
export const TSPIN = `'${process.execPath}' '${BIN}'`;

/** scripts/check-as-macos.sh sets this for a whole run. */
const { MACOS_TOOLS } = process.env;
export const AS_MACOS = { NODE_OPTIONS: `--require "${join(ROOT, "test/helpers/as-macos.cjs")}"` };
/** Whether the command that is tested sees Linux. */
export const IS_LINUX = process.platform === "linux" && !MACOS_TOOLS;

/** An empty home, and nothing else of the user's. */
export function environment(extra = {}) {
  const home = folder()();
  const system = MACOS_TOOLS ? { ...AS_MACOS, PATH: `${MACOS_TOOLS}:${process.env.PATH}` } : { PATH: process.env.PATH };
  return { ...system, HOME: home, TMPDIR: home, TERM: "xterm-256color", LANG: "C.UTF-8", ...extra };
}

export function run(args, { input = "", env = {}, cwd = undefined } = {}) {
  return finish(
    spawnSync(process.execPath, [BIN, ...args], { input, cwd, env: environment(env), maxBuffer: 1e9, timeout: 50_000 }),
  );
}

export function shell(script, { env = {}, cwd = undefined } = {}) {
  return finish(
    spawnSync("bash", ["-o", "pipefail", "-c", script], {
      cwd,
      env: environment(env),
      maxBuffer: 1e9,
      timeout: 50_000,
    }),
  );
}

/** A running tspin, whose output so far can be polled. */
export function start(args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: environment(env) });
  onTestFinished(() => void child.kill("SIGKILL"));
  const collect = (stream) => {
    const chunks = [];
    stream.on("data", (chunk) => chunks.push(chunk));
    return () => Buffer.concat(chunks).toString();
  };
  const [stdout, stderr] = [collect(child.stdout), collect(child.stderr)];
  return {
    child,
    stdout,
    stderr,
    text: () => uncolor(stdout()),
    exited: once(child, "close").then(([code, signal]) => code ?? signal),
  };
}

function finish({ stdout, stderr, status }) {
  return {
    bytes: stdout,
    stdout: stdout.toString(),
    text: uncolor(stdout.toString()),
    stderr: stderr.toString(),
    status,
  };
}
