import { describeDoubts, describeUnmatchedFormats } from "../../pipeline/findings.js";
import type { Habits } from "../../records/learn/habits.js";
import { takeProbes } from "../../records/learn/probes.js";
import { HEAD_BYTES } from "../../records/line-ends.js";
import { Needs } from "../../records/needs.js";
import { RecordReader } from "../../records/record-reader.js";
import { UsualOpeners } from "../../records/sure-starts.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { FileInPlace } from "../store/file-in-place.js";
import { skipLabel, withoutLabels } from "../store/labels.js";
import type { Store } from "../store/store.js";

/** What an input's first lines show of how the rest is to be read. */
export interface Head {
  habits: Habits;
  usualOpeners: UsualOpeners;
  /** What had to be guessed of its times. */
  timeDoubts: string[];
  /** The sources of the user's regexes that have matched one of its first lines. */
  matchedFormats: Set<string>;
  /** Its place among the extent's `inputs`, or -1. */
  index: number;
  /** Whether the input ended within its head, and may have grown since. */
  isOutdated(): boolean;
}

export type Topic = "times" | "formats";

interface Sample {
  /** The input's first lines. */
  text: Buffer;
  mayHaveGrown(): boolean;
  probes?: () => Buffer[];
}

/** An input's lines may stand among those of others. They are gathered in steps, until one has none. */
const STEP = 2 * HEAD_BYTES;
const MAX_STEPS = 16;
/** Of more inputs than this, the first stand for all in what is said of doubts. */
const MAX_DOUBTED_INPUTS = 32;

/** Learns each input's habits from its head, as a reader that starts at the top does by itself. */
export class InputHeads {
  private readonly heads = new Map<string, Head>();

  constructor(private readonly store: Store) {}

  get hasTable(): boolean {
    const { hasLabels, inputs } = this.store.extent;
    return hasLabels ? inputs.some(({ name }) => this.of(name).habits.table) : this.of("").habits.table !== undefined;
  }

  /** `name` is as the input's label has it. A lone input has none. */
  of(name: string): Head {
    const known = this.heads.get(name);
    if (known && !known.isOutdated()) return known;
    const head = this.learn(name);
    this.heads.set(name, head);
    return head;
  }

  /** Whether an input that begins before `offset` has stamps whose times depend on all that stands before them. */
  dependsOnOrderBefore(offset: number): boolean {
    const { hasLabels, inputs } = this.store.extent;
    if (!hasLabels) return this.of("").habits.dependsOnOrder;
    return inputs.some(({ name, start }) => start < offset && this.of(name).habits.dependsOnOrder);
  }

  pathOf({ index }: Pick<Head, "index">): string | undefined {
    const { hasLabels, inputs, path } = this.store.extent;
    return hasLabels ? inputs[index]?.path : path;
  }

  /** The warnings that `--print` would give of the inputs' heads. */
  describeDoubts(topic: Topic): string[] {
    const { hasLabels, inputs, reading } = this.store.extent;
    const names = hasLabels ? inputs.slice(0, MAX_DOUBTED_INPUTS).map(({ name }) => name) : [""];
    if (topic === "times")
      return names.flatMap((name) => this.of(name).timeDoubts.map((doubt) => (name ? `${name}: ${doubt}` : doubt)));
    const findings = names.map((name) => ({ hasLine: true, matchedFormats: this.of(name).matchedFormats }));
    return describeUnmatchedFormats({ reading }, findings).map((warning) => `${warning} at the log's start`);
  }

  /** When the input was last written to, if that is known. */
  modifiedAt({ index }: Pick<Head, "index">): number | undefined {
    const { hasLabels, inputs, modifiedAt } = this.store.extent;
    return hasLabels ? inputs[index]?.modifiedAt : modifiedAt;
  }

  /** One of several plain files is sampled where it lies, as for `--print`. In the spool, others' lines hide its own. */
  private learn(name: string): Head {
    const { store } = this;
    const { hasLabels, inputs, origin, reading } = store.extent;
    const index = inputs.findIndex((input) => input.name === name);
    if (!hasLabels) {
      const probes = (): Buffer[] => takeProbes(store.size, (at, length) => store.read(at, at + length));
      const { text, end } = this.readLines(origin);
      return this.learnFrom({ text, mayHaveGrown: this.watchEnd(end), probes }, index);
    }
    const file = inputs[index]?.isStored && FileInPlace.open(inputs[index].path, undefined, reading?.fieldKeys);
    if (!file) return this.learnFrom(this.gather(inputs[index]?.start ?? store.size), index);
    try {
      const text = file.read(file.textStart, STEP);
      const probes = (): Buffer[] => takeProbes(file.size, (at, length) => file.read(at, length));
      const mayHaveGrown = (): boolean => this.modifiedAt({ index }) !== inputs[index].modifiedAt;
      return this.learnFrom({ text, mayHaveGrown, probes }, index);
    } finally {
      file.close();
    }
  }

  private learnFrom({ text, mayHaveGrown, probes }: Sample, index: number): Head {
    const { extent } = this.store;
    const modifiedAt = (): number | undefined => this.modifiedAt({ index });
    const usualOpeners = new UsualOpeners();
    const options = { needs: Needs.Times, reading: extent.reading, modifiedAt, probes };
    const reader = new RecordReader(options, (lines) => usualOpeners.observe(lines));
    reader.push(text.subarray(0, text.indexOf(Byte.LineFeed, HEAD_BYTES - 1) + 1 || text.length));
    reader.release();
    const isCut = text.length < HEAD_BYTES;
    return {
      habits: reader.habits,
      usualOpeners,
      timeDoubts: describeDoubts(reader),
      matchedFormats: new Set(reader.lineReader.matchedFormats),
      index,
      isOutdated: () => isCut && mayHaveGrown(),
    };
  }

  /** The first lines of the input that begins at `start`. */
  private gather(start: number): Sample {
    const { size } = this.store;
    let end = start;
    let text = NO_BYTES;
    let label: Buffer | undefined;
    for (let step = 0; step < MAX_STEPS && text.length < HEAD_BYTES && end < size; step++) {
      const read = this.readLines(end);
      label ??= read.text.subarray(0, skipLabel(read.text, 0));
      const own = linesWithLabel(read.text, label);
      end = read.end;
      if (own.length === 0) break;
      text = Buffer.concat([text, withoutLabels(own)]);
    }
    return { text, mayHaveGrown: this.watchEnd(end) };
  }

  /** For a sample that was read up to `end`. Only one that reached the log's end can get more. */
  private watchEnd(end: number): () => boolean {
    const { size } = this.store;
    return () => end >= size && this.store.size !== size;
  }

  /** One step's whole lines, or the start of a longer one. */
  private readLines(from: number): { text: Buffer; end: number } {
    const bytes = this.store.read(from, from + STEP);
    const length = bytes.length < STEP ? bytes.length : bytes.lastIndexOf(Byte.LineFeed) + 1 || STEP;
    return { text: bytes.subarray(0, length), end: from + length };
  }
}

function linesWithLabel(lines: Buffer, label: Buffer): Buffer {
  const own: Buffer[] = [];
  for (let start = lines.indexOf(label); start >= 0 && start < lines.length; ) {
    const end = lines.indexOf(Byte.LineFeed, start) + 1 || lines.length;
    own.push(lines.subarray(start, end));
    start = lines.indexOf(label, end);
  }
  return Buffer.concat(own);
}
