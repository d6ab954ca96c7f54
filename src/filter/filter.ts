// A compiled filter judges one batch of lines at a time. Two drivers use it: ../pipeline/record-steps.ts for a stream,
// and ../viewer/scan/ for any place in a file. They add what needs more than one batch: whole records, and context.

import type { FormattedLines, Formatter } from "../format/formatter.js";
import { Level } from "../kernel/index.js";
import type { Lines } from "../records/lines.js";
import { Needs } from "../records/needs.js";
import { listHeadings, spreadOverRows } from "../records/tables/whole-rows.js";
import { compileTest } from "./conditions/compile-test.js";
import type { Batch, FilterInput, LineTest } from "./conditions/line-test.js";
import { TextTest } from "./conditions/text-test.js";
import type { FilterSpec } from "./spec.js";
import { takesRecords } from "./spec.js";

export interface Verdicts {
  /** 1 for each line that passes every test but the `recordTests`. */
  passes: Uint8Array;
  /** For each of the `recordTests`, 1 for each line that matches it. */
  recordMatches: Uint8Array[];
  /** The headings of a table that no test drops. A driver shows them above the rows that it keeps. */
  headings: number[];
  /** With a formatter, the lines as they are shown. Only those that may yet be kept are sure to be rewritten. */
  shown?: FormattedLines;
}

/** Nothing if every line passes. Throws a `ConfigError` that names the option if a condition is malformed. */
export function compileFilter(spec: FilterSpec): Filter | undefined {
  return spec.conditions.length > 0 ? new Filter(spec) : undefined;
}

/** One serves any number of inputs. */
export class Filter {
  readonly needs: Needs;
  /** The tests of text, which come last because they see the lines as they are shown. */
  readonly textTests: TextTest[];
  /** Those whose match decides for a whole record, which only a driver can see. */
  readonly recordTests: LineTest[];
  private readonly otherTests: LineTest[];

  constructor(readonly spec: FilterSpec) {
    const tests = spec.conditions.map(compileTest);
    const ofLines = tests.filter((_, i) => !takesRecords(spec.conditions[i]));
    this.otherTests = ofLines.filter((test) => !(test instanceof TextTest));
    this.textTests = ofLines.filter((test) => test instanceof TextTest);
    this.recordTests = tests.filter((test) => !ofLines.includes(test));
    this.needs = Math.max(spec.context ? Needs.Lines : Needs.Text, ...tests.map((test) => test.needs));
  }

  /** What the tests have looked for in vain, which can only be said once the input has been read. */
  get warnings(): string[] {
    return this.otherTests.flatMap((test) => test.warnings ?? []);
  }

  judge(lines: Lines, input: FilterInput, formatter?: Formatter): Verdicts {
    const passes = new Uint8Array(lines.count).fill(1);
    const batch: Batch = { lines, input };
    for (const test of this.otherTests) apply(test, batch, passes);
    const mayShowOthers = this.spec.context !== undefined || this.recordTests.length > 0;
    batch.shown = formatter?.format(lines, mayShowOthers ? undefined : passes);
    for (const test of this.textTests) if (passes.includes(1)) apply(test, batch, passes);
    const recordMatches = this.recordTests.map((test) => test.match(batch));
    return { passes, recordMatches, headings: this.findHeadings(batch), shown: batch.shown };
  }

  /** The lowest level that a line needs to be shown. */
  get shownLevel(): Level {
    const levels = this.spec.conditions.map((condition) => (condition.kind === "level" ? condition.level : Level.None));
    return this.spec.context ? Level.None : Math.max(...levels);
  }

  private findHeadings(batch: Batch): number[] {
    const headings = listHeadings(batch.lines);
    if (headings.length === 0) return headings;
    const dropped = [...this.textTests, ...this.recordTests]
      .filter(({ drops }) => drops)
      .map((test) => test.match(batch));
    return headings.filter((line) => !dropped.some((matches) => matches[line]));
  }
}

function apply(test: LineTest, batch: Batch, passes: Uint8Array): void {
  const matches = test.match(batch);
  if (test instanceof TextTest) spreadOverRows(batch.lines, matches);
  const flip = Number(test.drops);
  for (let line = 0; line < passes.length; line++) passes[line] &= matches[line] ^ flip;
}
