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
import { findCompositeLines } from "../../records/composites.js";
import type { RecordSink } from "../../records/kept-records.js";
import { Kept, type KeptBatch, type KeptInput } from "../../records/kept-records.js";
import type { Lines } from "../../records/lines.js";
import { RecordCensus } from "../record-census.js";
import { RecordHeads } from "./record-heads.js";
import type { ValueTable } from "./value-table.js";

/** What is known of a record beside its values. */
export interface RecordFacts {
  isError: boolean;
  time: number;
  position: number;
}

export abstract class ValueTally implements RecordSink {
  readonly census = new RecordCensus();
  records = 0;
  /** How many records had more values than could be counted. */
  cutRecords = 0;
  abstract readonly table: ValueTable;
  private isFrozen = false;
  private lastCutRecord = 0;
  private readonly values: FieldValues;
  private readonly headsByInput = new WeakMap<KeptInput, RecordHeads>();
  private readonly facts: RecordFacts = { isError: false, time: Number.NaN, position: 0 };

  /** With no keys, all fields are read. Without `namesInputs`, no record has the field `input`. */
  constructor(
    keys: WantedKey[],
    private readonly namesInputs = true,
  ) {
    this.values = new FieldValues(keys);
  }

  get isTimed(): boolean {
    return this.census.isTimed;
  }

  /** The counts are printed a piece at a time, and an input that goes on must not change them meanwhile. */
  freeze(): void {
    this.isFrozen = true;
  }

  take(batch: KeptBatch): void {
    if (this.isFrozen) return;
    const { lines, kept, input } = batch;
    const heads = this.headsByInput.get(input) ?? new RecordHeads();
    this.headsByInput.set(input, heads);
    heads.read(lines);
    this.census.observe(batch);
    const wanted = new Uint8Array(lines.count);
    for (let line = 0; line < lines.count; line++) {
      if (kept[line] !== Kept.First) continue;
      const head = heads.find(line);
      if (typeof head === "number") wanted[head] = 1;
      else this.readEarlierHead(batch, head, line);
    }
    for (const composites of findCompositeLines(lines)) {
      const firstLines = composites.members.map(([first]) => first);
      const ofComposites = Uint8Array.from(firstLines, (line) => wanted[line]);
      this.read(batch, composites, ofComposites, (index) => firstLines[index]);
      for (const line of firstLines) wanted[line] = 0;
    }
    if (wanted.includes(1)) this.read(batch, lines, wanted, (line) => line);
  }

  /** Gives back any temp file. Nothing can be described afterwards. */
  abstract close(): void;

  /** The record's rows run from `start` to `end`. `records` is its number. */
  protected abstract count(rows: ValueRows, start: number, end: number, facts: RecordFacts): void;

  /** After the lines' values have been read. */
  protected observe?(lines: FieldLines): void;

  /** Not all values of the record at hand are counted. */
  protected noteCut(): void {
    if (this.lastCutRecord !== this.records) this.cutRecords++;
    this.lastCutRecord = this.records;
  }

  private readEarlierHead(batch: KeptBatch, text: Buffer, line: number): void {
    const { terminator, levels } = batch.lines;
    const table = new LineTable(batch.lines.table.rules);
    table.read(text, terminator);
    this.read(
      batch,
      { text, table, count: 1, terminator, levels: levels.subarray(line) },
      Uint8Array.of(1),
      () => line,
    );
  }

  /** `lineOf` gives the line of the batch that each of `lines` stands for. */
  private read(
    batch: KeptBatch,
    lines: FieldLines & Pick<Lines, "levels">,
    wanted: Uint8Array,
    lineOf: (index: number) => number,
  ): void {
    const { facts } = this;
    const { levels } = lines;
    const visit: ValueVisitor["visit"] = (index, rows, start, end) => {
      const { time, position } = this.census.locate(batch, lineOf(index));
      facts.isError = levels[index] >= Level.Error;
      facts.time = time;
      facts.position = position;
      this.records++;
      const isCut = end > start && rows.integers[end - Value.Count + Value.Kind] === ValueKind.Overflow;
      if (isCut) this.noteCut();
      this.count(rows, start, isCut ? end - Value.Count : end, facts);
    };
    const preview: ValueVisitor["preview"] = (rows, end) => this.table.prefetch(rows, end);
    this.values.read(lines, { input: this.namesInputs ? batch.input.name : "", wanted, levels }, { preview, visit });
    this.observe?.(lines);
  }
}
