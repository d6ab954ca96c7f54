import { Context } from "../filter/context.js";
import { type FilterRules, usesTimes } from "../filter/filter-rules.js";
import { judgeLines, Verdict } from "../filter/judge.js";
import type { LineKeeper } from "../filter/kept-lines.js";
import { foldObjects } from "../filter/whole-objects.js";
import { WholeRecords } from "../filter/whole-records.js";
import { type PrettyOptions, PrettyWriter } from "../format/pretty.js";
import { rewriteStamps, StampWriter, type TimeFormat } from "../format/stamps.js";
import type { Treatment } from "../highlight/highlighter.js";
import { type FieldKeys, Level } from "../kernel/index.js";
import { type Lines, Opens, type ShownLines } from "../records/lines.js";
import { type ReaderOptions, RecordReader } from "../records/record-reader.js";
import type { Zone } from "../records/zone.js";

export interface RecordSettings {
  filter: FilterRules | undefined;
  /** For stamps that name none. */
  zone?: Zone;
  timeFormat?: TimeFormat;
  pretty?: PrettyOptions;
  fieldKeys?: FieldKeys;
  /** Output comes with the times of its records. */
  merges?: boolean;
  /** For a summary: what an input's lines go to, with their levels and times, in place of the output. */
  openKeeper?: (input: string) => LineKeeper;
}

/** What the records of an input have shown, for the notices that the user is owed. */
export interface Findings {
  hasLine: boolean;
  hasLevel: boolean;
  hasTime: boolean;
}

export interface RecordHooks {
  modifiedAt?: () => number | undefined;
  onWarning?(message: string): void;
}

/** What has to be known of the lines, if they have to be cut at all. */
export function findNeeds(settings: RecordSettings): ReaderOptions["needs"] | undefined {
  const { filter, timeFormat, pretty, merges, openKeeper } = settings;
  if (timeFormat || pretty || merges || openKeeper || usesTimes(filter)) return "times";
  if (filter && (filter.level !== Level.None || filter.matchesRecords || filter.where)) return "levels";
  return filter?.context && "lines";
}

/** One input's way from batches to a selection:  records ─► judge ─► format ─► whole records ─► context */
export class RecordSteps {
  readonly findings: Findings = { hasLine: false, hasLevel: false, hasTime: false };
  private readonly reader: RecordReader;
  private readonly filter: FilterRules | undefined;
  private readonly context: Context;
  private readonly wholeRecords: WholeRecords | undefined;
  private readonly stampWriter: StampWriter | undefined;
  private readonly prettyWriter: PrettyWriter | undefined;
  private hasWarnedOfOrder = false;

  constructor(
    settings: RecordSettings,
    private readonly selection: LineKeeper,
    private readonly hooks: RecordHooks,
    hasColor = false,
  ) {
    const { filter, zone, timeFormat, pretty, fieldKeys } = settings;
    const needs = findNeeds(settings) ?? "lines";
    this.filter = filter;
    this.reader = new RecordReader({ needs, zone, fieldKeys, modifiedAt: hooks.modifiedAt }, (lines) =>
      this.take(lines),
    );
    this.context = new Context(filter?.context, selection);
    this.wholeRecords = filter?.matchesRecords
      ? new WholeRecords(filter.unwanted !== undefined, this.context)
      : undefined;
    this.stampWriter = timeFormat && new StampWriter(timeFormat);
    this.prettyWriter = pretty && new PrettyWriter(pretty, timeFormat, hasColor);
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
    this.selection.flush();
  }

  release(): void {
    this.reader.release();
    this.wholeRecords?.release();
    this.selection.flush();
  }

  private take(lines: Lines): void {
    const { filter } = this;
    this.note(lines);
    const judged = filter
      ? judgeLines(lines, filter, this.reader.calendar)
      : new Uint8Array(lines.count).fill(Verdict.Passes);
    this.selection.observe?.(lines);
    const [shown, verdicts] = this.format(lines, judged);
    if (this.wholeRecords) this.wholeRecords.take(shown, verdicts);
    else this.context.take(shown, verdicts, 0, shown.count);
    this.selection.flush();
  }

  private format(lines: Lines, verdicts: Uint8Array): [ShownLines, Uint8Array] {
    const { filter, prettyWriter, stampWriter } = this;
    if (!prettyWriter) return [stampWriter ? rewriteStamps(lines, stampWriter) : lines, verdicts];
    const isDecided = filter && !filter.context && !filter.matchesRecords;
    const wanted = isDecided ? verdicts.map((verdict) => Number(verdict === Verdict.Passes)) : undefined;
    return foldObjects(prettyWriter.write(lines, wanted), verdicts);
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
