import { collapseProgress } from "../../format/progress-bars.js";
import { InputColors } from "../../kernel/index.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { Recent } from "../recent.js";
import { labelOf, linesOfSameInput, nameInLabel, withoutLabels } from "../store/labels.js";
import type { Log } from "../store/log.js";
import { ShownLine } from "./shown-line.js";
import { parseStyles } from "./styled-text.js";

/** Highlights one line, and spells out its controls. `input` is its path or command, if there are several. */
export type Paint = (line: Buffer, input: string | undefined) => string;

/** Changes a line, which has no label or line end, before it is coloured. Line feeds in the result start new rows. */
export interface LineFormat {
  name: string;
  rewrite(line: Buffer): Buffer;
}

/** How far back a colour that the log switched on is looked for. */
const COLOR_REACH = 8 * 1024;
const REMEMBERED_CHARACTERS = 2 * 1024 * 1024;
const WEIGHT_OF_A_LINE = 2048;

/** The step from a stored piece to the line that is shown. */
export class LinePainter {
  private readonly recent = new Recent<string, ShownLine>(
    REMEMBERED_CHARACTERS,
    ({ text }) => text.length + WEIGHT_OF_A_LINE,
  );

  constructor(
    private readonly log: Log,
    private readonly paint: Paint,
  ) {}

  /** Of a line that has no format, the first `mostBytes` will do. */
  show(start: number, end: number, format: LineFormat | undefined, mostBytes: number): ShownLine {
    const length = Math.min(end - start, mostBytes);
    const key = `${start}-${end}-${format?.name ?? length}`;
    return this.recent.get(key) ?? this.recent.set(key, this.make(start, end, format, length));
  }

  private make(start: number, end: number, format: LineFormat | undefined, length: number): ShownLine {
    const { store, labels } = this.log;
    const bytes = store.read(start, end);
    const { hasLabels, showsLabels } = store.extent;
    const label = showsLabels ? labelOf(bytes) : NO_BYTES;
    const inherited = this.findColorsAt(start, bytes);
    const line = trim(collapseProgress(hasLabels ? withoutLabels(bytes) : bytes, false));
    const colored = this.paint(
      Buffer.concat([Buffer.from(inherited), format?.rewrite(line) ?? line.subarray(0, length)]),
      labels?.pathOf(nameInLabel(bytes)),
    );
    return new ShownLine(parseStyles(label.toString() + colored), parseStyles(label.toString()).text.length);
  }

  private findColorsAt(start: number, line: Buffer): string {
    const { store } = this.log;
    const before = store.read(Math.max(store.start, start - COLOR_REACH), start);
    const { hasLabels } = store.extent;
    if (!(hasLabels ? withoutLabels(before) : before).includes(Byte.Escape)) return "";
    const colors = new InputColors();
    colors.observe(hasLabels ? linesOfSameInput(before, line) : before);
    return colors.toSequence();
  }
}

/** Without the line's end, and the hole that copytruncate leaves before it. */
function trim(line: Buffer): Buffer {
  let [from, to] = [0, line.length];
  while (line[from] === Byte.Nul) from++;
  while (line[to - 1] === Byte.LineFeed || line[to - 1] === Byte.CarriageReturn) to--;
  return line.subarray(from, to);
}
