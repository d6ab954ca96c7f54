// Where the lines have not been read, the line that names a crash gets the style of ERROR between its tokens.

import { Group } from "../../../abi/groups";
import { Address } from "../../../abi/layout";
import { Level } from "../../../abi/levels";
import { LineFlag } from "../../../abi/lines";
import { NO_STYLE } from "../../../abi/scanning";
import { Byte, Class } from "../../base/bytes";
import { finish, markStyle, marks } from "../../base/marks";
import { STYLE_OF_LEVEL, TEXT } from "../../base/memory";
import { findLineEnd, has, NO_MATCH, sealText, skip, startsWith } from "../../base/text";
import { writeString } from "../../base/write";
import {
  DEATHS,
  hasKnownHead,
  namesException,
  OPENINGS,
  opensCrash,
  SHORT_DEATHS,
  tellsOfDeath,
} from "../../records/crashes";
import { line } from "../../records/line";
import { addCandidate, addPrefix } from "../candidates";
import { isOn, scan } from "../scan-state";
import { scanRange } from "../scanner";
import { readLineAt } from "./levels";

export function addCrashPrefixes(): void {
  addFirstWords(OPENINGS);
  addFirstWords(DEATHS);
  addFirstWords(SHORT_DEATHS);
}

function addFirstWords(texts: string[]): void {
  for (let i = 0; i < texts.length; i++) {
    sealText(writeString(Address.Text, texts[i]));
    addPrefix(Address.Text, skip(Address.Text, Class.Word));
  }
}

/** No prefix gives away the name of an exception, so those that open a line are made candidates. */
export function findExceptions(end: i32): void {
  if (!ASC_FEATURE_SIMD) return;
  for (let at: i32 = Address.Text; at < end; at = findLineEnd(at) + 1) if (opensException(at)) addCandidate(at);
}

function opensException(at: i32): bool {
  return has(at, Class.Letter) && (namesException(at) || startsWith(at, "Caused by: "));
}

export function matchCrash(start: i32, end: i32): i32 {
  const style = STYLE_OF_LEVEL[Level.Error];
  if (scan.isNested || marks.surrounding !== NO_STYLE || !isOn(Group.Keywords)) return NO_MATCH;
  if (!(has(start - 1, Class.Break) && opensException(start)) && !opensReadCrash(start)) return NO_MATCH;
  const lineEnd = findLineEnd(start);
  markStyle(start, style);
  marks.surrounding = style;
  const stop = max(scanRange(end, lineEnd), lineEnd);
  marks.surrounding = NO_STYLE;
  return finish(stop);
}

function opensReadCrash(start: i32): bool {
  const followsProse = TEXT[start - 1] === Byte.Space && has(start - 2, Class.Letter);
  if (followsProse || !hasKnownHead(start) || !(opensCrash(start) || tellsOfDeath(start))) return false;
  readLineAt(start);
  return (line.flags & LineFlag.Crash) !== 0;
}
