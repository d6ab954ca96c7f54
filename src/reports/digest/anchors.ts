// An anchor is a line with a sign of failure, weighted by how likely it is to be part of the cause.

import { Note } from "./columns.js";
import { increment } from "./counts.js";
import type { HeldLog } from "./held-log.js";
import { Sign, sumsUp } from "./signs.js";
import type { FailedStep, Steps } from "./steps.js";

export interface Anchor {
  line: number;
  /** From 0 to 1. */
  weight: number;
}

const STRENGTHS: Partial<Record<Sign, number>> = {
  [Sign.Warning]: 0.08,
  [Sign.Trouble]: 0.25,
  [Sign.Error]: 0.75,
  [Sign.Failure]: 1,
  [Sign.Summary]: 0.8,
  [Sign.Exit]: 0.6,
  [Sign.Annotation]: 1,
};

/** What a line's weight is multiplied by, for where it stands. */
const FIRST_FAILED_STEP = 1;
const LATER_FAILED_STEP = 0.7;
const OTHER_STEP = 0.1;
const AFTER_LAST_EXIT = 0.4;

/** At this many lines from its step's end, a sign has half the weight. */
const HALF_DISTANCE = 120;
/** The first errors of a step keep this share of their weight at any distance, since later ones may be echoes. */
const FIRST_ERROR = 0.7;
/** That share is less for a mere error in a step that also has a plain failure, since tests provoke errors. */
const FIRST_ERROR_BESIDE_FAILURE = 0.4;
/** After this many different errors, that share is halved. */
const HALF_ORDINAL = 5;
/** It is multiplied by this for an error that its step survived, as a later command or success shows. */
const SURVIVED = 0.5;
const MIN_POSITION_WEIGHT = 0.12;

/** The index of the failed step whose output the line is, or -1. */
export function stepIndexOf({ failed }: Steps, line: number): number {
  return failed.findIndex(({ start, end, verdict }) => (line >= start && line <= end) || line === verdict);
}

export function weighStep(steps: Steps, line: number): number {
  const index = stepIndexOf(steps, line);
  if (index >= 0) return index === 0 ? FIRST_FAILED_STEP : LATER_FAILED_STEP;
  return !steps.isCertain && line > steps.failed[0].start ? AFTER_LAST_EXIT : OTHER_STEP;
}

/** For each line, its weight as an anchor, or 0. */
export function weighLines(log: HeldLog, steps: Steps): Float32Array {
  const weights = new Float32Array(log.count);
  const hasFailure = steps.failed.map(({ start, end }) => log.signs.subarray(start, end + 1).includes(Sign.Failure));
  const lastStarts = steps.failed.map((step) => findLastStart(log, step));
  let stepIndex = -1;
  let wasSurvived = false;
  let occurrences = new Map<number, number>();
  let ordinals = new Map<Sign, number>();
  for (let line = 0; line < log.count; line++) {
    const sign: Sign = log.signs[line];
    const strength = STRENGTHS[sign];
    if (strength === undefined) continue;
    const index = stepIndexOf(steps, line);
    // A set-up or a clean-up logs many errors, none of which is why the build failed.
    if (steps.isCertain && sign <= Sign.Error && index < 0) continue;
    const isSurvived = line < (lastStarts[index] ?? 0);
    // What was said in another step is news again in this one.
    if (index !== stepIndex) occurrences = new Map();
    if (index !== stepIndex || isSurvived !== wasSurvived) ordinals = new Map();
    [stepIndex, wasSurvived] = [index, isSurvived];
    const occurrence = increment(occurrences, log.get(line, Note.Pattern));
    const ordinal = occurrence === 1 ? increment(ordinals, sign) : (ordinals.get(sign) ?? 1);
    const end = index >= 0 ? steps.failed[index].end : log.count - 1;
    const distance = Math.abs(log.numberOf(end) - log.numberOf(line));
    const forNearness = 1 / (1 + distance / HALF_DISTANCE);
    const forBeingFirst = weighFirst(sign, hasFailure[index] ?? false) / (1 + (ordinal - 1) / HALF_ORDINAL);
    const position = Math.max(forNearness, (isSurvived ? SURVIVED : 1) * forBeingFirst, MIN_POSITION_WEIGHT);
    weights[line] = (strength * position * weighStep(steps, line)) / occurrence;
  }
  return weights;
}

/** The step's last command or success that an error follows, or else its start. */
function findLastStart({ signs }: HeldLog, { start, end }: FailedStep): number {
  let hasError = false;
  for (let line = end; line > start; line--) {
    const sign: Sign = signs[line];
    if (hasError && (sign === Sign.Command || sign === Sign.Success)) return line;
    hasError ||= sign >= Sign.Error && !sumsUp(sign);
  }
  return start;
}

function weighFirst(sign: Sign, stepHasFailure: boolean): number {
  if (sign < Sign.Error) return 0;
  return sign === Sign.Error && stepHasFailure ? FIRST_ERROR_BESIDE_FAILURE : FIRST_ERROR;
}

/** The best `count` of them, best first. */
export function chooseAnchors(weights: Float32Array, count: number): Anchor[] {
  const sorted = weights.filter((weight) => weight > 0).sort();
  const threshold = sorted[Math.max(0, sorted.length - count)];
  const anchors: Anchor[] = [];
  for (let line = 0; line < weights.length; line++)
    if (weights[line] >= threshold) anchors.push({ line, weight: weights[line] });
  return anchors.sort((a, b) => b.weight - a.weight).slice(0, count);
}
