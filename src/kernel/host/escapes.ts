// The input's own escape sequences, for those who need its text or its colours alone.
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { Address } from "../abi/layout.js";
import { Mode } from "../abi/rendering.js";
import { BYTES, inPieces, kernel, loadText } from "./instance.js";
import { StreamState } from "./stream-state.js";

const PLAIN = new ByteBuilder();

/**
 * Takes every sequence out of whole lines. In a log, unlike on a terminal, none holds a CR or LF, so the lines pair up.
 * The result may be `lines` itself, and is valid until `output` is used again.
 */
export function withoutSequences(lines: Buffer, isTerminal = false, output = PLAIN): Buffer {
  if (!lines.includes(Byte.Escape)) return lines;
  const mode = Mode.JoinsText | Mode.Last | (isTerminal ? Mode.Terminal : 0);
  const state = new StreamState();
  for (const piece of inPieces(lines)) {
    const end = state.during(() => kernel.extractEscapes(Address.Text, loadText(piece), mode));
    output.append(BYTES, Address.Text, end);
  }
  return output.take();
}

/** Keeps track of the colours that a log switches on and off. */
export class InputColors {
  private readonly state = new StreamState();

  get isBlank(): boolean {
    return this.state.isBlank;
  }

  observe(lines: Buffer): void {
    this.state.during(() => kernel.applyAll(Address.Text, loadText(lines)));
  }

  /** The sequence that brings a terminal from no style to these colours. */
  toSequence(): string {
    return this.state.during(() => BYTES.toString("latin1", Address.Text, kernel.writeInputStyle(Address.Text)));
  }
}
