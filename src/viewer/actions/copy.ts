import { count } from "../frame/status-line.js";
import type { Answer } from "../scan/scan-thread.js";
import type { Viewer } from "../viewer.js";

/** Terminals drop a longer request, some of them without a word. */
const MOST_BYTES = 512 * 1024;

export function copyRecord(viewer: Viewer): void {
  let findRecord: (() => Answer<"record">) | undefined;
  viewer.jumps.add(() => {
    const place = viewer.view.requireCurrent()?.place;
    if (place === undefined) return viewer.say("there is no line to copy");
    viewer.activity = () => "copying: Esc cancels";
    findRecord ??= viewer.ask("record", { place, mostBytes: MOST_BYTES });
    const { text, lines, isCut } = findRecord();
    viewer.display.copy(Buffer.from(text));
    viewer.say(isCut ? `copied only the first ${MOST_BYTES / 1024} KiB` : `copied ${count(lines, "line")}`);
  });
}
