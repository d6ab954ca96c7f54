import { count } from "../frame/status-line.js";
import type { Viewer } from "../viewer.js";
import { withCurrentRecord } from "./current-record.js";

/** Terminals drop a longer request, some of them without a word. */
const MAX_BYTES = 512 * 1024;

export function copyRecord(viewer: Viewer): void {
  withCurrentRecord(viewer, { verb: "copy", activity: "copying", mostBytes: MAX_BYTES }, ({ text, lines, isCut }) => {
    viewer.display.copy(Buffer.from(text));
    viewer.say(isCut ? `copied only the first ${MAX_BYTES / 1024} KiB` : `copied ${count(lines, "line")}`);
  });
}
