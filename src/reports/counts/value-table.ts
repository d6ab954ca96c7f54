// Counts values by their 64-bit hashes, in fixed memory. Each value has an owner, which is the field that it is a value
// of. When the table is full, the owners that hold most of it forget the rarer half of their values.
import { Value, type ValueRows } from "../../kernel/index.js";
import { DistinctEstimate } from "./distinct-estimate.js";
import { TextStore } from "./text-store.js";

/** Counts are exact up to so many values. */
export const MAX_VALUES = 2 ** 19;
export const NOT_FOUND = -1;
const FIRST_SLOTS = 1024;
/** A table of fewer values stays in the processor's cache. */
const MIN_VALUES_TO_PREFETCH = 4096;

/** The columns of a value's row, as floats. The first holds two integers. A row is half of a processor's cache line. */
enum Column {
  Hash,
  Count,
  Errors,
  LastRecord,
  Width,
}

/** What an owner has forgotten. */
export interface Loss {
  /** How often the forgotten values had been counted. */
  count: number;
  /** No value's count is too low by more than this. */
  maxError: number;
  distinct: DistinctEstimate;
}

/** Values have indexes in the order in which they came. Adding one may change the indexes of the others. */
export class ValueTable {
  size = 0;
  /** A number for each value, which stays the same when its index changes. */
  readonly ids: Int32Array;
  readonly texts: TextStore;
  readonly losses = new Map<number, Loss>();
  private readonly rows: Float64Array;
  private readonly hashes: Int32Array;
  private readonly owners: Int32Array;
  /** By hash, a value's index plus one; after a collision, in the next free slot. At most half are taken. */
  private slots = new Int32Array(FIRST_SLOTS);
  private nextId = 0;

  constructor(readonly capacity = MAX_VALUES) {
    this.rows = new Float64Array(capacity * Column.Width);
    this.hashes = new Int32Array(this.rows.buffer);
    this.ids = new Int32Array(capacity);
    this.owners = new Int32Array(capacity);
    this.texts = new TextStore(capacity);
  }

  countOf(index: number): number {
    return this.rows[index * Column.Width + Column.Count];
  }

  errorsOf(index: number): number {
    return this.rows[index * Column.Width + Column.Errors];
  }

