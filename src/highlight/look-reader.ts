import type { Treatment } from "../input/line-batcher.js";
import { Level, type LineLooks, LookFlag } from "../kernel/index.js";
import { planExport } from "../records/exports/plan-export.js";
import { Habits } from "../records/learn/habits.js";
import type { LogHooks } from "../records/learn/head-learner.js";
import { lineAt } from "../records/line.js";
import { LookFinder } from "../records/line-looks.js";
import type { Lines } from "../records/lines.js";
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
  private readonly finder = new LookFinder();
  private looks: LineLooks | undefined;

  constructor({ reading, head, isPretty, isScattered }: LookOptions) {
    const habits = isScattered ? new Habits(reading) : undefined;
    this.reader = new RecordReader({ needs: Needs.Levels, reading, head, habits, plainText: PLAIN_TEXT }, (lines) => {
      forgetLevelsOfExports(lines, reading);
      this.looks = this.finder.find(lines, isPretty ? LookFlag.MayBePretty : 0);
    });
  }

  /** No line waits here, so nothing would show that a table's row is unfinished. */
  settle(): boolean {
    return this.reader.habits.table === undefined && this.finder.isSettled && this.reader.settle();
  }

  /** The result is valid until the next call. */
  read(batch: Buffer, treatment: Treatment): LineLooks | undefined {
    this.looks = undefined;
    this.reader.pushNow(batch, treatment);
    return this.looks;
  }
}

/** An export that is printed as it stands is read as one object. The level of a record in it is not that of the whole. */
function forgetLevelsOfExports(lines: Lines, reading: ReadSettings | undefined): void {
  for (const [first, { members, text }] of lines.table.composites) {
    const line = lineAt(lines, first);
    if (!line.opensObject || line.statesLevel || !planExport(text.toString(), reading?.fieldKeys)) continue;
    for (const member of members) lines.levels[member] = Level.None;
  }
}
