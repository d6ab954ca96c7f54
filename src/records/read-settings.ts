import type { FieldKeys, LevelWords } from "../kernel/index.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrderName = (typeof DATE_ORDERS)[number];

/** Where a regex comes from, which decides whether it is news that no line matches it. */
export enum FormatOrigin {
  /** It is meant for some of the user's logs, so it is never reported. */
  StandingTheme,
  /** It is reported if lines were read as records. */
  NamedTheme,
  /** It was given for these very inputs, so they are read just to find out. */
  Option,
}

/** A regex of the user's, whose named groups take a line apart. */
export interface LineFormat {
  source: string;
  /** What messages call it. */
  option: string;
  origin: FormatOrigin;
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
export function combineReadSettings(ofRun: ReadSettings, ofTheme: ReadSettings, isThemeNamed: boolean): ReadSettings {
  const origin = isThemeNamed ? FormatOrigin.NamedTheme : FormatOrigin.StandingTheme;
  const formatsOfTheme = (ofTheme.formats ?? []).map((format) => ({ ...format, origin }));
  return { ...ofTheme, ...ofRun, formats: [...(ofRun.formats ?? []), ...formatsOfTheme] };
}
