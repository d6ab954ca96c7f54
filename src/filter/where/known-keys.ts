import { type FieldLines, listKeys } from "../../kernel/index.js";
import { lazy } from "../../support/lazy.js";
import { showControls } from "../../support/show-controls.js";

/** Keys are taken from every line at first, and then from a few of each batch, until there are enough. */
const FIRST_LINES = 2000;
const LINES_OF_BATCH = 4;
const MAX_KEYS = 2000;
const LONGEST_KEY = 200;
/** Any log has these, so they are offered only for a slip of the fingers. */
const COMMON_KEYS = ["level", "message", "input"];
const MAX_SLIPS = 2;

/** Some of the keys that a log has, to offer in place of one that it lacks. */
export class KnownKeys {
  private readonly keys = new Set<string>();
  private linesSeen = 0;

  observe(lines: FieldLines): void {
    const step = this.linesSeen < FIRST_LINES ? 1 : Math.ceil(lines.count / LINES_OF_BATCH);
    this.linesSeen += lines.count;
    if (this.keys.size >= MAX_KEYS) return;
    for (const key of listKeys(lines, step))
      if (key.length <= LONGEST_KEY && this.keys.size < MAX_KEYS) this.keys.add(key);
  }

  describeMissed(key: string): string {
    // Where the log has the very key, it is only the records that a filter kept which lack it.
    const nearest = this.keys.has(key) ? undefined : this.findNearest(key);
    return `no record had the field ${quoteKey(key)}${nearest === undefined ? "" : `. The nearest key is ${quoteKey(nearest)}`}`;
  }

  describeObject(key: string): string {
    const inner = [...this.keys].find((known) => known.startsWith(`${key}.`));
    return `the field ${quoteKey(key)} holds other fields${inner === undefined ? "" : `, such as ${quoteKey(inner)}`}`;
  }

  /** A key may be misspelt, or lie deeper than the user thought. One that is mostly different is no help. */
  private findNearest(wanted: string): string | undefined {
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
    const common = COMMON_KEYS.filter((key) => key !== wanted && distance(lowered, key) <= MAX_SLIPS);
    const [nearest] = [...this.keys, ...common]
      .map((key) => ({ key, gap: gap(key.toLowerCase()) }))
      .sort((a, b) => a.gap - b.gap);
    return nearest && nearest.gap < Math.max(MAX_SLIPS, (lowered.length + 1) / 2) ? nearest.key : undefined;
  }
}

export function quoteKey(key: string): string {
  return `"${showControls(key.slice(0, LONGEST_KEY))}"`;
}
