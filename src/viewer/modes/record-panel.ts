// What `o` shows: how a record was read, and then its text.
import { indentJson } from "../../format/indent-json.js";
import { findZone } from "../../records/time/zone.js";
import { writeTime } from "../../reports/text/chart.js";
import { shorten, widthOf } from "../../support/widths.js";
import type { HostContext } from "../context.js";
import { count } from "../frame/numbers.js";
import { LruCache } from "../lru-cache.js";
import type { OpenedEvent } from "../scan/read-event.js";
import { type OutlineRow, outlineJson, outlineText } from "../text/json-outline.js";
import { overstrikesAsStyles } from "../text/overstrikes.js";
import { ShownLine } from "../text/shown-line.js";
import { asPlainText, parseStyles } from "../text/styled-text.js";
import { styled } from "../text/styles.js";
import { TextPanel } from "./text-panel.js";

interface PaintedRow {
  label: string;
  lines: ShownLine[];
}

/** Each value is coloured by itself, which takes a moment. The text below has the rest. */
const MAX_OUTLINE_ROWS = 2000;
const MAX_LABEL_COLUMNS = 32;
const GAP = 2;

export function openRecordPanel({ state, setup, view }: HostContext, title: string, event: OpenedEvent): void {
  const path = view.log.labels?.pathOf(event.input);
  const paint = (text: string): ShownLine[] =>
    text
      .split(/\r?\n/)
      .map((line) => new ShownLine(parseStyles(setup.paint(overstrikesAsStyles(Buffer.from(line)), path))));
  const reading = outlineReading(event, view.log.store.extent.reading?.zoneName).map(({ depth, name, value }) => ({
    label: "  ".repeat(depth) + asPlainText(name),
    lines: value === "" ? [] : paint(value),
  }));
  const stored = event.lines.map(({ text }) =>
    Buffer.from(text)
      .toString()
      .replace(/\r?\n$/, ""),
  );
  const text = stored.flatMap((line) => paint(indentJson(line) ?? line));
  const draw = (columns: number): string[] => [...drawTable(reading, columns), "", ...drawLines(text, columns)];
  const drawn = new LruCache<number, string[]>(1);
  state.mode = new TextPanel(state, title, (columns) => drawn.get(columns) ?? drawn.set(columns, draw(columns)), "o");
}

/** The time and the level have a row even if none was found, since that is why a filter hides a record. */
function outlineReading({ input, timeDoubts, reading }: OpenedEvent, zoneName: string | undefined): OutlineRow[] {
  if (reading === undefined) return [];
  const { time, level, source, message, fields, hasOwnTime, filterLevel } = reading;
  const row = (name: string, value: string | undefined): OutlineRow[] => (value ? [{ depth: 0, name, value }] : []);
  const timeOrigin = hasOwnTime ? "" : ", from a line above";
  const noLevel = filterLevel ? `none; filters take ${filterLevel} from a line above` : "none";
  const members = outlineJson(fields, 1);
  const rows = [
    ...row("input", input),
    ...row("time", time === undefined ? "none" : describeTime(time, zoneName) + timeOrigin),
    ...timeDoubts.flatMap((doubt) => row("doubt", doubt)),
    ...row("level", level ?? noLevel),
    ...row("source", source),
    ...(message ? outlineText("message", message) : []),
    ...(members.length > 0 ? [{ depth: 0, name: "fields", value: "" }, ...members] : []),
  ];
  const left = rows.splice(MAX_OUTLINE_ROWS).length;
  return left > 0 ? [...rows, ...row("…", `${count(left)} more`)] : rows;
}

/** In UTC, and where that differs, also in the zone in which times are typed. */
function describeTime(time: number, zoneName: string | undefined): string {
  const zone = findZone(zoneName);
  const utc = new Date(time).toISOString().replace(".000Z", "Z");
  return zone.offsetAt(time) === 0 ? utc : `${utc} (${writeTime(time, zone)} ${zoneName ?? "local"})`;
}

/** Values stand in one column. A label that is too wide for its own has a row to itself. */
function drawTable(rows: PaintedRow[], columns: number): string[] {
  const widest = Math.max(0, ...rows.map(({ label, lines }) => (lines.length > 0 ? widthOf(label) : 0)));
  const indent = Math.min(widest + GAP, MAX_LABEL_COLUMNS, Math.floor(columns / 2));
  return rows.flatMap(({ label, lines }) => {
    const values = drawLines(lines, columns - indent);
    const fitsBeside = values.length > 0 && widthOf(label) < indent;
    const first = fitsBeside ? " ".repeat(indent - widthOf(label)) + values.shift() : "";
    return [styled("bold", shorten(label, columns)) + first, ...values.map((value) => " ".repeat(indent) + value)];
  });
}

function drawLines(lines: ShownLine[], columns: number): string[] {
  return lines.flatMap((line) => line.wrap(columns).map((start) => line.draw(start, line.fit(start, columns), [])));
}
