// The forms of the TZ variable that `date` reads and Node does not (nodejs/node#37271):
//   :/usr/share/zoneinfo/Europe/Berlin      IST-5:30      CET-1CEST,M3.5.0,M10.5.0/3
import { realpathSync } from "node:fs";
import { attempt } from "../../support/errors.js";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const NAME = "(?:[A-Za-z]{3,}|<[^>]+>)";
const CLOCK = String.raw`[-+]?\d+(?::\d+){0,2}`;
const RULE = String.raw`M(\d+)\.(\d)\.(\d)(?:/(${CLOCK}))?`;
const POSIX_ZONE = new RegExp(`^${NAME}(${CLOCK})(?:(${NAME})(${CLOCK})?(?:,${RULE},${RULE})?)?$`);

/** How a zone is given: by a name that `Intl` knows, or by a function from a time to its offset, or in no known way. */
export type ZoneRule = { name: string } | { offsetAt: (time: number) => number } | { isUnknown: true };

/** Nothing where Node reads the variable rightly by itself. */
export function readTzVariable(value = process.env.TZ ?? ""): ZoneRule | undefined {
  const text = value.replace(/^:/, "");
  if (text.startsWith("/")) {
    const name = /\/zoneinfo[^/]*\/(?:posix\/|right\/)?(.+)$/.exec(attempt(() => realpathSync(text)) ?? text)?.[1];
    if (name !== undefined) return { name };
    // That is the system's own zone, which Node falls back on.
    return text === "/etc/localtime" ? undefined : { isUnknown: true };
  }
  const match = POSIX_ZONE.exec(text);
  if (match === null) return /^\w+[-+]?\d/.test(text) ? { isUnknown: true } : undefined;
  const [, standardClock, summerName, summerClock, ...rules] = match;
  // POSIX counts an offset westwards.
  const standard = -parseClock(standardClock);
  if (summerName === undefined) return { offsetAt: () => standard };
  // Such a name as EST5EDT is a zone of the database too.
  if (rules[0] === undefined) return { name: text };
  const summer = summerClock === undefined ? standard + 60 * MINUTE : -parseClock(summerClock);
  return {
    offsetAt(time) {
      const year = new Date(time).getUTCFullYear();
      const start = findChange(year, rules.slice(0, 4)) - standard;
      const end = findChange(year, rules.slice(4)) - summer;
      const isSummer = start < end ? time >= start && time < end : time >= start || time < end;
      return isSummer ? summer : standard;
    },
  };
}

function parseClock(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.replace(/^[-+]/, "").split(":").map(Number);
  return (text.startsWith("-") ? -1 : 1) * (60 * hours + minutes + seconds / 60) * MINUTE;
}

/** The wall time of `M3.5.0/2`: in month 3, the fifth or last Sunday, at two. */
function findChange(year: number, [month, week, weekday, clock = "2"]: string[]): number {
  const first = Date.UTC(year, Number(month) - 1, 1);
  const firstSuch = first + ((Number(weekday) - new Date(first).getUTCDay() + 7) % 7) * DAY;
  const day = firstSuch + 7 * (Number(week) - 1) * DAY;
  return (day < Date.UTC(year, Number(month), 1) ? day : day - 7 * DAY) + parseClock(clock);
}
