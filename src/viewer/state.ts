import type { Filters } from "./filters.js";
import type { Mode } from "./modes/mode.js";
import type { Search } from "./search.js";
import type { LineFormat } from "./text/line-painter.js";

/** A row of text. A place is the offset of a piece, or a fraction for a row of tspin's own between two pieces. */
export interface Position {
  place: number;
  /** A character that is in the row, so that the position holds at any width. */
  index: number;
}

/** What the screen is hung on. If a filter hides its line, the next line that shows stands in. */
export interface Anchor extends Position {
  screenRow: number;
  /** Whether earlier lines are pulled in, where the log ends before the screen does. */
  fills: boolean;
}

export const TOP: Anchor = { place: -1, index: 0, screenRow: 0, fills: false };
export const END: Anchor = { place: Number.POSITIVE_INFINITY, index: 0, screenRow: 0, fills: true };

/** All that keys change. */
export interface State {
  anchor: Anchor;
  /**
   * The last hit or jump. It is the current line for as long as it is on screen. One that `isHeld` was only the top line
   * when the view changed, and lasts until the next scroll.
   */
  cursor: (Position & { isHit: boolean; isHeld?: true }) | undefined;
  /** `on` keeps the end on screen, and so does `loading` until the files have been read. */
  following: "off" | "on" | "paused" | "loading";
  /** How many lines had been spooled when following was paused. */
  linesAtPause: number;
  filters: Filters;
  areFiltersOff: boolean;
  search: Search | undefined;
  format: LineFormat | undefined;
  wraps: boolean;
  /** The columns that are scrolled off to the left. While there are any, lines are chopped. */
  shift: number;
  showsNumbers: boolean;
  showsTimeline: boolean;
  /** Places, in order. */
  marks: number[];
  /** A prompt or panel that takes the keys. */
  mode: Mode | undefined;
  /** Shown until the next key. */
  message: string | undefined;
  /** What was typed at each prompt, the oldest first. */
  histories: Record<string, string[]>;
}

export function createState(filters: Filters, follows: boolean): State {
  return {
    anchor: TOP,
    cursor: undefined,
    following: follows ? "on" : "off",
    linesAtPause: 0,
    filters,
    areFiltersOff: false,
    search: undefined,
    format: undefined,
    wraps: true,
    shift: 0,
    showsNumbers: false,
    showsTimeline: false,
    marks: [],
    mode: undefined,
    message: undefined,
    histories: {},
  };
}

export function isPinnedToEnd({ following }: State): boolean {
  return following === "on" || following === "loading";
}
