import { type FieldLines, type FieldTest, type FieldTests, Outcome, Relation, Sighting } from "../../kernel/index.js";
import { showControls } from "../../support/show-controls.js";
import { KnownKeys, quoteKey } from "./known-keys.js";

const MAX_NAMED = 8;

/** Says where a query could not match: no record had its field, or none had a value of its kind there. */
export class MissedFields {
  private readonly keys = new KnownKeys();
  private hasSeenLine = false;
  private hasMatched = false;

  constructor(
    private readonly option: string,
    private readonly tests: FieldTest[],
    private readonly results: FieldTests,
  ) {}

  /** After the tests have run over the lines. */
  observe(lines: FieldLines, outcomes: Uint8Array): void {
    this.hasMatched ||= outcomes.some((outcome) => outcome & Outcome.Matches);
    this.hasSeenLine ||= lines.count > 0;
    if (this.tests.some((_, i) => this.results.sightingsOf(i) === 0)) this.keys.observe(lines);
  }

  describe(): string[] {
    if (!this.hasSeenLine) return [];
    const sightings = new Map<string, number>();
    for (const [i, { key }] of this.tests.entries())
      sightings.set(key, (sightings.get(key) ?? 0) | this.results.sightingsOf(i));
    const missed = [...sightings].filter(([, seen]) => seen !== Sighting.Field && !(seen & Sighting.Compared));
    const messages = missed.slice(0, MAX_NAMED).map(([key, seen]) => {
      if (seen === 0) return this.keys.describeMissed(key);
      const kind = seen & Sighting.NoNumber ? "a number" : "a duration with a unit, such as 250ms";
      return `the field ${quoteKey(key)} never held ${kind}`;
    });
    const glob = this.tests.find(({ relation, value }) => relation === Relation.Equal && /(?<!<)\*/.test(value));
    if (glob && !this.hasMatched && missed.length === 0)
      messages.push(
        `= takes * as it is. Use ~= for "contains", as in ${showControls(`${glob.key} ~= ${findLongestPart(glob.value)}`)}, or ~~= for a regex`,
      );
    if (missed.length > MAX_NAMED) messages.push(`${missed.length - MAX_NAMED} more fields were not found`);
    return messages.map((message) => `${this.option}: ${message}`);
  }
}

function findLongestPart(glob: string): string {
  return glob.split("*").reduce((a, b) => (b.length > a.length ? b : a));
}
