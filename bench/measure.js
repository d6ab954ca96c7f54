import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const MB = 1e6;
export const TSPIN = [process.execPath, fileURLToPath(new URL("../bin/tspin.js", import.meta.url))];

export function report(what, result) {
  console.log(`  ${what.padEnd(46)} ${result}`);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function start([program, ...args], stdio = ["ignore", "pipe", "ignore"]) {
  return spawn(program, args, { stdio });
}

/** `piece` over and over, to `size` bytes. */
export function writeRepeated(folder, name, piece, size) {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  const block = Buffer.alloc(piece.length * Math.ceil(MB / piece.length), piece);
  const fd = openSync(path, "w");
  for (let left = size; left > 0; left -= block.length) writeSync(fd, block, 0, Math.min(left, block.length));
  closeSync(fd);
  return path;
}

/** Median wall times in ms. The commands take turns, so that noise hits all alike. `execute` gives the exit code. */
export async function race(commands, runs, execute = runToPipe) {
  const times = commands.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, command] of commands.entries()) {
      const startedAt = performance.now();
      const code = await execute(command);
      if (code !== 0) throw new Error(`exit code ${code} from ${command.join(" ")}`);
      times[i].push(performance.now() - startedAt);
    }
  }
  return times.map(median);
}

async function runToPipe(command) {
  const child = start(["bash", "-o", "pipefail", "-c", '"$@" | cat >/dev/null', "-", ...command], "ignore");
  const [code] = await once(child, "exit");
  return code;
}

/** In MB. This and `cpuSeconds` read Linux's /proc, and give NaN elsewhere. */
export function peakMemory(pid) {
  return (Number(/VmHWM:\s*(\d+)/.exec(readProc(pid, "status"))?.[1]) * 1024) / MB;
}

export function cpuSeconds(pid) {
  const fields = readProc(pid, "stat").split(") ")[1]?.split(" ") ?? [];
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

export async function peakMemoryOfRun(command) {
  const child = start(command);
  let peak = Number.NaN;
  const timer = setInterval(() => {
    peak = peakMemory(child.pid) || peak;
  }, 10);
  await once(child.stdout.resume(), "end");
  clearInterval(timer);
  return `${peak.toFixed(0)} MB`;
}

function readProc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}
