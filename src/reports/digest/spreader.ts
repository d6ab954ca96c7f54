import type { HeldLog } from "./held-log.js";
import { hasPlace, indentOf, isRoutine } from "./line-kinds.js";
import { Sign } from "./signs.js";

/** By line of a `HeldLog`. Most lines have none. */
export type Weights = Map<number, number>;

/** The share of a weight that a line hands on, for each way in which that can fade. */
export type Fade = "quickly" | "slowly" | "barely";

interface Kind extends Record<Fade, number> {
  /** The share that counts as its own score. */
  worth: number;
}

const BLANK: Kind = { worth: 0, quickly: 0.8, slowly: 0.97, barely: 0.99 };
/** A sign, or a line that is indented or names a place in the source. */
const DETAIL: Kind = { worth: 1, quickly: 0.88, slowly: 0.97, barely: 0.99 };
const PLAIN: Kind = { worth: 0.8, quickly: 0.75, slowly: 0.92, barely: 0.98 };
/** A test that passed, progress, or a step's script. */
const ROUTINE: Kind = { worth: 0.05, quickly: 0.6, slowly: 0.7, barely: 0.998 };

/** The share of a weight that leaves its own line. */
const FROM_START = 0.9;
/** Weight is spread no further once it has fallen below this. */
const NEGLIGIBLE = 0.005;

/** Spreads weights from a line to its neighbours. */
export class Spreader {
  private readonly kinds = new Map<number, Kind>();

  constructor(
    readonly log: HeldLog,
    private readonly maxLines: number,
  ) {}

  /** It goes no lower than `last`. */
  down(weights: Weights, from: number, weight: number, fade: Fade, last = this.log.count - 1): void {
    this.spread(weights, { from, to: Math.min(this.log.count - 1, last, from + this.maxLines), step: 1 }, weight, fade);
  }

  /** It goes no higher than `first`. */
  up(weights: Weights, from: number, weight: number, fade: Fade, first = 0): void {
    this.spread(weights, { from, to: Math.max(0, first, from - this.maxLines), step: -1 }, weight, fade);
  }

  worthOf(line: number): number {
    return this.kindOf(line).worth;
  }

  /** It ends where it has faded, or meets a higher weight, which has been spread on from there already. */
  private spread(
    weights: Weights,
    { from, to, step }: { from: number; to: number; step: number },
    initial: number,
    fade: Fade,
  ): void {
    let weight = initial;
    for (let line = from; line * step <= to * step; line += step) {
      if (weight < NEGLIGIBLE || weight <= (weights.get(line) ?? 0)) return;
      weights.set(line, weight);
      weight *= line === from ? FROM_START : this.kindOf(line)[fade];
    }
  }

  private kindOf(line: number): Kind {
    const kind = this.kinds.get(line) ?? this.findKind(line);
    this.kinds.set(line, kind);
    return kind;
  }

  private findKind(line: number): Kind {
    const { log } = this;
    const text = log.textOf(line);
    const sign = log.signs[line];
    if (text === "") return BLANK;
    if (sign === Sign.Aside) return ROUTINE;
    if (sign >= Sign.Error) return DETAIL;
    if (isRoutine(text)) return ROUTINE;
    return indentOf(text) > 0 || hasPlace(text) ? DETAIL : PLAIN;
  }
}
