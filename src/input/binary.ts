const SNIFFED_BYTES = 1024;
/** Formats that may go on with text for a while: PDF and SQLite. */
const CONTAINER = /^(?:%PDF-\d|SQLite format 3\0)/;
/** Control characters that neither lay text out nor colour it. */
const CONTROL = /[\x01-\x06\x0e-\x1a\x1c-\x1f]/g;

export function countControls(text: string): number {
  return text.match(CONTROL)?.length ?? 0;
}

/** A log may have stray bytes, a hole or an old encoding, so it takes control characters and much else that is no text. */
export function isBinary(head: Buffer): boolean {
  if (CONTAINER.test(head.toString("latin1", 0, SNIFFED_BYTES))) return true;
  const text = head.toString("utf8", 0, SNIFFED_BYTES).replace(/^\0+/, "");
  const controls = countControls(text);
  const others = text.match(/[\0\ufffd]/g)?.length ?? 0;
  return controls >= 2 && others > 0 && controls + others > text.length * 0.3;
}
