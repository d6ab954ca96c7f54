// Gives each line near a failure a score. Weight spreads from the anchors and from each failed step's end to the
// lines round them, and fades with every line that it passes: slowly through a message's details, quickly elsewhere.
import { type Anchor, stepIndexOf, weighStep } from "./anchors.js";
import { Sign, sumsUp } from "./signs.js";
import type { Spreader, Weights } from "./spreader.js";
import type { FailedStep, Steps } from "./steps.js";

/** The weights that spread up from the end of a failed step, and up from the log's end. */
const END_WEIGHT = 0.6;
const LOG_END_WEIGHT = 0.15;
/** What spreads down from a failed step's command. A tool that uses no word for failure often says what is wrong first. */
const COMMAND_WEIGHT = { explained: 0.3, unexplained: 0.7 };
const LINES_ABOVE_IN_OTHER_STEP = 2;
/** A verdict may go on for a line or two. What follows it is the clean-up. */
const LINES_OF_VERDICT = 2;
const JOB_NAME_SCORE = 0.3;
const VERDICT_SCORE = 2;
/** A line that is near both an anchor and a step's end has the higher of the two weights, and this share of the other. */
const SECOND_WEIGHT = 0.3;

/** A failure is explained if some line says what went wrong. */
export function scoreLines(spreader: Spreader, steps: Steps, anchors: Anchor[], isExplained: boolean): Weights {
  const { log } = spreader;
  const nearAnchors = spreadAnchors(spreader, steps, anchors, isExplained);
  const nearEnds: Weights = new Map();
  // Where no line explains the failure, weight passes over routine in search of one that does.
  const fade = isExplained ? "slowly" : "barely";
  for (const { start, end } of steps.failed)
    spreader.up(nearEnds, end, END_WEIGHT * weighStep(steps, end), fade, start);
  const endsInCleanup = steps.failed.some(({ end, verdict }) => end < verdict);
  if (!steps.isCertain && !endsInCleanup) spreader.up(nearEnds, log.count - 1, LOG_END_WEIGHT, "slowly");
  const scores: Weights = new Map();
  for (const line of new Set([...nearAnchors.keys(), ...nearEnds.keys()])) {
    const weights = [nearAnchors.get(line) ?? 0, nearEnds.get(line) ?? 0];
    scores.set(line, (Math.max(...weights) + SECOND_WEIGHT * Math.min(...weights)) * spreader.worthOf(line));
  }
  for (const { verdict } of steps.failed) {
    if (log.signs[verdict] >= Sign.Exit) scores.set(verdict, VERDICT_SCORE * weighStep(steps, verdict));
    const jobName = log.signs.lastIndexOf(Sign.JobName, verdict);
    if (jobName >= 0) scores.set(jobName, JOB_NAME_SCORE);
  }
  return scores;
}

function spreadAnchors(spreader: Spreader, steps: Steps, anchors: Anchor[], isExplained: boolean): Weights {
  const below: Weights = new Map();
  const above: Weights = new Map();
  for (const { line, weight } of anchors) {
    const step: FailedStep | undefined = steps.failed[stepIndexOf(steps, line)];
    spreader.down(
      below,
      line,
      weight,
      step ? "slowly" : "quickly",
      step && steps.isCertain ? step.verdict + LINES_OF_VERDICT : undefined,
    );
    if (!step) spreader.up(above, line, weight, "quickly", line - LINES_ABOVE_IN_OTHER_STEP);
    else if (sumsUp(spreader.log.signs[line])) spreader.up(above, line, weight / 2, "slowly", step.start);
    else spreader.up(above, line, weight, "quickly", step.start);
  }
  for (const { end, command } of steps.failed) {
    const weight = COMMAND_WEIGHT[isExplained ? "explained" : "unexplained"] * weighStep(steps, end);
    if (command !== undefined) spreader.down(below, command, weight, isExplained ? "quickly" : "slowly");
  }
  for (const [line, weight] of above) below.set(line, Math.max(weight, below.get(line) ?? 0));
  return below;
}
