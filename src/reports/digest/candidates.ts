// Turns scores into a ranking of the lines that may be shown, of which the layout takes as many as fit.
import { increment } from "./counts.js";
import type { HeldLog } from "./held-log.js";
import { isPointer, openingOf, withoutNumbers } from "./line-kinds.js";
import type { Scores } from "./scores.js";
import { Sign } from "./signs.js";

export interface Candidate {
  line: number;
  score: number;
  /** Its score for the room that it takes. No candidate has a higher one than those before it. */
  value: number;
}

/** A shorter line, such as `^^^` or `}`, belongs to its neighbours, and is shown again wherever they are. */
export const MIN_REPEAT_LENGTH = 12;
/** A line with less is not shown even where there is room, since it would only hide the others. */
const MIN_SCORE = 0.006;
/** A line with less is shown only next to one that is, so that the digest is a few passages and no scatter of lines. */
const MIN_SCORE_ALONE = 0.028;
/** So is a line that has no word. */
const WORD = /[\p{L}\d]{2}/u;
const MAX_NEIGHBOUR_DISTANCE = 4;
/** So many lines may stand above the likely cause on the usual terms. Any more need a higher score. */
const LINES_ABOVE_TOP = { failure: 11, other: 18 };
const MIN_SCORE_FAR_ABOVE = 0.14;
const LIKELY_SCORE = 0.3;
/** An earlier copy of a line is shown in its place if it has this share of its score. */
const ECHO_SHARE = 0.25;
const HALF_SERIES = 12;
const FULL_VARIANTS = 4;
/** Lines up to this length count as taking the same room. */
const USUAL_LENGTH = 100;
const LONG_LENGTH = 500;

/** Best first. */
export function rankLines(log: HeldLog, scores: Scores): Candidate[] {
  const inOrder = [...scores.byLine].sort(([a], [b]) => a - b).filter(([, score]) => score >= MIN_SCORE);
  const candidates = dampVariants(log, dampSeries(log, dropEchoes(log, inOrder))).map(([line, score]) => {
    const length = Math.min(Math.max(log.textOf(line).length, USUAL_LENGTH), LONG_LENGTH);
    return { line, score, value: score / Math.sqrt(length) };
  });
  candidates.sort((a, b) => b.value - a.value || b.line - a.line);
  const ranked = growPassages(log, candidates);
  const top = findTop(log, ranked, scores);
  const above = ranked.filter(({ line }) => line < top);
  const allowed = log.signs[top] === Sign.Failure ? LINES_ABOVE_TOP.failure : LINES_ABOVE_TOP.other;
  const tooFar = new Set(above.slice(allowed).filter(({ score }) => score < MIN_SCORE_FAR_ABOVE));
  return ranked.filter((candidate) => !tooFar.has(candidate));
}

/** The first line that may well be the cause, which is to come early. If nothing stands out, any line may be. */
function findTop(log: HeldLog, ranked: Candidate[], { lead, isExplained }: Scores): number {
  const isLikely = ({ line, score }: Candidate): boolean =>
    score >= LIKELY_SCORE && (isExplained ? log.signs[line] >= Sign.Error : !startsCommand(log, line));
  const top = Math.min(lead, ...ranked.filter(isLikely).map(({ line }) => line));
  return isExplained || top < lead ? top : 0;
}

function startsCommand({ signs }: HeldLog, line: number): boolean {
  return signs[line] === Sign.Command || signs[line] === Sign.StepStart || signs[line] === Sign.JobName;
}

/** Of errors that open alike, as those that a program under test logs do, the later ones count less. */
function dampSeries(log: HeldLog, scored: [line: number, score: number][]): [number, number][] {
  const counts = new Map<string, number>();
  return scored.map(([line, score]) => {
    if (log.signs[line] !== Sign.Error) return [line, score];
    const earlier = increment(counts, openingOf(log.textAfterStamp(line))) - 1;
    return [line, score / (1 + earlier / HALF_SERIES)];
  });
}

/** Leaves one of the lines that have the same text, with the best of their scores. They come in order. */
function dropEchoes(log: HeldLog, scored: [line: number, score: number][]): [number, number][] {
  const kept = new Map<string | number, [number, number]>();
  for (const [line, score] of scored) {
    const text = log.textOf(line).trim();
    const below = line + 1 < log.count ? log.textOf(line + 1) : "";
    // A line of source is shown again for another place in it.
    const pointer = isPointer(below) ? below : "";
    const key = text.length >= MIN_REPEAT_LENGTH ? text + pointer : line;
    const [earlier, best] = kept.get(key) ?? [line, 0];
    kept.set(key, [best >= ECHO_SHARE * score ? earlier : line, Math.max(best, score)]);
  }
  return [...kept.values()];
}

/** Of lines that differ only in their numbers, as those of a retry or a counter do, the best few keep their score. */
function dampVariants(log: HeldLog, scored: [line: number, score: number][]): [number, number][] {
  const counts = new Map<string, number>();
  scored.sort(([, a], [, b]) => b - a);
  return scored.map(([line, score]) => {
    const text = log.textOf(line).trim();
    if (text.length < MIN_REPEAT_LENGTH) return [line, score];
    const masked = withoutNumbers(text);
    const count = increment(counts, masked);
    return [line, score * Math.min(1, FULL_VARIANTS / count) ** 2];
  });
}

/** A candidate that may not stand alone waits until a neighbour of it is taken, and then follows that at once. */
function growPassages(log: HeldLog, candidates: Candidate[]): Candidate[] {
  const ranked: Candidate[] = [];
  const taken = new Set<number>();
  const waiting = new Map<number, Candidate>();
  for (const candidate of candidates) {
    const { line, score, value } = candidate;
    const mayStandAlone = score >= MIN_SCORE_ALONE && WORD.test(log.textOf(line));
    waiting.set(line, candidate);
    if (!mayStandAlone && !neighboursOf(log, line).some((each) => taken.has(each))) continue;
    const queue = [line];
    for (const next of queue) {
      const ready = waiting.get(next);
      if (!ready) continue;
      waiting.delete(next);
      taken.add(next);
      ranked.push({ ...ready, value });
      queue.push(...neighboursOf(log, next));
    }
  }
  return ranked;
}

/**
 * The nearest two lines on each side that are not blank, so that one line that is left out ends no passage. A command
 * is no neighbour of the output above it.
 */
function neighboursOf(log: HeldLog, line: number): number[] {
  const towards = (step: number): number[] => {
    const found: number[] = [];
    for (let near = line + step; Math.abs(near - line) <= MAX_NEIGHBOUR_DISTANCE && found.length < 2; near += step) {
      if (near < 0 || near >= log.count || startsCommand(log, Math.max(near, near - step))) break;
      if (log.textOf(near) !== "") found.push(near);
    }
    return found;
  };
  return [...towards(-1), ...towards(1)];
}