  find(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = low & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const index = slots[slot] - 1;
      if (this.lowOf(index) === low && this.highOf(index) === high) return index;
    }
    return NOT_FOUND;
  }

  /**
   * Brings the places of the values that are about to be looked up into the cache. In so tight a loop the processor waits
   * for many at once. The result is only there to keep the compiler from dropping the reads.
   */
  prefetch({ integers }: ValueRows, end: number): number {
    if (this.size < MIN_VALUES_TO_PREFETCH) return 0;
    const { slots } = this;
    const mask = slots.length - 1;
    let read = 0;
    for (let row = 0; row < end; row += Value.Count)
      read ^= this.lowOf(Math.max(0, slots[integers[row + Value.HashLow] & mask] - 1));
    return read;
  }

  /** For a value that was not found. Returns its index. */
  add(low: number, high: number, text: Buffer, owner = 0): number {
    if (this.size === this.capacity) this.forgetRareValues();
    if (2 * this.size >= this.slots.length) this.fillSlots(new Int32Array(2 * this.slots.length));
    // This may fail, so it comes before the value is in the table.
    this.texts.set(this.size, text);
    const index = this.size++;
    const row = index * Column.Width;
    this.hashes[2 * row] = low;
    this.hashes[2 * row + 1] = high;
    this.owners[index] = owner;
    this.ids[index] = this.nextId++;
    this.rows[row + Column.Count] = this.rows[row + Column.Errors] = this.rows[row + Column.LastRecord] = 0;
    this.takeSlot(index);
    if (this.losses.size > 0) this.losses.get(owner)?.distinct.add(low, high);
    return index;
  }

  /** Records are numbered from 1, and each counts once for a value. Returns whether this one had yet to. */
  count(index: number, record: number, isError: boolean): boolean {
    const { rows } = this;
    const row = index * Column.Width;
    if (rows[row + Column.LastRecord] === record) return false;
    rows[row + Column.LastRecord] = record;
    rows[row + Column.Count]++;
    if (isError) rows[row + Column.Errors]++;
    return true;
  }

  /** By owner, how many values it has had. That is an estimate for one that has forgotten some. */
  countDistinct(): number[] {
    const held = this.countHeld();
    for (const [owner, { distinct }] of this.losses) held[owner] = Math.max(distinct.count, held[owner] ?? 0);
    return held;
  }

  /** By owner, the indexes of its `top` commonest values. Of equals, the earlier comes first. */
  rank(top: number): number[][] {
    const { owners } = this;
    const ranked: number[][] = [];
    const floors: number[] = [];
    const trim = (indexes: number[]): number[] => {
      indexes.sort((a, b) => this.countOf(b) - this.countOf(a) || a - b).splice(top);
      return indexes;
    };
    for (let index = 0; index < this.size; index++) {
      const owner = owners[index];
      if (this.countOf(index) <= (floors[owner] ?? 0)) continue;
      ranked[owner] ??= [];
      if (ranked[owner].push(index) < 2 * top) continue;
      trim(ranked[owner]);
      floors[owner] = this.countOf(ranked[owner][top - 1]);
    }
    return ranked.map(trim);
  }

  private lowOf(index: number): number {
    return this.hashes[2 * index * Column.Width];
  }

  private highOf(index: number): number {
    return this.hashes[2 * index * Column.Width + 1];
  }

  private countHeld(): number[] {
    const held: number[] = [];
    for (let index = 0; index < this.size; index++) held[this.owners[index]] = (held[this.owners[index]] ?? 0) + 1;
    return held;
  }

  /** The owners that have at least half of the mean share hold at least half of the table, so a quarter comes free. */
  private forgetRareValues(): void {
    const { owners } = this;
    const held = this.countHeld();
    const meanHeld = this.size / held.filter(Boolean).length;
    const isCrowded = (index: number): boolean => held[owners[index]] >= meanHeld / 2;
    const crowded = this.sortCounts(isCrowded);
    const median = crowded[crowded.length >> 1];
    let equalsToForget = (crowded.length >> 1) + 1 - crowded.indexOf(median);
    this.beginLosses(isCrowded, median);
    let kept = 0;
    for (let index = 0; index < this.size; index++) {
      const loss = isCrowded(index) ? this.losses.get(owners[index]) : undefined;
      if (loss && (this.countOf(index) < median || (this.countOf(index) === median && equalsToForget-- > 0)))
        loss.count += this.countOf(index);
      else this.move(index, kept++);
    }
    this.size = kept;
    this.texts.compact(kept);
    this.fillSlots(this.slots.fill(0));
  }

  private sortCounts(isWanted: (index: number) => boolean): Float64Array {
    const sorted = new Float64Array(this.size);
    let length = 0;
    for (let index = 0; index < this.size; index++) if (isWanted(index)) sorted[length++] = this.countOf(index);
    return sorted.subarray(0, length).sort();
  }

  /** An owner that is about to forget its first values still has them all, for the estimate to start from. */
  private beginLosses(isCrowded: (index: number) => boolean, highestCount: number): void {
    const { losses, owners } = this;
    const losing = new Set<Loss>();
    for (let index = 0; index < this.size; index++) {
      if (!isCrowded(index)) continue;
      let loss = losses.get(owners[index]);
      if (loss === undefined) {
        loss = { count: 0, maxError: 0, distinct: new DistinctEstimate() };
        losses.set(owners[index], loss);
      }
      loss.distinct.add(this.lowOf(index), this.highOf(index));
      losing.add(loss);
    }
    for (const loss of losing) loss.maxError += highestCount;
  }

  private move(from: number, to: number): void {
    // As floats, some hashes would be NaN, whose bits a copy need not keep.
    const length = 2 * Column.Width;
    for (let i = 0; i < length; i++) this.hashes[to * length + i] = this.hashes[from * length + i];
    this.ids[to] = this.ids[from];
    this.owners[to] = this.owners[from];
    this.texts.move(from, to);
  }

  private fillSlots(slots: Int32Array<ArrayBuffer>): void {
    this.slots = slots;
    for (let index = 0; index < this.size; index++) this.takeSlot(index);
  }

  private takeSlot(index: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = this.lowOf(index) & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = index + 1;
  }
}
