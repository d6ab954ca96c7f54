import { Description, Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Column } from "../abi/lines.js";
import { type FieldLines, inTurns } from "./field-jobs.js";
import { BYTES, integersAt, kernel } from "./instance.js";

export interface LineDescription {
  /** What its envelopes call its source. */
  source: string | undefined;
  message: string | undefined;
  /** A JSON object of the fields that are not its time, level or message. Numbers are as they were written. */
  fields: string;
}

const FOUND = integersAt(Address.Found, Description.Count);

/** `wanted` are numbers of lines, in rising order. */
export function describeLines(lines: FieldLines, wanted: number[]): LineDescription[] {
  const { rows } = lines.table;
  const described: LineDescription[] = [];
  if (wanted.length === 0) return described;
  inTurns(lines, (first, count) => {
    for (let line = wanted[described.length]; line < first + count; line = wanted[described.length]) {
      const start = line === 0 ? 0 : rows[(line - 1) * Column.Count + Column.End];
      kernel.describeRow(line - first, Address.Text + start);
      const messageEnd = FOUND[Description.MessageEnd];
      described.push({
        source: BYTES.toString("utf8", FOUND[Description.SourceStart], FOUND[Description.SourceEnd]) || undefined,
        message: messageEnd < 0 ? undefined : BYTES.toString("utf8", Scratch.Output, messageEnd),
        fields: BYTES.toString("utf8", FOUND[Description.FieldsStart], FOUND[Description.FieldsEnd]),
      });
    }
  });
  return described;
}
