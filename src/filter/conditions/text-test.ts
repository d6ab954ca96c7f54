import type { FormattedLines } from "../../format/formatter.js";
import { withoutSequences } from "../../kernel/index.js";
import type { Lines } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { findSameLines } from "../line-ranges.js";
import type { LineSearch } from "../line-search.js";
import type { TextCondition } from "../spec.js";
import { createSearch } from "../text-patterns.js";
import type { Batch, LineTest } from "./line-test.js";

/** The stored text may lie in the buffer that `withoutSequences` uses by default. */
const SHOWN_TEXT = new ByteBuilder();

/** A line matches as it is stored, or as it is shown. */
export class TextTest implements LineTest {
  readonly needs: Needs;
  readonly drops: boolean;
  readonly search: LineSearch;

  constructor({ option, sources, ignoresCase, drops, scope }: TextCondition) {
    this.drops = drops;
    this.needs = scope === "line" ? Needs.Text : Needs.Levels;
    this.search = createSearch(option, sources, ignoresCase);
  }

  match({ lines, shown }: Batch): Uint8Array {
    const matches = new Uint8Array(lines.count);
    this.matchStored(lines, matches);
    if (shown) this.matchShown(shown, lines.terminator, matches);
    return matches;
  }

  private matchStored({ text, terminator, table }: Lines, matches: Uint8Array): void {
    const found = this.search.find(text, terminator);
    for (let i = 0, line = 0; i < found.length; i += 2) {
      while (table.startOf(line + 1) < found[i + 1]) line++;
      matches[line] = 1;
    }
  }

  private matchShown({ bytes, ends, objects }: FormattedLines, terminator: number, matches: Uint8Array): void {
    const text = withoutSequences(bytes, false, SHOWN_TEXT);
    const found = findSameLines(bytes, text, this.search.find(text, terminator), terminator);
    for (let i = 0, line = 0; i < found.length; i += 2) {
      while (ends[line] < found[i + 1]) line++;
      matches[line] = 1;
    }
    // The lines that are shown as one match together.
    for (const members of objects) {
      if (members.some((line) => matches[line] === 1)) for (const line of members) matches[line] = 1;
    }
  }
}
