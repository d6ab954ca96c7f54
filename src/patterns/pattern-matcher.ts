import { type Level, MessageWords } from "../kernel/index.js";
import type { Lines } from "../records/lines.js";
import { Link } from "../records/lines.js";
import { RecentRecords } from "../records/recent-records.js";
import type { MessageKey } from "./masked-message.js";
import { MessageIndex } from "./message-index.js";
import type { Pattern } from "./patterns.js";
import { type Trace, TraceReader } from "./traces.js";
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

/** What is kept of one input from batch to batch. */
interface Reading {
  matched: RecentRecords;
  traces: TraceReader;
  /** The records whose exception may yet come. Until it does, they go by their first lines. */
  waiting: { record: number; level: Level; headline: string; trace: Trace }[];
}

/** Tells which lines belong to the records of one pattern. */
export class PatternMatcher {
  private readonly index: MessageIndex<MessageKey>;
  private readonly words = new MessageWords();
  private readonly inputs = new WeakMap<object, Reading>();

  constructor(packed: string) {
    const keys: MessageKey[] = JSON.parse(packed);
    this.index = new MessageIndex(keys.length);
    for (const key of keys) this.index.add(key);
  }

  /** 1 for each line that does. `input` is the same for the batches of one reading. */
  judge(lines: Lines, input: object): Uint8Array {
    const reading = this.inputs.get(input) ?? { matched: new RecentRecords(), traces: new TraceReader(), waiting: [] };
    this.inputs.set(input, reading);
    const { matched } = reading;
    const { words } = this;
    const traces = reading.traces.read(lines);
    for (const { record, level, headline, trace } of reading.waiting) {
      words.readText(trace.complete(() => headline) ?? headline);
      matched.set(record, this.matchWords(level));
    }
    reading.waiting = reading.waiting.filter(({ trace }) => !trace.isSettled);
    const verdicts = new Uint8Array(lines.count);
    words.load(lines.text, lines.table);
    for (let line = 0; line < lines.count; line++) {
      const record = lines.records[line];
      if (lines.links[line] !== Link.Attached) {
        const level = lines.levels[line];
        const trace = traces.get(line);
        words.read(line);
        if (trace && !trace.isSettled) reading.waiting.push({ record, level, headline: words.text, trace });
        const whole = trace?.complete(() => words.text);
        if (whole !== undefined) words.readText(whole);
        matched.set(record, this.matchWords(level));
      }
      verdicts[line] = matched.get(record);
    }
    return verdicts;
  }

  private matchWords(level: Level): number {
    return Number(this.index.find(this.words, level) !== undefined);
  }
}
