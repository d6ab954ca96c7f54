import { Level, type MessageWords } from "../kernel/index.js";
import { AdmissionFilter } from "./admission-filter.js";
import { cluster } from "./cluster.js";
import type { MaskedMessage } from "./masked-message.js";
import { MessageIndex } from "./message-index.js";
import { findVariants } from "./variants.js";

export const MAX_MESSAGES = 4096;
const MAX_BYTES = 8 * 1024 * 1024;
/** A pattern with fewer messages than this is not worth a look-up for its wildcards. */
const MIN_TO_MERGE = 8;
/** If merging leaves the table fuller than this, rare messages are evicted. */
const MAX_SHARE_AFTER_MERGE = 3 / 4;
/** The share of the table that an eviction leaves to errors, and to all messages together. */
const ERROR_SHARE = 1 / 4;
const TOTAL_SHARE = 5 / 8;
/** Compacting is slow. A log gets this many free, and one more for so many records. Beyond that, fewer are let in. */
const FREE_COMPACTIONS = 24;
const RECORDS_PER_COMPACTION = 200_000;

/**
 * The masked messages of a log, in bounded memory. When it is full, those that differ only in a pattern's variables
 * are merged into one. If that is not enough, the rarest are evicted, and from then on a new message is let in only
 * if it comes again soon, or as a sample. Errors are treated so only when they themselves are too many.
 */
export class MessageTable {
  /** The number of records that are in no message of the table, by level. */
  readonly others = new Array<number>(Level.Fatal + 1).fill(0);
  private index = new MessageIndex<MaskedMessage>(MAX_MESSAGES);
  private bytes = 0;
  private compactions = 0;
  private readonly errorAdmission = new AdmissionFilter();
  private readonly otherAdmission = new AdmissionFilter();

  get messages(): readonly MaskedMessage[] {
    return this.index.messages;
  }

  get otherCount(): number {
    return this.others.reduce((sum, count) => sum + count, 0);
  }

  find(words: MessageWords, level: Level): MaskedMessage | undefined {
    return this.index.find(words, level);
  }

  /** Whether to add the message that was just not found. If not, its record is counted among the others. */
  admits(level: Level): boolean {
    const isAdmitted = this.admissionFor(level).admits(this.index.lastHash);
    if (!isAdmitted) this.others[level]++;
    return isAdmitted;
  }

  add(message: MaskedMessage): void {
    this.index.add(message);
    this.bytes += message.size;
    if (this.messages.length < MAX_MESSAGES && this.bytes < MAX_BYTES) return;
    this.compact();
    const records = this.messages.reduce((sum, { count }) => sum + count, 0);
    const allowed = FREE_COMPACTIONS + records / RECORDS_PER_COMPACTION;
    if (this.compactions > allowed) this.admissionFor(message.level).tighten();
  }

  private admissionFor(level: Level): AdmissionFilter {
    return level >= Level.Error ? this.errorAdmission : this.otherAdmission;
  }

  private compact(): void {
    this.compactions++;
    this.setWildcards();
    this.rebuild(this.messages);
    const fullness = Math.max(this.messages.length / MAX_MESSAGES, this.bytes / MAX_BYTES);
    if (fullness > MAX_SHARE_AFTER_MERGE) this.rebuild(this.evictRarest());
  }

  /** Messages whose keys have become the same are merged. */
  private rebuild(messages: readonly MaskedMessage[]): void {
    this.index = new MessageIndex(MAX_MESSAGES);
    for (const message of messages) {
      const kept = this.index.add(message);
      if (kept !== message) kept.merge(message);
    }
    this.bytes = this.messages.reduce((sum, { size }) => sum + size, 0);
  }

  /** Makes wildcards of the words in which a pattern's messages differ, so that their keys become the same. */
  private setWildcards(): void {
    const largePatterns = cluster(this.messages).filter((members) => members.length >= MIN_TO_MERGE);
    largePatterns.sort((a, b) => b.length - a.length);
    for (const { messages, wildcards } of largePatterns.flatMap(findVariants)) {
      if (wildcards.length === 0 || !this.index.registerWildcards(messages[0].separators, wildcards)) continue;
      for (const message of messages) message.setWildcards(wildcards);
    }
  }

  /** Returns the messages that stay. */
  private evictRarest(): MaskedMessage[] {
    const kept: MaskedMessage[] = [];
    let keptBytes = 0;
    const keepUpTo = (share: number, messages: MaskedMessage[], admission: AdmissionFilter): void => {
      let hasEvicted = false;
      for (const message of messages.sort((a, b) => b.count - a.count)) {
        if (kept.length < share * MAX_MESSAGES && keptBytes < share * MAX_BYTES) {
          kept.push(message);
          keptBytes += message.size;
        } else {
          this.others[message.level] += message.count;
          hasEvicted = true;
        }
      }
      if (hasEvicted) admission.tighten();
    };
    const errors = this.messages.filter(({ level }) => level >= Level.Error);
    const rest = this.messages.filter(({ level }) => level < Level.Error);
    keepUpTo(ERROR_SHARE, errors, this.errorAdmission);
    keepUpTo(TOTAL_SHARE, rest, this.otherAdmission);
    return kept;
  }
}
