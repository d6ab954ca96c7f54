/** A tint also clears to the end of its row. */
const COLORS = /\x1b\[[\d;:]*[mK]/g;

export function withoutColors(text: string): string {
  return text.replace(COLORS, "");
}
