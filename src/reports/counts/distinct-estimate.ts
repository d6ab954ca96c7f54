const INDEX_BITS = 14;
const REGISTERS = 1 << INDEX_BITS;
const BIAS = 0.7213 / (1 + 1.079 / REGISTERS);

/** HyperLogLog: how many different hashes it was given, with a standard error of 0.8%. */
export class DistinctEstimate {
  /** For each share of the hashes, the most leading zeros that one had, plus one. */
  private readonly ranks = new Uint8Array(REGISTERS);

  add(low: number, high: number): void {
    const register = low & (REGISTERS - 1);
    this.ranks[register] = Math.max(this.ranks[register], Math.clz32(high) + 1);
  }

  get count(): number {
    const empty = this.ranks.filter((rank) => rank === 0).length;
    const estimate = (BIAS * REGISTERS ** 2) / this.ranks.reduce((sum, rank) => sum + 2 ** -rank, 0);
    // With few hashes, the share of empty registers says more.
    const isSparse = empty > 0 && estimate < 2.5 * REGISTERS;
    return Math.round(isSparse ? REGISTERS * Math.log(REGISTERS / empty) : estimate);
  }
}
