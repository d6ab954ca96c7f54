import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";

export type Command = string[];
export type Running = ChildProcessByStdio<null, Readable, null>;

export const MB = 1e6;
/** A race starts no new round after this long. Long runs vary little, and would take most of the benchmark's time. */
const REPEAT_FOR_MS = 15_000;
export const TSPIN = [process.execPath, fileURLToPath(new URL("../bin/tspin.js", import.meta.url))];

export const ms = (time: number): string => `${time.toFixed(0)} ms`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
export const megabytes = (amount: number): string => `${amount.toFixed(0)} MB`;

export interface Row {
  what: string;
  result: string;
}

/** What has been reported, until a reader takes it out. */
export const reportedRows: Row[] = [];

export function report(what: string, result: string): void {
  reportedRows.push({ what, result });
  console.log(`  ${what.padEnd(54)} ${result}`);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function start([program, ...args]: Command): Running {
  return spawn(program, args, { stdio: ["ignore", "pipe", "ignore"] });
}

/** `piece` over and over, to `size` bytes. */
export function writeRepeated(folder: string, name: string, piece: Buffer, size: number): string {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  const block = Buffer.alloc(piece.length * Math.ceil(MB / piece.length), piece);
  const fd = openSync(path, "w");
  for (let left = size; left > 0; left -= block.length) writeSync(fd, block, 0, Math.min(left, block.length));
  closeSync(fd);
  return path;
}

/** Median wall times in ms. The commands take turns, so that noise hits all alike. `execute` gives the exit code. */
export async function race(commands: Command[], runs: number, execute = runToPipe): Promise<number[]> {
  const timings = commands.map((): number[] => []);
  const deadline = performance.now() + REPEAT_FOR_MS;
  for (let run = 0; run < runs && performance.now() < deadline; run++) {
    for (const [i, command] of commands.entries()) {
      const startedAt = performance.now();
      const code = await execute(command);
      if (code !== 0) throw new Error(`exit code ${code} from ${command.join(" ")}`);
      timings[i].push(performance.now() - startedAt);
    }
  }
  return timings.map(median);
}

async function runToPipe(command: Command): Promise<number | null> {
  const child = spawn("bash", ["-o", "pipefail", "-c", '"$@" | cat >/dev/null', "-", ...command], { stdio: "ignore" });
  const [code] = await once(child, "exit");
  return code;
}

export async function countLines(command: Command): Promise<number> {
  let count = 0;
  for await (const chunk of start(command).stdout as AsyncIterable<Buffer>)
    for (let at = chunk.indexOf(0x0a); at >= 0; at = chunk.indexOf(0x0a, at + 1)) count++;
  return count;
}

/** In MB. This and `cpuSeconds` read Linux's /proc, and give NaN elsewhere. */
export function peakMemory({ pid }: { pid?: number }): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readProc(pid, "status"))?.[1]) * 1024) / MB;
}

export function cpuSeconds({ pid }: { pid?: number }): number {
  const fields = readProc(pid, "stat").split(") ")[1]?.split(" ") ?? [];
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

export async function peakMemoryOfRun(command: Command): Promise<number> {
  const child = start(command);
  let peak = Number.NaN;
  const timer = setInterval(() => {
    peak = peakMemory(child) || peak;
  }, 10);
  await once(child.stdout.resume(), "end");
  clearInterval(timer);
  return peak;
}

function readProc(pid: number | undefined, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}
