// How likely a key that is in no table is to hold its record's time. Audit logs name theirs as they please:
// created_at, eventDate, activityDateTime, published.
import { endsWith, holdsText, spells } from "../base/text";

/** A time under such a key is something that the record tells of, and never when it was written. */
const OF_OTHER_TIMES = [
  "expir",
  "due",
  "birth",
  "until",
  "valid",
  "before",
  "after",
  "next",
  "deadline",
  "schedul",
  "previous",
  "renew",
  "since",
];
const OF_LATER_TIMES = ["end", "last", "updat", "modif", "receiv", "ingest", "insert", "process", "clos", "complet"];
const OF_EVENTS = ["event", "occur", "creat", "publish", "logged", "generat", "activity", "detect", "record"];
const OF_ANY_TIME = ["time", "date", "stamp", "when", "epoch", "start", "seen"];

const TIME_ENDINGS = ["_at", "At", "_on", "On", "_ts"];

export enum TimeGuess {
  Never,
  /** The key says nothing, so only a value that is plainly a stamp can count. */
  Unnamed,
  Later,
  AnyTime,
  Event,
}

export function guessTimeKey(start: i32, end: i32): TimeGuess {
  if (holdsOneOf(start, end, OF_OTHER_TIMES)) return TimeGuess.Never;
  const hasTimeEnding = endsWithOneOf(end, TIME_ENDINGS) || spells(start, end, "at");
  const namesTime = hasTimeEnding || holdsOneOf(start, end, OF_ANY_TIME);
  if (holdsOneOf(start, end, OF_LATER_TIMES)) return namesTime ? TimeGuess.Later : TimeGuess.Unnamed;
  // A key such as `event_id` may hold a number that looks like an epoch.
  if (holdsOneOf(start, end, OF_EVENTS) && (namesTime || spells(end - 2, end, "ed"))) return TimeGuess.Event;
  return namesTime ? TimeGuess.AnyTime : TimeGuess.Unnamed;
}

function endsWithOneOf(end: i32, texts: string[]): bool {
  for (let i = 0; i < texts.length; i++) if (endsWith(end, texts[i])) return true;
  return false;
}

function holdsOneOf(start: i32, end: i32, texts: string[]): bool {
  for (let i = 0; i < texts.length; i++) if (holdsText(start, end, texts[i])) return true;
  return false;
}
