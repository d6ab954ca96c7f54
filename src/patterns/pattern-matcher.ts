import { MessageWords } from "../kernel/index.js";
import { Entries, Entry } from "../records/entries.js";
import type { Lines } from "../records/lines.js";
import { RecentRecords } from "../records/recent-records.js";
import type { MessageKey } from "./masked-message.js";
import { MessageIndex } from "./message-index.js";
import type { Pattern } from "./patterns.js";
import { findVariants } from "./variants.js";

/** All that it takes to know a pattern's records again, on any thread. A word that has varied may be any word. */
export function packPattern({ members }: Pattern): string {
  const index = new MessageIndex<MessageKey>(members.length);
  for (const { messages, wildcards: varying } of findVariants(members)) {
    const usesVarying = varying.length > 0 && index.registerWildcards(messages[0].separators, varying);
    for (const message of messages) {
      const wildcards = usesVarying ? varying : message.wildcards;
      const hashes = message.hashes.map((hash, word) => (wildcards.includes(word) ? 0 : hash));
      index.add({ level: message.level, separators: message.separators, hashes, wildcards });
    }
  }
  return JSON.stringify(index.messages);
}

/** Tells which lines belong to the records of one pattern. */
export class PatternMatcher {
  private readonly index: MessageIndex<MessageKey>;
  private readonly words = new MessageWords();
  private readonly inputs = new WeakMap<object, { entries: Entries; matched: RecentRecords }>();

  constructor(packed: string) {
    const keys: MessageKey[] = JSON.parse(packed);
    this.index = new MessageIndex(keys.length);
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
