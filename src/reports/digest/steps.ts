// Finds the parts of a log in which it failed. A CI server names its steps and says which failed. Without that, a
// failure ends where a program exits badly, or else with the log.

import type { HeldLog } from "./held-log.js";
import { LATE_CLEANUP, STEP_TIMEOUT } from "./sign-rules.js";
import { Sign } from "./signs.js";

/** Lines of a `HeldLog`. */
export interface FailedStep {
  start: number;
  /** The last line of its own output. Its clean-up may stand between this and `verdict`. */
  end: number;
  /** The line that says that it failed, or else the log's last. */
  verdict: number;
  /** The line that names what it ran. */
  command: number | undefined;
}

export interface Steps {
  /** In order. There is at least one. */
  failed: FailedStep[];
  /** Whether a CI server said so, which makes all outside of them unlikely to matter. */
  isCertain: boolean;
}

const MAX_STEPS = 12;
/** A verdict may quote its command, whose start has to match. */
const QUOTED_COMMAND = /"(?:eval )?(\S.*?) ?"(?: failed| exited)/;
const MATCHED_LENGTH = 24;

export function findSteps(log: HeldLog): Steps {
  const sure = log.findAll(Sign.StepFailed);
  // An annotation stands for its step's verdict, unless that or a later step has one.
  const lastStep = sure.length > 0 ? log.signs.indexOf(Sign.StepStart, sure[sure.length - 1]) : 0;
  const annotations = log.findAll(Sign.Annotation).filter((line) => lastStep >= 0 && line >= lastStep);
  const verdicts = [...sure, ...lastOfEachStep(log, annotations)];
  if (verdicts.length > 0) return { failed: toSteps(log, verdicts.slice(0, MAX_STEPS)), isCertain: true };
  const lastPassed = log.signs.lastIndexOf(Sign.StepPassed);
  const exits = log.findAll(Sign.Exit).filter((line) => line > lastPassed);
  const ends = exits.length > 0 ? new Set([exits[0], exits[exits.length - 1]]) : [log.count - 1];
  return { failed: toSteps(log, [...ends]), isCertain: false };
}

function lastOfEachStep(log: HeldLog, lines: number[]): number[] {
  const isLast = (line: number, i: number): boolean =>
    i === lines.length - 1 || log.signs.subarray(line, lines[i + 1]).includes(Sign.StepStart);
  return lines.filter(isLast);
}

function toSteps(log: HeldLog, verdicts: number[]): FailedStep[] {
  return verdicts.map((verdict, i) => {
    const earliest = i === 0 ? 0 : verdicts[i - 1] + 1;
    const late = log
      .findAll(Sign.Cleanup)
      .find((line) => line > earliest && line < verdict && LATE_CLEANUP.test(log.textOf(line)));
    const { start, command } = findStart(log, earliest, late ?? verdict);
    const cleanup = log.signs.subarray(0, verdict).indexOf(Sign.Cleanup, start);
    if (cleanup <= start) return { start, end: verdict, verdict, command };
    const isOfCleanup = command !== undefined && command > cleanup;
    return {
      start,
      end: cleanup - 1,
      verdict,
      command: isOfCleanup ? findStart(log, start, cleanup).command : command,
    };
  });
}

function findStart(log: HeldLog, earliest: number, verdict: number): Pick<FailedStep, "start" | "command"> {
  const text = log.textOf(verdict);
  // Whatever ran last is what ran too long.
  const quoted = STEP_TIMEOUT.test(text) ? "" : QUOTED_COMMAND.exec(text)?.[1].slice(0, MATCHED_LENGTH);
  let lastCommand: number | undefined;
  for (let line = verdict - 1; line >= earliest; line--) {
    const sign = log.signs[line];
    if (sign === Sign.StepStart) return { start: line, command: line };
    if (sign === Sign.StepPassed) return { start: line + 1, command: lastCommand };
    if (sign !== Sign.Command) continue;
    if (quoted !== undefined && log.textOf(line).startsWith(`$ ${quoted}`)) return { start: line, command: line };
    lastCommand ??= line;
  }
  return { start: earliest, command: lastCommand };
}
