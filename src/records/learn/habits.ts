// What one input's head shows of how the rest is to be read. It is learnt once, so that a file, a pipe, -n and the viewer
// agree, and it takes the same memory for any log.

import {
  Column,
  findBodies,
  Level,
  LineFlag,
  LineTable,
  type Prefix,
  StampFlag,
  withoutSequences,
} from "../../kernel/index.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { hasBlocks } from "../composers/blocks.js";
import { findBlockOpener } from "../composers/labels.js";
import { lineAt, type ReadText } from "../line.js";
import { LineReader } from "../line-reader.js";
import { firstWordOf } from "../link-rules.js";
import { Needs } from "../needs.js";
import type { ReadSettings } from "../read-settings.js";
import { findTable } from "../tables/find-table.js";
import type { Table } from "../tables/table.js";
import { DateOrder } from "../time/date-order.js";
import { findYears, type YearMark } from "../time/years.js";
import { DAY } from "../time/zone.js";
import { learnPrefix } from "./prefix-learner.js";
import { samplePrefixLines } from "./prefix-sample.js";

/** What can be seen of a log before it is read. */
export interface LogSample {
  /** Its first whole lines. */
  head: Buffer;
  terminator: number;
  /** When it was last written to. */
  now: number;
  /** Evenly spaced pieces of all of it, where it is a file. They are asked for only if the head leaves its dates in doubt. */
  probes?: () => Buffer[] | undefined;
}

/** The result is valid until the next call. */
type SampleReader = (sample: Buffer) => LineTable;

/** A stamp here and there, on less than this share of the records, does not make a log one of stamped records. */
export const USUAL_STAMPS = 0.1;
/** Its levels have stamps if so many do, and there are so few others for each of them. */
const MIN_STAMPED = 4;
const MAX_UNSTAMPED_SHARE = 0.25;
const PLAIN = new ByteBuilder();
const SAMPLE = new LineTable();

export class Habits {
  dateOrder: DateOrder;
  prefix: Prefix | undefined;
  table: Table | undefined;
  /** Its envelopes end each whole line with `\n`, as Docker's do, so one that lacks that has been cut. */
  endsHeldLines = false;
  hasBlocks = false;
  blockOpener: string | undefined;
  /** A line with no stamp is then likely to be part of the record above; so it is even if it opens with a level. */
  hasStampedRecords = false;
  levelsHaveStamps = false;
  /** That of its first line, if that is plain text. */
  firstWord: string | undefined;
  /** The row of its first stamp that has a date. */
  firstDate: Int32Array | undefined;
  /** Where its stamps have no year and it spans more than one: the year at places throughout it. */
  years: YearMark[] | undefined;
  private hasLoneClocks = false;

  constructor(private readonly reading: ReadSettings = {}) {
    this.dateOrder = new DateOrder(reading.dateOrder);
  }

  /** Whether a stamp's time depends on those before it. */
  get dependsOnOrder(): boolean {
    return this.hasLoneClocks || this.years !== undefined;
  }

  /** It may be called again when more of the head has come. Without levels, all that matters is whether it is a table. */
  learn({ head, terminator, now, probes }: LogSample, needs: Needs): void {
    const { fieldKeys, levelWords } = this.reading;
    const text = withoutSequences(head, false, PLAIN);
    const rules = { fieldKeys, levelWords };
    this.table = findTable(text, terminator, rules);
    if (needs < Needs.Levels) return;
    // The first cells of a table's rows would pass for a prefix.
    this.prefix = this.table
      ? undefined
      : learnPrefix(findBodies(samplePrefixLines(text, terminator), terminator, rules), rules);
    this.hasBlocks = !this.table && hasBlocks(text);
    this.blockOpener = this.table ? undefined : findBlockOpener(text);
    const read = this.createSampleReader(terminator);
    const table = read(text);
    this.noteOpenings({ text, table });
    const stamps = listDatedStamps(table);
    this.firstDate = stamps[0]?.slice();
    this.learnDates(stamps, text.length, now, () => probes?.()?.map((probe) => readProbe(probe, read)));
  }

