import { Limit } from "../../kernel/index.js";
import { TripleList } from "../../support/triple-list.js";
import type { Palette } from "../styles/palette.js";
import type { Overlap } from "./rule.js";

/** For each byte of a batch, its style plus one, or 0. Left all zero after each use. */
let sharedCanvas: Uint16Array | undefined;
const SETTLED = new TripleList();

/** Turns one set's spans, which are in rule order within each line, into spans that are in order and apart. */
export function settle(spans: TripleList, overlap: Overlap, palette: Palette): TripleList {
  const { items, length } = spans;
  if (isInOrderAndApart(spans)) return spans;
  sharedCanvas ??= new Uint16Array(Limit.Text + 1);
  const canvas = sharedCanvas;
  const inRuleOrder: number[] = [];
  for (let i = 0; i < length; i += 3) inRuleOrder.push(i);
  const byStart = inRuleOrder.toSorted((a, b) => items[a] - items[b]);
  for (const i of overlap === "latest-start" ? byStart : inRuleOrder) {
    const style = items[i + 2];
    for (let at = items[i]; at < items[i + 1]; at++) {
      if (canvas[at] === 0) canvas[at] = style + 1;
      else if (overlap !== "first-rule") canvas[at] = palette.blend(canvas[at] - 1, style) + 1;
    }
  }
  SETTLED.length = 0;
  let at = 0;
  for (const i of byStart) {
    for (at = Math.max(at, items[i]); at < items[i + 1]; ) {
      const start = at;
      const painted = canvas[at];
      while (canvas[at] === painted) canvas[at++] = 0;
      SETTLED.push(start, at, painted - 1);
    }
  }
  return SETTLED;
}

function isInOrderAndApart({ items, length }: TripleList): boolean {
  for (let i = 3; i < length; i += 3) if (items[i] < items[i - 2]) return false;
  return true;
}
