import { appendFileSync, closeSync, openSync, rmSync, truncateSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type Command,
  cpuSeconds,
  MB,
  median,
  megabytes,
  ms,
  peakMemory,
  race,
  report,
  TSPIN,
  times,
} from "./measure.js";
import { PATIENCE_MS, Screen } from "./screen.js";
import type { Setting } from "./setting.js";

/** How a peer is started, and what brings it to the last line. */
interface Way {
  args: string[];
  keys: string;
}

const VIEWER = [...TSPIN, "--ui"];
/** Only the last line has it. */
const NEEDLE = "connection refused";
const FIRST_LINE = "2025-03-04 10:00:00 INFO firstline\n";
const LAST_LINE = `2025-03-04 10:00:00 ERROR lastline: ${NEEDLE}\n`;
/** It stands before the last, and each of `FIRST_FRAME_FILTERS` hides it. */
const HIDDEN_LINE = "2025-03-04 10:00:00 [DEBUG]:hiddenline\n";
const AT_START = /firstline/;
const AT_END = /lastline/;
/** moor searches only what it has loaded, so it is asked until it finds. lnav goes to the end as it indexes. */
const PEERS: Record<string, Way> = {
  less: { args: ["-i"], keys: `/${NEEDLE}\r` },
  moor: { args: [], keys: `/${NEEDLE}\r` },
  lnav: { args: [], keys: "" },
};
const FIRST_FRAME_FILTERS = ["3", "&error\r", "&!debug\r", "&[a-z]\\w+ \\w\r", "=level>=info\r"];
/** Less than it takes to type a pattern. */
const TYPING_MS = 500;
/** Processor time is counted in steps of 10 ms. */
const IDLE_SECONDS = 10;
const FLOOD = { linesPerSecond: 100_000, seconds: 5, writesPerSecond: 100 };

export async function viewer(setting: Setting): Promise<void> {
  const sample = Buffer.from(
    setting.sample.toString("latin1").replace(/connection refused/gi, "connection dropped"),
    "latin1",
  );
  const bytes = 1000 * MB * setting.scale;
  const size = bytes < 1000 * MB ? `${bytes / MB} MB` : `${bytes / (1000 * MB)} GB`;
  const path = join(setting.folder, "viewed.log");
  const sparse = join(setting.folder, "sparse.log");
  const body = Array<Buffer>(Math.ceil(bytes / sample.length)).fill(sample);
  writeFileSync(path, FIRST_LINE);
  for (const piece of [...body, HIDDEN_LINE, LAST_LINE]) appendFileSync(path, piece);
  writeFileSync(sparse, Buffer.concat([Buffer.from(FIRST_LINE), sample]));
  truncateSync(sparse, 10 * bytes);
  appendFileSync(sparse, Buffer.concat([sample, Buffer.from(LAST_LINE)]));

  await opening(setting, path, size);
  await opening(setting, sparse, "ten times that, sparse");
  await searching(setting, path, size);
  await firstFrames(setting, path, size);
  await keys(path);
  await memory(path, size);
  await following(setting);
  for (const [name, way] of Object.entries(PEERS)) await peer(name, setting.peer(name), way, path);
  for (const each of [path, sparse]) rmSync(each);
}

async function using<T>(command: Command, use: (screen: Screen) => Promise<T>): Promise<T> {
  const screen = new Screen(command);
  try {
    return await use(screen);
  } finally {
    await screen.close();
  }
}

async function timeToOpen(screen: Screen): Promise<number> {
  return (await screen.until((text) => AT_START.test(text))) - screen.startedAt;
}

async function opening({ runs }: Setting, path: string, size: string): Promise<void> {
  const [node, first, end]: number[][] = [[], [], []];
  for (let run = 0; run < 3 * runs; run++) {
    const bare = new Screen([process.execPath, "-e", "0"]);
    node.push((await bare.exited) - bare.startedAt);
    await using([...VIEWER, path], async (screen) => {
      first.push(await timeToOpen(screen));
      end.push(await screen.time("G", AT_END));
    });
  }
  const over = median(first) - median(node);
  report(`${size}: first screen; then G`, `${ms(median(first))}: ${ms(over)} more than node -e 0; ${ms(median(end))}`);
}

