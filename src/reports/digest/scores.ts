// Gives each line near a failure a score. Weight spreads from the anchors and from each failed step's end to the
// lines round them, and fades with every line that it passes: slowly through a message's details, quickly elsewhere.
import { type Anchor, findAnchors, stepIndexOf, weighStep } from "./anchors.js";
import type { HeldLog } from "./held-log.js";
import { findLead } from "./lead.js";
import { reviseSigns } from "./revise-signs.js";
import { Sign, sumsUp } from "./signs.js";
import { Fade, Spreader, type Weights } from "./spreader.js";
import { type FailedStep, findSteps, type Steps } from "./steps.js";
import { UsualLines } from "./usual-lines.js";

export interface Scores {
  byLine: Weights;
  /** The line at which the failure most likely begins. */
  lead: number;
  /** Whether the lead says what went wrong. Otherwise it only says that something above it did. */
  isExplained: boolean;
}

/** The weights that spread up from the end of a failed step, and up from the log's end. */
const END_WEIGHT = 0.6;
const LOG_END_WEIGHT = 0.15;
const FAR_SHARE_IF_EXPLAINED = 0.07;
/** What spreads down from a failed step's command. A tool that uses no word for failure often says what is wrong first. */
const FROM_COMMAND = {
  explained: { weight: 0.3, fade: Fade.Quickly },
  unexplained: { weight: 0.7, fade: Fade.Slowly },
};
/** Where a short step says nothing of its cause, this spreads up from its start. */
const PREVIOUS_STEP_WEIGHT = 0.2;
/** A verdict may go on for a line or two. */
const AFTER_VERDICT_WEIGHT = 0.05;
/** What `reweigh` multiplies by. */
const EARLIER_STEP = { failure: 0.25, other: 0.1 };
const LATER_STEP = { failure: 1, other: 0.3 };
const FAR_ABOVE_FAILURE = 0.4;
const WEAK_SIGN_IN_ROUTINE = 0.1;
const WEAK_SIGN_IF_UNEXPLAINED = 2.5;
/** In lines. */
const NEAR_LEAD = 30;
const LINES_ABOVE_IN_OTHER_STEP = 2;
const SHORT_STEP_LINES = 12;
const JOB_NAME_SCORE = 0.3;
const VERDICT_SCORE = 2;
const LEAD_SCORE = 5;
/** A line that is near both an anchor and a step's end has the higher of the two weights, and this share of the other. */
const SECOND_WEIGHT = 0.3;

/** `reach` is about the most lines that could be shown. Returns nothing if no line looks like a failure. */
export function scoreLines(log: HeldLog, reach: number): Scores | undefined {
  reviseSigns(log);
  if (!log.signs.some((sign) => sign >= Sign.Error)) return undefined;
  const steps = findSteps(log);
  const anchors = findAnchors(log, steps, reach);
  const lead = findLead(log, steps, anchors);
  const isExplained = !sumsUp(log.signs[lead]);
  const { start } = steps.failed[stepIndexOf(steps, lead)] ?? { start: 0 };
  const usual = new UsualLines(log, lead, isExplained || !isShort(steps.failed[0]) ? start : 0);
  const spreader = new Spreader(log, usual, 4 * reach);
  const nearAnchors = spreadAnchors(spreader, steps, reweigh(spreader, steps, anchors, lead), isExplained);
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

/**
 * With an explanation at hand, other steps matter less, and so do errors far above a plain failure. Without one,
 * warnings and doubtful words matter more. They matter little in a line of routine, such as the name of a test.
 */
function reweigh(spreader: Spreader, steps: Steps, anchors: Anchor[], lead: number): Anchor[] {
  const { signs } = spreader.log;
  const isExplained = !sumsUp(signs[lead]);
  const [first] = steps.failed;
  const factorOf = (line: number): number => {
    const sign = signs[line];
    const kind = sign === Sign.Failure ? "failure" : "other";
    if (sign < Sign.Error && spreader.isRoutine(line)) return WEAK_SIGN_IN_ROUTINE;
    if (line < first.start && (isExplained || !isShort(first))) return EARLIER_STEP[kind];
    if (!isExplained) return sign < Sign.Error ? WEAK_SIGN_IF_UNEXPLAINED : 1;
    if (steps.isCertain && stepIndexOf(steps, line) < 0) return LATER_STEP[kind];
    return sign <= Sign.Error && signs[lead] === Sign.Failure && line < lead - NEAR_LEAD ? FAR_ABOVE_FAILURE : 1;
  };
  return anchors.map(({ line, weight }) => ({ line, weight: weight * factorOf(line) }));
}

/** Such a step may only check what the one before it did. */
function isShort({ start, end }: FailedStep): boolean {
  return end - start < SHORT_STEP_LINES;
}

function spreadAnchors(spreader: Spreader, steps: Steps, anchors: Anchor[], isExplained: boolean): Weights {
  const below: Weights = new Map();
  const above: Weights = new Map();
  for (const { line, weight } of anchors) {
    const step: FailedStep | undefined = steps.failed[stepIndexOf(steps, line)];
    spreader.down(below, line, weight, Fade.Slowly);
    if (!step) spreader.up(above, line, weight, Fade.Quickly, line - LINES_ABOVE_IN_OTHER_STEP);
    else if (sumsUp(spreader.log.signs[line])) spreader.up(above, line, weight / 2, Fade.Slowly, step.start);
    else spreader.up(above, line, weight, Fade.Quickly, step.start);
  }
  const { weight, fade } = isExplained ? FROM_COMMAND.explained : FROM_COMMAND.unexplained;
  for (const { end, verdict, command } of steps.failed) {
    if (command !== undefined) spreader.down(below, command, weight * weighStep(steps, end), fade);
    if (spreader.log.signs[verdict + 1] === Sign.None)
      spreader.down(below, verdict + 1, AFTER_VERDICT_WEIGHT, Fade.Quickly);
  }
  return higherOf(below, above);
}

/** Weight passes over routine in search of the lines that are unlike it. With an explanation at hand, little does. */
function spreadEnds(spreader: Spreader, steps: Steps, isExplained: boolean): Weights {
  const near: Weights = new Map();
  const far: Weights = new Map();
  const spreadUp = (from: number, weight: number, first: number): void => {
    spreader.up(near, from, weight, Fade.UntilRoutine, first);
    spreader.up(far, from, isExplained ? FAR_SHARE_IF_EXPLAINED * weight : weight, Fade.Barely, first);
  };
  for (const { start, end } of steps.failed) spreadUp(end, END_WEIGHT * weighStep(steps, end), start);
  const endsInCleanup = steps.failed.some(({ end, verdict }) => end < verdict);
  if (!steps.isCertain && !endsInCleanup) spreadUp(spreader.log.count - 1, LOG_END_WEIGHT, 0);
  const [first] = steps.failed;
  if (!isExplained && isShort(first)) spreadUp(lastOutputBefore(spreader.log, first.start), PREVIOUS_STEP_WEIGHT, 0);
  return higherOf(near, far);
}

/** It changes `weights`, and returns them. */
function higherOf(weights: Weights, others: Weights): Weights {
  for (const [line, weight] of others) weights.set(line, Math.max(weight, weights.get(line) ?? 0));
  return weights;
}

function lastOutputBefore({ signs }: HeldLog, start: number): number {
  return signs[start - 1] === Sign.StepPassed ? start - 2 : start - 1;
}
