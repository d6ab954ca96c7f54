// What --fields and --count-by share: each record's values come here, as they are read or as another thread has packed them.

import { type FieldLines, Value, ValueKind, type ValueRows, type WantedKey } from "../../kernel/index.js";
import type { KeptBatch, RecordSink, SinkSharing } from "../../records/kept-records.js";
import { RecordCensus } from "../record-census.js";
import { unpackRecords, ValuePacker } from "./value-packer.js";
import { type RecordFacts, type ValueHandler, ValueReader } from "./value-reader.js";
import type { ValueTable } from "./value-table.js";

export abstract class ValueTally implements RecordSink {
  readonly census = new RecordCensus();
  readonly sharing: SinkSharing;
  records = 0;
  /** How many records had more values than could be counted. */
  cutRecords = 0;
  abstract readonly table: ValueTable;
  private isFrozen = false;
  private lastCutRecord = 0;
  private readonly reader: ValueReader;
  private readonly packer: ValuePacker;

  constructor(keys: WantedKey[], namesInputs = true) {
    const recipe = { keys, namesInputs };
    const handler: ValueHandler = {
      preview: (rows, end) => this.table.prefetch(rows, end),
      add: (rows, start, end, facts) => this.add(rows, start, end, facts),
      observe: (lines) => this.observe?.(lines),
    };
    this.reader = new ValueReader(recipe, this.census, handler);
    this.sharing = {
      recipe,
      openPacker: (write) => new ValuePacker(recipe, write),
      takePacked: (packed) => this.isFrozen || unpackRecords(packed, this.census, handler),
      mayWarn: () => this.lacksKey,
    };
    const beside = { observe: handler.observe, headsByInput: this.reader.headsByInput };
    this.packer = new ValuePacker(recipe, this.sharing.takePacked, beside);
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
    const { table, count } = batch.lines;
    // Of two values with one count the earlier comes first, wherever a batch has ended. Unpacking puts them in order.
    const isMixed = table.composites.size > 0 && table.composites.size < count && !batch.positions;
    (isMixed ? this.packer : this.reader).take(batch);
  }

  /** Gives back any temp file. Nothing can be described afterwards. */
  abstract close(): void;

  /** Whether a key that was asked for has not been found so far. */
  protected get lacksKey(): boolean {
    return false;
  }

  /** The record's rows run from `start` to `end`. `records` is its number. */
  protected abstract count(rows: ValueRows, start: number, end: number, facts: RecordFacts): void;

  /** After the lines' values have been read. */
  protected observe?(lines: FieldLines): void;

  /** Not all values of the record at hand are counted. */
  protected noteCut(): void {
    if (this.lastCutRecord !== this.records) this.cutRecords++;
    this.lastCutRecord = this.records;
  }

  private add(rows: ValueRows, start: number, end: number, facts: RecordFacts): void {
    this.records++;
    const isCut = end > start && rows.integers[end - Value.Count + Value.Kind] === ValueKind.Overflow;
    if (isCut) this.noteCut();
    this.count(rows, start, isCut ? end - Value.Count : end, facts);
  }
}
