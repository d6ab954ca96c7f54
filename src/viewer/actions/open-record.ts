import { indentJson } from "../../format/indent-json.js";
import type { HostContext } from "../context.js";
import { LruCache } from "../lru-cache.js";
import { TextPanel } from "../modes/text-panel.js";
import type { MayWait } from "../pending.js";
import { ShownLine } from "../text/shown-line.js";
import { parseStyles } from "../text/styled-text.js";
import { lookUpCurrentEvent } from "./current-record.js";

/** All of it is coloured at once. */
const MAX_BYTES = 256 * 1024;

export function openRecord(context: HostContext): void {
  const findEvent = lookUpCurrentEvent(context, MAX_BYTES);
  const step = (): MayWait<void> => {
    const event = findEvent();
    if (event === undefined) return context.say("there is no line to open");
    const lines = event.lines.map(({ text }) =>
      Buffer.from(text)
        .toString()
        .replace(/\r?\n$/, ""),
    );
    const title = event.isCut ? `The first ${MAX_BYTES / 1024} KiB of the record` : "Record";
    show(context, title, lines.map((line) => indentJson(line) ?? line).join("\n"));
  };
  context.jumps.add(step, { activity: () => "opening: Esc cancels" });
}

function show({ state, setup }: HostContext, title: string, text: string): void {
  const lines = text.split("\n").map((line) => new ShownLine(parseStyles(setup.paint(Buffer.from(line), undefined))));
  const drawn = new LruCache<number, string[]>(1);
  const draw = (columns: number): string[] =>
    lines.flatMap((line) => line.wrap(columns).map((start) => line.draw(start, line.fit(start, columns), [])));
  state.mode = new TextPanel(state, title, (columns) => drawn.get(columns) ?? drawn.set(columns, draw(columns)), "o");
}
