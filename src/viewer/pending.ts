/** Thrown by a look-up whose answer has yet to be worked out. It has been asked for, so the caller tries again later. */
export const PENDING = new Error("the viewer has not read this far yet");

/** What `lookUp` gives, unless that is pending. */
export function ifKnown<T>(lookUp: () => T): T | undefined {
  try {
    return lookUp();
  } catch (error) {
    if (error !== PENDING) throw error;
    return undefined;
  }
}

/** Steps that are taken in order, each as soon as what it looks up is known. A step changes nothing before that. */
export class StepQueue {
  private steps: { take(): void; onDropped?(): void }[] = [];
  private movedAt = 0;

  get isWaiting(): boolean {
    return this.steps.length > 0;
  }

  /** For how many milliseconds the first step has been waiting. */
  get delay(): number {
    return this.isWaiting ? performance.now() - this.movedAt : 0;
  }

  add(take: () => void, onDropped?: () => void): void {
    if (!this.isWaiting) this.movedAt = performance.now();
    this.steps.push({ take, onDropped });
    if (this.steps.length === 1) this.run();
  }

  run(): void {
    while (this.isWaiting && ifKnown(() => this.steps[0].take() ?? true)) {
      this.steps.shift();
      this.movedAt = performance.now();
    }
  }

  clear(): void {
    for (const { onDropped } of this.steps.splice(0)) onDropped?.();
  }
}
