import type { FieldKeys, LevelWords } from "../kernel/index.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrderName = (typeof DATE_ORDERS)[number];

/** A regex of the user's, whose named groups take a line apart. */
export interface LineFormat {
  source: string;
  /** What messages call it. */
  option: string;
  /** It was given for these very inputs, and not by a theme for any, so it is news if no line matches. */
  isExpected: boolean;
}

/** What the user has said of how logs are to be read. It is plain data, so that it can be sent to another thread. */
export interface ReadSettings {
  /** The zone of stamps that name none, as `findZone` takes it. The default is the local one. */
  zoneName?: string;
  dateOrder?: DateOrderName;
  fieldKeys?: FieldKeys;
  levelWords?: LevelWords;
  /** The first that matches a line counts. */
  formats?: readonly LineFormat[];
}

/** What was given for one run comes before what the theme says. */
export function combineReadSettings(ofRun: ReadSettings, ofTheme: ReadSettings): ReadSettings {
  return { ...ofTheme, ...ofRun, formats: [...(ofRun.formats ?? []), ...(ofTheme.formats ?? [])] };
}
