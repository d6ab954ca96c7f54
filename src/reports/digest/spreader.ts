import { hasPassed } from "../../records/failure-signs.js";
import { firstWordOf } from "../../records/link-rules.js";
import { Trait } from "./columns.js";
import type { HeldLog } from "./held-log.js";
import { isDetail, isProgress, withoutNumbers } from "./line-kinds.js";
import { Sign } from "./signs.js";
import type { UsualLines } from "./usual-lines.js";

/** By line of a `HeldLog`. Most lines have none. */
export type Weights = Map<number, number>;

export enum Fade {
  Quickly,
  Slowly,
  /** Slowly through anything but routine. */
  UntilRoutine,
  Barely,
}

/** What a kind of line does with the weight that reaches it. */
interface Kind {
  /** The share that counts as its own score. */
  worth: number;
  /** The share that it hands on, for each `Fade`. */
  handsOn: [number, number, number, number];
}

const BLANK: Kind = { worth: 0, handsOn: [0.8, 0.95, 0.99, 0.999] };
const DETAIL: Kind = { worth: 1, handsOn: [0.88, 0.97, 0.99, 0.99] };
const INDENTED: Kind = { worth: 0.9, handsOn: [0.82, 0.95, 0.98, 0.985] };
const PLAIN: Kind = { worth: 0.8, handsOn: [0.72, 0.87, 0.965, 0.98] };
const FRAME: Kind = { worth: 0.7, handsOn: [0.92, 0.94, 0.99, 0.99] };
/** A test that passed, progress, or a step's script. */
const ROUTINE: Kind = { worth: 0.05, handsOn: [0.6, 0.6, 0.7, 0.998] };
/** One of the `UsualLines`. It is not known to be harmless. */
const USUAL: Kind = { worth: 0.04, handsOn: [0.75, 0.85, 0.94, 0.998] };

/** The share of a weight that leaves its own line, and the share that passes into another step. */
const FROM_START = 0.9;
const INTO_OTHER_STEP = 0.03;
/** Weight is spread no further once it has fallen below this. */
const NEGLIGIBLE = 0.005;
/** Of a run of routine lines, only this many at each end are worth anything, as context. */
const ROUTINE_EDGE = 4;
/** Lines that open with the same word are a list. This far down in one, a line has half its worth. */
const HALF_LIST = { withSign: 16, without: 6 };
const MAX_LIST = 64;

/** Spreads weights from a line to its neighbours. */
export class Spreader {
  private readonly kinds = new Map<number, Kind>();
  private readonly firstWords = new Map<number, string>();

  constructor(
    readonly log: HeldLog,
    private readonly usual: UsualLines,
    private readonly maxLines: number,
  ) {}

  down(weights: Weights, from: number, weight: number, fade: Fade): void {
    this.spread(weights, { from, to: Math.min(this.log.count - 1, from + this.maxLines), step: 1 }, weight, fade);
  }

  /** It goes no higher than `first`. */
  up(weights: Weights, from: number, weight: number, fade: Fade, first = 0): void {
    this.spread(weights, { from, to: Math.max(0, first, from - this.maxLines), step: -1 }, weight, fade);
  }

  isRoutine(line: number): boolean {
    const kind = this.kindOf(line);
    return kind === ROUTINE || kind === USUAL;
  }

  worthOf(line: number): number {
    const kind = this.kindOf(line);
    if (kind === ROUTINE) return this.isDeepInRoutine(line) ? 0 : kind.worth;
    if (kind !== PLAIN && this.log.signs[line] < Sign.Error) return kind.worth;
    const half = kind === PLAIN ? HALF_LIST.without : HALF_LIST.withSign;
    return kind.worth / (1 + this.positionInList(line) / half);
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
      weight *= line === from ? FROM_START : this.kindOf(line).handsOn[fade];
      if (this.endsStep(Math.min(line, line + step))) weight *= INTO_OTHER_STEP;
    }
  }

  private endsStep(line: number): boolean {
    const sign = this.log.signs[line];
    const next = this.log.signs[line + 1];
    return sign === Sign.StepFailed || sign === Sign.StepPassed || next === Sign.StepStart || next === Sign.Cleanup;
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
    if (sign < Sign.Error && log.hasTrait(line, Trait.Frame)) return FRAME;
    if (sign >= Sign.Error) return DETAIL;
    if (hasPassed(text)) return ROUTINE;
    if (sign !== Sign.Trouble && isProgress(text)) return ROUTINE;
    if (sign !== Sign.Command && sign !== Sign.Warning && isDetail(text)) return DETAIL;
    if (this.isCounter(line)) return ROUTINE;
    if (this.usual.has(line)) return USUAL;
    if (sign === Sign.Trouble || (sign === Sign.Warning && isDetail(text))) return DETAIL;
    return /^\s/.test(text) ? INDENTED : PLAIN;
  }

  /** Whether the line differs from both of its neighbours only in its numbers. */
  private isCounter(line: number): boolean {
    const { log } = this;
    if (line === 0 || line === log.count - 1) return false;
    const own = withoutNumbers(log.textOf(line));
    return own === withoutNumbers(log.textOf(line - 1)) && own === withoutNumbers(log.textOf(line + 1));
  }

  private isDeepInRoutine(line: number): boolean {
    const last = Math.min(this.log.count - 1, line + ROUTINE_EDGE);
    for (let near = Math.max(0, line - ROUTINE_EDGE); near <= last; near++) {
      if (!this.isRoutine(near) && this.kindOf(near) !== BLANK) return false;
    }
    return true;
  }

  private positionInList(line: number): number {
    const own = this.firstWordOf(line);
    const isError = (each: number): boolean => this.log.signs[each] >= Sign.Error;
    // An error is in no list with the harmless lines above it, even where all lines open alike.
    const isInList = (above: number): boolean => this.firstWordOf(above) === own && (isError(above) || !isError(line));
    let position = 0;
    while (position < Math.min(line, MAX_LIST) && isInList(line - 1 - position)) position++;
    return position;
  }

  private firstWordOf(line: number): string {
    const word = this.firstWords.get(line) ?? firstWordOf(this.log.textAfterStamp(line));
    this.firstWords.set(line, word);
    return word;
  }
}
