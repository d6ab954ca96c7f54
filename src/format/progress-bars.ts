import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";

const COLORS = /\x1b\[[\d;:]*m/g;
const SEQUENCES = /\x1b\[[ -?]*[@-~]/g;
const COLLAPSED = new ByteBuilder();

/**
 * Leaves of each progress bar its last state, as a terminal would. If the batch opens in a line that has been shown in
 * part, that part stays, and the state goes below it. The result is valid until the next call.
 */
export function collapseProgress(batch: Buffer, opensInLine: boolean): Buffer {
  let copied = 0;
  for (let at = batch.indexOf(Byte.CarriageReturn); at >= 0; at = batch.indexOf(Byte.CarriageReturn, at + 1)) {
    if (batch[at + 1] === Byte.LineFeed) continue;
    const start = batch.lastIndexOf(Byte.LineFeed, at) + 1;
    const end = batch.indexOf(Byte.LineFeed, at) + 1 || batch.length;
    const [, line, ending] = /^(.*?)(\r?\n|)$/s.exec(batch.toString("latin1", start, end)) ?? [];
    const states = line.split("\r");
    const last = Math.max(
      0,
      states.findLastIndex((state) => state.replace(SEQUENCES, "") !== ""),
    );
    const colorsOf = (dropped: string[]): string => dropped.join("").match(COLORS)?.join("") ?? "";
    const shown =
      start === 0 && opensInLine && last > 0
        ? `${states[0]}\n${colorsOf(states.slice(1, last))}`
        : colorsOf(states.slice(0, last));
    COLLAPSED.append(batch, copied, start);
    COLLAPSED.append(Buffer.from(shown + states[last] + colorsOf(states.slice(last + 1)) + ending, "latin1"));
    copied = end;
    at = end - 1;
  }
  if (copied === 0) return batch;
  COLLAPSED.append(batch, copied);
  return COLLAPSED.take();
}
