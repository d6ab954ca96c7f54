import { Decoder } from "../input/encoding.js";
import { LineBatcher } from "../input/line-batcher.js";
import { isFolder, isPipe, isStdin, openInput } from "../input/open-input.js";
import type { Origin } from "../input/source.js";
import { walkFolder } from "../input/walk-folder.js";
import { Direction } from "../pipeline/merge/direction.js";
import { ExportSplitter } from "../records/exports/export-splitter.js";
import { lineAt } from "../records/line.js";
import type { Lines } from "../records/lines.js";
import { Needs } from "../records/needs.js";
import { RecordReader } from "../records/record-reader.js";
import { DAY } from "../records/time/zone.js";
import { STDIN_AGAIN } from "../support/system.js";
import type { LogPlan } from "./plan.js";

const LAST_LINES = 1000;

/** The last time in the plan's files, on whose day `--since 10:30` is meant. Anything live makes that today. */
export async function findLastTime(plan: LogPlan): Promise<number | undefined> {
  const { commands, paths, hasFolder, folders } = plan;
  if (commands.length > 0 || (hasFolder && folders.follows) || paths.some(isPipe)) return undefined;
  let last: number | undefined;
  for (const file of paths.flatMap(listFiles)) {
    const inEnd = await readLogs(file, plan, LAST_LINES);
    const logs = inEnd.every(({ isSure }) => isSure) ? inEnd : await readLogs(file, plan, undefined);
    for (const { time } of logs) if (time !== undefined) last = Math.max(last ?? time, time);
  }
  return last;
}

function listFiles(path: string): string[] {
  // Reading stdin would use it up.
  if (isStdin(path)) return STDIN_AGAIN ? [STDIN_AGAIN] : [];
  if (!isFolder(path)) return [path];
  return [...walkFolder(path, true)].filter(({ kind }) => kind === "file").map((entry) => entry.path);
}

/** A bundle has several logs. What cannot be read is reported when its turn comes. */
async function readLogs(path: string, plan: LogPlan, lastLines: number | undefined): Promise<LastTime[]> {
  const options = { follows: false, pipesEnd: true, encoding: plan.encoding, isMember: plan.hasFolder, lastLines };
  const found: LastTime[] = [];
  let reader: TimeReader | undefined;
  try {
    for await (const event of openInput(path, options).events()) {
      if (event.kind !== "data") continue;
      if (reader && reader.origin !== event.origin) found.push(reader.end());
      if (reader?.origin !== event.origin) reader = new TimeReader(event.origin, plan);
      reader.push(event.bytes);
    }
  } catch {}
  return reader ? [...found, reader.end()] : found;
}

interface LastTime {
  time: number | undefined;
  /** The end of a log is enough, unless its stamps there have no date, or one that may be read in two ways. */
  isSure: boolean;
}

class TimeReader {
  private readonly decoder: Decoder;
  private readonly splitter: ExportSplitter;
  private readonly records: RecordReader;
  private readonly batcher = new LineBatcher((batch, treatment) => this.records.push(batch, treatment));
  private readonly direction = new Direction();
  private first: number | undefined;
  private last: number | undefined;
  private hasDate = false;

  constructor(
    readonly origin: Origin,
    { encoding, reading }: LogPlan,
  ) {
    this.decoder = new Decoder(origin.encoding ?? encoding, { mayChange: encoding === undefined });
    this.splitter = new ExportSplitter(reading.fieldKeys);
    const options = { needs: Needs.Times, reading, modifiedAt: () => origin.modifiedAt };
    this.records = new RecordReader(options, (lines) => this.take(lines));
  }

  push(bytes: Buffer): void {
    this.batcher.push(this.splitter.push(this.decoder.push(bytes)));
  }

  end(): LastTime {
    this.batcher.push(this.splitter.push(this.decoder.end()));
    this.batcher.push(this.splitter.end());
    this.batcher.flush();
    this.records.release();
    const { first, last } = this;
    // A log that runs newest first has its last time at the top.
    const { isNewestFirst } = this.direction;
    const hasSeenTop = !this.origin.stored?.start && this.origin.lastLines === undefined;
    const isSure = this.hasDate && !this.records.habits.dateOrder.isInDoubt && (hasSeenTop || !isNewestFirst);
    return { time: isNewestFirst ? first : last, isSure };
  }

  private take(lines: Lines): void {
    const { count, stampTimes } = lines;
    for (let line = 0; line < count; line++) {
      const time = stampTimes[line];
      if (!(time < Date.now() + 365 * DAY) || time < 365 * DAY) continue;
      this.direction.observe(time);
      this.first ??= time;
      this.last = time;
      this.hasDate ||= lineAt(lines, line).hasDate;
    }
  }
}
