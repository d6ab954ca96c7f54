// Words that say how something ended. They are never masked, or a pattern would hide a failure among successes.
import { LineTable, MessageWords } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { once } from "../support/once.js";

const GOOD = `ok okay success successful successfully succeeded succeed pass passed passing done complete completed
  finished accepted approved allowed granted healthy available reachable valid committed`;
const BAD = `ko nok fail fails failed failing failure failures unsuccessful unsuccessfully error errors errored fatal
  crash crashed panic panicked broken faulted timeout timedout expired refused rejected denied declined forbidden
  unauthorized blocked unhealthy unavailable unreachable invalid corrupt corrupted degraded lost killed oomkilled
  evicted rollback`;
const UNDECIDED = `cancel cancelled canceled abort aborted interrupted terminated abandoned skip skipped ignored pending
  partial incomplete unstable flaky`;
const OUTCOMES = new Set(`${GOOD} ${BAD} ${UNDECIDED}`.split(/\s+/));

/** The last part of `STATUS_OK`, `job.failed` or `BuildFailed`. */
const LAST_PART = /(?:[A-Z]?[a-z]+|[A-Z]+)$/;
const TIMED_OUT = /timed[_-]?out$/i;

export function isOutcome(word: string): boolean {
  const lastPart = LAST_PART.exec(word)?.[0] ?? "";
  return OUTCOMES.has(lastPart.toLowerCase()) || TIMED_OUT.test(word);
}

/**
 * The kernel's hashes of the outcomes in their usual spellings, for code that has no strings. The first call uses the
 * kernel, so it must not come between `MessageWords.load` and a read.
 */
export const outcomeHashes = once((): Set<number> => {
  const capitalize = (word: string): string => word[0].toUpperCase() + word.slice(1);
  const spellings = [...OUTCOMES].flatMap((word) => [word, capitalize(word), word.toUpperCase()]);
  // The sign after a word can change its hash.
  const text = Buffer.from(spellings.map((word) => `{"msg":"was ${word} ${word}: ${word}."}\n`).join(""));
  const table = new LineTable();
  const words = new MessageWords();
  const hashes = new Set<number>();
  table.read(text, Byte.LineFeed);
  words.load(text, table);
  for (let line = 0; line < table.count; line++) {
    words.read(line);
    for (const hash of words.hashes.subarray(1, words.count)) hashes.add(hash);
  }
  return hashes;
});
