// How the viewer waits. The main thread never blocks on a scan, and keeps no promise for one. A look-up whose answer is
// not known yet asks for it and throws `PENDING`. Whoever catches that tries again, from its start, at the next refresh:
// a frame through `ifKnown`, and a key's work through a `StepQueue`.

/**
 * Marks the result of a function that may throw `PENDING`. Its caller either is marked too, or goes through `ifKnown` or
 * a `StepQueue`. Since it will be called again, it must change nothing before its last look-up.
 */
export type MayWait<T> = T;

export const PENDING = new Error("the viewer has not read this far yet");

/** What `lookUp` gives, or nothing if it has to wait. */
export function ifKnown<T>(lookUp: () => MayWait<T>): T | undefined {
  try {
    return lookUp();
  } catch (error) {
    if (error !== PENDING) throw error;
    return undefined;
  }
}

export interface StepOptions {
  /** What the status line calls the step, if it takes a while. */
  activity?(): string;
  onDropped?(): void;
  /** It need not keep its turn behind a step that takes long. */
  mayOvertake?: boolean;
}

interface Step extends StepOptions {
  take(): MayWait<void>;
}

/** After this long, a step no longer waits for those of another queue. */
const EARLIER_PATIENCE_MS = 1000;

/** Steps that are taken in order. The first is tried again at each refresh, until it gets through without waiting. */
export class StepQueue {
  private readonly steps: Step[] = [];
  private movedAt = 0;

  /** What is waiting in `earlier` when a step is added here comes first, unless it takes long. */
  constructor(private readonly earlier?: StepQueue) {}

  get isWaiting(): boolean {
    return this.steps.length > 0;
  }

  /** For how many milliseconds the first step has been waiting. */
  get delay(): number {
    return this.isWaiting ? performance.now() - this.movedAt : 0;
  }

  get activity(): string | undefined {
    return this.steps[0]?.activity?.();
  }

  add(take: () => MayWait<void>, options: StepOptions = {}): void {
    const isFirst = !this.isWaiting;
    if (isFirst) this.movedAt = performance.now();
    if (isFirst && this.earlier?.isWaiting) this.steps.push({ take: () => this.awaitEarlier() });
    this.steps.push({ ...options, take });
    if (isFirst) this.run();
  }

  run(): void {
    for (let step = this.steps[0]; step && tryStep(step); step = this.steps[0]) {
      // The step may have cleared the queue.
      if (this.steps[0] === step) this.steps.shift();
      this.movedAt = performance.now();
    }
  }

  /** The steps behind the first are passed on, unless one of them has to keep its turn. */
  passOvertakersTo(other: StepQueue): void {
    if (!this.steps.slice(1).every(({ mayOvertake }) => mayOvertake)) return;
    for (const step of this.steps.splice(1)) other.add(step.take, step);
  }

  clear(): void {
    for (const { onDropped } of this.steps.splice(0)) onDropped?.();
  }

  private awaitEarlier(): MayWait<void> {
    if (this.earlier?.isWaiting && this.earlier.delay < EARLIER_PATIENCE_MS) throw PENDING;
  }
}

/** Returns whether the step got through. */
function tryStep(step: Step): boolean {
  const isDone = ifKnown(() => {
    step.take();
    return true;
  });
  return isDone === true;
}
