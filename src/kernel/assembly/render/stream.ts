import { Address } from "../../abi/layout";

/** What one stream's input has left open at the end of a batch. All zero at its start. */
@unmanaged
class Stream {
  /** The bit of SGR attribute `n` is `1 << n`. */
  attributes: i32 = 0;
  underlineShape: i32 = 0;
  foreground: i32 = 0;
  background: i32 = 0;
  underlineColor: i32 = 0;
  /** Their colours were closed at a line's end, and have not been opened again. */
  isSuspended: bool = false;
  isInString: bool = false;
}

export const stream = changetype<Stream>(Address.Stream);
