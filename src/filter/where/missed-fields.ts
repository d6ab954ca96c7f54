import { showControls } from "../../highlight/ansi/show-controls.js";
import { type FieldLines, type FieldTest, type FieldTests, listKeys, Sighting } from "../../kernel/index.js";
import { lazy } from "../../support/lazy.js";

/** Keys are taken from every line at first, and then from a few of each batch, until there are enough. */
const FIRST_LINES = 2000;
const LINES_OF_BATCH = 4;
const MAX_KEYS = 2000;
const LONGEST_KEY = 200;
const MAX_NAMED = 8;

/** Says where a query could not match: no record had its field, or none had a value of its kind there. */
export class MissedFields {
  private readonly keys = new Set<string>();
  private linesSeen = 0;

  constructor(
    private readonly option: string,
    private readonly tests: FieldTest[],
    private readonly results: FieldTests,
  ) {}

  /** After the tests have run over the lines. */
  observe(lines: FieldLines): void {
    const step = this.linesSeen < FIRST_LINES ? 1 : Math.ceil(lines.count / LINES_OF_BATCH);
    this.linesSeen += lines.count;
    if (this.keys.size >= MAX_KEYS || this.tests.every((_, i) => this.results.sightingsOf(i) !== 0)) return;
    for (const key of listKeys(lines, step))
      if (key.length <= LONGEST_KEY && this.keys.size < MAX_KEYS) this.keys.add(key);
  }

  describe(): string[] {
    if (this.linesSeen === 0) return [];
    const sightings = new Map<string, number>();
    for (const [i, { key }] of this.tests.entries())
      sightings.set(key, (sightings.get(key) ?? 0) | this.results.sightingsOf(i));
    const missed = [...sightings].filter(([, seen]) => seen !== Sighting.Field && !(seen & Sighting.Compared));
    const messages = missed.slice(0, MAX_NAMED).map(([key, seen]) => {
      if (seen === 0) return `no record had the field ${quote(key)}${this.suggest(key)}`;
      const kind = seen & Sighting.NoNumber ? "a number" : "a duration with a unit, such as 250ms";
      return `the field ${quote(key)} never held ${kind}`;
    });
    if (missed.length > MAX_NAMED) messages.push(`${missed.length - MAX_NAMED} more fields were not found`);
    return messages.map((message) => `${this.option}: ${message}`);
  }

  /** A key may be misspelt, or lie deeper than the user thought. */
  private suggest(wanted: string): string {
    const { distance } = lazy.levenshtein();
    const lowered = wanted.toLowerCase().slice(0, LONGEST_KEY);
    const gap = (key: string): number => {
      const last = key.slice(key.lastIndexOf(".") + 1);
      return Math.min(
        distance(lowered, key),
        distance(lowered, last) + 0.5,
        key.includes(lowered) ? 1.75 : LONGEST_KEY,
      );
    };
    const [nearest] = [...this.keys].map((key) => ({ key, gap: gap(key.toLowerCase()) })).sort((a, b) => a.gap - b.gap);
    return nearest === undefined ? "" : `. The nearest key is ${quote(nearest.key)}`;
  }
}

function quote(key: string): string {
  return `"${showControls(key.slice(0, LONGEST_KEY))}"`;
}
