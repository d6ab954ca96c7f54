import type { FormatSettings } from "../../format/formatter.js";
import { collapseProgress } from "../../format/progress-bars.js";
import { InputColors } from "../../kernel/index.js";
import { Byte, trimmedEnd } from "../../support/bytes.js";
import { LruCache } from "../lru-cache.js";
import type { MayWait } from "../pending.js";
import type { LineLookup } from "../scan/line-lookup.js";
import { labelOf, linesOfSameInput, nameInLabel, withoutLabels } from "../store/labels.js";
import type { Log } from "../store/log.js";
import { overstrikesAsStyles } from "./overstrikes.js";
import { ShownLine } from "./shown-line.js";
import { parseStyles } from "./styled-text.js";

/** Highlights one line, and spells out its controls. `input` is its path or command, if there are several. */
export type Paint = (line: Buffer, input: string | undefined, known?: KnownLine) => string;

/** What a line's record shows of it. */
export interface KnownLine {
  /** Its row of `Look`s, as it is stored. */
  look: Int32Array;
  isRewritten: boolean;
  isPretty: boolean;
}

/** How far back a colour that the log switched on is looked for. */
const COLOR_REACH = 8 * 1024;
const REMEMBERED_CHARACTERS = 2 * 1024 * 1024;
const WEIGHT_OF_A_LINE = 2048;

/** The step from a stored piece to the line that is shown. */
export class LinePainter {
  private readonly painted = new LruCache<string, ShownLine>(
    REMEMBERED_CHARACTERS,
    ({ text }) => text.length + WEIGHT_OF_A_LINE,
  );

  constructor(
    private readonly log: Log,
    private readonly lookup: LineLookup,
    private readonly paint: Paint,
  ) {}

  /** Of a line that is shown as it is stored, the first `maxBytes` will do. */
  show(start: number, end: number, format: FormatSettings, maxBytes: number): MayWait<ShownLine> {
    const length = Math.min(end - start, maxBytes);
    const key = `${start} ${end} ${length} ${format.pretty ? "pretty" : "raw"}`;
    return this.painted.get(key) ?? this.painted.set(key, this.make(start, end, format, length));
  }

  private make(start: number, end: number, format: FormatSettings, length: number): MayWait<ShownLine> {
    const { store, labels } = this.log;
    const { hasLabels, showsLabels } = store.extent;
    const bytes = store.read(start, end);
    const isWholeLine = bytes.at(-1) === Byte.LineFeed || end === store.size;
    const rewritten = isWholeLine ? this.lookup.rewrite(start, format) : undefined;
    const look = this.lookup.lookAt(start);
    const inherited = this.findColorsAt(start, bytes);
    const line = trim(collapseProgress(rewritten ?? (hasLabels ? withoutLabels(bytes) : bytes), false));
    const text = overstrikesAsStyles(rewritten ? line : line.subarray(0, length));
    const known = look && { look, isRewritten: rewritten !== undefined, isPretty: format.pretty !== undefined };
    const colored = this.paint(
      Buffer.concat([Buffer.from(inherited), text]),
      labels?.pathOf(nameInLabel(bytes)),
      known,
    );
    const label = showsLabels ? new ShownLine(parseStyles(labelOf(bytes).toString())) : undefined;
    return new ShownLine(parseStyles(colored), label);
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
  let from = 0;
  while (line[from] === Byte.Nul) from++;
  return line.subarray(from, trimmedEnd(line, from, line.length));
}
