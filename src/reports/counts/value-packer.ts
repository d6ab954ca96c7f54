// The values of records as bytes, which one thread packs and another counts. Each batch is packed as a `Head`, and then
// for each record its `Facts`, its rows and their texts. All parts start at multiples of eight bytes.

import { completeAmount, Value, ValueKind, type ValueRows } from "../../kernel/index.js";
import type { KeptBatch, RecordSink } from "../../records/kept-records.js";
import { RecordCensus } from "../record-census.js";
import { type RecordFacts, type ValueHandler, ValueReader, type ValueRecipe } from "./value-reader.js";

/** The columns of both are floats. Lengths and places count from the batch's start. */
enum Head {
  Length,
  Lines,
  Records,
  Stamped,
  Count,
}

enum Facts {
  Time,
  Position,
  IsError,
  RowsEnd,
  Next,
  Count,
}

const FLOAT = Float64Array.BYTES_PER_ELEMENT;
const INTEGER = Int32Array.BYTES_PER_ELEMENT;

export class ValuePacker implements RecordSink {
  private readonly census = new RecordCensus();
  private readonly reader: ValueReader;
  private packed = viewRows(Buffer.allocUnsafeSlow(64 * 1024));
  private length = 0;

  constructor(
    private readonly recipe: ValueRecipe,
    private readonly write: (packed: Buffer) => void,
    beside?: Pick<ValueHandler, "observe"> & Pick<ValueReader, "headsByInput">,
  ) {
    const handler: ValueHandler = { add: (...record) => this.add(...record), observe: beside?.observe };
    this.reader = new ValueReader(recipe, this.census, handler, beside?.headsByInput);
  }

  take(batch: KeptBatch): void {
    const { census } = this;
    census.lines = census.records = census.stamped = 0;
    this.length = Head.Count * FLOAT;
    this.reader.take(batch);
    this.packed.floats.set([this.length, census.lines, census.records, census.stamped]);
    this.write(this.packed.bytes.subarray(0, this.length));
  }

  private add(rows: ValueRows, start: number, end: number, { time, position, isError }: RecordFacts): void {
    const firstRow = this.length / INTEGER + 2 * Facts.Count;
    const rowsEnd = firstRow + end - start;
    let to = rowsEnd * INTEGER;
    this.reserve(to);
    for (let row = start; row < end; row += Value.Count) to = this.addRow(rows, row, firstRow + row - start, to);
    const { floats } = this.packed;
    const facts = this.length / FLOAT;
    this.length = Math.ceil(to / FLOAT) * FLOAT;
    floats[facts + Facts.Time] = time;
    floats[facts + Facts.Position] = position;
    floats[facts + Facts.IsError] = Number(isError);
    floats[facts + Facts.RowsEnd] = rowsEnd;
    floats[facts + Facts.Next] = this.length;
  }

  /** Copies the row to `place`, and its text to `to`. Returns where that ends. */
  private addRow(rows: ValueRows, row: number, place: number, to: number): number {
    const { keys } = this.recipe;
    const given = rows.integers;
    const isMeasured = keys[given[row + Value.Key]]?.isMeasured;
    if (isMeasured) completeAmount(rows, row);
    const hasText = !isMeasured && given[row + Value.Kind] < ValueKind.Overflow;
    const from = given[row + (keys.length > 0 ? Value.Start : Value.NameStart)];
    const length = hasText ? given[row + Value.End] - from : 0;
    this.reserve(to + length);
    const { integers, bytes } = this.packed;
    for (let column = 0; column < Value.Count; column++) integers[place + column] = given[row + column];
    for (let at = 0; at < length; at++) bytes[to + at] = rows.bytes[from + at];
    integers[place + Value.NameStart] = to;
    integers[place + Value.Start] += to - from;
    integers[place + Value.End] += to - from;
    return to + Math.max(0, length);
  }

  private reserve(length: number): void {
    if (length + FLOAT <= this.packed.bytes.length) return;
    const grown = Buffer.allocUnsafeSlow(2 * FLOAT * Math.ceil(length / FLOAT));
    grown.set(this.packed.bytes);
    this.packed = viewRows(grown);
  }
}

/** `packed` holds whole batches. The records come in the order of their lines, though composites were read first. */
export function unpackRecords(packed: Buffer, census: RecordCensus, handler: ValueHandler): void {
  const facts: RecordFacts = { isError: false, time: Number.NaN, position: 0 };
  for (let rest = packed; rest.length > 0; ) {
    const rows = viewRows(rest);
    const { floats } = rows;
    const linesBefore = census.lines;
    census.lines += floats[Head.Lines];
    census.records += floats[Head.Records];
    census.stamped += floats[Head.Stamped];
    const records: number[] = [];
    for (let at: number = Head.Count; at * FLOAT < floats[Head.Length]; at = floats[at + Facts.Next] / FLOAT)
      records.push(at);
    for (const at of records.sort((a, b) => floats[a + Facts.Position] - floats[b + Facts.Position])) {
      facts.time = floats[at + Facts.Time];
      facts.position = linesBefore + floats[at + Facts.Position];
      facts.isError = floats[at + Facts.IsError] === 1;
      handler.add(rows, 2 * (at + Facts.Count), floats[at + Facts.RowsEnd], facts);
    }
    rest = rest.subarray(floats[Head.Length]);
  }
}

function viewRows(bytes: Buffer): ValueRows {
  const { buffer, byteOffset, length } = bytes;
  return {
    bytes,
    integers: new Int32Array(buffer, byteOffset, length / INTEGER),
    floats: new Float64Array(buffer, byteOffset, length / FLOAT),
  };
}
