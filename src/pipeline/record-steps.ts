import type { FilterInput } from "../filter/conditions/line-test.js";
import { Context } from "../filter/context.js";
import type { Filter, Verdicts } from "../filter/filter.js";
import { foldObjects } from "../filter/whole-objects.js";
import { WholeRecords } from "../filter/whole-records.js";
import { createFormatter, type Formatter } from "../format/formatter.js";
import type { Treatment } from "../input/line-batcher.js";
import { Level } from "../kernel/index.js";
import type { LogHooks } from "../records/learn/head-learner.js";
import type { LineKeeper } from "../records/line-keeper.js";
import { type Lines, Opens } from "../records/lines.js";
import { Needs } from "../records/needs.js";
import { RecordReader } from "../records/record-reader.js";
import { describeDoubts, type Findings } from "./findings.js";
import { JsonRecords } from "./json-records.js";
import { findNeeds, type RecordSettings } from "./record-settings.js";

export interface RecordHooks extends LogHooks {
  /** The input's name. */
  name?: string;
  /** How many lines `-n` has left out above the first. */
  linesBefore?: () => number;
  onWarning?(message: string): void;
}

/** One input's way from batches to a keeper:  records ─► filter and format ─► whole records ─► context */
export class RecordSteps {
  readonly findings: Findings = { hasLine: false, hasLevel: false, hasTime: false, matchedFormats: new Set() };
  private readonly reader: RecordReader;
  private readonly input: FilterInput;
  private readonly filter: Filter | undefined;
  private readonly formatter: Formatter | undefined;
  private readonly context: Context;
  private readonly wholeRecords: WholeRecords | undefined;
  /** A report gets the lines as they are stored. They are formatted only for the patterns to match. */
  private readonly isForReport: boolean;
  private readonly json: JsonRecords | undefined;
  private readonly readsTimes: boolean;
  private readonly doubtsSaid = new Set<string>();

  constructor(
    settings: RecordSettings,
    private readonly keeper: LineKeeper,
    private readonly hooks: RecordHooks,
    hasColor = false,
  ) {
    const { filter, reading } = settings;
    const { modifiedAt, head, probes, startShare, name = "", linesBefore = () => 0 } = hooks;
    const ignoresLevels = !settings.openKeeper && !settings.json && (filter?.needs ?? Needs.Text) < Needs.Levels;
    const options = { needs: findNeeds(settings), reading, modifiedAt, head, probes, startShare, ignoresLevels };
    this.reader = new RecordReader(options, (lines) => this.take(lines));
    this.input = { name, calendar: this.reader.calendar };
    this.filter = filter;
    this.isForReport = settings.openKeeper !== undefined;
    this.formatter = createFormatter(settings, hasColor);
    this.context = new Context(filter?.spec.context, keeper);
    this.readsTimes = options.needs === Needs.Times;
    const drops = filter?.recordTests.map((test) => test.drops) ?? [];
    if (settings.json)
      this.json = new JsonRecords({ name, linesBefore, drops, limit: settings.limit }, (all) =>
        keeper.keep(all, 0, all.count),
      );
    else if (filter?.recordTests.length) this.wholeRecords = new WholeRecords(filter.recordTests, this.context);
  }

  get isHolding(): boolean {
    return this.reader.isHolding || (this.json ?? this.wholeRecords)?.isHolding === true;
  }

  push(batch: Buffer, treatment: Treatment): void {
    this.reader.push(batch, treatment);
  }

  /** A live input has had a moment to go on. What has waited long enough is handed on. */
  tick(): void {
    this.reader.tick();
    (this.json ?? this.wholeRecords)?.tick();
    this.keeper.flush();
  }

  release(): void {
    this.reader.release();
    (this.json ?? this.wholeRecords)?.release();
    this.keeper.flush();
  }

  private take(lines: Lines): void {
    this.note(lines);
    this.keeper.observe?.(lines);
    const verdicts = this.judge(lines);
    if (this.json) this.json.take(lines, verdicts);
    else this.select(lines, this.isForReport ? { ...verdicts, shown: undefined } : verdicts);
    this.keeper.flush();
  }

  private select(lines: Lines, verdicts: Verdicts): void {
    const { shown = lines, passes, recordMatches } = foldObjects(verdicts);
    if (this.wholeRecords) this.wholeRecords.take(shown, passes, recordMatches);
    else this.context.take(shown, passes, 0, shown.count);
  }

  private judge(lines: Lines): Verdicts {
    if (this.filter) return this.filter.judge(lines, this.input, this.formatter);
    return { passes: new Uint8Array(lines.count).fill(1), recordMatches: [], shown: this.formatter?.format(lines) };
  }

  private note({ count, levels, opens }: Lines): void {
    const { findings } = this;
    findings.hasLine = true;
    findings.hasLevel ||= levels.subarray(0, count).some((level) => level !== Level.None);
    findings.hasTime ||= opens.subarray(0, count).includes(Opens.TimedRecord);
    for (const source of this.reader.lineReader.matchedFormats) findings.matchedFormats.add(source);
    if (!this.readsTimes) return;
    for (const doubt of describeDoubts(this.reader)) {
      if (!this.doubtsSaid.has(doubt)) this.hooks.onWarning?.(doubt);
      this.doubtsSaid.add(doubt);
    }
  }
}
