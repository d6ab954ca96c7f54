import { Address } from "../abi/layout.js";
import { BYTES } from "./instance.js";

const STATE = BYTES.subarray(Address.Stream, Address.Needles);

/** The colours and the control string that one stream's input has left open. */
export class StreamState {
  private readonly saved = new Uint8Array(STATE.length);

  get isBlank(): boolean {
    return this.saved.every((byte) => byte === 0);
  }

  /** Lends the state to the kernel for `work`. */
  during<T>(work: () => T): T {
    STATE.set(this.saved);
    const result = work();
    this.saved.set(STATE);
    return result;
  }
}
