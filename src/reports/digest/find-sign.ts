import { Level } from "../../kernel/index.js";
import {
  endsAsPassed,
  NONZERO_FAILURES,
  ONLY_WARNINGS,
  opensAsPassed,
  withoutDenials,
} from "../../records/failure-signs.js";
import { ALL_RULES, bitOfRule, LiteralPrefilter } from "../../regex/literal-prefilter.js";
import { findRequiredTexts } from "../../regex/required-texts.js";
import { once } from "../../support/once.js";
import { takesShortcuts } from "../../support/shortcuts.js";
import { FAILURE_RULES, type Rule, STEP_RULES, SUCCESS_RULE, WARNING_RULE } from "./sign-rules.js";
import { Sign } from "./signs.js";

/** What is known of a line beside its words. */
export interface LineFacts {
  /** Only a level that the line states. */
  level: Level;
  trace: Trace;
}

/** What a line is to a stack trace. */
export enum Trace {
  None,
  Exception,
  Frame,
  Crash,
}

const RULES = [...STEP_RULES, ...FAILURE_RULES, WARNING_RULE, SUCCESS_RULE];
/** It takes as long to work out as the rules take on this much of a log. */
const BYTES_BEFORE_PREFILTER = takesShortcuts() ? 256 * 1024 : Number.POSITIVE_INFINITY;
const prefilter = once(() => new LiteralPrefilter(RULES.map(({ regex }) => findRequiredTexts(regex))));
let bytesSeen = 0;

/** A bit for each rule that may match these bytes, for `findSign`. */
export function findCandidateRules(text: Uint8Array, start: number, end: number): number {
  bytesSeen += end - start;
  return bytesSeen < BYTES_BEFORE_PREFILTER ? ALL_RULES : prefilter().rulesFor(text, start, end);
}

/** `line` is as a terminal would show it, without its envelope. */
export function findSign(line: string, candidates: number, facts: LineFacts): Sign {
  const stepSign = applyRules(STEP_RULES, line, candidates);
  if (stepSign !== Sign.None) return stepSign;
  if (facts.trace === Trace.Crash) return Sign.Crash;
  if (applyRules([SUCCESS_RULE], line, candidates) && (ONLY_WARNINGS.test(line) || !NONZERO_FAILURES.test(line)))
    return Sign.Success;
  if (opensAsPassed(line) || facts.trace === Trace.Frame) return Sign.None;
  const claims = withoutDenials(line);
  // The word in `FAIL: 0` is no level either.
  if (claims !== line && !/\w/.test(claims)) return Sign.None;
  if (ONLY_WARNINGS.test(line)) return Sign.Warning;
  const sign = applyRules(FAILURE_RULES, claims, candidates);
  if (sign !== Sign.Summary && endsAsPassed(line)) return Sign.None;
  if (sign > Sign.Error) return sign;
  if (facts.level >= Level.Error || facts.trace === Trace.Exception) return Sign.Error;
  if (facts.level === Level.Warn || applyRules([WARNING_RULE], line, candidates)) return Sign.Warning;
  // A program that calls its own message information was not troubled by it.
  return facts.level !== Level.None && sign !== Sign.None ? Sign.Warning : sign;
}

/** `rules` stand together in `RULES`. */
function applyRules(rules: Rule[], text: string, candidates: number): Sign {
  const first = RULES.indexOf(rules[0]);
  for (let i = 0; i < rules.length; i++)
    if (candidates & bitOfRule(first + i) && rules[i].regex.test(text)) return rules[i].sign;
  return Sign.None;
}