  /** A table's stamps show only once its rows are taken apart. */
  private createSampleReader(terminator: number): SampleReader {
    const { fieldKeys, levelWords } = this.reading;
    const rowReader = this.table && new LineReader({ fieldKeys, levelWords }, this);
    const lines = rowReader?.table ?? SAMPLE;
    SAMPLE.rules = { fieldKeys, levelWords, prefix: this.prefix };
    return (sample) => {
      (rowReader ?? lines).read(sample, terminator);
      return lines;
    };
  }

  private noteOpenings(lines: ReadText): void {
    const { rows, count } = lines.table;
    const counts = { stamped: 0, plain: 0, stampedLevels: 0, unstampedLevels: 0 };
    for (let index = 0; index < count; index++) {
      const line = lineAt(lines, index);
      const flags = rows[index * Column.Count + Column.Flags];
      if (line.hasOwnStamp) counts.stamped++;
      else if (line.opensWithLetter && !line.isOfTrace) counts.plain++;
      if (line.statesLevel) counts[line.hasOwnStamp ? "stampedLevels" : "unstampedLevels"]++;
      this.endsHeldLines ||= (flags & (LineFlag.Wrapped | LineFlag.Unended | LineFlag.Cut)) === LineFlag.Wrapped;
      this.hasLoneClocks ||= line.hasClock && !line.hasDate;
    }
    const { stamped, plain, stampedLevels, unstampedLevels } = counts;
    this.hasStampedRecords = stamped >= USUAL_STAMPS * (stamped + plain);
    this.levelsHaveStamps = stampedLevels >= MIN_STAMPED && unstampedLevels <= MAX_UNSTAMPED_SHARE * stampedLevels;
    const first = count > 0 ? lineAt(lines, 0) : undefined;
    const isPlain = first && !first.isBlank && !first.isOfTrace && !first.hasOwnStamp && first.level === Level.None;
    this.firstWord = isPlain ? firstWordOf(first.body) : undefined;
  }

  private learnDates(
    stamps: Int32Array[],
    headLength: number,
    now: number,
    probe: () => Int32Array[][] | undefined,
  ): void {
    const order = new DateOrder(this.reading.dateOrder);
    const observe = (stamp: Int32Array): void => order.observe(stamp[Column.Date], stamp[Column.Stamp], now + DAY);
    stamps.forEach(observe);
    const lacksYears = stamps.length > 0 && stamps.every((stamp) => !(stamp[Column.Stamp] & StampFlag.Year));
    const probed = order.isInDoubt || lacksYears ? probe() : undefined;
    for (const stamp of probed?.flat() ?? []) if (order.isInDoubt) observe(stamp);
    this.dateOrder = order;
    const placed =
      probed?.flatMap((some, i) => some.map((stamp) => ({ stamp, share: i / probed.length }))) ??
      stamps.map((stamp) => ({ stamp, share: stamp[Column.StampStart] / headLength }));
    this.years = lacksYears ? findYears(placed, order, now) : undefined;
  }
}

/** The row of each stamp whose date is not that of the one before. */
function listDatedStamps({ rows, count }: LineTable): Int32Array[] {
  const stamps: Int32Array[] = [];
  for (let row = 0, date = -1; row < count * Column.Count; row += Column.Count) {
    const flags = rows[row + Column.Stamp];
    if ((flags & (StampFlag.Date | StampFlag.Unread)) !== StampFlag.Date || rows[row + Column.Date] === date) continue;
    date = rows[row + Column.Date];
    stamps.push(rows.slice(row, row + Column.Count));
  }
  return stamps;
}

/** A probe may begin and end in mid-line. Of those, only its first can be taken for a stamp that it is not. */
function readProbe(probe: Buffer, read: SampleReader): Int32Array[] {
  const table = read(withoutSequences(probe, false, PLAIN));
  table.rows.fill(0, 0, Math.min(table.count, 1) * Column.Count);
  return listDatedStamps(table);
}
