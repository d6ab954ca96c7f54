// In the spool, each line of one of several inputs opens with its label between two controls. No name has one in it.
import { withoutSequences } from "../../kernel/index.js";
import { Labels } from "../../output/labels.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import type { InputStart } from "./store.js";

const OPEN = 0x1e;
const CLOSE = 0x1f;
const STRIPPED = new ByteBuilder();

export class SpoolLabels extends Labels {
  private readonly used = new Set<string>();
  /** The paths of the inputs that have had a line. */
  private readonly begun = new Set<string>();
  private pathsByName = new Map<string, string>();

  override prefixFor(path: string): Buffer {
    this.used.add(path);
    return Buffer.concat([Buffer.of(OPEN), super.prefixFor(path) ?? NO_BYTES, Buffer.of(CLOSE)]);
  }

  /** The inputs whose first lines are in `lines`, which are spooled at `offset`. */
  findNewInputs(lines: Buffer, offset: number): InputStart[] {
    const found: InputStart[] = [];
    const seen = new Set<string>();
    for (let at = 0; at < lines.length && this.begun.size < this.used.size; at = nextLine(lines, at)) {
      const label = lines.toString("latin1", at, skipLabel(lines, at));
      if (label === "" || seen.has(label)) continue;
      seen.add(label);
      const name = nameInLabel(lines.subarray(at));
      const path = this.pathOf(name);
      if (path === undefined || this.begun.has(path)) continue;
      this.begun.add(path);
      found.push({ name, path, start: offset + at });
    }
    return found;
  }

  get usedNames(): string[] {
    return [...this.findPaths().keys()];
  }

  /** Of the input whose label has that name. */
  pathOf(name: string): string | undefined {
    return this.findPaths().get(name);
  }

  private findPaths(): Map<string, string> {
    if (this.pathsByName.size !== this.used.size)
      this.pathsByName = new Map([...this.used].map((path) => [nameInLabel(this.prefixFor(path)), path]));
    return this.pathsByName;
  }
}

function nextLine(lines: Buffer, at: number): number {
  return lines.indexOf(Byte.LineFeed, at) + 1 || lines.length;
}

/** Where the text begins, of the line that starts at `start`. */
export function skipLabel(lines: Buffer, start: number): number {
  return (lines[start] === OPEN && lines.indexOf(CLOSE, start) + 1) || start;
}

/** As it is printed. */
export function labelOf(line: Buffer): Buffer {
  return line.subarray(1, Math.max(1, skipLabel(line, 0) - 1));
}

/** The name of the input that `line` is from, as its label shows it. */
export function nameInLabel(line: Buffer): string {
  return withoutSequences(labelOf(line))
    .toString()
    .replace(/ +\| $/, "");
}

/** Those of `lines` that have the label of `line`, without it. The result is valid as that of `withoutLabels`. */
export function linesOfSameInput(lines: Buffer, line: Buffer): Buffer {
  const label = line.toString("latin1", 0, skipLabel(line, 0));
  const own = lines
    .toString("latin1")
    .split("\n")
    .filter((each) => each.startsWith(label));
  return withoutLabels(Buffer.from(own.join("\n"), "latin1"));
}

/** Each state of a progress bar has a label too. The result is valid until the next call. */
export function withoutLabels(lines: Buffer, keepsText = false): Buffer {
  let copied = 0;
  for (let at = lines.indexOf(OPEN); at >= 0; at = lines.indexOf(OPEN, Math.max(at + 1, copied))) {
    if (at > 0 && lines[at - 1] !== Byte.LineFeed && lines[at - 1] !== Byte.CarriageReturn) continue;
    STRIPPED.append(lines, copied, at);
    copied = skipLabel(lines, at);
    if (keepsText && copied > at) STRIPPED.append(lines, at + 1, copied - 1);
  }
  STRIPPED.append(lines, copied);
  return STRIPPED.take();
}
