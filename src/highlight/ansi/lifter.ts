import { TripleList } from "../../support/triple-list.js";
import { Byte, NO_BYTES, wholeCharactersLength } from "../kernel/bytes.js";
import { Limit, TEXT } from "../kernel/memory.js";
import { sealText } from "../kernel/text.js";
import { hasC1StringOpener, isC1StringOpener, Kind, SequenceReader } from "./sequences.js";

/** What the last `lift` took out of the text. A triple each: position in `TEXT`, start in the input, and end with kind. */
export const LIFTED = new TripleList();

export enum Packed {
  KindBits = 3,
  KindMask = (1 << KindBits) - 1,
}

export interface LiftOptions {
  /** The bytes are a live terminal's output, not a log. */
  isTerminal?: boolean;
  /** Control strings will be shown as text, so a link has to be seen whole before it may pass. */
  showsControls?: boolean;
  /** Leave nothing in the text where a sequence stood. */
  joinsText?: boolean;
}

/** A token may run across colours and links. Any other sequence parts the text, and leaves a CR in its place. */
export function partsText(kind: Kind): boolean {
  return kind > Kind.Link;
}

/** Takes escape sequences out of a stream, so that nothing matches inside one, wherever the stream is cut. */
export class Lifter {
  /** The start of a sequence or character whose end has yet to come. */
  private carry = NO_BYTES;
  private isInString = false;
  private readonly reader: SequenceReader;

  constructor(private readonly options: LiftOptions) {
    this.reader = new SequenceReader(!options.isTerminal);
  }

  /** Whether `bytes` can be scanned as they are. */
  isPlain(bytes: Buffer): boolean {
    if (this.carry.length > 0 || this.isInString || bytes.includes(Byte.Escape)) return false;
    return wholeCharactersLength(bytes) === bytes.length && !(this.options.showsControls && hasC1StringOpener(bytes));
  }

  /** Copies the text of `bytes` to `TEXT` from `to` on. Returns where it ends, and the input that `LIFTED` refers to. */
  lift(bytes: Buffer, to: number, isLast: boolean): { input: Buffer; end: number } {
    const joined = this.carry.length > 0 ? Buffer.concat([this.carry, bytes]) : bytes;
    const input = isLast ? joined : joined.subarray(0, wholeCharactersLength(joined));
    LIFTED.length = 0;
    this.carry = isLast ? NO_BYTES : Buffer.from(joined.subarray(input.length));
    const textStart = this.isInString ? this.reader.readRestOfString(input, 0) : 0;
    if (this.isInString) to = this.record(to, 0, textStart, this.reader.kind);
    return { input, end: sealText(this.copyText(input, textStart, to, isLast)) };
  }

  /** Nothing but the return follows the loop: V8 would drop its compiled code there, once for each batch. */
  private copyText(input: Buffer, at: number, to: number, isLast: boolean): number {
    const { reader } = this;
    const { length } = input;
    const text = TEXT;
    const alsoStopAt = this.options.showsControls ? Byte.LatinSignLead : Byte.Escape;
    for (let sgrEnd = -1; at < length; ) {
      const byte = input[at];
      if (byte !== Byte.Escape && (byte !== alsoStopAt || !isC1StringOpener(input, at))) {
        text[to++] = byte;
        at++;
        continue;
      }
      const end = byte === Byte.Escape ? reader.read(input, at) : at + 2;
      let kind = byte === Byte.Escape ? reader.kind : Kind.Malformed;
      if (!isLast && this.waitsForRest(kind) && length - at + this.carry.length < Limit.Carry) {
        this.carry = Buffer.concat([input.subarray(at), this.carry]);
        break;
      }
      const isErase = kind === Kind.Control && end === at + 3 && input[at + 2] === Byte.UpperK;
      if (kind === Kind.Sgr) sgrEnd = end;
      else if (isErase && at === sgrEnd) kind = Kind.SgrErase;
      to = this.record(to, at, end, kind);
      at = end;
    }
    return to;
  }

  private waitsForRest(kind: Kind): boolean {
    return kind === Kind.Incomplete || (kind === Kind.OpenString && this.options.showsControls === true);
  }

  private record(to: number, start: number, end: number, kind: Kind): number {
    this.isInString = kind === Kind.OpenString;
    LIFTED.push(to, start, (end << Packed.KindBits) | kind);
    if (partsText(kind) && !this.options.joinsText) TEXT[to++] = Byte.CarriageReturn;
    return to;
  }
}
