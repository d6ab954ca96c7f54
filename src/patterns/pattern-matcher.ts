import { MessageWords } from "../kernel/index.js";
import type { Lines } from "../records/lines.js";
import { Link } from "../records/lines.js";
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
  private readonly inputs = new WeakMap<object, RecentRecords>();

  constructor(packed: string) {
    const keys: MessageKey[] = JSON.parse(packed);
    this.index = new MessageIndex(keys.length);
    for (const key of keys) this.index.add(key);
  }

  /** 1 for each line that does. `input` is the same for the batches of one reading. */
  judge(lines: Lines, input: object): Uint8Array {
    const matched = this.inputs.get(input) ?? new RecentRecords();
    this.inputs.set(input, matched);
    const { words, index } = this;
    const verdicts = new Uint8Array(lines.count);
    words.load(lines.text, lines.table);
    for (let line = 0; line < lines.count; line++) {
      if (lines.links[line] !== Link.Attached) {
        words.read(line);
        matched.set(lines.records[line], Number(index.find(words, lines.levels[line]) !== undefined));
      }
      verdicts[line] = matched.get(lines.records[line]);
    }
    return verdicts;
  }
}
