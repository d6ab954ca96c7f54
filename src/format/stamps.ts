// --time: each stamp, rewritten where it stands.
import { type Line, lineAt } from "../records/line.js";
import { type Lines, type ShownLines, startOf } from "../records/lines.js";
import { DAY, LOCAL_ZONE, MINUTE } from "../records/time/zone.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";

export const TIME_FORMATS = ["utc", "local", "short"] as const;
export type TimeFormat = (typeof TIME_FORMATS)[number];

const REMEMBERED_DAYS = 1024;
const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, "0"));
const REWRITTEN = new ByteBuilder();

/** Writes the time of the stamp of a line. The fraction keeps the digits that it had. */
export class StampWriter {
  /** What stands before and after the clock of any time in `day`, while the zone has `offset`. */
  head = "";
  tail: string;
  private day = Number.NaN;
  private minute = Number.NaN;
  /** In minutes. */
  private offset = Number.NaN;
  /** By the number of the day, for a log that is out of order. */
  private readonly heads = new Map<number, string>();

  /** `plain` is `short`, but always with the date. */
  constructor(private readonly format: TimeFormat | "plain") {
    this.tail = format === "utc" ? "Z" : "";
  }

  /** Makes `head` and `tail` those of the stamp of a line, and returns the seconds of its day. */
  turnTo(time: number, nanoseconds: number): number {
    const seconds = Math.round((time - nanoseconds / 1e6) / 1000);
    const minute = Math.floor(seconds / 60);
    if (minute !== this.minute) this.turnToMinute(minute);
    return seconds + 60 * this.offset - this.day / 1000;
  }

  write(time: number, { nanoseconds, fractionDigits: digits }: Line): string {
    const seconds = this.turnTo(time, nanoseconds);
    const fraction = digits > 0 ? `.${writeFraction(nanoseconds, digits)}` : "";
    return `${this.head}${hoursAndMinutes(Math.floor(seconds / 60))}:${twoDigits(seconds % 60)}${fraction}${this.tail}`;
  }

  private turnToMinute(minute: number): void {
    const { format } = this;
    const offset = format === "utc" ? 0 : Math.round(LOCAL_ZONE.offsetAt(minute * MINUTE) / MINUTE);
    const day = Math.floor(((minute + offset) * MINUTE) / DAY) * DAY;
    this.minute = minute;
    if (offset !== this.offset && format === "local")
      this.tail = (offset < 0 ? "-" : "+") + hoursAndMinutes(Math.abs(offset));
    if (day !== this.day) this.head = this.heads.get(day / DAY) ?? this.makeHead(day);
    this.day = day;
    this.offset = offset;
  }

  private makeHead(day: number): string {
    const { format, heads } = this;
    if (format === "short" && day === LOCAL_ZONE.dayOf(Date.now())) return "";
    const head = new Date(day).toISOString().split("T")[0] + (format === "utc" || format === "local" ? "T" : " ");
    if (heads.size === REMEMBERED_DAYS) heads.clear();
    heads.set(day / DAY, head);
    return head;
  }
}

/** The result is valid until the next call. */
export function rewriteStamps(lines: Lines, writer: StampWriter): ShownLines {
  const { count, bytes, text, stampTimes } = lines;
  const ends = new Int32Array(count);
  for (let line = 0; line < count; line++) {
    const [start, end] = [startOf(lines, line), lines.ends[line]];
    const read = lineAt(lines, line);
    const { stampStart, stampEnd } = read;
    // A date alone is no instant.
    if (Number.isNaN(stampTimes[line]) || stampStart === stampEnd || !read.hasClock)
      REWRITTEN.append(bytes, start, end);
    else {
      const stamp = fitIn(text, stampStart, stampEnd, writer.write(stampTimes[line], read));
      const { start: textStart, end: textEnd } = read;
      const at = lines.hasEscapes
        ? start + bytes.subarray(start, end).indexOf(text.subarray(stampStart, stampEnd))
        : stampStart;
      // Where the line's own colours run through its stamp, it loses them.
      const [source, from, place, to] = at < start ? [text, textStart, stampStart, textEnd] : [bytes, start, at, end];
      REWRITTEN.append(source, from, place);
      REWRITTEN.appendText(stamp);
      REWRITTEN.append(source, place + stampEnd - stampStart, to);
    }
    ends[line] = REWRITTEN.length;
  }
  return { ...lines, bytes: REWRITTEN.take(), ends };
}

/** JSON's bare number needs quotes, as does a logfmt value with a space. glog's letter needs a space after it. */
function fitIn(text: Buffer, start: number, end: number, stamp: string): string {
  const before = text[start - 1] === Byte.Space ? start - 2 : start - 1;
  const isJsonNumber =
    text[before] === Byte.Colon && text[before - 1] === Byte.DoubleQuote && text[end] !== Byte.DoubleQuote;
  const quote = text[before - 2] === Byte.Backslash ? '\\"' : '"';
  if (isJsonNumber) return quote + stamp + quote;
  if (text[start - 1] === Byte.Equals) return stamp.replace(" ", "T");
  return text[start - 1] >= Byte.UpperA && text[start - 1] <= Byte.UpperZ ? ` ${stamp}` : stamp;
}

function hoursAndMinutes(minutes: number): string {
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function twoDigits(value: number): string {
  return TWO_DIGITS[value];
}

/** Most fractions have three digits, and V8 remembers the text of a small number. */
function writeFraction(nanoseconds: number, digits: number): string {
  const milliseconds = Math.floor(nanoseconds / 1e6);
  if (digits === 3) return `${Math.floor(milliseconds / 100)}${twoDigits(milliseconds % 100)}`;
  return String(nanoseconds).padStart(9, "0").slice(0, digits);
}
