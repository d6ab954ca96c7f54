import type { TripleList } from "../../support/triple-list.js";
import { Address } from "../abi/layout.js";
import { BYTES, integersAt, kernel } from "./instance.js";
import { overlay } from "./overlay.js";
import type { LineLooks, ScanSettings } from "./scan-settings.js";

/**
 * A batch's text without its escape sequences, while it is being marked. It is valid only during the call that it is
 * handed to, and nothing else of the kernel may be called meanwhile. Places are offsets into `bytes`.
 */
export class BatchText {
  readonly bytes: Readonly<Buffer>;
  markCount = 0;

  constructor(private readonly end: number) {
    this.bytes = BYTES.subarray(Address.Text, end);
  }

  /** Marks the built-in groups. Returns where one of the user's words may start, as `USER_KEY_BITS` says. */
  scan(settings: ScanSettings, looks?: LineLooks): Readonly<Int32Array> {
    this.markCount = settings.scan(this.end, looks);
    return integersAt(Address.Found, kernel.countUserWordPlaces());
  }

  /** Lays `start, end, style` spans, in order and apart, over what is marked. */
  overlay(spans: TripleList): void {
    this.markCount = overlay(this.markCount, spans);
  }

  /** The next LF, CR or NUL. */
  findLineEnd(at: number): number {
    return kernel.findLineEnd(Address.Text + at) - Address.Text;
  }

  opensWord(at: number): boolean {
    return Boolean(kernel.opensWord(Address.Text + at));
  }

  followsWord(at: number): boolean {
    return Boolean(kernel.followsWord(Address.Text + at));
  }
}
