// A few of a log's records, kept whole, from which to tell what the records of a finding share.

import type { ReadingRules } from "../../kernel/index.js";
import type { Location } from "../../patterns/masked-message.js";
import type { Lines } from "../../records/lines.js";
import type { Series } from "./durations.js";

export interface Sample {
  /** Its first line, or the composite that it is read as. A character stands for a byte. */
  text: string;
  rules: ReadingRules;
  log: string;
  time: number;
  position: number;
  series?: Series;
  duration: number;
  priority: number;
}

const SIZE = 1500;
const MAX_BYTES = 2048;

/** Keeps records at random, each with a chance in proportion to its weight. The same log always gives the same ones. */
export class Samples {
  readonly all: Sample[] = [];
  private threshold = 0;
  private seed = 0x2545f491;

  /** The priority with which to `add` the next record, or 0 if it is not wanted. */
  draw(weight: number): number {
    this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) | 0;
    const lot = (this.seed >>> 8) + 1;
    return weight > this.threshold * lot ? weight / lot : 0;
  }

  add(
    { text, table }: Lines,
    line: number,
    { time, position }: Location,
    facts: Pick<Sample, "log" | "series" | "duration" | "priority">,
  ): void {
    const bytes = table.composites.get(line)?.text ?? text.subarray(table.startOf(line), table.startOf(line + 1));
    this.all.push({
      text: bytes.toString("latin1", 0, MAX_BYTES).trimEnd(),
      rules: table.rules,
      time,
      position,
      ...facts,
    });
    if (this.all.length < 2 * SIZE) return;
    this.all.sort((a, b) => b.priority - a.priority);
    this.threshold = this.all[SIZE].priority;
    this.all.length = SIZE;
  }
}
