// The words and numbers of a theme's [levels]. A slot has a `Level`, a length and the word. An empty slot ends them.

import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Limit } from "../../abi/limits";
import { Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has, isSameText, NO_MATCH } from "../base/text";

export function hasUserLevels(): bool {
  return TEXT[Address.UserLevels] !== Level.None;
}

/** The level that the user has given to exactly this text, in any case. */
export function userLevelOf(start: i32, end: i32): Level {
  for (let slot: i32 = Address.UserLevels; TEXT[slot] !== Level.None; slot += Limit.UserKey) {
    if (TEXT[slot + 1] === end - start && isSameText(start, slot + 2, end - start, true)) return TEXT[slot];
  }
  return Level.None;
}

/** The end of the longest of the user's levels that stands at `start` as whole words, or `NO_MATCH`. */
export function skipUserLevel(start: i32): i32 {
  let longest = NO_MATCH;
  for (let slot: i32 = Address.UserLevels; TEXT[slot] !== Level.None; slot += Limit.UserKey) {
    const end = start + TEXT[slot + 1];
    if (isSameText(start, slot + 2, end - start, true) && !has(end, Class.Word)) longest = max(longest, end);
  }
  return longest;
}
