import type { Treatment } from "../input/line-batcher.js";
import { type LineLooks, LookFlag } from "../kernel/index.js";
import { Habits } from "../records/learn/habits.js";
import type { LogHooks } from "../records/learn/head-learner.js";
import { LookFinder } from "../records/line-looks.js";
import { Needs } from "../records/needs.js";
import type { ReadSettings } from "../records/read-settings.js";
import { RecordReader } from "../records/record-reader.js";
import { ByteBuilder } from "../support/byte-builder.js";

export interface LookOptions extends Pick<LogHooks, "head"> {
  reading?: ReadSettings;
  isPretty?: boolean;
  /** The text is a line here and a value there, so nothing is learnt of it. */
  isScattered?: boolean;
}

const PLAIN_TEXT = new ByteBuilder();

/** Reads the text that is about to be painted. No line waits for a later one. */
export class LookReader {
  private readonly reader: RecordReader;
  private looks: LineLooks | undefined;

  constructor({ reading, head, isPretty, isScattered }: LookOptions) {
    const finder = new LookFinder();
    const habits = isScattered ? new Habits(reading) : undefined;
    this.reader = new RecordReader({ needs: Needs.Levels, reading, head, habits, plainText: PLAIN_TEXT }, (lines) => {
      this.looks = finder.find(lines, isPretty ? LookFlag.MayBePretty : 0);
    });
  }

  /** The result is valid until the next call. */
  read(batch: Buffer, treatment: Treatment): LineLooks | undefined {
    this.looks = undefined;
    this.reader.pushNow(batch, treatment);
    return this.looks;
  }
}
