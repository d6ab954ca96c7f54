import type { FilterInput } from "../filter/conditions/line-test.js";
import { reachesBefore } from "../filter/conditions/time-test.js";
import { Context } from "../filter/context.js";
import type { Filter, Verdicts } from "../filter/filter.js";
import { Limiter } from "../filter/record-limit.js";
import { TableHeadings } from "../filter/table-headings.js";
import { foldObjects } from "../filter/whole-objects.js";
import { WholeRecords } from "../filter/whole-records.js";
import { createFormatter, type Formatter } from "../format/formatter.js";
import type { Treatment } from "../input/line-batcher.js";
import { Level } from "../kernel/index.js";
import type { LogHooks } from "../records/learn/head-learner.js";
import type { LineKeeper } from "../records/line-keeper.js";
import type { Lines } from "../records/lines.js";
import { Needs } from "../records/needs.js";
import { RecordReader } from "../records/record-reader.js";
import { describeDoubts, type Findings } from "./findings.js";
import { JsonRecords } from "./json-records.js";
import type { SortKey } from "./merge/sort-key.js";
import { findNeeds, type RecordSettings } from "./record-settings.js";
import { ReportFeed } from "./report-feed.js";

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
  private readonly keeper: LineKeeper;
  private readonly headings: TableHeadings | undefined;
  private readonly wholeRecords: WholeRecords | undefined;
  /** A report gets the lines as they are stored. They are formatted only for the patterns to match. */
  private readonly isForReport: boolean;
  private readonly sortKey: SortKey | undefined;
  private readonly json: JsonRecords | undefined;
  private readonly shownLevel: number;
  private readonly readsLevels: boolean;
  private readonly readsTimes: boolean;
  private readonly doubtsSaid = new Set<string>();

  constructor(
    settings: RecordSettings,
    output: LineKeeper,
    private readonly hooks: RecordHooks,
    hasColor = false,
  ) {
    const { filter, reading, sink, limit, json } = settings;
    const { modifiedAt, head, probes, startShare, name = "", linesBefore = () => 0 } = hooks;
    const options = {
      needs: Math.max(findNeeds(settings), Needs.Lines),
      reading,
      modifiedAt,
      head,
      probes,
      startShare,
    };
    this.headings = sink || json ? undefined : new TableHeadings(output);
    const last = sink ? new ReportFeed(sink, { name, linesBefore }) : (this.headings ?? output);
    // JSON objects are counted where they are made.
    const keeper = limit && !json ? new Limiter(limit, last) : last;
    this.keeper = keeper;
    // These show nothing of a record before its end, so its lines may as well wait for the next.
    this.shownLevel = sink || json ? Number.POSITIVE_INFINITY : (filter?.shownLevel ?? Level.None);
    this.reader = new RecordReader(options, (lines) => this.take(lines));
    this.input = { name, calendar: this.reader.calendar };
    this.filter = filter;
    this.sortKey = settings.sortKey;
    this.isForReport = sink !== undefined;
    this.formatter = createFormatter(settings, hasColor);
    this.context = new Context(filter?.spec.context, keeper);
    this.readsLevels = options.needs >= Needs.Levels;
    this.readsTimes = options.needs === Needs.Times;
    const drops = filter?.recordTests.map((test) => test.drops) ?? [];
    if (json) this.json = new JsonRecords({ name, linesBefore, drops, limit }, (all) => keeper.keep(all, 0, all.count));
    else if (filter?.recordTests.length) this.wholeRecords = new WholeRecords(filter.recordTests, this.context);
  }

  get isHolding(): boolean {
    return this.reader.isHolding || (this.json ?? this.wholeRecords)?.isHolding === true;
  }

  get isPlainText(): boolean {
    return this.reader.isPlainText;
  }

  push(batch: Buffer, treatment: Treatment): void {
    this.reader.push(batch, treatment);
  }

  /** A live input has no more to give for now. */
  pause(): void {
    this.reader.pause(this.shownLevel);
  }

  end(): void {
    this.keeper.end?.();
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

  /** See `LineProcessor.settle`. */
  settle(): boolean {
    if (!this.reader.settle()) return false;
    this.release();
    return this.headings?.isSettled !== false;
  }

  private take(lines: Lines): void {
    this.note(lines);
    this.keeper.observe?.(lines);
    const verdicts = this.judge(lines);
    const ranks = this.sortKey && this.rank(this.sortKey, lines, verdicts);
    if (this.json) this.json.take(lines, verdicts, ranks);
    else if (ranks)
      this.select(lines, { ...verdicts, shown: { objects: [], ...(verdicts.shown ?? lines), times: ranks } });
    else this.select(lines, this.isForReport ? { ...verdicts, shown: undefined } : verdicts);
    this.keeper.flush();
  }

  /** A record that cannot be among those that are shown goes no further. */
  private rank(key: SortKey, lines: Lines, { passes }: Verdicts): Float64Array {
    const ranks = key.rank(lines, this.input);
    for (let line = 0; line < lines.count; line++) if (ranks[line] > key.cutoff) passes[line] = 0;
    return ranks;
  }

  private select(lines: Lines, verdicts: Verdicts): void {
    this.headings?.offer(verdicts.shown ?? lines, verdicts.headings);
    const { shown = lines, passes, recordMatches } = foldObjects(verdicts);
    if (this.wholeRecords) this.wholeRecords.take(shown, passes, recordMatches);
    else this.context.take(shown, passes, 0, shown.count);
  }

  private judge(lines: Lines): Verdicts {
    if (this.filter) return this.filter.judge(lines, this.input, this.formatter);
    const passes = new Uint8Array(lines.count).fill(1);
    return { passes, recordMatches: [], headings: [], shown: this.formatter?.format(lines) };
  }

  private note({ count, levels, stampTimes }: Lines): void {
    const { findings } = this;
    findings.hasLine = true;
    findings.hasLevel ||= this.readsLevels && levels.subarray(0, count).some((level) => level !== Level.None);
    const firstTime =
      this.readsTimes && !findings.hasTime
        ? stampTimes.subarray(0, count).find((time) => !Number.isNaN(time))
        : undefined;
    if (firstTime !== undefined) {
      findings.hasTime = true;
      findings.startsLate =
        this.filter !== undefined && reachesBefore(this.filter.spec, this.reader.calendar, firstTime);
    }
    for (const source of this.reader.lineReader.matchedFormats) findings.matchedFormats.add(source);
    if (!this.readsTimes) return;
    for (const doubt of describeDoubts(this.reader)) {
      if (!this.doubtsSaid.has(doubt)) this.hooks.onWarning?.(doubt);
      this.doubtsSaid.add(doubt);
    }
  }
}
