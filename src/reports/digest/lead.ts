// The lead is the line at which the failure most likely begins.
import { type Anchor, stepIndexOf } from "./anchors.js";
import type { HeldLog } from "./held-log.js";
import { STEP_TIMEOUT } from "./sign-rules.js";
import { Sign, sumsUp } from "./signs.js";
import type { Steps } from "./steps.js";

/** The lead is the first anchor that has this share of the best one's weight. */
const LEAD_SHARE = 0.65;
/** A line that says what went wrong is preferred to one that sums up, if it has this share of that one's weight. */
const EXPLANATION_SHARE = 0.3;
const MAX_UNMARKED_LINES = 1;

/** `anchors` come best first. */
export function findLead(log: HeldLog, steps: Steps, anchors: Anchor[]): number {
  const [{ verdict }] = steps.failed;
  if (STEP_TIMEOUT.test(log.textOf(verdict))) return verdict;
  const isEligible = ({ line }: Anchor): boolean =>
    log.signs[line] >= Sign.Error && (!steps.isCertain || stepIndexOf(steps, line) >= 0);
  const eligible = anchors.filter(isEligible);
  if (eligible.length === 0) return verdict;
  const explaining = nearBest(eligible, EXPLANATION_SHARE).filter(({ line }) => !sumsUp(log.signs[line]));
  const first = Math.min(
    ...nearBest(explaining.length > 0 ? explaining : eligible, LEAD_SHARE).map(({ line }) => line),
  );
  return log.signs[first] === Sign.Error ? findStartOfMessage(log, first) : first;
}

/** Some programs mark each line of a message as an error. */
function findStartOfMessage({ signs }: HeldLog, line: number): number {
  let start = line;
  for (let above = line - 1; above >= start - MAX_UNMARKED_LINES - 1; above--)
    if (signs[above] === Sign.Error || signs[above] === Sign.Failure) start = above;
    else if (signs[above] !== Sign.None && signs[above] !== Sign.Trouble) break;
  return start;
}

function nearBest(anchors: Anchor[], share: number): Anchor[] {
  return anchors.filter(({ weight }) => weight >= share * anchors[0].weight);
}
