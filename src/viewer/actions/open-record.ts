import type { HostContext } from "../context.js";
import { openRecordPanel } from "../modes/record-panel.js";
import type { MayWait } from "../pending.js";
import { askOfCurrentLine } from "./current-record.js";

/** All of it is coloured at once. */
const MAX_BYTES = 256 * 1024;

export function openRecord(context: HostContext): void {
  const findEvent = askOfCurrentLine(context, (offset) => context.ask("openEvent", { offset, maxBytes: MAX_BYTES }));
  const step = (): MayWait<void> => {
    const event = findEvent();
    if (event === undefined) return context.say("there is no line to open");
    openRecordPanel(context, event.isCut ? `The first ${MAX_BYTES / 1024} KiB of the record` : "Record", event);
  };
  context.jumps.add(step, { activity: () => "opening: Esc cancels" });
}
