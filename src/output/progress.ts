import { writeSync } from "node:fs";
import { openKeyboard } from "../process/keyboard.js";
import { Byte } from "../support/bytes.js";
import { attempt } from "../support/errors.js";

const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CTRL_C = 0x03;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressHooks {
  read(): { done: number; total: number | undefined };
  onEnter(): void;
  /** Without it, the built-in viewer is not offered. */
  onViewer: (() => void) | undefined;
  onInterrupt(): void;
}

/** Shows how far highlighting has come, on the terminal's last line. Returns the way to take it down again. */
export function showProgress({ read, onEnter, onViewer, onInterrupt }: ProgressHooks): () => void {
  const keys = openKeyboard();
  keys?.setRawMode(true).on("data", (typed: Buffer) => {
    if (typed.includes(CTRL_C)) onInterrupt();
    else if (typed.includes(Byte.CarriageReturn) || typed.includes(Byte.LineFeed)) onEnter();
    else if (typed.includes("u")) onViewer?.();
  });
  const draw = (): void => {
    const line = `${describeProgress(read())}  Enter: open now  ${onViewer ? "u: viewer  " : ""}Ctrl+C: quit`;
    attempt(() => writeSync(1, CLEAR_LINE + line.slice(0, (process.stdout.columns || 80) - 1)));
  };
  const timer = setInterval(draw, REDRAW_MS);
  draw();
  return () => {
    if (keys?.destroyed) return;
    clearInterval(timer);
    attempt(() => writeSync(1, CLEAR_LINE));
    keys?.setRawMode(false).destroy();
  };
}

function describeProgress({ done, total }: ReturnType<ProgressHooks["read"]>): string {
  if (!total) return `Highlighting: ${(done / 1e6).toFixed(0)} MB`;
  const share = Math.min(1, done / total);
  return `Highlighting [${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * share)}%`;
}
