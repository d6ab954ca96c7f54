// The digest shows and judges a line without its envelope. The record reader finds those.

import { LineTable, PartShape, type Prefix } from "../../kernel/index.js";
import { lineAt } from "../../records/line.js";
import type { Lines } from "../../records/lines.js";

const SAMPLE_LINES = 256;
/** Where this share of the lines state a level, the prefix is the start of their own header. */
const LEVELLED_SHARE = 0.8;

/** The reader leaves a shared prefix in place while it may be a log's own header. A build's lines have none. */
export class PrefixPasser {
  private readonly table = new LineTable();
  /** For each prefix in doubt: the same as an envelope, or nothing if it is a header. */
  private readonly envelopes = new WeakMap<Prefix, Prefix | undefined>();

  /** The table of these lines, in which such a prefix is an envelope. It is valid until the next call. */
  read(lines: Lines): LineTable {
    const { rules } = lines.table;
    const { prefix } = rules;
    if (prefix === undefined || prefix.isSure) return lines.table;
    if (!this.envelopes.has(prefix)) this.envelopes.set(prefix, isLevelled(lines) ? undefined : asEnvelope(prefix));
    const envelope = this.envelopes.get(prefix);
    if (envelope === undefined) return lines.table;
    this.table.rules = { ...rules, prefix: envelope };
    this.table.read(lines.text, lines.terminator);
    return this.table;
  }
}

function isLevelled(lines: Lines): boolean {
  const sample = Math.min(lines.count, SAMPLE_LINES);
  let levelled = 0;
  for (let line = 0; line < sample; line++) levelled += Number(lineAt(lines, line).hasFirmLevel);
  return levelled >= LEVELLED_SHARE * sample;
}

/** A name beside a stamp is taken for a source, so that the digest shows it where it changes. */
function asEnvelope({ parts, padding }: Prefix): Prefix {
  const hasStamp = parts.some(({ shape }) => shape === PartShape.Stamp);
  const named = hasStamp ? parts.map((part) => ({ ...part, isSource: part.shape !== PartShape.Stamp })) : parts;
  return { parts: named, padding, isSure: true };
}
