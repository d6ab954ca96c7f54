import { PauseTimer } from "../pipeline/pause-timer.js";
import type { CurrentLine } from "../profiles/screen-line.js";

/** How long any unfinished line waits, a prompt too. */
const HOLD_MS = 4;
/** How much longer it waits if it stops inside a token, and how often that is granted while the token grows. */
const TOKEN_WAIT_MS = 50;
const MAX_TOKEN_WAITS = 4;
/** `ERR`, `192.0.`, `10:24:`, `https:/` or half a character, but not `router#`, `Password:`, `[y/n]` or `--More--`. */
const HALF_TOKEN = /(?:[\p{L}\p{N}\ufffd][-./@=_]?|(?:\d|\b[\da-f]{2,4}|https?)::?\/{0,2})$/iu;

/** Says when the rest of an unfinished line has been waited for long enough. */
export class HoldClock {
  private readonly timer = new PauseTimer(() => this.expire());
  private tokenWaits = 0;
  private hasGrown = false;

  constructor(
    private readonly line: CurrentLine,
    private readonly isHolding: () => boolean,
    private readonly onPause: () => void,
  ) {}

  /** `piece` is what has just been added to the line. */
  start(piece = ""): void {
    this.hasGrown = /^[^\0- ]+$/.test(piece);
    if (this.tokenWaits > 0 && !this.holdsHalfToken()) this.timer.cancel();
    this.timer.start(HOLD_MS);
  }

  cancel(): void {
    this.timer.cancel();
    this.tokenWaits = 0;
  }

  private expire(): void {
    const mayWait = this.tokenWaits === 0 || (this.hasGrown && this.tokenWaits < MAX_TOKEN_WAITS);
    this.hasGrown = false;
    if (mayWait && this.holdsHalfToken()) {
      this.tokenWaits++;
      this.timer.start(TOKEN_WAIT_MS);
    } else this.onPause();
  }

  /** A token is over once a sequence or a control follows it, as after a prompt on the right of the screen. */
  private holdsHalfToken(): boolean {
    const ending = this.isHolding() ? HALF_TOKEN.exec(this.line.visible)?.[0] : undefined;
    return ending !== undefined && this.line.raw.endsWith(ending);
  }
}
