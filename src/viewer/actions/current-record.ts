import type { Answer } from "../scan/scan-thread.js";
import type { Viewer } from "../viewer.js";

/** Hands `use` the current line's record once it has been read. `verb` and `activity` are for the status line. */
export function withCurrentRecord(
  viewer: Viewer,
  { verb, activity, mostBytes }: { verb: string; activity: string; mostBytes: number },
  use: (record: Answer<"record">, place: number) => void,
): void {
  let findRecord: (() => Answer<"record">) | undefined;
  viewer.jumps.add(() => {
    const place = viewer.view.requireCurrent()?.place;
    if (place === undefined) return viewer.say(`there is no line to ${verb}`);
    viewer.activity = () => `${activity}: Esc cancels`;
    findRecord ??= viewer.ask("record", { place, mostBytes });
    use(findRecord(), place);
  });
}
