import { Level } from "../kernel/index.js";
import { cluster, type Member } from "./cluster.js";
import { groupBy } from "./group-by.js";
import type { Location, MaskedMessage } from "./masked-message.js";
import { writePattern } from "./pattern-text.js";
import { isRequest } from "./tokens.js";

export interface Pattern {
  readonly text: string;
  level: Level;
  isCrash: boolean;
  /** By its level, or by a status of 500 or more. */
  isError: boolean;
  isRequest: boolean;
  count: number;
  first: Location;
  last: Location;
  /** The earliest and the latest time of its records. They are NaN if none had a time. */
  firstTime: number;
  lastTime: number;
  /** The first of its lines. */
  readonly example: string;
  members: Member<MaskedMessage>[];
}

/** Crashes and errors first, however rare, and then the most frequent. A message that comes at two levels is two patterns. */
export function findPatterns(messages: readonly MaskedMessage[]): Pattern[] {
  const patterns = cluster(messages)
    .flatMap((ofAllLevels) => [...groupBy(ofAllLevels, ({ message }) => message.level).values()])
    .map(toPattern);
  const rank = ({ level, isCrash, isError }: Pattern): number =>
    isCrash ? Level.Fatal : Math.max(level, isError ? Level.Error : Level.Warn);
  return patterns.sort((a, b) => rank(b) - rank(a) || b.count - a.count || a.first.position - b.first.position);
}

function toPattern(members: Member<MaskedMessage>[]): Pattern {
  const messages = members.map(({ message }) => message);
  const earliest = messages.reduce((a, b) => (b.first.position < a.first.position ? b : a));
  const latest = messages.reduce((a, b) => (b.last.position > a.last.position ? b : a));
  const times = messages.map(({ byTime }) => byTime).filter(({ total }) => total > 0);
  const hasTime = times.length > 0;
  return {
    // The texts are made on demand, since few patterns are shown.
    get text() {
      return decode(writePattern(members));
    },
    get example() {
      return decode(earliest.example).replace(/\r?\n$|\r$/, "");
    },
    level: earliest.level,
    isCrash: messages.some(({ isCrash }) => isCrash),
    isError: earliest.isError,
    isRequest: isRequest(earliest.parts),
    count: messages.reduce((sum, { count }) => sum + count, 0),
    first: earliest.first,
    last: latest.last,
    firstTime: hasTime ? Math.min(...times.map(({ min }) => min)) : Number.NaN,
    lastTime: hasTime ? Math.max(...times.map(({ max }) => max)) : Number.NaN,
    members,
  };
}

function decode(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}
