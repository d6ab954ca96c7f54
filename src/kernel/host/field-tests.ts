import { takesShortcuts } from "../../support/shortcuts.js";
import { FieldLimit, Job, type Relation, Scratch, Test } from "../abi/fields.js";
import { type FieldLines, inTurnsWithOrigins, JOBS } from "./field-jobs.js";
import type { FieldKey } from "./field-keys.js";
import { BYTES, HOOKS, integersAt, kernel } from "./instance.js";

/** See `Test`. */
export interface FieldTest extends FieldKey {
  relation: Relation;
  value: string;
  argument: number;
  ifTrue: number;
  ifFalse: number;
}

/** How the time of a line's record stands to that TIME of the query: a `Relation`, or 0 if the record has no time. */
export type CompareTime = (span: number, line: number) => number;

/** Tests that lead from one to the next, from the first on, until there is an answer. */
export class FieldTests {
  private readonly rows: Int32Array;
  /** The keys and values that the rows point at, which follow them in the kernel. */
  private readonly texts: Buffer;

  /** Nothing if they are too many. */
  static for(tests: FieldTest[], matches: (regex: number, value: string) => boolean): FieldTests | undefined {
    const made = new FieldTests(tests, matches);
    return made.rows.byteLength + made.texts.length <= FieldLimit.Query ? made : undefined;
  }

  private constructor(
    tests: FieldTest[],
    private readonly matches: (regex: number, value: string) => boolean,
  ) {
    this.rows = new Int32Array(tests.length * Test.Count);
    const texts = new Map<string, number>();
    let end = Scratch.Query + this.rows.byteLength;
    const place = (text: string): number[] => {
      const start = texts.get(text) ?? end;
      texts.set(text, start);
      end = Math.max(end, start + Buffer.byteLength(text) + 1);
      return [start, start + Buffer.byteLength(text)];
    };
    for (const [i, { subject, key, implied, relation, value, argument, ifTrue, ifFalse }] of tests.entries()) {
      const row = [subject, ...place(key), implied, relation, ...place(value), argument, ifTrue, ifFalse];
      this.rows.set(row, i * Test.Count);
    }
    this.texts = Buffer.from(`${[...texts.keys()].join("\n")}\n`);
  }

  /** The `Sighting` flags of a test, from all the lines so far. */
  sightingsOf(test: number): number {
    return this.rows[test * Test.Count + Test.Seen];
  }

  /** The `Outcome` flags of each line. Of one that is not 0 in `opens`, only `Matches` is sure. */
  run(lines: FieldLines, input: string, levels: Uint8Array, opens?: Uint8Array, compareTime?: CompareTime): Uint8Array {
    const outcomes = new Uint8Array(lines.count);
    const rows = integersAt(Scratch.Query, this.rows.length);
    rows.set(this.rows);
    BYTES.set(this.texts, Scratch.Query + rows.byteLength);
    HOOKS.matchesRegex = (regex, start, end) => this.matches(regex, BYTES.toString("utf8", start, end));
    inTurnsWithOrigins(lines, input, (first, count) => {
      HOOKS.compareTime = (span, row) => compareTime?.(span, first + row) ?? 0;
      for (let i = 0; i < count; i++) {
        JOBS[i * Job.Count + Job.Level] = levels[first + i];
        JOBS[i * Job.Count + Job.OpensRecord] = opens ? opens[first + i] : 0;
      }
      kernel.judgeRows(count, rows.length / Test.Count, takesShortcuts());
      for (let i = 0; i < count; i++) outcomes[first + i] = JOBS[i * Job.Count + Job.Result];
    });
    this.rows.set(rows);
    return outcomes;
  }
}

/** The dotted keys of every `step`th line. */
export function listKeys(lines: FieldLines, step: number): string[] {
  let keys = "";
  inTurnsWithOrigins(lines, "", (_first, count) => {
    for (let i = 0; i < count; i += step) keys += BYTES.toString("utf8", Scratch.Output, kernel.listKeys(i));
  });
  return keys.split("\n").slice(0, -1);
}
