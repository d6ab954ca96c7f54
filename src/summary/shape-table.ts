import { Level, type MessageWords } from "../kernel/index.js";
import { cluster } from "./cluster.js";
import { findFamilies } from "./families.js";
import type { Shape } from "./shape.js";
import { ShapeIndex } from "./shape-index.js";

export const MAX_SHAPES = 4096;
const MAX_BYTES = 8 * 1024 * 1024;
/** Fewer shapes than this are not worth a look-up for their open words. */
const MIN_TO_FOLD = 8;
/** Each time that shapes have to be thrown out, this many times fewer new ones are let in. */
const THINNING = 32;
/** Folding is slow. A log that needs it more often than this counts as having too many shapes. */
const FOLDS = { free: 24, recordsEach: 200_000 };
const RECENT_BITS = 13;

/**
 * The shapes of a log, in bounded memory. When it is full, those that differ only in a pattern's variables are folded
 * into one. If that is not enough, the rarest are thrown out, and from then on a new shape is let in only if it comes
 * again soon, or as a sample. Errors are treated so only when they themselves are too many.
 */
export class ShapeTable {
  /** Records that are in no shape, by level. */
  readonly others = new Array<number>(Level.Fatal + 1).fill(0);
  private index = new ShapeIndex<Shape>(MAX_SHAPES);
  private bytes = 0;
  private folds = 0;
  private readonly gates = [new Gate(), new Gate()];

  get shapes(): readonly Shape[] {
    return this.index.shapes;
  }

  find(words: MessageWords, level: Level): Shape | undefined {
    return this.index.find(words, level);
  }

  /** For the message that was just not found: whether to add its shape. If not, it is counted among the others. */
  admits(level: Level): boolean {
    const isAdmitted = this.gates[Number(level >= Level.Error)].admits(this.index.lastKey);
    if (!isAdmitted) this.others[level]++;
    return isAdmitted;
  }

  add(shape: Shape): void {
    this.index.add(shape);
    this.bytes += shape.size;
    if (this.shapes.length < MAX_SHAPES && this.bytes < MAX_BYTES) return;
    this.rebuild(this.fold());
    if (this.shapes.length > MAX_SHAPES * 0.75 || this.bytes > MAX_BYTES * 0.75) this.rebuild(this.dropRarest());
    const records = this.shapes.reduce((sum, { count }) => sum + count, 0);
    if (++this.folds > FOLDS.free + records / FOLDS.recordsEach)
      this.gates[Number(shape.level >= Level.Error)].narrow();
  }

  private rebuild(shapes: Shape[]): void {
    this.index = new ShapeIndex(MAX_SHAPES);
    for (const shape of shapes) {
      const kept = this.index.add(shape);
      if (kept === shape) continue;
      kept.absorb(shape);
      if (shape.open.length > kept.open.length) kept.open = shape.open;
    }
    this.bytes = this.shapes.reduce((sum, { size }) => sum + size, 0);
  }

  /** Opens the words in which a pattern's shapes of one frame differ, so that their keys become the same. */
  private fold(): Shape[] {
    const large = cluster(this.shapes).filter((members) => members.length >= MIN_TO_FOLD);
    for (const members of large.sort((a, b) => b.length - a.length)) {
      for (const { shapes, open } of findFamilies(members))
        if (open.length > 0 && this.index.allowOpening(shapes[0].frame, open))
          for (const shape of shapes) shape.openWords(open);
    }
    return this.index.shapes;
  }

  /** Errors may keep a quarter of the room, and all together five eighths. */
  private dropRarest(): Shape[] {
    const kept: Shape[] = [];
    let bytes = 0;
    for (const [isError, share] of [
      [true, 1 / 4],
      [false, 5 / 8],
    ] as const) {
      const shapes = this.shapes.filter(({ level }) => level >= Level.Error === isError);
      const before = kept.length;
      for (const shape of shapes.sort((a, b) => b.count - a.count)) {
        const fits = kept.length < share * MAX_SHAPES && bytes < share * MAX_BYTES;
        if (fits) bytes += kept[kept.push(shape) - 1].size;
        else this.others[shape.level] += shape.count;
      }
      if (kept.length - before < shapes.length) this.gates[Number(isError)].narrow();
    }
    return kept;
  }
}

class Gate {
  /** One in this many new shapes is let in. */
  private stride = 1;
  private refused = 0;
  /** Keys, and how often each has been refused while it stayed here. */
  private recent: Int32Array | undefined;
  private sightings = 0;

  admits(key: number): boolean {
    const { recent } = this;
    if (recent === undefined) return true;
    const slot = 2 * (Math.imul(key, 0x9e3779b1) >>> (32 - RECENT_BITS));
    recent[slot + 1] = recent[slot] === key ? recent[slot + 1] + 1 : 0;
    recent[slot] = key;
    if (recent[slot + 1] < this.sightings && ++this.refused < this.stride) return false;
    this.refused = recent[slot + 1] = 0;
    return true;
  }

  narrow(): void {
    this.recent ??= new Int32Array(2 << RECENT_BITS);
    this.stride *= THINNING;
    this.sightings = Math.max(1, 4 * this.sightings);
  }
}
