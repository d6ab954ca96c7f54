export const CUT = "[...]";
const FAILURE_WORD = /error|fail|fatal|panic|exception|fault/i;
/** Of the room, the share for a line's start, and that for what stands just before a failure word in its middle. */
const START_SHARE = 0.6;
const LEAD_IN_SHARE = 0.1;

/** Keeps a long line's start and its end. If the middle speaks of failure and they do not, that takes the end's place. */
export function cutLine(text: string, maxBytes: number): string {
  if (3 * text.length <= maxBytes || Buffer.byteLength(text) <= maxBytes) return text;
  const room = maxBytes - CUT.length;
  const start = firstBytes(text, START_SHARE * room);
  const end = lastBytes(text, room - Buffer.byteLength(start));
  const at = FAILURE_WORD.test(start) || FAILURE_WORD.test(end) ? -1 : text.search(FAILURE_WORD);
  if (at < 0) return start + CUT + end;
  const shortStart = firstBytes(text, (START_SHARE * room) / 3);
  const leadIn = lastBytes(text.slice(shortStart.length, at), LEAD_IN_SHARE * room);
  const head = shortStart + CUT + leadIn;
  const rest = firstBytes(text.slice(at), room - Buffer.byteLength(head));
  return head + rest + (at + rest.length < text.length ? CUT : "");
}

/** This and `lastBytes` cut no character in two. */
function firstBytes(text: string, count: number): string {
  const length = Math.max(0, Math.floor(count));
  const cut = Buffer.from(text.slice(0, length)).toString("utf8", 0, length);
  return cut.replace(/\ufffd$/, "");
}

function lastBytes(text: string, count: number): string {
  const length = Math.max(0, Math.floor(count));
  const bytes = Buffer.from(text.slice(Math.max(0, text.length - length)));
  return bytes.toString("utf8", Math.max(0, bytes.length - length)).replace(/^\ufffd+/, "");
}
