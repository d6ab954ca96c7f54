// --fields for a person. A field's commonest values fill as many rows as they need.

import { widthOf } from "../../support/widths.js";
import { writeShare } from "../text/numbers.js";
import { writeCount, writeNumber } from "../text/plain-text.js";
import { fit, note, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";
import type { FieldCounts, FieldTally } from "./field-tally.js";
import { fitValue, showValue, writeHeading } from "./table.js";

/** A field is taken for an id if it has this many values for each record. */
const DISTINCT_SHARE_OF_ID = 0.9;
const MIN_VALUES_WIDTH = 24;
const SEPARATOR = "   ";

/** Its commonest values say nothing, so one stands for all, unless all of them are asked for or fit. */
export function isLikeId({ count, distinct, top: values }: FieldCounts, top: number): boolean {
  const hasCommonValue = values.length > 0 && values[0].count > Math.max(2, count / 100);
  return distinct > top && distinct >= DISTINCT_SHARE_OF_ID * count && !hasCommonValue;
}

/** The words that go before a field's first value, where that stands for all of them. */
export function findLabel(field: FieldCounts, top: number): string | undefined {
  if (field.top.length === 0) return undefined;
  if (field.distinct === 1) return "always ";
  return isLikeId(field, top) ? "such as " : undefined;
}

export function writeDistinct({ distinct, approximate }: FieldCounts): string {
  return (approximate ? "~" : "") + writeNumber(distinct);
}

export function* writeFields(tally: FieldTally, top: number, title: string, options: TextOptions): Generator<string> {
  const { records } = tally;
  const fields = [...tally.describe(1)];
  yield writeHeading([title, writeCount(records, "record"), writeCount(fields.length, "field")], options);
  if (fields.length === 0) {
    if (records > 0)
      yield `${note("  No line has JSON or key=value pairs. --parse names the parts of a line.", options)}\n`;
    return;
  }
  const widest = (heading: string, write: (field: FieldCounts) => string): number =>
    Math.max(heading.length, ...fields.map((field) => widthOf(write(field))));
  const nameWidth = Math.min(
    widest("field", ({ name }) => showValue(name)),
    Math.max(16, Math.floor(options.width / 3)),
  );
  const distinctWidth = widest("values", writeDistinct);
  const writeHead = (name: string, share: string, distinct: string): string => {
    const fitted = fit(name, nameWidth, options);
    return `  ${fitted}${" ".repeat(nameWidth - widthOf(fitted))}  ${share.padStart(7)}  ${distinct.padStart(distinctWidth)}  `;
  };
  const indent = writeHead("", "", "");
  const room = Math.max(MIN_VALUES_WIDTH, options.width - indent.length);
  yield `\n${style(`${writeHead("field", "records", "values")}commonest`, Sgr.Faint, options)}\n`;
  for (const field of tally.describe(top)) {
    let head = writeHead(showValue(field.name), writeShare(field.count, records), writeDistinct(field));
    for (const row of writeValues(field, top, room, options)) {
      yield `${head}${row}\n`;
      head = indent;
    }
  }
}

function* writeValues(field: FieldCounts, top: number, room: number, options: TextOptions): Generator<string> {
  const label = findLabel(field, top);
  if (label) {
    yield style(label, Sgr.Faint, options) + paintWithin(showValue(field.top[0].value), room - label.length, options);
    return;
  }
  let row = "";
  let used = 0;
  for (const { value, count } of field.top) {
    const share = ` ${writeShare(count, field.count)}`;
    const text = fitValue(showValue(value), room - share.length, options);
    const width = widthOf(text) + share.length;
    if (used > 0 && used + SEPARATOR.length + width > room) {
      yield row;
      row = "";
      used = 0;
    }
    row += (used > 0 ? SEPARATOR : "") + paintWithin(text, widthOf(text), options) + style(share, Sgr.Faint, options);
    used += (used > 0 ? SEPARATOR.length : 0) + width;
  }
  yield row;
}
