import { once } from "node:events";
import { appendFileSync, mkdtempSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { cpuSeconds, median, megabytes, peakMemory, type Running, report, start, TSPIN } from "./measure.js";
import type { Setting } from "./setting.js";

const IDLE_SECONDS = 10;
const LINES_A_SECOND = 100_000;
const ROTATIONS = 10;

interface Followed {
  child: Running;
  path: string;
}

export async function following({ folder, scale }: Setting): Promise<void> {
  const idleSeconds = IDLE_SECONDS * scale;
  await latency(await follow(folder, 1));
  for (const [what, count, asFolder] of [
    ["1 file", 1, false],
    ["200 files", 200, false],
    ["a folder of 200", 200, true],
  ] as const) {
    const { child } = await follow(folder, count, asFolder);
    await sleep(2000);
    const before = cpuSeconds(child);
    await sleep(1000 * idleSeconds);
    report(`idle CPU, ${what}`, `${((100 * (cpuSeconds(child) - before)) / idleSeconds).toFixed(1)}%`);
    child.kill();
  }
  await flood(await follow(folder, 1), scale);
}

/** Returns once tspin is following. */
async function follow(parent: string, count: number, asFolder = false): Promise<Followed> {
  const folder = mkdtempSync(join(parent, "follow-"));
  const paths = Array.from({ length: count }, (_, i) => join(folder, `app${i}.log`));
  for (const [i, path] of paths.entries()) writeFileSync(path, `first line of ${i}\n`);
  const child = start([...TSPIN, "-f", "-n", "1", ...(asFolder ? [folder] : paths)]);
  await once(child.stdout, "data");
  child.stdout.resume();
  return { child, path: paths[0] };
}

async function latency({ child, path }: Followed): Promise<void> {
  const delays: number[] = [];
  for (let i = 0; i < 200; i++) {
    await sleep(7);
    const startedAt = performance.now();
    appendFileSync(path, `INFO line ${i}\n`);
    await once(child.stdout, "data");
    delays.push(performance.now() - startedAt);
  }
  child.kill();
  report("from append to output", `${median(delays).toFixed(2)} ms at the median`);
}

async function flood({ child, path }: Followed, scale: number): Promise<void> {
  const rotations = Math.ceil(ROTATIONS * scale);
  const total = LINES_A_SECOND * (rotations + 1);
  let inOrder = 0;
  let seen = 0;
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.endsWith(` n${seen++}`)) inOrder++;
  });
  const startedAt = performance.now();
  let early = Number.NaN;
  for (let written = 0; written < total; ) {
    appendFileSync(
      path,
      Array.from(
        { length: 1000 },
        () => `2025-03-04 10:24:31 INFO request from 192.0.2.7 took 12ms n${written++}\n`,
      ).join(""),
    );
    if (written % LINES_A_SECOND === 0 && written < total) renameSync(path, `${path}.${written}`);
    if (written === 2 * LINES_A_SECOND) early = peakMemory(child);
    await sleep(Math.max(0, startedAt + (1000 * written) / LINES_A_SECOND - performance.now()));
  }
  for (let waited = 0; seen < total && waited < 10_000; waited += 10) await sleep(10);
  const rate = Math.round((1000 * seen) / (performance.now() - startedAt));
  report(
    `${total} lines through ${rotations} rotations`,
    `${rate} lines/s; ${total - seen} lost, ${seen - inOrder} out of order`,
  );
  report("peak memory after 2 s, and at the end", `${megabytes(early)}, ${megabytes(peakMemory(child))}`);
  child.kill();
}
