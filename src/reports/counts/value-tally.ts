// What --fields and --count-by share: taking the records that the summary would count, and having their values read.
import {
  type FieldLines,
  FieldValues,
  Level,
  LineTable,
  Value,
  ValueKind,
  type ValueRows,
  type ValueVisitor,
  type WantedKey,
} from "../../kernel/index.js";
import type { Location } from "../../patterns/masked-message.js";
import { findCompositeLines } from "../../records/composites.js";
import { type Entries, USUAL_TIMES } from "../../records/entries.js";
import type { Lines, Text } from "../../records/lines.js";
import { Byte } from "../../support/bytes.js";
import type { RecordSink } from "../counter.js";
import { RecordHeads } from "./record-heads.js";
import type { ValueTable } from "./value-table.js";

/** What is known of a record beside its values. */
export interface RecordFacts {
  isError: boolean;
  time: number;
  position: number;
}

/** Records are gathered until the kernel is free, and then read a batch at a time. */
export abstract class ValueTally implements RecordSink {
  lines = 0;
  records = 0;
  /** How many records had more values than could be counted. */
  cutRecords = 0;
  abstract readonly table: ValueTable;
  private isFrozen = false;
  private lastCutRecord = 0;
  private heads = 0;
  private stamped = 0;
  private readonly values: FieldValues;
  private readonly headsByInput = new WeakMap<Entries, RecordHeads>();
  /** The batch that was read last. A filter may hand on copies of others. */
  private batch: { lines: Lines; heads: RecordHeads } | undefined;
  private terminator: number = Byte.LineFeed;
  private text: Text | undefined;
  private input = "";
  /** By line of `text`, up to `count`. */
  private count = 0;
  private wanted = new Uint8Array(0);
  private levels = new Uint8Array(0);
  private times = new Float64Array(0);
  private positions = new Float64Array(0);
  private readonly facts: RecordFacts = { isError: false, time: Number.NaN, position: 0 };

  /** With no keys, all fields are read. Without `namesInputs`, no record has the field `input`. */
  constructor(
    keys: WantedKey[],
    private readonly namesInputs = true,
  ) {
    this.values = new FieldValues(keys);
  }

  /** A stamp here and there does not make a timeline. */
  get isTimed(): boolean {
    return this.stamped > 0 && this.stamped >= USUAL_TIMES * this.heads;
  }

  /** The counts are printed a piece at a time, and an input that goes on must not change them meanwhile. */
  freeze(): void {
    this.isFrozen = true;
  }

  noteStamps(entries: Entries, lines: Lines): void {
    if (this.isFrozen) return;
    const heads = this.headsByInput.get(entries) ?? new RecordHeads();
    this.headsByInput.set(entries, heads);
    heads.read(lines, entries.kinds);
    this.batch = { lines, heads };
    this.terminator = lines.terminator;
    this.heads += entries.heads;
    this.stamped += entries.stamped;
  }

  load(text: Text): void {
    this.text = text;
    if (text.table.count <= this.wanted.length) return;
    const capacity = 2 * text.table.count;
    this.wanted = new Uint8Array(capacity);
    this.levels = new Uint8Array(capacity);
    this.times = new Float64Array(capacity);
    this.positions = new Float64Array(capacity);
  }

  add(text: Text, line: number, level: Level, { input, time, position }: Location): void {
    if (this.isFrozen) return;
    const head = text === this.batch?.lines ? this.batch.heads.find(line) : line;
    this.input = this.namesInputs ? input : "";
    if (typeof head !== "number") {
      Object.assign(this.facts, { isError: level >= Level.Error, time, position });
      this.readEarlierHead(head, text.table, level);
      return;
    }
    this.wanted[head] = 1;
    this.levels[head] = level;
    this.times[head] = time;
    this.positions[head] = position;
    if (head >= this.count) this.count = head + 1;
  }

  unload(): void {
    try {
      this.readGathered();
    } finally {
      // An input that fails for want of a temp file is flushed once more, and must not be counted twice.
      this.wanted.fill(0, 0, this.count);
      this.count = 0;
    }
  }

  /** Gives back any temp file. Nothing can be described afterwards. */
  abstract close(): void;

  /** The record's rows run from `start` to `end`. `records` is its number. */
  protected abstract take(rows: ValueRows, start: number, end: number, facts: RecordFacts): void;

  /** After the lines' values have been read. */
  protected observe?(lines: FieldLines): void;

  /** Not all values of the record at hand are counted. */
  protected noteCut(): void {
    if (this.lastCutRecord !== this.records) this.cutRecords++;
    this.lastCutRecord = this.records;
  }

  private readGathered(): void {
    const { text, count, wanted, levels, terminator } = this;
    if (text === undefined || count === 0) return;
    const lines = { text: text.text, table: text.table, count, terminator, levels, stampTimes: this.times };
    for (const composites of findCompositeLines(lines)) {
      const firstLines = composites.members.map(([first]) => first);
      const ofComposites = Uint8Array.from(firstLines, (line) => wanted[line]);
      this.read(composites, ofComposites, composites.levels, (index) => this.turnTo(firstLines[index]));
      for (const line of firstLines) wanted[line] = 0;
    }
    this.read(lines, wanted, levels, (line) => this.turnTo(line));
  }

  private turnTo(line: number): void {
    const { facts } = this;
    facts.isError = this.levels[line] >= Level.Error;
    facts.time = this.times[line];
    facts.position = this.positions[line];
  }

  private readEarlierHead(text: Buffer, { rules }: LineTable, level: Level): void {
    const { terminator } = this;
    const table = new LineTable(rules);
    table.read(text, terminator);
    this.read({ text, table, count: 1, terminator }, Uint8Array.of(1), Uint8Array.of(level), () => {});
  }

  private read(lines: FieldLines, wanted: Uint8Array, levels: Uint8Array, turnTo: (line: number) => void): void {
    const visit: ValueVisitor["visit"] = (line, rows, start, end) => {
      turnTo(line);
      this.records++;
      const isCut = end > start && rows.integers[end - Value.Count + Value.Kind] === ValueKind.Overflow;
      if (isCut) this.noteCut();
      this.take(rows, start, isCut ? end - Value.Count : end, this.facts);
    };
    const preview: ValueVisitor["preview"] = (rows, end) => this.table.prefetch(rows, end);
    this.values.read(lines, { input: this.input, wanted, levels }, { preview, visit });
    this.observe?.(lines);
  }
}
