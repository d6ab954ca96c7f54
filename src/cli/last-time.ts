import { LineBatcher } from "../highlight/line-batcher.js";
import { Decoder } from "../input/encoding.js";
import { isPipe, isStdin, openInput } from "../input/open-input.js";
import type { Origin } from "../input/source.js";
import { Column, StampFlag } from "../kernel/index.js";
import { Needs } from "../records/needs.js";
import { RecordReader } from "../records/record-reader.js";
import { DAY } from "../records/zone.js";
import type { LogPlan } from "./plan.js";

const LAST_LINES = 1000;

/** The last time in the plan's files, on whose day `--since 10:30` is meant. Anything live makes that today. */
export async function findLastTime(plan: LogPlan): Promise<number | undefined> {
  if (plan.commands.length > 0 || plan.hasFolder || plan.paths.some(isPipe)) return undefined;
  let last: number | undefined;
  for (const path of plan.paths) {
    // Reading stdin would use it up; where it is a file, Linux can open that again.
    if (isStdin(path) && process.platform !== "linux") continue;
    const file = isStdin(path) ? "/proc/self/fd/0" : path;
    // What cannot be read is reported when its turn comes.
    const inEnd = await readLastTime(file, plan, LAST_LINES).catch(() => undefined);
    const { time } = inEnd?.isSure ? inEnd : ((await readLastTime(file, plan, undefined).catch(() => undefined)) ?? {});
    if (time !== undefined) last = Math.max(last ?? time, time);
  }
  return last;
}

/** The end of a log is enough, unless its stamps there have no date, or one that may be read in two ways. */
async function readLastTime(
  path: string,
  { encoding, reading }: LogPlan,
  lastLines: number | undefined,
): Promise<{ time: number | undefined; isSure: boolean }> {
  let origin: Origin | undefined;
  let decoder: Decoder | undefined;
  let time: number | undefined;
  let hasDate = false;
  const reader = new RecordReader({ needs: Needs.Times, reading, modifiedAt: () => origin?.modifiedAt }, (lines) => {
    for (let line = 0; line < lines.count; line++) {
      const stampTime = lines.stampTimes[line];
      if (!(stampTime < Date.now() + 365 * DAY) || stampTime < 365 * DAY) continue;
      time = stampTime;
      hasDate ||= (lines.table.rows[line * Column.Count + Column.Stamp] & StampFlag.Date) !== 0;
    }
  });
  const batcher = new LineBatcher((batch, treatment) => reader.push(batch, treatment));
  for await (const event of openInput(path, { follows: false, pipesEnd: true, encoding, lastLines }).events()) {
    if (event.kind !== "data") continue;
    origin = event.origin;
    decoder ??= new Decoder(origin.encoding ?? encoding);
    batcher.push(decoder.push(event.bytes));
  }
  if (decoder) batcher.push(decoder.end());
  batcher.flush();
  reader.release();
  return { time, isSure: hasDate && !reader.calendar.order.isInDoubt };
}
