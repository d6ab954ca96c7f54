import { Description, Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { type FieldLines, inTurnsWithOrigins } from "./field-jobs.js";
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
  const described: LineDescription[] = [];
  if (wanted.length === 0) return described;
  inTurnsWithOrigins(lines, "", (first, count) => {
    for (let line = wanted[described.length]; line < first + count; line = wanted[described.length]) {
      kernel.describeRow(line - first);
      const messageEnd = FOUND[Description.MessageEnd];
      const [sourceStart, sourceEnd] = [FOUND[Description.SourceStart], FOUND[Description.SourceEnd]];
      described.push({
        source: sourceEnd > sourceStart ? BYTES.toString("utf8", sourceStart, sourceEnd) : undefined,
        message: messageEnd < 0 ? undefined : BYTES.toString("utf8", Scratch.Output, messageEnd),
        fields: BYTES.toString("utf8", FOUND[Description.FieldsStart], FOUND[Description.FieldsEnd]),
      });
    }
  });
  return described;
}
