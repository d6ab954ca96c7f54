import type { Level } from "../../kernel/index.js";
import { PatternMatcher } from "../../patterns/pattern-matcher.js";
import { Needs } from "../../records/needs.js";
import { at } from "../../support/choices.js";
import { BaselineTest } from "../baseline/baseline-test.js";
import type { Condition, InputCondition, PatternCondition } from "../spec.js";
import { FieldFilter } from "../where/field-filter.js";
import type { LineTest } from "./line-test.js";
import { TextTest } from "./text-test.js";
import { compileTimeTest } from "./time-test.js";

/** Throws a `ConfigError` that names the option if the condition is malformed. */
export function compileTest(condition: Condition): LineTest {
  switch (condition.kind) {
    case "level":
      return compileLevelTest(condition.level);
    case "since":
    case "until":
      return compileTimeTest(condition);
    case "query":
      return at(condition.option, () => new FieldFilter(condition));
    case "text":
      return new TextTest(condition);
    case "pattern":
      return compilePatternTest(condition);
    case "baseline":
      return new BaselineTest(condition);
    case "input":
      return compileInputTest(condition);
  }
}

function compileLevelTest(lowest: Level): LineTest {
  return {
    needs: Needs.Levels,
    drops: false,
    match({ lines: { count, filterLevels } }) {
      const matches = new Uint8Array(count);
      for (let line = 0; line < count; line++) matches[line] = Number(filterLevels[line] >= lowest);
      return matches;
    },
  };
}

function compilePatternTest({ packed, drops }: PatternCondition): LineTest {
  const matcher = new PatternMatcher(packed);
  return { needs: Needs.Levels, drops, match: ({ lines, input }) => matcher.judge(lines, input) };
}

function compileInputTest({ names, drops }: InputCondition): LineTest {
  return {
    needs: Needs.Lines,
    drops,
    match: ({ lines, input }) => new Uint8Array(lines.count).fill(Number(names.includes(input.name))),
  };
}
