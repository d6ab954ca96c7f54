import { type Level, LineTable, MessageWords } from "../../kernel/index.js";
import { findTokens } from "../../patterns/tokens.js";
import { EXIT_TEXTS, FAILURE_COUNT_TEXTS, NONZERO_EXIT, NONZERO_FAILURES } from "../../records/failure-signs.js";
import { type Line, lineAt, type ReadText } from "../../records/line.js";
import type { Lines } from "../../records/lines.js";
import { blankHiddenText } from "../../records/visible-text.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import type { Message } from "./known-messages.js";

/** The answers for a masked message, where its numbers tell of no failure and where they do. */
interface Answers {
  mayStateFailure: boolean;
  byFailure: (boolean | undefined)[];
}

const MAX_REMEMBERED = 1 << 16;
const MAX_JUDGED_BYTES = 2048;
const NUMBER_WORDS = new RegExp([...EXIT_TEXTS, ...FAILURE_COUNT_TEXTS].join("|"), "i");

/** Puts a question to the messages of lines. It is asked once for each masked message, since that takes strings. */
export class MessageReader {
  private readonly words = new MessageWords();
  private readonly answers = new Map<number, Answers>();
  private lines: ReadText = { text: NO_BYTES, table: new LineTable() };

  constructor(private readonly question: (message: Message, parts: string[]) => boolean) {}

  /** Nothing else may use the kernel between this and the calls of `ask` for these lines. */
  load({ text, table, terminator }: Lines): void {
    this.lines = { text: terminator === Byte.LineFeed ? blankHiddenText(text) : text, table };
    this.words.load(this.lines.text, table);
  }

  ask(line: number): boolean {
    const { words } = this;
    const read = lineAt(this.lines, line);
    const level = read.level || read.envelopeLevel;
    words.read(line);
    const key = hashWords(words, level);
    let parts: string[] | undefined;
    let answers = this.answers.get(key);
    if (answers === undefined) {
      parts = words.toParts();
      answers = { mayStateFailure: NUMBER_WORDS.test(parts.join("")), byFailure: [] };
      if (this.answers.size === MAX_REMEMBERED) this.answers.clear();
      this.answers.set(key, answers);
    }
    const failure = Number(answers.mayStateFailure && this.statesFailure(read));
    answers.byFailure[failure] ??= this.askAnew(`${level} ${failure}`, parts ?? words.toParts());
    return answers.byFailure[failure];
  }

  private askAnew(kind: string, parts: string[]): boolean {
    const constants = findTokens(parts).filter(({ text }) => text !== "");
    // A message that has no constant word is told by its punctuation.
    const punctuation = constants.length === 0 ? [...new Set(parts.join("").match(/[^\w\s]/g))].join("") : "";
    return this.question({ kind: kind + punctuation, constants }, parts);
  }

  /** `0 failed` and `2 failed` are one masked message, and must not be taken for each other. */
  private statesFailure({ bodyStart, end }: Line): boolean {
    const text = this.lines.text.toString("latin1", bodyStart, Math.min(end, bodyStart + MAX_JUDGED_BYTES));
    return NONZERO_EXIT.test(text) || NONZERO_FAILURES.test(text);
  }
}

/** It has 53 bits, since a collision would hide a new message. */
function hashWords({ frame, hashes, count }: MessageWords, level: Level): number {
  let low = frame;
  let high = Math.imul(level, 0x9e3779b1);
  for (let word = 0; word < count; word++) {
    low = Math.imul(low ^ hashes[word], 0x01000193);
    high = Math.imul(high ^ (low >>> 13), 0x2c1b3c6d);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
