import { type FieldLines, FieldTests, Outcome } from "../../kernel/index.js";
import { findCompositeLines } from "../../records/composites.js";
import { type Lines, Link } from "../../records/lines.js";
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

enum Head {
  Matches = 1,
  /** The loose lines below it pass too. */
  HandsDown = 2,
}

/** Of one input: the `Head` of the last line's record, and the same for other sources' open ones. */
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
    const guard = regexes.some((test) => "pattern" in test) ? createStrictGuard() : undefined;
    const made = FieldTests.for(tests, (index, value) => {
      const test = regexes[index];
      if ("range" in test) return test.range(value);
      const { pattern } = test;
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
    const opens = lines.links.subarray(0, lines.count).map((link) => Number(link === Link.Opens));
    const outcomes = this.run(lines, lines.filterLevels, input, lines.times, opens);
    const firstLines = new Map<number, number>();
    for (const composites of findCompositeLines(lines)) {
      const times = composites.members.map(([first]) => lines.times[first]);
      const ofComposites = this.run(composites, composites.levels, input, times);
      for (const [i, [first, ...others]] of composites.members.entries()) {
        outcomes[first] = ofComposites[i];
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
    this.missed.observe(lines, outcomes);
    return outcomes;
  }
}

/** An attached line passes with its record, and a loose one with the record above. So does one whose own field matches. */
function handDown(lines: Lines, outcomes: Uint8Array, firstLines: Map<number, number>, heads: Heads): Uint8Array {
  const { count, links, records, closes } = lines;
  const passes = new Uint8Array(count);
  for (let line = 0; line < count; line++) {
    const outcome = outcomes[line];
    const isLoose = links[line] === Link.Loose;
    if (isLoose && closes[line] !== heads.record && closes[line] !== 0) turnTo(heads, closes[line], 0);
    const inherited = heads.head & Head.HandsDown ? Head.Matches | Head.HandsDown : 0;
    if (records[line] !== heads.record) turnTo(heads, records[line], closes[line]);
    const own = outcome & Outcome.HasField ? outcome & Outcome.Matches : 0;
    if (links[line] === Link.Opens) heads.head = outcome & Outcome.Matches ? Head.Matches | Head.HandsDown : 0;
    else if (isLoose) heads.head = inherited | own;
    const first = firstLines.size > 0 ? firstLines.get(line) : undefined;
    const goesByOwn = links[line] === Link.Attached && !(line === 0 && lines.opensInLine);
    passes[line] = first === undefined ? (heads.head & Head.Matches) | (goesByOwn ? own : 0) : passes[first];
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
