// Turns scores into a ranking of the lines that may be shown, of which the layout takes as many as fit.

import type { HeldLog } from "./held-log.js";
import { isPointer } from "./line-kinds.js";
import type { Weights } from "./spreader.js";

export interface Candidate {
  line: number;
  score: number;
  /** Its score for the room that it takes. No candidate has a higher one than those before it. */
  value: number;
}

/** A shorter line, such as `^^^` or `}`, belongs to its neighbours, and is shown again wherever they are. */
export const MIN_REPEAT_LENGTH = 12;
/** A line with less is not shown even where there is room, since it would only hide the others. */
const MIN_SCORE = 0.01;
/** An earlier copy of a line is shown in its place if it has this share of its score. */
const ECHO_SHARE = 0.25;
/** Lines up to this length count as taking the same room. */
const USUAL_LENGTH = 100;
const LONG_LENGTH = 500;

/** Best first. */
export function rankLines(log: HeldLog, scores: Weights): Candidate[] {
  const inOrder = [...scores].sort(([a], [b]) => a - b).filter(([, score]) => score >= MIN_SCORE);
  const candidates = dropEchoes(log, inOrder).map(([line, score]) => {
    const length = Math.min(Math.max(log.textOf(line).length, USUAL_LENGTH), LONG_LENGTH);
    return { line, score, value: score / Math.sqrt(length) };
  });
  return candidates.sort((a, b) => b.value - a.value || b.line - a.line);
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
