/** Each tightening lets this many times fewer new messages in. */
const SAMPLING_FACTOR = 32;
const REPEAT_FACTOR = 4;
const RECENT_BITS = 13;

/** Decides which new messages get into a table that has overflowed: those that repeat soon, and a sample of the rest. */
export class AdmissionFilter {
  /** One in this many new messages is let in as a sample. */
  private samplingInterval = 1;
  private refusedSinceSample = 0;
  private repeatsNeeded = 0;
  /** `hash, repeats` pairs of the messages that were refused lately. Until the first tightening, all are let in. */
  private recent: Int32Array | undefined;

  admits(hash: number): boolean {
    const { recent } = this;
    if (recent === undefined) return true;
    const slot = 2 * (Math.imul(hash, 0x9e3779b1) >>> (32 - RECENT_BITS));
    const repeats = recent[slot] === hash ? recent[slot + 1] + 1 : 0;
    const isAdmitted = repeats >= this.repeatsNeeded || this.refusedSinceSample + 1 >= this.samplingInterval;
    recent[slot] = hash;
    recent[slot + 1] = isAdmitted ? 0 : repeats;
    this.refusedSinceSample = isAdmitted ? 0 : this.refusedSinceSample + 1;
    return isAdmitted;
  }

  tighten(): void {
    this.recent ??= new Int32Array(2 << RECENT_BITS);
    this.samplingInterval *= SAMPLING_FACTOR;
    this.repeatsNeeded = Math.max(1, REPEAT_FACTOR * this.repeatsNeeded);
  }
}
