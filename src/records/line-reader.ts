import { Column, Limit, LineFlag, LineTable } from "../kernel/index.js";
import { BLOCK_COMPOSER } from "./composers/blocks.js";
import { type Composer, type ReadLines, UNFINISHED } from "./composers/composer.js";
import { FormatComposer } from "./composers/formats.js";
import { createLabelComposer } from "./composers/labels.js";
import { OBJECT_COMPOSER } from "./composers/objects.js";
import { createPieceComposer } from "./composers/pieces.js";
import { applyComposites } from "./composites.js";
import { Holding } from "./holding.js";
import type { Habits } from "./learn/habits.js";
import { holdUnsettled, lookAhead } from "./look-ahead.js";
import { markFailures } from "./mark-failures.js";
import type { ReadSettings } from "./read-settings.js";
import { TableComposer } from "./tables/composer.js";

/** What a batch's last lines may be held back for. */
export enum Waits {
  Nothing,
  /** The rest of a composite. */
  Composites,
  /** Also the next line, which may show that they open a trace. */
  Anything,
}

/** Finds what each line of a batch says: by itself, as part of a composite, and in the light of the lines below it. */
export class LineReader {
  readonly table = new LineTable();
  private readonly formats: FormatComposer | undefined;
  private readonly pieces: Composer;
  private rows: TableComposer | undefined;

  constructor(
    private readonly reading: ReadSettings,
    private readonly habits: Habits,
  ) {
    this.formats = reading.formats?.length ? new FormatComposer(reading.formats) : undefined;
    this.pieces = createPieceComposer(habits);
  }

  /** The user's regexes that have matched a line. */
  get matchedFormats(): ReadonlySet<string> {
    return this.formats?.matched ?? new Set();
  }

  /** Fills `table`, and returns how many of its lines are ready. `first` is 1 if the text opens in mid-line. */
  read(text: Buffer, terminator: number, first = 0, waits = Waits.Nothing): number {
    const { table, reading, habits } = this;
    const fieldKeys = habits.table?.fieldKeys ?? reading.fieldKeys;
    table.rules = { fieldKeys, levelWords: reading.levelWords, prefix: habits.prefix };
    table.read(text, terminator);
    const lines: ReadLines = { text, table, terminator, isLast: waits === Waits.Nothing };
    const holding = new Holding(table.count);
    this.compose(lines, first, holding);
    if (table.flags & LineFlag.HasFailureCue) markFailures(lines);
    lookAhead(lines, first, holding);
    if (waits === Waits.Anything) holdUnsettled(lines, first, holding);
    return holding.countReady();
  }

  /** Of two that would take a line, the first does. */
  private listComposers(): Composer[] {
    const { table, hasBlocks, blockOpener } = this.habits;
    if (table !== this.rows?.table) this.rows = table && new TableComposer(table);
    const blocks = hasBlocks
      ? BLOCK_COMPOSER
      : blockOpener === undefined
        ? undefined
        : createLabelComposer(blockOpener);
    const composers = [this.pieces, this.formats, this.rows, blocks, OBJECT_COMPOSER];
    return composers.filter((composer) => composer !== undefined);
  }

  private compose(lines: ReadLines, first: number, holding: Holding): void {
    const { table } = lines;
    const composers = this.listComposers().filter(
      ({ firstFlags }) => firstFlags === undefined || firstFlags & table.flags,
    );
    if (composers.length === 0) return;
    for (const composer of composers) composer.begin?.(lines);
    const isTaken = new Uint8Array(table.count);
    for (let line = first; line < table.count; line++) {
      const composite = isTaken[line] ? undefined : findComposite(composers, lines, line);
      if (composite === UNFINISHED && !lines.isLast) {
        holding.holdFrom(line);
        break;
      }
      if (composite === undefined || composite === UNFINISHED || composite.text.length >= Limit.Text) {
        table.rows[line * Column.Count + Column.Flags] &= ~LineFlag.OpensObject;
        continue;
      }
      table.composites.set(line, composite);
      for (const member of composite.members) isTaken[member] = 1;
      holding.keepTogether(line, composite.members[composite.members.length - 1]);
    }
    applyComposites(lines);
    this.rows?.giveZone(lines);
  }
}

function findComposite(composers: Composer[], lines: ReadLines, line: number): ReturnType<Composer["compose"]> {
  const flags = lines.table.rows[line * Column.Count + Column.Flags];
  for (const composer of composers) {
    const { firstFlags } = composer;
    const composite = firstFlags === undefined || firstFlags & flags ? composer.compose(lines, line) : undefined;
    if (composite !== undefined) return composite;
  }
  return undefined;
}
