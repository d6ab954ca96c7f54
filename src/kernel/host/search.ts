import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";

/** Bytes by how often they come in logs, the commonest first. Any other is taken to be rarer still. */
const COMMON_BYTES = ' 0e1t2ao.inr:s3-c45d6l798upm/fgh_b,=v"[]kwy()x';
const NEEDLE_SIZE = 2 * Limit.Needle;

/** Finds the lines that hold one of a few texts, without cutting the batch into lines. ASCII letters match in any case. */
export class Needles {
  private readonly table: Buffer;

  /** Nothing if there are too many, or one is empty. A character stands for a byte. */
  static for(texts: string[]): Needles | undefined {
    return texts.length > Limit.Needles || texts.includes("") ? undefined : new Needles(texts);
  }

  private constructor(texts: string[]) {
    this.table = Buffer.alloc(texts.length * NEEDLE_SIZE);
    for (const [i, text] of texts.entries()) {
      const needle = text.slice(0, Limit.Needle).replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      this.table.set([needle.length, ...findRarestPlaces(needle)], i * NEEDLE_SIZE);
      this.table.write(needle, i * NEEDLE_SIZE + Limit.Needle, "latin1");
    }
  }

  /** `start, end` pairs of offsets, each end past its LF. Valid until the next call into the kernel. */
  findLines(text: Uint8Array): Readonly<Int32Array> {
    BYTES.set(this.table, Address.Needles);
    return integersAt(Address.Found, kernel.findLinesWithNeedles(loadText(text), this.table.length / NEEDLE_SIZE));
  }
}

/** Of any number of bytes. */
export function countLineFeeds(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at += Limit.Read)
    count += kernel.countLineFeeds(loadText(bytes.subarray(at, at + Limit.Read)));
  return count;
}

/** Neighbours tend to come together, so the second place is a little way off where it can be. */
function findRarestPlaces(needle: string): [number, number] {
  const rarity = (place: number): number => COMMON_BYTES.indexOf(needle[place]) >>> 0;
  const places = [...Array(needle.length).keys()].sort((a, b) => rarity(b) - rarity(a));
  return [places[0], places.find((place) => Math.abs(place - places[0]) > 2) ?? places[1] ?? places[0]];
}
