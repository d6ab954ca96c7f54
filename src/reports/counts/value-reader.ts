// Takes the records that the summary would count, and has their values read.

import {
  type FieldLines,
  FieldValues,
  Level,
  LineTable,
  type ValueRows,
  type ValueVisitor,
  type WantedKey,
} from "../../kernel/index.js";
import { findCompositeLines } from "../../records/composites.js";
import type { RecordSink } from "../../records/kept-records.js";
import { Kept, type KeptBatch, type KeptInput } from "../../records/kept-records.js";
import type { Lines } from "../../records/lines.js";
import type { RecordCensus } from "../record-census.js";
import { RecordHeads } from "./record-heads.js";

/** What is known of a record beside its values. */
export interface RecordFacts {
  isError: boolean;
  time: number;
  position: number;
}

export interface ValueRecipe {
  /** With none, all fields are read. */
  keys: WantedKey[];
  /** Without this, no record has the field `input`. */
  namesInputs: boolean;
}

export interface ValueHandler extends Pick<ValueVisitor, "preview"> {
  /** The record's rows run from `start` to `end`. */
  add(rows: ValueRows, start: number, end: number, facts: RecordFacts): void;
  /** After the lines' values have been read. */
  observe?(lines: FieldLines): void;
}

export class ValueReader implements RecordSink {
  private readonly values: FieldValues;
  private readonly facts: RecordFacts = { isError: false, time: Number.NaN, position: 0 };

  constructor(
    private readonly recipe: ValueRecipe,
    private readonly census: RecordCensus,
    private readonly handler: ValueHandler,
    /** Two readers that take turns with one input share this. */
    readonly headsByInput = new WeakMap<KeptInput, RecordHeads>(),
  ) {
    this.values = new FieldValues(recipe.keys);
  }

  take(batch: KeptBatch): void {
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
    const { facts, handler } = this;
    const { levels } = lines;
    const visit: ValueVisitor["visit"] = (index, rows, start, end) => {
      const { time, position } = this.census.locate(batch, lineOf(index));
      facts.isError = levels[index] >= Level.Error;
      facts.time = time;
      facts.position = position;
      handler.add(rows, start, end, facts);
    };
    const input = this.recipe.namesInputs ? batch.input.name : "";
    this.values.read(lines, { input, wanted, levels }, { preview: handler.preview, visit });
    handler.observe?.(lines);
  }
}
