import type { Habits } from "../../records/habits.js";
import { HEAD_BYTES } from "../../records/line-ends.js";
import { Needs } from "../../records/needs.js";
import { takeProbes } from "../../records/probes.js";
import { RecordReader } from "../../records/record-reader.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { skipLabel, withoutLabels } from "../store/labels.js";
import type { Store } from "../store/store.js";

/** What an input's first lines show of how the rest is to be read. */
export interface Head {
  habits: Habits;
  /** The log's size when it ended within the head. The head is read again once the log has grown. */
  cutAt: number | undefined;
}

/** An input's lines may stand among those of others. They are gathered in steps, until one has none. */
const STEP = 2 * HEAD_BYTES;
const MAX_STEPS = 16;

/** Learns each input's habits from its head, as a reader that starts at the top does by itself. */
export class InputHeads {
  private readonly heads = new Map<string, Head>();

  constructor(private readonly store: Store) {}

  /** `name` is as the input's label has it. A lone input has none. */
  of(name: string): Head {
    const known = this.heads.get(name);
    if (known && (known.cutAt ?? this.store.size) === this.store.size) return known;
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

  private learn(name: string): Head {
    const { size, extent } = this.store;
    const { text, end } = extent.hasLabels ? this.gather(name) : this.readLines(extent.origin);
    // In a spool of several inputs, a sample may be of any of them.
    const probes = extent.hasLabels
      ? undefined
      : (): Buffer[] => takeProbes(size, (at, length) => this.store.read(at, at + length));
    const options = { needs: Needs.Times, reading: extent.reading, modifiedAt: () => extent.modifiedAt, probes };
    const reader = new RecordReader(options, () => {});
    reader.push(text.subarray(0, text.indexOf(Byte.LineFeed, HEAD_BYTES - 1) + 1 || text.length));
    reader.release();
    const isCut = end >= size && text.length < HEAD_BYTES;
    return { habits: reader.habits, cutAt: isCut ? size : undefined };
  }

  private gather(name: string): { text: Buffer; end: number } {
    const { size, extent } = this.store;
    let end = extent.inputs.find((input) => input.name === name)?.start ?? size;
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
    return { text, end };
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
