import { MessageWords } from "../kernel/index.js";
import type { Lines } from "../records/lines.js";
import { Entries, Entry } from "./entries.js";
import { findFamilies } from "./families.js";
import type { Pattern } from "./patterns.js";
import { RecentRecords } from "./recent-records.js";
import { ShapeIndex, type ShapeKey } from "./shape-index.js";

/** All that it takes to know a pattern's records again, on any thread. A word that has varied may be any word. */
export function packPattern({ members }: Pattern): string {
  const index = new ShapeIndex<ShapeKey>(members.length);
  for (const { shapes, open } of findFamilies(members)) {
    const isOpen = open.length > 0 && index.allowOpening(shapes[0].frame, open);
    for (const { level, frame, hashes, open: own } of shapes) {
      const kept = hashes.map((hash, word) => (isOpen && open.includes(word) ? 0 : hash));
      index.add({ level, frame, hashes: kept, open: isOpen ? open : own });
    }
  }
  return JSON.stringify(index.shapes);
}

/** Tells which lines belong to the records of one pattern. */
export class PatternMatcher {
  private readonly index: ShapeIndex<ShapeKey>;
  private readonly words = new MessageWords();
  private readonly inputs = new WeakMap<object, { entries: Entries; matched: RecentRecords }>();

  constructor(packed: string) {
    const keys: ShapeKey[] = JSON.parse(packed);
    this.index = new ShapeIndex(keys.length);
    for (const key of keys) this.index.add(key);
  }

  /** 1 for each line that does. `input` is the same for the batches of one reading. */
  judge(lines: Lines, input: object): Uint8Array {
    const known = this.inputs.get(input) ?? { entries: new Entries(), matched: new RecentRecords() };
    this.inputs.set(input, known);
    const { entries, matched } = known;
    const { words, index } = this;
    const verdicts = new Uint8Array(lines.count);
    entries.read(lines);
    words.load(lines.text, lines.table);
    for (let line = 0; line < lines.count; line++) {
      if (entries.kinds[line] === Entry.Head) {
        words.read(line);
        matched.set(lines.records[line], Number(index.find(words, entries.levels[line]) !== undefined));
      }
      verdicts[line] = matched.get(lines.records[line]);
    }
    return verdicts;
  }
}
