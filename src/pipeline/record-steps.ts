import { Context } from "../filter/context.js";
import type { Filter, Verdicts } from "../filter/filter.js";
import type { FilterInput } from "../filter/tests/line-test.js";
import { foldObjects } from "../filter/whole-objects.js";
import { WholeRecords } from "../filter/whole-records.js";
import { createFormatter, type Formatter } from "../format/formatter.js";
import type { Treatment } from "../highlight/highlighter.js";
import { Level } from "../kernel/index.js";
import type { LineKeeper } from "../records/line-keeper.js";
import { type Lines, Opens } from "../records/lines.js";
import { RecordReader } from "../records/record-reader.js";
import type { Findings } from "./findings.js";
import { findNeeds, type RecordSettings } from "./record-settings.js";

export interface RecordHooks {
  /** The input's name. */
  name?: string;
  modifiedAt?: () => number | undefined;
  /** Where reading starts in mid-log, as with `-n`: the log's first `HEAD_BYTES` as UTF-8, to learn its habits from. */
  head?: () => Buffer | undefined;
  onWarning?(message: string): void;
}

/** One input's way from batches to a keeper:  records ─► filter and format ─► whole records ─► context */
export class RecordSteps {
  readonly findings: Findings = { hasLine: false, hasLevel: false, hasTime: false };
  private readonly reader: RecordReader;
  private readonly input: FilterInput;
  private readonly filter: Filter | undefined;
  private readonly formatter: Formatter | undefined;
  private readonly context: Context;
  private readonly wholeRecords: WholeRecords | undefined;
  /** A report gets the lines as they are stored. They are formatted only for the patterns to match. */
  private readonly isForReport: boolean;
  private hasWarnedOfOrder = false;

  constructor(
    settings: RecordSettings,
    private readonly keeper: LineKeeper,
    private readonly hooks: RecordHooks,
    hasColor = false,
  ) {
    const { filter, reading } = settings;
    const options = { needs: findNeeds(settings), reading, modifiedAt: hooks.modifiedAt };
    this.reader = new RecordReader(options, (lines) => this.take(lines));
    this.input = { name: hooks.name ?? "", calendar: this.reader.calendar };
    this.filter = filter;
    this.isForReport = settings.openKeeper !== undefined;
    this.formatter = createFormatter(settings, hasColor);
    this.context = new Context(filter?.spec.context, keeper);
    if (filter?.recordTests.length) this.wholeRecords = new WholeRecords(filter.recordTests, this.context);
  }

  get isHolding(): boolean {
    return this.reader.isHolding || this.wholeRecords?.isHolding === true;
  }

  push(batch: Buffer, treatment: Treatment): void {
    this.reader.push(batch, treatment);
  }

  /** A live input has had a moment to go on. What has waited long enough is handed on. */
  tick(): void {
    this.reader.tick();
    this.wholeRecords?.tick();
    this.keeper.flush();
  }

  release(): void {
    this.reader.release();
    this.wholeRecords?.release();
    this.keeper.flush();
  }

  private take(lines: Lines): void {
    this.note(lines);
    this.keeper.observe?.(lines);
    const verdicts = this.judge(lines);
    if (this.isForReport) verdicts.shown = undefined;
    const { shown = lines, passes, recordMatches } = foldObjects(verdicts);
    if (this.wholeRecords) this.wholeRecords.take(shown, passes, recordMatches);
    else this.context.take(shown, passes, 0, shown.count);
    this.keeper.flush();
  }

  private judge(lines: Lines): Verdicts {
    if (this.filter) return this.filter.judge(lines, this.input, this.formatter);
    return { passes: new Uint8Array(lines.count).fill(1), recordMatches: [], shown: this.formatter?.format(lines) };
  }

  private note({ count, levels, opens }: Lines): void {
    const { findings } = this;
    const { order } = this.reader.calendar;
    findings.hasLine = true;
    findings.hasLevel ||= levels.subarray(0, count).some((level) => level !== Level.None);
    findings.hasTime ||= opens.subarray(0, count).includes(Opens.TimedRecord);
    if (this.hasWarnedOfOrder || !order.isInDoubt) return;
    this.hasWarnedOfOrder = true;
    this.hooks.onWarning?.(`the order of day and month in its dates is unclear; they are read ${order.likeliest}`);
  }
}
