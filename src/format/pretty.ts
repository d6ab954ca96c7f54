// --pretty: JSON and logfmt records as lines for a person. The kernel writes them; this keeps the rest of the batch.

import { Limit, type PrettyChoices, type PrettyColumns, writePretty } from "../kernel/index.js";
import { type CompositeLines, findCompositeLines } from "../records/composites.js";
import { lineAt } from "../records/line.js";
import { type Lines, type ShownLines, startOf } from "../records/lines.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { rewriteStamps, StampWriter, type TimeFormat } from "./stamps.js";

export interface PrettyOptions {
  /** Dotted keys, in which `*` stands for any text. */
  hidden: readonly string[];
  /** The same. If there are any, no other field is shown. */
  shown?: readonly string[];
}

interface PrettyLines extends ShownLines {
  heights: Int32Array;
  objects: number[][];
}

const RECORDS = new ByteBuilder();
const OBJECTS = new ByteBuilder();
const SPLICED = new ByteBuilder();

export class PrettyWriter {
  private readonly choices: PrettyChoices;
  /** For the lines that are no records. */
  private readonly stampWriter: StampWriter | undefined;

  constructor({ hidden, shown }: PrettyOptions, timeFormat: TimeFormat | undefined, hasColor: boolean) {
    this.stampWriter = timeFormat && new StampWriter(timeFormat);
    this.choices = { frame: this.stampWriter ?? new StampWriter("plain"), hidden, shown, hasColor };
  }

  format(lines: Lines, only?: Uint8Array): PrettyLines {
    const { count, text, terminator } = lines;
    const wanted = only?.slice() ?? new Uint8Array(count).fill(1);
    // Neither end of a line that is cut in two is a record.
    if (lines.opensInLine) wanted[0] = 0;
    if (text.at(-1) !== terminator && text.length - lines.table.startOf(count - 1) > Limit.Line - Limit.Carry)
      wanted[count - 1] = 0;
    const objects = findCompositeLines(lines);
    const columns = writePretty(lines, wanted, this.choices, RECORDS);
    const pretty: PrettyLines = { ...lines, ...columns, bytes: RECORDS.take(), objects: [] };
    if (objects.length > 0 || lines.hasEscapes || this.stampWriter) return this.splice(lines, pretty, objects, wanted);
    return pretty;
  }

  /** Puts in the objects, and gives other lines and prefixes their colours and rewritten stamps. */
  private splice(lines: Lines, pretty: PrettyLines, objects: CompositeLines[], wanted: Uint8Array): PrettyLines {
    const prefixLength = (line: number): number => lineAt(lines, line).bodyStart - lines.table.startOf(line);
    const isWhole = pretty.heights.every((height, line) => !wanted[line] || (height > 0 && prefixLength(line) === 0));
    if (isWhole && objects.length === 0 && !lines.hasEscapes) return pretty;
    const others = this.stampWriter ? rewriteStamps(lines, this.stampWriter) : lines;
    const replacements = new Map(objects.flatMap((some) => [...this.writeObjects(lines, some, pretty)]));
    const ends = new Int32Array(lines.count);
    for (let line = 0; line < lines.count; line++) {
      const record = replacements.get(line) ?? (pretty.heights[line] > 0 ? sliceLine(pretty, line) : undefined);
      if (record === undefined) SPLICED.append(others.bytes, startOf(others, line), others.ends[line]);
      else if (record.length > 0) {
        const bodyStart = lines.table.startOf(line) + prefixLength(line);
        const body = lines.text.subarray(bodyStart, lines.table.startOf(line + 1));
        const prefix = findPrefix(sliceLine(others, line), body) ?? findPrefix(sliceLine(lines, line), body);
        // A composite that was made of a line's parts has no prefix, and gets that line's.
        const hasPrefix = record
          .subarray(0, prefixLength(line))
          .equals(lines.text.subarray(lines.table.startOf(line), bodyStart));
        if (prefix) appendWithPrefix(record, hasPrefix ? prefixLength(line) : 0, prefix, lines.terminator);
        else SPLICED.append(record);
      }
      ends[line] = SPLICED.length;
    }
    return { ...pretty, bytes: SPLICED.take(), ends };
  }

  /** By line, the text that takes its place. `pretty` is told of their heights. */
  private writeObjects(lines: Lines, objects: CompositeLines, pretty: PrettyLines): Map<number, Buffer> {
    const columns: PrettyColumns = writePretty(objects, new Uint8Array(objects.count).fill(1), this.choices, OBJECTS);
    const written = { ...columns, bytes: Buffer.from(OBJECTS.take()) };
    const replacements = new Map<number, Buffer>();
    for (const [i, members] of objects.members.entries()) {
      if (columns.heights[i] === 0) continue;
      const [first, last] = [members[0], members[members.length - 1]];
      const text = sliceLine(written, i);
      const isEnded = lines.bytes[lines.ends[last] - 1] === lines.terminator || last - first >= members.length;
      for (const line of members)
        replacements.set(line, text.subarray(0, line !== first ? 0 : isEnded ? text.length : -1));
      pretty.heights[first] = columns.heights[i];
      pretty.objects.push(members);
    }
    return replacements;
  }
}

function sliceLine({ bytes, ends }: Pick<ShownLines, "bytes" | "ends">, line: number): Buffer {
  return bytes.subarray(line === 0 ? 0 : ends[line - 1], ends[line]);
}

/** What stands before `body`, if the line ends with that. */
function findPrefix(line: Buffer, body: Buffer): Buffer | undefined {
  const length = line.length - body.length;
  return length >= 0 && line.subarray(length).equals(body) ? line.subarray(0, length) : undefined;
}

/** Each line of `record` opens with `plainLength` bytes, which `prefix` replaces. */
function appendWithPrefix(record: Buffer, plainLength: number, prefix: Buffer, terminator: number): void {
  for (let start = 0, end = 0; start < record.length; start = end) {
    end = record.indexOf(terminator, start) + 1 || record.length;
    SPLICED.append(prefix);
    SPLICED.append(record, Math.min(start + plainLength, end), end);
  }
}
