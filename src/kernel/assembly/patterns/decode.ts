// The first line of a JSON or logfmt string, as it was before it was escaped, and without its colours.
import { Byte } from "../bytes";
import { TEXT } from "../memory";
import { skipSet, startsWith } from "../text";

export const MOST_DECODED = 16 * 1024;
const PADDING = 64;
const SGR_PARAMETERS = byteSet(/[\d;:]/);
const HEX = byteSet(/[\da-fA-F]/);

/** Writes it at `to`, between line feeds as any text is, and returns its end. */
export function decode(to: i32, at: i32, end: i32): i32 {
  const first = to;
  end = min(end, at + MOST_DECODED);
  while (at < end) {
    let code = TEXT[at++];
    if (code !== Byte.Backslash) {
      TEXT[to++] = code;
      continue;
    }
    const unit = readUnit(at);
    if (unit < 0) {
      if (startsWith(at, "n") || startsWith(at, "r")) code = Byte.LineFeed;
      else if (startsWith(at, "t")) code = Byte.Tab;
      else if (TEXT[at] === Byte.DoubleQuote || TEXT[at] === Byte.Slash || TEXT[at] === Byte.Backslash) code = TEXT[at];
      else at--;
      at++;
    } else {
      code = unit;
      at += 5;
      const low = (unit & 0xfc00) === 0xd800 && TEXT[at] === Byte.Backslash ? readUnit(at + 1) : 0;
      if ((low & 0xfc00) === 0xdc00) {
        code = 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
        at += 6;
      }
    }
    if (code === Byte.Escape && TEXT[at] === Byte.OpenBracket && TEXT[skipSet(at + 1, SGR_PARAMETERS)] === Byte.LowerM)
      at = skipSet(at + 1, SGR_PARAMETERS) + 1;
    else if (code !== Byte.LineFeed && code !== Byte.CarriageReturn) to = writeCharacter(to, code);
    else if (to > first) break;
  }
  memory.fill(first - PADDING, u8(Byte.LineFeed), PADDING);
  memory.fill(to, u8(Byte.LineFeed), PADDING);
  return to;
}

/** Of `u00e9`, or -1. */
function readUnit(at: i32): i32 {
  if (TEXT[at] !== Byte.LowerU) return -1;
  let unit = 0;
  for (let i = 1; i <= 4; i++) {
    const digit = TEXT[at + i];
    if (!HEX[digit]) return -1;
    unit = (unit << 4) | ((digit & 0x0f) + 9 * (digit >> 6));
  }
  return unit;
}

function writeCharacter(to: i32, code: i32): i32 {
  const followers = i32(code >= 0x80) + i32(code >= 0x800) + i32(code >= 0x10000);
  TEXT[to++] = followers === 0 ? code : (0xff80 >> followers) | (code >> (6 * followers));
  for (let left = followers - 1; left >= 0; left--) TEXT[to++] = 0x80 | ((code >> (6 * left)) & 0x3f);
  return to;
}
