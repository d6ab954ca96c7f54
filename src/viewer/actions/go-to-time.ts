import type { TimeCondition } from "../../filter/spec.js";
import { parseTimeSpan } from "../../records/time/time-span.js";
import { DAY, findZone, MINUTE } from "../../records/time/zone.js";
import { once } from "../../support/once.js";
import type { Context } from "../context.js";
import { type MayWait, PENDING } from "../pending.js";
import type { MatchIndex } from "../scan/match-index.js";
import { BLOCK, blockOf } from "../scan/query.js";
import type { View } from "../view.js";
import { jumpTo } from "./move.js";

/** A record that is no earlier than the time that was asked for. */
interface Candidate {
  offset: number;
  time: number;
}

/** Up to this many blocks are read in order for a time. A longer stretch is taken to be sorted, and halved. */
const BLOCKS_READ_IN_ORDER = 128;

export function isTime(text: string): boolean {
  try {
    return parseTimeSpan(text) !== undefined;
  } catch {
    return false;
  }
}

/** To the earliest record from that time on, though rotated copies or a log's own order may put later ones above it. */
export function goToTime(context: Context, typed: string): void {
  const now = Date.now();
  const askLastTime = once(() => context.ask("lastTime", undefined));
  const askedTimes = new Map<string, () => MayWait<number[]>>();
  const findOn = (lastTime: number): MayWait<Candidate | undefined> => {
    const offsets = findCandidates(context.view, { kind: "since", option: "time", typed, now, lastTime });
    const findTimes = askedTimes.get(offsets.join()) ?? context.ask("timesAt", offsets);
    askedTimes.set(offsets.join(), findTimes);
    return choose(
      context.view,
      findTimes().map((time, i) => ({ offset: offsets[i], time })),
    );
  };
  /** A time of day that the log's last day has not reached may be meant on the day before. */
  const findOnDayBefore = (lastTime: number): MayWait<Candidate | undefined> => {
    const zone = findZone(context.view.log.store.extent.reading?.zoneName);
    const found = parseTimeSpan(typed).needsLastTime ? findOn(lastTime - DAY) : undefined;
    return found && zone.dayOf(found.time) < zone.dayOf(lastTime) ? found : undefined;
  };
  const step = (): MayWait<void> => {
    if (context.view.log.flow === "loading") throw PENDING;
    const lastTime = askLastTime()();
    if (lastTime === undefined) return context.say("no record has a time");
    const found = findOn(lastTime) ?? findOnDayBefore(lastTime);
    if (found === undefined) return context.say(`no record is as late as ${typed}`);
    const isThere = context.view.requireCurrent()?.location === found.offset;
    jumpTo(context, found.offset);
    if (isThere) context.say(`this is the first record from ${typed} on`);
  };
  context.jumps.add(step, { activity: () => `looking for ${typed}: Esc cancels` });
}

/** Of each stretch that is in order, its first record that is late enough. */
function findCandidates(view: View, since: TimeCondition): MayWait<number[]> {
  const { start, extent } = view.log.store;
  const late = view.find(since);
  const isLong = blockOf(late.size) - blockOf(start) > BLOCKS_READ_IN_ORDER;
  if (isLong && view.kept === undefined && !extent.hasLabels) return compact([findFirstByHalving(late, start)]);
  const firsts = [late.after(-1), ...extent.inputs.map((input) => late.after(input.start - 1))];
  if (isLong || firsts[0] === undefined) return compact(firsts);
  // Where time runs backwards or starts again, early records follow the first late one.
  const early = view.find({ ...since, kind: "until", isExclusive: true }).after(firsts[0]);
  return compact(early === undefined ? firsts : [...firsts, late.before(early), late.after(early)]);
}

/** It needs all of the log to be in order, and no filter: with one, an empty block says nothing of those before it. */
function findFirstByHalving(late: MatchIndex, start: number): MayWait<number | undefined> {
  let low = blockOf(start);
  let high = blockOf(late.size);
  while (high - low > 2) {
    const middle = (low + high) >> 1;
    if (late.hasAnyIn(middle)) high = middle;
    else low = middle;
  }
  return late.after(low * BLOCK - 1) ?? late.after(-1);
}

/** The earliest. Among logs that cover the same time one after the other, the user's own is as good as any. */
function choose(view: View, candidates: Candidate[]): MayWait<Candidate | undefined> {
  const { inputs } = view.log.store.extent;
  const inputAt = (offset: number): number => inputs.findLastIndex(({ start }) => start <= offset);
  const byTime = candidates.toSorted((a, b) => a.time - b.time || a.offset - b.offset);
  const own = inputAt(view.requireCurrent()?.location ?? 0);
  return byTime.find(({ offset, time }) => inputAt(offset) === own && time - byTime[0].time < MINUTE) ?? byTime[0];
}

function compact(offsets: (number | undefined)[]): number[] {
  return [...new Set(offsets.filter((offset) => offset !== undefined))];
}
