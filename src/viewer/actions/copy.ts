import { countLineFeeds, withoutSequences } from "../../kernel/index.js";
import { Byte, wholeCharactersLength } from "../../support/bytes.js";
import type { Context, HostContext } from "../context.js";
import { count } from "../frame/numbers.js";
import type { MayWait } from "../pending.js";
import { PlainCopy } from "../plain-copy.js";
import type { EventText } from "../scan/read-event.js";
import type { View } from "../view.js";
import { askOfCurrentLine, findRangeSpan } from "./current-record.js";
import { stayOnCurrentLine } from "./move.js";

/** Terminals drop a longer request, some of them without a word. */
const MAX_BYTES = 512 * 1024;

export function toggleRange(context: Context): void {
  context.jumps.add(() => {
    const { state, view } = context;
    const location = state.rangeStart === undefined ? view.requireCurrent()?.location : undefined;
    if (location === undefined && state.rangeStart === undefined) context.say("there is no line to start a range at");
    if (location !== undefined) stayOnCurrentLine(context);
    state.rangeStart = location;
  });
}

/** The range if there is one, and else the current record. */
export function copy(context: HostContext): void {
  const findEvent = askOfCurrentLine(context, (offset) => context.ask("event", { offset, maxBytes: MAX_BYTES + 1 }));
  let readRange: (() => MayWait<Buffer>) | undefined;
  const step = (): MayWait<void> => {
    const span = readRange ? undefined : findRangeSpan(context);
    if (span) readRange = gather(context, new PlainCopy(context.view, span));
    const text = readRange ? readRange() : joinLines(context.view, findEvent());
    if (readRange) context.state.rangeStart = undefined;
    if (text === undefined) context.say("there is no line to copy");
    else send(context, text);
  };
  context.jumps.add(step, { activity: () => "copying: Esc cancels" });
}

/** A step that reads until it has all, or too much. */
function gather(context: Context, source: PlainCopy): () => MayWait<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  return () => {
    while (length <= MAX_BYTES) {
      const part = source.next(context.view.kept);
      if (part === undefined) break;
      parts.push(Buffer.from(part));
      length += part.length;
    }
    return Buffer.concat(parts);
  };
}

/** Stamps are copied as `--time` shows them. */
function joinLines({ lookup, format }: View, event: EventText | undefined): MayWait<Buffer | undefined> {
  if (event === undefined) return undefined;
  const lines = event.lines.map(({ start, text }) => {
    const rewritten = lookup.rewrite(start, { timeFormat: format.timeFormat });
    return rewritten ? Buffer.from(withoutSequences(rewritten)) : text;
  });
  return Buffer.concat(lines);
}

function send(context: HostContext, lines: Buffer): void {
  const text = withoutLastLineEnd(lines);
  if (lines.length > MAX_BYTES) {
    const start = lines.subarray(0, MAX_BYTES);
    context.display.copy(start.subarray(0, wholeCharactersLength(start)));
    context.say(`copied only the first ${MAX_BYTES / 1024} KiB`);
  } else {
    context.display.copy(text);
    context.say(`copied ${count(countLineFeeds(text) + 1, "line")}`);
  }
}

function withoutLastLineEnd(text: Buffer): Buffer {
  if (text.at(-1) !== Byte.LineFeed) return text;
  return text.subarray(0, text.at(-2) === Byte.CarriageReturn ? -2 : -1);
}
