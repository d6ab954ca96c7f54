import type { Filters } from "./filters.js";
import type { Mode } from "./modes/mode.js";
import type { Pin } from "./pins.js";
import type { Search } from "./search.js";

/** A row of text. A location is the offset of a piece, or a fraction for a row of tspin's own between two pieces. */
export interface Position {
  location: number;
  /** A character that is in the row, so that the position holds at any width. */
  index: number;
}

/** What the screen is hung on. If a filter hides its line, the next line that shows stands in. */
export interface Anchor extends Position {
  screenRow: number;
  /** Whether earlier lines are pulled in, where the log ends before the screen does. */
  fills: boolean;
}

/** Where the user is. If a filter hides its line, the next that shows is the current line until the filter goes. */
export interface Cursor extends Position {
  /** A jump or a hit put it there, so a search starts from it, and not from the screen's edge. */
  isChosen: boolean;
  /** The row that it had before a filter hid it. */
  screenRow?: number;
}

/** What the same key, or Enter, will do if it is the very next. */
export type Offer = "wrap down" | "wrap up" | "quit now" | "skip Enter";

export interface FilterState {
  filters: Filters;
  areFiltersOff: boolean;
}

/** The digits that were typed last. They may be level keys, or a count. */
export interface TypedDigits {
  digits: string;
  typedAt: number;
  /** What is put back if they turn out to be a count. */
  before: Pick<State, "filters" | "areFiltersOff" | "earlierFilters" | "anchor" | "cursor">;
}

export const TOP: Anchor = { location: -1, index: 0, screenRow: 0, fills: false };
export const END: Anchor = { location: Number.POSITIVE_INFINITY, index: 0, screenRow: 0, fills: true };
export const AT_TOP: Cursor = { location: TOP.location, index: 0, isChosen: false };
export const AT_END: Cursor = { location: END.location, index: 0, isChosen: false };

/** All that keys change. */
export interface State extends FilterState {
  anchor: Anchor;
  cursor: Cursor;
  /** Where `v` was pressed. The range reaches from there to the current line. */
  rangeStart: number | undefined;
  /** `on` keeps the end on screen, and so does `loading` until the files have been read. */
  following: "off" | "on" | "paused" | "loading";
  /** The log's size, and how many lines had been spooled, when following was paused. */
  pausedAt: { size: number; lines: number };
  /** The files that were there at the start, and are no more. */
  goneFiles: string[];
  /** For `U`, the oldest first. */
  earlierFilters: FilterState[];
  search: Search | undefined;
  /** The match that a search last went to, until something else is jumped to. */
  hit: Position | undefined;
  pins: Pin[];
  isPretty: boolean;
  wraps: boolean;
  /** The columns that are scrolled off to the left. While there are any, lines are chopped. */
  shift: number;
  /** A search did that, so the next jump undoes it. */
  isShiftedToHit: boolean;
  showsNumbers: boolean;
  showsTimeline: boolean;
  /** What the column of elapsed times counts from, if it is shown. */
  elapsedSince: "record above" | "mark" | undefined;
  /** Locations, in the order in which they were marked. */
  marks: number[];
  /** A prompt or panel that takes the keys. */
  mode: Mode | undefined;
  /** Shown until the next key. */
  message: string | undefined;
  /** What the next key is offered, and what the key that is being handled was. */
  nextOffer: Offer | undefined;
  offer: Offer | undefined;
  typedDigits: TypedDigits | undefined;
  hasSeenKey: boolean;
}

export function createState(filters: Filters): State {
  return {
    anchor: TOP,
    cursor: AT_TOP,
    rangeStart: undefined,
    following: "off",
    pausedAt: { size: 0, lines: 0 },
    goneFiles: [],
    filters,
    areFiltersOff: false,
    earlierFilters: [],
    search: undefined,
    hit: undefined,
    pins: [],
    isPretty: false,
    wraps: true,
    shift: 0,
    isShiftedToHit: false,
    showsNumbers: false,
    showsTimeline: false,
    elapsedSince: undefined,
    marks: [],
    mode: undefined,
    message: undefined,
    nextOffer: undefined,
    offer: undefined,
    typedDigits: undefined,
    hasSeenKey: false,
  };
}

export function isPinnedToEnd({ following }: State): boolean {
  return following === "on" || following === "loading";
}