async function searching(setting: Setting, path: string, size: string): Promise<void> {
  const rg = setting.peer("rg");
  const [theirs] = rg ? await race([[rg, "-i", NEEDLE, path]], setting.runs) : [];
  const [printing] = await race([[...TSPIN, "--print", "--level", "error", path]], setting.runs);
  const rows: [string, string, RegExp][] = [
    ["search to the last line", `/${NEEDLE}\r`, / 1\/1 /],
    ["filter for the last line", `&${NEEDLE}\r`, / 1 shown/],
    ["count the hits of a common word", "/error\r", / 1\/[\d,]+ /],
    ["filter for a common word", "&error\r", / shown/],
    ["errors only", "1", / shown/],
  ];
  for (const [what, typed, done] of rows) {
    const timings = [];
    for (let run = 0; run < setting.runs; run++)
      timings.push(await using([...VIEWER, path], (screen) => settle(screen).then(() => screen.time(typed, done))));
    const ours = median(timings);
    const share = theirs && typed.includes(NEEDLE) ? `; rg -i ${ms(theirs)}: ${times(ours / theirs)} its time` : "";
    const ofPrinting = typed === "1" ? `; -p --level error ${ms(printing)}: ${times(ours / printing)} its time` : "";
    report(`${size}: ${what}`, ms(ours) + share + ofPrinting);
  }
}

/** From the last key of a filter to its first frame, at the log's end, and then from `g` to the frame at its start. */
async function firstFrames({ runs }: Setting, path: string, size: string): Promise<void> {
  for (const filter of FIRST_FRAME_FILTERS) {
    const [atEnd, atStart]: number[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      await using([...VIEWER, path], async (screen) => {
        await settle(screen);
        await screen.time("G", AT_END);
        screen.type(filter.slice(0, -1));
        await sleep(TYPING_MS);
        atEnd.push(await screen.time(filter.slice(-1), (text) => isFull(text) && !text.includes("hiddenline")));
        atStart.push(await screen.time("g", (text) => isFull(text) && !AT_END.test(text)));
      });
    }
    report(`${size}: first frame of ${filter.trim()}; then g`, `${ms(median(atEnd))}; ${ms(median(atStart))}`);
  }
}

/** Until the lines have been counted, which takes less time than typing a pattern does. */
function settle(screen: Screen): Promise<number> {
  return screen.until((text) => /line 1 of/.test(text));
}

/** No row is still waiting for its line. */
function isFull(text: string): boolean {
  return text.split("\n").every((row) => row.trim() !== "");
}

/** Pages up and down for as long as `isBusy` holds, or 200 times. */
async function describeKeyTimes(screen: Screen, isBusy: (text: string) => boolean): Promise<string> {
  const rowsOf = (text: string): string => text.slice(0, text.lastIndexOf("\n"));
  const delays: number[] = [];
  while (delays.length < 200 && (delays.length < 2 || isBusy(screen.text))) {
    const before = rowsOf(screen.text);
    delays.push(await screen.time("ffb"[delays.length % 3], (text) => rowsOf(text) !== before));
    await sleep(5);
  }
  return describeDelays(delays);
}

function describeDelays(delays: number[]): string {
  const slow = delays.toSorted((a, b) => a - b)[Math.floor(0.95 * delays.length)];
  return `${ms(slow)} at the 95th percentile of ${delays.length}`;
}

async function keys(path: string): Promise<void> {
  const rows: [string, string, RegExp][] = [
    ["at rest", "", /line/],
    ["during a search", "/\\w+ing \\d+ zebras?|\\d{30}\r", /\+ \(\d+%\)/],
    ["during a filter", "3", /filtering/],
  ];
  for (const [what, typed, busy] of rows) {
    await using([...VIEWER, path], async (screen) => {
      await settle(screen);
      await screen.time(typed, busy);
      // The filter's own first frame must not pass for the answer to a key.
      await sleep(TYPING_MS);
      report(`a key to its frame, ${what}`, await describeKeyTimes(screen, (text) => busy.test(text)));
    });
  }
}

