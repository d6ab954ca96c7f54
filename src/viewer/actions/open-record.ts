import { indentJson } from "../../format/indent-json.js";
import { withoutSequences } from "../../kernel/index.js";
import { TextPanel } from "../modes/text-panel.js";
import { Recent } from "../recent.js";
import { withoutLabels } from "../store/labels.js";
import { ShownLine } from "../text/shown-line.js";
import { parseStyles } from "../text/styled-text.js";
import type { Viewer } from "../viewer.js";
import { withCurrentRecord } from "./current-record.js";

/** All of it is coloured at once. */
const MAX_BYTES = 256 * 1024;

export function openRecord(viewer: Viewer): void {
  withCurrentRecord(viewer, { verb: "open", activity: "opening", mostBytes: MAX_BYTES }, ({ text, isCut }, place) => {
    const lines = Buffer.from(text).toString().split(/\r?\n/);
    const indented = lines.map(indentJson);
    // JSON lines with neither a time nor a level count as one record, but nobody means that.
    const alone = indented.filter(Boolean).length > 1 ? indentJson(readPiece(viewer, place)) : undefined;
    const title = isCut && alone === undefined ? `The first ${MAX_BYTES / 1024} KiB of the record` : "Record";
    show(viewer, title, alone ?? lines.map((line, i) => indented[i] ?? line).join("\n"));
  });
}

function readPiece({ log: { store }, view }: Viewer, place: number): string {
  const bytes = store.read(place, view.document.endOf(place));
  return withoutSequences(store.extent.hasLabels ? withoutLabels(bytes) : bytes).toString();
}

function show(viewer: Viewer, title: string, text: string): void {
  const lines = text
    .split("\n")
    .map((line) => new ShownLine(parseStyles(viewer.setup.paint(Buffer.from(line), undefined))));
  const drawn = new Recent<number, string[]>(1);
  const draw = (columns: number): string[] =>
    lines.flatMap((line) => line.wrap(columns).map((start) => line.draw(start, line.fit(start, columns), [], "")));
  viewer.open(
    new TextPanel(viewer.state, title, (columns) => drawn.get(columns) ?? drawn.set(columns, draw(columns)), "o"),
  );
}
