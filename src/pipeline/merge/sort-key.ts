import { KnownKeys, quoteKey } from "../../filter/where/known-keys.js";
import { parseKey } from "../../filter/where/parse-query.js";
import {
  completeAmount,
  type FieldLines,
  FieldValues,
  findFieldKey,
  Value,
  ValueKind,
  type ValueVisitor,
} from "../../kernel/index.js";
import { findCompositeLines } from "../../records/composites.js";
import { type Lines, Link } from "../../records/lines.js";
import { ConfigError } from "../../support/errors.js";

/** A record that lacks the key comes after all others. */
const LAST = Number.MAX_VALUE;
const REMEMBERED_RECORDS = 4096;

/** `--sort-by` for records. A record's rank is minus its amount, so that a sort by time puts the largest first. */
export class SortKey {
  /** With a limit, no record of a higher rank can be shown. */
  cutoff = Number.POSITIVE_INFINITY;
  private readonly key: string;
  private readonly values: FieldValues;
  private readonly knownKeys = new KnownKeys();
  private readonly seen = new Set<ValueKind>();
  private readonly ranksByInput = new WeakMap<object, Float64Array>();
  private hasSeenLine = false;

  constructor(
    written: string,
    /** How many records are shown. */
    readonly limit: number,
  ) {
    if (written === "") throw new ConfigError("--sort-by: expected a key, as in duration");
    const { key, isLiteral } = parseKey(written);
    this.key = key;
    this.values = new FieldValues([{ ...findFieldKey(key, isLiteral), isMeasured: true }]);
  }

  get warnings(): string[] {
    const { seen, key } = this;
    const kinds = [ValueKind.Number, ValueKind.Duration].filter((kind) => seen.has(kind)).length;
    if (kinds === 2)
      return [`--sort-by: ${quoteKey(key)} has durations, and numbers with no unit, which are taken as they are`];
    if (kinds === 1 || seen.has(ValueKind.Zero) || !this.hasSeenLine) return [];
    const fault =
      seen.size > 0
        ? `the field ${quoteKey(key)} never held a number or a duration`
        : this.knownKeys.describeMissed(key);
    return [`--sort-by: ${fault}`];
  }

  /** Each line gets that of its record. A loose line that lacks the key stays with the record above. */
  rank(lines: Lines, input: { name: string }): Float64Array {
    const { count, links, records, closes } = lines;
    const ranks = this.read(
      lines,
      input.name,
      links.map((link) => Number(link !== Link.Attached)),
    );
    for (const composites of findCompositeLines(lines)) {
      const ofComposites = this.read(composites, input.name, new Uint8Array(composites.count).fill(1));
      for (const [i, [first]] of composites.members.entries()) ranks[first] = ofComposites[i];
    }
    const byRecord = this.ranksByInput.get(input) ?? new Float64Array(REMEMBERED_RECORDS);
    this.ranksByInput.set(input, byRecord);
    for (let line = 0; line < count; line++) {
      const slot = records[line] % REMEMBERED_RECORDS;
      if (links[line] === Link.Loose && ranks[line] === LAST && closes[line] > 0)
        ranks[line] = byRecord[closes[line] % REMEMBERED_RECORDS];
      if (links[line] !== Link.Attached && !(line === 0 && lines.opensInLine)) byRecord[slot] = ranks[line];
      ranks[line] = records[line] === 0 ? Number.NaN : byRecord[slot];
    }
    return ranks;
  }

  private read(lines: FieldLines & Pick<Lines, "levels">, input: string, wanted: Uint8Array): Float64Array {
    const ranks = new Float64Array(lines.count).fill(LAST);
    const visit: ValueVisitor["visit"] = (line, rows, start, end) => {
      for (let row = start; row < end; row += Value.Count) {
        const kind = completeAmount(rows, row);
        this.seen.add(kind);
        if (kind !== ValueKind.Text && kind < ValueKind.Object)
          ranks[line] = Math.min(ranks[line], -rows.floats[row / 2]);
      }
    };
    this.values.read(lines, { input, wanted, levels: lines.levels }, { visit });
    this.hasSeenLine = true;
    if (this.seen.size === 0) this.knownKeys.observe(lines);
    return ranks;
  }
}
