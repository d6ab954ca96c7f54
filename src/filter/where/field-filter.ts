import { Column, type FieldLines, FieldTests, Level, LineFlag, Outcome } from "../../kernel/index.js";
import { findCompositeLines } from "../../records/composites.js";
import { type Lines, Opens } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { MAX_SOURCES } from "../../records/record-joiner.js";
import { abbreviate } from "../../regex/compile-pattern.js";
import { createStrictGuard, type RegexGuard, Usage } from "../../regex/guard.js";
import { ConfigError } from "../../support/errors.js";
import type { Batch, FilterInput, LineTest } from "../conditions/line-test.js";
import type { QueryCondition } from "../spec.js";
import { compileQueries } from "./compile-query.js";
import { MissedFields } from "./missed-fields.js";
import { TimeComparer } from "./time-comparer.js";

/** What the last line that was judged by itself hands down to the later ones of its record. */
enum Head {
  Matches = 1,
  /** With a level or a time. The lines after one that has neither need not be about it. */
  IsRecord = 2,
}

/** Of one input: the head of the last line's record, and by their numbers those of other sources' open ones. */
interface Heads {
  record: number;
  head: number;
  others: Map<number, number>;
}

/** `--where`. One serves any number of inputs. */
export class FieldFilter implements LineTest {
  readonly needs: Needs;
  readonly drops = false;
  private readonly tests: FieldTests;
  private readonly guard: RegexGuard | undefined;
  private readonly times: TimeComparer;
  private readonly missed: MissedFields;
  private readonly heads = new WeakMap<object, Heads>();

  constructor({ option, queries, ignoresCase }: QueryCondition) {
    const { tests, regexes, spans } = compileQueries(queries, ignoresCase);
    const usages = regexes.map(({ source }) => new Usage(`${option} ${abbreviate(source)}`));
    const guard = regexes.length > 0 ? createStrictGuard() : undefined;
    const made = FieldTests.for(tests, (index, value) => {
      const { pattern } = regexes[index];
      const regex = /[^\0-\x7f]/.test(value) ? pattern.forUnicode() : pattern.forAscii;
      return Boolean(guard?.exec(usages[index], regex, value, 0));
    });
    if (made === undefined) throw new ConfigError("these queries are too long together");
    this.tests = made;
    this.needs = spans.length > 0 ? Needs.Times : Needs.Levels;
    this.times = new TimeComparer(spans);
    this.guard = guard;
    this.missed = new MissedFields(option, tests, made);
  }

  get warnings(): string[] {
    return this.missed.describe();
  }

  match({ lines, input }: Batch): Uint8Array {
    const outcomes = this.run(lines, lines.levels, input, lines.times, lines.opens);
    const firstLines = new Map<number, number>();
    for (const composites of findCompositeLines(lines)) {
      const times = composites.members.map(([first]) => lines.times[first]);
      const ofComposites = this.run(composites, composites.levels, input, times);
      for (const [i, [first, ...others]] of composites.members.entries()) {
        // One that follows a line of text is part of that line's record.
        outcomes[first] = ofComposites[i] & (lines.opens[first] === Opens.Nothing ? ~Outcome.IsStructured : ~0);
        for (const line of others) firstLines.set(line, first);
      }
    }
    const heads = this.heads.get(input) ?? { record: 0, head: 0, others: new Map() };
    this.heads.set(input, heads);
    return handDown(lines, outcomes, firstLines, heads);
  }

  private run(
    lines: FieldLines,
    levels: Uint8Array,
    input: FilterInput,
    times: ArrayLike<number>,
    opens?: Uint8Array,
  ): Uint8Array {
    let outcomes: Uint8Array = new Uint8Array(0);
    const work = (): void => {
      outcomes = this.tests.run(lines, input.path ?? input.name, levels, opens, (span, line) =>
        this.times.compare(times[line], span, input.calendar),
      );
    };
    if (this.guard) this.guard.run(work);
    else work();
    this.missed.observe(lines);
    return outcomes;
  }
}

/** A line that continues a record passes with it, or else if a field of its own matches. */
function handDown(lines: Lines, outcomes: Uint8Array, firstLines: Map<number, number>, heads: Heads): Uint8Array {
  const { count, opens, records, closes, levels } = lines;
  const { rows } = lines.table;
  const passes = new Uint8Array(count);
  for (let line = 0, row = 0; line < count; line++, row += Column.Count) {
    const outcome = outcomes[line];
    const flags = rows[row + Column.Flags];
    if (records[line] !== heads.record) turnTo(heads, records[line], closes[line]);
    const first = firstLines.size > 0 ? firstLines.get(line) : undefined;
    const isRest = line === 0 && lines.opensInLine;
    const isPart = heads.head & Head.IsRecord || flags & (LineFlag.Indented | LineFlag.Continues);
    if (first !== undefined) passes[line] = passes[first];
    else if (isRest) passes[line] = heads.head & Head.Matches;
    else if (opens[line] === Opens.Nothing && isPart && !(outcome & Outcome.IsStructured))
      passes[line] = (heads.head & Head.Matches) | (outcome & Outcome.HasField ? outcome & Outcome.Matches : 0);
    else {
      const hasLevel = (opens[line] === Opens.Nothing ? rows[row + Column.Level] : levels[line]) !== Level.None;
      passes[line] = outcome & Outcome.Matches;
      heads.head = passes[line] | (hasLevel || flags & LineFlag.OwnTime ? Head.IsRecord : 0);
    }
  }
  return passes;
}

function turnTo(heads: Heads, record: number, closed: number): void {
  const { others } = heads;
  if (closed !== heads.record) others.set(heads.record, heads.head);
  if (others.size > 0) others.delete(closed);
  // A source that never speaks again leaves its last record open.
  if (others.size > 2 * MAX_SOURCES) others.delete(others.keys().next().value ?? 0);
  heads.record = record;
  heads.head = others.size > 0 ? (others.get(record) ?? 0) : 0;
  if (others.size > 0) others.delete(record);
}