async function memory(path: string, size: string): Promise<void> {
  await using([...VIEWER, path], async (screen) => {
    await settle(screen);
    await screen.time("&[02468]\\b.?$|[a-m]\\W?$\r", / shown/);
    const [, shown, hidden] = (/([\d,]+) shown, ([\d,]+) hidden/.exec(screen.text) ?? []).map(parseCount);
    const share = `${Math.round((100 * shown) / (shown + hidden))}%`;
    report(`${size}: memory with a filter that keeps ${share} of the lines`, megabytes(peakMemory(screen)));
  });
  await using(["bash", "-c", 'exec "$@" < <(cat "$0")', path, ...VIEWER], async (screen) => {
    await timeToOpen(screen);
    await screen.time("F", AT_END);
    await screen.time("/error\r", / [\d,]+\/[\d,]+ /);
    report(`${size}: memory on a pipe, after a search`, megabytes(peakMemory(screen)));
  });
}

async function following({ folder, scale }: Setting): Promise<void> {
  const path = join(folder, "flood.log");
  const fd = openSync(path, "a");
  writeSync(fd, FIRST_LINE);
  await using([...VIEWER, "--follow", path], async (screen) => {
    await settle(screen);
    const writes = Math.ceil(FLOOD.seconds * FLOOD.writesPerSecond * Math.min(1, 10 * scale));
    const perWrite = FLOOD.linesPerSecond / FLOOD.writesPerSecond;
    const block = Buffer.from(`2025-03-04 10:00:00.123 INFO GET /orders/7 from 10.0.0.1 took 12ms\n`.repeat(perWrite));
    let written = 0;
    const flood = async (): Promise<void> => {
      for (const startedAt = performance.now(); written < writes; written++) {
        writeSync(fd, block);
        await sleep(startedAt + (1000 * (written + 1)) / FLOOD.writesPerSecond - performance.now());
      }
      writeSync(fd, LAST_LINE);
    };
    const flooded = flood();
    await screen.time("", /orders/);
    // New lines change the screen too, so the key is one whose effect they cannot have.
    const delays: number[] = [];
    while (written < writes) {
      const isNumbered = delays.length % 2 === 0;
      delays.push(await screen.time("#", (text) => /^ *\d+ 2025/.test(text) === isNumbered));
      await sleep(20);
    }
    await flooded;
    const lag = await screen.time("", AT_END);
    const lost = writes * perWrite + 2 - parseCount(/ of ([\d,]+)/.exec(screen.text)?.[1]);
    report("following 100,000 lines a second", `${lost} lost; the last shows after ${ms(lag)}`);
    report("a key to its frame, during that", describeDelays(delays));
    await sleep(1000);
    const before = cpuSeconds(screen);
    const idleSeconds = Math.max(1, IDLE_SECONDS * scale);
    await sleep(1000 * idleSeconds);
    report("following, idle", `${((100 * (cpuSeconds(screen) - before)) / idleSeconds).toFixed(1)}% of a core`);
  });
  closeSync(fd);
  rmSync(path);
}

/** One run each, since some take a minute. */
async function peer(name: string, program: string | undefined, way: Way, path: string): Promise<void> {
  if (program === undefined) return report(name, "not among the peers");
  await using([program, ...way.args, path], async (screen) => {
    const opened = (await screen.until((text) => /\d\d:\d\d:\d\d.*\n.*\d\d:\d\d:\d\d/.test(text))) - screen.startedAt;
    const retry = setInterval(() => /Not found/.test(screen.text) && screen.type("n"), 1000);
    const reached = await screen.time(way.keys, AT_END);
    clearInterval(retry);
    const describe = (time: number): string => (Number.isNaN(time) ? `over ${PATIENCE_MS / 1000} s` : ms(time));
    const result = `first screen ${describe(opened)}; then the last line ${describe(reached)}`;
    report(`${name}, one run`, `${result}; ${megabytes(peakMemory(screen))}`);
  });
}

function parseCount(digits = ""): number {
  return Number(digits.replaceAll(",", ""));
}
