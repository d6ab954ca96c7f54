import { isLineBreak, NO_BYTES, wholeCharactersLength } from "../../support/bytes.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Mode } from "../abi/rendering.js";
import { BatchText } from "./batch-text.js";
import { BYTES, expectRoom, kernel, OVERFLOW } from "./instance.js";
import { StreamState } from "./stream-state.js";

/** Takes one stream's sequences out, has the text marked, and writes both again. A batch may end anywhere. */
export class StreamRenderer {
  private readonly state = new StreamState();
  /** The start of a sequence or character whose end has yet to come. */
  private carry = NO_BYTES;
  /** The text of a line that has been shown in part, as context for its rest. */
  private lineSoFar = NO_BYTES;

  /** Whether it carries nothing over to the next batch. */
  get isSettled(): boolean {
    return this.state.isBlank && this.carry.length === 0 && this.lineSoFar.length === 0;
  }

  /** `mode` is made of `Mode` flags. The result is valid until any renderer is called again. */
  render(batch: Buffer, mode: number, mark?: (text: BatchText) => void): Buffer {
    const input = this.carry.length > 0 ? Buffer.concat([this.carry, batch]) : batch;
    const length = mode & Mode.Last ? input.length : wholeCharactersLength(input);
    const from = Address.Text + this.lineSoFar.length;
    expectRoom(this.lineSoFar.length + input.length);
    BYTES.set(this.lineSoFar, Address.Text);
    BYTES.set(input, from);
    const renderedEnd = this.state.during(() => {
      const end = kernel.extractEscapes(from, from + length, mode);
      const used = length - kernel.countUnfinished();
      this.carry = used < input.length ? Buffer.from(input.subarray(used)) : NO_BYTES;
      this.lineSoFar = copyUnfinishedLine(end);
      const text = new BatchText(end);
      mark?.(text);
      return kernel.renderBatch(from, end, text.markCount, mode);
    });
    if (OVERFLOW.length === 0) return BYTES.subarray(Address.Rendered, renderedEnd);
    OVERFLOW.append(BYTES, Address.Rendered, renderedEnd);
    return OVERFLOW.take();
  }
}

function copyUnfinishedLine(end: number): Buffer {
  let start = end;
  while (!isLineBreak(BYTES[start - 1])) if (end - --start > Limit.Carry) return NO_BYTES;
  return start === end ? NO_BYTES : Buffer.from(BYTES.subarray(start, end));
}
