// The TIME of --since and --until.
import { Column, LineTable, StampFlag } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { ConfigError } from "../../support/errors.js";
import type { Calendar } from "./calendar.js";
import { DAY, HOUR, MINUTE } from "./zone.js";

/** All that a TIME stands for: `10:30` is a minute, and a date is a day. */
export interface TimeSpan {
  /** It is a time of day, which is meant on the log's last day. */
  needsLastTime: boolean;
  /** Its year, or the order of its day and month, is the log's. */
  dependsOnLog?: boolean;
  /** The start, and the first time past it, in the log that `calendar` reads. `lastTime` is that log's last. */
  resolve(calendar: Calendar, lastTime: number | undefined): [number, number];
}

const UNITS: [RegExp, number][] = [
  [/^ms$/, 1],
  [/^s(?:ec(?:ond)?s?)?$/, 1000],
  [/^m(?:in(?:ute)?s?)?$/, MINUTE],
  [/^h(?:(?:ou)?rs?)?$/, HOUR],
  [/^d(?:ays?)?$/, DAY],
  [/^w(?:eeks?)?$/, 7 * DAY],
];
const AMOUNT = /(\d+(?:\.\d+)?) ?([a-z]+) ?/g;
const DAYS_AGO: Record<string, number> = { today: 0, yesterday: 1 };
/** A time in milliseconds is no more exact than this. */
const FINEST = 0.001;

export function parseTimeSpan(given: string, now = Date.now()): TimeSpan {
  const text = given.trim();
  const ago = text === "now" ? 0 : parseDuration(text.toLowerCase());
  if (ago !== undefined) return { needsLastTime: false, resolve: () => [now - ago, now - ago + 1] };
  const [, dayName, rest] = /^(?:(today|yesterday)\b ?)?(.*)$/is.exec(text) ?? [];
  const stamp = readStamp(rest || (dayName ? "00:00" : ""));
  if (stamp === undefined || (dayName && stamp.row[Column.Stamp] & StampFlag.Date)) {
    throw new ConfigError(
      `cannot read the time "${given}". Try 15m, 2h, 3d, 10:30, today, yesterday, 2025-03-04, or a stamp from the log`,
    );
  }
  const { row } = stamp;
  const length = rest ? stamp.length : DAY;
  return {
    needsLastTime: !dayName && !(row[Column.Stamp] & StampFlag.Date),
    dependsOnLog:
      (row[Column.Stamp] & StampFlag.Unordered) !== 0 ||
      (row[Column.Stamp] & (StampFlag.Date | StampFlag.Year)) === StampFlag.Date,
    resolve(calendar, lastTime) {
      const { zone } = calendar;
      const day = dayName ? zone.dayOf(now) - DAY * DAYS_AGO[dayName.toLowerCase()] : zone.dayOf(lastTime ?? now);
      const start = calendar.fork(day).timeOf(row, 0, stamp.text);
      // A day may have 23 hours, or 25.
      return [start, length === DAY ? zone.timeOf(zone.dayOf(start) + DAY) : start + length];
    },
  };
}

/** `15m`, `-1h30m`, `15 min ago`. */
export function parseDuration(text: string): number | undefined {
  const amounts = text.replace(/^-| ago$/g, "");
  if (amounts === "" || amounts.replace(AMOUNT, "") !== "") return undefined;
  let sum = 0;
  for (const [, count, name] of amounts.matchAll(AMOUNT))
    sum += Number(count) * (UNITS.find(([names]) => names.test(name))?.[1] ?? Number.NaN);
  return Number.isNaN(sum) ? undefined : sum;
}

/** By the same code as a log's, which wants seconds after a lone `10:30`. Brackets and glog's letter may come along. */
function readStamp(text: string): { row: Int32Array; text: Buffer; length: number } | undefined {
  const bare = text.replace(/^[[<("@*]+|[\]>)":,]+$/g, "");
  const lacksSeconds = /^\d\d?:\d\d(?![:\d])/.test(bare);
  const bytes = Buffer.from(
    lacksSeconds ? bare.replace(/:\d\d/, "$&:00") : bare.replace(/^\d{4}(?= \d\d:\d\d:)/, "I$&"),
  );
  const table = new LineTable();
  table.read(bytes.subarray(0, 256), Byte.LineFeed);
  const row = table.rows.slice(0, Column.Count);
  const flags = row[Column.Stamp];
  const opensText = row[Column.StampStart] === (row[Column.LevelStart] === 0 ? 1 : 0);
  if (!flags || flags & StampFlag.Unread || !opensText || row[Column.StampEnd] !== bytes.length || !isRealDate(row))
    return undefined;
  if (!(flags & StampFlag.Clock)) return { row, text: bytes, length: DAY };
  const hasSeconds = flags & StampFlag.Seconds && !lacksSeconds;
  return { row, text: bytes, length: hasSeconds ? Math.max(1000 / 10 ** row[Column.FractionDigits], FINEST) : MINUTE };
}

function isRealDate(row: Int32Array): boolean {
  const flags = row[Column.Stamp];
  if (!(flags & StampFlag.Date) || flags & (StampFlag.Epoch | StampFlag.Unordered)) return true;
  const date = row[Column.Date];
  return new Date(Date.UTC(date >> 16 || 2000, ((date >> 8) & 0xff) - 1, date & 0xff)).getUTCDate() === (date & 0xff);
}
