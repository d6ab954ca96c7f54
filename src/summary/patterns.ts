import { Level } from "../kernel/index.js";
import { cluster, groupBy, type Member } from "./cluster.js";
import { writePattern } from "./pattern-text.js";
import type { Place, Shape } from "./shape.js";

export interface Pattern {
  readonly text: string;
  level: Level;
  count: number;
  first: Place;
  last: Place;
  /** The first of its lines. */
  readonly example: string;
  members: Member<Shape>[];
}

/** Errors first, however rare, and then the most frequent. A message that comes at two levels is two patterns. */
export function findPatterns(shapes: readonly Shape[]): Pattern[] {
  const patterns = cluster(shapes).flatMap((ofAllLevels) =>
    [...groupBy(ofAllLevels, ({ shape }) => shape.level)].map(([level, members]): Pattern => {
      const own = members.map(({ shape }) => shape);
      const earliest = own.reduce((a, b) => (b.first.position < a.first.position ? b : a));
      return {
        // Few of them are shown.
        get text() {
          return decode(writePattern(members));
        },
        level,
        count: own.reduce((sum, { count }) => sum + count, 0),
        first: earliest.first,
        last: own.reduce((a, b) => (b.last.position > a.last.position ? b : a)).last,
        get example() {
          return decode(earliest.example).replace(/\r?\n$|\r$/, "");
        },
        members,
      };
    }),
  );
  const rank = ({ level }: Pattern): number => Math.max(level, Level.Warn);
  return patterns.sort((a, b) => rank(b) - rank(a) || b.count - a.count || a.first.position - b.first.position);
}

function decode(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}
