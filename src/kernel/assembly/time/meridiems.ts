// AM and PM in other languages. They are read, but not coloured:
//   12月 25, 2026 4:39:19 下午   Dez. 25, 2026 4:39:14 NACHM.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has, NO_MATCH, skipOneOf } from "../base/text";
import { isYear } from "./dates";
import { clock } from "./times";
import { skipZoneGap } from "./zones";

export const NON_LATIN_MORNINGS = ["上午", "午前", "오전", "π.μ."];
export const NON_LATIN_AFTERNOONS = ["下午", "午後", "오후", "μ.μ."];
/** As Java's logging writes them. */
const MORNINGS = ["VORM.", "FM", "AP.", "DOP.", "DE.", "ÖÖ", "ДП", "DA MANHÃ"];
const AFTERNOONS = ["NACHM.", "EM", "IP.", "ODP.", "DU.", "ÖS", "ПП", "DA TARDE"];

/** Whether such a word could follow `clock`. Most stamps are passed over here. */
// @inline
export function mayHaveOtherMeridiem(end: i32): bool {
  return end === clock.secondsEnd && (TEXT[end + 1] >= Byte.FirstNonAscii || followsYear());
}

export function skipMorning(clockEnd: i32): i32 {
  return skipMeridiem(clockEnd, NON_LATIN_MORNINGS, MORNINGS);
}

export function skipAfternoon(clockEnd: i32): i32 {
  return skipMeridiem(clockEnd, NON_LATIN_AFTERNOONS, AFTERNOONS);
}

/** Two or three capitals may as well be a name, so they count only in the shape that Java gives a stamp. */
function skipMeridiem(clockEnd: i32, nonLatinWords: string[], words: string[]): i32 {
  const start = skipZoneGap(clockEnd);
  const end = skipOneOf(start, nonLatinWords) || (followsYear() ? skipOneOf(start, words) : NO_MATCH);
  const isWhole = end !== NO_MATCH && !has(end, Class.Word) && TEXT[end] < Byte.FirstNonAscii;
  return isWhole ? end : NO_MATCH;
}

function followsYear(): bool {
  return TEXT[clock.start - 6] === Byte.Space && TEXT[clock.start] !== Byte.Zero && isYear(clock.start - 5);
}
