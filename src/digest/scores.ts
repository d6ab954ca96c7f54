// Gives each line near a failure a score. Weight spreads from the anchors and from each failed step's end to the
// lines round them, and fades with every line that it passes: slowly through a message's details, quickly elsewhere.
import { type Anchor, findAnchors, stepIndexOf, weighStep } from "./anchors.js";
import type { HeldLog } from "./held-log.js";
import { Sign } from "./signs.js";
import { Fade, Spreader, type Weights } from "./spreader.js";
import { findSteps, type Steps } from "./steps.js";

export interface Scores {
  byLine: Weights;
  /** The line at which the failure most likely begins. */
  lead: number;
  /** Whether the lead says what went wrong. Otherwise it only says that something above it did. */
  isExplained: boolean;
}

/** The weights that spread up from the end of a failed step, down from its command, and up from the log's end. */
const END_WEIGHT = 0.6;
const COMMAND_WEIGHT = 0.4;
const LOG_END_WEIGHT = 0.15;
/** Where a failed step says nothing of its cause, this spreads up from its start. */
const PREVIOUS_STEP_WEIGHT = 0.08;
/** A verdict may go on for a line or two. */
const AFTER_VERDICT_WEIGHT = 0.05;
/** What `reweigh` multiplies by. */
const EARLIER_IF_EXPLAINED = { failure: 0.45, other: 0.1 };
const WEAK_SIGN_IF_UNEXPLAINED = 2.5;
const JOB_NAME_SCORE = 0.3;
const VERDICT_SCORE = 2;
const LEAD_SCORE = 5;
/** A line that is near both an anchor and a step's end has the higher of the two weights, and this share of the other. */
const SECOND_WEIGHT = 0.3;
/** The lead is the first anchor that has this share of the best one's weight. */
const LEAD_SHARE = 0.65;

/** `reach` is about the most lines that could be shown. Returns nothing if no line looks like a failure. */
export function scoreLines(log: HeldLog, reach: number): Scores | undefined {
  if (!log.signs.some((sign) => sign >= Sign.Error)) return undefined;
  const steps = findSteps(log);
  const anchors = findAnchors(log, steps, reach);
  const lead = findLead(log, steps, anchors);
  const isExplained = !sumsUp(log.signs[lead]);
  const spreader = new Spreader(log, 4 * reach);
  const nearAnchors = spreadAnchors(spreader, steps, reweigh(log, steps, anchors, isExplained));
  const nearEnds = spreadEnds(spreader, steps, isExplained);
  const byLine: Weights = new Map();
  for (const line of new Set([...nearAnchors.keys(), ...nearEnds.keys()])) {
    const weights = [nearAnchors.get(line) ?? 0, nearEnds.get(line) ?? 0];
    byLine.set(line, (Math.max(...weights) + SECOND_WEIGHT * Math.min(...weights)) * spreader.worthOf(line));
  }
  for (const { verdict } of steps.failed) {
    if (log.signs[verdict] >= Sign.Exit) byLine.set(verdict, VERDICT_SCORE * weighStep(steps, verdict));
    const jobName = log.signs.lastIndexOf(Sign.JobName, verdict);
    if (jobName >= 0) byLine.set(jobName, JOB_NAME_SCORE);
  }
  byLine.set(lead, LEAD_SCORE);
  return { byLine, lead, isExplained };
}

/** Such a line says that something above it failed. */
function sumsUp(sign: Sign): boolean {
  return sign === Sign.FailureCount || sign === Sign.Exit || sign === Sign.StepFailed;
}

/** A line that says what went wrong is preferred to one that sums up. */
function findLead(log: HeldLog, steps: Steps, anchors: Anchor[]): number {
  const isEligible = ({ line }: Anchor): boolean =>
    log.signs[line] >= Sign.Error && (!steps.isCertain || stepIndexOf(steps, line) >= 0);
  const eligible = anchors.filter(isEligible);
  if (eligible.length === 0) return steps.failed[0].verdict;
  const good = eligible.filter(({ weight }) => weight >= LEAD_SHARE * eligible[0].weight);
  const explaining = good.filter(({ line }) => !sumsUp(log.signs[line]));
  return Math.min(...(explaining.length > 0 ? explaining : good).map(({ line }) => line));
}

/** With an explanation at hand, earlier steps matter less. Without one, warnings and doubtful words matter more. */
function reweigh(log: HeldLog, { failed }: Steps, anchors: Anchor[], isExplained: boolean): Anchor[] {
  const factorOf = (line: number): number => {
    const sign = log.signs[line];
    if (!isExplained) return sign < Sign.Error ? WEAK_SIGN_IF_UNEXPLAINED : 1;
    if (line >= failed[0].start) return 1;
    return sign === Sign.Failure ? EARLIER_IF_EXPLAINED.failure : EARLIER_IF_EXPLAINED.other;
  };
  return anchors.map(({ line, weight }) => ({ line, weight: weight * factorOf(line) }));
}

function spreadAnchors(spreader: Spreader, steps: Steps, anchors: Anchor[]): Weights {
  const below: Weights = new Map();
  const above: Weights = new Map();
  for (const { line, weight } of anchors) {
    spreader.down(below, line, weight, Fade.Slowly);
    if (sumsUp(spreader.log.signs[line])) spreader.up(above, line, weight / 2, Fade.Slowly);
    else spreader.up(above, line, weight, Fade.Quickly);
  }
  for (const { end, verdict, command } of steps.failed) {
    if (command !== undefined) spreader.down(below, command, COMMAND_WEIGHT * weighStep(steps, end), Fade.Quickly);
    if (spreader.log.signs[verdict + 1] === Sign.None)
      spreader.down(below, verdict + 1, AFTER_VERDICT_WEIGHT, Fade.Quickly);
  }
  for (const [line, weight] of above) below.set(line, Math.max(weight, below.get(line) ?? 0));
  return below;
}

function spreadEnds(spreader: Spreader, steps: Steps, isExplained: boolean): Weights {
  const weights: Weights = new Map();
  for (const { start, end } of steps.failed)
    spreader.up(weights, end, END_WEIGHT * weighStep(steps, end), Fade.Barely, start);
  const endsInCleanup = steps.failed.some(({ end, verdict }) => end < verdict);
  if (!steps.isCertain && !endsInCleanup) spreader.up(weights, spreader.log.count - 1, LOG_END_WEIGHT, Fade.Barely);
  if (!isExplained) spreader.up(weights, steps.failed[0].start - 1, PREVIOUS_STEP_WEIGHT, Fade.Barely);
  return weights;
}
