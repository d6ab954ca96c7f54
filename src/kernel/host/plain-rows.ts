import { Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";

export interface PlainRows {
  objects: Buffer;
  /** For each line from the first on, where its object ends. A row that is not plain has none. */
  ends: Int32Array;
}

export interface RowShape {
  /** In Latin-1: each column's name as a JSON key, with its colon. */
  keys: string[];
  delimiter: string;
  /** This column is text, whatever it holds. */
  message: number | undefined;
  hasDecimalComma: boolean;
}

/** The lines of `text` end with line feeds. */
export function writePlainRows(text: Buffer, { keys, delimiter, message = -1, hasDecimalComma }: RowShape): PlainRows {
  const fits = BYTES.write(`${keys.join("\n")}\n`, Scratch.Query, "latin1") < Limit.Read;
  const end = loadText(text);
  const count = fits ? kernel.writePlainRows(end, delimiter.charCodeAt(0), keys.length, message, hasDecimalComma) : 0;
  const ends = integersAt(Address.Found, count).slice();
  return { ends, objects: Buffer.from(BYTES.subarray(Scratch.Output, Scratch.Output + (ends.at(-1) ?? 0))) };
}
